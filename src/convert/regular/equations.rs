//! Right-linear grammar to regex: one equation for each nonterminal, solved by substitution and Arden's rule.
//!
//! The unknown whose removal adds the least text goes first (Delgado and Morais, 2004). The result can still
//! be exponential, so the limit on regex length stops it.

use super::simplify::{concat, join, operands, star, union, word};
use crate::model::regex::Op;
use crate::model::{
    Fact, Form, Grammar, ItemId, Limit, Reason, Regex, RegexId, Role, Stage, Step, Sym, Trace,
};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

/// A coefficient, and the unknown that follows it if there is one.
type Term = (RegexId, Option<Sym>);

#[derive(Clone, Default)]
struct Equation {
    item: Option<ItemId>,
    terms: Vec<Term>,
    /// The unknowns whose equations have, or had, a term with this one.
    users: Vec<Sym>,
}

struct System<'t> {
    trace: &'t mut Trace,
    equations: Vec<Equation>,
    steps: Vec<ItemId>,
}

pub fn to_regex(trace: &mut Trace, grammar: &Grammar) -> Result<Stage, Limit> {
    let first = trace.next_id();
    let (unknowns, by_head) = (grammar.nonterminals(trace), grammar.by_head(trace));
    let equations = vec![Equation::default(); trace.symbols.count(Role::Nonterminal)];
    let mut system = System { trace, equations, steps: Vec::new() };
    for &unknown in &unknowns {
        let mut premises = Vec::new();
        for rule in by_head[unknown.index()].iter().map(|&at| grammar.rules[at as usize]) {
            let (letters, tail) = rule.word_and_tail(system.trace);
            let letters = letters.to_vec();
            let coefficient = word(system.trace, &letters)?;
            system.add_term(unknown, (coefficient, tail), usize::MAX)?;
            premises.push(rule.id);
        }
        system.record(unknown, Reason::EquationOfRules, &premises)?;
    }
    let written = std::mem::take(&mut system.steps);

    // Ties go to the nonterminal that was written last, as in most worked examples.
    let mut queue = BinaryHeap::new();
    for &unknown in &unknowns[1..] {
        queue.push((Reverse(system.cost(unknown)?), unknown));
    }
    let mut solved = vec![false; system.equations.len()];
    solved[grammar.start.index()] = true;
    while let Some((Reverse(cost), unknown)) = queue.pop() {
        if solved[unknown.index()] || cost != system.cost(unknown)? {
            continue;
        }
        solved[unknown.index()] = true;
        for neighbour in system.eliminate(unknown)?.into_iter().filter(|neighbour| !solved[neighbour.index()])
        {
            queue.push((Reverse(system.cost(neighbour)?), neighbour));
        }
    }
    system.arden(grammar.start)?;

    let System { trace, equations, steps } = system;
    let last = &equations[grammar.start.index()];
    let root = last.terms.first().map_or_else(|| trace.regexes.make(Op::Nothing, &[]), |term| Ok(term.0))?;
    let id = trace.add(Fact::Regex(root), Reason::Solution, last.item.as_slice())?;
    let stage =
        Stage::new(Step::Equations, first, Form::Regex(Arc::new(Regex { id, root, parts: Vec::new() })));
    Ok(stage.with_working(written).with_working(steps))
}

