//! What ends a subcommand without a result, and how the user is told.

use crate::terminal::{self, Stream};
use chabauty::batch::{BatchError, Summary};
use chabauty::input::{ParseError, printable};
use chabauty::{Curve, Status};
use chabauty_verify::Rejection;
use serde::Serialize;
use std::io::{self, ErrorKind};

pub enum Failure {
    Usage(clap::Error),
    Input {
        /// One line, for `--json`.
        reason: String,
        /// Safe for a terminal.
        shown: String,
        curve: Option<Box<Curve>>,
    },
    Rejected(Rejection),
    /// Standard output cannot be written.
    Output(io::Error),
}

#[derive(Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    summary: Summary,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at: Option<&'a str>,
}

impl Failure {
    pub fn new(reason: impl ToString) -> Self {
        let reason = reason.to_string();
        Self::Input { shown: printable(&reason), reason, curve: None }
    }

    /// An error in the value of an option.
    pub fn in_option(option: &str, error: &ParseError) -> Self {
        let (reason, shown) =
            (format!("{option}: {}", error.one_line()), format!("{option}: {error}"));
        Self::Input { reason, shown, curve: None }
    }

    /// Adds the curve as it was understood, which may be the real surprise.
    pub fn on(mut self, understood: &Curve) -> Self {
        if let Self::Input { curve, .. } = &mut self {
            *curve = Some(Box::new(understood.clone()));
        }
        self
    }

    /// Tells standard error, and standard output as well if it expects JSON.
    pub fn report(self, json: bool) -> Status {
        let mut line =
            Line { summary: Summary::of_error(None, String::new()), rule: None, at: None };
        match &self {
            Self::Usage(error) => {
                let text = error.render().to_string();
                let text: Vec<_> = text.trim_end().lines().map(printable).collect();
                match text.join("\n").strip_prefix("error: ") {
                    Some(text) => terminal::complain(Status::Error, text),
                    None => terminal::note(&text.join("\n")),
                }
                let first = text.iter().map(|line| line.trim()).take_while(|line| !line.is_empty());
                let reason = first.collect::<Vec<_>>().join(" ");
                line.summary.reason = Some(reason.trim_start_matches("error: ").to_owned());
            }
            Self::Input { reason, shown, curve } => {
                terminal::complain(Status::Error, shown);
                if let Some(curve) = curve {
                    terminal::note(&format!("The curve was read as {curve}"));
                }
                line.summary = Summary::of_error(curve.as_deref(), reason.clone());
            }
            Self::Rejected(rejection) => {
                terminal::complain(Status::Rejected, &printable(&rejection.to_string()));
                (line.summary.status, line.summary.reason) =
                    (Status::Rejected, Some(rejection.to_string()));
                (line.rule, line.at) = (Some(rejection.rule), Some(rejection.at.as_str()));
            }
            // Whoever closed the pipe wants no more, but output that was cut off is no success.
            Self::Output(error) => {
                if error.kind() != ErrorKind::BrokenPipe {
                    terminal::complain(Status::Error, &format!("cannot write the result: {error}"));
                }
                return Status::Error;
            }
        }
        if json {
            // The exit code already says that something failed.
            let _ = Stream::Out.json(&line);
        }
        line.summary.status
    }
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        Self::Input { reason: error.one_line(), shown: error.to_string(), curve: None }
    }
}

impl From<Rejection> for Failure {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

impl From<BatchError> for Failure {
    fn from(error: BatchError) -> Self {
        match error {
            BatchError::Output(error) => Self::Output(error),
            _ => Self::new(error),
        }
    }
}
