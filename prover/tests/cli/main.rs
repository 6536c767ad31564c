//! The `chabauty` program, run as a user runs it.

mod batch;
mod check;
mod explain;
mod integrate;
mod program;
mod prove;

use serde_json::Value;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// Example 4.1 of Balakrishnan, Bianchi, Cantoral-Farfán, Çiperiani and Etropolski. Its rank is 1,
/// and its rational points have x = ∞, −1 and 1.
const EXAMPLE: &str = "y^2 + x^3y = x^7+2x^6-2x^5-9x^4-4x^3+8x^2+8x+2";
const EXAMPLE_POINTS: [&str; 5] = ["(inf, 0)", "(-1, 0)", "(-1, 1)", "(1, -3)", "(1, 2)"];

/// An empty current folder.
struct Desk(tempfile::TempDir);

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With the example's certificate, under the hypothesis of rank 1, in `example.json`.
    fn with_example() -> Self {
        let desk = Self::new();
        desk.run(&["prove", EXAMPLE, "--assume-rank", "1", "-o", "example.json"]).exits(0);
        desk
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_chabauty"));
        command.args(arguments).current_dir(self.0.path());
        command
    }

    fn run(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(arguments))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(self, words: &str) -> Self {
        assert!(self.out.contains(words), "expected '{words}' in:\n{}", self.out);
        self
    }

    #[track_caller]
    fn warns(self, words: &str) -> Self {
        assert!(self.err.contains(words), "expected '{words}' in:\n{}", self.err);
        self
    }

    fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn line(&self) -> Value {
        let [line] = self.lines().try_into().unwrap();
        line
    }
}