impl System<'_> {
    fn position(&mut self, owner: Sym, unknown: Option<Sym>) -> Result<Option<usize>, Limit> {
        let terms = &self.equations[owner.index()].terms;
        self.trace.budget.spend(4 + terms.len())?;
        Ok(terms.iter().position(|term| term.1 == unknown))
    }

    /// The term goes to `place`, or into the term that has its unknown, so that choices keep the order written.
    fn add_term(&mut self, owner: Sym, (coefficient, unknown): Term, place: usize) -> Result<(), Limit> {
        if let Some(at) = self.position(owner, unknown)? {
            let known = &mut self.equations[owner.index()].terms[at].0;
            *known =
                union(self.trace, &if at < place { [*known, coefficient] } else { [coefficient, *known] })?;
        } else {
            let terms = &mut self.equations[owner.index()].terms;
            terms.insert(place.min(terms.len()), (coefficient, unknown));
            unknown.iter().for_each(|unknown| self.equations[unknown.index()].users.push(owner));
        }
        Ok(())
    }

    /// Removes the term with `unknown` from the equation of `owner`, and returns its place and coefficient.
    fn take_term(&mut self, owner: Sym, unknown: Sym) -> Result<Option<(usize, RegexId)>, Limit> {
        Ok(self
            .position(owner, Some(unknown))?
            .map(|at| (at, self.equations[owner.index()].terms.remove(at).0)))
    }

    fn record(&mut self, unknown: Sym, reason: Reason, premises: &[ItemId]) -> Result<(), Limit> {
        let (trace, equation) = (&mut *self.trace, &mut self.equations[unknown.index()]);
        let mut terms = Vec::new();
        for &(coefficient, next) in &equation.terms {
            let mut factors = operands(trace, coefficient, Op::Concat).to_vec();
            if let Some(next) = next {
                factors.push(word(trace, &[next])?);
            }
            terms.push(join(trace, Op::Concat, &factors)?);
        }
        let right = join(trace, Op::Union, &terms)?;
        self.steps.push(*equation.item.insert(trace.add(
            Fact::Equation { unknown, right },
            reason,
            premises,
        )?));
        Ok(())
    }

    /// By how much the system grows if `unknown` goes, and how long its own terms are.
    fn cost(&mut self, unknown: Sym) -> Result<(u64, u64), Limit> {
        let (mut uses, mut use_length) = (0, 0);
        for user in self.equations[unknown.index()].users.clone().into_iter().filter(|&user| user != unknown)
        {
            if let Some(at) = self.position(user, Some(unknown))? {
                uses += 1;
                use_length += self.trace.regexes[self.equations[user.index()].terms[at].0].length as u64;
            }
        }
        let (mut exits, mut exit_length, mut loop_length) = (0, 0, 0);
        for &(coefficient, next) in &self.equations[unknown.index()].terms {
            let length = self.trace.regexes[coefficient].length as u64;
            if next == Some(unknown) {
                loop_length = length + 1;
            } else {
                (exits, exit_length) = (exits + 1, exit_length + length);
            }
        }
        self.trace.budget.spend(20 + exits as usize)?;
        let before = use_length + exit_length + loop_length;
        let after = use_length * exits + exit_length * uses + loop_length * uses * exits;
        Ok((after.saturating_sub(before), before))
    }

    fn arden(&mut self, unknown: Sym) -> Result<(), Limit> {
        let Some((_, coefficient)) = self.take_term(unknown, unknown)? else { return Ok(()) };
        let (repeated, equation) = (star(self.trace, coefficient)?, &mut self.equations[unknown.index()]);
        for term in &mut equation.terms {
            term.0 = concat(self.trace, &[repeated, term.0])?;
        }
        let premise = equation.item;
        self.record(unknown, Reason::Arden, premise.as_slice())
    }

    /// Returns the unknowns whose cost has changed.
    fn eliminate(&mut self, unknown: Sym) -> Result<Vec<Sym>, Limit> {
        self.arden(unknown)?;
        let Equation { item, terms, users } = std::mem::take(&mut self.equations[unknown.index()]);
        let mut changed: Vec<Sym> = terms.iter().filter_map(|term| term.1).collect();
        for user in users {
            let Some((place, before)) = self.take_term(user, unknown)? else { continue };
            for &(coefficient, next) in terms.iter().rev() {
                let product = concat(self.trace, &[before, coefficient])?;
                self.add_term(user, (product, next), place)?;
            }
            let premises: Vec<ItemId> = self.equations[user.index()].item.into_iter().chain(item).collect();
            self.record(user, Reason::Substitute(unknown), &premises)?;
            changed.push(user);
        }
        Ok(changed)
    }
}
