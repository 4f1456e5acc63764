//! Longer words of a context-free grammar, by random derivations with a fixed seed.
//!
//! Comparing all words stops at a short length. Trying these on the other language finds many differences beyond it.

use super::Word;
use crate::model::{Grammar, Trace, fixpoint};

const ATTEMPTS: usize = 800;
const DEEPEST_CHOICE: usize = 20;
/// A derivation of more steps is given up.
const MOST_STEPS: usize = 400;

/// Distinct words, shortest first.
pub fn samples(trace: &Trace, grammar: &Grammar) -> Vec<Word> {
    let grammar = fixpoint::productive(trace, grammar);
    let by_head = grammar.by_head(trace);
    // Taking only these rules always ends.
    let mut ending = vec![None; by_head.keys()];
    fixpoint::generating(trace, &grammar).found.iter().for_each(|&(head, rule)| ending[head.index()] = rule);
    let mut seed = 1_u64;
    let mut random = |below: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % below
    };
    let mut derive = |depth: usize| {
        let (mut word, mut pending) = (Word::new(), vec![(grammar.start, depth)]);
        for _ in 0..MOST_STEPS {
            let Some((symbol, depth)) = pending.pop() else { return Some(word) };
            if symbol.is_terminal() {
                word.push(symbol);
                continue;
            }
            let mut rule = ending[symbol.index()]?;
            // A second draw favours the rules that go on.
            for _ in 0..depth.min(2) {
                let choices = &by_head[symbol.index()];
                rule = grammar.rules[choices[random(choices.len())] as usize];
                if grammar.nonterminals_in(trace, &rule).next().is_some() {
                    break;
                }
            }
            pending.extend(rule.body(trace).iter().rev().map(|&symbol| (symbol, depth.saturating_sub(1))));
            (pending.len() <= MOST_STEPS).then_some(())?;
        }
        None
    };
    let found = (0..ATTEMPTS).filter_map(|attempt| derive(attempt % DEEPEST_CHOICE));
    let mut words: Vec<_> = found.map(|word| (word.len(), word)).collect();
    words.sort_unstable();
    words.dedup();
    words.into_iter().map(|sample| sample.1).collect()
}
