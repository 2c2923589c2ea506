//! The global solver.

use rustc_hash::FxHashMap;

use handles::prelude::*;
use kernel::geom::{Curve, CurveKind};
use kernel::math::{Interval, Rect, direction};
use kernel::solve::{Extent, Goal, Solution, Subject, solve};
use kernel::topo::{Id, Shape};

/// The goal of finding where two objects meet.
pub const LF_INTERSECT: c_int = 1;
/// The goal of finding where they are nearest. If they meet, that is `LF_INTERSECT`.
pub const LF_NEAREST: c_int = 2;
/// The goal of finding where they are farthest apart.
pub const LF_FARTHEST: c_int = 3;

/// A solution that is one point of each object.
pub const LF_POINT: c_int = 0;
/// A curve of solutions, given by its start, a place on the way and its end.
pub const LF_RANGE: c_int = 1;
/// An area of solutions, given by one place inside it.
pub const LF_REGION: c_int = 2;

/// One solution. Each array holds the values for the first object, and then those for the second.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct lfSolution {
    /// `LF_POINT`, `LF_RANGE` or `LF_REGION`.
    pub extent: c_int,
    /// The distance between the two points.
    pub distance: f64,
    /// The objects as they were given; but for a Loop, a Shell or a Body, its Node, Edge or Face that has the solution.
    /// A point or a ray that was given by its coordinates is NULL.
    pub objects: [ego; 2],
    /// Two parameters on each of those: u and v, or t and 0. For a range, those of its start.
    pub params: [f64; 4],
    pub xyz: [f64; 6],
    /// A place on the way along a range; otherwise the same as `params` and `xyz`.
    pub midParams: [f64; 4],
    pub midXyz: [f64; 6],
    /// The end of a range; otherwise the same as `params` and `xyz`.
    pub endParams: [f64; 4],
    pub endXyz: [f64; 6],
    /// Where two surfaces or Faces cross, a new curve from the start to the end, which the caller deletes. Else NULL.
    pub curve: ego,
}

/// Limits, in which any magnitude from 2e100 up is no limit.
pub(super) unsafe fn limits<const N: usize>(pointer: *const f64) -> Result<Option<[Interval; N]>> {
    if pointer.is_null() {
        return Ok(None);
    }
    let values = raw::slice(pointer, 2 * N, "the limits")?;
    ensure!(values.iter().all(|value| !value.is_nan()), Range, "a limit is not a number");
    Ok(Some(std::array::from_fn(|k| Interval::from_finite_ends([values[2 * k], values[2 * k + 1]]))))
}

/// A curve, a surface or topology, within the limits at `pointer` if there are any.
pub(super) unsafe fn subject(handle: Handle, pointer: *const f64) -> Result<Subject> {
    let interval = || Ok(limits(pointer)?.map(|[range]| range));
    let rect = || Ok(limits(pointer)?.map(|[u, v]| Rect::new(u, v)));
    let shape = match &handle.object().value {
        Value::Curve(curve) => return Subject::curve(curve, interval()?),
        Value::Surface(surface) => return Subject::surface(surface, rect()?),
        Value::Shape(shape) => shape,
        _ => return Err(handle.is_not(Kind::NotTopology, "a curve, a surface, or topology from a Node to a Body")),
    };
    let within = match shape {
        Shape::Edge(edge) => interval()?.map(|range| Subject::edge_within(edge, range)),
        Shape::Face(face) => rect()?.map(|rect| Subject::face_within(face, rect)),
        _ if pointer.is_null() => None,
        _ => bail!(Range, "only curves, surfaces, Edges and Faces have parameters to limit"),
    };
    within.unwrap_or_else(|| Ok(Subject::Shape(shape.clone())))
}

/// The handles of an object and of all the topology below it.
fn handles_below(top: Handle) -> FxHashMap<Id, Handle> {
    let (mut found, mut pending) = (FxHashMap::default(), vec![top]);
    while let Some(handle) = pending.pop() {
        if handle.shape().is_ok_and(|shape| found.insert(shape.id(), handle).is_none()) {
            pending.extend(&handle.links().children);
        }
    }
    found
}

