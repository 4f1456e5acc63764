//! The subset construction, done lazily: determinising, listing words and comparing all walk it.
//!
//! A set of states keeps only its non-empty 64-bit blocks, so small sets of large automata stay small.

use super::graph::Adjacency;
use super::{Automaton, Budget, Limit, Role, Sym, Trace};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::Arc;

/// `(block number, bits)` in ascending order.
#[derive(Clone)]
pub struct StateSet(Arc<[(u32, u64)]>);

impl StateSet {
    pub fn indices(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|&(block, bits)| ones(bits).map(move |bit| block as usize * 64 + bit))
    }

    pub fn states(&self) -> impl Iterator<Item = Sym> {
        self.indices().map(|index| Sym::new(Role::State, index))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn blocks(&self) -> usize {
        self.0.len()
    }

    pub fn contains(&self, state: Sym) -> bool {
        self.bits((state.index() / 64) as u32) >> (state.index() % 64) & 1 == 1
    }

    fn bits(&self, block: u32) -> u64 {
        self.0.binary_search_by_key(&block, |entry| entry.0).map_or(0, |at| self.0[at].1)
    }

    pub fn meets(&self, other: &StateSet) -> bool {
        self.0.iter().any(|&(block, bits)| other.bits(block) & bits != 0)
    }
}

/// The positions of the set bits.
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        bit
    })
}

/// Builds sets of states, closed under some edges.
pub struct Closure {
    edges: Adjacency,
    bits: Vec<u64>,
    touched: Vec<u32>,
    blocks: Vec<(u32, u64)>,
    /// In a small automaton, what each state alone leads to, once it has been asked for.
    of_state: Vec<Option<StateSet>>,
}

/// Up to here, joining the stored closures of single states is quicker than following edges.
const SMALL_AUTOMATON: usize = 512;

impl Closure {
    pub fn new(states: usize, edges: &[(u32, u32)]) -> Closure {
        let of_state = vec![None; if states <= SMALL_AUTOMATON { states } else { 0 }];
        Closure {
            edges: Adjacency::new(states, edges),
            bits: vec![0; states.div_ceil(64)],
            touched: Vec::new(),
            blocks: Vec::new(),
            of_state,
        }
    }

    /// Drains `pending`.
    pub fn of(&mut self, pending: &mut Vec<u32>, budget: &mut Budget) -> Result<StateSet, Limit> {
        Ok(StateSet(self.blocks_of(pending, budget)?.into()))
    }

    fn blocks_of(&mut self, pending: &mut Vec<u32>, budget: &mut Budget) -> Result<&[(u32, u64)], Limit> {
        if self.of_state.is_empty() {
            return self.follow(pending, budget);
        }
        for &state in pending.iter() {
            if self.of_state[state as usize].is_none() {
                self.of_state[state as usize] = Some(StateSet(self.follow(&mut vec![state], budget)?.into()));
            }
        }
        budget.spend(30 + 4 * pending.len())?;
        for set in pending.drain(..).filter_map(|state| self.of_state[state as usize].as_ref()) {
            set.0.iter().for_each(|&(block, bits)| self.bits[block as usize] |= bits);
        }
        self.blocks.clear();
        self.blocks.extend((0..).zip(self.bits.iter_mut().map(std::mem::take)).filter(|block| block.1 != 0));
        Ok(&self.blocks)
    }

    fn follow(&mut self, pending: &mut Vec<u32>, budget: &mut Budget) -> Result<&[(u32, u64)], Limit> {
        let mut steps = 30;
        while let Some(state) = pending.pop() {
            steps += 1;
            let (block, bit) = (&mut self.bits[state as usize / 64], 1 << (state % 64));
            if *block & bit == 0 {
                if *block == 0 {
                    self.touched.push(state / 64);
                }
                *block |= bit;
                self.edges[state as usize].iter().for_each(|&next| pending.push(next));
            }
        }
        budget.spend(steps + 4 * self.touched.len())?;
        self.touched.sort_unstable();
        self.blocks.clear();
        self.blocks.extend(
            self.touched.drain(..).map(|block| (block, std::mem::take(&mut self.bits[block as usize]))),
        );
        Ok(&self.blocks)
    }
}

/// Subsets are numbered as they are found. Number 0 is the start, and the empty set gets no moves to it.
pub struct Subsets {
    pub sets: Vec<StateSet>,
    /// Each subset's hash and number.
    numbers: HashTable<(u32, u32)>,
    known_moves: Vec<Option<Range<u32>>>,
    moves: Vec<(Sym, u32)>,
    closure: Closure,
    accepting: StateSet,
    /// A bit for each state that has a transition on a letter.
    reading: Vec<u64>,
    /// Positions in `letter_edges`, by source state.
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
        let mut subsets = Subsets {
            sets: Vec::new(),
            numbers: HashTable::new(),
            known_moves: Vec::new(),
            moves: Vec::new(),
            closure: Closure::new(states, &empty_edges),
            accepting: Closure::new(states, &[]).of(&mut accepting, budget)?,
            reading,
            outgoing: Adjacency::new(states, &outgoing),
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
        let blocks = self.closure.blocks_of(&mut self.targets_by_rank[rank], budget)?;
        let hash = FxBuildHasher.hash_one(blocks) as u32;
        // The table reads both ends of a 64-bit hash, and only 32 bits are stored.
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same =
            |&(other, number): &(u32, u32)| other == hash && *self.sets[number as usize].0 == *blocks;
        if let Some(&(_, number)) = self.numbers.find(spread(hash), is_same) {
            return Ok(number);
        }
        let number = self.sets.len() as u32;
        Limit::States.check(self.sets.len() + 1)?;
        self.numbers.insert_unique(spread(hash), (hash, number), |entry| spread(entry.0));
        self.sets.push(StateSet(blocks.into()));
        self.known_moves.push(None);
        Ok(number)
    }

    pub fn accepts(&self, number: u32) -> bool {
        self.sets[number as usize].meets(&self.accepting)
    }

    /// `(letter, subset)` in alphabetical order. After an error the subsets must not be used again.
    pub fn moves(&mut self, number: u32, budget: &mut Budget) -> Result<&[(Sym, u32)], Limit> {
        if let Some(range) = &self.known_moves[number as usize] {
            return Ok(&self.moves[range.start as usize..range.end as usize]);
        }
        for &(block, bits) in self.sets[number as usize].0.iter() {
            for bit in ones(bits & self.reading[block as usize]) {
                for &edge in &self.outgoing[block as usize * 64 + bit] {
                    let (rank, to) = self.letter_edges[edge as usize];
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
