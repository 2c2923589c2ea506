//! Bodies from objects. Each polygon or surface becomes a face by itself, and those of one object are then sewn. The
//! faces of a model share their edges from the start.

use rustc_hash::{FxHashMap, FxHashSet};

use super::trimmed::{faces, model_faces, widest_gap};
use crate::io::appearance::Appearance;
use crate::io::mend::{self, Found, Stretch};
use crate::object::{Content, Facets, Fineness, Model, Object, PolyKind, Polygon, outer_sides};
use kernel::error::Result;
use kernel::geom::{Curve, Surface, Tensor};
use kernel::math::tolerance::{FIT, LINEAR};
use kernel::math::{Aabb, DVec2, DVec3, Frame, parallel};
use kernel::topo::nest::{self, Enclosure};
use kernel::topo::sew::Sewing;
use kernel::topo::{Body, Coedge, Edge, Face, History, Id, Labels, Loop, Node, Value, orient};

/// The widest gap between the faces of one object that is sewn, as a share of its size. Files often have six digits.
pub(super) const ROUNDED: f64 = 2e-6;

/// Refuses coordinates whose rounding is beyond the kernel's tolerance, so that no fit could ever meet it.
pub(super) fn require_near(bounds: Aabb) -> Result<()> {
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
        with_cavities(sewing(object.bounds(), gap).bodies(&faces, &mut History::default())?)
    };
    let model = |own: &Model| {
        let faces = model_faces(own)?;
        let gap = if orient::is_watertight(&faces) { 0.0 } else { widest_gap(own) };
        sewn(faces, gap)
    };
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
                3 if own.dimension() >= 3 => sewn(all_of(&outer_sides(own), |side| whole_faces(&side.1))?, 0.0),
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

/// What joins the faces of an object of these bounds, between which a gap is known to be.
pub(super) fn sewing(bounds: Aabb, gap: f64) -> Sewing {
    /// Trimming curves are often polylines, which agree far better at their ends than between them.
    const STRAY: f64 = 1e-3;
    Sewing { stray: STRAY, ..Sewing::within(LINEAR.max(gap).max(ROUNDED * bounds.diagonal())) }
}

/// Sewn bodies, with each solid that is really the wall of a cavity given to the solid around it.
fn with_cavities(bodies: Vec<Body>) -> Result<Vec<Body>> {
    let (solids, mut others): (Vec<Body>, Vec<Body>) = bodies.into_iter().partition(Body::is_solid);
    let enclosure = |solid: &Body| {
        // Every face was made on the side that IRIT takes for the outside, so it is reversed only if it has been turned.
        let shell = solid.shells()[0].clone();
        let turned = shell.faces().iter().filter(|face| face.is_reversed()).count();
        Enclosure { was_inward: (turned == 0 || turned == shell.faces().len()).then_some(turned > 0), shell }
    };
    others.extend(nest::solids(solids.iter().map(enclosure).collect())?);
    Ok(others)
}

/// Replaces the sheets of several leaves by the solids that they close together, as the tiles of a microstructure do, or
/// the nodes of a truss. `shapes` has what was found in each leaf. A model says for itself which faces it has.
pub(super) fn close_across(leaves: &[Object], shapes: &mut [Vec<Found>]) -> Result<()> {
    let (mut faces, mut labels, mut sheets) = (Vec::new(), Labels::default(), FxHashMap::<Id, [usize; 2]>::default());
    let mut open_leaves = FxHashSet::default();
    for (leaf, all) in shapes.iter().enumerate().filter(|own| !matches!(leaves[own.0].content, Content::Models(_))) {
        for (place, found) in all.iter().enumerate() {
            let Some(sheet) = found.body.as_ref().filter(|body| !body.is_solid() && !body.is_wire()) else { continue };
            for face in sheet.faces() {
                Appearance::of(&found.labels, sheet.id()).label(&mut labels, face.id());
                sheets.insert(face.id(), [leaf, place]);
                faces.push(face.clone());
            }
            open_leaves.insert(leaf);
        }
    }
    if open_leaves.len() < 2 {
        return Ok(());
    }
    let (bounds, mut history) =
        (Aabb::around(open_leaves.iter().map(|&leaf| leaves[leaf].bounds())), History::default());
    let closed = sewing(bounds, 0.0).bodies(&faces, &mut history)?.into_iter().filter(Body::is_solid).collect();
    for solid in with_cavities(closed)? {
        let sources = solid.faces().iter().flat_map(|face| history.sources(face.id()));
        let used: Vec<[usize; 2]> = sources.filter_map(|id| sheets.get(&id).copied()).collect();
        used.iter().for_each(|&[leaf, place]| shapes[leaf][place].body = None);
        if let Some(&[leaf, place]) = used.iter().min() {
            let (mut own, first) = (history.inherit(&labels, &solid), &mut shapes[leaf][place]);
            mend::name(&mut own, solid.id(), &leaves[leaf].name);
            (first.labels, first.body) = (own, Some(solid));
        }
    }
    Ok(())
}

pub(super) fn all_of<T: Sync, U: Send>(
    items: &[T],
    make: impl Fn(&T) -> Result<Vec<U>> + Sync + Send,
) -> Result<Vec<U>> {
    let made = parallel::map(items, make).into_iter().collect::<Result<Vec<_>>>()?;
    Ok(made.into_iter().flatten().collect())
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
pub(super) fn whole_faces(surface: &Tensor) -> Result<Vec<Face>> {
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
