//! A set of small numbers that is a hash set while it is sparse and a bit set once it is dense.

use crate::model::state_set::ones;
use rustc_hash::FxHashSet;

pub enum IdSet {
    Sparse(FxHashSet<u32>),
    Dense(Vec<u64>),
}

impl Default for IdSet {
    fn default() -> IdSet {
        IdSet::Sparse(FxHashSet::default())
    }
}

impl IdSet {
    /// Returns whether `id` is new. All ids are below `universe`.
    #[inline]
    pub fn insert(&mut self, id: u32, universe: usize) -> bool {
        match self {
            IdSet::Dense(words) => {
                let (word, bit) = (&mut words[id as usize / 64], 1 << (id % 64));
                std::mem::replace(word, *word | bit) & bit == 0
            }
            // From one member in 256 on, bits take at most a few times the room, and are much quicker.
            IdSet::Sparse(ids) if ids.len() * 256 < universe => ids.insert(id),
            IdSet::Sparse(ids) => {
                let mut words = vec![0; universe.div_ceil(64)];
                ids.iter().for_each(|&id| words[id as usize / 64] |= 1 << (id % 64));
                *self = IdSet::Dense(words);
                self.insert(id, universe)
            }
        }
    }

    /// Adds the members of `all`, of which only those in `fresh` can be missing, and reports each new one.
    /// Returns the number of steps it took.
    #[inline]
    pub fn absorb(
        &mut self,
        all: &IdSet,
        fresh: &[u32],
        universe: usize,
        mut report: impl FnMut(u32),
    ) -> usize {
        if let (IdSet::Dense(words), IdSet::Dense(others)) = (&mut *self, all)
            && words.len() < fresh.len()
        {
            for (at, (word, other)) in words.iter_mut().zip(others).enumerate() {
                ones(other & !*word).for_each(|bit| report((at * 64 + bit) as u32));
                *word |= other;
            }
            return words.len();
        }
        fresh.iter().filter(|&&id| self.insert(id, universe)).for_each(|&id| report(id));
        3 * fresh.len()
    }
}
