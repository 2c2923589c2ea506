//! The workspace and files. A read that fails leaves the workspace as it was.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::super::state::{LOANS, pointer, working};
use super::Item;
use crate::script::workspace::Workspace;
use crate::script::workspace::files::EXTENSION;
use formats::io::Format;
use handles::entry::print;
use handles::prelude::*;

fn load(workspace: &mut Workspace, path: &Path, format: Format, append: bool) -> Result<Option<usize>> {
    let (first, warnings) = workspace.load(path, format, append)?;
    let mut loans = LOANS.lock();
    if !append {
        loans.recall_stale(workspace);
    }
    let context = ego_of(loans.context().ok());
    warnings.iter().for_each(|warning| print(context, "Warning", warning));
    Ok(first)
}

/// Runs a call that gives an item and a code through pointers.
unsafe fn reporting(
    name: &str,
    (first, error): (*mut Item, *mut c_int),
    call: impl FnOnce(&mut Workspace) -> Result<Option<usize>>,
) {
    let mut found = None;
    raw::offer(error, working(name, |workspace| call(workspace).map(|id| found = id)));
    raw::offer(first, pointer(found));
}

/// The file of a name, or failing that of the name with one of a format's extensions.
unsafe fn import(
    workspace: &mut Workspace,
    name: *const c_char,
    format: Format,
    append: c_int,
) -> Result<Option<usize>> {
    let given = raw::path(name)?;
    let extensions: &[&str] = if format == Format::Iges { &["igs", "iges", "IGS", "IGES"] } else { &["brep", "BREP"] };
    let longer = extensions.iter().map(|own| given.with_added_extension(own));
    let path = [given.into()].into_iter().chain(longer).find(|path: &std::path::PathBuf| path.is_file());
    load(workspace, path.as_deref().unwrap_or(given), format, append != 0)
}

/// With `read_write` "r", reads an `.egads` file in the place of the workspace's items. With "w", writes the items to
/// one; it replaces a file that is there, unless the workspace is empty. `error` gets an EGADS code.
///
/// The name is the first `*length` characters of `cname`, less blanks at the end; all of it if `length` is NULL.
/// A name without an extension gets ".egads" and a NUL written after it, so it needs room for 7 more characters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_open_model(
    cname: *mut c_char,
    length: *const c_int,
    read_write: *const c_char,
    firstit: *mut Item,
    error: *mut c_int,
) {
    reporting("OCC_open_model", (firstit, error), |workspace| {
        ensure!(!cname.is_null(), NoName, "the name is NULL");
        let most = length.as_ref().map_or(Ok(raw::MOST_ITEMS), |&own| raw::count(own, "characters"))?;
        let mut name =
            raw::slice(cname.cast::<u8>(), libc::strnlen(cname, most), "the name")?.trim_ascii_end().to_vec();
        ensure!(!name.is_empty(), NoName, "the name is empty");
        let is_short = Path::new(OsStr::from_bytes(&name)).extension().is_none();
        if is_short {
            name.extend(format!(".{EXTENSION}").bytes());
        }
        let path = Path::new(OsStr::from_bytes(&name));
        let format = Format::of(path).unwrap_or(Format::Egads);
        let first = match raw::slice(read_write.cast::<u8>(), 1, "the mode")?[0].to_ascii_lowercase() {
            b'r' => load(workspace, path, format, false)?,
            b'w' => workspace.save(path, format, true).map(|()| workspace.next_after(0))?,
            _ => bail!(Range, "the mode is neither \"r\" nor \"w\""),
        };
        if is_short {
            raw::put_all(cname.cast(), &[&name[..], b"\0"].concat())?;
        }
        Ok(first)
    });
}

/// Reads each body of a BREP file as an item: after the workspace's items if `append` is set, or else in their place.
/// The name may lack its extension. `error` gets an EGADS code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_ImportBREP(fname: *const c_char, append: c_int, firstItem: *mut Item, error: *mut c_int) {
    reporting("OCC_ImportBREP", (firstItem, error), |workspace| import(workspace, fname, Format::Brep, append));
}

/// As `OCC_ImportBREP`, for an IGES file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_ImportIGES(fname: *const c_char, append: c_int, firstItem: *mut Item, error: *mut c_int) {
    reporting("OCC_ImportIGES", (firstItem, error), |workspace| import(workspace, fname, Format::Iges, append));
}

/// The manual's other spelling of `OCC_ImportBREP`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_importBREP(fname: *const c_char, append: c_int, firstItem: *mut Item, error: *mut c_int) {
    OCC_ImportBREP(fname, append, firstItem, error);
}

/// The manual's other spelling of `OCC_ImportIGES`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OCC_importIGES(fname: *const c_char, append: c_int, firstItem: *mut Item, error: *mut c_int) {
    OCC_ImportIGES(fname, append, firstItem, error);
}

/// Saves all items in the format that the extension gives; only `.egads` keeps their properties. A file that is there
/// is `EGADS_EXISTS`, unless `replace` is set and there are items. Returns an EGADS code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_saveItems(path: *const c_char, replace: c_int) -> c_int {
    working("LF_saveItems", |workspace| {
        let path = raw::path(path)?;
        workspace.save(path, Format::of(path)?, replace != 0)
    })
}
