//! Corners of sketches, text, uneven scaling, and hidden-line views.

use std::ffi::{CStr, CString};

use crate::capi::egads::booleans::parts;
use formats::io::{Model, Part};
use formats::object::{Content, Trimmed};
use glam::DAffine3;
use handles::prelude::*;
use irit::toolkit::text::{self, Font, Style};
use kernel::geom::{Curve, Surface};
use kernel::math::{DVec3, Frame, Interval, direction};
use kernel::model::corner::{self, Relief};
use kernel::model::distort::distort;
use kernel::model::view::{self, Stroke};
use kernel::topo::{self, Body, BodyKind, Coedge, Edge, History, Labels, Loop, Node, Shape, build};

/// Publishes a wire or a planar Face with a relief at each of some Nodes.
unsafe fn relieved(
    body: ego,
    count: c_int,
    nodes: *const ego,
    relief: impl Fn(usize) -> Result<Relief>,
) -> Result<Handle> {
    let (source, mut history) = (Handle::get(body)?, History::default());
    let (body, context) = (source.body()?, source.workplace([])?);
    ensure!(count > 0, NoData, "no Nodes are given");
    let mut corners = Vec::new();
    for (i, node) in Handle::list(nodes, raw::count(count, "Nodes")?)?.into_iter().enumerate() {
        let Shape::Node(own) = node.shape()? else { return Err(node.is_not(Kind::NotTopology, "a Node")) };
        let place = body
            .index()
            .find(own.id())
            .ok_or_else(|| error!(NotBody, "the Node at {} is not in the Body", own.point()))?;
        corners.push((place, relief(i)?));
    }
    let made = corner::relieve(body, &corners, &mut history)?;
    let part = parts(&[source], vec![made], &history).remove(0);
    context.publish_body(part.body, part.labels)
}

fn positive(value: f64, what: &str) -> Result<f64> {
    ensure!(value > kernel::math::tolerance::LINEAR, Range, "{what}, {value}, is not above the tolerance");
    Ok(value)
}

/// Rounds the corners of a wire body, or of a body of one planar Face, at some Nodes, each with its own radius. A Node
/// that is no corner stays, and an Edge that the arcs use up exactly goes. A radius that does not fit is `EGADS_GEOMERR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_filletCorners(
    body: ego,
    count: c_int,
    nodes: *const ego,
    radii: *const f64,
    result: *mut ego,
) -> c_int {
    making("LF_filletCorners", body, result, || {
        relieved(body, count, nodes, |i| {
            Ok(Relief::Fillet(positive(raw::reals(radii, i + 1, "the radii")?[i], "the radius")?))
        })
    })
}

/// As `LF_filletCorners`, with straight cuts. Each Node has two `distances`: along the Edge before it in its Loop, and
/// along the Edge after it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_chamferCorners(
    body: ego,
    count: c_int,
    nodes: *const ego,
    distances: *const f64,
    result: *mut ego,
) -> c_int {
    making("LF_chamferCorners", body, result, || {
        relieved(body, count, nodes, |i| {
            let pair = &raw::reals(distances, 2 * i + 2, "the distances")?[2 * i..];
            Ok(Relief::Chamfer([positive(pair[0], "the distance")?, positive(pair[1], "the distance")?]))
        })
    })
}

/// Makes the image of a Body, with its attributes, under any affine map: three rows of four that end in the translation.
/// Planes, lines, conics, cylinders, extrusions and B-splines have exact images, and other surfaces are fitted to 4e-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_distortBody(body: ego, matrix: *const f64, result: *mut ego) -> c_int {
    making("LF_distortBody", body, result, || {
        let (source, mut history) = (Handle::get(body)?, History::default());
        let (body, context, rows) = (source.body()?, source.workplace([])?, raw::array::<12>(matrix, "the matrix")?);
        let map = DAffine3::from_cols_array(&std::array::from_fn(|k| rows[4 * (k % 3) + k / 3]));
        let made = distort(body, &map, &mut history)?;
        let labels = history.inherit(&source.labels(), &made);
        context.publish_body(made, labels)
    })
}

