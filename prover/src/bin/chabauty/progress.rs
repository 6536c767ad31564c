//! A line at the foot of the terminal that shows how long work is going.

use crate::terminal::Stream;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Also how long work may take without showing anything.
const TICK: Duration = Duration::from_millis(200);
const ERASE: &str = "\r\x1b[K";

#[derive(Default)]
pub struct ProgressLine {
    /// Empty until the first tick.
    drawn: Mutex<String>,
}

impl ProgressLine {
    /// Does the work, showing what `describe` makes of the time so far if standard error is a
    /// terminal.
    pub fn during<T>(
        &self,
        describe: impl Fn(Duration) -> String + Send,
        work: impl FnOnce() -> T,
    ) -> T {
        if !Stream::Err.is_terminal() {
            return work();
        }
        let (start, (running, end)) = (Instant::now(), mpsc::channel::<()>());
        std::thread::scope(|scope| {
            let _running = running;
            scope.spawn(move || {
                while end.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    // Wrapping is off while it is drawn, or a narrow window would fill with copies.
                    self.draw(format!("{ERASE}\x1b[?7l{}\x1b[?7h", describe(start.elapsed())));
                }
                if !self.lock().is_empty() {
                    self.draw(ERASE.to_owned());
                }
            });
            work()
        })
    }

    /// Lets `print` write whole lines above the progress line.
    pub fn above<T>(&self, print: impl FnOnce() -> T) -> T {
        let drawn = self.lock();
        if drawn.is_empty() {
            return print();
        }
        let _ = Stream::Err.write(ERASE);
        let printed = print();
        let _ = Stream::Err.write(&drawn);
        printed
    }

    fn draw(&self, text: String) {
        let mut drawn = self.lock();
        let _ = Stream::Err.write(&text);
        *drawn = text;
    }

    fn lock(&self) -> MutexGuard<'_, String> {
        self.drawn.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Minutes and seconds.
pub fn clock(time: Duration) -> String {
    format!("{}:{:02}", time.as_secs() / 60, time.as_secs() % 60)
}

/// Does work that has no steps to report.
pub fn busy<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    ProgressLine::default().during(|time| format!("{} {activity}", clock(time)), work)
}
