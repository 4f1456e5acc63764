//! Every limit of the product. docs/limits.md lists the same figures, and a test holds the two together.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    SourceSize,
    Nesting,
    Rules,
    States,
    Transitions,
    RegexLength,
    Words,
    WordLength,
    TreeSize,
    Symbols,
    TraceItems,
    Work,
    OutputSize,
}

impl Limit {
    /// The limit's name, its value and its unit.
    pub const fn describe(self) -> (&'static str, usize, &'static str) {
        match self {
            Limit::SourceSize => ("source size", 2_000_000, "bytes"),
            Limit::Nesting => ("nesting", 500, "levels"),
            Limit::Rules => ("generated rules", 1_000_000, "rules"),
            Limit::States => ("states", 250_000, "states"),
            Limit::Transitions => ("transitions", 1_000_000, "transitions"),
            Limit::RegexLength => ("regex length", 100_000, "symbols and operators"),
            Limit::Words => ("words listed", 100_000, "words"),
            Limit::WordLength => ("word length", 20_000, "symbols"),
            Limit::TreeSize => ("tree size", 200_000, "nodes"),
            Limit::Symbols => ("stored symbols", 20_000_000, "symbols"),
            Limit::TraceItems => ("trace size", 3_000_000, "items"),
            Limit::Work => ("work", 200_000_000, "steps"),
            Limit::OutputSize => ("output size", 200_000_000, "bytes"),
        }
    }

    pub const fn value(self) -> usize {
        self.describe().1
    }

    pub fn check(self, amount: usize) -> Result<(), Limit> {
        if amount > self.value() { Err(self) } else { Ok(()) }
    }
}

/// Counts work in place of a clock, so that a refusal is the same on every machine.
/// A step is about one array access; hashing or allocating counts as several.
#[derive(Clone)]
pub struct Budget(usize);

impl Default for Budget {
    fn default() -> Budget {
        Budget(Limit::Work.value())
    }
}

impl Budget {
    /// A share of the work limit, for answers that are optional or have a fallback.
    pub fn fraction(divisor: usize) -> Budget {
        Budget(Limit::Work.value() / divisor)
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.0 = self.0.checked_sub(steps).ok_or(Limit::Work)?;
        Ok(())
    }
}
