//! Plain text. Steps and remarks are comments, so that the whole output can be pasted back.

use super::notation;
use super::report::{Block, Report};
use crate::model::Limit;

pub fn write(report: &Report) -> Result<String, Limit> {
    report.check_size(1, report.with_steps.then_some(200))?;
    let mut text = String::new();
    report.write_steps(&mut text, &|text, block| {
        let line = match block {
            Block::Title(title) => format!("{}# == {title} ==", if text.is_empty() { "" } else { "\n" }),
            Block::Paragraph(sentence) => format!("# {sentence}"),
            Block::Subtitle(title) => format!("#\n# {title}"),
            Block::Entry { id, fact, chain, why } => {
                let chain = chain.map_or(String::new(), |chain| format!("#         {}\n", chain.plain()));
                format!("# {:>5}  {}\n{chain}#         {}", id.0, fact.plain(), why.plain())
            }
        };
        text.extend([&line, "\n"]);
    })?;
    Ok(text + &notation::print(report.trace, report.result()))
}
