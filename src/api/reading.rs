//! What the parser decided, and warnings that need the meaning of the source.

use super::Source;
use crate::Diagnostic;
use crate::convert::Pipeline;
use crate::model::shape::Shape;
use crate::model::{Form, Role, Sym, fixpoint};
use crate::render::rich::{Face, Rich, Typesetter};
use crate::wording::counted;
use serde::Serialize;

/// More symbols than this are only counted.
const MOST_LISTED: usize = 24;
const MOST_WARNINGS: usize = 20;

/// The "read as" line.
#[derive(Serialize)]
pub struct Reading(pub Rich);

impl Reading {
    pub fn of(source: &Source) -> Option<Reading> {
        let language = source.language().ok()?;
        let trace = &language.pipeline.trace;
        let setter = Typesetter::new(trace);
        let listed = |noun: &str, symbols: &[Sym]| match symbols.len() {
            0 => Rich::prose(&format!("no {noun}s")),
            1..=MOST_LISTED => Rich::prose(&format!("{noun}{} ", if symbols.len() > 1 { "s" } else { "" }))
                .then(setter.list(&mut symbols.iter().copied())),
            count => Rich::prose(&counted(count, noun)),
        };
        let start = |symbol| Rich::prose("start ").then(setter.symbol(symbol));
        let mut parts = match language.source() {
            Form::Prefix(grammar) => vec![
                Rich::prose(&counted(grammar.base.len(), "base string")),
                Rich::prose(&counted(grammar.rules.len(), "rule")),
            ],
            Form::Grammar(grammar) => {
                vec![start(grammar.start), listed("nonterminal", &grammar.nonterminals(trace))]
            }
            Form::Automaton(automaton) => {
                vec![start(automaton.start.state), listed("state", &automaton.states)]
            }
            Form::Regex(regex) if trace.regexes[regex.root].length <= 80 => vec![setter.regex(regex.root)],
            Form::Regex(_) => Vec::new(),
        };
        parts.push(listed("terminal", &trace.symbols.all(Role::Terminal).collect::<Vec<_>>()));
        let opening = Rich::prose(&format!(
            "Read as {}{}: ",
            source.kind().with_article(),
            if source.in_words { " in words" } else { "" }
        ));
        let parts = parts.into_iter().reduce(|all, next| all.and(Face::Prose, "; ").then(next))?;
        Some(Reading(opening.then(parts).and(Face::Prose, ".")))
    }
}

pub fn warnings(pipeline: &Pipeline) -> Vec<Diagnostic> {
    let trace = &pipeline.trace;
    let warn = |message: String, id| trace.span(id).map(|span| Diagnostic::warning(message).at(span));
    let setter = Typesetter::new(trace);
    match &pipeline.stages[0].output {
        Form::Prefix(source) => {
            let grammar = pipeline.grammar();
            let generating = fixpoint::generating(trace, &grammar);
            // Round 0 has the base strings, and then a rule `S → b V[a]` for each rule of the source.
            let pairs = source.rules.iter().zip(&grammar.rules[source.base.len()..]);
            let mut idle: Vec<_> = pairs
                .filter(|(_, made)| made.tail(trace).is_some_and(|tail| !generating.contains(tail)))
                .collect();
            idle.dedup_by_key(|(rule, _)| rule.lhs);
            let mut warnings: Vec<_> = idle
                .iter()
                .take(MOST_WARNINGS)
                .filter_map(|(rule, _)| {
                    let left = setter.string(trace.string(rule.lhs)).plain();
                    warn(
                        format!("This rule can never apply: no word of the language begins with {left}."),
                        rule.id,
                    )
                })
                .collect();
            let others = idle.len().saturating_sub(MOST_WARNINGS);
            warnings.extend((others > 0).then(|| {
                Diagnostic::warning(format!(
                    "Not shown: {} that can never apply.",
                    counted(others, "more rule")
                ))
            }));
            warnings
        }
        Form::Grammar(grammar)
            if Shape::ContextFree.holds(trace, grammar)
                && !fixpoint::generating(trace, grammar).contains(grammar.start) =>
        {
            let first = grammar.rules.iter().find(|rule| rule.head(trace) == grammar.start);
            let message = format!(
                "The language is empty: no derivation from {} ever ends in a word.",
                setter.symbol(grammar.start).plain()
            );
            first.and_then(|rule| warn(message, rule.id)).into_iter().collect()
        }
        _ => Vec::new(),
    }
}
