//! Time limits and progress reports for long searches.

use std::sync::Arc;
use std::time::{Duration, Instant};

/// Receives a short description of each long step as it starts.
pub type Progress = Arc<dyn Fn(&str) + Send + Sync>;

/// The time limit has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimedOut;

/// Every search is bounded by counts. The clock only ever abandons a curve, so it cannot change
/// what a certificate holds.
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    progress: Option<Progress>,
}

impl Control {
    pub fn new(time_limit: Option<Duration>, progress: Option<Progress>) -> Self {
        Self { deadline: time_limit.and_then(|limit| Instant::now().checked_add(limit)), progress }
    }

    /// The time that is left, if it is limited.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Long loops call this every few milliseconds.
    pub fn check(&self) -> Result<(), TimedOut> {
        if self.remaining() == Some(Duration::ZERO) { Err(TimedOut) } else { Ok(()) }
    }

    /// Announces a step that may take long.
    pub fn report(&self, step: impl FnOnce() -> String) {
        if let Some(progress) = &self.progress {
            progress(&step());
        }
    }
}
