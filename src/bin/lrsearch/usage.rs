//! Options and checks that several commands share.

use std::ops::ControlFlow;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, ValueEnum};
use indicatif::ProgressBar;
use lrsearch::write::Syntax;
use lrsearch::{Class, Window};

#[derive(Args)]
pub struct Sizes {
    /// Only those of at least this many genes
    #[arg(long, value_name = "N")]
    min_len: Option<u32>,
    /// Only those of at most this many genes; 0 is no bound
    #[arg(long, value_name = "N")]
    max_len: Option<u32>,
}

impl Sizes {
    pub fn window(&self) -> Window {
        Window::new(self.min_len.unwrap_or(0), self.max_len.unwrap_or(0))
            .unwrap_or_else(|_| bad_usage("--min-len is above --max-len"))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Output {
    Tsv,
    Json,
    Bed,
    Newick,
    Svg,
    Phylip,
    Html,
}

impl Output {
    pub fn syntax(self) -> Syntax {
        if self == Self::Json { Syntax::Json } else { Syntax::Tsv }
    }
}

pub fn classes() -> impl TypedValueParser<Value = Class> {
    one_of(Class::ALL, Class::name)
}

pub fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|&value| PossibleValue::new(name(value)))).map(
        move |given| {
            *values.iter().find(|&&value| name(value) == given).expect("clap has checked it")
        },
    )
}

/// TSV, JSON and `more`.
pub fn outputs(more: &[Output]) -> impl TypedValueParser<Value = Output> + use<> {
    let offered =
        [Output::Tsv, Output::Json].iter().chain(more).filter_map(Output::to_possible_value);
    PossibleValuesParser::new(offered).try_map(|given| Output::from_str(&given, false))
}

/// A listener for the library that moves `bar`.
pub fn moving(bar: ProgressBar) -> impl FnMut(u64, u64) -> ControlFlow<()> {
    move |done, total| {
        bar.set_length(total);
        bar.set_position(done);
        ControlFlow::Continue(())
    }
}

/// Exits with status 2.
pub fn bad_usage(message: &str) -> ! {
    let message = format!("{message}\n\nFor more information, try '--help'.\n");
    clap::Error::raw(ErrorKind::ArgumentConflict, message).exit()
}
