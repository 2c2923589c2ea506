//! Points and curves against a face, and points against a body: inside, on the boundary, or outside.

use super::{Goal, Subject, solve};
use crate::error::Result;
use crate::geom::Curve;
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, DVec2, DVec3, Dir, Interval};
use crate::topo::{Edge, Face, Place, Shape};

fn is_on_edge(edge: &Edge, point: DVec3, fuzz: f64) -> bool {
    edge.touches(point) || edge.nearest(point, fuzz).is_some()
}

fn is_on_border(face: &Face, point: DVec3, fuzz: f64) -> bool {
    face.coedges_near(point, fuzz.max(face.loosest())).any(|coedge| is_on_edge(&coedge.edge, point, fuzz))
}

/// `fuzz` is a distance in space, here and below. Periods are allowed for.
pub fn uv_on_face(face: &Face, uv: DVec2, fuzz: f64) -> Place {
    let uv = face.wrap(uv);
    // Beyond its rectangle, a closed surface or a pole may bring parameters back to the border in space.
    let is_near = face.surface().point(face.rect().clamp(uv).midpoint(uv)).distance(face.surface().point(uv))
        <= fuzz.max(face.loosest());
    match is_near && is_on_border(face, face.surface().point(uv), fuzz) {
        true => Place::On,
        false if face.encloses(uv) => Place::Inside,
        false => Place::Outside,
    }
}

/// A point that is off the face's surface is outside.
pub fn point_on_face(face: &Face, point: DVec3, fuzz: f64) -> Place {
    match is_on_border(face, point, fuzz) {
        true => Place::On,
        false if face.nearest_inside(point, fuzz.max(face.tolerance())).is_some() => Place::Inside,
        false => Place::Outside,
    }
}

/// Only a solid and a closed shell have an inside.
pub fn point_in_shape(shape: &Shape, point: DVec3, fuzz: f64) -> Result<Place> {
    let shells = match shape {
        Shape::Face(face) => return Ok(point_on_face(face, point, fuzz)),
        Shape::Body(body) if body.is_solid() => body.shells(),
        Shape::Shell(shell) if shell.is_closed() => std::slice::from_ref(shell),
        _ => &[],
    };
    let is_on = || {
        shape.with_index(|index| {
            let mut near =
                index.faces.iter().filter(|face| face.hull().grown(fuzz.max(face.loosest())).contains(point));
            near.any(|face| point_on_face(face, point, fuzz) != Place::Outside)
                || index.faces.is_empty() && index.edges.iter().any(|edge| is_on_edge(edge, point, fuzz))
                || index.edges.is_empty()
                    && index.nodes.iter().any(|node| node.point().distance(point) <= fuzz.max(node.tolerance()))
        })
    };
    // The shells' own trees find what is within the entities' tolerances.
    if (shells.is_empty() || fuzz > LINEAR) && is_on() { Ok(Place::On) } else { Place::of(point, shells) }
}

/// A stretch of a curve that has one place. It may be a single point.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub range: Interval,
    pub place: Place,
}

/// The stretches of the first subject's parameter that meet the second, with the place that they have for it.
fn met(subjects: [&Subject; 2], place: Place, fuzz: f64) -> Result<Vec<Stretch>> {
    let found = solve(Goal::Meet, subjects, fuzz)?;
    let range = |own: &super::Solution| Interval::between(own.stations[0].ats[0].x, own.stations[2].ats[0].x);
    Ok(found.iter().map(|own| Stretch { range: range(own), place }).collect())
}

/// The stretches of a curve in space, or of an edge.
pub fn curve_on_face(face: &Face, curve: &Subject, fuzz: f64) -> Result<Vec<Stretch>> {
    let (path, range) = match curve {
        Subject::Curve(path, range) => (path, *range),
        Subject::Shape(Shape::Edge(edge)) if let Some(path) = edge.curve() => (path, edge.range()),
        _ => bail!(Degenerate, "the Edge has no curve"),
    };
    let mut marks = met([curve, &Subject::Shape(Shape::Face(face.clone()))], Place::Inside, fuzz)?;
    for ring in face.loops() {
        marks.extend(met([curve, &Subject::Shape(Shape::Loop(ring.clone()))], Place::On, fuzz)?);
    }
    Ok(stretches(range, &marks, |t| fuzz.max(face.loosest()) / path.jet::<2>(t)[1].length(), |_| Place::Outside))
}

