//! An accepting run of an automaton, by breadth-first search over (position, state).

use super::Rejection;
use crate::model::{Automaton, Budget, ItemId, Limit, Sym, Trace, Transition};

pub enum Outcome {
    /// The transitions taken, and the item that says the last state accepts.
    Accepted(Vec<Transition>, ItemId),
    /// `None` if the language is empty.
    Rejected(Option<Rejection>),
}

struct Visit {
    state: Sym,
    /// The visit before, and the position of the transition taken.
    from: Option<(u32, u32)>,
}

pub fn run(
    trace: &Trace,
    automaton: &Automaton,
    word: &[Sym],
    budget: &mut Budget,
) -> Result<Outcome, Limit> {
    let (live, outgoing) = (automaton.live_states(trace), automaton.outgoing(trace));
    if !live[automaton.start.state.index()] {
        return Ok(Outcome::Rejected(None));
    }
    let mut accept_item = vec![None; live.len()];
    automaton.accept.iter().for_each(|mark| accept_item[mark.state.index()] = Some(mark.id));
    let mut last_seen_at = vec![usize::MAX; live.len()];
    let (mut visits, mut arriving) = (Vec::new(), vec![Visit { state: automaton.start.state, from: None }]);
    let mut position = 0;
    loop {
        let first = visits.len();
        let mut is_new =
            |state: Sym| std::mem::replace(&mut last_seen_at[state.index()], position) != position;
        visits.extend(arriving.drain(..).filter(|visit| is_new(visit.state)));
        let (mut next, mut expected) = (first, Vec::new());
        while let Some(state) = visits.get(next).map(|visit: &Visit| visit.state) {
            budget.spend(10 + 3 * outgoing[state.index()].len())?;
            for &at in &outgoing[state.index()] {
                let edge = automaton.transitions[at as usize];
                let visit = Visit { state: edge.to, from: Some((next as u32, at)) };
                match edge.on {
                    _ if !live[edge.to.index()] => {}
                    None => visits.extend(is_new(edge.to).then_some(visit)),
                    Some(letter) if word.get(position) == Some(&letter) => arriving.push(visit),
                    Some(letter) => expected.push(letter),
                }
            }
            next += 1;
        }
        let end = visits[first..].iter().find_map(|visit| Some((visit, accept_item[visit.state.index()]?)));
        if let Some((last, mark)) = end.filter(|_| position == word.len()) {
            let back = std::iter::successors(last.from, |from| visits[from.0 as usize].from);
            let mut path: Vec<Transition> = back.map(|from| automaton.transitions[from.1 as usize]).collect();
            path.reverse();
            return Ok(Outcome::Accepted(path, mark));
        }
        if arriving.is_empty() {
            return Ok(Outcome::Rejected(Some(Rejection {
                matched: position,
                next: expected,
                can_end: end.is_some(),
            })));
        }
        position += 1;
    }
}
