//! The words of an automaton, by walking its subsets. No step leads into a dead end, so the time is
//! proportional to the words listed.

use super::{Extent, Lister, Word};
use crate::model::graph::Adjacency;
use crate::model::state_set::{Closure, StateSets};
use crate::model::subsets::Subsets;
use crate::model::{Automaton, Budget, Limit, Role, Trace};

pub struct RegularWords {
    extent: Extent,
    subsets: Subsets,
    /// For each length so far, the states that accept some word of exactly that length.
    accepting_in: StateSets,
    accepting: Vec<u32>,
    back_by_letter: Adjacency,
    back_by_epsilon: Closure,
}

impl RegularWords {
    pub fn new(trace: &Trace, automaton: &Automaton, budget: &mut Budget) -> Result<RegularWords, Limit> {
        let (reachable, live) = (automaton.reachable_states(trace), automaton.live_states(trace));
        let (mut by_letter, mut by_epsilon) = (Vec::new(), Vec::new());
        for edge in
            automaton.transitions.iter().filter(|edge| reachable[edge.from.index()] && live[edge.to.index()])
        {
            let back = (edge.to.index() as u32, edge.from.index() as u32);
            if edge.on.is_some() { &mut by_letter } else { &mut by_epsilon }.push(back);
        }
        let states = trace.symbols.count(Role::State);
        let component = Adjacency::new(states, &[&by_letter[..], &by_epsilon].concat()).components();
        let extent = if !live[automaton.start.state.index()] {
            Extent::Empty
        } else if by_letter.iter().any(|&(to, from)| component[to as usize] == component[from as usize]) {
            Extent::Infinite
        } else {
            Extent::Finite
        };
        Ok(RegularWords {
            extent,
            subsets: Subsets::new(trace, automaton, &|state| live[state.index()], budget)?,
            accepting_in: StateSets::default(),
            accepting: automaton
                .accept
                .iter()
                .map(|mark| mark.state.index() as u32)
                .filter(|&state| reachable[state as usize])
                .collect(),
            back_by_letter: Adjacency::new(states, &by_letter),
            back_by_epsilon: Closure::new(states, &by_epsilon),
        })
    }
}

impl Lister for RegularWords {
    fn extent(&self) -> Extent {
        self.extent
    }

    fn next_length(&mut self, most: usize, budget: &mut Budget) -> Result<Option<Vec<Word>>, Limit> {
        let length = self.accepting_in.len();
        let mut before = match length.checked_sub(1).map(|shorter| self.accepting_in.get(shorter)) {
            None => self.accepting.clone(),
            Some(shorter) => {
                shorter.indices().flat_map(|state| &self.back_by_letter[state]).copied().collect()
            }
        };
        let longest = self.back_by_epsilon.of(&mut before, budget)?;
        if longest.is_empty() {
            return Ok(None);
        }
        self.accepting_in.push(longest);

        let (mut words, mut word) = (Vec::new(), Word::new());
        // (letters before, last letter, subset)
        let mut pending = vec![(0, None, 0)];
        while let Some((depth, letter, subset)) = pending.pop().filter(|_| words.len() < most) {
            word.truncate(depth);
            word.extend(letter);
            let set = self.subsets.sets.get(subset as usize);
            budget.spend(8 + 4 * set.0.len())?;
            if !set.meets(self.accepting_in.get(length - word.len())) {
                continue;
            }
            if word.len() == length {
                budget.spend(20 + 4 * length)?;
                words.push(word.clone());
            } else {
                pending.extend(
                    self.subsets
                        .moves(subset, budget)?
                        .iter()
                        .rev()
                        .map(|&(on, to)| (word.len(), Some(on), to)),
                );
            }
        }
        Ok(Some(words))
    }
}
