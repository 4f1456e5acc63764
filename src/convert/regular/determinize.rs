//! NFA to DFA by the subset construction. Exponential at worst, so the limit on states stops it.

use crate::model::graph::Adjacency;
use crate::model::subsets::{StateSet, Subsets};
use crate::model::{
    Automaton, Budget, Deferred, Fact, ItemId, Limit, Reason, Stage, Step, Sym, Trace, state_series,
};
use std::sync::Arc;

pub fn determinize(trace: &mut Trace, nfa: &Arc<Automaton>) -> Result<Stage, Limit> {
    let mut budget = trace.budget.clone();
    let mut subsets = Subsets::new(trace, nfa, &|_| true, &mut budget)?;
    let (mut moves, mut found_by) = (Vec::new(), vec![0]);
    let mut from = 0;
    while (from as usize) < found_by.len() {
        for &(on, to) in subsets.moves(from, &mut budget)? {
            if to as usize == found_by.len() {
                found_by.push(moves.len() as u32);
            }
            moves.push((from, on, to));
        }
        Limit::Transitions.check(moves.len())?;
        from += 1;
    }
    trace.budget = budget;

    let first = trace.next_id();
    let outgoing = nfa.outgoing(trace);
    let states = state_series(trace, 'd', found_by.len());
    trace.reserve(2 * states.len() + moves.len());
    let mut table = Vec::with_capacity(states.len());
    for (&state, set) in states.iter().zip(&subsets.sets) {
        let fact = Fact::Subset { state, members: trace.state_sets.len() as u32 };
        trace.state_sets.push(set.clone());
        table.push(trace.add(
            fact,
            if table.is_empty() { Reason::StartSubset } else { Reason::NextSubset },
            &[],
        )?);
    }
    let mut dfa = Automaton::new(trace, states[0], Reason::StartCarriesOver, &[])?;
    dfa.transitions.reserve(moves.len());
    for &(from, on, to) in &moves {
        dfa.connect(trace, (states[from as usize], Some(on), states[to as usize]), Reason::SubsetMove, &[])?;
    }
    for (_, &state) in (0..).zip(&states).filter(|(number, _)| subsets.accepts(*number)) {
        dfa.add_accept(trace, state, Reason::SubsetAccepts, &[])?;
    }
    dfa.states = states.clone();
    trace.defer(
        first,
        Arc::new(Origins { nfa: nfa.clone(), outgoing, first, states, sets: subsets.sets, moves, found_by }),
    );
    Ok(Stage::new(Step::Subsets, first, dfa).with_working(table))
}

/// Finds the NFA's transitions behind a subset or a move.
struct Origins {
    nfa: Arc<Automaton>,
    outgoing: Adjacency,
    /// The item of subset 0. The other subsets follow it.
    first: ItemId,
    states: Vec<Sym>,
    sets: Vec<StateSet>,
    moves: Vec<(u32, Sym, u32)>,
    /// For each subset but the first, the position in `moves` of the first move to it.
    found_by: Vec<u32>,
}

impl Origins {
    fn subset(&self, number: usize) -> ItemId {
        ItemId(self.first.0 + number as u32)
    }

    fn number(&self, state: Sym) -> usize {
        self.states.partition_point(|&earlier| earlier < state)
    }

    fn leaving(&self, number: usize, on: Option<Sym>) -> impl Iterator<Item = ItemId> {
        let edges = self.sets[number].indices().flat_map(|state| &self.outgoing[state]);
        edges
            .map(|&at| self.nfa.transitions[at as usize])
            .filter(move |edge| edge.on == on)
            .map(|edge| edge.id)
    }
}

impl Deferred for Origins {
    fn premises(&self, trace: &Trace, id: ItemId, budget: &mut Budget) -> Result<Vec<ItemId>, Limit> {
        let premises: Vec<ItemId> = match trace.fact(id) {
            Fact::Subset { .. } if id == self.first => {
                [self.nfa.start.id].into_iter().chain(self.leaving(0, None)).collect()
            }
            Fact::Subset { state, .. } => {
                let (from, on, to) = self.moves[self.found_by[self.number(state)] as usize];
                let used = self.leaving(from as usize, Some(on)).chain(self.leaving(to as usize, None));
                [self.subset(from as usize)].into_iter().chain(used).collect()
            }
            Fact::Transition { from, on, to } => {
                let ends = [self.subset(self.number(from)), self.subset(self.number(to))];
                ends.into_iter()
                    .skip(usize::from(from == to))
                    .chain(self.leaving(self.number(from), on))
                    .collect()
            }
            Fact::Accept(state) => {
                let set = &self.sets[self.number(state)];
                let mark = self.nfa.accept.iter().find(|mark| set.contains(mark.state));
                [self.subset(self.number(state))].into_iter().chain(mark.map(|mark| mark.id)).collect()
            }
            _ => vec![self.first],
        };
        budget.spend(20 + 4 * premises.len())?;
        Ok(premises)
    }
}
