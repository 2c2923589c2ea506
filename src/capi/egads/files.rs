//! Models and tessellations in files.

use crate::capi::{numbering, stream};
use formats::io::{self, Format, LoadOptions, eto, file, units};
use handles::entry::print;
use handles::prelude::*;
use handles::tess::Tess;

/// What the flags of `EG_loadModel` ask for.
pub fn load_options(flags: c_int) -> LoadOptions {
    let [keep_closed, cut_creases, in_millimetres, unify, keep_loose] = [1, 2, 4, 8, 16].map(|bit| flags & bit != 0);
    let halve_closed = Some(numbering::halve_closed as io::Step);
    LoadOptions { keep_closed, halve_closed, cut_creases, in_millimetres, unify, keep_loose, sew: None }
}

/// Loads a model, in the format that the extension gives: `.step`, `.stp`, `.stpZ`, `.iges`, `.igs`, `.brep` or
/// `.egads`. An assembly is flattened, and its Bodies and Faces get the attributes `Name`, `Color` and `Layer`.
///
/// `flags` is a sum of 1, to keep closed faces and edges whole, and 2, to split splines where they are only C0. For
/// STEP and IGES it may also hold 4, to convert to millimetres; 8, to merge faces on one surface and edges on one
/// curve; and 16, to keep loose edges as wires and neither split nor check.
/// An `.egads` file is taken as it stands. A body of another file that is not valid gets the attribute `.invalid`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_loadModel(context: ego, flags: c_int, path: *const c_char, model: *mut ego) -> c_int {
    making("EG_loadModel", context, model, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        let options = load_options(flags);
        let path = raw::path(path)?;
        let mut loaded = match path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("egadslite")) {
            true => stream::load(path)?,
            false => io::load(path, options)?,
        };
        // EGADS names no unit for what it has converted.
        let is_converted = options.in_millimetres && matches!(Format::of(path), Ok(Format::Step | Format::Iges));
        for part in loaded.parts.iter_mut().filter(|_| is_converted && context.settings().has_egads_habits()) {
            part.labels.entry(part.body.id()).or_default().remove(units::ATTRIBUTE);
        }
        loaded.warnings.iter().for_each(|warning| print(context.ego(), "Warning", warning));
        context.publish_model(loaded)
    })
}

/// Saves a model or one body, in the format that the name's extension gives. A file is never overwritten.
/// Bodies whose `.lengthUnits` differ are converted to one unit, except in an `.egads` file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_saveModel(model: ego, path: *const c_char) -> c_int {
    entry("EG_saveModel", model, || {
        let model = Handle::get(model)?;
        if !matches!(model.class(), MODEL | BODY) {
            return Err(model.is_not(Kind::NotModel, "a Model or a Body"));
        }
        io::save(raw::path(path)?, &model.to_model()?)
    })
}

/// Saves a complete tessellation and its attributes as an `.eto` file. A file is never overwritten.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_saveTess(tess: ego, path: *const c_char) -> c_int {
    entry("EG_saveTess", tess, || {
        let handle = Handle::get(tess)?;
        let tess = handle.tess()?.read();
        if !tess.mesh().is_complete() {
            tess.require_closed()?;
        }
        file::create(raw::path(path)?, &eto::write(tess.mesh(), &handle.attributes.read()))
    })
}

/// Loads a tessellation of `body` from an `.eto` file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_loadTess(body: ego, path: *const c_char, tess: *mut ego) -> c_int {
    making("EG_loadTess", body, tess, || {
        let handle = Handle::get(body)?;
        let (body, _, path) = (handle.meshed_body()?, handle.workplace([])?, raw::path(path)?);
        let (mesh, mut attributes) =
            file::read(path).and_then(|bytes| eto::read(&bytes, body)).map_err(|error| error.within(path.display()))?;
        handle.publish_tess(Tess::stored(mesh, &mut attributes), attributes)
    })
}
