//! Derivations in grammars of types 0 and 1, by trying every rule everywhere, shortest strings first.
//!
//! If no rule shortens a string, the search is complete up to any length. Otherwise it is complete only
//! when it runs out of strings, and it may end at the work limit instead.

use super::derivation::{Derivation, Replacement};
use super::{Extent, Lister, Word};
use crate::model::shape::Shape;
use crate::model::{Budget, Grammar, Limit, Rule, Sym, Trace};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

struct Found {
    string: Rc<[Sym]>,
    /// The position in [`Search::found`] of the string before, and what was done to it.
    from: Option<(u32, Replacement)>,
}

pub struct Search<'t> {
    trace: &'t Trace,
    by_first_symbol: FxHashMap<Sym, Vec<Rule>>,
    never_shortens: bool,
    /// No rule has a terminal on its left, so a terminal stays where it is.
    terminals_stay: bool,
    found: Vec<Found>,
    seen: FxHashSet<Rc<[Sym]>>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    words: Vec<Word>,
    length: usize,
}

impl<'t> Search<'t> {
    pub fn new(trace: &'t Trace, grammar: &Grammar) -> Search<'t> {
        let mut by_first_symbol: FxHashMap<Sym, Vec<Rule>> = FxHashMap::default();
        grammar
            .rules
            .iter()
            .for_each(|rule| by_first_symbol.entry(rule.head(trace)).or_default().push(*rule));
        Search {
            trace,
            by_first_symbol,
            never_shortens: Shape::NonContracting.holds(trace, grammar),
            terminals_stay: grammar
                .rules
                .iter()
                .flat_map(|rule| trace.string(rule.lhs))
                .all(|symbol| !symbol.is_terminal()),
            found: vec![Found { string: Rc::new([grammar.start]), from: None }],
            seen: FxHashSet::default(),
            queue: BinaryHeap::from([Reverse((0, 0))]),
            words: Vec::new(),
            length: 0,
        }
    }

    /// The next string to work on, unless it is known that none leads to a word of at most `length`.
    fn next(&mut self, length: usize) -> Option<u32> {
        let Reverse((shortest, _)) = *self.queue.peek()?;
        if self.never_shortens && shortest > length as u64 {
            None
        } else {
            self.queue.pop().map(|entry| entry.0.1)
        }
    }

    fn expand(
        &mut self,
        number: u32,
        is_hopeful: &dyn Fn(&[Sym]) -> bool,
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let string = self.found[number as usize].string.clone();
        for (at, symbol) in string.iter().enumerate() {
            budget.spend(4)?;
            for rule in self.by_first_symbol.get(symbol).into_iter().flatten() {
                budget.spend(2 + rule.lhs.len())?;
                let Some(after) = string[at..].strip_prefix(self.trace.string(rule.lhs)) else { continue };
                budget.spend(100 + 4 * (string.len() + rule.rhs.len()))?;
                let next: Rc<[Sym]> = [&string[..at], rule.body(self.trace), after].concat().into();
                if is_hopeful(&next) && self.seen.insert(next.clone()) {
                    self.queue.push(Reverse((next.len() as u64, self.found.len() as u32)));
                    self.found
                        .push(Found { string: next, from: Some((number, Replacement { at, rule: *rule })) });
                }
            }
        }
        Ok(())
    }

    /// `None` if there surely is no derivation.
    pub fn derive(mut self, word: &[Sym], budget: &mut Budget) -> Result<Option<Derivation>, Limit> {
        let terminals_stay = self.terminals_stay;
        let is_hopeful = |string: &[Sym]| {
            let fits = |(symbol, wanted): (&Sym, &Sym)| symbol == wanted;
            !terminals_stay
                || string.iter().filter(|symbol| symbol.is_terminal()).count() <= word.len()
                    && string.iter().take_while(|symbol| symbol.is_terminal()).zip(word).all(fits)
        };
        while let Some(number) = self.next(word.len()) {
            if *self.found[number as usize].string == *word {
                let back = std::iter::successors(self.found[number as usize].from, |from| {
                    self.found[from.0 as usize].from
                });
                let mut steps: Vec<Replacement> = back.map(|from| from.1).collect();
                steps.reverse();
                return Ok(Some(Derivation { start: self.found[0].string[0], steps }));
            }
            self.expand(number, &is_hopeful, budget)?;
        }
        Ok(None)
    }
}

impl Lister for Search<'_> {
    fn extent(&self) -> Extent {
        match self.queue.is_empty() {
            true if self.found.iter().any(|found| found.string.iter().all(|symbol| symbol.is_terminal())) => {
                Extent::Finite
            }
            true => Extent::Empty,
            false => Extent::Unknown,
        }
    }

    fn next_length(&mut self, most: usize, budget: &mut Budget) -> Result<Option<Vec<Word>>, Limit> {
        while let Some(number) = self.next(self.length) {
            let string = &self.found[number as usize].string;
            if string.iter().all(|symbol| symbol.is_terminal()) {
                self.words.push(string.to_vec());
            }
            self.expand(number, &|_| true, budget)?;
        }
        if self.queue.is_empty() && self.words.is_empty() {
            return Ok(None);
        }
        let mut words = self.met();
        self.words = words.split_off(words.partition_point(|word| word.len() == self.length));
        self.length += 1;
        budget.spend(20 * self.words.len())?;
        words.truncate(most);
        Ok(Some(words))
    }

    fn met(&self) -> Vec<Word> {
        let ranks = self.trace.symbols.ranks();
        let key = |word: &Word| -> Rc<[u32]> {
            [word.len() as u32].into_iter().chain(word.iter().map(|letter| ranks[letter.index()])).collect()
        };
        let mut keys: Vec<_> = self.words.iter().map(key).collect();
        keys.sort_unstable();
        let alphabet = self.trace.symbols.alphabet();
        keys.iter().map(|key| key[1..].iter().map(|&rank| alphabet[rank as usize]).collect()).collect()
    }
}
