//! `chabauty batch`.

use crate::arguments::Method;
use crate::failure::Failure;
use crate::files::{open, unreadable};
use crate::progress::{ProgressLine, clock};
use crate::terminal::{self, Stream, counted};
use chabauty::Status;
use chabauty::batch::{self, Report, Shard, Tally};
use chabauty::input::{List, printable};
use clap::{Args, ValueHint};
use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  chabauty batch curves.txt --out certificates
  chabauty batch lmfdb.csv --out certificates --assume-rank 1 --json > results.jsonl
  chabauty batch curves.txt --out certificates --shard 2/8 --jobs 1
  chabauty-verify certificates

If a run is cut short, the same command resumes it.
The exit code is the first of 2 (error), 4 (inconclusive), 3 (conditional), 0 that occurred.";

/// Prove every curve of a list, on all cores
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Batch {
    /// One curve a line, or a table such as the LMFDB's downloads; - reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// The folder for the certificates, each named <line number>.json
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    #[command(flatten)]
    method: Method,
    /// How many curves to work on at once [default: the number of cores]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Take every Nth curve, starting from the Ith; shards may share DIR
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Prove again the curves whose certificates are conditional or inconclusive, and keep the better
    #[arg(long)]
    retry: bool,
    /// Print one line of JSON for each curve; the closing table goes to standard error
    #[arg(long)]
    json: bool,
}

/// How many certificates of earlier runs were kept, and how many of those are not `proved`.
#[derive(Default)]
struct Resumed {
    all: usize,
    unproved: usize,
}

impl Batch {
    pub fn run(&self) -> Result<Status, Failure> {
        let mut batch = batch::Batch::new(&self.out);
        self.method.apply(&mut batch.options);
        batch.jobs =
            self.jobs.and_then(|jobs| NonZeroUsize::new(jobs.into())).unwrap_or(batch.jobs);
        (batch.shard, batch.retry) = (self.shard.unwrap_or(Shard::WHOLE), self.retry);

        let mut list =
            List::new(open(&self.file)?).map_err(|error| unreadable(&self.file, &error))?;
        let first = list.next().transpose().map_err(|error| unreadable(&self.file, &error))?;
        for (line, text) in list.headings() {
            terminal::note(&format!(
                "note: line {line} is taken for a title or header: {:.60}",
                printable(text)
            ));
        }
        let first =
            first.ok_or_else(|| Failure::new(format!("{} holds no curve", self.file.display())))?;

        let (progress, done, total) =
            (ProgressLine::default(), AtomicUsize::new(0), self.count(batch.shard));
        let (mut tally, mut resumed) = (Tally::default(), Resumed::default());
        let receive = |report: Report| {
            tally.add(&report);
            resumed.all += usize::from(report.resumed);
            resumed.unproved +=
                usize::from(report.resumed && report.summary.status != Status::Proved);
            done.fetch_add(1, Relaxed);
            self.print(&report, &progress)
        };
        let describe = |time| bar(done.load(Relaxed), total, time);
        progress.during(describe, || batch.run(std::iter::once(Ok(first)).chain(list), receive))?;

        let stream = if self.json { Stream::Err } else { Stream::Out };
        stream.write(&format!("\n{tally}\n")).map_err(Failure::Output)?;
        self.advise(&resumed);
        Ok(tally.worst().unwrap_or(Status::Proved))
    }

    /// The curves of the shard, if there is a bar to draw and the list can be read twice.
    fn count(&self, shard: Shard) -> Option<usize> {
        (Stream::Err.is_terminal() && self.file.is_file()).then_some(())?;
        let rows = List::new(std::fs::File::open(&self.file).ok()?).ok()?.map_while(Result::ok);
        Some(rows.enumerate().filter(|(position, _)| shard.holds(*position)).count())
    }

    fn print(&self, report: &Report, progress: &ProgressLine) -> io::Result<()> {
        let Report { line, label, summary, parse_error, notice, .. } = report;
        let place = || match label {
            Some(label) => format!("line {line} ({})", printable(label)),
            None => format!("line {line}"),
        };
        if let Some(notice) = notice {
            progress.above(|| terminal::note(&format!("note: {}: {}", place(), printable(notice))));
        }
        let reason = || printable(summary.reason.as_deref().unwrap_or_default());
        if summary.status == Status::Error {
            let shown = parse_error.as_ref().map_or_else(reason, ToString::to_string);
            progress.above(|| terminal::complain(Status::Error, &format!("{}: {shown}", place())));
        }
        let print = || match (self.json, summary.status) {
            (true, _) => Stream::Out.json(report),
            (false, Status::Error) => Ok(()),
            (false, status) => {
                let points: Vec<_> = summary.points.iter().map(ToString::to_string).collect();
                let (curve, points) =
                    (summary.curve.as_deref().unwrap_or_default(), points.join(", "));
                let has = if status == Status::Inconclusive { "has at least" } else { "has" };
                let proviso = match summary.rank {
                    _ if status == Status::Inconclusive => format!("; {}", reason()),
                    Some(rank) if rank.basis != chabauty::RankBasis::Descent => {
                        format!(" if the rank is at most {}", rank.bound)
                    }
                    _ => String::new(),
                };
                let status = Stream::Out.paint(status);
                Stream::Out
                    .write(&format!("{}: {status}: {curve} {has} {{{points}}}{proviso}\n", place()))
            }
        };
        if Stream::Out.is_terminal() { progress.above(print) } else { print() }
    }

    fn advise(&self, Resumed { all, unproved }: &Resumed) {
        if *all > 0 {
            terminal::note(&format!(
                "note: verified and kept {} from earlier runs",
                counted(*all, "certificate")
            ));
        }
        if *unproved > 0 && !self.retry {
            terminal::note(&format!(
                "note: {unproved} of them ended conditional or inconclusive; after installing \
                 PARI/GP or raising --time-limit, add --retry to prove those curves again"
            ));
        }
    }
}

fn bar(done: usize, total: Option<usize>, time: Duration) -> String {
    const WIDTH: usize = 30;
    let Some(total) = total.filter(|total| done > 0 && done <= *total) else {
        return format!("{} {}", clock(time), counted(done, "curve"));
    };
    let left = time.mul_f64((total - done) as f64 / done as f64);
    let filled = "#".repeat(WIDTH * done / total);
    format!("{} [{filled:-<WIDTH$}] {done}/{total}, about {} left", clock(time), clock(left))
}
