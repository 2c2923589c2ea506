//! The limits on what a file may hold, which all readers share. `docs/limits.md` states them.

use kernel::error::Result;
use kernel::geom::Curve;
use kernel::math::tolerance::LARGEST;
use kernel::math::{DVec3, Interval, Transform, effort, memory};
use kernel::topo::{Body, Edge};

/// The largest file that is read, in bytes.
pub const LARGEST_FILE: u64 = 8 << 30;

/// The most entities in a file, or entries in one of its tables.
pub const MOST_ENTITIES: usize = 50_000_000;

/// The most shapes that assemblies may place. Assemblies of assemblies can make a small file hold any number.
pub const MOST_INSTANCES: usize = 1_000_000;

/// The most faces and edges in all the placed shapes together.
pub const MOST_PLACED: usize = 50_000_000;

/// The most assemblies that may be held one within another.
pub const DEEPEST_ASSEMBLY: usize = 100;

/// The units of [`effort`] that any file may take, and those that each of its bytes adds.
const LEAST_EFFORT: usize = 10_000_000;
pub const EFFORT_PER_BYTE: usize = 500;

/// What is read from a file takes at least about this many times its size in memory.
const MEMORY_PER_BYTE: usize = 2;

/// About what a face or an edge takes in memory, without control points.
const MEMORY_PER_PART: usize = 1000;

/// Runs the reader of so many bytes, within the work that they account for.
pub fn reading<T>(bytes: usize, read: impl FnOnce() -> Result<T>) -> Result<T> {
    memory::require(bytes.saturating_mul(MEMORY_PER_BYTE), "reading it")?;
    effort::limited(bytes.saturating_mul(EFFORT_PER_BYTE).saturating_add(LEAST_EFFORT), read)
}

/// An error if an edge goes round its curve far more than the once that it may, or runs where the curve is not a number.
/// A file that is taken as it stands would otherwise leave that for a later call to labour over.
pub fn require_tame(curve: &Curve, range: Interval) -> Result<()> {
    const MOST_TURNS: f64 = 100.0;
    let turns = curve.period().map_or(0.0, |period| range.length() / period);
    ensure!(turns <= MOST_TURNS, Read, "an edge goes round its curve {turns:.1e} times");
    let is_within = curve.range().is_bounded() && range.ends().iter().all(|&t| curve.range().contains(t));
    let has_ends = is_within || range.ends().iter().all(|&t| curve.point(t).length() <= 1e3 * LARGEST);
    ensure!(has_ends, Read, "an edge's curve has no point at an end of its range, {} to {}", range.lo, range.hi);
    Ok(())
}

/// An error if a product of a file's placements has grown or shrunk beyond what can be computed with.
pub fn require_usable(by: &Transform) -> Result<()> {
    ensure!((1e-30..1e30).contains(&by.scale()), Read, "a placement scales by {:e}", by.scale());
    ensure!(by.point(DVec3::ZERO).length() <= LARGEST, Read, "a placement moves by more than {LARGEST:e}");
    Ok(())
}

/// An error unless there is room for a copy of each of some bodies, many of which may be the same.
pub fn require_room_for<'a>(bodies: impl Iterator<Item = &'a Body>) -> Result<()> {
    let mut counts = rustc_hash::FxHashMap::default();
    bodies.for_each(|body| counts.entry(body.id()).or_insert((body, 0_usize)).1 += 1);
    let (mut parts, mut control_points) = (0, 0);
    for (body, count) in counts.into_values().filter(|(_, count)| *count > 1) {
        let index = body.index();
        let of_faces = index.faces.iter().map(|face| face.surface().control_points());
        let of_edges = index.edges.iter().filter_map(Edge::curve).map(Curve::control_points);
        parts += count * (index.faces.len() + index.edges.len());
        control_points += count * of_faces.chain(of_edges).sum::<usize>();
    }
    require_placeable(parts, control_points)
}

/// An error unless there is room for the faces and edges of all instances, and for their control points.
pub fn require_placeable(parts: usize, control_points: usize) -> Result<()> {
    ensure!(parts <= MOST_PLACED, Read, "the instances come to more than {MOST_PLACED} faces and edges");
    let of_splines = control_points.saturating_mul(size_of::<glam::DVec4>());
    memory::require(of_splines.saturating_add(parts * MEMORY_PER_PART), "placing the instances")
}
