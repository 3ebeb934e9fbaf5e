//! Tables of named cases for archives. GNU tar, bsdtar, Info-ZIP and Python make the input, and
//! say what is right.

mod extraction;
mod rewriting;
mod saving;
mod streams;
mod support;
mod tar;
mod verifying;
mod zip;
mod zip_methods;
