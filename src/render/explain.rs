//! Puts the reason for an item into one or two sentences.

use super::rich::{Face, Mark, Rich, Typesetter};
use crate::diagnostic::LineStarts;
use crate::model::{Budget, Fact, ItemId, Limit, Reason, Rule, Sym, Trace};
use crate::wording::counted;

/// A longer chain is shown by its beginning and its end.
const MOST_CHAIN_STEPS: usize = 12;

pub struct Explanation {
    pub sentence: Rich,
    /// For a rule of the prefix construction, its chain as a derivation.
    pub chain: Option<Rich>,
    pub premises: Vec<ItemId>,
}

/// The slots are filled by [`explain`]: `{0}`, `{1}` and `{2}` are premises.
fn template(reason: Reason) -> &'static str {
    match reason {
        Reason::Source(_) => "You wrote this on line {line}.",
        Reason::SecondSource => "This comes from the second grammar.",

        Reason::BaseString => "{body} is a base string, so it is in the language.",
        Reason::RewriteRule => {
            "The rule {0} turns a word that begins with {0left} into one that begins with {0right}, and {tail} derives whatever follows."
        }
        Reason::Chain { .. } => {
            "The chain spells {matched} and leaves {made}, so in the language {made} can follow {matched}."
        }
        Reason::EmptyLeftSide(_) => {
            "The rule on line {line} has an empty left side, so any word of the language can follow it."
        }

        Reason::NewStart => {
            "{body} is on the right side of {0}, so a new start symbol {head} takes its place."
        }
        Reason::Flip { number: 1, .. } => "Rule 1: {0} gives a whole word at once, so it stays.",
        Reason::Flip { number: 2, to_right: true } => {
            "Rule 2: {0} spells the beginning of a word, so the new grammar begins with it and goes on at {0left}."
        }
        Reason::Flip { number: 2, to_right: false } => {
            "Rule 2: {0} spells the end of a word, so the new grammar begins with it and goes back to {0left}."
        }
        Reason::Flip { number: 3, .. } => {
            "Rule 3: {0} spells the middle of a word. The new grammar spells words from the other end, so this step is turned round."
        }
        Reason::Flip { .. } => {
            "Rule 4: {0} is the first step of an old derivation, so it becomes the last step of a new one."
        }

        Reason::RegexSymbol => "The symbol {0} matches only itself.",
        Reason::RegexEpsilon => "{0} matches only the empty word.",
        Reason::RegexChoice => "{body} stands for one of the choices of {0}.",
        Reason::RegexConcat => {
            "{1} finished one part of {0}. Now it goes on with the next part, which starts at {tail}."
        }
        Reason::RegexProduct => "The parts of {0} follow each other.",
        Reason::RegexLoop => "{1} finished one repetition in {0}. Now it can go back to {tail} for another.",
        Reason::RegexEnter => "{head} is a fresh start symbol for {0}, and {body} starts what is inside it.",
        Reason::RegexRepeat => "{0} can be one repetition followed by more.",
        Reason::RegexOnce => "{0} can be its inside, taken once.",
        Reason::RegexSkip => "{0} can match the empty word, by taking its inside no times.",
        Reason::PieceJoin => "One part of {0} ends at {head}, and the next begins at {to}.",
        Reason::PieceEnter => {
            "The automaton for {0} begins at {head}, and leads into the automaton for a part of it."
        }
        Reason::PieceLeave => {
            "A part of {0} ends at {head}, and leads out to {to}, where the whole of it ends."
        }
        Reason::PieceRepeat => "After one repetition in {0}, the automaton can go back for another.",
        Reason::WholeRegex => "The automaton for the whole regex {0} has one way in and one way out.",

        Reason::EquationOfRules => "Each rule of {head} gives one choice in its equation.",
        Reason::Arden => {
            "Arden’s rule: {head} refers to itself. The least solution of X = rX | s is X = r*s."
        }
        Reason::Substitute(_) => {
            "{symbol} is replaced by the right side of its equation, and the result is simplified."
        }
        Reason::Solution => {
            "No unknown is left in the equation of the start symbol, so its right side is the regex."
        }
        Reason::Simplified => "This is {0}, simplified and written with choice, concatenation and star only.",

        Reason::StartOfGrammar => "{head} is the start symbol of the grammar.",
        Reason::TransitionOfRule => {
            "The rule {0} becomes a path from {head} that reads its terminals. This is its first step."
        }
        Reason::PartOfRule => {
            "{0} has several terminals, so its path goes on through the extra state {head}."
        }
        Reason::AcceptOfRule => "By {0}, a word can end at {head}.",
        Reason::FinalState => "{head} is a new state, at which rules without a nonterminal end, such as {0}.",
        Reason::RuleOfTransition => {
            "Each nonterminal derives the words that its state accepts, so the transition {0} becomes a rule."
        }
        Reason::RuleOfAccept => "The state {0head} accepts, so a word can end there.",
        Reason::LeftRuleOfTransition => {
            "Each nonterminal derives the words that lead to its state, so the transition {0} becomes a rule for the state it enters."
        }
        Reason::LeftRuleOfStart => "The empty word leads to the start state {0head}.",
        Reason::LeftRuleOfAccept => "The words that lead to the accepting state {0head} are in the language.",

        Reason::StartSubset => {
            "Before it reads anything, the NFA can be in its start state, or wherever ε-moves lead from there."
        }
        Reason::NextSubset => {
            "From the states of {0head}, the NFA reaches these on {1on} and any ε-moves after it."
        }
        Reason::SubsetMove => {
            "On {on}, and then any ε-moves, the states of {head} lead to exactly the states of {to}."
        }
        Reason::SubsetAccepts => "{head} holds the accepting state {1head}.",
        Reason::StartCarriesOver => "{head} holds the old start state.",
        Reason::DeadState => {
            "No path leads from {head} to an accepting state, so it goes, with its transitions."
        }
        Reason::UnreachableState => {
            "No path leads from the start to {head}, so it goes, with its transitions."
        }
        Reason::Equivalent => {
            "These states merge: all or none of them accept, and each symbol takes them all to one class."
        }
        Reason::Alone => "No other state accepts the same words, so this one merges with none.",
        Reason::Separated => {
            "From {head}, the word {body} leads to an accepting state. From {to} it does not, so the two cannot merge."
        }
        Reason::ClassMove => "The transition {0} leads from a member of {head} to a member of {to}.",
        Reason::ClassAccepts => "{head} holds the accepting state {0head}.",
        Reason::ReversedMove => "This is {0}, turned round.",
        Reason::ReversedMark => "Start and end change places, so “{0}” becomes this.",
        Reason::ReversedStart => {
            "A reversed word begins at any old accepting state, so the new start state {head} has an ε-move to each."
        }
        Reason::Trap => {
            "{head} had no transition on {on}, so it gets one to {to}, from which nothing is accepted."
        }

        Reason::StartCopy => {
            "{head} is a copy of the start state that no transition enters, so it copies “{0}”."
        }
        Reason::EmptyWordReaches => "The empty word leads to the start state.",
        Reason::WordExtends => "{1}, and {0} is the first transition found into {head}.",
        Reason::BaseOfAccept => "{body} is the shortest word that leads to the accepting state {0head}.",
        Reason::RewriteOfTransition => {
            "By {0}, the words {left} and {body} lead to the same state, so whatever can follow one can follow the other."
        }

        Reason::Nullable => {
            "{head} derives the empty word, by {0}: its right side is empty, or all nullable."
        }
        Reason::Generating => {
            "{head} derives some word, by {0}: its right side has only terminals and generating symbols."
        }
        Reason::StartReachable => "{head} is the start symbol.",
        Reason::Reachable => "{head} is on the right of {0}, and {0left} is reachable.",
        Reason::UnitPair => "{head} derives {to} by unit rules alone. The last step is {0}.",
        Reason::OmitNullable => {
            "This is {0} with some of its nullable symbols left out, since they can derive the empty word."
        }
        Reason::EpsilonRule => "An ε-rule goes. Each rule that uses {head} now has a version without it.",
        Reason::KeepEmptyWord => "The language has the empty word, so the start symbol gets the only ε-rule.",
        Reason::SelfRule => "This rule changes nothing, so it goes.",
        Reason::ThroughUnit => "{1} by unit rules, so {head} gets the right side of {0}.",
        Reason::UnitRule => "A unit rule goes. {head} gets the other rules of {body} in its place.",
        Reason::NotGenerating(_) => {
            "{symbol} derives no word, so no derivation that uses this rule can finish."
        }
        Reason::NotReachable => "No derivation from the start symbol reaches {head}.",
        Reason::NoRulesLeft(_) => "{symbol} has no rules, so no derivation that uses this rule can finish.",
        Reason::StandIn => {
            "{head} is a new nonterminal that stands in for {body}, which is first needed in {0}."
        }
        Reason::UseStandIn => "This is {0} with stand-ins for terminals.",
        Reason::SplitHead => "This is the first symbol of {0}, with {tail} for the rest.",
        Reason::SplitTail => "{head} is a new nonterminal for the end of {0}.",
        Reason::Replaced => "New rules of this stage derive the same words, and take the place of this one.",
        Reason::Expand(_) => "This is {0} with its leading {symbol} replaced by the right side of {1}.",
        Reason::RecursionBase(_) => {
            "{head} begins as in {0}, and then {symbol} derives what left-recursive rules such as {1} would have added."
        }
        Reason::RecursionStep(_) => {
            "{0} adds to the end of {symbol}. {head} derives that addition, and then more."
        }
        Reason::RecursionEnd(_) => {
            "{0} adds to the end of {symbol}. {head} derives that addition as the last one."
        }
        Reason::CornerStart => {
            "By way of {0}, a word of {head} can begin with {first}, and {tail} derives the rest of it."
        }
        Reason::CornerClimb(_) => {
            "{symbol} can begin with {0left}. Once the first symbol of {0} is read, its other symbols follow, and then {tail} derives the rest of {symbol}."
        }
        Reason::CornerEnd(_) => "Once the first symbol of {0} is read, its other symbols finish {symbol}.",
        Reason::Renamed => {
            "This is {0} of the second grammar, with new names for nonterminals that the first grammar has too."
        }
        Reason::Union => "A word of the union is a word of either grammar, and {body} starts one of them.",
        Reason::Product => "A word of the first grammar is followed by a word of the second.",
        Reason::Star => "{head} derives any number of words of the grammar, one after another, or none.",
    }
}

