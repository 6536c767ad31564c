//! The options with which a folder was filled. Certificates do not hold them.

use super::BatchError;
use super::folder::write_atomically;
use crate::{Options, PrimeChoice};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::Path;

/// The version of the layout of a batch folder. Every later release must still open version 1.
const VERSION: u64 = 1;

/// Options at their defaults are left out, so a release that adds one still matches old records.
#[derive(Serialize, Deserialize)]
struct Record {
    version: u64,
    #[serde(default)]
    options: BTreeMap<String, String>,
}

impl Record {
    fn new(options: &Options) -> Self {
        let prime = match options.prime {
            PrimeChoice::Any => None,
            PrimeChoice::First => Some("first".to_owned()),
            PrimeChoice::Exactly(p) => Some(p.to_string()),
        };
        let text = |value: Option<u32>| value.map(|value| value.to_string());
        let values = [
            ("assume-rank", text(options.assume_rank)),
            ("prime", prime),
            ("precision", text(options.precision)),
            ("search-height", text(options.search_height)),
        ];
        let given = values.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?)));
        Self { version: VERSION, options: given.collect() }
    }

    fn flags(&self) -> String {
        let flags: Vec<_> =
            self.options.iter().map(|(name, value)| format!("--{name} {value}")).collect();
        if flags.is_empty() { "no options".to_owned() } else { format!("'{}'", flags.join(" ")) }
    }
}

/// Records the options at `path`, or checks them against the record there. Of shards that start
/// together exactly one writes it, and the others read it whole.
pub(super) fn claim(folder: &Path, path: &Path, options: &Options) -> Result<(), BatchError> {
    let requested = Record::new(options);
    if !path.exists() {
        let text = serde_json::to_string(&requested).expect("the keys are strings") + "\n";
        match write_atomically(folder, path, &text, false) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            written => return written.map_err(BatchError::writing(path)),
        }
    }
    let unusable = |problem: String| BatchError::Record { path: path.to_owned(), problem };
    let bytes = std::fs::read(path).map_err(|error| unusable(error.to_string()))?;
    let damaged = |_| {
        unusable(
            "it is damaged; delete the folder that holds it, and no certificate is lost".to_owned(),
        )
    };
    let value: serde_json::Value = serde_json::from_slice(&bytes).map_err(damaged)?;
    if let Some(version) = value["version"].as_u64().filter(|&version| version != VERSION) {
        return Err(unusable(format!(
            "it has version {version}, and this release reads {VERSION}"
        )));
    }
    let recorded = Record::deserialize(value).map_err(damaged)?;
    if recorded.options != requested.options {
        let (recorded, requested) = (recorded.flags(), requested.flags());
        return Err(BatchError::OtherOptions { folder: folder.to_owned(), recorded, requested });
    }
    Ok(())
}
