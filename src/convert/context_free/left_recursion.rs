//! Removes left recursion by Paull's method, within each group of nonterminals that can begin with each other.
//!
//! The grammar must have no useless symbols, no cycle of unit rules, and no ε-rule but the start symbol's.
//! Substitution can be exponential, so the caller sets a ceiling and has a fallback.

use super::expand::expand;
use crate::model::shape::leading_graph;
use crate::model::{
    Grammar, GrammarBuilder, ItemId, Limit, Namer, Reason, Role, Rule, Stage, Step, Trace, new_rule,
};

pub fn remove_left_recursion(
    trace: &mut Trace,
    grammar: &Grammar,
    most_rules: usize,
) -> Result<Stage, Limit> {
    let mut builder = GrammarBuilder::new(trace);
    let (group, by_head) = (leading_graph(trace, grammar, &|_| 1).components(), grammar.by_head(trace));
    let mut namer = Namer::avoiding_all(trace, Role::Nonterminal);
    let mut finished: Vec<Option<Vec<Rule>>> = vec![None; by_head.keys()];
    let (mut interim, mut made): (Vec<ItemId>, usize) = (Vec::new(), 0);
    for head in grammar.nonterminals(trace) {
        let mut pending: Vec<Rule> =
            by_head[head.index()].iter().rev().map(|&at| grammar.rules[at as usize]).collect();
        let (mut bases, mut recursive) = (Vec::new(), Vec::new());
        while let Some(rule) = pending.pop() {
            let lead =
                rule.leading_nonterminal(trace).filter(|lead| group[lead.index()] == group[head.index()]);
            if let Some(earlier) = lead.and_then(|lead| finished[lead.index()].as_ref()) {
                builder.retire(trace, rule, &mut interim)?;
                made += earlier.len();
                if made > most_rules {
                    return Err(Limit::Rules);
                }
                for inner in earlier.iter().rev() {
                    let (body, reason) = expand(trace, &rule, inner);
                    pending.push(new_rule(trace, head, &body, reason, &[rule.id, inner.id])?);
                }
            } else if lead == Some(head) {
                recursive.push(rule);
            } else {
                bases.push(rule);
            }
        }
        let mut rules = Vec::new();
        // Old rules first, so that one that is made again still counts as kept.
        bases.sort_by_key(|base| base.id);
        for base in bases {
            if builder.keep(trace, base)? {
                rules.push(base);
            } else {
                interim.push(base.id);
            }
        }
        if let Some(cause) = recursive.first().map(|rule| rule.id) {
            let primed = namer.primed(trace, head);
            for base in rules.clone() {
                let body = [base.body(trace), &[primed]].concat();
                rules.push(builder.add(
                    trace,
                    head,
                    &body,
                    Reason::RecursionBase(primed),
                    &[base.id, cause],
                )?);
            }
            for rule in recursive {
                builder.retire(trace, rule, &mut interim)?;
                let body = [&rule.body(trace)[1..], &[primed]].concat();
                builder.add(
                    trace,
                    primed,
                    &body[..body.len() - 1],
                    Reason::RecursionEnd(head),
                    &[rule.id],
                )?;
                builder.add(trace, primed, &body, Reason::RecursionStep(head), &[rule.id])?;
            }
        }
        finished[head.index()] = Some(rules);
    }
    Ok(builder.finish(trace, Step::RemoveLeftRecursion, grammar.start).with_working(interim))
}