fn symbol_of(reason: Reason) -> Option<Sym> {
    match reason {
        Reason::Substitute(symbol)
        | Reason::NotGenerating(symbol)
        | Reason::NoRulesLeft(symbol)
        | Reason::Expand(symbol)
        | Reason::RecursionBase(symbol)
        | Reason::RecursionStep(symbol)
        | Reason::RecursionEnd(symbol)
        | Reason::CornerClimb(symbol)
        | Reason::CornerEnd(symbol) => Some(symbol),
        _ => None,
    }
}

/// The part of a fact that a slot names.
fn part(setter: &Typesetter, fact: Fact, slot: &str) -> Rich {
    let string = |run| setter.trace.string(run);
    let symbols: &[Sym] = match (&fact, slot) {
        (Fact::Rule { lhs, .. } | Fact::Rewrite { lhs, .. }, "head" | "left") => string(*lhs),
        (Fact::Rule { rhs, .. }, "tail") => string(*rhs).last().map_or(&[], std::slice::from_ref),
        (Fact::Rule { rhs, .. }, "first") => string(*rhs).first().map_or(&[], std::slice::from_ref),
        (Fact::Rule { rhs, .. } | Fact::Rewrite { rhs, .. } | Fact::Base(rhs), _)
        | (Fact::Separated { word: rhs, .. }, "body") => string(*rhs),
        (Fact::Transition { on, .. }, "on") => on.as_slice(),
        (
            Fact::Transition { to, .. } | Fact::UnitPair(_, to) | Fact::Separated { rejects: to, .. },
            "to" | "body",
        ) => std::slice::from_ref(to),
        (
            Fact::State(head)
            | Fact::Start(head)
            | Fact::Accept(head)
            | Fact::Nullable(head)
            | Fact::Generating(head)
            | Fact::Reachable(head)
            | Fact::UnitPair(head, _)
            | Fact::Transition { from: head, .. }
            | Fact::Equation { unknown: head, .. }
            | Fact::Subset { state: head, .. }
            | Fact::Class { state: head, .. }
            | Fact::Separated { accepts: head, .. }
            | Fact::ShortestWord { state: head, .. },
            _,
        ) => std::slice::from_ref(head),
        (Fact::Regex(regex), _) => return setter.regex(*regex),
    };
    setter.string(symbols)
}

