//! Faces from trimmed surfaces and models.
//!
//! An edge is the image of a trimming curve. The two faces beside a seam of a model get the same edges, so the model
//! closes however far its curves are from each other in space, and the tolerances say how far that is.

use rustc_hash::FxHashMap;

use super::bodies::{ROUNDED, all_of, require_near};
use crate::io::mend::{self, Bound, Draft, Form, Sketch, Stretch};
use crate::object::{Facets, Fineness, Model, Region, Spline, Trimmed};
use kernel::error::Result;
use kernel::geom::{Surface, pcurve};
use kernel::math::tolerance::{FIT, LINEAR};
use kernel::math::{Aabb, DVec2, DVec3, Interval, angle_between, least_by, parallel, polygon};
use kernel::topo::{Coedge, Face, Id};

/// The turn in radians from which a knot of a trimming curve is a node. Lesser ones come from sampling a smooth curve.
const CORNER: f64 = 0.35;

/// The parts of a trimming curve between its corners. Straight ones are lines, whose images may be exact.
fn stretches(curve: &Spline, size: DVec2) -> Result<Vec<Stretch>> {
    let flat = curve.coerced(2, false);
    let way = |t: f64| flat.tangents([t]).1[0] / size.extend(1.0);
    let spans = flat.spans(0, 2);
    let runs = spans.chunk_by(|before, after| angle_between(way(before.hi.next_down()), way(after.lo)) < CORNER);
    let stretch = |run: &[Interval]| {
        let part = flat.part(0, Interval::new(run[0].lo, run[run.len() - 1].hi));
        let points: Vec<DVec3> = part.points().collect();
        let (start, end) = (points[0], points[points.len() - 1]);
        let is_on = |point: &DVec3| (*point - start).cross(end - start).length() <= 1e-12 * start.distance_squared(end);
        match start != end && points.iter().all(is_on) {
            true => Ok(Stretch::line(start, end)),
            false => part.to_curve().map(Stretch::whole),
        }
    };
    runs.map(stretch).collect()
}

/// The edges along a trimming curve. Parts that are no longer than `shortest` in space are left out: the mending closes
/// the loop over them, and puts poles back.
fn edges(surface: &Surface, curve: &Spline, shortest: f64) -> Result<Vec<Coedge>> {
    /// The share of the domain by which a loop may stray from it.
    const STRAY: f64 = 0.01;
    require_near(curve.bounds())?;
    let (mut coedges, domain) = (Vec::new(), surface.range().widened(STRAY));
    for own in stretches(curve, surface.range().size())? {
        let is_inside = own.range.steps(7).all(|t| domain.contains(own.curve.uv(t)));
        ensure!(is_inside, Geometry, "a trimming curve leaves its surface's domain");
        if Aabb::of(own.range.steps(7).map(|t| surface.point(own.curve.uv(t)))).diagonal() > shortest {
            let image = Stretch { curve: pcurve::lift(surface, &own.curve, own.range, FIT)?, range: own.range };
            coedges.extend(image.edge(LINEAR)?.map(|edge| Coedge::on(edge, true, own.curve.clone())));
        }
    }
    Ok(coedges)
}

/// A neighbour's edges along a seam, as the face runs them whose curve for that seam is given. `None` if there are none,
/// or if the two curves are not one in space.
fn borrowed(theirs: &[Coedge], surface: &Surface, curve: &Spline) -> Option<Vec<Coedge>> {
    /// The widest gap between the two, as a share of their size.
    const WIDEST: f64 = 0.1;
    let (uv, [step]) = curve.tangents([curve.range(0).at(0.4871)]);
    let jet = surface.jet(surface.range().clamp(uv.truncate()));
    let feet = theirs.iter().filter_map(|own| Some((own, own.edge.nearest(jet.point, f64::INFINITY)?)));
    let (nearest, (t, gap)) = least_by(feet, |(_, (_, gap))| *gap)?;
    (gap <= WIDEST * mend::rough_bounds(theirs).diagonal()).then_some(())?;
    let is_opposite = nearest.edge.curve()?.jet::<2>(t)[1].dot(jet.velocity(step.truncate())) < 0.0;
    // The two curves need not agree in their parameters. Ours then only guides the projection of the edge.
    let hint = |own: &Coedge| {
        let flat = curve.coerced(2, false);
        let flat = if is_opposite { flat.reversed(0) } else { flat };
        flat.reparametrized(0, own.edge.range()).to_curve().ok()
    };
    let ours =
        theirs.iter().map(|own| Coedge { pcurve: (theirs.len() == 1).then(|| hint(own)).flatten(), ..own.clone() });
    let ours: Vec<Coedge> = ours.collect();
    Some(if is_opposite { mend::turned_round(&ours) } else { ours })
}

