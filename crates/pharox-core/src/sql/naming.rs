//! Gives a draft's parameters their names, and checks the statement that results.

use std::collections::HashMap;

use super::draft::{Draft, Mark};
use super::piece::is_name_byte;
use super::{Argument, Dialect, Error, Parameter, Statement, Syntax, pdo, postgres, statements};

/// Drivers look names up one by one, so more parameters than this are all positional.
pub(super) const MAX_NAMED: usize = 100;

pub(super) fn finish<A: Argument>(
    mut draft: Draft<A>,
    syntax: Syntax,
) -> Result<Statement<A>, Error> {
    let completion = statements::inspect(&draft.sql, syntax)?;
    let repeats = match syntax.dialect {
        Dialect::Postgres => postgres::settle_types(&mut draft, syntax),
        _ => Vec::new(),
    };
    let Draft {
        mut sql, mut marks, ..
    } = draft;
    let wishes = marks.iter().flat_map(|mark| &mark.parameter);
    // Only a name can stand for one parameter twice.
    if !repeats.is_empty()
        || (marks.len() <= MAX_NAMED && wishes.clone().all(|each| each.name.is_some()))
    {
        name_parameters(&mut marks, &repeats);
        sql = write_names(&sql, &mut marks);
    } else {
        let parameters = marks.iter_mut().flat_map(|mark| &mut mark.parameter);
        parameters.for_each(|each| each.name = None);
    }
    // SQLite's driver leaves the statement to SQLite.
    if syntax.dialect != Dialect::Sqlite {
        let ranges = marks
            .iter()
            .map(|mark| mark.at..mark.at + spelling(mark).len());
        pdo::check(&sql, syntax, &ranges.collect::<Vec<_>>())?;
    }
    for &(repeat, _) in &repeats {
        marks[repeat].parameter = None;
    }
    let parameters = marks
        .into_iter()
        .filter_map(|mark| mark.parameter)
        .collect();
    Ok(Statement {
        sql,
        parameters,
        completion,
    })
}

fn spelling<A>(mark: &Mark<A>) -> &[u8] {
    let name = mark
        .parameter
        .as_ref()
        .and_then(|each| each.name.as_deref());
    name.unwrap_or(mark.text())
}

/// `repeats` has the index of each mark that shares a parameter, in order, and of the one that has it.
fn name_parameters<A: Clone>(marks: &mut [Mark<A>], repeats: &[(usize, usize)]) {
    // Each name that is taken, and the last number that was put after it. A lone one needs none.
    let mut taken = (marks.len() > 1).then(HashMap::new);
    for (index, mark) in marks.iter_mut().enumerate() {
        if let Some(Parameter { name, .. }) = &mut mark.parameter
            && repeats
                .binary_search_by_key(&index, |&(repeat, _)| repeat)
                .is_err()
        {
            let wish = name.take().filter(|wish| is_plain(&wish[1..]));
            let wish = wish.unwrap_or_else(|| b":value".into());
            *name = Some(match &mut taken {
                Some(taken) => make_unique(wish, taken),
                None => wish,
            });
        }
    }
    for &(repeat, original) in repeats {
        marks[repeat].parameter = marks[original].parameter.clone();
    }
}

pub(super) fn is_plain(name: &[u8]) -> bool {
    name.first().is_some_and(|first| !first.is_ascii_digit())
        && name.iter().copied().all(is_name_byte)
}

fn make_unique(wish: Vec<u8>, taken: &mut HashMap<Vec<u8>, usize>) -> Vec<u8> {
    let mut name = wish.clone();
    if let Some(mut number) = taken.get(&wish).copied() {
        while taken.contains_key(&name) {
            number += 1;
            name = [&wish, format!("_{number}").as_bytes()].concat();
        }
        taken.insert(name.clone(), 1);
        taken.insert(wish, number);
    } else {
        taken.insert(wish, 1);
    }
    name
}

fn write_names<A>(unnamed: &[u8], marks: &mut [Mark<A>]) -> Vec<u8> {
    let (mut sql, mut copied) = (Vec::with_capacity(unnamed.len() * 2), 0);
    for mark in marks {
        sql.extend(&unnamed[copied..mark.at]);
        copied = mark.at + mark.text().len();
        mark.at = sql.len();
        sql.extend(spelling(mark));
    }
    sql.extend(&unnamed[copied..]);
    sql
}
