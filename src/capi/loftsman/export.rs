//! Meshes and pictures for other programs.

use std::ffi::{CStr, c_void};

use formats::io::meshes::{Format, Options};
use formats::io::{file, picture, units};
use handles::entry::print;
use handles::prelude::*;
use handles::tess::is_all_quads;
use kernel::mesh::BodyMesh;
use kernel::mesh::render::{self, Marks, View};
use kernel::topo::{Class, Labels, Shape};

/// A copy of a complete tessellation's mesh, and the attributes of its Body.
fn mesh_of(handle: Handle) -> Result<(BodyMesh, Labels)> {
    let mesh = handle.tess()?.read().mesh().clone();
    ensure!(mesh.is_complete(), TessellationState, "the tessellation does not have all its Edges and Faces");
    let body = crate::capi::egads::tess_read::source_of(handle)?;
    let labels = match body.is_effective() {
        true => body.member()?.view().stand_in_labels(&body.labels(), &mesh.body)?,
        false => body.labels(),
    };
    Ok((mesh, labels))
}

/// Saves complete tessellations as one mesh file, in the format that the name's extension gives: `.stl`, `.obj`, `.glb`,
/// `.vtk`, `.msh`, `.ugrid`, `.bdf` or `.3mf`. Boundaries are named by the attribute `Name`. A file is never overwritten.
/// A format that has no lines leaves wire bodies out, with a warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_saveMesh(count: c_int, tessellations: *const ego, path: *const c_char) -> c_int {
    entry("LF_saveMesh", first_of(count, tessellations), || save(count, tessellations, path, null(), false))
}

/// As `LF_saveMesh`, with the boundaries named by another `attribute` of the Faces, unless that is NULL. With `text` set,
/// an `.stl` file is text, and has a solid for each name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_saveNamedMesh(
    count: c_int,
    tessellations: *const ego,
    path: *const c_char,
    attribute: *const c_char,
    text: c_int,
) -> c_int {
    entry("LF_saveNamedMesh", first_of(count, tessellations), || save(count, tessellations, path, attribute, text != 0))
}

unsafe fn save(
    count: c_int,
    tessellations: *const ego,
    path: *const c_char,
    attribute: *const c_char,
    as_text: bool,
) -> Result<()> {
    ensure!(count > 0, Empty, "there are no tessellations");
    let handles = Handle::list(tessellations, raw::count(count, "tessellations")?)?;
    let mut meshes = handles.iter().map(|&handle| mesh_of(handle)).collect::<Result<Vec<_>>>()?;
    units::unify_meshes(&mut meshes)?;
    let path = raw::path(path)?;
    file::require_absent(path)?;
    let (format, items) = (Format::of(path)?, meshes.iter().map(|own| (&own.0, &own.1)).collect::<Vec<_>>());
    format.companion(path).map(|own| file::require_absent(&own)).transpose()?;
    let attribute = if attribute.is_null() { Options::USUAL.attribute } else { CStr::from_ptr(attribute).to_bytes() };
    let options = Options { attribute, quadded: &quadded(&handles) };
    format.as_text_if(as_text).save(&items, &options, path, file::create)?;
    format.omission(&items).inspect(|text| print(handles[0].ego(), "Warning", text));
    Ok(())
}

/// The places of the tessellations that are of quadrilaterals.
fn quadded(handles: &[Handle]) -> Vec<usize> {
    (0..handles.len()).filter(|&place| is_all_quads(&handles[place].attributes.read())).collect()
}

