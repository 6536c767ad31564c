//! `chabauty completions`.

use crate::Program;
use crate::failure::Failure;
use crate::terminal::Stream;
use chabauty::Status;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

const EXAMPLES: &str = "\
Examples:
  echo 'eval \"$(chabauty completions bash)\"' >> ~/.bashrc
  chabauty completions fish > ~/.config/fish/completions/chabauty.fish";

/// Print a script with which a shell completes commands and options
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Result<Status, Failure> {
        // The generator panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Program::command(), "chabauty", &mut script);
        Stream::Out.write(&String::from_utf8_lossy(&script)).map_err(Failure::Output)?;
        Ok(Status::Proved)
    }
}
