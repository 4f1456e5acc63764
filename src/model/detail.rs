//! Decisions of an algorithm that its items do not record, and that its working needs.

use super::{ItemId, Substring, Sym, Trace};

#[derive(Clone, Default)]
pub enum Detail {
    #[default]
    None,
    Pieces(Pieces),
    Turns(Vec<Turn>),
    Trials(Vec<Trial>),
}

/// What was built for each part of a regex.
#[derive(Clone, Default)]
pub struct Pieces {
    /// By part: its start symbol or state, and for an automaton its final state.
    pub ends: Vec<(Sym, Option<Sym>)>,
    /// Each item, after the position of the part that made it.
    pub made: Vec<(usize, ItemId)>,
}

impl Pieces {
    /// Records the next part of a grammar: its start symbol, and that it made the items from `first` on.
    pub fn push(&mut self, trace: &Trace, start: Sym, first: ItemId) {
        self.made.extend((first.0..trace.next_id().0).map(|item| (self.ends.len(), ItemId(item))));
        self.ends.push((start, None));
    }
}

/// The removal of one unknown or state.
#[derive(Clone)]
pub struct Turn {
    pub symbol: Sym,
    /// The items that it made begin here.
    pub first: ItemId,
    /// By how much each candidate would have lengthened the system. Empty if the user chose, or there are many.
    pub growths: Vec<(Sym, u64)>,
}

/// An attempt to do without an item.
#[derive(Clone, Copy)]
pub struct Trial {
    pub item: ItemId,
    /// A word that only it gives, if it has to stay.
    pub lost: Option<Substring>,
}
