//! The checks that keep a size that does not fit from passing for one that does.

use rustc_hash::FxHashSet;

use super::{Origin, Record};
use crate::error::Result;
use crate::math::tolerance::PARAMETRIC;
use crate::math::{Aabb, BoxTree, DVec2, DVec3, Dir, Interval, Order, least_by, parallel};
use crate::topo::{Body, BodyKind, Edge, Face, Id, Node, Shell, check, penetration};

/// The body of the faces, with the shells and the kind of `source`. Each face has the place of an old one in its shell.
pub fn body(source: &Body, faces: Vec<(Face, usize)>) -> Result<Body> {
    let shell = |old: &Shell| {
        let places: FxHashSet<usize> = old.faces().iter().map(|face| source.index().place(face.id())).collect();
        faces.iter().filter(|(_, beside)| places.contains(beside)).map(|(face, _)| face.clone()).collect::<Vec<_>>()
    };
    let mut shells: Vec<Vec<Face>> = source.shells().iter().map(shell).collect();
    if let BodyKind::Solid { outer, .. } = source.kind() {
        shells.swap(0, *outer);
    }
    ensure!(
        shells.first().map_or(!faces.is_empty(), |outer| !outer.is_empty()),
        Geometry,
        "the size leaves nothing of the body"
    );
    let shells = shells.into_iter().filter(|faces| !faces.is_empty()).map(Shell::new).collect();
    Ok(Body::from(match source.kind() {
        BodyKind::Solid { .. } => BodyKind::Solid { shells, outer: 0 },
        BodyKind::Sheet(_) => BodyKind::Sheet(shells),
        _ => BodyKind::Face(faces[0].0.clone()),
    }))
}

/// Fails unless the faces that are not `source`'s pass the checker and stay clear of the others, and the shells close.
pub fn require_sound(made: &Body, source: &Body, record: &Record) -> Result<()> {
    let (index, faces) = (made.index(), made.faces());
    let new: Vec<usize> = (0..faces.len()).filter(|&place| source.index().find(faces[place].id()).is_none()).collect();
    let is_heavy = new.len() > 40 || new.iter().any(|&place| !faces[place].surface().is_analytic());
    let is_new = |id: Id| source.index().find(id).is_none() && !record.history.has_made(id);
    let examine = |&place: &usize| {
        let findings = check::new_face_findings(index, place, is_new);
        // The rest needs a sound face. Its hull is made here, on the threads, for the tree below.
        let overlap = findings.is_empty().then(|| {
            faces[place].hull();
            overlap(&faces[place], is_new).or_else(|| pinch(&faces[place]))
        });
        (findings.into_iter().next(), overlap.flatten())
    };
    let (findings, overlaps): (Vec<_>, Vec<_>) = parallel::map_if(is_heavy, &new, examine).into_iter().unzip();
    let blame = |at: DVec3, why: &dyn std::fmt::Display| {
        let made_here = faces.iter().filter_map(|face| Some((face, *record.origins.get(&face.id())?)));
        let nearest = least_by(made_here.filter(|(_, origin)| !matches!(origin, Origin::Node(_))), |(face, _)| {
            face.hull().distance_squared(at)
        });
        error!(
            Geometry,
            "the size does not fit at {}: {why}",
            nearest.map_or("the body".into(), |(_, origin)| origin.to_string())
        )
    };
    if let Some(finding) =
        findings.into_iter().flatten().next().or_else(|| check::shell_findings(made).into_iter().next())
    {
        return Err(blame(finding.defect.place_and_size().0, &format_args!("in the result, {finding}")));
    }
    if let Some(at) = overlaps.into_iter().flatten().next() {
        return Err(blame(at, &format_args!("a new border would run along another at {at}")));
    }
    let tree = BoxTree::new(faces.iter().map(Face::hull));
    let nodes: Vec<FxHashSet<Id>> =
        faces.iter().map(|face| face.coedges().map(|coedge| coedge.start()).map(Node::id).collect()).collect();
    let is_added = |place: usize| {
        record.origins.contains_key(&faces[place].id()) && source.index().find(faces[place].id()).is_none()
    };
    let added: Vec<usize> = new.iter().copied().filter(|&place| is_added(place)).collect();
    let pairs_of = |&place: &usize| {
        // Boxes that only touch hold faces that do not cross.
        let inside: Aabb = faces[place].hull().grown(-faces[place].loosest());
        let others =
            tree.search(move |bounds| bounds.min.cmplt(inside.max).all() && bounds.max.cmpgt(inside.min).all());
        others
            .filter(|&other| nodes[place].is_disjoint(&nodes[other]) && (other < place || !is_added(other)))
            .map(|other| [place, other])
            .collect::<Vec<_>>()
    };
    let pairs = parallel::map_if(added.len() > 40, &added, pairs_of).concat();
    let clashes = parallel::map_if(is_heavy, &pairs, |pair| penetration::between(pair.map(|place| &faces[place])));
    match clashes.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().next() {
        Some(at) => Err(blame(at, &format_args!("the result would pass through itself at {at}"))),
        None => Ok(()),
    }
}

