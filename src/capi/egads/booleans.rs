//! Boolean operations, sections and imprints.

use super::topology::place_in;
use crate::capi::carrying;
use crate::capi::habits::contacts;
use crate::capi::numbering;
use formats::io::{Model, Part};
use handles::prelude::*;
use kernel::math::Interval;
use kernel::math::tolerance::LINEAR;
use kernel::model::boolean::{self, Operation};
use kernel::topo::{Body, BodyKind, Carry, Class, Coedge, Edge, Excerpt, History, HoleOrder, Labels, Loop, Shape};

/// Any topology as bodies.
fn bodies_of(handle: Handle) -> Result<Vec<Body>> {
    let wire = |edge: Edge| BodyKind::Wire(Loop::new(vec![Coedge::new(edge, true)]));
    let body = |shape: &Shape| {
        Body::from(match shape.clone() {
            Shape::Body(body) => return body,
            Shape::Node(node) => wire(Edge::degenerate(node, Interval::UNIT)),
            Shape::Edge(edge) => wire(edge),
            Shape::Loop(ring) => BodyKind::Wire(ring),
            Shape::Face(face) => BodyKind::Face(face),
            Shape::Shell(shell) => BodyKind::Sheet(vec![shell]),
        })
    };
    Ok(handle.shapes()?.into_iter().map(body).collect())
}

fn operation_of(code: c_int, last: c_int) -> Result<Operation> {
    ensure!((SUBTRACTION..=last).contains(&code), Range, "{code} is not an operation from {SUBTRACTION} to {last}");
    Ok([Operation::Cut, Operation::Common, Operation::Fuse, Operation::Split][code as usize - 1])
}

/// The two operands of a call, the first of which is a Body or a Model.
fn operands(source: ego, tool: ego) -> Result<[Handle; 2]> {
    let (source, tool) = (Handle::get(source)?, Handle::get(tool).map_err(|error| error.within("the tool"))?);
    if !matches!(source.class(), BODY | MODEL) {
        return Err(source.is_not(Kind::NotBody, "a Body or a Model"));
    }
    tool.shapes().and_then(|_| source.workplace([&tool])).map(|_| [source, tool])
}

/// Bodies with the attributes that `history` gives them from `inputs`.
pub fn parts(inputs: &[Handle], bodies: Vec<Body>, history: &History) -> Vec<Part> {
    let (labels, carry) = (Handle::labels_of(inputs), inputs[0].settings().carry(Carry::Untouched));
    bodies
        .into_iter()
        .map(|body| Part { labels: history.carry(&labels, &Shape::Body(body.clone()), carry), body })
        .collect()
}

fn publish(inputs: &[Handle], bodies: Vec<Body>, history: &History) -> Result<Handle> {
    let made = inputs[0].context.publish_model(Model { parts: parts(inputs, bodies, history), ..Model::default() })?;
    Ok(carrying::operations::inherited(made, history))
}

fn publish_one(inputs: &[Handle], body: Body, history: &History) -> Result<Handle> {
    let Part { body, labels } = parts(inputs, vec![body], history).remove(0);
    inputs[0].context.publish_body(body, labels).map(|made| carrying::operations::inherited(made, history))
}

/// Subtracts, intersects, fuses or splits. The source is a Body or a Model, and the tool any topology.
/// Gaps below `tolerance` count as contact. An empty result is `EGADS_NODATA`.
///
/// A subtraction needs a tool of at least the source's dimension, and a fusion one of the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_generalBoolean(
    source: ego,
    tool: ego,
    operation: c_int,
    tolerance: f64,
    model: *mut ego,
) -> c_int {
    making("EG_generalBoolean", source, model, || {
        let (inputs, mut history) = (operands(source, tool)?, History::default());
        let (operation, fuzz) = (operation_of(operation, SPLITTER)?, raw::size(tolerance, "the tolerance")?);
        let (sources, tools, has_habits) =
            (bodies_of(inputs[0])?, bodies_of(inputs[1])?, inputs[0].settings().has_egads_habits());
        // EGADS adds a tolerance, which is never 0, to those that new topology has on each side. OpenCSM nudges a Body by
        // less than that sum, and expects it still to touch. Faces that are about that far apart can be told apart only
        // with the tolerance that was asked for.
        let widened = if has_habits { fuzz.max(LINEAR) + 2.0 * LINEAR } else { fuzz };
        if let Some(made) = in_place(&inputs, [&sources, &tools], operation, widened, has_habits) {
            return inputs[0].context.publish_model(Model { parts: vec![made], ..Model::default() });
        }
        let mut within = |fuzz: f64| {
            history = History::default();
            boolean::boolean(&sources, &tools, operation, fuzz, &mut history)
        };
        let made = if has_habits { within(widened).or_else(|_| within(fuzz))? } else { within(fuzz)? };
        ensure!(!made.is_empty(), NoData, "nothing is left");
        let mut made = numbering::after_boolean(made, [&sources, &tools], operation, &history)?;
        for body in made.iter_mut().filter(|_| has_habits) {
            *body = with_habits(body, [&sources, &tools], widened, &mut history)?;
        }
        publish(&inputs, made, &history)
    })
}

