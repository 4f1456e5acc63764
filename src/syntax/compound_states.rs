//! States that are named by sets or pairs, as in a subset or product construction: `{q0,q1}`, `[p,q]`, `(p,q)`.

use super::automaton::inside_delta;
use super::layout::{Layout, RawRule};
use super::settings::Setting;
use super::token::{Tok, Token, entries, span_of};

/// Makes one token of each innermost pair of these brackets.
fn fused<'a>(tokens: &[Token<'a>], [open, close]: [&str; 2]) -> Vec<Token<'a>> {
    let (mut out, mut opened_at) = (Vec::<Token>::new(), None);
    for token in tokens {
        opened_at = if token.is(open) { Some(out.len()) } else { opened_at };
        out.push(token.clone());
        let Some(at) = opened_at.take_if(|_| token.is(close)) else { continue };
        let group = out.split_off(at);
        let mut members: Vec<String> =
            entries(&group[1..group.len() - 1]).into_iter().map(super::automaton::state_name).collect();
        if open == "{" {
            members.sort_unstable();
        }
        let text = [open, &members.join(","), close].concat().into();
        out.push(Token { kind: Tok::Quoted, text, span: span_of(&group), spaced: group[0].spaced });
    }
    out
}

/// The layout with each such name as one token, if a transition starts from one. Otherwise braces list several states.
pub fn with_compound_states<'a>(layout: &Layout<'a>) -> Option<Layout<'a>> {
    let brackets = layout.rules.iter().find_map(|rule| {
        let first = inside_delta(&rule.left).first()?;
        [["{", "}"], ["[", "]"], ["(", ")"]].into_iter().find(|pair| first.is(pair[0]))
    })?;
    let rule = |rule: &RawRule<'a>| RawRule {
        left: fused(inside_delta(&rule.left), brackets),
        arrow: rule.arrow,
        right: fused(&rule.right, brackets),
    };
    let setting = |setting: &Setting<'a>| Setting { value: fused(&setting.value, brackets), ..*setting };
    Some(Layout {
        rules: layout.rules.iter().map(rule).collect(),
        settings: layout.settings.iter().map(setting).collect(),
        ..Layout::default()
    })
}
