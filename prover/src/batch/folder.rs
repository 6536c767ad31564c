//! The folder of certificates. A file appears in it whole or not at all.

use super::notes::Notes;
use super::{BatchError, record};
use crate::Options;
use chabauty_verify::limits::BYTES;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// The subfolder of everything that is not a certificate.
const STATE: &str = ".batch";
/// How the names of files that are still being written start.
const PARTIAL: &str = ".chabauty-partial-";

pub(super) struct Folder {
    path: PathBuf,
    pub notes: Notes,
}

impl Folder {
    pub fn open(path: &Path, options: &Options) -> Result<Self, BatchError> {
        // A relative path would cost a system call for each temporary file.
        let path = std::path::absolute(path).map_err(BatchError::writing(path))?;
        let state = path.join(STATE);
        fs::create_dir_all(&state).map_err(BatchError::writing(&path))?;
        record::claim(&path, &state.join("options"), options)?;
        remove_partial_files(&path).map_err(BatchError::writing(&path))?;
        Ok(Self { notes: Notes::open(&state.join("notes"))?, path })
    }

    fn certificate(&self, line: u64) -> PathBuf {
        self.path.join(format!("{line}.json"))
    }

    /// The line's certificate, or enough of it to show that it is past the limit.
    pub fn read(&self, line: u64) -> io::Result<Option<Vec<u8>>> {
        let file = match File::open(self.certificate(line)) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            opened => opened?,
        };
        let mut bytes = Vec::with_capacity(1 << 15);
        file.take(BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Some(bytes))
    }

    /// Returns whether the file now holds `json`, which fails if another was there and stays.
    pub fn write(&self, line: u64, json: &str, replace: bool) -> Result<bool, BatchError> {
        let path = self.certificate(line);
        match write_atomically(&self.path, &path, json, replace) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                Ok(self.read(line).is_ok_and(|bytes| bytes.as_deref() == Some(json.as_bytes())))
            }
            written => written.map(|()| true).map_err(BatchError::writing(path)),
        }
    }

    /// Renames the line's file to a name that is free and that verifiers skip, and returns that name.
    pub fn set_aside(&self, line: u64) -> Result<String, BatchError> {
        let mut names = (1..).map(|count| format!("{line}.json.rejected-{count}"));
        let name = names.find(|name| !self.path.join(name).exists()).expect("the names never end");
        let path = self.certificate(line);
        fs::rename(&path, self.path.join(&name)).map_err(BatchError::writing(path))?;
        Ok(name)
    }
}

/// Writes a temporary file in `folder` and renames it to `path`.
pub(super) fn write_atomically(
    folder: &Path,
    path: &Path,
    text: &str,
    replace: bool,
) -> io::Result<()> {
    let attempt = || {
        let create = |name: &Path| File::create_new(name);
        let mut file = tempfile::Builder::new().prefix(PARTIAL).make_in(folder, create)?;
        file.as_file_mut().write_all(text.as_bytes())?;
        if replace { file.persist(path) } else { file.persist_noclobber(path) }?;
        Ok(())
    };
    // Each shard that starts removes the partial files, and cannot tell which are in use.
    let is_final = |result: &io::Result<()>| !matches!(result, Err(error) if error.kind() == ErrorKind::NotFound);
    std::iter::repeat_with(attempt).take(100).find(is_final).unwrap_or_else(attempt)
}

/// Removes what killed runs left behind.
fn remove_partial_files(folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_name().as_encoded_bytes().starts_with(PARTIAL.as_bytes()) {
            // It may be gone already, and if it stays it does no harm.
            let _ = fs::remove_file(entry.path());
        }
    }
    Ok(())
}
