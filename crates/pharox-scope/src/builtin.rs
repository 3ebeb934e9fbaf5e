//! The symbols of PHP and its extensions, whichever of them this machine has.

use std::collections::HashSet;
use std::sync::LazyLock;

// Text rather than tables of pointers, which the loader would relocate at every start of PHP.
macro_rules! names {
    ($list:literal) => {
        LazyLock::new(|| {
            include_str!(concat!(env!("OUT_DIR"), "/", $list))
                .lines()
                .collect()
        })
    };
}

static CLASSES: LazyLock<HashSet<&str>> = names!("classes");
static FUNCTIONS: LazyLock<HashSet<&str>> = names!("functions");
static CONSTANTS: LazyLock<HashSet<&str>> = names!("constants");

/// How the global functions and constants begin of extensions that the stubs lack, or have only in part.
const FAMILIES: &str = "ares_ bson_ db2_ fbird_ gnupg_ ibase_ imap_ litespeed_ mcrypt_ memcache_ mongodb_ oci_ odbc_ \
    sapi_windows_ sqlsrv_ ssh2_ swoole_ tideways_ uv_";

const CONSTANT_FAMILIES: &str = "AI_ IDNA_ MYSQLI_ SQL_";

/// Their classes, in lower case. One that ends in a backslash stands for a namespace.
const OTHER_CLASSES: &str = r"closedgeneratorexception couchbase\ couchbasebucket couchbasecluster gnupg imap\connection
    memcache memcachepool mongoclient mongocollection mongocursor mongodate mongodb mongodeletebatch mongoid
    mongoinsertbatch mongoupdatebatch mongowritebatch ocicollection ocilob odbc\connection odbc\result openswoole\
    rdkafka rdkafka\ redisarray rediscluster redisclusterexception redissentinel swoole\";

pub fn is_class(lower_case: &str) -> bool {
    static OTHERS: LazyLock<HashSet<&str>> =
        LazyLock::new(|| OTHER_CLASSES.split_ascii_whitespace().collect());
    let vendor = lower_case.split_inclusive('\\').next().unwrap_or_default();
    CLASSES.contains(lower_case) || OTHERS.contains(lower_case) || OTHERS.contains(vendor)
}

pub fn is_function(lower_case: &str) -> bool {
    FUNCTIONS.contains(lower_case) || is_of_a_family(lower_case)
}

pub fn is_constant(name: &str) -> bool {
    CONSTANTS.contains(name)
        || ["true", "false", "null"]
            .iter()
            .any(|word| name.eq_ignore_ascii_case(word))
        || CONSTANT_FAMILIES
            .split(' ')
            .any(|start| name.starts_with(start) && !name.contains('\\'))
        || name == "__COMPILER_HALT_OFFSET__"
        || is_of_a_family(&name.to_ascii_lowercase())
}

fn is_of_a_family(lower_case: &str) -> bool {
    !lower_case.contains('\\')
        && FAMILIES
            .split(' ')
            .any(|start| lower_case.starts_with(start))
}
