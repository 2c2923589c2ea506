//! How the tracks and bands that come to one node end there.
//!
//! | Bands | They end |
//! |---|---|
//! | none | The tracks meet in one point. |
//! | one | on the faces that lie across the edge |
//! | two | on each other: along a cut if they are tangent, and otherwise in a mitre |
//! | more | on a patch: the ball that touches all the faces, or a plane |
//!
//! [`place_stops`] needs the tracks alone. [`seams`] follows once the bands have surfaces.

use super::band::plane_through;
use super::course::{Profile, SMOOTH};
use super::graph::{Fan, Use};
use super::plan::{Plan, Stop};
use super::support::Skin;
use crate::error::Result;
use crate::geom::{Curve, CurveKind, SurfaceKind};
use crate::math::{DVec3, Frame, Interval, angle_between, least_by};
use crate::topo::Node;

/// What has a seam in its border: the corner of a face, or the end of a band, at which a use arrives; or the fan's patch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Corner(Use),
    Band(Use),
    Patch,
}

pub enum Path {
    /// Straight across the first owner's band.
    Across,
    /// Where the owners' surfaces cross.
    Section,
    Given(Curve, Interval),
}

/// A new edge at a node. The first owner runs along it, and the second, if there is one, against it.
pub struct Seam {
    pub ends: [DVec3; 2],
    pub owners: (Owner, Option<Owner>),
    pub path: Path,
}

#[derive(Default)]
pub struct Junction {
    pub seams: Vec<Seam>,
    pub patch: Option<Skin>,
}

/// The corners from a band up to the next one.
type Run<'a> = &'a [[Use; 2]];

pub fn node<'a>(plan: &Plan<'a>, fan: &Fan) -> &'a Node {
    let first = fan.corners[0][0];
    &plan.graph.links[first.link].edge.nodes()[first.head()]
}

fn unsupported(plan: &Plan, fan: &Fan, why: &str) -> crate::error::Error {
    let bands = fan.corners.iter().map(|corner| corner[0]).filter(|&own| plan.course(own).is_band());
    let first = bands.chain([fan.corners[0][0]]).next().map_or(0, |own| own.link);
    error!(Geometry, "the end of Edge {} at {} cannot be made: {why}", first + 1, node(plan, fan).point())
}

/// Turns a closed fan so that a band arrives at its first corner.
pub fn start_at_band(plan: &Plan, fan: &mut Fan) {
    let first = fan.corners.iter().position(|corner| plan.course(corner[0]).is_band());
    fan.corners.rotate_left(first.filter(|_| fan.is_closed).unwrap_or(0));
}

fn runs<'a>(plan: &Plan, fan: &'a Fan) -> Vec<Run<'a>> {
    fan.corners.chunk_by(|_, next| !plan.course(next[0]).is_band()).collect()
}

/// The edge's tangent as a use arrives.
pub fn arrival(plan: &Plan, own: Use) -> DVec3 {
    let course = plan.course(own);
    course.guide(course.link.edge.range().ends()[own.head()]).1 * if own.side == 0 { 1.0 } else { -1.0 }
}

/// Whether just two bands come to the node, and each runs on into the other.
pub fn is_tangent(plan: &Plan, fan: &Fan) -> bool {
    let (bands, others): (Vec<Use>, Vec<Use>) =
        fan.corners.iter().map(|corner| corner[0]).partition(|&own| plan.course(own).is_band());
    let is_smooth = |&own: &Use| {
        let course = plan.course(own);
        let normals = course.normals(course.link.edge.range().ends()[own.head()]);
        course.turn == 0.0 || angle_between(normals[0], normals[1]) < SMOOTH
    };
    matches!(bands[..], [a, b] if angle_between(arrival(plan, a), -arrival(plan, b)) < 2.0 * SMOOTH)
        && fan.is_closed
        && others.iter().all(is_smooth)
}

/// Ends the tracks of the bands where they cross their neighbours', or all tracks in one point if there is no band.
pub fn place_stops(plan: &mut Plan, fan: &Fan, rounds_tips: bool) -> Result<()> {
    let crossings = crossings(plan, fan)?;
    place_stops_at(plan, fan, crossings, rounds_tips)
}

