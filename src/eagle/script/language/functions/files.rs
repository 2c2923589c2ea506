//! Functions that look at files. A submodel is a file that the kernel reads.

use std::os::unix::fs::MetadataExt;
use std::path::{Component, PathBuf};

use super::super::limits::{BYTES_IN_A_STEP, MOST_STEPS};
use super::interface::{date_text, time_text};
use super::{Answer, Call, Function, points, row, text};
use crate::script::workspace::files::{EXTENSION, load_model};
use formats::io::{self, Format, Model};
use kernel::error::Result;
use kernel::math::Aabb;
use kernel::topo::{Shape, Value};

pub const ALL: &[Function] = &[
    row("clas", "w", classification),
    row("date", "w", |call| text(&date_text(modified(call)?))),
    row("format", "w", format),
    row("full", "w", full),
    row("size", "w", size),
    row("time", "w", |call| text(&time_text(modified(call)?))),
];

/// The file that the argument names. Without an extension it is `.mod`, or failing that `.egads`.
fn submodel(call: &mut Call) -> Result<PathBuf> {
    let name = call.text(0).to_string();
    let (usual, own) = (call.line.path(&name, "mod")?, call.line.path(&name, EXTENSION)?);
    let path = if !usual.exists() && own.exists() { own } else { usual };
    ensure!(path.exists(), NotFound, "{}: there is no such file", path.display());
    Ok(path)
}

/// A load is slow, so a line may have few of them, and fewer of large files.
fn load(call: &mut Call, path: &std::path::Path) -> Result<Result<Model>> {
    let size = path.metadata().map_or(0, |about| about.len() as usize);
    call.line.spend((size / BYTES_IN_A_STEP).min(MOST_STEPS / 10))?;
    Ok(load_model(path, Format::of(path).unwrap_or(Format::Egads)))
}

/// What `read` makes of a submodel. Of a file that the kernel cannot read, the host is asked.
fn about_submodel(call: &mut Call, read: fn(&Model) -> Answer) -> Answer {
    let path = submodel(call)?;
    match load(call, &path)? {
        Ok(model) => read(&model),
        Err(error) => call.line.ask(call.name, &[(*path.to_string_lossy()).into()], call.want)?.ok_or(error),
    }
}

fn classification(call: &mut Call) -> Answer {
    about_submodel(call, |model| match model.attributes.get("classification") {
        Some(Value::Text(code)) if !code.is_empty() => text(&io::unicode(code.as_bytes())),
        _ => text("**"),
    })
}

fn size(call: &mut Call) -> Answer {
    about_submodel(call, |model| {
        ensure!(!model.parts.is_empty(), NoData, "the model is empty");
        let bounds = Aabb::around(model.parts.iter().map(|part| Shape::Body(part.body.clone()).bounds()));
        points(&[bounds.max, bounds.min])
    })
}

/// "12" for a model that `OCC_open_model` reads. A binary `.mod` file may be one of Eagle's, which only a host can tell.
fn format(call: &mut Call) -> Answer {
    let path = submodel(call)?;
    if Format::of(&path).is_ok_and(|format| format != Format::Egads) {
        return text("");
    }
    match load(call, &path)? {
        Ok(_) => text("12"),
        Err(_) if io::file::extension(&path) == "mod" && io::file::read(&path)?.contains(&0) => {
            call.line.demand(call.name, &[(*path.to_string_lossy()).into()], call.want)
        }
        Err(_) => text(""),
    }
}

fn modified(call: &mut Call) -> Result<[i32; 6]> {
    let path = submodel(call)?;
    let time = path.metadata().ok().and_then(|about| (call.line.session.calendar)(about.mtime()));
    time.ok_or_else(|| error!(Read, "{}: the file's time cannot be read", path.display()))
}

/// The file need not be there. Links are followed only as far as `..` makes that necessary.
fn full(call: &mut Call) -> Answer {
    let name = call.text(0).to_string();
    let given = std::path::absolute(call.line.path(&name, "")?);
    let mut path = PathBuf::new();
    for part in given.map_err(|error| error!(Read, "the current folder is unknown: {error}"))?.components() {
        if part == Component::ParentDir {
            path = path.canonicalize().unwrap_or(path);
            path.pop();
        } else {
            path.push(part);
        }
    }
    text(&path.to_string_lossy())
}
