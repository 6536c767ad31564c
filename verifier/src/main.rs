//! The `chabauty-verify` program.

#![forbid(unsafe_code, clippy::float_arithmetic)]

use chabauty_verify::{Rejection, Status, Theorem, limits, printable, verify};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const HELP: &str = "\
Checks certificates of the rational points of hyperelliptic curves.

Usage: chabauty-verify PATH... [--assume-rank R] [--json]

  PATH             a certificate, a folder of *.json certificates, or - for standard input
  --assume-rank R  grant the hypothesis that the rank is at most R
  --json           print one line of JSON for each certificate
  -h, --help       print this text
  -V, --version    print the version

Examples:
  chabauty-verify curve.json
  chabauty-verify certificates/ --assume-rank 1

Exit code: 0 proved, 1 rejected, 2 error, 3 conditional, 4 inconclusive.
With several certificates, the first of 1, 2, 4, 3, 0 that occurred.";

enum Verdict {
    Accepted(Theorem),
    Rejected(Rejection),
    Error(String),
}

impl Verdict {
    fn status(&self) -> Status {
        match self {
            Self::Accepted(theorem) => theorem.status(),
            Self::Rejected(_) => Status::Rejected,
            Self::Error(_) => Status::Error,
        }
    }

    fn reason(&self) -> Option<String> {
        match self {
            Self::Accepted(theorem) => theorem.reason(),
            Self::Rejected(rejection) => Some(rejection.to_string()),
            Self::Error(message) => Some(printable(message)),
        }
    }

    fn json(&self, path: Option<&str>) -> Value {
        let mut line = json!({
            "path": path, "status": self.status(), "reason": self.reason(), "curve": null,
            "genus": null, "prime": null, "rank": null, "points": [], "sha256": null,
        });
        if let Self::Accepted(Theorem { claim, genus, prime, rank, sha256, .. }) = self {
            line["curve"] = json!(claim.curve.to_string());
            line["points"] = json!(claim.points);
            (line["genus"], line["prime"]) = (json!(genus), json!(prime));
            (line["rank"], line["sha256"]) = (json!(rank), json!(sha256));
        } else if let Self::Rejected(Rejection { rule, at, .. }) = self {
            (line["rule"], line["at"]) = (json!(rule), json!(at));
        }
        line
    }

    /// The status comes first on its line, where no file name can imitate it.
    fn print(&self, path: Option<&Path>, as_json: bool) -> io::Result<()> {
        let (name, status) = (path.map(Path::to_string_lossy), self.status());
        if as_json {
            return writeln!(io::stdout(), "{}", self.json(name.as_deref()));
        }
        let mut text =
            format!("{status}: {}\n", printable(name.as_deref().unwrap_or("bad arguments")));
        if let Self::Accepted(theorem) = self {
            text += &format!("{theorem}\nSHA-256: {}\n", theorem.sha256);
        }
        text += &self.reason().map_or(String::new(), |reason| format!("Reason: {reason}\n"));
        match self {
            Self::Error(_) => io::stderr().write_all(text.as_bytes()),
            _ => io::stdout().write_all(text.as_bytes()),
        }
    }
}

/// The paths, and the rank that is granted.
fn parse(arguments: &[OsString]) -> Result<(Vec<PathBuf>, Option<u32>), String> {
    let (mut paths, mut rank, mut rest) = (Vec::new(), None, arguments.iter());
    let number = |text: Option<&str>| {
        text.and_then(|text| text.parse().ok()).ok_or("--assume-rank needs a whole number")
    };
    while let Some(argument) = rest.next() {
        match &*argument.to_string_lossy() {
            "--json" => {}
            "--" => paths.extend(rest.by_ref().map(PathBuf::from)),
            "--assume-rank" => rank = Some(number(rest.next().and_then(|next| next.to_str()))?),
            joined if joined.starts_with("--assume-rank=") => {
                rank = Some(number(joined.strip_prefix("--assume-rank="))?);
            }
            flag if flag.starts_with('-') && flag != "-" => {
                return Err(format!("unknown option {flag}; see --help"));
            }
            _ => paths.push(argument.into()),
        }
    }
    if paths.is_empty() {
        Err("no certificate was named; see --help".into())
    } else {
        Ok((paths, rank))
    }
}

/// The path itself, or a folder's certificates with 9.json before 10.json.
fn files(path: &Path) -> io::Result<Vec<PathBuf>> {
    if path == Path::new("-") || !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut names =
        path.read_dir()?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>()?;
    names.retain(|name| {
        name.as_encoded_bytes().ends_with(b".json") && !name.as_encoded_bytes().starts_with(b".")
    });
    names.sort_by_key(|name| (name.len(), name.clone()));
    if names.is_empty() {
        return Err(io::Error::other("the folder holds no *.json file"));
    }
    Ok(names.iter().map(|name| path.join(name)).collect())
}

/// Reads just enough to tell that a file is past the limit.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(std::fs::File::open(path)?)
    };
    let mut bytes = Vec::with_capacity(1 << 16);
    source.take(limits::BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn run(arguments: &[OsString]) -> io::Result<Status> {
    let flags = || arguments.iter().take_while(|argument| *argument != "--");
    let has = |names: &[&str]| flags().any(|flag| names.iter().any(|name| flag == name));
    if has(&["-h", "--help"]) {
        return writeln!(io::stdout(), "{HELP}").map(|()| Status::Proved);
    } else if has(&["-V", "--version"]) {
        let version = env!("CARGO_PKG_VERSION");
        return writeln!(io::stdout(), "chabauty-verify {version}").map(|()| Status::Proved);
    }
    let (as_json, mut counts) = (has(&["--json"]), BTreeMap::<Status, usize>::new());
    let mut report = |path: Option<&Path>, verdict: Verdict| {
        *counts.entry(verdict.status()).or_default() += 1;
        verdict.print(path, as_json)
    };
    let (paths, rank) = match parse(arguments) {
        Ok(parsed) => parsed,
        Err(message) => return report(None, Verdict::Error(message)).map(|()| Status::Error),
    };
    let unreadable = |error: io::Error| Verdict::Error(format!("cannot read it: {error}"));
    let judge =
        |bytes: Vec<u8>| verify(&bytes, rank).map_or_else(Verdict::Rejected, Verdict::Accepted);
    for path in &paths {
        match files(path) {
            Err(error) => report(Some(path), unreadable(error))?,
            Ok(files) => files.iter().try_for_each(|file| {
                report(Some(file), read(file).map_or_else(unreadable, judge))
            })?,
        }
    }
    if !as_json && counts.values().sum::<usize>() > 1 {
        let parts: Vec<_> =
            counts.iter().map(|(status, count)| format!("{count} {status}")).collect();
        writeln!(io::stdout(), "Total: {}", parts.join(", "))?;
    }
    Ok(counts.into_keys().max().unwrap_or(Status::Error))
}

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    // Output that is cut off leaves files unchecked, so it never ends in success.
    let status = run(&arguments).unwrap_or_else(|error| {
        if error.kind() != io::ErrorKind::BrokenPipe {
            let _ = writeln!(io::stderr(), "error: cannot write the result: {error}");
        }
        Status::Error
    });
    status.exit_code().into()
}
