#![no_main]

use pharox_core::sql::{self, Data, Dialect, PdoScanner, Syntax};

// The input is a query and then, after each NUL byte, an argument whose first byte picks its shape.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.split(|&byte| byte == 0);
    let query = parts.next().unwrap_or_default();
    let arguments: Vec<Data> = parts.map(argument).collect();
    for dialect in [Dialect::Sqlite, Dialect::Postgres, Dialect::MySql] {
        for scanner in [PdoScanner::Shared, PdoScanner::PerDriver] {
            let _ = sql::expand(query, &arguments, Syntax::new(dialect, scanner), &|name| {
                Some(Data::Text(name.to_vec()))
            });
        }
    }
});

fn argument(bytes: &[u8]) -> Data {
    let Some((shape, rest)) = bytes.split_first() else {
        return Data::Null;
    };
    let items = || rest.split(|&byte| byte == b',');
    match shape % 5 {
        0 => Data::Int(rest.len() as i64),
        1 => Data::Float(rest.first_chunk().copied().map_or(0.5, f64::from_le_bytes)),
        2 => Data::Text(rest.to_vec()),
        3 if rest.len() < 256 => Data::list(items().map(argument)),
        _ => Data::Array(
            items()
                .map(|key| (Data::Text(key.to_vec()), Data::Int(1)))
                .collect(),
        ),
    }
}
