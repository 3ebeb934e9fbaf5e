//! Where a result is among its rows.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use pharox_zend::state::{Collector, State};
use pharox_zend::{Result, Throw, Value};

use super::hydrate::Hydrator;
use super::rows::Rows;
use super::rowset::Row;

/// A place for a value that is never borrowed while PHP code runs, destructors included.
pub struct Held<T>(RefCell<Option<T>>);

impl<T: Clone> Held<T> {
    fn empty() -> Self {
        Self(RefCell::new(None))
    }

    pub fn get(&self) -> Option<T> {
        self.0.borrow().clone()
    }

    fn is_set(&self) -> bool {
        self.0.borrow().is_some()
    }

    pub fn replace(&self, value: Option<T>) -> Option<T> {
        self.0.replace(value)
    }

    fn visit(&self, visit: impl FnOnce(&T)) {
        if let Ok(Some(value)) = self.0.try_borrow().as_deref() {
            visit(value);
        }
    }
}

pub struct Cursor {
    pub rows: Rows,
    pub pdo: Value,
    first: Held<Value>,
    /// Fetched, but not yet given to a loop or to a fetch method.
    waiting: Held<Row>,
    /// What a loop was last given.
    current: Held<Value>,
    /// The number of rows that loops have moved past.
    position: Cell<i64>,
    has_started: Cell<bool>,
    gives_arrays: bool,
    /// As `into()` left it.
    pub hydrator: Held<Rc<Hydrator>>,
    /// The arguments of `setFetchMode()`.
    pub fetch_mode: Held<Value>,
}

impl State for Cursor {
    fn trace(&self, collector: &mut Collector) {
        collector.visit(&self.rows.statement);
        collector.visit(&self.pdo);
        // Rows hold only scalars and streams, but these can hold anything.
        self.current.visit(|object| collector.visit(object));
        self.fetch_mode
            .visit(|arguments| collector.visit(arguments));
        self.hydrator.visit(|hydrator| hydrator.trace(collector));
    }
}

impl Cursor {
    pub fn new(rows: Rows, pdo: Value, gives_arrays: bool) -> Self {
        Self {
            rows,
            pdo,
            first: Held::empty(),
            waiting: Held::empty(),
            current: Held::empty(),
            position: Cell::new(0),
            has_started: Cell::new(false),
            gives_arrays,
            hydrator: Held::empty(),
            fetch_mode: Held::empty(),
        }
    }

    /// For when the statement has a new set of rows.
    pub fn restart(&self) {
        self.position.set(0);
        self.has_started.set(false);
        self.first.replace(None);
        self.waiting.replace(None);
        self.current.replace(None);
    }

    /// Whether there is a current row, fetching one if need be.
    pub fn has_row(&self) -> Result<bool> {
        if self.waiting.is_set() || self.current.is_set() {
            return Ok(true);
        }
        let Some(row) = self.rows.next()? else {
            return Ok(false);
        };
        if !self.has_started.replace(true) {
            self.first.replace(Some(row.by_name.clone()));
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
        if let Some(Row { by_name: row, .. }) = self.waiting.get() {
            let given = match self.hydrator.get() {
                Some(hydrator) => hydrator.build(row)?,
                None if self.gives_arrays => row,
                None => Hydrator::Row.build(row)?,
            };
            self.waiting.replace(None);
            self.current.replace(Some(given));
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

    /// Whether the statement's own fetch methods would not give the next row.
    pub fn has_read_ahead(&self) -> bool {
        self.waiting.is_set() || self.rows.has_read_ahead()
    }

    /// The next row that nobody has been given.
    pub fn peek(&self) -> Result<Option<Row>> {
        self.resume()?;
        self.has_row()?;
        Ok(self.waiting.get())
    }

    /// All the rows that nobody has been given.
    pub fn peek_all(&self) -> Result<Vec<Row>> {
        let rest = self.rows.remaining()?;
        Ok(self.waiting.get().into_iter().chain(rest).collect())
    }

    /// `None` for an unknown number of rows.
    pub fn note_direct_fetch(&self, count: Option<usize>) {
        self.has_started
            .set(self.has_started.get() || count != Some(0));
        self.rows.note_fetched(count);
    }
}
