//! What must be said beside a result, wherever it is shown.

use crate::Options;
use crate::convert::Pipeline;
use crate::model::regex::Op;
use crate::model::{Form, Reason, Step, fixpoint};

fn is_empty(pipeline: &Pipeline) -> bool {
    let (trace, last_step) = (&pipeline.trace, pipeline.stages[pipeline.stages.len() - 1].step);
    // The two stages with the largest results tell at a glance, which spares a pass over those.
    match pipeline.form() {
        Form::Grammar(grammar) if last_step == Step::Saturate => {
            grammar.rules.first().is_none_or(|rule| trace.reason(rule.id) != Reason::BaseString)
        }
        Form::Automaton(automaton) if last_step == Step::Minimize => automaton.accept.is_empty(),
        Form::Prefix(grammar) => grammar.base.is_empty(),
        Form::Grammar(grammar) => !fixpoint::generating(trace, grammar).contains(grammar.start),
        Form::Automaton(automaton) => {
            let reachable = automaton.reachable_states(trace);
            automaton.accept.iter().all(|mark| !reachable[mark.state.index()])
        }
        Form::Regex(regex) => trace.regexes[regex.root].op == Op::Nothing,
    }
}

pub fn on_result(pipeline: &Pipeline, options: &Options) -> Vec<&'static str> {
    let has = |step| pipeline.stages.iter().any(|stage| stage.step == step);
    let remarks = [
        (options.drop_empty_word && !options.to.is_regular())
            .then_some("The empty word is dropped: this is a grammar for L − {ε}."),
        has(Step::SplitBeforeEpsilon).then_some(
            "Long rules were split before the ε-rules were removed, because the textbook order would make too many rules.",
        ),
        has(Step::LeftCorner).then_some(
            "The left-corner construction was used, because the textbook substitution would make too many rules.",
        ),
        is_empty(pipeline).then_some("The language is empty: it has no words, not even the empty word."),
    ];
    remarks.into_iter().flatten().collect()
}
