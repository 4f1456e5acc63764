//! Finite automata, with ε-moves. A deterministic one may be partial.

use super::graph::Adjacency;
use super::{Fact, ItemId, Limit, Reason, Role, Sym, Trace};

#[derive(Clone, Copy)]
pub struct Transition {
    pub id: ItemId,
    pub from: Sym,
    pub on: Option<Sym>,
    pub to: Sym,
}

/// A start or accepting state, with the item that says so.
#[derive(Clone, Copy)]
pub struct Marked {
    pub id: ItemId,
    pub state: Sym,
}

#[derive(Clone)]
pub struct Automaton {
    pub states: Vec<Sym>,
    pub start: Marked,
    pub accept: Vec<Marked>,
    pub transitions: Vec<Transition>,
}

impl Automaton {
    /// An automaton with no states listed yet.
    pub fn new(
        trace: &mut Trace,
        start: Sym,
        reason: Reason,
        premises: &[ItemId],
    ) -> Result<Automaton, Limit> {
        let start = Marked { id: trace.add(Fact::Start(start), reason, premises)?, state: start };
        Ok(Automaton { states: Vec::new(), start, accept: Vec::new(), transitions: Vec::new() })
    }

    pub fn add_state(&mut self, state: Sym) -> Result<Sym, Limit> {
        self.states.push(state);
        Limit::States.check(self.states.len())?;
        Ok(state)
    }

    pub fn add_accept(
        &mut self,
        trace: &mut Trace,
        state: Sym,
        reason: Reason,
        premises: &[ItemId],
    ) -> Result<(), Limit> {
        self.accept.push(Marked { id: trace.add(Fact::Accept(state), reason, premises)?, state });
        Ok(())
    }

    #[inline]
    pub fn connect(
        &mut self,
        trace: &mut Trace,
        (from, on, to): (Sym, Option<Sym>, Sym),
        reason: Reason,
        premises: &[ItemId],
    ) -> Result<(), Limit> {
        let id = trace.add(Fact::Transition { from, on, to }, reason, premises)?;
        self.transitions.push(Transition { id, from, on, to });
        Limit::Transitions.check(self.transitions.len())
    }

    fn adjacency(
        &self,
        trace: &Trace,
        pair: impl Fn(&Transition, usize) -> (Sym, usize) + Copy,
    ) -> Adjacency {
        let pairs = self.transitions.iter().enumerate().map(move |(at, edge)| pair(edge, at));
        Adjacency::from_pairs(
            trace.symbols.count(Role::State),
            pairs.map(|(state, value)| (state.index() as u32, value as u32)),
        )
    }

    /// Positions in `transitions`, by the index of the state that they leave.
    pub fn outgoing(&self, trace: &Trace) -> Adjacency {
        self.adjacency(trace, |edge, at| (edge.from, at))
    }

    /// Positions in `transitions`, by the index of the state that they enter.
    pub fn incoming(&self, trace: &Trace) -> Adjacency {
        self.adjacency(trace, |edge, at| (edge.to, at))
    }

    /// For each state index, whether some path leads from it to an accepting state.
    pub fn live_states(&self, trace: &Trace) -> Vec<bool> {
        let accepting = self.accept.iter().map(|mark| mark.state.index() as u32).collect();
        self.adjacency(trace, |edge, _| (edge.to, edge.from.index())).reach(accepting)
    }

    /// For each state index, whether some path leads to it from the start.
    pub fn reachable_states(&self, trace: &Trace) -> Vec<bool> {
        self.adjacency(trace, |edge, _| (edge.from, edge.to.index()))
            .reach(vec![self.start.state.index() as u32])
    }
}
