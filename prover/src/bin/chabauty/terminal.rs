//! Writing to the two streams, which unlike `println!` never panics, and colour.

use chabauty::Status;
use serde::Serialize;
use std::env;
use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

#[derive(Clone, Copy)]
pub enum Stream {
    Out,
    Err,
}

/// Whether each stream is a terminal that knows escape codes.
static TERMINALS: LazyLock<[bool; 2]> = LazyLock::new(|| {
    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    [io::stdout().is_terminal() && !is_dumb, io::stderr().is_terminal() && !is_dumb]
});

impl Stream {
    pub fn is_terminal(self) -> bool {
        TERMINALS[self as usize]
    }

    /// Writes all the text at once, so that the lines of processes that share a file do not mix.
    pub fn write(self, text: &str) -> io::Result<()> {
        match self {
            Self::Out => {
                io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush())
            }
            Self::Err => io::stderr().write_all(text.as_bytes()),
        }
    }

    pub fn json(self, value: &impl Serialize) -> io::Result<()> {
        self.write(&(serde_json::to_string(value)? + "\n"))
    }

    /// The name of the status, in its colour where colour is wanted.
    pub fn paint(self, status: Status) -> String {
        if !self.is_terminal() || env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
            return status.to_string();
        }
        let colour = match status {
            Status::Proved => 32,
            Status::Conditional | Status::Inconclusive => 33,
            Status::Error | Status::Rejected => 31,
        };
        format!("\x1b[1;{colour}m{status}\x1b[0m")
    }
}

/// A line for standard error. If that fails, there is nowhere left to say so.
pub fn note(text: &str) {
    let _ = Stream::Err.write(&format!("{text}\n"));
}

pub fn complain(status: Status, text: &str) {
    note(&format!("{}: {text}", Stream::Err.paint(status)));
}

/// "1 point" or "2 points".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