/// The face body of one connected part of a character, whose loops are Béziers on a flat patch.
fn letter(part: &Trimmed) -> Result<Body> {
    let (patch, mut loops) = (part.surface.to_surface()?, Vec::new());
    for ring in &part.loops {
        let mut splines = Vec::new();
        for piece in ring.iter().flat_map(|curve| curve.pieces(usize::MAX)) {
            splines.push(piece.to_curve()?.to_spline(piece.range(0))?.mapped(|uv| patch.point(uv.truncate())));
        }
        let nodes: Vec<Node> = splines.iter().map(|own| Node::new(own.jet::<1>(own.basis().range().lo)[0])).collect();
        let mut coedges = Vec::new();
        for (i, spline) in splines.into_iter().enumerate() {
            let ends = [i, (i + 1) % nodes.len()].map(|place| nodes[place].clone());
            let (start, chord) = (ends[0].point(), ends[1].point() - ends[0].point());
            let (range, curve) = match spline.basis().len() {
                2 => (Interval::new(0.0, chord.length()), Curve::line(start, direction(chord)?)),
                _ => (spline.basis().range(), spline.into()),
            };
            coedges.push(Coedge::new(Edge::new(curve, range, ends), true));
        }
        loops.push(Loop::new(coedges));
    }
    Ok(BodyKind::Face(build::face(&Surface::plane(Frame::WORLD), &loops, 0, false)?).into())
}

/// Makes a Model with a face body for each part of each character of UTF-8 text, in the plane z = 0. The first baseline
/// starts at the origin, and an em is `size` long. `font` is a TrueType or OpenType file, or the name of an installed
/// font. `style` is the sum of 1 for bold and 2 for italics.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_makeText(
    context: ego,
    text: *const c_char,
    font: *const c_char,
    size: f64,
    style: c_int,
    model: *mut ego,
) -> c_int {
    making("LF_makeText", context, model, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        ensure!(!text.is_null() && !font.is_null(), NoName, "the text or the font is NULL");
        let [text, font] = [text, font].map(|own| CStr::from_ptr(own).to_string_lossy());
        let font = Font::find(&font, Style { is_bold: style & 1 != 0, is_italic: style & 2 != 0 })?;
        let mut parts = Vec::new();
        for (character, curves) in font.outlines(&text, positive(raw::real(size, "the size")?, "the size")?, 0.0)? {
            for leaf in text::faces(&curves)?.leaves() {
                let Content::Trimmed(faces) = &leaf.content else { continue };
                for face in faces {
                    let body =
                        letter(face).map_err(|error| error.within(format_args!("the character {character:?}")))?;
                    parts.push(Part { body, labels: Labels::default() });
                }
            }
        }
        ensure!(!parts.is_empty(), NoData, "the text has no character with an outline");
        context.publish_model(Model { parts, ..Model::default() })
    })
}

/// Makes the hidden-line view of a Model or a Body from the direction `eye`, with z up as in `LF_renderPicture`: a Model
/// with a wire body for each line, in the plane z = 0. The attribute `Layer` of each is "Visible", "Hidden", or "Smooth"
/// for a visible Edge between tangent Faces. A line that lies under another is left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_makeView(object: ego, eye: *const f64, model: *mut ego) -> c_int {
    making("LF_makeView", object, model, || {
        let source = Handle::get(object)?;
        let (context, eye): (_, DVec3) = (source.workplace([])?, raw::point(eye, "the direction of the eye")?);
        let bodies: Vec<Body> = source.to_model()?.parts.into_iter().map(|part| part.body).collect();
        let part = |(edge, stroke): (Edge, Stroke)| {
            let (body, mut labels) =
                (Body::from(BodyKind::Wire(Loop::new(vec![Coedge::new(edge, true)]))), Labels::default());
            let layer = match stroke {
                Stroke::Visible => c"Visible",
                Stroke::Smooth => c"Smooth",
                Stroke::Hidden => c"Hidden",
            };
            labels.entry(body.id()).or_default().put("Layer", topo::Value::Text(CString::from(layer)));
            Part { body, labels }
        };
        let parts: Vec<Part> = view::hidden_lines(&bodies, eye)?.into_iter().map(part).collect();
        ensure!(!parts.is_empty(), NoData, "there is nothing to see");
        context.publish_model(Model { parts, ..Model::default() })
    })
}
