//! Finds the classes, functions and constants that PHP files declare.
