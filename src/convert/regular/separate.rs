//! A shortest word that tells apart each two states of a small minimal DFA.

use crate::model::{Automaton, Fact, ItemId, Limit, Reason, Sym, Trace};

/// Above this many states, nobody reads the list of pairs.
pub const MOST_STATES: usize = 24;

/// `classes` has the item that defines each state.
pub fn separating_words(
    trace: &mut Trace,
    dfa: &Automaton,
    classes: &[ItemId],
) -> Result<Vec<ItemId>, Limit> {
    let (count, alphabet, ranks) = (dfa.states.len(), trace.symbols.alphabet(), trace.symbols.ranks());
    if count > MOST_STATES {
        return Ok(Vec::new());
    }
    // Number `count` is the missing trap state.
    let number = |state: Sym| dfa.states.partition_point(|&earlier| earlier < state);
    let mut next = vec![vec![count; alphabet.len()]; count + 1];
    for edge in &dfa.transitions {
        edge.on.iter().for_each(|on| next[number(edge.from)][ranks[on.index()] as usize] = number(edge.to));
    }
    let mut accepts = vec![false; count + 1];
    dfa.accept.iter().for_each(|mark| accepts[number(mark.state)] = true);

    // `words[p][q]` leads to acceptance from `p` and not from `q`. Pass `length` finds those of that length.
    let pairs = || (0..=count).flat_map(|p| (0..=count).map(move |q| (p, q)));
    let mut words: Vec<Vec<Option<Vec<Sym>>>> = vec![vec![None; count + 1]; count + 1];
    pairs().filter(|&(p, q)| accepts[p] && !accepts[q]).for_each(|(p, q)| words[p][q] = Some(Vec::new()));
    for length in 1..=count {
        trace.budget.spend(count * count * alphabet.len())?;
        for (p, q) in pairs() {
            if words[p][q].is_none() {
                words[p][q] = alphabet.iter().enumerate().find_map(|(rank, &letter)| {
                    let rest =
                        words[next[p][rank]][next[q][rank]].as_ref().filter(|rest| rest.len() < length)?;
                    Some([&[letter], &rest[..]].concat())
                });
            }
        }
    }
    let mut items = Vec::new();
    for (p, q) in pairs().filter(|&(p, q)| p < q && q < count) {
        let length = |p: usize, q: usize| words[p][q].as_ref().map_or(usize::MAX, Vec::len);
        let (yes, no) = if length(p, q) <= length(q, p) { (p, q) } else { (q, p) };
        let word = trace.store(words[yes][no].as_ref().expect("states of a minimal DFA differ"))?;
        let fact = Fact::Separated { accepts: dfa.states[yes], rejects: dfa.states[no], word };
        items.push(trace.add(fact, Reason::Separated, &[classes[yes], classes[no]])?);
    }
    Ok(items)
}
