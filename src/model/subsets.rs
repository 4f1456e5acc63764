//! The subset construction, done lazily: determinising, listing words and comparing all walk it.
//!
//! A set of states keeps only its non-empty 64-bit blocks, so small sets of large automata stay small.

use super::graph::Lists;
use super::{Automaton, Budget, Limit, Role, Sym, Trace};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

/// `(block number, bits)` in ascending order.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct StateSet(Rc<[(u32, u64)]>);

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

/// Closes sets of states under some edges.
pub struct Closure {
    edges: Lists,
    bits: Vec<u64>,
    touched: Vec<u32>,
}

impl Closure {
    pub fn new(states: usize, edges: &[(u32, u32)]) -> Closure {
        Closure { edges: Lists::new(states, edges), bits: vec![0; states.div_ceil(64)], touched: Vec::new() }
    }

    /// Drains `pending`.
    pub fn of(&mut self, pending: &mut Vec<u32>, budget: &mut Budget) -> Result<StateSet, Limit> {
        let mut steps = 20;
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
        steps += 4 * self.touched.len();
        self.touched.sort_unstable();
        let blocks =
            self.touched.drain(..).map(|block| (block, std::mem::take(&mut self.bits[block as usize])));
        let set = StateSet(blocks.collect());
        budget.spend(steps)?;
        Ok(set)
    }
}

/// Subsets are numbered as they are found. Number 0 is the start, and the empty set gets no moves to it.
pub struct Subsets {
    pub sets: Vec<StateSet>,
    numbers: FxHashMap<StateSet, u32>,
    known_moves: Vec<Option<Range<usize>>>,
    moves: Vec<(Sym, u32)>,
    closure: Closure,
    accepting: StateSet,
    /// Positions in `letter_edges`, by source state.
    outgoing: Lists,
    /// `(rank of the letter, target)`.
    letter_edges: Vec<(u32, u32)>,
    alphabet: Vec<Sym>,
    targets_by_rank: Vec<Vec<u32>>,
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
        for edge in automaton.transitions.iter().filter(|edge| keep(edge.to)) {
            let (from, to) = (edge.from.index() as u32, edge.to.index() as u32);
            match edge.on {
                None => empty_edges.push((from, to)),
                Some(letter) => {
                    outgoing.push((from, letter_edges.len() as u32));
                    letter_edges.push((ranks[letter.index()], to));
                }
            }
        }
        let mut accepting = automaton.accept.iter().map(|mark| mark.state.index() as u32).collect();
        let mut subsets = Subsets {
            sets: Vec::new(),
            numbers: FxHashMap::default(),
            known_moves: Vec::new(),
            moves: Vec::new(),
            closure: Closure::new(states, &empty_edges),
            accepting: Closure::new(states, &[]).of(&mut accepting, budget)?,
            outgoing: Lists::new(states, &outgoing),
            letter_edges,
            alphabet: trace.symbols.alphabet(),
            targets_by_rank: vec![Vec::new(); ranks.len()],
        };
        let start = subsets.closure.of(&mut vec![automaton.start.state.index() as u32], budget)?;
        subsets.number(start)?;
        Ok(subsets)
    }

    fn number(&mut self, set: StateSet) -> Result<u32, Limit> {
        if let Some(&number) = self.numbers.get(&set) {
            return Ok(number);
        }
        Limit::States.check(self.sets.len() + 1)?;
        self.numbers.insert(set.clone(), self.sets.len() as u32);
        self.sets.push(set);
        self.known_moves.push(None);
        Ok(self.sets.len() as u32 - 1)
    }

    pub fn accepts(&self, number: u32) -> bool {
        self.sets[number as usize].meets(&self.accepting)
    }

    /// `(letter, subset)` in alphabetical order. After an error the subsets must not be used again.
    pub fn moves(&mut self, number: u32, budget: &mut Budget) -> Result<&[(Sym, u32)], Limit> {
        if let Some(range) = self.known_moves[number as usize].clone() {
            return Ok(&self.moves[range]);
        }
        let (mut ranks, mut steps) = (Vec::new(), 0);
        for state in self.sets[number as usize].indices() {
            steps += 1;
            for &edge in &self.outgoing[state] {
                let (rank, to) = self.letter_edges[edge as usize];
                let targets = &mut self.targets_by_rank[rank as usize];
                if targets.is_empty() {
                    ranks.push(rank);
                }
                targets.push(to);
            }
        }
        budget.spend(steps)?;
        ranks.sort_unstable();
        let first = self.moves.len();
        for rank in ranks {
            let set = self.closure.of(&mut self.targets_by_rank[rank as usize], budget)?;
            let target = self.number(set)?;
            self.moves.push((self.alphabet[rank as usize], target));
        }
        self.known_moves[number as usize] = Some(first..self.moves.len());
        Ok(&self.moves[first..])
    }
}