pub fn as_rule(trace: &Trace, id: ItemId) -> Option<Rule> {
    match trace.fact(id) {
        Fact::Rule { lhs, rhs } | Fact::Rewrite { lhs, rhs } => Some(Rule { id, lhs, rhs }),
        _ => None,
    }
}

/// `S ⇒ aab V[a] ⇒ aab·ab V[a] ⇒ aab·ab·b`, with the first `matched` letters and what follows them marked.
fn derivation(setter: &Typesetter, chain: &[Rule], matched: usize) -> Rich {
    let trace = setter.trace;
    let mut text = setter.symbol(chain[0].head(trace));
    let (mut spelled, mut length) = (Rich::default(), 0);
    for (step, rule) in chain.iter().enumerate() {
        let ((word, tail), is_last) = (rule.word_and_tail(trace), step + 1 == chain.len());
        let (front, back) = word.split_at(word.len().min(matched - length));
        if !word.is_empty() && length > 0 {
            spelled.push(Face::Sign, "·", None);
        }
        setter.append(&mut spelled, front, Some(Mark::Matched));
        setter.append(&mut spelled, back, Some(Mark::Made));
        length += front.len();
        if step == MOST_CHAIN_STEPS && !is_last {
            text = text
                .sign(" ⇒ ")
                .and(Face::Prose, &format!("… {} …", counted(chain.len() - step - 1, "more step")));
        } else if step < MOST_CHAIN_STEPS || is_last {
            let mut form = spelled.clone();
            setter.append(&mut form, tail.as_slice(), is_last.then_some(Mark::Made));
            text = text.sign(" ⇒ ").then(form);
        }
    }
    text
}

