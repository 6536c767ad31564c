//! The closing table of a batch.

use super::Report;
use crate::input::ParseError;
use crate::{Status, ZeroKind};
use std::collections::BTreeMap;
use std::fmt;

/// Beyond so many causes the rest are counted together, so that the table does not grow.
const CAUSES: usize = 100;

/// Counts of outcomes, of their causes, and of other zeros. `Display` gives the table.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    statuses: BTreeMap<Status, u64>,
    causes: BTreeMap<(Status, String), u64>,
    /// The curves that have a zero of each kind, and the zeros.
    zeros: BTreeMap<ZeroKind, (u64, u64)>,
}

impl Tally {
    pub fn add(&mut self, Report { summary, parse_error, .. }: &Report) {
        *self.statuses.entry(summary.status).or_default() += 1;
        if let Some(reason) = &summary.reason {
            let cause = match parse_error.as_ref().map(ParseError::cause) {
                Some(None) => "not read as a curve".to_owned(),
                Some(Some(_)) => first_clause(reason).to_owned(),
                None => without_numbers(first_clause(reason)),
            };
            let mut key = (summary.status, cause);
            if self.causes.len() >= CAUSES && !self.causes.contains_key(&key) {
                key.1 = "other causes".to_owned();
            }
            *self.causes.entry(key).or_default() += 1;
        }
        for (index, zero) in summary.other_zeros.iter().enumerate() {
            let (curves, zeros) = self.zeros.entry(zero.kind).or_default();
            *curves +=
                u64::from(summary.other_zeros[..index].iter().all(|other| other.kind != zero.kind));
            *zeros += 1;
        }
    }

    /// The lines with this status.
    pub fn count(&self, status: Status) -> u64 {
        self.statuses.get(&status).copied().unwrap_or(0)
    }

    pub fn total(&self) -> u64 {
        self.statuses.values().sum()
    }

    /// The status that decides the exit code, unless there was no line.
    pub fn worst(&self) -> Option<Status> {
        self.statuses.keys().max().copied()
    }
}

fn first_clause(reason: &str) -> &str {
    reason.split([';', ':', '(']).next().unwrap_or(reason)
}

/// With N for each number that stands alone, so that like causes are counted together.
fn without_numbers(clause: &str) -> String {
    let mask = |word: &str| {
        let rest = word.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_name = rest.len() == word.len() || rest == "-descent" || rest == "-Selmer";
        if is_name { word.to_owned() } else { format!("N{rest}") }
    };
    clause.split_whitespace().take(30).map(mask).collect::<Vec<_>>().join(" ")
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{:>8}  outcome", "curves")?;
        for (status, count) in &self.statuses {
            writeln!(out, "{count:>8}  {status}")?;
            let mut causes: Vec<_> =
                self.causes.iter().filter(|((of, _), _)| of == status).collect();
            causes.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
            causes
                .iter()
                .try_for_each(|((_, cause), count)| writeln!(out, "{count:>16}  {cause}"))?;
        }
        write!(out, "{:>8}  in all", self.total())?;
        if !self.zeros.is_empty() {
            write!(out, "\n\n{:>8}{:>8}  kind of other zero", "curves", "zeros")?;
        }
        self.zeros.iter().try_for_each(|(kind, (curves, zeros))| {
            write!(out, "\n{curves:>8}{zeros:>8}  {}", format!("{kind:?}").to_lowercase())
        })
    }
}
