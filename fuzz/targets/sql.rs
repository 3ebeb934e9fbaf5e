#![no_main]

use pharox_core::sql::{Data, Dialect, PdoScanner, Query, Strictness, Syntax, Text};

// The input is a query and then, after each NUL byte, an argument whose first byte picks its shape.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.split(|&byte| byte == 0);
    let query = parts.next().unwrap_or_default();
    let arguments: Vec<Data> = parts.map(argument).collect();
    for dialect in [
        Dialect::Sqlite,
        Dialect::Postgres,
        Dialect::MySql,
        Dialect::Standard,
    ] {
        for scanner in [PdoScanner::Shared, PdoScanner::PerDriver] {
            let query = Query {
                text: Text::Sql(query),
                arguments: &arguments,
                ends_with_named: false,
                strictness: Strictness::Hybrid7,
                token: &|name| Some(Data::Text(name.to_vec())),
            };
            let _ = query.expand_in_batches(Syntax::new(dialect, scanner));
        }
    }
});

fn argument(bytes: &[u8]) -> Data {
    let Some((shape, rest)) = bytes.split_first() else {
        return Data::Null;
    };
    let items = || rest.split(|&byte| byte == b',');
    match shape % 6 {
        0 => Data::Int(rest.len() as i64),
        1 => Data::Float(rest.first_chunk().copied().map_or(0.5, f64::from_le_bytes)),
        2 => Data::Text(rest.to_vec()),
        3 if rest.len() < 256 => Data::list(items().map(argument)),
        4 if rest.len() < 256 => Data::list(rest.split(|&byte| byte == b';').map(argument)),
        _ => Data::Array(
            items()
                .map(|key| (Data::Text(key.to_vec()), Data::Int(1)))
                .collect(),
        ),
    }
}