pub fn explain(
    setter: &Typesetter,
    lines: &LineStarts,
    id: ItemId,
    budget: &mut Budget,
) -> Result<Explanation, Limit> {
    let trace = setter.trace;
    let (fact, reason, premises) = (trace.fact(id), trace.reason(id), trace.premises(id, budget)?);
    let (mut chain, mut left) = (None, Vec::new());
    if let Reason::Chain { matched, .. } = reason {
        let rules: Vec<Rule> = premises.iter().filter_map(|&premise| as_rule(trace, premise)).collect();
        left.extend(rules.iter().flat_map(|rule| rule.word_and_tail(trace).0).take(matched as usize));
        budget.spend(10 * left.len() + 100 * rules.len())?;
        chain = Some(derivation(setter, &rules, left.len()));
    }
    let sentence = Rich::fill(template(reason), &|slot| match slot {
        "line" => Rich::prose(&trace.span(id).map_or(0, |span| lines.place(span).line).to_string()),
        "symbol" => setter.string(symbol_of(reason).as_slice()),
        "matched" => setter.marked(&[(&left, Some(Mark::Matched))]),
        "made" => {
            setter.marked(&[(as_rule(trace, id).map_or(&[], |rule| rule.body(trace)), Some(Mark::Made))])
        }
        _ => match slot.split_at(1) {
            (digit @ ("0" | "1" | "2"), named) => {
                let premise = premises[usize::from(digit.as_bytes()[0] - b'0')];
                if named.is_empty() { setter.fact(premise) } else { part(setter, trace.fact(premise), named) }
            }
            _ => part(setter, fact, slot),
        },
    });
    Ok(Explanation { sentence, chain, premises })
}

/// Whether the item restates its first premise in another notation, and so is best read beside it.
pub fn has_counterpart(reason: Reason) -> bool {
    use Reason::*;
    matches!(
        reason,
        Flip { .. }
            | TransitionOfRule
            | PartOfRule
            | AcceptOfRule
            | RuleOfTransition
            | RuleOfAccept
            | LeftRuleOfTransition
            | LeftRuleOfStart
            | LeftRuleOfAccept
            | RewriteOfTransition
            | BaseOfAccept
            | RegexSymbol
            | RegexEpsilon
            | RegexChoice
            | RegexConcat
            | RegexProduct
            | RegexLoop
            | RegexEnter
            | RegexRepeat
            | RegexOnce
            | RegexSkip
    )
}
