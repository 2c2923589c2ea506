//! Bodies from objects. Each polygon or surface becomes a face by itself, and those of one object are then sewn.

use crate::io::mend::{self, Bound, Draft, Form, Found, Sketch, Stretch};
use crate::object::{Content, Facets, Fineness, Model, Object, PolyKind, Polygon, Region, Spline, Trimmed, boundary};
use kernel::error::Result;
use kernel::geom::{Curve, Surface, Tensor, pcurve};
use kernel::math::tolerance::{FIT, LINEAR};
use kernel::math::{Aabb, DVec2, DVec3, Frame, Interval, angle_between, parallel, polygon};
use kernel::topo::sew::Sewing;
use kernel::topo::{Body, Coedge, Edge, Face, History, Id, Loop, Node, Value};

/// The turn in radians from which a knot of a trimming curve is a node. Lesser ones come from sampling a smooth curve.
const CORNER: f64 = 0.35;

/// The widest gap between the faces of one object that is sewn, as a share of its size. Files often have six digits.
const ROUNDED: f64 = 2e-6;

/// Refuses coordinates whose rounding is beyond the kernel's tolerance, so that no fit could ever meet it.
fn require_near(bounds: Aabb) -> Result<()> {
    const FURTHEST: f64 = 1e8;
    let is_near = bounds.min.cmpge(DVec3::splat(-FURTHEST)).all() && bounds.max.cmple(DVec3::splat(FURTHEST)).all();
    ensure!(is_near, Range, "it reaches further than {FURTHEST:e} from the origin");
    Ok(())
}

/// The bodies of a leaf with its name and colour, or why there are none.
pub fn found(number: usize, leaf: &Object) -> Vec<Found> {
    let origin = if leaf.name.is_empty() { format!("object {number}") } else { format!("object {}", leaf.name) };
    let labelled = |body: Body| {
        let (id, mut made) = (body.id(), Found::whole(origin.clone(), body, &leaf.name));
        if let Some(colour) = leaf.attributes.colour() {
            made.labels.entry(id).or_default().put("Color", Value::Reals(colour.map(|part| part / 255.0).into()));
        }
        made
    };
    bodies(leaf)
        .map_or_else(|error| vec![Found::lost(origin.clone(), &error)], |all| all.into_iter().map(labelled).collect())
}

/// The wires, sheets and solids of an object. What has no extent, and instances, give none.
pub fn bodies(object: &Object) -> Result<Vec<Body>> {
    require_near(object.bounds())?;
    let sewn = |faces: Vec<Face>, gap: f64| {
        let tolerance = LINEAR.max(gap).max(ROUNDED * object.bounds().diagonal());
        Sewing::within(tolerance).bodies(&faces, &mut History::default())
    };
    let model = |own: &Model| sewn(all_of(&own.trimmed()?, faces)?, widest_gap(own));
    match &object.content {
        Content::List(members) => all_of(members, bodies),
        Content::Polygons(PolyKind::Polyline, all) => all_of(all, |own| {
            let sides = own.sides().take(own.vertices.len().saturating_sub(1)).filter(|[a, b]| a.distance(*b) > LINEAR);
            mend::wires(&sides.map(|[a, b]| Stretch::line(a, b)).collect::<Vec<_>>(), LINEAR)
        }),
        Content::Polygons(..) => {
            sewn(Facets::new(Fineness::Even(1.0))?.object(object)?.iter().flat_map(flat_faces).collect(), 0.0)
        }
        Content::Splines(_, all) => {
            let surfaces: Vec<Tensor> =
                all.iter().filter(|own| own.parameters() == 2).map(|own| Tensor::clone(own)).collect();
            let others = all_of(all, |own| match own.parameters() {
                1 => mend::wires(&all_of(&own.pieces(2), |own| Ok(vec![Stretch::whole(own.to_curve()?)]))?, LINEAR),
                3 if own.dimension() >= 3 => sewn(all_of(&boundary(own), whole_faces)?, 0.0),
                _ => Ok(Vec::new()),
            })?;
            Ok([others, sewn(all_of(&surfaces, whole_faces)?, 0.0)?].concat())
        }
        Content::Triangles(all) => sewn(all_of(all, |own| whole_faces(&own.surface()?))?, 0.0),
        Content::Trimmed(all) => sewn(all_of(all, faces)?, 0.0),
        Content::Models(all) => all_of(all, model),
        Content::Volumes(all) => all_of(&all_of(all, |own| own.shells())?, model),
        _ => Ok(Vec::new()),
    }
}