fn with_habits(body: &Body, operands: [&[Body]; 2], fuzz: f64, history: &mut History) -> Result<Body> {
    contacts::cut_at_tangent_planes(&contacts::without_passed_nodes(body, history)?, operands, fuzz, history)
}

/// The result of a Boolean that changes only a small part of a large solid, made from an excerpt of it.
///
/// `None` leaves it to the whole, which has the numbers that a refusal must give. So do the results that EGADS does not
/// number breadth first: those in which the tool only touches, and those that a habit changes.
fn in_place(
    inputs: &[Handle; 2],
    [sources, tools]: [&[Body]; 2],
    operation: Operation,
    fuzz: f64,
    has_habits: bool,
) -> Option<Part> {
    let ([source], mut history) = (sources, History::default()) else { return None };
    // Velocities are handed on through the history of the whole.
    (!handles::velocities::is_moving()).then_some(())?;
    let excerpt = boolean::excerpt(source, tools, operation, fuzz)?;
    let edited = boolean::on_excerpt(&excerpt, tools, operation, fuzz, &mut history).ok()?;
    let edited = numbering::after_excerpt(&edited, operation, &history)?;
    if has_habits {
        let part = history.cuttings()[0].operands[0].clone();
        with_habits(&edited, [&part, tools], fuzz, &mut history).ok().filter(|own| own.id() == edited.id())?;
    }
    let body = excerpt.restored(&edited, &history, HoleOrder::SortedIfCut)?;
    Some(restored_part(inputs, &excerpt, edited, body, &history))
}

/// A `body` in which what was `edited` has replaced an excerpt of the first of the inputs, with its attributes.
pub fn restored_part(inputs: &[Handle], excerpt: &Excerpt, edited: Body, body: Body, history: &History) -> Part {
    let own = inputs[0].labels();
    let all: Labels = Handle::labels_of(&inputs[1..]).into_iter().chain(own.clone()).collect();
    let mut labels = excerpt.labels_beyond(own);
    labels.extend(history.carry(&all, &Shape::Body(edited), inputs[0].settings().carry(Carry::Untouched)));
    Part { body, labels }
}

/// Subtracts, intersects or fuses solids. An empty result is `EGADS_NOTFOUND`, and solids that do not fuse into one are
/// `EGADS_EMPTY`.
///
/// Subtracting a Face or a face body splits the solid with it. The source may also be a Model, whose bodies are trimmed
/// by a solid, or fused with a Face into a sheet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_solidBoolean(source: ego, tool: ego, operation: c_int, model: *mut ego) -> c_int {
    making("EG_solidBoolean", source, model, || {
        let (inputs, mut history) = (operands(source, tool)?, History::default());
        let (operation, sources, tools) =
            (operation_of(operation, FUSION)?, bodies_of(inputs[0])?, bodies_of(inputs[1])?);
        let is_model = inputs[0].class() == MODEL;
        ensure!(is_model || sources[0].is_solid(), NotTopology, "the source is not a solid");
        if let Some(made) = in_place(&inputs, [&sources, &tools], operation, 0.0, false) {
            return inputs[0].context.publish_model(Model { parts: vec![made], ..Model::default() });
        }
        let numbered = |operation: Operation, history: &mut History| {
            let made = boolean::boolean(&sources, &tools, operation, 0.0, history)?;
            numbering::after_boolean(made, [&sources, &tools], operation, history)
        };
        let made = match (tools.iter().all(Body::is_solid), &tools[..], operation) {
            (true, ..) => numbered(operation, &mut history)?,
            (_, [face], Operation::Fuse) if face.rank() == 1 && is_model => {
                vec![numbering::after_fusing_sheets(boolean::fuse_sheets(&sources, face, &mut history)?, &history)?]
            }
            (_, [face], Operation::Cut) if face.rank() == 1 => numbered(Operation::Split, &mut history)?,
            _ => bail!(NotTopology, "the tool is not a solid"),
        };
        ensure!(!made.is_empty(), NotFound, "nothing is left");
        ensure!(is_model || operation != Operation::Fuse || made.len() == 1, Empty, "the solids stay apart");
        publish(&inputs, made, &history)
    })
}

