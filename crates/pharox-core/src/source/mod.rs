//! Reads PHP source without running it.
