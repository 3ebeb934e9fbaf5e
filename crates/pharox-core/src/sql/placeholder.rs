/// A placeholder that takes the next argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Placeholder {
    /// `?`
    Value,
    /// `??`
    List,
    /// `::`
    NamedList,
    /// `:&`
    All,
    /// `:|`
    Any,
    /// `:,`
    Assignments,
    /// `?:` or `:?`
    Names,
    /// `:*`
    Alternatives,
}

impl Placeholder {
    /// Whether its argument is an array of names and values.
    pub fn is_keyed(self) -> bool {
        matches!(
            self,
            Self::NamedList | Self::All | Self::Any | Self::Assignments
        )
    }
}
