//! Every right side that the construction can make: a suffix of a word of round 0, with that rule's tail.

use crate::model::{Substring, Sym, Trace};
use rustc_hash::FxHashMap;

/// The empty right side.
pub const EMPTY: u32 = 0;

#[derive(Clone, Copy)]
pub struct Pair {
    /// A letter, or the tail if no letter is left. `None` in [`EMPTY`].
    pub first: Option<Sym>,
    /// The pair without its first symbol.
    pub rest: u32,
    pub substring: Substring,
}

/// Equal right sides have equal numbers, and share their storage with the rules of round 0.
pub struct Pairs {
    pub all: Vec<Pair>,
    numbers: FxHashMap<(Sym, u32), u32>,
}

impl Pairs {
    pub fn new() -> Pairs {
        Pairs {
            all: vec![Pair { first: None, rest: EMPTY, substring: Substring::default() }],
            numbers: FxHashMap::default(),
        }
    }

    /// Numbers the right side `substring` and all its suffixes.
    pub fn intern(&mut self, trace: &Trace, substring: Substring) -> u32 {
        let mut rest = EMPTY;
        self.numbers.reserve(substring.len());
        for (at, &symbol) in trace.string(substring).iter().enumerate().rev() {
            rest = *self.numbers.entry((symbol, rest)).or_insert_with(|| {
                self.all.push(Pair { first: Some(symbol), rest, substring: substring.skip(at) });
                self.all.len() as u32 - 1
            });
        }
        rest
    }
}
