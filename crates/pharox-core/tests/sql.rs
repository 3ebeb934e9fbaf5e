use pharox_core::sql::Dialect::{self, MySql, Postgres, Sqlite, Standard};
use pharox_core::sql::PdoScanner::{self, PerDriver, Shared};
use pharox_core::sql::{self, Data, Error, Statement, Syntax};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn expand(syntax: Syntax, template: &str, arguments: &[Data]) -> Result<Statement<Data>, Error> {
    sql::expand(template.as_bytes(), arguments, syntax, &|_| None)
}

fn sql_of(dialect: Dialect, scanner: PdoScanner, template: &str, arguments: &[Data]) -> String {
    match expand(Syntax::new(dialect, scanner), template, arguments) {
        Ok(statement) => String::from_utf8(statement.sql).unwrap(),
        Err(error) => error.to_string(),
    }
}

fn text(text: &str) -> Data {
    Data::Text(text.into())
}

#[test]
fn text_that_only_looks_like_a_placeholder_is_left_alone() {
    let cases = [
        (Sqlite, r#"'?\' ":a" `??` [:&] a$b /* ? */ -- {A}"#),
        (MySql, r#"'\'?' "\":a" `?` @a:=1 again:LOOP # ?"#),
        (
            Postgres,
            r"x::int x ::int x :: int (x)::int[] a[1:n] f(a:=1)",
        ),
        (Postgres, r"$$?$$ $a$ $$ :b $a$ a$$ E'\'?' date'\' $1"),
    ];
    for (dialect, template) in cases {
        assert_eq!(sql_of(dialect, PerDriver, template, &[]), template);
    }
}

#[test]
fn a_double_colon_is_a_list_where_no_cast_can_be() {
    let row = [Data::Array(vec![(text("a"), Data::Null)])];
    for template in [
        "SELECT :: FROM t",
        "VALUES(::)",
        "SELECT 1, :: FROM t",
        "::",
    ] {
        assert_eq!(
            sql_of(Postgres, Shared, template, &row),
            template.replace("::", ":a")
        );
    }
}

#[test]
fn what_pdo_would_misread_is_spelled_another_way() {
    let cases = [
        (Postgres, "$$a?'$$, ?", "E'a?''', ?"),
        (Postgres, r"'\', ?, ''", r"E'\\', ?, ''"),
        (Postgres, r#""\", ?, "b""#, r#"U&"\\", ?, "b""#),
        (MySql, "# why?\n?", " \n?"),
    ];
    for (dialect, template, respelled) in cases {
        assert_eq!(sql_of(dialect, Shared, template, &[Data::Null]), respelled);
        assert_eq!(
            sql_of(dialect, PerDriver, template, &[Data::Null]),
            template
        );
    }
}

#[test]
fn what_every_version_of_pdo_would_misread_is_spelled_another_way() {
    let cases = [
        ("a[:2], f(b:=?)", "a[: 2], f(b:=?)"),
        ("$$??$$, ?", "E'??', ?"),
        ("$$'$$, ?, ''", "E'''', ?, ''"),
    ];
    for scanner in [Shared, PerDriver] {
        for (template, respelled) in cases {
            assert_eq!(
                sql_of(Postgres, scanner, template, &[Data::Null]),
                respelled
            );
        }
    }
}

#[test]
fn fragments_nest_up_to_the_limit() {
    let nested = |depth| {
        let innermost = Data::list([text("??"), Data::list([Data::Null])]);
        let wrap = |inner, _| Data::list([text(":*"), Data::list([inner])]);
        sql_of(Sqlite, Shared, ":*", &[(1..depth).fold(innermost, wrap)])
    };
    assert_eq!(nested(32), "?");
    assert!(nested(33).ends_with("the fixed limit of 32"));
}

/// The statement with each quoted name as `N` and each parameter as `?`, and the names.
fn skeleton(sql: &str, quote: char) -> (String, Vec<String>) {
    let (mut skeleton, mut names) = (String::new(), Vec::new());
    let mut characters = sql.chars().peekable();
    while let Some(character) = characters.next() {
        if character == quote {
            let mut name = String::new();
            while let Some(next) = characters.next()
                && (next != quote || characters.next_if_eq(&quote).is_some())
            {
                name.push(next);
            }
            if skeleton.ends_with("U&") {
                skeleton.truncate(skeleton.len() - 2);
                name = name.replace(r"\\", r"\");
            }
            names.push(name);
            skeleton.push('N');
        } else if character == ':' {
            while characters
                .next_if(|next| next.is_ascii_alphanumeric() || *next == '_')
                .is_some()
            {}
            skeleton.push('?');
        } else {
            skeleton.push(character);
        }
    }
    (skeleton, names)
}

const AWKWARD: &str = r#"(['"`\\?:#;$é \n]|--|/\*|\*/|[a-c_2]|value){1,6}"#;

fn any_syntax() -> impl Strategy<Value = Syntax> {
    let dialects = prop::sample::select(&[Sqlite, Postgres, MySql, Standard]);
    (dialects, prop::sample::select(&[Shared, PerDriver]))
        .prop_map(|(dialect, scanner)| Syntax::new(dialect, scanner))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_key_or_value_changes_the_structure(
        syntax in any_syntax(),
        [a, b, x, y] in [AWKWARD, AWKWARD, AWKWARD, AWKWARD],
    ) {
        let row = Data::Array(vec![(text(&a), text(&x)), (text(&b), text(&y))]);
        let statement = match expand(syntax, "?: (::) SET :, WHERE :& AND :|", &vec![row; 5]) {
            Err(Error::MisreadByPdo { .. }) if syntax == Syntax::new(MySql, Shared) => return Ok(()),
            Err(_) if syntax.dialect == Standard && format!("{a}{b}").contains('\\') => return Ok(()),
            result => result?,
        };
        let quote = if matches!(syntax.dialect, Postgres | Standard) { '"' } else { '`' };
        let (skeleton, names) = skeleton(str::from_utf8(&statement.sql)?, quote);
        prop_assert_eq!(skeleton, "N, N (?, ?) SET N=?, N=? WHERE N=? AND N=? AND (N=? OR N=?)");
        prop_assert_eq!(names, [&a[..], &b].repeat(4));
        let (mut keys, values): (Vec<_>, Vec<_>) =
            statement.parameters.into_iter().map(|each| (each.name, each.value)).unzip();
        prop_assert_eq!(values, [&x, &y].repeat(4).into_iter().map(|value| text(value)).collect::<Vec<_>>());
        keys.sort();
        keys.dedup();
        prop_assert_eq!(keys.len(), 8);
    }

    #[test]
    fn the_shortcut_agrees_with_the_expander(
        syntax in any_syntax(),
        template in r"([a1 =(),<\n]|[ (=a]\?|[-':\x00]){0,5}",
        value in prop::sample::select(vec![Data::Null, Data::Int(1), Data::Int(-1), text("\0")]),
    ) {
        let arguments = vec![value; template.matches('?').count()];
        if sql::is_already_expanded(template.as_bytes(), &arguments) {
            let statement = expand(syntax, &template, &arguments)?;
            prop_assert_eq!(statement.sql, template.as_bytes());
            prop_assert!(statement.parameters.iter().map(|each| &each.value).eq(&arguments));
        }
    }

    #[test]
    fn the_shortcut_for_a_lookup_agrees_with_the_expander(
        syntax in any_syntax(),
        template in r"(select |call |[a (=]){0,2}[ (a]:&[ )a']?( returning| a)?",
        row in prop::collection::btree_map(
            r"[a-c_]{1,2}|value|[1.`]a",
            prop::sample::select(vec![Data::Int(1), text("x"), text("y"), Data::Null, Data::Int(-1), text("\0")]),
            0..3,
        ),
    ) {
        let arguments = [Data::Array(row.into_iter().map(|(key, value)| (text(&key), value)).collect())];
        if let Some(statement) = sql::expand_lookup(template.as_bytes(), &arguments, || Some(syntax.dialect)) {
            prop_assert_eq!(statement, expand(syntax, &template, &arguments)?);
        }
    }

    #[test]
    fn any_template_gives_a_statement_or_an_error_at_a_real_place(
        syntax in any_syntax(),
        template in r#"([-'"`\\?:#;$@\[\]{}()&|,*/ \nEa1é]|IN \(\?\?\)){0,12}"#,
        arguments in prop::collection::vec(prop::sample::select(vec![
            Data::Int(-1),
            Data::Float(0.5),
            Data::list([]),
            Data::Array(vec![(text("a"), Data::Int(-1))]),
        ]), 0..3),
    ) {
        match expand(syntax, &template, &arguments) {
            Ok(statement) => prop_assert!(statement.parameters.len() <= template.len()),
            Err(Error::At { offset, .. }) => prop_assert!(offset < template.len()),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
