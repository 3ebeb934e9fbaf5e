use pharox_core::sql::Dialect::{self, MySql, Postgres, Sqlite, Standard};
use pharox_core::sql::{Data, PdoScanner, Query, Statement, Strictness, Syntax, Text};

fn batches(dialect: Dialect, sql: &str, arguments: &[Data]) -> Vec<Statement<Data>> {
    let query = Query {
        text: Text::Sql(sql.as_bytes()),
        arguments,
        ends_with_named: false,
        strictness: Strictness::Strict,
        token: &|_| None,
    };
    query
        .expand_in_batches(Syntax::new(dialect, PdoScanner::Shared))
        .unwrap()
}

fn rows(count: usize, value: &Data) -> Data {
    Data::list(vec![Data::list([value.clone()]); count])
}

fn sizes(statements: &[Statement<Data>]) -> Vec<usize> {
    statements
        .iter()
        .map(|each| each.parameters.len())
        .collect()
}

#[test]
fn rows_are_split_only_past_the_limit_which_other_values_count_towards() {
    let sql = "INSERT INTO t VALUES (??) RETURNING ?";
    for (dialect, limit) in [(Sqlite, 32_766), (Postgres, 65_535), (MySql, 65_535)] {
        let sizes_for = |count| {
            sizes(&batches(
                dialect,
                sql,
                &[rows(count, &Data::Null), Data::Null],
            ))
        };
        assert_eq!(sizes_for(limit - 1), [limit]);
        assert_eq!(sizes_for(limit), [limit, 2]);
    }
}

#[test]
fn each_batch_has_the_rest_of_the_statement() {
    let sql = "INSERT INTO t (a) VALUES (??) ON CONFLICT (a) DO UPDATE SET b = ?;";
    let arguments = [
        Data::list([1, 2].map(|n| Data::list([Data::Int(n)]))),
        Data::Int(9),
    ];
    let statements = batches(Standard, sql, &arguments);
    assert_eq!(statements.len(), 2);
    for (statement, number) in statements.into_iter().zip(1..) {
        assert_eq!(statement.sql, sql.replace("??", "?").as_bytes());
        let values: Vec<_> = statement
            .parameters
            .into_iter()
            .map(|each| each.value)
            .collect();
        assert_eq!(values, [Data::Int(number), Data::Int(9)]);
    }
}

#[test]
fn what_would_mean_something_else_in_parts_stays_whole() {
    for sql in [
        "DELETE FROM t WHERE a NOT IN (VALUES (??))",
        "INSERT INTO t SELECT 0 UNION ALL VALUES (??)",
        "INSERT INTO t VALUES (??), (3)",
        "INSERT INTO t VALUES (??) LIMIT 1",
        "INSERT INTO t VALUES (??); UPDATE u SET n = n + 1",
    ] {
        assert_eq!(
            sizes(&batches(Standard, sql, &[rows(2, &Data::Null)])),
            [2],
            "{sql}"
        );
    }
}

#[test]
fn mysql_gets_long_text_in_several_packets() {
    let long = [rows(5, &Data::Text(vec![b'x'; 500_000]))];
    assert_eq!(
        sizes(&batches(MySql, "INSERT INTO t VALUES (??)", &long)),
        [2, 2, 1]
    );
}
