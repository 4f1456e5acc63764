//! The subset construction, done lazily: determinising, listing words and comparing all walk it.

use super::graph::Adjacency;
use super::state_set::{Closure, StateSet, StateSets, ones};
use super::{Automaton, Budget, Limit, Role, Sym, Trace};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::Range;

/// Subsets are numbered as they are found. Number 0 is the start, and the empty set gets no moves to it.
pub struct Subsets {
    pub sets: StateSets,
    /// Each subset's hash and number.
    numbers: HashTable<(u32, u32)>,
    known_moves: Vec<Option<Range<u32>>>,
    moves: Vec<(Sym, u32)>,
    closure: Closure,
    accepting: Vec<(u32, u64)>,
    /// A bit for each state that has a transition on a letter.
    reading: Vec<u64>,
    /// The ranges of `letter_edges`, by source state.
    outgoing: Adjacency,
    /// `(rank of the letter, target)`.
    letter_edges: Vec<(u32, u32)>,
    alphabet: Vec<Sym>,
    targets_by_rank: Vec<Vec<u32>>,
    ranks_in_use: Vec<u32>,
}

impl Subsets {
    /// Transitions into states for which `keep` is false are left out.
    pub fn new(
        trace: &Trace,
        automaton: &Automaton,
        keep: &dyn Fn(Sym) -> bool,
        budget: &mut Budget,
    ) -> Result<Subsets, Limit> {
        let (states, ranks) = (trace.symbols.count(Role::State), trace.symbols.ranks());
        let (mut empty_edges, mut letter_edges, mut outgoing) = (Vec::new(), Vec::new(), Vec::new());
        let mut reading = vec![0; states.div_ceil(64)];
        for edge in automaton.transitions.iter().filter(|edge| keep(edge.to)) {
            let (from, to) = (edge.from.index() as u32, edge.to.index() as u32);
            match edge.on {
                None => empty_edges.push((from, to)),
                Some(letter) => {
                    reading[from as usize / 64] |= 1 << (from % 64);
                    outgoing.push((from, letter_edges.len() as u32));
                    letter_edges.push((ranks[letter.index()], to));
                }
            }
        }
        let mut accepting = automaton.accept.iter().map(|mark| mark.state.index() as u32).collect();
        let outgoing = Adjacency::new(states, &outgoing);
        let letter_edges = outgoing.values().iter().map(|&at| letter_edges[at as usize]).collect();
        let mut subsets = Subsets {
            sets: StateSets::default(),
            numbers: HashTable::new(),
            known_moves: Vec::new(),
            moves: Vec::new(),
            closure: Closure::new(states, &empty_edges),
            accepting: Closure::new(states, &[]).of(&mut accepting, budget)?.0.to_vec(),
            reading,
            outgoing,
            letter_edges,
            alphabet: trace.symbols.alphabet(),
            targets_by_rank: vec![Vec::new(); ranks.len().max(1)],
            ranks_in_use: Vec::new(),
        };
        subsets.targets_by_rank[0].push(automaton.start.state.index() as u32);
        subsets.number_targets(0, budget)?;
        Ok(subsets)
    }

    /// The number of the closure of the targets gathered for one letter.
    fn number_targets(&mut self, rank: usize, budget: &mut Budget) -> Result<u32, Limit> {
        let set = self.closure.of(&mut self.targets_by_rank[rank], budget)?;
        let hash = FxBuildHasher.hash_one(set) as u32;
        // The table reads both ends of a 64-bit hash, and only 32 bits are stored.
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&(other, number): &(u32, u32)| other == hash && self.sets.get(number as usize) == set;
        if let Some(&(_, number)) = self.numbers.find(spread(hash), is_same) {
            return Ok(number);
        }
        let number = self.sets.len() as u32;
        Limit::States.check(self.sets.len() + 1)?;
        self.numbers.insert_unique(spread(hash), (hash, number), |entry| spread(entry.0));
        self.sets.push(set);
        self.known_moves.push(None);
        Ok(number)
    }

    pub fn accepts(&self, number: u32) -> bool {
        self.sets.get(number as usize).meets(StateSet(&self.accepting))
    }

    /// `(letter, subset)` in alphabetical order. After an error the subsets must not be used again.
    pub fn moves(&mut self, number: u32, budget: &mut Budget) -> Result<&[(Sym, u32)], Limit> {
        if let Some(range) = &self.known_moves[number as usize] {
            return Ok(&self.moves[range.start as usize..range.end as usize]);
        }
        for &(block, bits) in self.sets.get(number as usize).0 {
            for bit in ones(bits & self.reading[block as usize]) {
                for &(rank, to) in &self.letter_edges[self.outgoing.range(block as usize * 64 + bit)] {
                    let targets = &mut self.targets_by_rank[rank as usize];
                    if targets.is_empty() {
                        self.ranks_in_use.push(rank);
                    }
                    targets.push(to);
                }
            }
        }
        self.ranks_in_use.sort_unstable();
        let first = self.moves.len();
        for at in 0..self.ranks_in_use.len() {
            let rank = self.ranks_in_use[at] as usize;
            let target = self.number_targets(rank, budget)?;
            self.moves.push((self.alphabet[rank], target));
        }
        self.ranks_in_use.clear();
        self.known_moves[number as usize] = Some(first as u32..self.moves.len() as u32);
        Ok(&self.moves[first..])
    }
}