fn exported(found: &[Solution], handles: [Option<Handle>; 2], context: Handle) -> Result<Vec<lfSolution>> {
    let trimmed =
        |(base, range): &(Curve, Interval)| Curve::checked(CurveKind::Trimmed { base: base.clone(), range: *range });
    let paths: Vec<Option<Curve>> =
        found.iter().map(|own| own.path.as_ref().map(trimmed).transpose()).collect::<Result<_>>()?;
    if paths.iter().any(Option::is_some) {
        context.settings().require_thread()?;
    }
    let has_parts = |side: usize| found.iter().any(|own| own.entities[side].is_some());
    let below = [0, 1].map(|side| handles[side].filter(|_| has_parts(side)).map(handles_below).unwrap_or_default());
    let solution = |(own, path): (&Solution, Option<Curve>)| {
        let object = |side: usize| own.entities[side].and_then(|id| below[side].get(&id).copied()).or(handles[side]);
        let [params, midParams, endParams] =
            own.stations.map(|at| std::array::from_fn(|i| at.ats[i / 2][i % 2].clamp(-2e100, 2e100)));
        let [xyz, midXyz, endXyz] = own.stations.map(|at| std::array::from_fn(|i| at.points[i / 3][i % 3]));
        let extent = match own.extent {
            Extent::Point => LF_POINT,
            Extent::Range => LF_RANGE,
            Extent::Region => LF_REGION,
        };
        let (objects, curve) = (
            [0, 1].map(|side| ego_of(object(side))),
            ego_of(path.map(|path| context.publish_curve(path)).transpose()?),
        );
        Ok(lfSolution {
            extent,
            distance: own.distance,
            objects,
            params,
            xyz,
            midParams,
            midXyz,
            endParams,
            endXyz,
            curve,
        })
    };
    found.iter().zip(paths).map(solution).collect()
}

/// Solves between a subject, which may have no handle, and an object.
unsafe fn solved(
    goal: c_int,
    (own, first): (Option<Handle>, Subject),
    (handle, second): (Handle, Subject),
    tolerance: f64,
    (count, solutions): (*mut c_int, *mut *mut lfSolution),
) -> Result<()> {
    let goal = match goal {
        LF_INTERSECT => Goal::Meet,
        LF_NEAREST => Goal::Nearest,
        LF_FARTHEST => Goal::Farthest,
        _ => bail!(Range, "the goal {goal} is not LF_INTERSECT, LF_NEAREST or LF_FARTHEST"),
    };
    ensure!(!count.is_null(), NoData, "the pointer for the count is NULL");
    let found = solve(goal, [&first, &second], raw::size(tolerance, "the tolerance")?)?;
    if !solutions.is_null() {
        raw::put_block(solutions, &exported(&found, [own, Some(handle)], handle.context)?)?;
    }
    raw::put(count, found.len() as c_int)
}

/// Finds every solution of a goal between two objects: curves, surfaces, or topology from a Node to a Body, which
/// counts as its boundary. Limits are NULL, or 2 parameters for a curve or an Edge, or 4 (u-min, u-max, v-min, v-max)
/// for a surface or a Face; 2e100 is no limit, so a line with the limits 0 and 2e100 is a ray. Gaps within `tolerance`
/// or the objects' own are contact, and distances within it or 1e-7 are equal.
/// Free the list, which is NULL if it is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_solve(
    goal: c_int,
    first: ego,
    firstLimits: *const f64,
    second: ego,
    secondLimits: *const f64,
    tolerance: f64,
    count: *mut c_int,
    solutions: *mut *mut lfSolution,
) -> c_int {
    super::clear_list(count, solutions);
    entry("LF_solve", first, || {
        let (first, second) = (Handle::get(first)?, Handle::get(second)?);
        first.require_together([&second])?;
        let own = subject(first, firstLimits).map_err(|error| error.within("the first object"))?;
        let other = subject(second, secondLimits).map_err(|error| error.within("the second object"))?;
        solved(goal, (Some(first), own), (second, other), tolerance, (count, solutions))
    })
}

/// As `LF_solve`, with a point as the first object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_solvePoint(
    goal: c_int,
    xyz: *const f64,
    object: ego,
    limits: *const f64,
    tolerance: f64,
    count: *mut c_int,
    solutions: *mut *mut lfSolution,
) -> c_int {
    super::clear_list(count, solutions);
    entry("LF_solvePoint", object, || {
        let (handle, point) = (Handle::get(object)?, Subject::point(raw::point(xyz, "the point")?));
        solved(goal, (None, point), (handle, subject(handle, limits)?), tolerance, (count, solutions))
    })
}

/// As `LF_solve`, with a ray as the first object. Its parameter is the distance from its origin.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_solveRay(
    goal: c_int,
    origin: *const f64,
    heading: *const f64,
    object: ego,
    limits: *const f64,
    tolerance: f64,
    count: *mut c_int,
    solutions: *mut *mut lfSolution,
) -> c_int {
    super::clear_list(count, solutions);
    entry("LF_solveRay", object, || {
        let handle = Handle::get(object)?;
        let line = Curve::line(raw::point(origin, "the origin")?, direction(raw::point(heading, "the heading")?)?);
        let ray = Subject::Curve(line, Interval::new(0.0, f64::INFINITY));
        solved(goal, (None, ray), (handle, subject(handle, limits)?), tolerance, (count, solutions))
    })
}
