//! Saves how far a search has come, so that a kill at any moment loses one batch at the most.

use crate::shard::Shard;
use crate::tours::{Problem, Tour};
use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub problem: Problem,
    pub shard: Shard,
    /// The first rank that has not been searched.
    pub next: u64,
    pub best: Option<Tour>,
}

#[derive(Serialize, Deserialize)]
struct Checkpoint {
    progress: Progress,
    /// A changed digit would still parse, and silently skip work.
    checksum: u32,
}

impl Progress {
    /// Takes over the progress that this same search saved at `path`, if it has saved any.
    pub fn resume(&mut self, path: &Path) -> Result<()> {
        let name = path.display();
        let bytes = match fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
            bytes => bytes.with_context(|| format!("cannot read the checkpoint {name}"))?,
        };
        let saved = Self::parse(&bytes).with_context(|| {
            format!("{name} is damaged or is no checkpoint (to start again, delete it or name another file)")
        })?;
        ensure!(
            (saved.problem, saved.shard) == (self.problem, self.shard),
            "{name} belongs to the search `{} --shard {}`: give those options, or name another file",
            saved.problem,
            saved.shard
        );
        *self = saved;
        Ok(())
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let json = serde_json::to_string(&Checkpoint { progress: self.clone(), checksum: self.checksum()? })?;
        replace(path, &json, File::sync_all)
            .with_context(|| format!("cannot write the checkpoint {}", path.display()))
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        // An editor may have added a byte-order mark.
        let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let Checkpoint { progress, checksum } = serde_json::from_slice(json)?;
        ensure!(checksum == progress.checksum()?, "its checksum does not match");
        Ok(progress)
    }

    fn checksum(&self) -> Result<u32> {
        Ok(crc32fast::hash(&serde_json::to_vec(self)?))
    }
}

/// Writes beside `path` and then renames, so that `path` always holds a whole checkpoint.
pub fn replace(path: &Path, line: &str, mut sync: impl FnMut(&File) -> io::Result<()>) -> io::Result<()> {
    let mut draft = path.as_os_str().to_owned();
    draft.push(".draft");
    let mut file = File::create(&draft)?;
    writeln!(file, "{line}")?;
    sync(&file)?;
    fs::rename(&draft, path)?;

    // The new name is part of the folder, so a power cut could undo the rename until that is synced too.
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    File::open(folder).and_then(|folder| sync(&folder)).or_else(|error| match error.kind() {
        // Windows, some network file systems, and a folder that may not be read offer no way to do it.
        ErrorKind::PermissionDenied | ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}