/// Fails if a face that is not `source`'s passes through any other.
pub fn require_untangled(made: &Body, source: &Body) -> Result<()> {
    require_clear(made, &|face| source.index().find(face.id()).is_none())
}

/// The same for the faces on new splines, which may also pass through themselves. An arrangement takes those to be clear of
/// what they are tangent to.
pub fn require_splines_untangled(made: &Body, source: &Body) -> Result<()> {
    let olds: FxHashSet<_> = source.faces().iter().map(|face| face.surface().bare().address()).collect();
    let is_new = |face: &Face| !face.surface().is_analytic() && !olds.contains(&face.surface().bare().address());
    let new: Vec<&Face> = made.faces().iter().filter(|face| is_new(face)).collect();
    if let Some(at) = new.iter().find_map(|face| fold(face)) {
        bail!(Geometry, "a new face folds over at {at}");
    }
    for found in parallel::map(&new, |face| penetration::within(face)) {
        if let Some(at) = found.map_err(|error| error.within("a new face folds over, or all but does"))? {
            bail!(Geometry, "the result would pass through itself at {at}");
        }
    }
    if new.is_empty() { Ok(()) } else { require_clear(made, &is_new) }
}

/// A point at which a face is seen to turn over. That is found at once, where a proof that it crosses itself takes seconds.
fn fold(face: &Face) -> Option<DVec3> {
    const MOST_HALVINGS: usize = 24;
    let (surface, near) = (face.surface(), 10.0 * face.loosest());
    let lines = Dir::BOTH.map(|dir| {
        let spans = surface.spans(dir, face.rect().along(dir));
        let parts = (8 / spans.len()).max(1);
        spans.iter().flat_map(|span| span.parts(parts)).map(|part| part.mid()).collect::<Vec<f64>>()
    });
    let along = |dir: Dir, other: f64| {
        let point = |at: f64| surface.point(dir.pair(at, other));
        let normal = |at: f64| face.normal(dir.pair(at, other)).unwrap_or_default();
        let normals: Vec<(f64, DVec3)> = lines[dir as usize].iter().map(|&at| (at, normal(at))).collect();
        // Round a tight bend the normals agree again once two points are near enough, and across a fold they do not.
        normals.windows(2).filter(|pair| pair[0].1.dot(pair[1].1) < 0.0).find_map(|pair| {
            let halved = |step: &Interval| Some(step.halves()[usize::from(normal(step.mid()).dot(pair[0].1) > 0.0)]);
            let is_short =
                |step: &Interval| step.ends().iter().all(|&end| point(end).distance(point(step.mid())) <= near);
            let steps = std::iter::successors(Some(Interval::new(pair[0].0, pair[1].0)), halved);
            let step = steps.take(MOST_HALVINGS).find(is_short)?;
            let is_inside = || {
                face.encloses(dir.pair(step.mid(), other)) && face.nearest_on_border(point(step.mid()), near).is_none()
            };
            (normal(step.lo).dot(normal(step.hi)) < 0.0 && is_inside()).then(|| point(step.mid()))
        })
    };
    Dir::BOTH.into_iter().find_map(|dir| lines[dir.other() as usize].iter().find_map(|&other| along(dir, other)))
}

fn require_clear(made: &Body, is_new: &dyn Fn(&Face) -> bool) -> Result<()> {
    let faces = made.faces();
    let tree = BoxTree::new(faces.iter().map(Face::hull));
    let near = |place: usize| {
        tree.overlapping(faces[place].hull()).filter(move |&other| other < place || !is_new(&faces[other]))
    };
    let pairs: Vec<[usize; 2]> = (0..faces.len())
        .filter(|&place| is_new(&faces[place]))
        .flat_map(|place| near(place).map(move |other| [place, other]))
        .collect();
    let clashes =
        parallel::map_if(pairs.len() > 40, &pairs, |pair| penetration::between(pair.map(|place| &faces[place])));
    match clashes.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().next() {
        Some(at) => bail!(Geometry, "the result would pass through itself at {at}"),
        None => Ok(()),
    }
}

/// A point at which the border of a face comes back to itself, and so parts it in two.
fn pinch(face: &Face) -> Option<DVec3> {
    /// Corners are sorted along a direction in which no design lines them up.
    const SLANT: DVec2 = DVec2::new(0.8317, 0.5552);
    let coedges: Vec<_> = face.outer_loop().coedges().iter().filter(|coedge| !coedge.edge.is_degenerate()).collect();
    // Each part has two edges at least. The corners of a seam are at one point too, but far apart in the parameters.
    let corners: Vec<(DVec2, &Node)> = match coedges.len() > 4 {
        true => coedges.iter().map(|coedge| (coedge.uv(0.0) / face.rect().size(), coedge.start())).collect(),
        false => return None,
    };
    let mut order: Vec<usize> = (0..corners.len()).collect();
    order.order_by(|&place| corners[place].0.dot(SLANT));
    let is_same = |pair: &&[usize]| {
        let [(own_uv, own), (other_uv, other)] = [corners[pair[0]], corners[pair[1]]];
        let steps = pair[0].abs_diff(pair[1]);
        steps.min(corners.len() - steps) > 1 && own_uv.distance(other_uv) <= PARAMETRIC && own.coincides(other)
    };
    order.windows(2).find(is_same).map(|pair| corners[pair[0]].1.point())
}

