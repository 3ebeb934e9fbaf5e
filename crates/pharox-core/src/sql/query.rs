/// What a caller asks to have expanded.
pub struct Query<'a, A> {
    pub text: Text<'a, A>,
    pub arguments: &'a [A],
    /// Whether the last argument is the array of the call's named arguments.
    pub ends_with_named: bool,
    pub strictness: Strictness,
    /// Gives the text of a `{NAME}`.
    pub token: &'a dyn Fn(&[u8]) -> Option<A>,
}

pub enum Text<'a, A> {
    Sql(&'a [u8]),
    /// An array of plain SQL, and of clauses as keys with their arguments as values.
    Clauses(&'a A),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    Strict,
    /// Also takes what hybrid7 takes, though request data could have that shape: a list of one
    /// value for a `?`, and a zero for the parameters of an unused `:*` fragment.
    Hybrid7,
}
