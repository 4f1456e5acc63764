//! The commands and their flags.

use crate::{Kind, Target};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use std::path::PathBuf;

/// Converts prefix grammars, grammars, regexes and automata, and explains every step.
#[derive(Parser)]
#[command(
    name = "gramtrace",
    version,
    after_help = "A FILE of - is standard input.\nExit codes: 0 yes or done, 1 no, 2 bad input, 3 a limit."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Convert to another notation or normal form
    Convert {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        route: Route,
        /// How to write the result
        #[arg(long, default_value = "text", value_parser = ["text", "json", "latex", "markdown", "dot", "jff"])]
        format: String,
        /// Explain every step
        #[arg(long)]
        trace: bool,
    },
    /// List the words of the language, shortest first
    Words {
        #[command(flatten)]
        input: Input,
        /// The most symbols that a listed word has
        #[arg(long, value_name = "N")]
        max_length: usize,
        #[command(flatten)]
        style: Style,
    },
    /// Say whether a word is in the language, and why
    Test {
        #[command(flatten)]
        input: Input,
        /// The word; "" or ε for the empty word
        #[arg(allow_hyphen_values = true)]
        word: String,
        /// Show a long prefix rewriting from this step on
        #[arg(long, value_name = "N", default_value_t = 0)]
        from_step: u128,
        #[command(flatten)]
        style: Style,
    },
    /// Find a shortest word that tells two languages apart
    Compare {
        /// The first source
        first: PathBuf,
        /// The second source
        second: PathBuf,
        /// How far to compare if one of them is not written as a regular language [default: 12, or as far as the work limit allows]
        #[arg(long, value_name = "N")]
        max_length: Option<usize>,
        #[command(flatten)]
        style: Style,
    },
    /// Give the Chomsky type and the normal forms, with the rule to blame for each "no"
    Classify {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        style: Style,
    },
    /// Make a link that opens the source in the playground
    Link {
        #[command(flatten)]
        input: Input,
        /// The address of the playground
        #[arg(long, value_name = "URL")]
        base: String,
        #[command(flatten)]
        route: Route,
    },
}

#[derive(Args)]
pub struct Input {
    /// A text or JFLAP file
    pub file: PathBuf,
    /// Read the file as this kind, and do not guess
    #[arg(long, value_name = "KIND", value_parser = PossibleValuesParser::new(Kind::ALL.iter().map(|kind| kind.name())).try_map(|name| name.parse::<Kind>()))]
    pub from: Option<Kind>,
}

#[derive(Args)]
pub struct Style {
    /// How to write the answer
    #[arg(long, default_value = "text", value_parser = ["text", "json"])]
    pub format: String,
}

#[derive(Args)]
pub struct Route {
    /// What to convert to
    #[arg(
        long,
        value_name = "TARGET",
        default_value = "right-linear",
        value_parser = PossibleValuesParser::new(Target::ALL.iter().map(|target| target.name())).try_map(|name| name.parse::<Target>())
    )]
    pub to: Target,
    /// Go to a linear grammar by way of a DFA
    #[arg(long)]
    pub via_dfa: bool,
    /// Complete a DFA with a trap state
    #[arg(long)]
    pub trap: bool,
    /// Give a context-free target the language without the empty word
    #[arg(long)]
    pub drop_empty_word: bool,
    /// First take the union with this source (context-free targets)
    #[arg(long, value_name = "FILE", group = "combine")]
    pub union: Option<PathBuf>,
    /// First append this source (context-free targets)
    #[arg(long, value_name = "FILE", group = "combine")]
    pub concat: Option<PathBuf>,
    /// First take the star (context-free targets)
    #[arg(long, group = "combine")]
    pub star: bool,
}
