//! What stops a whole batch.

use std::io;
use std::path::PathBuf;

/// Why a batch could not start or go on. The certificates written so far are complete.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BatchError {
    #[error(transparent)]
    Options(#[from] crate::Error),
    #[error("points and generators belong to one curve, so a batch takes none")]
    Hints,
    #[error("cannot read the list: {0}")]
    Input(io::Error),
    /// The receiver of the reports failed.
    #[error("cannot write the results: {0}")]
    Output(io::Error),
    #[error("cannot write {}: {error}; once that is put right, the same command resumes", path.display())]
    Write { path: PathBuf, error: io::Error },
    #[error(
        "{} was filled with {recorded}, and this run has {requested}; repeat those options or \
         choose another folder",
        folder.display()
    )]
    OtherOptions { folder: PathBuf, recorded: String, requested: String },
    #[error("cannot use the record of options {}: {problem}", path.display())]
    Record { path: PathBuf, problem: String },
}

impl BatchError {
    pub(super) fn writing(path: impl Into<PathBuf>) -> impl FnOnce(io::Error) -> Self {
        |error| Self::Write { path: path.into(), error }
    }
}