/// The stretches of a curve in the face's parameters.
pub fn pcurve_on_face(face: &Face, pcurve: &Curve, range: Interval, fuzz: f64) -> Result<Vec<Stretch>> {
    /// The most periods to either side in which the face's loops are met again.
    const MOST_TURNS: f64 = 100.0;
    let (surface, rect, own) = (face.surface(), face.rect(), Subject::Curve(pcurve.clone(), range));
    let is_periodic = Dir::BOTH.iter().any(|&dir| surface.period(dir).is_some());
    ensure!(
        range.is_bounded() || !is_periodic,
        Range,
        "an unbounded pcurve passes over a periodic Face for ever; give it limits"
    );
    let spread = if is_periodic { pcurve.segments(range).tree.bounds() } else { Aabb::EMPTY }.rect();
    let [across, up] = Dir::BOTH.map(|dir| {
        let Some(period) = surface.period(dir) else { return Ok(vec![0.0]) };
        let (own, whole) = (spread.along(dir), rect.along(dir));
        let [first, last] = [(own.lo - whole.hi) / period, (own.hi - whole.lo) / period];
        ensure!(last - first <= 2.0 * MOST_TURNS, Range, "the pcurve runs over too many periods of the Face");
        Ok((first.floor() as i64..=last.ceil() as i64).map(|turn| turn as f64 * period).collect())
    });
    let (across, up, mut marks) = (across?, up?, Vec::new());
    let [_, du, dv] = surface.tangents(rect.mid());
    let flat_fuzz = fuzz / du.length().max(dv.length()).max(LINEAR);
    for shift in across.iter().flat_map(|&u| up.iter().map(move |&v| DVec3::new(u, v, 0.0))) {
        for coedge in face.coedges() {
            let side = Subject::Curve(coedge.pcurve().shifted(shift), coedge.edge.range());
            marks.extend(met([&own, &side], Place::On, flat_fuzz)?);
        }
    }
    let blur = |t: f64| flat_fuzz.max(LINEAR) / pcurve.jet::<2>(t)[1].length();
    let between = |t: f64| if face.encloses(surface.wrap(pcurve.uv(t), rect)) { Place::Inside } else { Place::Outside };
    Ok(stretches(range, &marks, blur, between))
}

/// Cuts a range at the ends of marks. Those closer than `blur` are one cut, and `between` places what has no mark.
///
/// A single point is listed only where the stretches beside it do not show it: where the curve touches or pierces.
fn stretches(
    range: Interval,
    marks: &[Stretch],
    blur: impl Fn(f64) -> f64,
    between: impl Fn(f64) -> Place,
) -> Vec<Stretch> {
    let blur = |t: f64| if t.is_finite() { 4.0 * blur(t).min(1e-3 * range.length()) } else { 0.0 };
    let marked = |t: f64, margin: f64| {
        let over = |place: Place| marks.iter().any(|mark| mark.place == place && mark.range.grown(margin).contains(t));
        [Place::On, Place::Inside].into_iter().find(|&place| over(place))
    };
    let mut cuts: Vec<f64> = marks.iter().flat_map(|mark| mark.range.ends()).chain(range.ends()).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup_by(|later, kept| *later == *kept || *later - *kept <= blur(*kept));
    cuts.splice(cuts.len().max(2) - 1.., [range.hi]);
    let mut found: Vec<Stretch> = Vec::new();
    for (i, &cut) in cuts.iter().enumerate() {
        let next = cuts.get(i + 1).map(|&end| {
            let own = Interval::new(cut, end);
            let t = if own.is_bounded() { own.at(0.4871) } else { own.grown(-1.0).clamp(0.0) };
            Stretch { range: own, place: marked(t, 0.0).unwrap_or_else(|| between(t)) }
        });
        let sides = [found.last().map(|own| own.place), next.map(|own| own.place)];
        let is_turn = sides[0].zip(sides[1]).is_none_or(|(before, after)| before == after);
        if let Some(place) = marked(cut, blur(cut)).filter(|&place| is_turn && !sides.contains(&Some(place))) {
            found.push(Stretch { range: Interval::new(cut, cut), place });
        }
        match (found.last_mut(), next) {
            (Some(last), Some(next)) if last.place == next.place => last.range.hi = next.range.hi,
            _ => found.extend(next),
        }
    }
    found
}
