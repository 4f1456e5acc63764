//! A finished conversion, and the ways to write it out.

use super::Source;
use crate::Diagnostic;
use crate::convert::Pipeline;
use crate::diagnostic::LineStarts;
use crate::model::regex::Op;
use crate::model::{Form, Reason, Stage, Step, fixpoint};
use crate::render::dot::{self, Graph};
use crate::render::report::Report;
use crate::render::{blame, jflap, json, latex, markdown, text};
use crate::{Combine, Format, Options, Target};
use serde::Serialize;
use std::sync::Arc;

/// The result of a conversion, with all its stages.
pub struct Conversion {
    pub(crate) pipeline: Arc<Pipeline>,
    pub(crate) lines: Arc<LineStarts>,
    remarks: Vec<&'static str>,
    /// What the second source reports, the remarks, and notes that do not belong in an export.
    pub(crate) notes: Vec<Diagnostic>,
    of_source: Vec<Diagnostic>,
    with_steps: bool,
}

fn about_second(mut diagnostic: Diagnostic) -> Diagnostic {
    let line = diagnostic.span.take().map_or(String::new(), |place| format!(", line {}", place.line));
    Diagnostic { message: format!("Second grammar{line}: {}", diagnostic.message), fix: None, ..diagnostic }
}

fn is_empty(pipeline: &Pipeline) -> bool {
    let trace = &pipeline.trace;
    match pipeline.form() {
        Form::Prefix(grammar) => grammar.base.is_empty(),
        // Spares the largest results a pass over their rules.
        Form::Grammar(grammar)
            if grammar.rules.first().is_some_and(|rule| trace.reason(rule.id) == Reason::BaseString) =>
        {
            false
        }
        Form::Grammar(grammar) => !fixpoint::generating(trace, grammar).contains(grammar.start),
        Form::Automaton(automaton) if pipeline.stages.iter().any(|stage| stage.step == Step::Minimize) => {
            automaton.accept.is_empty()
        }
        Form::Automaton(automaton) => {
            let reachable = automaton.reachable_states(trace);
            automaton.accept.iter().all(|mark| !reachable[mark.state.index()])
        }
        Form::Regex(regex) => trace.regexes[regex.root].op == Op::Nothing,
    }
}

fn remarks(pipeline: &Pipeline, options: &Options) -> Vec<&'static str> {
    let has = |step| pipeline.stages.iter().any(|stage| stage.step == step);
    let remarks = [
        (
            options.drop_empty_word && !options.to.is_regular(),
            "The empty word is dropped: this is a grammar for L − {ε}.",
        ),
        (
            has(Step::SplitBeforeEpsilon),
            "Long rules were split before the ε-rules were removed, because the textbook order would make too many rules.",
        ),
        (
            has(Step::LeftCorner),
            "The left-corner construction was used, because the textbook substitution would make too many rules.",
        ),
        (is_empty(pipeline), "The language is empty: it has no words, not even the empty word."),
    ];
    remarks.into_iter().filter(|remark| remark.0).map(|remark| remark.1).collect()
}

impl Conversion {
    pub(crate) fn new(source: &Source, options: &Options) -> Result<Conversion, Diagnostic> {
        let language = source.language()?;
        let (mut pipeline, lines, mut notes) =
            (language.pipeline.clone(), language.lines.clone(), Vec::new());
        let (step, second) = match &options.combine {
            Some(_) if options.to.is_regular() => {
                return Err(Diagnostic::error(
                    "Union, concatenation and star make a context-free grammar. Choose cfg, or a target after it.",
                ));
            }
            Some(Combine::Union(text)) => (Some(Step::Union), Some(Source::read(text, None))),
            Some(Combine::Concat(text)) => (Some(Step::Product), Some(Source::read(text, None))),
            Some(Combine::Star) => (Some(Step::Star), None),
            None => (None, None),
        };
        notes.extend(second.iter().flat_map(Source::diagnostics).cloned().map(about_second));
        let second =
            second.map(|second| second.convert(&Target::Cfg.into())).transpose().map_err(about_second)?;
        if step.is_some() || !pipeline.has_reached(options) {
            let own = Arc::make_mut(&mut pipeline);
            let combined = step
                .map_or(Ok(()), |step| own.combine(step, second.as_ref().map(|second| &*second.pipeline)));
            combined
                .and_then(|()| own.convert(options))
                .map_err(|failure| blame::refusal(&own.trace, &lines, failure))?;
        }
        let remarks = remarks(&pipeline, options);
        notes.extend(remarks.iter().map(|&remark| Diagnostic::note(remark)));
        if pipeline.stages[1..].iter().all(Stage::is_idle) {
            notes.push(Diagnostic::note("The source has this form already, so nothing changes."));
        }
        Ok(Conversion {
            pipeline,
            lines,
            remarks,
            notes,
            of_source: source.diagnostics().to_vec(),
            with_steps: false,
        })
    }

    /// Makes [`Conversion::render`] and [`Conversion::json`] explain every step too.
    #[must_use]
    pub fn with_trace(self) -> Conversion {
        Conversion { with_steps: true, ..self }
    }

    pub(crate) fn report(&self, with_steps: bool) -> Report<'_> {
        Report {
            trace: &self.pipeline.trace,
            stages: &self.pipeline.stages,
            lines: &self.lines,
            remarks: &self.remarks,
            with_steps,
        }
    }

    /// The result as a file.
    ///
    /// # Errors
    /// The format cannot hold this result, or the output passes its limit.
    pub fn render(&self, format: Format) -> Result<String, Diagnostic> {
        self.write(format, self.with_steps)
    }

    pub(crate) fn write(&self, format: Format, with_steps: bool) -> Result<String, Diagnostic> {
        let report = self.report(with_steps);
        let (trace, result) = (report.trace, report.result());
        match format {
            Format::Text => Ok(text::write(&report)?),
            Format::Latex => Ok(latex::write(&report)?),
            Format::Markdown => Ok(markdown::write(&report)?),
            Format::Jff => {
                report.check_size(1, None)?;
                jflap::write(trace, result)
            }
            Format::Dot => self.write_dot(None),
        }
    }

    pub(crate) fn write_dot(&self, view: Option<&str>) -> Result<String, Diagnostic> {
        let report = self.report(false);
        report.check_size(1, None)?;
        let (trace, result) = (report.trace, report.result());
        let graph = Graph::of(trace, result, dot::chosen_view(trace, result, view)?);
        Ok(graph.ok_or_else(dot::no_graph)?.write(&[]))
    }

    /// The value that `--format json` prints, for any serde serializer.
    ///
    /// # Errors
    /// The output passes its limit.
    pub fn json(&self) -> Result<impl Serialize, Diagnostic> {
        self.document(self.with_steps)
    }

    pub(crate) fn document(&self, with_steps: bool) -> Result<json::Document<'_>, Diagnostic> {
        Ok(json::document(self.report(with_steps), [&self.of_source[..], &self.notes].concat())?)
    }
}
