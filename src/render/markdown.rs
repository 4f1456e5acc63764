//! Markdown. The user's text stands only in code spans and code blocks, where it cannot become markup.

use super::notation;
use super::report::{Block, Report};
use super::rich::{Face, Rich};
use crate::model::Limit;

/// More backticks than `text` has in a row.
fn fence(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

fn prose(text: &str) -> String {
    text.replace('*', "\\*")
}

fn inline(text: &Rich) -> String {
    let runs = text.0.chunk_by(|a, b| (a.0 == Face::Prose) == (b.0 == Face::Prose));
    runs.map(|run| {
        let content: String = run.iter().map(|piece| piece.1.as_str()).collect();
        if run[0].0 == Face::Prose {
            return prose(&content);
        }
        let (fence, pad) = (fence(&content, 1), if content.contains('`') { " " } else { "" });
        [&fence, pad, &content, pad, &fence].concat()
    })
    .collect()
}

pub fn write(report: &Report) -> Result<String, Limit> {
    report.check_size(1, report.with_steps.then_some(200))?;
    let mut text = String::new();
    report.write_steps(&mut text, &|text, block| {
        let gap = if text.is_empty() || text.ends_with("\n\n") { "" } else { "\n" };
        let block = match block {
            Block::Title(title) => format!("{gap}## {title}\n\n"),
            Block::Paragraph(sentence) => format!("{gap}{}\n\n", prose(sentence)),
            Block::Subtitle(title) => format!("{gap}### {title}\n\n"),
            Block::Entry { id, fact, chain, why } => {
                let chain = chain.map_or(String::new(), |chain| format!("  {}  \n", inline(&chain)));
                format!("- **({})** {}  \n{chain}  {}\n", id.0, inline(&fact), inline(&why))
            }
        };
        text.push_str(&block);
    })?;
    let result = notation::print(report.trace, report.result());
    let fence = fence(&result, 3);
    Ok(format!("{text}{fence}text\n{result}{fence}\n"))
}
