//! One step of a conversion as the page shows it, and the outline that leads to the others.

use super::Report;
use super::diagrams::drawable;
use super::lines::LineMaker;
use super::listing::{Arrangement, Listing};
use super::stages::about;
use super::typesetter::{Typesetter, say};
use crate::document::{Block, Rich, TextStyle, Viewport};
use crate::model::{Form, Stage, Step, Trace};
use crate::operations::figures::{Diagram, TABLES};
use crate::wording::counted;
use serde::{Deserialize, Serialize};

/// The name of the choice to draw nothing.
const NO_DIAGRAM: &str = "none";

/// Which step is wanted, and how. A link has the same fields.
#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Selection {
    /// `None` is the bare result.
    pub stage: Option<usize>,
    /// `None` is the end of the stage.
    pub round: Option<u32>,
    pub by_round: bool,
    /// Any other name than one of the stage's leaves the choice open.
    pub diagram: String,
}

/// A stage in the stepper.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    title: String,
    is_idle: bool,
    last_round: Option<u32>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Choice {
    name: &'static str,
    title: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct StepView {
    /// The stage in view, or `None` for the bare result.
    stage: Option<usize>,
    method: Rich,
    summary: Rich,
    has_rounds: bool,
    diagrams: Vec<Choice>,
    diagram: &'static str,
    blocks: Vec<Block>,
}

fn last_round(trace: &Trace, stage: &Stage) -> Option<u32> {
    match &stage.output {
        Form::Grammar(grammar) if stage.step == Step::Saturate => {
            trace.reason(grammar.rules.last()?.id).round()
        }
        _ => None,
    }
}

pub fn outline(report: &Report) -> Vec<Outline> {
    let entry = |(number, stage): (usize, &Stage)| {
        let last_round = last_round(report.trace, stage);
        let title = match last_round {
            None => about(stage.step).title.into(),
            Some(0) => "Round 0".into(),
            Some(last) => format!("Rounds 0 to {last}"),
        };
        Outline { title, is_idle: number > 0 && stage.is_idle(), last_round }
    };
    report.stages.iter().enumerate().map(entry).collect()
}

fn summary(setter: &Typesetter, form: &Form, unfinished_round: Option<u32>) -> Rich {
    let size = match (form, unfinished_round) {
        (_, Some(round)) => format!("Up to round {round}"),
        (Form::Prefix(grammar), _) => {
            format!(
                "{}, {}",
                counted(grammar.base.len(), "base string"),
                counted(grammar.rules.len(), "rule")
            )
        }
        (Form::Grammar(grammar), _) => counted(grammar.rules.len(), "rule"),
        (Form::Automaton(automaton), _) => format!(
            "{}, {}",
            counted(automaton.states.len(), "state"),
            counted(automaton.transitions.len(), "transition")
        ),
        (Form::Regex(regex), _) => counted(setter.trace.regexes[regex.root].length, "character"),
    };
    match form {
        Form::Grammar(grammar) => say![setter; size, ", start symbol ", grammar.start, "."],
        _ => say![setter; size, "."],
    }
}

impl Selection {
    /// The number of the stage in view, and how to list it.
    pub fn resolve(&self, report: &Report) -> (usize, Arrangement) {
        let asked = self.stage.filter(|&stage| stage < report.stages.len());
        let number = asked.unwrap_or(report.stages.len() - 1);
        let last = last_round(report.trace, &report.stages[number]);
        let last_round =
            self.round.zip(last).filter(|_| asked.is_some()).map(|(round, last)| round.min(last));
        (
            number,
            Arrangement {
                with_working: asked.is_some(),
                last_round,
                by_round: last.is_some() && self.by_round,
            },
        )
    }
}

impl StepView {
    /// `listing` must be for what `selection` resolves to.
    pub fn new(report: Report, selection: &Selection, viewport: &Viewport, listing: &Listing) -> StepView {
        let (number, arrangement) = selection.resolve(&report);
        let (stage, mut maker) = (&report.stages[number], LineMaker::new(report, &viewport.open));
        let last = last_round(report.trace, stage);
        // The figures are those of the whole stage, so they wait for its last round.
        let unfinished_round = arrangement.last_round.filter(|&round| Some(round) < last);
        let mut view = StepView {
            stage: arrangement.with_working.then_some(number),
            method: Rich::default(),
            summary: summary(&maker.setter, &stage.output, unfinished_round),
            has_rounds: last.is_some(),
            diagrams: Vec::new(),
            diagram: NO_DIAGRAM,
            blocks: Vec::new(),
        };
        if arrangement.with_working {
            let is_idle = number > 0 && stage.is_idle();
            view.method = Rich::from(about(stage.step).method).then(if is_idle {
                " Here nothing changes."
            } else {
                ""
            });
        }
        if unfinished_round.is_none() {
            view.add_diagram(&maker, number, &selection.diagram);
            let tables =
                TABLES.iter().filter_map(|table| table(&maker.setter, &report.stages[..=number], viewport));
            view.blocks.extend(tables.map(Block::Table));
        }
        view.blocks.push(listing.block(&mut maker, viewport));
        view
    }

    fn add_diagram(&mut self, maker: &LineMaker, number: usize, asked: &str) {
        let Report { trace, stages, .. } = maker.report;
        // Reachability is shown on the grammar before, which still has the unreachable symbols.
        let is_reachability = self.stage.is_some() && stages[number].step == Step::RemoveUnreachable;
        let form = &stages[number - usize::from(is_reachability)].output;
        let offered = if is_reachability { vec![&Diagram::DEPENDENCIES] } else { Diagram::of(trace, form) };
        let Some(&first) = offered.first() else { return };
        self.diagrams.push(Choice { name: NO_DIAGRAM, title: "No diagram" });
        self.diagrams
            .extend(offered.iter().map(|diagram| Choice { name: diagram.name, title: diagram.title }));
        let is_usual = asked != NO_DIAGRAM && (is_reachability || matches!(form, Form::Automaton(_)));
        if let Some(diagram) =
            offered.into_iter().find(|diagram| diagram.name == asked).or(is_usual.then_some(first))
        {
            self.diagram = diagram.name;
            let graph = drawable(&maker.setter, form, diagram);
            self.blocks
                .push(graph.map_or_else(|note| Block::text(TextStyle::Notice, note.message), Block::Graph));
        }
    }
}
