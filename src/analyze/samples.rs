//! Longer words of a context-free grammar: one that uses each rule, and random ones from a fixed seed.
//!
//! Comparing all words stops at a short length. Trying these on the other language finds many differences beyond it.

use super::Word;
use crate::model::graph::Adjacency;
use crate::model::{Grammar, Rule, Sym, Trace, fixpoint};

/// These keep the sample within a keystroke's work.
const MOST_COVERED_RULES: usize = 400;
const RANDOM_ATTEMPTS: usize = 800;
const DEEPEST_CHOICE: usize = 20;
/// A derivation of more steps is given up. A random one that long is rarely going to end.
const MOST_RANDOM_STEPS: usize = 400;
const MOST_COVERING_STEPS: usize = 4000;

struct Sampler<'a> {
    trace: &'a Trace,
    grammar: &'a Grammar,
    by_head: Adjacency,
    /// A rule for each nonterminal. Taking only these always ends.
    ending: Vec<Option<Rule>>,
    seed: u64,
}

impl Sampler<'_> {
    /// Knuth's linear congruential generator, whose high bits are the good ones.
    fn random(&mut self, below: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.seed >> 33) as usize % below
    }

    /// A word from `form`, with random rules down to `depth`.
    fn derive(&mut self, form: &[Sym], depth: usize, most_steps: usize) -> Option<Word> {
        let (mut word, mut pending) =
            (Word::new(), Vec::from_iter(form.iter().rev().map(|&symbol| (symbol, depth))));
        for _ in 0..most_steps {
            let Some((symbol, depth)) = pending.pop() else { return Some(word) };
            if symbol.is_terminal() {
                word.push(symbol);
                continue;
            }
            let mut rule = self.ending[symbol.index()]?;
            // A second draw favours the rules that go on.
            for _ in 0..depth.min(2) {
                let choice = self.random(self.by_head[symbol.index()].len());
                rule = self.grammar.rules[self.by_head[symbol.index()][choice] as usize];
                if self.grammar.nonterminals_in(self.trace, &rule).next().is_some() {
                    break;
                }
            }
            (pending.len() + rule.rhs.len() <= most_steps).then_some(())?;
            pending.extend(rule.body(self.trace).iter().rev().map(|&next| (next, depth.saturating_sub(1))));
        }
        None
    }

    /// A word whose derivation uses `rule`. `reached_by` has the rule that first brings in each nonterminal.
    fn cover(&mut self, mut rule: Rule, reached_by: &[Option<Rule>]) -> Option<Word> {
        let mut form = rule.body(self.trace).to_vec();
        let mut work = 0;
        while rule.head(self.trace) != self.grammar.start {
            let (head, outer) = (rule.head(self.trace), reached_by[rule.head(self.trace).index()]?);
            let around = outer.body(self.trace);
            work += around.len();
            let at =
                around.iter().position(|&symbol| symbol == head).filter(|_| work <= MOST_COVERING_STEPS)?;
            (form, rule) = ([&around[..at], &form, &around[at + 1..]].concat(), outer);
        }
        self.derive(&form, 0, MOST_COVERING_STEPS)
    }
}

/// Distinct words, shortest first.
pub fn samples(trace: &Trace, grammar: &Grammar) -> Vec<Word> {
    let grammar = &fixpoint::productive(trace, grammar);
    let (by_head, ending) = (grammar.by_head(trace), fixpoint::generating(trace, grammar).rules());
    let mut sampler = Sampler { trace, grammar, by_head, ending, seed: 1 };
    let reached_by = fixpoint::reachable(trace, grammar).rules();
    let covered = grammar.rules.iter().take(MOST_COVERED_RULES);
    let mut words: Vec<Word> = covered.filter_map(|&rule| sampler.cover(rule, &reached_by)).collect();
    for attempt in 0..RANDOM_ATTEMPTS {
        words.extend(sampler.derive(&[grammar.start], attempt % DEEPEST_CHOICE, MOST_RANDOM_STEPS));
    }
    words.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    words.dedup();
    words
}
