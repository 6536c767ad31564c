//! The part of a list that one process takes.

use std::str::FromStr;

/// Every Nth curve of a list, starting from the Ith. It is written `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// None unless 1 ≤ `index` ≤ `count`.
    pub fn new(index: usize, count: usize) -> Option<Self> {
        (1..=count).contains(&index).then_some(Self { index, count })
    }

    /// Whether it holds the row at this position, counted from 0.
    pub fn holds(self, position: usize) -> bool {
        position % self.count == self.index - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.split_once('/')
            .and_then(|(index, count)| {
                Self::new(index.trim().parse().ok()?, count.trim().parse().ok()?)
            })
            .ok_or("expected I/N with I from 1 to N, such as 2/8")
    }
}
