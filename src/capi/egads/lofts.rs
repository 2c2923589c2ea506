//! Bodies through sections.

use handles::prelude::*;
use kernel::math::DVec3;
use kernel::model::loft::{self, Finish, Leniency, Lofted, Nose, Role, Section, Side};
use kernel::topo::{self, Labels, Shape};

/// The section that an object is. Its loop runs as `EG_getTopology` gives it.
fn section(handle: Handle, number: usize) -> Result<Section> {
    let shape = handle.shape().map_err(|error| error.within(format_args!("section {number}")))?;
    let child = || section(handle.links().children[0], number);
    let mut made = match shape {
        Shape::Node(node) => Section::point(number, node),
        Shape::Loop(ring) => Section::new(number, ring, None, &handle.labels())?,
        Shape::Face(face) => Section::new(number, handle.links().children[0].ring()?, Some(face), &handle.labels())?,
        Shape::Body(body) if body.shells().is_empty() => child()?,
        _ => bail!(NotTopology, "section {number} is not a Node, a Loop, a Face, a wire body or a face body"),
    };
    if let Some(topo::Value::Text(text)) = handle.attributes.read().get(".C1side") {
        made.side = match text.to_bytes().first().map(u8::to_ascii_uppercase) {
            Some(b'F') => Some(Side::After),
            Some(b'R') => Some(Side::Before),
            _ => bail!(Attribute, "section {number}: .C1side is {text:?}, not \"Fwd\" or \"Rev\""),
        };
    }
    Ok(made)
}

/// The objects of a call, and the sections that they are.
pub unsafe fn read_sections(count: c_int, objects: *const ego) -> Result<(Vec<Handle>, Vec<Section>)> {
    ensure!(count >= 2, Empty, "there must be two sections or more");
    let handles = Handle::list(objects, raw::count(count, "sections")?)?;
    handles[0].workplace(&handles)?;
    let sections = handles.iter().zip(1..).map(|(&handle, number)| section(handle, number)).collect::<Result<_>>()?;
    Ok((handles, sections))
}

/// Scripts twist sections by half a turn on purpose, pick control points by index, and count a loft's Faces.
pub fn leniency(object: Handle) -> Leniency {
    let has_habits = object.settings().has_egads_habits();
    Leniency { builds_tangles: has_habits, has_fixed_nets: has_habits, matches_by_angle: has_habits }
}

/// Publishes a body whose caps and tips have the attributes of the objects at their ends.
fn publish(made: Lofted, handles: &[Handle], names_strips: bool) -> Result<Handle> {
    let mut labels = Labels::default();
    for (face, role) in made.body.faces().iter().zip(made.roles) {
        let given = |end: usize| handles[end * (handles.len() - 1)].attributes.read().portable();
        let (mut attributes, strip) = match role {
            Role::Strip(strip) => (Default::default(), strip as i32 + 1),
            Role::Tip(end) => (given(end), -1 - end as i32),
            Role::Cap(end) => (given(end), -3 - end as i32),
        };
        if names_strips {
            attributes.put(".blendStrip", topo::Value::Ints(vec![strip]));
        }
        labels.insert(face.id(), attributes);
    }
    handles[0].context.publish_body(made.body, labels)
}

/// Joins Edge j of each section to Edge j of the next by straight lines. A section is a Loop, a Face of one Loop, a wire
/// body or a face body; the first and last may be Nodes, or all may be, which makes a wire body.
///
/// The result is a solid if the sections are closed, and both ends are Faces or Nodes or the last section is the first
/// again. The Faces are those of each strip in turn, and then the caps, which have their sections' attributes.
///
/// Sections that run opposite ways, or start half a turn apart, give a body that passes through itself. After
/// `LF_setNative` they are refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_ruled(count: c_int, sections: *const ego, result: *mut ego) -> c_int {
    making("EG_ruled", first_of(count, sections), result, || {
        let (handles, sections) = read_sections(count, sections)?;
        publish(loft::ruled(&sections, leniency(handles[0]))?, &handles, false)
    })
}

/// Whether the treatment of the first end, 0, or of the last, 1, is read as a nose.
pub fn has_nose(sections: &[Section], end: usize) -> bool {
    sections[end * (sections.len() - 1)].is_point() && !sections.iter().all(Section::is_point)
}

/// The treatment of one end of a blend. The section decides how many values are read.
unsafe fn finish(values: *const f64, is_nose: bool, what: &str) -> Result<Finish> {
    if values.is_null() {
        return Ok(Finish::Plain);
    }
    if is_nose {
        let values = raw::array::<8>(values, what)?;
        let directions = [1, 5].map(|first| DVec3::from_slice(&values[first..]));
        return Nose::new([values[0], values[4]], directions).map(Finish::Nose).map_err(|error| error.within(what));
    }
    Ok(match raw::array(values, what)? {
        [0.0, ratio] => Finish::Tip(ratio),
        [magnitude, _] => Finish::Tangent(magnitude * raw::point(values.add(1), what)?),
    })
}

/// As `EG_ruled`, with C2 cubics through the sections. They are only C1 at a section that is given twice, and have a
/// crease at one that is given three times. The Faces are cut at creases, unless `count` is negative.
///
/// `first` and `last` may be NULL. At a Node each is a nose: a radius and a direction, and another at right angles to it.
/// Elsewhere it is a magnitude and a direction into the surface; or, on a Face of two or three Edges, 0 and the ratio of
/// a rounded tip's length to half its thickness. Every Face has the attribute `.blendStrip`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_blend(
    count: c_int,
    sections: *const ego,
    first: *mut f64,
    last: *mut f64,
    result: *mut ego,
) -> c_int {
    making("EG_blend", first_of(count, sections), result, || {
        let (handles, sections) = read_sections(count.saturating_abs(), sections)?;
        let finishes = [
            finish(first, has_nose(&sections, 0), "the treatment of the first section")?,
            finish(last, has_nose(&sections, 1), "the treatment of the last section")?,
        ];
        publish(loft::blend(&sections, finishes, count > 0, leniency(handles[0]))?, &handles, true)
    })
}

/// Joins Loops or wire bodies, of which the first and last may be Nodes, without a twist. They may start anywhere, run
/// either way and differ in their numbers of Edges. `options` is the sum of 1 for a solid with caps rather than a
/// sheet, and 2 for straight lines between the sections rather than a smooth surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_loft(count: c_int, sections: *const ego, options: c_int, result: *mut ego) -> c_int {
    making("EG_loft", first_of(count, sections), result, || {
        let (handles, sections) = read_sections(count, sections)?;
        for (handle, number) in handles.iter().zip(1..) {
            let has_face = handle.shape()?.with_index(|index| !index.faces.is_empty());
            ensure!(!has_face, NotTopology, "section {number} is not a Node, a Loop or a wire body");
        }
        let made = loft::loft(&sections, options & 1 != 0, options & 2 != 0, leniency(handles[0]))?;
        handles[0].context.publish_body(made.body, Labels::default())
    })
}
