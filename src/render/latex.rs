//! A LaTeX document that pdflatex compiles with amsmath alone. Every character of the user's is escaped.

use super::notation::by_left_side;
use super::report::{Block, Report};
use super::rich::{Face, Mark, Piece, Rich, Typesetter};
use crate::model::{Form, Limit, Rule};

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\setlength{\\parindent}{0pt}\n\
    \\setlength{\\parskip}{1ex}\n\\raggedright\n\\begin{document}\n";
/// In characters of the plain text.
const LINE_WIDTH: usize = 44;
/// TeX holds a whole `align*` in memory.
const LINES_PER_BLOCK: usize = 100;

const MATH_SIGNS: &str = "ε varepsilon ∅ emptyset → to ⇒ Rightarrow · cdot … ldots ⟨ langle ⟩ rangle α alpha β beta γ gamma δ delta \
    ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega \
    Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ¬ neg ∧ wedge ∨ vee ∀ forall ∃ exists × times ÷ div \
    ∪ cup ∩ cap ≤ le ≥ ge ≠ ne ⊤ top ⊥ bot";

/// For text mode. A character that the standard fonts lack is written as its code point.
fn escape(text: &str, is_prose: bool) -> String {
    let mut out = String::new();
    for c in text.chars() {
        let mut table = MATH_SIGNS.split(' ');
        match c {
            'a'..='z' | 'A'..='Z' | '0'..='9' | ' ' | '.' | ',' | '(' | ')' | ':' => out.push(c),
            '-' | '\'' | '’' | '“' | '”' | '=' | '*' if is_prose => out.push(c),
            '−' if is_prose => out.push_str("$-$"),
            '′' if is_prose => out.push_str("$'$"),
            '!'..='~' => out.push_str(&format!("{{\\ttfamily\\symbol{{{}}}}}", c as u32)),
            'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => out.push_str(&format!("{{{c}}}")),
            _ => match std::iter::from_fn(|| table.next().zip(table.next()))
                .find(|entry| entry.0.starts_with(c))
            {
                Some((_, command)) => out.push_str(&format!("$\\{command}$")),
                None => out.push_str(&format!("{{\\scriptsize[U+{:04X}]}}", c as u32)),
            },
        }
    }
    out
}

fn name(text: &str) -> String {
    let italic = |text: &str| format!("\\textit{{{}}}", escape(text, false));
    if let Some(inner) = text.strip_prefix("V[").and_then(|rest| rest.strip_suffix(']')) {
        return if inner.is_empty() {
            "V_{\\varepsilon}".into()
        } else {
            format!("V_{{\\texttt{{{}}}}}", escape(inner, false))
        };
    }
    if let Some(inner) = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        return format!("\\langle{}\\rangle", italic(inner));
    }
    let stem = text.trim_end_matches('\'');
    let letter = |text: &str| {
        if text.len() == 1 && text.starts_with(char::is_alphanumeric) { text.into() } else { italic(text) }
    };
    let primes = &text[stem.len()..];
    match stem.split_once('_').filter(|(base, _)| base.chars().count() == 1) {
        Some((base, index)) => format!("{}{primes}_{{\\text{{{}}}}}", letter(base), escape(index, false)),
        None => letter(stem) + primes,
    }
}

fn sign(text: &str) -> &str {
    match text {
        " " => "\\,\\allowbreak ",
        " → " => " \\to ",
        " ⇒ " => " \\Rightarrow ",
        " ⇒* " => " \\Rightarrow^{*} ",
        " –" => " \\xrightarrow{",
        "→ " => "} ",
        "|" | " | " => " \\mid ",
        "ε" => "\\varepsilon ",
        "∅" => "\\emptyset ",
        "·" => "{\\cdot}\\allowbreak ",
        "*" => "{}^{*}\\allowbreak ",
        "⁺" => "{}^{+}",
        "{" => "\\{",
        "}" => "\\}",
        ", " => ",\\allowbreak ",
        other => other,
    }
}