/// A node of a face that lies within one of its edges, if either is new. The face is used up there.
fn overlap(face: &Face, is_new: impl Fn(Id) -> bool) -> Option<DVec3> {
    let lies_within = |node: &Node, edge: &Edge| {
        let is_end = |end: &Node| end.point().distance(node.point()) <= 2.0 * (end.tolerance() + node.tolerance());
        let reach = node.tolerance() + edge.tolerance();
        !edge.nodes().contains(node)
            && edge.bounds().distance_squared(node.point()) <= (2.0 * reach).powi(2)
            && !edge.nodes().iter().any(is_end)
            && edge.nearest(node.point(), reach).is_some()
    };
    /// So many edges are sooner tried in turn than put in a tree.
    const FEW: usize = 8;
    let is_small = face.coedges().nth(FEW).is_none();
    face.coedges().filter(|coedge| is_new(coedge.edge.id())).find_map(|own| {
        let bounds = own.edge.bounds().grown(2.0 * own.edge.tolerance());
        let near = is_small.then(|| face.coedges().filter(|other| other.edge.bounds().overlaps(&bounds)));
        let in_tree = (!is_small).then(|| face.coedges_where(|other| other.overlaps(&bounds)));
        let near = (near.into_iter().flatten().chain(in_tree.into_iter().flatten()))
            .filter(|other| !other.edge.is_degenerate() && other.edge != own.edge);
        let mut pairs =
            near.flat_map(|other| [(own.start(), &other.edge), (own.end(), &other.edge), (other.start(), &own.edge)]);
        pairs.find(|&(node, edge)| lies_within(node, edge)).map(|(node, _)| node.point())
    })
}

/// Fails if a face that was offset has come nearer than `distance` to one of the faces that `moved`.
pub fn require_clearance(made: &Body, moved: &[&Face], distance: f64, record: &Record) -> Result<()> {
    let (tree, reach) = (BoxTree::new(moved.iter().map(|face| face.hull())), 0.99 * distance);
    for (face, origin) in made.faces().iter().filter_map(|face| Some((face, record.origins.get(&face.id())?))) {
        let on_border = face.coedges().map(|coedge| coedge.point(0.4871));
        for point in face.inner_points().into_iter().take(4).map(|uv| face.surface().point(uv)).chain(on_border) {
            let mut near = tree.overlapping(Aabb::point(point).grown(reach)).map(|place| moved[place]);
            let is_clear = !near.any(|old| old.nearest_inside(point, reach - old.loosest()).is_some());
            ensure!(
                is_clear,
                Geometry,
                "the size does not fit at {origin}: its offset would pass through another near {point}"
            );
        }
    }
    Ok(())
}

/// Fails if an edge of an offset with round joins is further than `distance` from all the `old` faces. Where
/// faces vanish, their neighbours are carried on until they meet, and may cover what should have been the valley between
/// two rounds.
pub fn require_reach(made: &Body, old: &[Face], distance: f64, record: &Record) -> Result<()> {
    /// An edge is carried on at its ends, across a gap of at most two offsets. It is tried so many offsets from each.
    const STEPS: [f64; 5] = [0.0, 0.1, 0.25, 0.5, 1.0];
    if made.faces().iter().filter(|face| matches!(record.origin(face), Origin::Offset(_))).count() >= old.len() {
        return Ok(());
    }
    let (tree, index) = (BoxTree::new(old.iter().map(Face::hull)), made.index());
    for (place, edge) in index.edges.iter().enumerate() {
        let length = edge.length();
        let shares = STEPS.into_iter().map(|step| (step * distance / length).min(0.5)).flat_map(|own| [own, 1.0 - own]);
        for point in shares.map(|share| edge.point(edge.range().at(share))) {
            let is_near = |face: &Face| {
                let reach = 1.002 * distance + 2.0 * (face.loosest() + edge.tolerance());
                face.nearest_inside(point, reach).is_some() || face.nearest_on_border(point, reach).is_some()
            };
            let mut near = tree.overlapping(Aabb::point(point).grown(2.0 * (distance + edge.tolerance())));
            if !near.any(|face| is_near(&old[face])) {
                let origin = record.origin(&index.faces[index.faces_at(place)[0]]);
                bail!(Geometry, "the size does not fit at {origin}: the rounds near {point} would run into each other");
            }
        }
    }
    Ok(())
}
