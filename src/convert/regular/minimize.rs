//! The minimal partial DFA, by Hopcroft's refinement in Valmari's form: O(m log n) for m transitions.

use super::partition::Partition;
use super::separate::separating_words;
use crate::model::graph::Lists;
use crate::model::{
    Automaton, Fact, Heading, ItemId, Limit, Namer, Reason, Role, Stage, Step, Sym, Trace, Transition,
};

/// Splits blocks of states until states in one block have the same letters, and those lead to the same blocks.
fn refine(states: &mut Partition, edges: &[Transition]) {
    let letters: Vec<u32> = edges.iter().map(|edge| edge.on.map_or(0, Sym::index) as u32).collect();
    let mut splitters = Partition::new(&letters);
    let targets: Vec<_> = edges.iter().zip(0..).map(|(edge, at)| (edge.to.index() as u32, at)).collect();
    let incoming = Lists::new(states.block_of.len(), &targets);
    let (mut next_block, mut next_splitter) = (1, 0);
    while next_splitter < splitters.len() {
        splitters
            .block(next_splitter)
            .iter()
            .for_each(|&edge| states.mark(edges[edge as usize].from.index() as u32));
        states.split();
        next_splitter += 1;
        while next_block < states.len() {
            states
                .block(next_block)
                .iter()
                .flat_map(|&state| &incoming[state as usize])
                .for_each(|&edge| splitters.mark(edge));
            splitters.split();
            next_block += 1;
        }
    }
}

pub fn minimize(trace: &mut Trace, dfa: &Automaton) -> Result<Stage, Limit> {
    let first = trace.next_id();
    let (reachable, live) = (dfa.reachable_states(trace), dfa.live_states(trace));
    let useful = |state: Sym| reachable[state.index()] && live[state.index()];
    let mut removed = Vec::new();
    for &state in dfa.states.iter().filter(|&&state| !useful(state) && state != dfa.start.state) {
        let reason = if reachable[state.index()] { Reason::DeadState } else { Reason::UnreachableState };
        removed.push(trace.add(Fact::State(state), reason, &[])?);
    }
    let mut trimmed = dfa.clone();
    trimmed.transitions.retain(|edge| useful(edge.from) && useful(edge.to));
    let (edges, outgoing) = (&trimmed.transitions, trimmed.index_by(trace, |edge| edge.from));
    let mut accept_item: Vec<Option<ItemId>> = vec![None; live.len()];
    dfa.accept.iter().for_each(|mark| accept_item[mark.state.index()] = Some(mark.id));
    let key = |state: Sym| match useful(state) {
        true => 1 + u32::from(accept_item[state.index()].is_some()),
        false => 3 * u32::from(state == dfa.start.state),
    };
    let mut blocks = Partition::new(&trace.symbols.all(Role::State).map(key).collect::<Vec<_>>());
    trace.budget.spend(30 * edges.len())?;
    refine(&mut blocks, edges);

    // Classes are numbered breadth first, each by the first of its members that is met.
    let mut class_of_block = vec![None; blocks.len()];
    let mut leaders = vec![dfa.start.state];
    class_of_block[blocks.block_of[dfa.start.state.index()] as usize] = Some(0);
    let mut moves = Vec::new();
    let mut from = 0;
    while let Some(leader) = leaders.get(from) {
        for edge in outgoing[leader.index()].iter().map(|&at| edges[at as usize]) {
            let to = *class_of_block[blocks.block_of[edge.to.index()] as usize].get_or_insert_with(|| {
                leaders.push(edge.to);
                leaders.len() - 1
            });
            moves.push((from, edge, to));
        }
        from += 1;
    }

    let states = Namer::avoiding_all(trace, Role::State).series(trace, "m", leaders.len());
    let (mut classes, mut members, mut premises) = (Vec::new(), Vec::new(), Vec::new());
    for (&state, leader) in states.iter().zip(&leaders) {
        members.clear();
        premises.clear();
        members.extend(
            blocks
                .block(blocks.block_of[leader.index()] as usize)
                .iter()
                .map(|&at| Sym::new(Role::State, at as usize)),
        );
        members.sort_unstable();
        for member in &members {
            premises.extend(accept_item[member.index()]);
            premises.extend(outgoing[member.index()].iter().map(|&at| edges[at as usize].id));
        }
        let reason = if members.len() > 1 { Reason::Equivalent } else { Reason::Alone };
        let fact = Fact::Class { state, members: trace.store(&members)? };
        classes.push(trace.add(fact, reason, &premises)?);
    }
    let mut minimal =
        Automaton::new(trace, states[0], Reason::StartCarriesOver, &[classes[0], dfa.start.id])?;
    for (from, edge, to) in moves {
        minimal.connect(
            trace,
            (states[from], edge.on, states[to]),
            Reason::ClassMove,
            &[edge.id, classes[from], classes[to]],
        )?;
    }
    for (class, leader) in leaders.iter().enumerate() {
        if let Some(mark) = accept_item[leader.index()] {
            minimal.add_accept(trace, states[class], Reason::ClassAccepts, &[mark, classes[class]])?;
        }
    }
    minimal.states = states;
    let separated = separating_words(trace, &minimal, &classes)?;
    let stage = Stage { removed, ..Stage::new(Step::Minimize, first, minimal) };
    Ok(stage.with(Heading::Classes, classes).with(Heading::Separated, separated))
}
