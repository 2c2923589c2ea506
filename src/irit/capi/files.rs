//! Reading and writing IRIT's text files. The name `-` is standard input or output.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use parking_lot::Mutex;

use super::prelude::*;
use formats::io::{file, itd};
use formats::object::flattened;
use kernel::math::memory;

static FLATTENS: AtomicBool = AtomicBool::new(true);

enum Stream {
    /// The text that is still to be read.
    Reading(PathBuf, Vec<u8>),
    /// The text so far. The file appears whole when it is closed.
    Writing(PathBuf, Vec<u8>),
}

/// The open streams, by their numbers.
static STREAMS: Mutex<Vec<Option<Stream>>> = Mutex::new(Vec::new());

fn with_stream<T>(number: c_int, work: impl FnOnce(&mut Option<Stream>) -> T) -> Result<T> {
    let mut streams = STREAMS.lock();
    let open = streams.get_mut(number as usize).filter(|own| own.is_some());
    open.map(work).ok_or_else(|| error!(NotFound, "{number} is not an open stream"))
}

/// The chain for the objects of some files: their leaves, or else one object for each file.
fn chain(files: Vec<Vec<Object>>) -> Result<*mut IPObjectStruct> {
    if FLATTENS.load(Relaxed) {
        return give_chain(flattened(&files.into_iter().flatten().collect::<Vec<_>>())?);
    }
    give_chain(files.into_iter().filter_map(|mut own| if own.len() > 1 { Some(Object::list(own)) } else { own.pop() }))
}

unsafe fn put_text(stream: *mut libc::FILE, text: &[u8]) -> Result<()> {
    ensure!(!stream.is_null(), NoData, "the stream is NULL");
    let is_written =
        libc::fwrite(text.as_ptr().cast(), 1, text.len(), stream) == text.len() && libc::fflush(stream) == 0;
    ensure!(is_written, Write, "the stream cannot be written: {}", std::io::Error::last_os_error());
    Ok(())
}

fn save(path: &Path, text: &[u8]) -> Result<()> {
    use std::io::Write;
    if path != Path::new("-") {
        return itd::require_text(path).and_then(|()| file::replace(path, text));
    }
    let mut out = std::io::stdout();
    out.write_all(text)
        .and_then(|()| out.flush())
        .map_err(|error| error!(Write, "the output cannot be written: {error}"))
}

/// Sets whether reading gives a chain of leaves, as it does at first, or keeps the lists. Returns the old setting.
#[unsafe(no_mangle)]
pub extern "C" fn IPSetFlattenObjects(Flatten: c_int) -> c_int {
    call("IPSetFlattenObjects", || Ok(FLATTENS.swap(Flatten != 0, Relaxed).into()))
}

/// Reads files into one chain; NULL if they hold nothing. With `MoreMessages`, each is named on standard error.
/// `Messages` is only a hint: failures go to the handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPGetDataFiles(
    DataFileNames: *const *const c_char,
    NumOfDataFiles: c_int,
    Messages: c_int,
    MoreMessages: c_int,
) -> *mut IPObjectStruct {
    call("IPGetDataFiles", || {
        let (_, names) =
            (Messages, raw::slice(DataFileNames, raw::count(NumOfDataFiles, "files")?, "the list of names")?);
        let load = |&name: &*const c_char| {
            let path = raw::path(name)?;
            if MoreMessages != 0 {
                eprintln!("Reading {}", path.display());
            }
            itd::load(path)
        };
        chain(names.iter().map(load).collect::<Result<_>>()?)
    })
}