fn math(pieces: &[Piece]) -> String {
    let piece = |Piece(face, text, mark): &Piece| {
        let set = match face {
            Face::Sign => return sign(text).to_owned(),
            Face::Prose => format!("\\text{{{}}}", escape(text, true)),
            Face::Terminal => format!("\\texttt{{{}}}", escape(text, false).replace(' ', "\\symbol{32}")),
            Face::Name => name(text) + " ",
        };
        if *mark == Some(Mark::Matched) { format!("\\underline{{{set}}}") } else { set }
    };
    pieces.iter().map(piece).collect()
}

fn inline(text: &Rich) -> String {
    let runs = text.0.chunk_by(|a, b| (a.0 == Face::Prose) == (b.0 == Face::Prose));
    runs.map(|run| match run[0].0 {
        Face::Prose => run.iter().map(|piece| escape(&piece.1, true)).collect(),
        _ => format!("${}$", math(run)),
    })
    .collect()
}

fn rule_lines(setter: &Typesetter, rules: &[Rule]) -> Vec<String> {
    let mut lines = Vec::new();
    for group in by_left_side(setter.trace, rules) {
        let (mut line, mut width) =
            (format!("{} &\\to ", math(&setter.string(setter.trace.string(group[0].lhs)).0)), 0);
        for rule in group {
            let side = setter.string(rule.body(setter.trace));
            let length = side.plain().chars().count() + 3;
            if width > 0 && width + length > LINE_WIDTH {
                lines.push(std::mem::replace(&mut line, "&\\;\\mid\\; ".into()));
                width = 0;
            }
            line.extend([if width > 0 { " \\mid " } else { "" }, &math(&side.0)]);
            width += length;
        }
        lines.push(line);
    }
    lines
}

pub fn write(report: &Report) -> Result<String, Limit> {
    report.check_size(12, report.with_steps.then_some(400))?;
    let mut text = String::from(PREAMBLE);
    report.write_steps(&mut text, &|text, block| {
        let block = match block {
            Block::Title(title) => format!("\\section*{{{}}}\n", escape(&title, true)),
            Block::Paragraph(sentence) => format!("{}\n\n", escape(sentence, true)),
            Block::Subtitle(title) => format!("\\subsection*{{{}}}\n", escape(&title, true)),
            Block::Entry { id, fact, chain, why } => {
                let chain = chain.map_or(String::new(), |chain| format!("{}\\\\\n", inline(&chain)));
                format!(
                    "\\hangindent=3em\\makebox[3em][l]{{({})}}{}\\\\\n{chain}{{\\small {}}}\n\n",
                    id.0,
                    inline(&fact),
                    inline(&why)
                )
            }
        };
        text.push_str(&block);
    })?;
    let setter = Typesetter::new(report.trace).uncut();
    let mut paragraph = |content: Rich| text.extend([&inline(&content), "\n\n"]);
    let lines = match report.result() {
        Form::Regex(regex) => {
            paragraph(setter.regex(regex.root));
            Vec::new()
        }
        Form::Grammar(grammar) => {
            paragraph(Rich::with("Start symbol: {0}", &[setter.symbol(grammar.start)]));
            rule_lines(&setter, &grammar.rules)
        }
        Form::Prefix(grammar) => {
            let strings = grammar.base.iter().map(|base| setter.string(report.trace.string(base.1)));
            paragraph(
                Rich::prose("Base strings: ").then(
                    strings.reduce(|all, next| all.sign(", ").then(next)).unwrap_or(Rich::prose("none")),
                ),
            );
            rule_lines(&setter, &grammar.rules)
        }
        Form::Automaton(automaton) => {
            let accepting = Rich::default()
                .sign("{")
                .then(setter.list(&mut automaton.accept.iter().map(|mark| mark.state)))
                .sign("}");
            paragraph(Rich::with(
                "Start state: {0}. Accepting states: {1}.",
                &[setter.symbol(automaton.start.state), accepting],
            ));
            automaton
                .transitions
                .iter()
                .map(|edge| math(&setter.fact(edge.id).0).replacen(" \\xrightarrow", " &\\xrightarrow", 1))
                .collect()
        }
    };
    for block in lines.chunks(LINES_PER_BLOCK) {
        text += &format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", block.join(" \\\\\n"));
    }
    Ok(text + "\\end{document}\n")
}
