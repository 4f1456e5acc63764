//! The JSON of a conversion, as docs/api.md describes it. Symbols are written straight from the trace.

use super::explain::{as_rule, explain};
use super::notation;
use super::report::{Report, added};
use super::rich::Typesetter;
use super::stages::{self, about};
use crate::model::{Budget, Fact, Form, ItemId, Limit, Rule, Stage, Step, Sym, Trace, Transition};
use crate::{Diagnostic, Place};
use serde::{Serialize, Serializer};

/// The `version` of every JSON answer.
pub const VERSION: u8 = 1;

#[derive(Serialize)]
pub enum Symbol<'a> {
    #[serde(rename = "t")]
    Terminal(&'a str),
    #[serde(rename = "n")]
    Nonterminal(&'a str),
}

pub fn symbol(trace: &Trace, symbol: Sym) -> Symbol<'_> {
    if symbol.is_terminal() {
        Symbol::Terminal(trace.name(symbol))
    } else {
        Symbol::Nonterminal(trace.name(symbol))
    }
}

/// A list of symbols: `{"t": …}` and `{"n": …}` if `tagged`, and otherwise their names.
pub struct Symbols<'a> {
    trace: &'a Trace,
    string: &'a [Sym],
    tagged: bool,
}

pub fn tagged<'a>(trace: &'a Trace, string: &'a [Sym]) -> Symbols<'a> {
    Symbols { trace, string, tagged: true }
}

pub fn names<'a>(trace: &'a Trace, string: &'a [Sym]) -> Symbols<'a> {
    Symbols { trace, string, tagged: false }
}

impl Serialize for Symbols<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.tagged {
            serializer.collect_seq(self.string.iter().map(|&own| symbol(self.trace, own)))
        } else {
            serializer.collect_seq(self.string.iter().map(|&own| self.trace.name(own)))
        }
    }
}

/// An item of a stage, or a rule of the result.
#[derive(Serialize)]
struct Item<'a> {
    id: ItemId,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lhs: Option<Symbols<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rhs: Option<Symbols<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    round: Option<u32>,
    premises: Vec<ItemId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<Place>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

#[derive(Serialize)]
pub struct Edge<'a> {
    id: ItemId,
    from: &'a str,
    on: Option<&'a str>,
    to: &'a str,
}

pub fn edge<'a>(trace: &'a Trace, edge: &Transition) -> Edge<'a> {
    Edge {
        id: edge.id,
        from: trace.name(edge.from),
        on: edge.on.map(|on| trace.name(on)),
        to: trace.name(edge.to),
    }
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Language<'a> {
    Grammar { start: &'a str, rules: Vec<Item<'a>> },
    Automaton { states: Symbols<'a>, start: &'a str, accept: Vec<&'a str>, transitions: Vec<Edge<'a>> },
    Regex { text: String },
    Prefix { base: Vec<Symbols<'a>>, rules: Vec<Item<'a>> },
}

#[derive(Serialize)]
struct Working<'a> {
    title: &'static str,
    items: Vec<Item<'a>>,
}

#[derive(Serialize)]
struct StageJson<'a> {
    name: &'static str,
    title: &'static str,
    working: Vec<Working<'a>>,
    removed: Vec<Item<'a>>,
    added: Vec<Item<'a>>,
    kept: Vec<ItemId>,
}

#[derive(Serialize)]
pub struct Document<'a> {
    version: u8,
    diagnostics: Vec<Diagnostic>,
    stages: Vec<StageJson<'a>>,
    result: Option<Language<'a>>,
}

impl Document<'_> {
    pub fn failed(diagnostics: Vec<Diagnostic>) -> Document<'static> {
        Document { version: VERSION, diagnostics, stages: Vec::new(), result: None }
    }
}

struct Writer<'a> {
    report: Report<'a>,
    setter: Typesetter<'a>,
    budget: Budget,
    symbols: usize,
}

impl<'a> Writer<'a> {
    fn item(&mut self, id: ItemId, in_stage: bool) -> Result<Item<'a>, Limit> {
        let Report { trace, lines, with_steps, .. } = self.report;
        let rule = as_rule(trace, id);
        let side = |run| Symbols {
            trace,
            string: trace.string(run),
            tagged: matches!(trace.fact(id), Fact::Rule { .. }),
        };
        self.symbols += rule.map_or(0, |rule| rule.lhs.len() + rule.rhs.len());
        Limit::OutputSize.check(self.symbols * 10)?;
        let (reason, premises) = if with_steps && in_stage {
            let explanation = explain(&self.setter, lines, id, &mut self.budget)?;
            (Some(explanation.sentence.plain()), explanation.premises)
        } else {
            (None, trace.premises(id, &mut self.budget)?)
        };
        Ok(Item {
            id,
            text: in_stage.then(|| self.setter.fact(id).plain()),
            lhs: rule.map(|rule| side(rule.lhs)),
            rhs: rule.map(|rule| side(rule.rhs)),
            round: trace.reason(id).round(),
            premises,
            span: trace.span(id).map(|span| lines.place(span)),
            reason,
        })
    }

    fn items(&mut self, ids: &[ItemId], in_stage: bool) -> Result<Vec<Item<'a>>, Limit> {
        ids.iter().map(|&id| self.item(id, in_stage)).collect()
    }

    fn stage(&mut self, stage: &Stage) -> Result<StageJson<'a>, Limit> {
        let mut working = Vec::new();
        for (title, items) in stages::working(stage) {
            working.push(Working { title, items: self.items(items, true)? });
        }
        let about = about(stage.step);
        let kept = stage
            .output
            .items()
            .into_iter()
            .filter(|&id| id < stage.first && stage.step != Step::Source)
            .collect();
        let (removed, added) = (self.items(&stage.removed, true)?, self.items(&added(stage), true)?);
        Ok(StageJson { name: about.name, title: about.title, working, removed, added, kept })
    }

    fn language(&mut self, form: &'a Form) -> Result<Language<'a>, Limit> {
        let trace = self.report.trace;
        let mut rules =
            |rules: &[Rule]| self.items(&rules.iter().map(|rule| rule.id).collect::<Vec<_>>(), false);
        Ok(match form {
            Form::Grammar(grammar) => {
                Language::Grammar { start: trace.name(grammar.start), rules: rules(&grammar.rules)? }
            }
            Form::Prefix(grammar) => Language::Prefix {
                base: grammar.base.iter().map(|base| names(trace, trace.string(base.1))).collect(),
                rules: rules(&grammar.rules)?,
            },
            Form::Regex(regex) => Language::Regex { text: notation::regex(trace, regex.root) },
            Form::Automaton(automaton) => Language::Automaton {
                states: names(trace, &automaton.states),
                start: trace.name(automaton.start.state),
                accept: automaton.accept.iter().map(|mark| trace.name(mark.state)).collect(),
                transitions: automaton.transitions.iter().map(|own| edge(trace, own)).collect(),
            },
        })
    }
}

pub fn document(report: Report<'_>, diagnostics: Vec<Diagnostic>) -> Result<Document<'_>, Limit> {
    report.check_size(10, Some(if report.with_steps { 250 } else { 150 }))?;
    let mut writer =
        Writer { report, setter: Typesetter::new(report.trace), budget: Budget::default(), symbols: 0 };
    let stages = report.stages.iter().map(|stage| writer.stage(stage)).collect::<Result<_, _>>()?;
    let result = Some(writer.language(&report.stages[report.stages.len() - 1].output)?);
    Ok(Document { version: VERSION, diagnostics, stages, result })
}
