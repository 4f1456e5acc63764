//! Regex to NFA by Thompson's construction: at most two states for each subexpression.

use crate::model::graph::Adjacency;
use crate::model::regex::Op;
use crate::model::{Automaton, ItemId, Limit, Namer, Reason, Regex, Role, Stage, Step, Sym, Trace};

struct Edge {
    from: u32,
    on: Option<Sym>,
    to: u32,
    reason: Reason,
    part: ItemId,
}

pub fn to_nfa(trace: &mut Trace, regex: &Regex) -> Result<Stage, Limit> {
    let (mut count, mut edges) = (0, Vec::new());
    let (entry, exit) = regex.fold(|part, operands: Vec<(u32, u32)>| {
        let mut connect = |from, on, to, reason| edges.push(Edge { from, on, to, reason, part: part.id });
        if part.op == Op::Concat {
            operands.windows(2).for_each(|pair| connect(pair[0].1, None, pair[1].0, Reason::PieceJoin));
            return Ok((operands[0].0, operands[operands.len() - 1].1));
        }
        let (entry, exit) = (count, count + 1);
        count += 2;
        for (inner_entry, inner_exit) in operands {
            connect(entry, None, inner_entry, Reason::PieceEnter);
            if matches!(part.op, Op::Star | Op::Plus) {
                connect(inner_exit, None, inner_entry, Reason::PieceRepeat);
            }
            connect(inner_exit, None, exit, Reason::PieceLeave);
        }
        match part.op {
            Op::Symbol(letter) => connect(entry, Some(letter), exit, Reason::RegexSymbol),
            Op::Epsilon => connect(entry, None, exit, Reason::RegexEpsilon),
            Op::Star | Op::Optional => connect(entry, None, exit, Reason::RegexSkip),
            _ => {}
        }
        Ok((entry, exit))
    })?;
    Limit::States.check(count as usize)?;

    // States are numbered breadth first, so that the numbers rise from left to right in a diagram.
    let outgoing = Adjacency::new(
        count as usize,
        &edges.iter().zip(0..).map(|(edge, at)| (edge.from, at)).collect::<Vec<_>>(),
    );
    let mut namer = Namer::new(trace, Role::State);
    let (mut names, mut order) = (vec![None; count as usize], Vec::new());
    let mut name = |trace: &mut Trace, order: &mut Vec<u32>, state: u32| {
        *names[state as usize].get_or_insert_with(|| {
            order.push(state);
            namer.numbered(trace, "q", 0)
        })
    };
    let first = trace.next_id();
    let start = name(trace, &mut order, entry);
    let mut nfa = Automaton::new(trace, start, Reason::WholeRegex, &[regex.id])?;
    // What follows ∅ cannot be reached from the entry.
    for root in [entry].into_iter().chain(0..count) {
        name(trace, &mut order, root);
        while let Some(&state) = order.get(nfa.states.len()) {
            let from = nfa.add_state(name(trace, &mut order, state))?;
            for edge in outgoing[state as usize].iter().map(|&at| &edges[at as usize]) {
                let to = name(trace, &mut order, edge.to);
                nfa.connect(trace, (from, edge.on, to), edge.reason, &[edge.part])?;
            }
        }
    }
    let accepting = name(trace, &mut order, exit);
    nfa.add_accept(trace, accepting, Reason::WholeRegex, &[regex.id])?;
    Ok(Stage::new(Step::Thompson, first, nfa))
}
