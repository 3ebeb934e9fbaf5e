//! Where a result is among its rows. It holds at most two: the first and the current.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::connection::check_for_error;
use super::hydrate::Hydrator;
use crate::zend::state::{Collector, State};
use crate::zend::{Result, Throw, Value};

pub const FETCH_ASSOC: i64 = 2;
const ATTR_DEFAULT_FETCH_MODE: i64 = 19;

/// A place for a value that is never borrowed while PHP code runs, destructors included.
#[derive(Default)]
struct Held(RefCell<Option<Value>>);

impl Held {
    fn get(&self) -> Option<Value> {
        self.0.borrow().clone()
    }

    fn is_set(&self) -> bool {
        self.0.borrow().is_some()
    }

    fn replace(&self, value: Option<Value>) -> Option<Value> {
        self.0.replace(value)
    }
}

pub struct Cursor {
    pub statement: Value,
    pdo: Value,
    first: Held,
    /// Fetched, but not yet given to a loop or to a fetch method.
    waiting: Held,
    /// The object that a loop was last given.
    current: Held,
    /// The number of rows that loops have moved past.
    position: Cell<i64>,
    has_started: Cell<bool>,
    has_ended: Cell<bool>,
    pub hydrator: RefCell<Option<Rc<Hydrator>>>,
    /// As `setFetchMode()` left it.
    pub fetch_mode: Cell<Option<i64>>,
}

impl State for Cursor {
    fn trace(&self, collector: &mut Collector) {
        collector.visit(&self.statement);
        collector.visit(&self.pdo);
        // Rows hold only scalars and streams, but the object made from one can hold anything.
        if let Ok(current) = self.current.0.try_borrow() {
            current.iter().for_each(|object| collector.visit(object));
        }
    }
}

impl Cursor {
    pub fn new(statement: Value, pdo: Value) -> Self {
        Self {
            statement,
            pdo,
            first: Held::default(),
            waiting: Held::default(),
            current: Held::default(),
            position: Cell::new(0),
            has_started: Cell::new(false),
            has_ended: Cell::new(false),
            hydrator: RefCell::default(),
            fetch_mode: Cell::new(None),
        }
    }

    /// For when the statement has a new set of rows.
    pub fn restart(&self) {
        self.position.set(0);
        self.has_started.set(false);
        self.has_ended.set(false);
        for held in [&self.first, &self.waiting, &self.current] {
            held.replace(None);
        }
    }

    /// Whether there is a current row, fetching one if need be.
    pub fn has_row(&self) -> Result<bool> {
        if self.waiting.is_set() || self.current.is_set() {
            return Ok(true);
        }
        if self.has_ended.get() {
            return Ok(false);
        }
        let row = self.statement.call_method("fetch", &[FETCH_ASSOC.into()])?;
        if !row.is_array() {
            check_for_error(&self.statement)?;
            self.has_ended.set(true);
            return Ok(false);
        }
        if !self.has_started.replace(true) {
            self.first.replace(Some(row.clone()));
        }
        self.waiting.replace(Some(row));
        Ok(true)
    }

    pub fn first_row(&self) -> Result<Option<Value>> {
        if !self.has_started.get() {
            self.has_row()?;
        } else if !self.first.is_set() {
            let message = "The first row is gone: a PDOStatement method has fetched it";
            return Err(Throw::new("LogicException", message));
        }
        Ok(self.first.get())
    }

    pub fn current(&self) -> Result<Option<Value>> {
        self.has_row()?;
        if let Some(row) = self.waiting.get() {
            let hydrator = self.hydrator.borrow().clone();
            let object = hydrator.as_deref().unwrap_or(&Hydrator::Row).build(row)?;
            self.waiting.replace(None);
            self.current.replace(Some(object));
        }
        Ok(self.current.get())
    }

    pub fn position(&self) -> i64 {
        self.position.get()
    }

    pub fn advance(&self) -> Result<()> {
        if self.has_row()? {
            self.position.set(self.position.get() + 1);
            self.waiting.replace(None);
            self.current.replace(None);
        }
        Ok(())
    }

    /// Moves past a row that a loop has had already.
    pub fn resume(&self) -> Result<()> {
        if self.current.is_set() {
            self.advance()
        } else {
            Ok(())
        }
    }

    /// The row that was fetched ahead, which the statement will not give again.
    pub fn waiting_row(&self) -> Option<Value> {
        self.waiting.get()
    }

    pub fn default_fetch_mode(&self) -> Result<i64> {
        let configured = self
            .pdo
            .call_method("getattribute", &[ATTR_DEFAULT_FETCH_MODE.into()])?;
        Ok(self
            .fetch_mode
            .get()
            .or(configured.as_int())
            .unwrap_or_default())
    }

    pub fn note_direct_fetch(&self) {
        self.has_started.set(true);
    }
}
