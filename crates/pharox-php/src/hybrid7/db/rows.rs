//! Where a result's rows come from: its statement, or memory once they had to be read ahead.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use pharox_core::sql::Completion;
use pharox_zend::{Result, Throw, Value};

use super::pdo::{FETCH_ASSOC, check_for_error};
use super::rowset::{self, Row, Rowset, Summary};

pub struct Rows {
    pub statement: Value,
    /// `None` if the query ran as several statements.
    completion: Option<Completion>,
    /// How many rows the statement has given, if that is known.
    fetched: Cell<Option<usize>>,
    /// Set once the statement has no more to give. Boxed, since most results never need it.
    memory: RefCell<Option<Box<Memory>>>,
}

/// Rows hold only scalars and streams, so dropping one under a borrow runs no PHP code.
#[derive(Default)]
struct Memory {
    ahead: VecDeque<Row>,
    summary: Option<Summary>,
    later: VecDeque<Rowset>,
}

impl Rows {
    pub fn new(statement: Value, completion: Completion) -> Self {
        Self {
            statement,
            completion: Some(completion),
            fetched: Cell::new(Some(0)),
            memory: RefCell::default(),
        }
    }

    fn in_memory<T>(&self, read: impl FnOnce(&mut Memory) -> T) -> Option<T> {
        self.memory.borrow_mut().as_deref_mut().map(read)
    }

    pub fn of_batches(last_statement: Value, batches: Vec<Rowset>) -> Self {
        let rows = Self {
            completion: None,
            ..Self::new(last_statement, Completion::AllRows)
        };
        let whole = batches.into_iter().reduce(|mut whole, batch| {
            whole.rows.extend(batch.rows);
            whole.summary.row_count += batch.summary.row_count;
            whole
        });
        rows.hold(whole.into_iter().collect());
        rows
    }

    /// Does what executing the statement has left undone.
    pub fn complete(&self) -> Result<()> {
        match self.completion {
            Some(Completion::AllRows) => self.hold([Rowset::read(&self.statement)?].into()),
            Some(Completion::AllRowsets) => {
                let mut rowsets = VecDeque::new();
                while rowsets.is_empty()
                    || self.statement.call_method("nextrowset", &[])?.is_truthy()
                {
                    let mut rowset = Rowset::read(&self.statement)?;
                    rowset.summary.columns = rowset::describe_columns(&self.statement)?;
                    rowsets.push_back(rowset);
                }
                check_for_error(&self.statement)?;
                self.hold(rowsets);
            }
            _ => {}
        }
        Ok(())
    }

    /// Makes the first of them the current one.
    fn hold(&self, mut later: VecDeque<Rowset>) {
        let Rowset {
            rows: ahead,
            summary,
        } = later.pop_front().unwrap_or_default();
        self.fetched.set(Some(ahead.len()));
        self.memory.replace(Some(Box::new(Memory {
            ahead,
            summary: Some(summary),
            later,
        })));
    }

    /// `forward` calls the statement's `execute()`.
    pub fn execute_again(&self, forward: impl FnOnce() -> Result<Value>) -> Result<Value> {
        if self.completion.is_none() {
            let message = "An insert that ran as several statements cannot be executed again";
            return Err(Throw::new("LogicException", message));
        }
        let result = self.start_over(forward)?;
        if result.is_truthy() {
            self.complete()?;
        }
        Ok(result)
    }

    /// `forward` calls the statement's `nextRowset()`.
    pub fn next_rowset(&self, forward: impl FnOnce() -> Result<Value>) -> Result<Value> {
        if self.completion != Some(Completion::AllRowsets) {
            return self.start_over(forward);
        }
        let later = self
            .in_memory(|memory| std::mem::take(&mut memory.later))
            .unwrap_or_default();
        let has_next = !later.is_empty();
        self.hold(later);
        Ok(has_next.into())
    }

    fn start_over(&self, forward: impl FnOnce() -> Result<Value>) -> Result<Value> {
        let result = forward()?;
        self.memory.take();
        self.fetched.set(Some(0));
        Ok(result)
    }

    pub fn discard(&self) {
        self.in_memory(|memory| {
            memory.ahead.clear();
            memory.later.clear();
        });
    }

    /// What the statement would have told before it moved on, if it has.
    pub fn summary(&self) -> Option<Summary> {
        self.in_memory(|memory| memory.summary.clone())?
    }

    pub fn next(&self) -> Result<Option<Row>> {
        if let Some(row) = self.in_memory(|memory| memory.ahead.pop_front()) {
            return Ok(row);
        }
        let row = self.statement.call_method("fetch", &[FETCH_ASSOC.into()])?;
        if !row.is_array() {
            check_for_error(&self.statement)?;
            self.memory.replace(Some(Box::default()));
            return Ok(None);
        }
        self.note_fetched(Some(1));
        Ok(Some(Row::new(row)))
    }

    pub fn note_fetched(&self, count: Option<usize>) {
        self.fetched.set(
            self.fetched
                .get()
                .zip(count)
                .map(|(before, more)| before + more),
        );
    }

    /// Whether the statement's own fetch methods would not give what [`Self::next`] gives.
    pub fn has_read_ahead(&self) -> bool {
        self.in_memory(|memory| !memory.ahead.is_empty() || memory.summary.is_some()) == Some(true)
    }

    fn read_ahead(&self) -> Result<()> {
        if self.memory.borrow().is_none() {
            let ahead = rowset::fetch_rest(&self.statement)?;
            self.note_fetched(Some(ahead.len()));
            self.memory.replace(Some(Box::new(Memory {
                ahead,
                ..Memory::default()
            })));
        }
        Ok(())
    }

    /// Those that [`Self::next`] has yet to give.
    pub fn remaining(&self) -> Result<VecDeque<Row>> {
        self.read_ahead()?;
        Ok(self
            .in_memory(|memory| memory.ahead.clone())
            .unwrap_or_default())
    }

    /// Also those that have been given.
    pub fn count(&self) -> Result<usize> {
        self.read_ahead()?;
        self.fetched.get().ok_or_else(|| {
            Throw::new(
                "LogicException",
                "The rows cannot be counted after fetchAll() has merged them by a key",
            )
        })
    }
}
