//! The methods of an archive that a builder's listeners can watch.

pub struct Action {
    pub constant: &'static str,
    pub code: i64,
    /// In lower case.
    pub method: &'static str,
    pub parameters: &'static [&'static str],
}

const fn action(
    constant: &'static str,
    code: i64,
    method: &'static str,
    parameters: &'static [&'static str],
) -> Action {
    Action {
        constant,
        code,
        method,
        parameters,
    }
}

pub const ADD_DIR: &Action = &action("ADD_DIR", 1, "addemptydir", &["directory"]);
pub const ADD_FILE: &Action = &action("ADD_FILE", 2, "addfile", &["filename", "localName"]);
pub const ADD_STRING: &Action =
    &action("ADD_STRING", 3, "addfromstring", &["localName", "contents"]);
pub const BUILD_DIR: &Action = &action(
    "BUILD_DIR",
    4,
    "buildfromdirectory",
    &["directory", "pattern"],
);
pub const BUILD_ITERATOR: &Action = &action(
    "BUILD_ITERATOR",
    5,
    "buildfromiterator",
    &["iterator", "baseDirectory"],
);
pub const SET_STUB: &Action = &action("SET_STUB", 6, "setstub", &["stub"]);

pub const ALL: [&Action; 6] = [
    ADD_DIR,
    ADD_FILE,
    ADD_STRING,
    BUILD_DIR,
    BUILD_ITERATOR,
    SET_STUB,
];
