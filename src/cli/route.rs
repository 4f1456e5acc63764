//! The flags of a conversion, made from the descriptors.

use super::arguments::one_of;
use super::console::Opened;
use crate::operations::settings::{COMBINATIONS, ON, SETTINGS};
use crate::{Diagnostic, Options, Target};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use std::path::PathBuf;

pub struct Route(ArgMatches);

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help)
}

impl Args for Route {
    fn augment_args(command: Command) -> Command {
        let target = flag("to", "What to convert to")
            .value_name("TARGET")
            .default_value(Options::default().to.name())
            .value_parser(one_of(Target::ALL, Target::name));
        let settings =
            SETTINGS.iter().map(|setting| flag(setting.name, setting.help).action(ArgAction::SetTrue));
        let combinations = COMBINATIONS.iter().map(|combination| {
            let flag = flag(combination.name, combination.help).group("combine");
            match combination.takes_source {
                true => flag.value_name("FILE").value_parser(value_parser!(PathBuf)),
                false => flag.action(ArgAction::SetTrue),
            }
        });
        command.arg(target).args(settings).args(combinations)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Route::augment_args(command)
    }
}

impl FromArgMatches for Route {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Route, clap::Error> {
        Ok(Route(matches.clone()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0 = matches.clone();
        Ok(())
    }
}

impl Route {
    /// Reads the second source, if a flag names one.
    pub fn options(&self) -> Result<Options, Diagnostic> {
        let mut options = self.0.get_one::<Target>("to").copied().map(Options::from).unwrap_or_default();
        for setting in SETTINGS.iter().filter(|setting| self.0.get_flag(setting.name)) {
            options.set(setting.name, ON.into())?;
        }
        for combination in COMBINATIONS {
            if !combination.takes_source {
                if self.0.get_flag(combination.name) {
                    options.set(combination.name, ON.into())?;
                }
            } else if let Some(path) = self.0.get_one::<PathBuf>(combination.name) {
                options.set(combination.name, Opened::new(path, None).source.plain_text()?)?;
            }
        }
        Ok(options)
    }
}