fn all_of<T: Sync, U: Send>(items: &[T], make: impl Fn(&T) -> Result<Vec<U>> + Sync + Send) -> Result<Vec<U>> {
    let made = parallel::map(items, make).into_iter().collect::<Result<Vec<_>>>()?;
    Ok(made.into_iter().flatten().collect())
}

/// How far apart the two images of a model's seams are. IRIT's Booleans leave polylines in (u, v), which agree in
/// space only at their vertices.
fn widest_gap(model: &Model) -> f64 {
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

/// The face of a polygon, or of each of its triangles if it is bent or touches itself.
fn flat_faces(own: &Polygon) -> Vec<Face> {
    kernel::math::effort::spend(20 * own.vertices.len());
    let mut points: Vec<DVec3> = own.points().collect();
    points.dedup_by(|a, b| a.distance(*b) <= LINEAR);
    if points.len() > 1 && points[0].distance(points[points.len() - 1]) <= LINEAR {
        points.pop();
    }
    let Some(plane) = Polygon::open(points.iter().copied()).fitted_plane() else { return Vec::new() };
    // The kernel's normals point out, so its loops run the other way.
    points.reverse();
    let frame = Frame::around(points[0], -plane.truncate());
    let flat: Vec<DVec2> = points.iter().map(|&point| frame.local(point).truncate()).collect();
    let mut places: Vec<[u64; 2]> = flat.iter().map(|uv| uv.to_array().map(f64::to_bits)).collect();
    places.sort_unstable();
    let is_simple = places.windows(2).all(|pair| pair[0] != pair[1])
        && (own.is_convex() || kernel::mesh::conflicts(&flat, &[(0..flat.len() as u32).collect()]).is_empty());
    if own.vertices.len() > 3 && !(is_simple && points.iter().all(|&point| frame.local(point).z.abs() <= FIT)) {
        return own.triangles().iter().flat_map(flat_faces).collect();
    }
    let (surface, nodes) = (Surface::plane(frame), points.iter().map(|&point| Node::new(point)).collect::<Vec<_>>());
    let side = |i: usize| {
        let next = (i + 1) % points.len();
        let line = Stretch::line(points[i], points[next]);
        let pcurve = Curve::line(flat[i].extend(0.0), (flat[next] - flat[i]).normalize().extend(0.0));
        Coedge::on(Edge::new(line.curve, line.range, [nodes[i].clone(), nodes[next].clone()]), true, pcurve)
    };
    vec![Face::new(surface.clone(), vec![Loop::on(&surface, (0..points.len()).map(side).collect())], false)]
}

/// A clamped surface in which each side that is a point but for a file's rounding is exactly one.
fn with_poles(surface: &Tensor) -> Tensor {
    /// The widest such side, as a share of the surface's size, however far that is from the origin.
    const WIDEST: f64 = 1e-4;
    let (bounds, [width, height]) = (surface.bounds(), [0, 1].map(|axis| surface.bases()[axis].len()));
    let slack = (4.0 * ROUNDED * bounds.magnitude()).min(WIDEST * bounds.diagonal());
    let mut points: Vec<DVec3> = surface.points().collect();
    for (first, step, count) in
        [(0, 1, width), (width * (height - 1), 1, width), (0, width, height), (width - 1, width, height)]
    {
        let (side, pole) = ((0..count).map(|i| first + i * step), points[first]);
        if side.clone().all(|place| points[place].distance(pole) <= slack) {
            side.for_each(|place| points[place] = pole);
        }
    }
    let net = surface.controls().zip(surface.points().zip(points)).flat_map(|((own, weight), (old, new))| {
        let kept = DVec3::from(std::array::from_fn(|i| own.get(i).copied().unwrap_or(0.0)));
        if new.is_finite() && new != old { weight * new } else { kept }.extend(weight).to_array()
    });
    Tensor::new(surface.bases().into(), 3, true, net.collect())
}

/// The faces of a surface, which is cut at its creases. Pieces without area are left out.
fn whole_faces(surface: &Tensor) -> Result<Vec<Face>> {
    let is_sheet = |piece: &Tensor| {
        let samples = piece.range(0).steps(6).flat_map(|u| piece.range(1).steps(6).map(move |v| [u, v]));
        let cell = piece.range(0).length() * piece.range(1).length();
        let size = piece.bounds().diagonal();
        samples.map(|uv| piece.tangents(uv).1).any(|[u, v]| u.cross(v).length() * cell > LINEAR * size.max(LINEAR))
    };
    let pieces: Vec<Tensor> = surface.pieces(2).iter().map(with_poles).filter(is_sheet).collect();
    all_of(&pieces, |piece| {
        let surface = piece.to_surface()?;
        Ok(vec![kernel::topo::build::patch(&surface, surface.range(), false)?])
    })
}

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

/// A loop as edges. Parts that are only a point in space are left out; the mending puts poles back.
fn bound(surface: &Surface, curves: &[Spline], is_turned: bool) -> Result<Bound> {
    /// The share of the domain by which a loop may stray from it.
    const STRAY: f64 = 0.01;
    let (mut coedges, domain) = (Vec::new(), surface.range().widened(STRAY));
    for curve in curves {
        require_near(curve.bounds())?;
        for own in stretches(curve, surface.range().size())? {
            let is_inside = own.range.steps(7).all(|t| domain.contains(own.curve.uv(t)));
            ensure!(is_inside, Geometry, "a trimming curve leaves its surface's domain");
            if Aabb::of(own.range.steps(7).map(|t| surface.point(own.curve.uv(t)))).diagonal() > LINEAR {
                let image = Stretch { curve: pcurve::lift(surface, &own.curve, own.range, FIT)?, range: own.range };
                coedges.extend(image.edge(LINEAR)?.map(|edge| Coedge::on(edge, true, own.curve.clone())));
            }
        }
    }
    Ok(Bound { id: Id::fresh(), coedges: if is_turned { mend::turned_round(&coedges) } else { coedges } })
}

/// The faces of a trimmed surface: one for each outer loop, with the holes in it. Their normal is ∂S/∂u × ∂S/∂v.
pub fn faces(face: &Trimmed) -> Result<Vec<Face>> {
    /// Enough to tell which loop is in which.
    const FINENESS: f64 = 30.0;
    let (surface, sampling) = (face.surface.to_surface()?, Facets::new(Fineness::Even(FINENESS))?);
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
    let mut drafts = Vec::new();
    for outer in places().filter(|&i| around[i].len().is_multiple_of(2)) {
        let holes = places().filter(|&i| around[i].len() == around[outer].len() + 1 && around[i].contains(&outer));
        let bounds =
            [outer].into_iter().chain(holes).map(|i| bound(&surface, &face.loops[i], (areas[i] > 0.0) != (i == outer)));
        drafts.push(Draft {
            id: Id::fresh(),
            origin: "a trimmed surface".into(),
            surface: surface.clone(),
            reversed: false,
            bounds: bounds.collect::<Result<_>>()?,
            apexes: Vec::new(),
            is_directed: true,
            has_outer: true,
        });
    }
    let mut sketch = Sketch::new(String::new(), Form::Sheet, LINEAR);
    sketch.shells.push((Id::fresh(), drafts));
    let made = sketch.build();
    ensure!(made.is_whole, Topology, "{}", made.warnings[0].trim_end_matches("; it is left out"));
    Ok(made.body.map_or_else(Vec::new, |body| body.faces().to_vec()))
}
