//! Where a result's rows come from: its statement, or memory once they had to be read ahead.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use pharox_core::sql::Completion;

use super::pdo::{FETCH_ASSOC, check_for_error};
use super::rowset::{self, Row, Rowset, Summary};
use crate::zend::{Result, Throw, Value};

/// Rows hold only scalars and streams, so dropping one under a borrow runs no PHP code.
pub struct Rows {
    pub statement: Value,
    /// `None` if the query ran as several statements.
    completion: Option<Completion>,
    ahead: RefCell<VecDeque<Row>>,
    /// Whether the statement has no more to give.
    is_drained: Cell<bool>,
    /// How many rows the statement has given, if that is known.
    fetched: Cell<Option<usize>>,
    summary: RefCell<Option<Summary>>,
    later: RefCell<VecDeque<Rowset>>,
}

impl Rows {
    pub fn new(statement: Value, completion: Completion) -> Self {
        Self {
            statement,
            completion: Some(completion),
            ahead: RefCell::default(),
            is_drained: Cell::new(false),
            fetched: Cell::new(Some(0)),
            summary: RefCell::default(),
            later: RefCell::default(),
        }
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
        rows.hold(whole.unwrap_or_default());
        rows
    }

    /// Does what executing the statement has left undone.
    pub fn complete(&self) -> Result<()> {
        match self.completion {
            Some(Completion::AllRows) => self.hold(Rowset::read(&self.statement)?),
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
                self.hold(rowsets.pop_front().unwrap_or_default());
                self.later.replace(rowsets);
            }
            _ => {}
        }
        Ok(())
    }

    fn hold(&self, rowset: Rowset) {
        self.is_drained.set(true);
        self.fetched.set(Some(rowset.rows.len()));
        self.ahead.replace(rowset.rows);
        self.summary.replace(Some(rowset.summary));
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
        let next = self.later.borrow_mut().pop_front();
        let has_next = next.is_some();
        self.hold(next.unwrap_or_default());
        Ok(has_next.into())
    }

    fn start_over(&self, forward: impl FnOnce() -> Result<Value>) -> Result<Value> {
        let result = forward()?;
        self.discard();
        self.is_drained.set(false);
        self.fetched.set(Some(0));
        self.summary.take();
        Ok(result)
    }

    pub fn discard(&self) {
        self.ahead.take();
        self.later.take();
    }

    /// What the statement would have told before it moved on, if it has.
    pub fn summary(&self) -> Option<Summary> {
        self.summary.borrow().clone()
    }

    pub fn next(&self) -> Result<Option<Row>> {
        if self.is_drained.get() {
            return Ok(self.ahead.borrow_mut().pop_front());
        }
        let row = self.statement.call_method("fetch", &[FETCH_ASSOC.into()])?;
        if !row.is_array() {
            check_for_error(&self.statement)?;
            self.is_drained.set(true);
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

    pub fn has_any_ahead(&self) -> bool {
        !self.ahead.borrow().is_empty()
    }

    /// Whether the statement has gone on to other rows than these.
    pub fn has_moved_on(&self) -> bool {
        self.summary.borrow().is_some()
    }

    pub fn read_ahead(&self) -> Result<()> {
        if !self.is_drained.get() {
            let rest = rowset::fetch_rest(&self.statement)?;
            self.note_fetched(Some(rest.len()));
            self.ahead.replace(rest);
            self.is_drained.set(true);
        }
        Ok(())
    }

    /// Those that [`Self::next`] has yet to give.
    pub fn remaining(&self) -> Result<VecDeque<Row>> {
        self.read_ahead()?;
        Ok(self.ahead.borrow().clone())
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