/// The corners of a fan that have a band.
pub struct Crossings {
    /// Those whose tracks cross, with where they do.
    found: Vec<([Use; 2], [Stop; 2])>,
    /// Those whose tracks are tangent.
    free: Vec<[Use; 2]>,
}

/// They depend on no stops but the fan's own, so all fans' can be found at once.
pub fn crossings(plan: &Plan, fan: &Fan) -> Result<Crossings> {
    let has_band = |corner: &&[Use; 2]| corner.iter().any(|&own| plan.course(own).is_band());
    let tangent = fan.corners.iter().any(|corner| has_band(&corner)) && is_tangent(plan, fan);
    let (mut free, mut found) = (Vec::new(), Vec::new());
    for &corner @ [arriving, leaving] in fan.corners.iter().filter(has_band) {
        match tangent && corner.iter().all(|&own| plan.course(own).is_band()) {
            true => free.push(corner),
            false => found.push((corner, plan.crossing(corner, [plan.head(arriving).t, plan.tail(leaving).t])?)),
        }
    }
    Ok(Crossings { found, free })
}

/// As [`place_stops`], given the fan's [`crossings`].
pub fn place_stops_at(
    plan: &mut Plan,
    fan: &Fan,
    Crossings { found, free }: Crossings,
    rounds_tips: bool,
) -> Result<()> {
    if found.is_empty() && free.is_empty() {
        return meet_in_a_point(plan, fan, rounds_tips);
    }
    for ([arriving, leaving], [head, tail]) in found {
        let point = if plan.course(arriving).is_band() { head.point } else { tail.point };
        plan.set(arriving, arriving.head(), Stop { point, ..head });
        plan.set(leaving, leaving.tail(), Stop { point, ..tail });
    }
    // Tangent tracks on one face join in the cut at which the other side's do.
    for [arriving, leaving] in free {
        let head = plan.stop(arriving, plan.tail(arriving.twin()).t)?;
        plan.set(arriving, arriving.head(), head);
        plan.set(leaving, leaving.tail(), Stop { t: plan.head(leaving.twin()).t, ..head });
    }
    Ok(())
}

/// Where the apex of a cone that is at the node moves to, and whether it moves out from the tip.
fn apex(plan: &Plan, fan: &Fan) -> Option<(DVec3, bool)> {
    let of = |kind: &SurfaceKind| match *kind {
        SurfaceKind::Cone { frame, angle, radius } => {
            Some((frame.origin - radius / angle.tan() * frame.z, frame.z * angle.signum()))
        }
        _ => None,
    };
    let moves = |&[own, _]: &[Use; 2]| {
        let support = plan.course(own).supports[own.side];
        let ((old, opening), (new, _)) =
            (of(support.face.surface().bare().kind())?, of(support.moved.as_ref()?.surface.bare().kind())?);
        (old.distance(node(plan, fan).point()) <= plan.slack(own) && plan.course(own).turn == 0.0)
            .then_some((new, (new - old).dot(opening) < 0.0))
    };
    fan.corners.iter().map(moves).collect::<Option<Vec<_>>>().filter(|_| fan.is_closed)?.pop()
}

fn meet_in_a_point(plan: &mut Plan, fan: &Fan, rounds_tips: bool) -> Result<()> {
    let mut spokes: Vec<Use> = fan.corners.iter().map(|corner| corner[0]).collect();
    spokes.extend(fan.corners.last().filter(|_| !fan.is_closed).map(|corner| corner[1].twin()));
    if spokes.iter().all(|&own| plan.course(own).is_in_place()) {
        return Ok(());
    }
    let stops = spokes.iter().map(|&own| plan.stop(own, plan.head(own).t)).collect::<Result<Vec<_>>>()?;
    let slack = spokes.iter().map(|&own| plan.slack(own)).fold(1e-3 * plan.size, f64::max);
    let pairs = (0..spokes.len()).flat_map(|i| (0..i).map(move |j| [i, j]));
    let sine = |pair: &[usize; 2]| arrival(plan, spokes[pair[0]]).cross(arrival(plan, spokes[pair[1]])).length();
    let point = match (apex(plan, fan), least_by(pairs, |pair| -sine(pair))) {
        (Some((_, true)), _) if rounds_tips => {
            spokes.iter().zip(stops).for_each(|(&own, stop)| plan.set(own, own.head(), stop));
            return Ok(());
        }
        (Some((point, _)), _) => point,
        (_, Some(pair)) if sine(&pair) > 10.0 * SMOOTH => {
            plan.crossing(pair.map(|i| spokes[i]), pair.map(|i| stops[i].t))?[0].point
        }
        _ => stops[0].point,
    };
    for (own, stop) in spokes.into_iter().zip(stops) {
        let stop = plan.abreast(own, stop.t, point)?;
        if stop.point.distance(point) > slack {
            return Err(unsupported(plan, fan, "the faces there no longer meet in one point"));
        }
        plan.set(own, own.head(), Stop { point, ..stop });
    }
    Ok(())
}

