//! Reading a file, and creating one whole or not at all.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::limits::LARGEST_FILE;
use kernel::error::Result;

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let failed = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => error!(NotFound, "there is no such file"),
        _ => error!(Read, "the file cannot be read: {error}"),
    };
    // A pipe or a device could block, or never end.
    let about = fs::metadata(path).map_err(failed)?;
    ensure!(about.is_file(), Read, "it is not an ordinary file");
    ensure!(about.len() <= LARGEST_FILE, Read, "the file is larger than {} GiB", LARGEST_FILE >> 30);
    fs::read(path).map_err(failed)
}

/// What follows the last dot of a file's name, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

pub fn require_absent(path: &Path) -> Result<()> {
    ensure!(
        path.symlink_metadata().is_err(),
        Exists,
        "{}: the file is already there, and is never overwritten",
        path.display()
    );
    Ok(())
}

/// Writes beside `path` and then gives the finished file its name, which must still be free.
pub fn create(path: &Path, bytes: &[u8]) -> Result<()> {
    require_absent(path)?;
    write(path, bytes, None, |draft| match fs::hard_link(draft, path) {
        // Not every file system has links.
        Err(error) if error.kind() != ErrorKind::AlreadyExists => fs::rename(draft, path),
        linked => linked,
    })
}

/// As [`create`], but an ordinary file that is there gives way to the finished one, which takes over its mode.
/// A symbolic link stays, and the file that it leads to is written.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.with_file_name("").join(fs::read_link(link).ok()?));
    let target = std::iter::successors(Some(path.to_path_buf()), follow).take(MOST_LINKS).last().unwrap_or_default();
    let old = target.symlink_metadata().ok();
    let is_special = old.as_ref().is_some_and(|about| !about.is_file());
    ensure!(!is_special, Write, "{}: it is not an ordinary file, and is never replaced", path.display());
    write(&target, bytes, old.map(|about| about.permissions()), |draft| fs::rename(draft, &target))
}

/// The largest file that this process may write, if it has such a limit. Passing it would end the host by a signal.
fn size_limit() -> Option<usize> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    limits.lines().find_map(|line| line.strip_prefix("Max file size"))?.split_whitespace().next()?.parse().ok()
}

/// A new file beside `path`, and its name. One that an earlier process of the same number left behind is passed over.
fn new_draft(path: &Path) -> std::io::Result<(File, PathBuf)> {
    static SERIAL: AtomicU64 = AtomicU64::new(0);
    loop {
        let name = format!(".loftsman-{}-{}.part", std::process::id(), SERIAL.fetch_add(1, Relaxed));
        let draft = path.with_file_name(name);
        match File::create_new(&draft) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            made => return made.map(|file| (file, draft)),
        }
    }
}

fn write(
    path: &Path,
    bytes: &[u8],
    mode: Option<fs::Permissions>,
    publish: impl Fn(&Path) -> std::io::Result<()>,
) -> Result<()> {
    if let Some(limit) = size_limit().filter(|&limit| bytes.len() > limit) {
        bail!(Write, "{}: the file would be larger than this process's limit of {limit} bytes", path.display());
    }
    let written = new_draft(path).and_then(|(mut file, draft)| {
        let prepared = mode.map_or(Ok(()), |mode| file.set_permissions(mode));
        let outcome = prepared
            .and_then(|()| file.write_all(bytes))
            .and_then(|()| file.sync_data())
            .and_then(|()| publish(&draft));
        // After a rename there is nothing left to remove.
        let _ = fs::remove_file(&draft);
        outcome
    });
    written.map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => error!(Exists, "{}: the file is already there", path.display()),
        _ => error!(Write, "{}: the file cannot be written: {error}", path.display()),
    })
}
