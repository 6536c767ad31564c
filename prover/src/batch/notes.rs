//! What a resumed line needs besides its certificate.
//!
//! Each line owns a slot of one file. So shards never write the same bytes, the file does not
//! depend on the order of work, and a note costs no new file. Losing a note costs only time: the
//! line is proved again and the certificates are compared.

use super::BatchError;
use crate::OtherZero;
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

const SLOT: usize = 512;

/// Says that the certificate with this digest was made with the folder's options.
#[derive(Serialize, Deserialize)]
pub(super) struct Note {
    pub sha256: String,
    pub other_zeros: Vec<OtherZero>,
    pub reason: Option<String>,
}

pub(super) struct Notes {
    path: PathBuf,
    file: Mutex<File>,
}

impl Notes {
    pub fn open(path: &Path) -> Result<Self, BatchError> {
        let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
        Ok(Self {
            path: path.to_owned(),
            file: Mutex::new(file.map_err(BatchError::writing(path))?),
        })
    }

    fn at_slot(&self, line: u64, act: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start((line - 1) * SLOT as u64))?;
        act(&mut file)
    }

    /// The file of a note that is too long for its slot.
    fn overflow(&self, line: u64) -> PathBuf {
        self.path.with_extension(line.to_string())
    }

    pub fn write(&self, line: u64, note: &Note) -> Result<(), BatchError> {
        let mut bytes = serde_json::to_vec(note).expect("the keys are strings");
        let written = if bytes.len() < SLOT {
            bytes.resize(SLOT - 1, b' ');
            bytes.push(b'\n');
            self.at_slot(line, |file| file.write_all(&bytes))
        } else {
            fs::write(self.overflow(line), bytes)
        };
        written.map_err(BatchError::writing(&self.path))
    }

    /// The line's note on the certificate with this digest.
    pub fn read(&self, line: u64, sha256: &str) -> Option<Note> {
        let parse = |bytes: &[u8]| {
            serde_json::from_slice::<Note>(bytes).ok().filter(|note| note.sha256 == sha256)
        };
        let mut slot = [0; SLOT];
        let in_slot =
            self.at_slot(line, |file| file.read_exact(&mut slot)).ok().and_then(|()| parse(&slot));
        in_slot.or_else(|| parse(&fs::read(self.overflow(line)).ok()?))
    }
}