/// The new edges at a node. `bands` are the surfaces, by link.
pub fn seams(plan: &mut Plan, fan: &Fan, bands: &[Option<Skin>]) -> Result<Junction> {
    let runs = runs(plan, fan);
    let cap = |plan: &Plan, band: Use, other: Option<Owner>, path: Path| Seam {
        ends: [plan.tail(band.twin()).point, plan.head(band).point],
        owners: (Owner::Band(band), other),
        path,
    };
    let skin = |own: Use| bands[own.link].as_ref().expect("a band has a surface");
    let (first, mut made) = (fan.corners[0][0], Junction::default());
    match runs[..] {
        [_] if !plan.course(first).is_band() => return rounded_tip(plan, fan),
        [[_], [[band, _]]] if !fan.is_closed => made.seams.push(cap(plan, *band, None, Path::Across)),
        _ if !fan.is_closed => return Err(unsupported(plan, fan, "other edges meet it at the border of the sheet")),
        [run] => {
            for &[spoke, _] in run.iter().take(run.len() - 1).skip(2) {
                plan.set(spoke, spoke.head(), plan.pierce(spoke, plan.head(spoke).t, skin(first))?);
            }
            made.seams.extend(run.iter().take(run.len() - 1).skip(1).map(|&[arriving, leaving]| Seam {
                ends: [plan.tail(leaving).point, plan.head(arriving).point],
                owners: (Owner::Band(first), Some(Owner::Corner(arriving))),
                path: Path::Section,
            }));
        }
        _ if runs.iter().any(|run| run.len() > 2) => {
            return Err(unsupported(plan, fan, "too many other edges meet there"));
        }
        [own, other] => {
            let tangent = is_tangent(plan, fan);
            let [end, start] = [own, other].map(|run| close(plan, run, tangent, bands, &mut made.seams));
            let (owners, path) = (
                (Owner::Band(first), Some(Owner::Band(other[0][0]))),
                if tangent { Path::Across } else { Path::Section },
            );
            made.seams.push(Seam { ends: [start?, end?], owners, path });
        }
        _ => {
            for run in &runs {
                close(plan, run, true, bands, &mut made.seams)?;
            }
            let is_flat = matches!(plan.course(first).profile, Profile::Bevel(_));
            let path = || if is_flat { Path::Section } else { Path::Across };
            let caps: Vec<Seam> = runs.iter().map(|run| cap(plan, run[0][0], Some(Owner::Patch), path())).collect();
            let patch = if is_flat { flat(plan, &caps) } else { ball(plan, &runs)? };
            let patch = patch.filter(|_| made.seams.is_empty());
            made = Junction {
                seams: caps,
                patch: Some(Skin::analytic(
                    patch.ok_or_else(|| unsupported(plan, fan, "no one ball or plane fits the corner"))?,
                )?),
            };
        }
    }
    Ok(made)
}