/// Opens a file for reading, or else for writing, and returns the number of its stream, or -1. Without `Messages`, a
/// file that cannot be opened is not reported to the handler. A written file appears when its stream is closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPOpenDataFile(FileName: *const c_char, Read: c_int, Messages: c_int) -> c_int {
    call_or("IPOpenDataFile", -1, || {
        let path = raw::path(FileName)?;
        let is_in_folder =
            path.parent().is_some_and(|folder| folder.as_os_str().is_empty() || folder.is_dir()) && !path.is_dir();
        let stream = match Read {
            0 if is_in_folder => itd::require_text(path).map(|()| Stream::Writing(path.into(), Vec::new())),
            0 => Err(error!(Write, "{}: there is no such folder, or this is one", path.display())),
            _ => itd::text_of(path).map(|text| Stream::Reading(path.into(), text)),
        };
        if stream.is_err() && Messages == 0 {
            return Ok(-1);
        }
        let (stream, mut streams) = (stream?, STREAMS.lock());
        let number = streams.iter().position(Option::is_none).unwrap_or(streams.len());
        if number == streams.len() {
            streams.push(None);
        }
        streams[number] = Some(stream);
        Ok(number as c_int)
    })
}

/// Reads all that a stream holds, as `IPGetDataFiles` does.
#[unsafe(no_mangle)]
pub extern "C" fn IPGetObjects(Handler: c_int) -> *mut IPObjectStruct {
    call("IPGetObjects", || {
        let (path, text) = with_stream(Handler, |stream| match stream {
            Some(Stream::Reading(path, text)) => Ok((path.clone(), std::mem::take(text))),
            _ => Err(error!(Read, "the stream is open for writing")),
        })??;
        chain(vec![itd::read(&text).map_err(|error| error.within(path.display()))?])
    })
}

/// Writes one object to a stream, without those that follow it.
#[unsafe(no_mangle)]
pub extern "C" fn IPPutObjectToHandler(Handler: c_int, PObj: *const IPObjectStruct) {
    call("IPPutObjectToHandler", || {
        let more = itd::write(&[PObj.value()?], 0)?;
        with_stream(Handler, |stream| {
            let Some(Stream::Writing(_, text)) = stream else { bail!(Write, "the stream is open for reading") };
            memory::require(2 * text.len() + more.len(), "writing")?;
            text.extend(more);
            Ok(())
        })?
    })
}

/// Closes a stream. `Free` is only a hint. A file that was written replaces any of its name.
#[unsafe(no_mangle)]
pub extern "C" fn IPCloseStream(Handler: c_int, Free: c_int) {
    call("IPCloseStream", || {
        let _ = Free;
        if let Some(Stream::Writing(path, text)) = with_stream(Handler, Option::take)? {
            save(&path, &text)
        } else {
            Ok(())
        }
    })
}

/// Writes one object as text. `IsBinary` must be FALSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPPutObjectToFile(f: *mut libc::FILE, PObj: *const IPObjectStruct, IsBinary: c_int) {
    call("IPPutObjectToFile", || {
        ensure!(IsBinary == 0, Write, "IRIT's binary format is not written");
        put_text(f, &itd::write(&[PObj.value()?], 0)?)
    })
}

/// Writes one object as a file, whole or not at all, which replaces any of its name. Lines start with `Indent` blanks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn IPPutObjectToFile3(FName: *const c_char, PObj: *const IPObjectStruct, Indent: c_int) {
    call("IPPutObjectToFile3", || {
        save(raw::path(FName)?, &itd::write(&[PObj.value()?], Indent.clamp(0, IRIT_LINE_LEN) as usize)?)
    })
}

/// Reads the objects of a text: the one that it holds, or else a list. Lists are never flattened.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritParse(Text: *const c_char) -> *mut IPObjectStruct {
    call("LF_iritParse", || {
        let mut objects = itd::read(raw::name(Text)?)?;
        give(if objects.len() == 1 { objects.remove(0) } else { Object::list(objects) })
    })
}

/// Returns the text of an object, for the caller to free with `IritFree`.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritFormat(PObj: *const IPObjectStruct) -> *mut c_char {
    call("LF_iritFormat", || {
        let mut text = itd::write(&[PObj.value()?], 0)?;
        text.push(0);
        raw::block(&text).map(|text| text.cast())
    })
}