/// A face for each outer loop of a trimmed surface, with the holes in it. `paths` has the edges of each loop.
fn drafts(face: &Trimmed, surface: &Surface, paths: &[Vec<Coedge>]) -> Result<Vec<Draft>> {
    /// Enough to tell which loop is in which.
    const FINENESS: f64 = 30.0;
    let sampling = Facets::new(Fineness::Even(FINENESS))?;
    let rings = face.loops.iter().map(|curves| sampling.ring(&face.surface, curves)).collect::<Result<Vec<_>>>()?;
    let areas: Vec<f64> = rings.iter().map(|ring| polygon::area(ring)).collect();
    let regions: Vec<Region> = rings.iter().map(|ring| Region::new(std::slice::from_ref(ring))).collect();
    kernel::math::effort::spend(rings.len() * rings.len() / 4);
    let places = || (0..rings.len()).filter(|&i| areas[i] != 0.0);
    // Loops may touch, so a few of their points vote.
    let surrounds = |outer: usize, inner: usize| {
        let votes = rings[inner].iter().step_by(rings[inner].len().div_ceil(7));
        areas[outer].abs() > areas[inner].abs()
            && 2 * votes.clone().filter(|&&uv| regions[outer].contains(uv)).count() >= votes.len()
    };
    let around: Vec<Vec<usize>> =
        (0..rings.len()).map(|i| places().filter(|&j| areas[i] != 0.0 && surrounds(j, i)).collect()).collect();
    let draft = |outer: usize| {
        let holes = places().filter(|&i| around[i].len() == around[outer].len() + 1 && around[i].contains(&outer));
        let bound = |i: usize| {
            let is_turned = (areas[i] > 0.0) != (i == outer);
            Bound { id: Id::fresh(), coedges: if is_turned { mend::turned_round(&paths[i]) } else { paths[i].clone() } }
        };
        Draft {
            id: Id::fresh(),
            origin: "a trimmed surface".into(),
            surface: surface.clone(),
            reversed: false,
            bounds: [outer].into_iter().chain(holes).map(bound).collect(),
            apexes: Vec::new(),
            is_directed: true,
            has_outer: true,
        }
    };
    Ok(places().filter(|&i| around[i].len().is_multiple_of(2)).map(draft).collect())
}

fn built(drafts: Vec<Draft>) -> Result<Vec<Face>> {
    let mut sketch = Sketch::new(String::new(), Form::Sheet, LINEAR);
    sketch.shells.push((Id::fresh(), drafts));
    let made = sketch.build();
    ensure!(made.is_whole, Topology, "{}", made.warnings[0].trim_end_matches("; it is left out"));
    Ok(made.body.map_or_else(Vec::new, |body| body.faces().to_vec()))
}

/// The faces of a trimmed surface: one for each outer loop, with the holes in it. Their normal is ∂S/∂u × ∂S/∂v.
pub fn faces(face: &Trimmed) -> Result<Vec<Face>> {
    // An edge that is shorter than the gaps which are sewn would find no partner.
    let (surface, shortest) =
        (face.surface.to_surface()?, LINEAR.max(0.5 * ROUNDED * face.surface.bounds().diagonal()));
    let path = |curves: &Vec<Spline>| {
        Ok(curves.iter().map(|own| edges(&surface, own, shortest)).collect::<Result<Vec<_>>>()?.concat())
    };
    built(drafts(face, &surface, &face.loops.iter().map(path).collect::<Result<Vec<_>>>()?)?)
}

/// The faces of a model, which share the edges of its seams.
pub fn model_faces(model: &Model) -> Result<Vec<Face>> {
    let faces = model.trimmed()?;
    let surfaces = all_of(&faces, |face| Ok(vec![face.surface.to_surface()?]))?;
    // The first face that has a seam makes its edges.
    let mut makers: FxHashMap<usize, (usize, &Spline)> = FxHashMap::default();
    for (place, (own, face)) in model.faces.iter().zip(&faces).enumerate() {
        for (&(seam, _), curve) in own.loops.iter().flatten().zip(face.loops.iter().flatten()) {
            makers.entry(seam).or_insert((place, curve));
        }
    }
    let seams: Vec<usize> = (0..model.seams.len()).collect();
    let made = all_of(&seams, |seam| {
        Ok(vec![makers.get(seam).map_or(Ok(Vec::new()), |&(face, curve)| edges(&surfaces[face], curve, LINEAR))?])
    })?;
    let places: Vec<usize> = (0..faces.len()).collect();
    built(all_of(&places, |&place| {
        let (surface, mut paths) = (&surfaces[place], Vec::new());
        for (uses, curves) in model.faces[place].loops.iter().zip(&faces[place].loops) {
            let mut path = Vec::new();
            for (&(seam, _), curve) in uses.iter().zip(curves) {
                let (maker, first) = makers[&seam];
                // Where a face meets itself, each side has edges of its own, which the mending joins.
                let shared = match std::ptr::eq(first, curve) {
                    true => Some(made[seam].clone()),
                    false => (maker != place).then(|| borrowed(&made[seam], surface, curve)).flatten(),
                };
                path.extend(shared.map_or_else(|| edges(surface, curve, LINEAR), Ok)?);
            }
            paths.push(path);
        }
        drafts(&faces[place], surface, &paths)
    })?)
}

/// How far apart the two images of a model's seams are. IRIT's Booleans leave polylines in (u, v), which agree in
/// space only at their vertices.
pub fn widest_gap(model: &Model) -> f64 {
    /// Gaps are sampled, and both sides may stray from the true curve.
    const MARGIN: f64 = 2.0;
    let gaps = parallel::map(&model.seams, |seam| {
        let image = |side: usize| {
            let (surface, curve) = (&model.faces[seam.faces[side]?].surface, seam.flat[side].as_ref()?);
            let surface = surface.to_surface().ok()?;
            let ts = curve.spans(0, usize::MAX).into_iter().flat_map(|span| span.steps(2));
            let uvs: Vec<DVec2> = ts.map(|t| surface.range().clamp(curve.point(&[t]).truncate())).collect();
            Some((surface, uvs))
        };
        let sides = [image(0)?, image(1)?];
        let across = |(own, uvs): &(Surface, Vec<DVec2>), other: &Surface| {
            uvs.iter().filter_map(|&uv| other.nearest(own.point(uv)).ok()).map(|foot| foot.distance).fold(0.0, f64::max)
        };
        Some(across(&sides[0], &sides[1].0) + across(&sides[1], &sides[0].0))
    });
    MARGIN * gaps.into_iter().flatten().fold(0.0, f64::max)
}