/// As `LF_renderPicture` for a complete tessellation, with the sides of its triangles or quadrilaterals drawn too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_renderMesh(
    tess: ego,
    width: c_int,
    height: c_int,
    eye: *const f64,
    nbytes: *mut c_int,
    png: *mut *mut c_void,
) -> c_int {
    entry("LF_renderMesh", tess, || {
        raw::offer(nbytes, 0);
        raw::offer(png, null_mut());
        let handle = Handle::get(tess)?;
        let eye = if eye.is_null() { View::USUAL } else { raw::point(eye, "the direction of the eye")? };
        let view = View::new([raw::count(width, "pixels")?, raw::count(height, "pixels")?], eye)?;
        let (mesh, labels) = mesh_of(handle)?;
        let view = view.showing_cells(is_all_quads(&handle.attributes.read()));
        let made = picture::png(&render::picture(&[(&mesh, &labels)], &view))?;
        raw::put(nbytes, made.len() as c_int)?;
        raw::put_block(png.cast::<*mut u8>(), &made)
    })
}

/// Draws a Model, a Body or a complete tessellation, and gives the bytes of a PNG file. Free them.
///
/// `eye` is the direction from the object to the viewer, or NULL for a view from above a corner. The sides are from 1 to
/// 8192 pixels. A Face or a Body is painted with its attribute `Color`, if that is three reals from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_renderPicture(
    object: ego,
    width: c_int,
    height: c_int,
    eye: *const f64,
    nbytes: *mut c_int,
    png: *mut *mut c_void,
) -> c_int {
    entry("LF_renderPicture", object, || {
        raw::offer(nbytes, 0);
        raw::offer(png, null_mut());
        draw(Handle::get(object)?, [width, height], eye, &Marks::default(), nbytes, png)
    })
}

/// As `LF_renderPicture`, with some Faces, Edges or Nodes highlighted. If `numbered` is `FACE`, `EDGE` or `NODE` and not 0,
/// each of those that can be seen has its number, counting from `first` and on from each Body to the next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_renderMarked(
    object: ego,
    width: c_int,
    height: c_int,
    eye: *const f64,
    nparts: c_int,
    parts: *const ego,
    numbered: c_int,
    first: c_int,
    nbytes: *mut c_int,
    png: *mut *mut c_void,
) -> c_int {
    entry("LF_renderMarked", object, || {
        raw::offer(nbytes, 0);
        raw::offer(png, null_mut());
        let (handle, parts) = (Handle::get(object)?, Handle::list(parts, raw::count(nparts, "parts")?)?);
        let class = match numbered {
            0 => None,
            NODE => Some(Class::Node),
            EDGE => Some(Class::Edge),
            FACE => Some(Class::Face),
            _ => bail!(Index, "the class to be numbered, {numbered}, is not 0, NODE, EDGE or FACE"),
        };
        let marks = Marks {
            highlighted: parts.iter().map(|part| part.shape().map(Shape::id)).collect::<Result<_>>()?,
            numbering: class.zip(Some(raw::count(first, "numbers before the first")?)),
        };
        draw(handle, [width, height], eye, &marks, nbytes, png)
    })
}

unsafe fn draw(
    handle: Handle,
    [width, height]: [c_int; 2],
    eye: *const f64,
    marks: &Marks,
    nbytes: *mut c_int,
    png: *mut *mut c_void,
) -> Result<()> {
    let eye = if eye.is_null() { View::USUAL } else { raw::point(eye, "the direction of the eye")? };
    let view = View::new([raw::count(width, "pixels")?, raw::count(height, "pixels")?], eye);
    let meshes = match handle.class() {
        TESSELLATION => vec![mesh_of(handle)?],
        MODEL | BODY => {
            let (view, parts) = (view.clone()?, units::unified(&handle.to_model()?)?.0);
            let diagonal = render::rough_diagonal(parts.iter().map(|part| &part.body));
            parts.into_iter().map(|part| Ok((view.mesh(&part.body, diagonal)?, part.labels))).collect::<Result<_>>()?
        }
        _ => return Err(handle.is_not(Kind::NotBody, "a Model, a Body or a tessellation")),
    };
    let made = picture::png(&render::marked_picture(
        &meshes.iter().map(|own| (&own.0, &own.1)).collect::<Vec<_>>(),
        &view?,
        marks,
    ))?;
    raw::put(nbytes, made.len() as c_int)?;
    raw::put_block(png.cast::<*mut u8>(), &made)
}
