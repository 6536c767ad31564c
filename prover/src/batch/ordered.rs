//! A parallel map that keeps the order of its input, in bounded memory.
//!
//! The worker that finishes the oldest item delivers it. No other thread has to wake for each item,
//! which would cost a good part of the time that a curve takes.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// The bytes of results that may wait behind a slow item before the other workers pause.
pub(super) const BACKLOG: usize = 16 << 20;
/// That of a main thread, so that what `prove` can do, a batch can.
const STACK: usize = 8 << 20;

struct Output<T, F, E> {
    next: u64,
    waiting: BTreeMap<u64, (usize, T)>,
    backlog: u128,
    paused: usize,
    deliver: F,
    failure: Option<E>,
    abandoned: bool,
}

impl<T, F: FnMut(T) -> Result<(), E>, E> Output<T, F, E> {
    fn has_stopped(&self) -> bool {
        self.failure.is_some() || self.abandoned
    }

    fn push(&mut self, index: u64, (size, result): (usize, T)) {
        self.backlog += size as u128;
        self.waiting.insert(index, (size, result));
        while !self.has_stopped()
            && let Some((size, result)) = self.waiting.remove(&self.next)
        {
            self.next += 1;
            self.backlog -= size as u128;
            self.failure = (self.deliver)(result).err();
        }
    }
}

/// Runs its function when a panic passes.
struct OnPanic<F: Fn()>(F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Delivers the result of `work` on each item, until a delivery fails. `work` also returns the
/// size of its result; after one past the backlog, no item starts until it is delivered.
pub(super) fn map<I, T: Send, E: Send>(
    jobs: NonZeroUsize,
    items: impl Iterator<Item = I> + Send,
    work: impl Fn(I) -> (usize, T) + Sync,
    deliver: impl FnMut(T) -> Result<(), E> + Send,
) -> Result<(), E> {
    let input = Mutex::new((0..).zip(items.fuse()));
    let waiting = BTreeMap::new();
    let output = Mutex::new(Output {
        next: 0,
        waiting,
        backlog: 0,
        paused: 0,
        deliver,
        failure: None,
        abandoned: false,
    });
    let room = Condvar::new();
    let worker = || {
        // Otherwise the others would wait for ever for this worker's item.
        let _guard = OnPanic(|| {
            lock(&output).abandoned = true;
            room.notify_all();
        });
        loop {
            let Some((index, item)) = lock(&input).next() else { return };
            let result = work(item);
            let mut output = lock(&output);
            output.push(index, result);
            let is_full = |output: &mut Output<T, _, E>| {
                output.backlog > BACKLOG as u128 && !output.has_stopped()
            };
            if is_full(&mut output) {
                output.paused += 1;
                output = room.wait_while(output, is_full).unwrap_or_else(PoisonError::into_inner);
                output.paused -= 1;
            } else if output.paused > 0 {
                room.notify_all();
            }
            if output.has_stopped() {
                return;
            }
        }
    };
    thread::scope(|scope| {
        // Where the system refuses a thread, fewer do the same work.
        let spawn = |_| thread::Builder::new().stack_size(STACK).spawn_scoped(scope, worker).ok();
        if (0..jobs.get()).map_while(spawn).count() == 0 {
            worker();
        }
    });
    lock(&output).failure.take().map_or(Ok(()), Err)
}