/// Joins the two bands at the ends of a run, and returns the point at which they meet. If an edge lies between them
/// and one cuts further into it, that one runs on across the other's face.
fn close(plan: &mut Plan, run: Run, is_tangent: bool, bands: &[Option<Skin>], seams: &mut Vec<Seam>) -> Result<DVec3> {
    let [[from, before], [spoke, to]] = *run else { return Ok(plan.head(run[0][0]).point) };
    let ends = [plan.head(from).point, plan.tail(to).point];
    let stops = [plan.abreast(spoke, plan.head(spoke).t, ends[0])?, plan.abreast(spoke, plan.head(spoke).t, ends[1])?];
    if ends[0].distance(ends[1]) <= plan.slack(spoke).max(plan.size * if is_tangent { 1e-3 } else { 1e-5 }) {
        plan.set(spoke, spoke.head(), Stop { point: ends[0], ..stops[0] });
        plan.set(to, to.tail(), Stop { point: ends[0], ..plan.tail(to) });
        return Ok(ends[0]);
    }
    let further = usize::from((stops[1].t > stops[0].t) == (spoke.head() == 0));
    let (long, short, end) = if further == 0 { (from, to, to.tail()) } else { (to.twin(), from, from.head()) };
    let skin = bands[long.link].as_ref().expect("a band has a surface");
    let met = plan.pierce(short, plan.stops[short.link][short.side][end].t, skin)?;
    plan.set(short, end, met);
    plan.set(before, before.tail(), Stop { point: ends[further], ..stops[further] });
    let (ends, corner) = if further == 0 { ([met.point, ends[0]], spoke) } else { ([ends[1], met.point], from) };
    seams.push(Seam { ends, owners: (Owner::Band(long), Some(Owner::Corner(corner))), path: Path::Section });
    Ok(met.point)
}

fn flat(plan: &Plan, caps: &[Seam]) -> Option<SurfaceKind> {
    plane_through(&caps.iter().map(|cap| cap.ends[0]).collect::<Vec<_>>(), 1e-6 * plan.size).map(SurfaceKind::Plane)
}

/// The sphere through points, with its poles and its seam away from them. `outward` points to the middle of the patch.
fn sphere(centre: DVec3, outward: DVec3, radius: f64) -> Option<SurfaceKind> {
    let frame = Frame::from_xy(centre, -outward, outward.try_normalize()?.any_orthonormal_vector()).ok()?;
    Some(SurfaceKind::Sphere { frame, radius })
}

/// The ball at which all the bands end, if it is the same for all.
fn ball(plan: &Plan, runs: &[Run]) -> Result<Option<SurfaceKind>> {
    let (mut centres, mut outward) = (Vec::new(), DVec3::ZERO);
    for band in runs.iter().map(|run| run[0][0]) {
        for stop in [plan.head(band), plan.tail(band.twin())] {
            let cut = plan.course(band).require_cut(stop.t)?;
            centres.extend(cut.centre);
            // Each side's pole, weighted by its length, leads to the centroid of the patch.
            let [a, b] = [band.side, 1 - band.side].map(|side| cut.points[side] - cut.centre.unwrap_or_default());
            outward += a.cross(b).normalize_or_zero() * angle_between(a, b);
        }
    }
    let (first, slack) = (runs[0][0][0], plan.slack(runs[0][0][0]).max(1e-5 * plan.size));
    let outward = outward * outward.dot(plan.head(first).point - centres[0]).signum();
    Ok(sphere(centres[0], outward, plan.size)
        .filter(|_| centres.iter().all(|centre| centre.distance(centres[0]) <= slack)))
}

/// The spherical cap on the tip of a cone whose tracks have moved apart there; nothing at any other node.
fn rounded_tip(plan: &Plan, fan: &Fan) -> Result<Junction> {
    let (tip, first) = (node(plan, fan).point(), plan.head(fan.corners[0][0]).point);
    let Some((apex, _)) = apex(plan, fan).filter(|(apex, _)| apex.distance(first) > 1e-3 * plan.size) else {
        return Ok(Junction::default());
    };
    let axis = (apex - tip).normalize();
    let (centre, side) =
        (tip + (first - tip).project_onto(axis), plan.course(fan.corners[0][0]).supports[0].distance.signum());
    let rim = |&[arriving, leaving]: &[Use; 2]| {
        let ends = [plan.head(arriving).point, plan.tail(leaving).point];
        let frame = Frame::from_xy(centre, ends[0] - centre, (ends[0] - centre).cross(side * axis))?;
        let sweep = std::f64::consts::PI + (-frame.local(ends[1]).truncate()).to_angle();
        let range = if fan.corners.len() == 1 { Interval::TURN } else { Interval::new(0.0, sweep) };
        let path = Path::Given(CurveKind::Circle { frame, radius: ends[0].distance(centre) }.into(), range);
        Ok(Seam { ends, owners: (Owner::Corner(arriving), Some(Owner::Patch)), path })
    };
    let patch = sphere(tip, axis, plan.size).map(Skin::analytic).transpose()?;
    Ok(Junction { seams: fan.corners.iter().map(rim).collect::<Result<_>>()?, patch })
}
