//! Sets of states, and their closure under edges.
//!
//! A set keeps only its non-empty 64-bit blocks, so small sets of large automata stay small.

use super::graph::Adjacency;
use super::{Budget, Limit, Role, Sym};

/// The number of a block, and its bits.
type Block = (u32, u64);

/// Its blocks ascend.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct StateSet<'a>(pub &'a [Block]);

impl StateSet<'_> {
    pub fn indices(self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|&(block, bits)| ones(bits).map(move |bit| block as usize * 64 + bit))
    }

    pub fn states(self) -> impl Iterator<Item = Sym> {
        self.indices().map(|index| Sym::new(Role::State, index))
    }

    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(self, state: Sym) -> bool {
        self.bits((state.index() / 64) as u32) >> (state.index() % 64) & 1 == 1
    }

    fn bits(self, block: u32) -> u64 {
        self.0.binary_search_by_key(&block, |entry| entry.0).map_or(0, |at| self.0[at].1)
    }

    pub fn meets(self, other: StateSet) -> bool {
        self.0.iter().any(|&(block, bits)| other.bits(block) & bits != 0)
    }
}

/// Numbered sets, stored end to end.
#[derive(Clone, Default)]
pub struct StateSets {
    blocks: Vec<Block>,
    ends: Vec<u32>,
}

impl StateSets {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, number: usize) -> StateSet<'_> {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        StateSet(&self.blocks[start as usize..self.ends[number] as usize])
    }

    pub fn push(&mut self, set: StateSet) {
        self.blocks.extend_from_slice(set.0);
        self.ends.push(self.blocks.len() as u32);
    }

    /// Adds all of `more`.
    pub fn append(&mut self, more: StateSets) {
        match self.len() {
            0 => *self = more,
            _ => (0..more.len()).for_each(|number| self.push(more.get(number))),
        }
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
    blocks: Vec<Block>,
    /// In a small automaton, all the blocks of what each state alone leads to. A set holds its own state, so a row
    /// that lacks it has not been asked for yet.
    of_state: Vec<u64>,
}

/// Up to here, joining the stored closures of single states is quicker than following edges.
const SMALL_AUTOMATON: usize = 512;

impl Closure {
    pub fn new(states: usize, edges: &[(u32, u32)]) -> Closure {
        let of_state = vec![0; if states <= SMALL_AUTOMATON { states * states.div_ceil(64) } else { 0 }];
        Closure {
            edges: Adjacency::new(states, edges),
            bits: vec![0; states.div_ceil(64)],
            touched: Vec::new(),
            blocks: Vec::new(),
            of_state,
        }
    }

    /// Drains `pending`.
    pub fn of(&mut self, pending: &mut Vec<u32>, budget: &mut Budget) -> Result<StateSet<'_>, Limit> {
        if self.of_state.is_empty() {
            return self.follow(pending, budget);
        }
        let width = self.bits.len();
        for &state in pending.iter() {
            let row = state as usize * width;
            if self.of_state[row + state as usize / 64] == 0 {
                self.follow(&mut vec![state], budget)?;
                self.blocks.iter().for_each(|&(block, bits)| self.of_state[row + block as usize] = bits);
            }
        }
        budget.spend(30 + 4 * pending.len())?;
        for (block, joined) in self.bits.iter_mut().enumerate() {
            *joined =
                pending.iter().fold(0, |bits, &state| bits | self.of_state[state as usize * width + block]);
        }
        pending.clear();
        self.blocks.clear();
        self.blocks.extend((0..).zip(self.bits.iter_mut().map(std::mem::take)).filter(|block| block.1 != 0));
        Ok(StateSet(&self.blocks))
    }

    fn follow(&mut self, pending: &mut Vec<u32>, budget: &mut Budget) -> Result<StateSet<'_>, Limit> {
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
        Ok(StateSet(&self.blocks))
    }
}