/// Makes one sheet of two sheets or face bodies, cut where they meet. It may be non-manifold.
///
/// If a cut would end inside a Face, and one of the two is a single flat Face, the other is cut right across by its plane,
/// except after `LF_setNative`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_fuseSheets(source: ego, tool: ego, sheet: *mut ego) -> c_int {
    making("EG_fuseSheets", source, sheet, || {
        let (inputs, mut history) = (operands(source, tool)?, History::default());
        let (source, tool) = (inputs[0].body()?, inputs[1].body()?);
        ensure!(
            [source, tool].iter().all(|body| !body.is_wire() && !body.is_solid()),
            NotTopology,
            "both Bodies must be sheets or face bodies"
        );
        // EGADS takes a source of one Face for the tool, which shows in the numbering.
        let [source, tool] = if source.faces().len() == 1 { [tool, source] } else { [source, tool] };
        let sources = std::slice::from_ref(source);
        let mut made = boolean::fuse_sheets(sources, tool, &mut history)?;
        if inputs[0].settings().has_egads_habits()
            && let [face] = tool.faces()
            && contacts::has_slit(&made)
            && let Some(plane) = contacts::plane_across(face, source)?
        {
            history = History::default();
            let cut = boolean::boolean(sources, &[plane], Operation::Split, 0.0, &mut history)?;
            made = boolean::fuse_sheets(&cut, tool, &mut history)?;
        }
        publish_one(&inputs, numbering::after_fusing_sheets(made, &history)?, &history)
    })
}

/// Makes a Model of the wires in which a Body meets a Face or another Body. Each Edge has the attributes of the tool's
/// Face. If there are none, returns `EGADS_CONSTERR`.
///
/// Unless it is NULL, `pairs` gets each of the `count` Edges after the source's Face that it lies on. Free the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_intersection(
    source: ego,
    tool: ego,
    count: *mut c_int,
    pairs: *mut *mut ego,
    model: *mut ego,
) -> c_int {
    making("EG_intersection", source, model, || {
        raw::offer(count, 0);
        raw::offer(pairs, null_mut());
        let [source, tool] = operands(source, tool)?;
        ensure!(matches!(tool.class(), FACE | BODY), NotBody, "the tool is not a Face or a Body");
        let (body, other) = (source.body()?, bodies_of(tool)?.remove(0));
        ensure!(!body.is_wire() && !other.is_wire(), NotTopology, "a wire body has no Faces to intersect");
        let (section, given) = (boolean::section(body, &other)?, tool.labels());
        let wires = numbering::section_wires(&section.edges, &section.faces, body, &other);
        let part = |wire: &Body| {
            let label =
                |edge: &Edge| Some((edge.id(), given.get(&other.faces()[section.faces[&edge.id()][1]].id())?.clone()));
            Part { body: wire.clone(), labels: wire.index().edges.iter().filter_map(label).collect::<Labels>() }
        };
        let made =
            source.context.publish_model(Model { parts: wires.iter().map(part).collect(), ..Model::default() })?;
        raw::offer(count, section.faces.len() as c_int);
        if !pairs.is_null() {
            let edges = made.links().children.iter().zip(&wires).flat_map(|(handle, wire)| {
                wire.index().edges.iter().enumerate().map(|(place, edge)| {
                    [source.part(Class::Face, section.faces[&edge.id()][0]), handle.part(Class::Edge, place)]
                })
            });
            raw::put_block(pairs, &edges.flatten().map(Handle::ego).collect::<Vec<_>>())?;
        }
        Ok(carrying::operations::inherited(made, &History::default()))
    })
}

/// Makes a copy of a Body whose Faces are split along Edges. Each pair is one of its Faces, and an Edge or a Loop that
/// lies on it. A chain that ends inside a Face is left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_imprintBody(body: ego, npairs: c_int, pairs: *const ego, result: *mut ego) -> c_int {
    making("EG_imprintBody", body, result, || {
        let source = Handle::get(body)?;
        let (body, mut inputs, mut edges, mut history) = (source.body()?, vec![source], Vec::new(), History::default());
        for pair in Handle::list(pairs, 2 * raw::count(npairs, "pairs")?)?.chunks_exact(2) {
            let (_, place) = pair[0]
                .face()
                .and_then(|_| place_in(body.index(), pair[0]).map_err(|error| error.with_kind(Kind::NotBody)))?;
            ensure!(
                matches!(pair[1].class(), EDGE | LOOP),
                NotTopology,
                "the second of a pair is not an Edge or a Loop"
            );
            pair[1].shape()?.with_index(|index| edges.extend(index.edges.iter().map(|edge| (place, edge.clone()))));
            inputs.push(pair[1]);
        }
        source.workplace(&inputs)?;
        let made = boolean::imprint(body, &edges, &mut history)?;
        let edges: Vec<Edge> = edges.into_iter().map(|(_, edge)| edge).collect();
        // The imprinted Edges are new, so they take no attributes from those that were given.
        publish_one(&[source], numbering::after_imprint(&made, body, &edges, &history), &history)
    })
}
