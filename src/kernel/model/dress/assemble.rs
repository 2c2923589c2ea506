//! The faces that a plan describes: the old ones within their new borders, the bands, and the patches.

use rustc_hash::FxHashMap;

use super::course::{Course, Cut};
use super::graph::{Fan, Use};
use super::junction::{self, Junction, Owner, Path, Seam};
use super::plan::Plan;
use super::stitch::{self, Hint, Piece, Stitcher};
use super::support::{Skin, Support};
use super::{Origin, Record, band, corner_with_pole};
use crate::error::Result;
use crate::geom::{Curve, SurfaceKind, fit, line_or_circle};
use crate::intersect::section::{self, Pair};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{Aabb, DVec2, DVec3, Interval, parallel};
use crate::topo::{Coedge, Edge, Face, Id};

/// A face that is ready to be made, and the old face whose shell it belongs to.
struct Draft<'a> {
    skin: &'a Skin,
    rings: Vec<Vec<Piece>>,
    origin: Origin,
    beside: usize,
}

impl Draft<'_> {
    /// The face as a corner with a pole, if it is a patch on a sphere at which three of the given fillets end.
    fn with_pole(&self, fillets_at: &FxHashMap<Id, usize>, widest: f64) -> Option<Face> {
        let (Origin::Node(_), SurfaceKind::Sphere { frame, .. }) = (self.origin, self.skin.surface.kind()) else {
            return None;
        };
        let [a, b, c] = <&[Piece; 3]>::try_from(&self.rings[0][..]).ok()?.each_ref().map(|piece| &piece.coedge);
        let fillet_at = |edge: &Edge| fillets_at.get(&edge.id()).copied();
        [a, b, c].iter().try_for_each(|side| fillet_at(&side.edge).map(drop))?;
        let [x, y, z] = [a, b, c].map(|side| side.start().point() - frame.origin);
        let is_reversed = x.cross(y).dot(z) < 0.0;
        let sides = if is_reversed { [a, c, b].map(Coedge::reversed) } else { [a, b, c].map(Coedge::clone) };
        corner_with_pole(&self.skin.surface, sides, is_reversed, widest, fillet_at).ok()?
    }
}

struct Assembler<'a> {
    plan: &'a Plan<'a>,
    bands: &'a [Option<Skin>],
    stitcher: Stitcher,
    /// Each side's track, running with its link; `None` if it has no length.
    tracks: Vec<[Option<Coedge>; 2]>,
    seams: FxHashMap<Owner, Vec<Coedge>>,
}

/// The faces, each with the place of an old face in its shell. With `walls`, a face joins each edge on the border of a
/// sheet to its track.
pub fn faces(
    mut plan: Plan,
    fans: &[Fan],
    supports: &[Support],
    walls: bool,
    record: &mut Record,
) -> Result<Vec<(Face, usize)>> {
    let bands = band_surfaces(&plan, fans)?;
    let junctions = fans.iter().map(|fan| junction::seams(&mut plan, fan, &bands)).collect::<Result<Vec<_>>>()?;
    let (plan, graph) = (&plan, plan.graph);
    let tracks = vec![[None, None]; graph.links.len()];
    let mut assembler =
        Assembler { plan, bands: &bands, stitcher: Stitcher::default(), tracks, seams: FxHashMap::default() };
    assembler.make_tracks(record)?;
    let (mut drafts, mut made, mut patches) = (Vec::new(), Vec::new(), Vec::new());
    // For each side of a corner that is to have a pole, the place of the edge whose fillet ends there.
    let mut fillets_at: FxHashMap<Id, usize> = FxHashMap::default();
    for (fan, junction) in fans.iter().zip(&junctions) {
        let origin = record.origin_of(junction::node(plan, fan).id());
        for seam in &junction.seams {
            let Some(edge) = assembler.make_seam(seam, junction)? else { continue };
            record.origins.insert(edge.id(), origin);
            if let (true, (Owner::Band(band), Some(Owner::Patch))) = (record.wants_poles, seam.owners)
                && let Origin::Edge(place) = record.origin_of(graph.links[band.link].edge.id())
            {
                fillets_at.insert(edge.id(), place);
            }
        }
        let sides = assembler.seams.remove(&Owner::Patch).unwrap_or_default();
        let start = sides.first().map_or(DVec3::ZERO, |first| first.start().point());
        let rings = vec![in_order(start, sides).map(|coedge| Piece { coedge, hint: Hint::None }).collect()];
        patches.extend(junction.patch.as_ref().map(|skin| Draft {
            skin,
            rings,
            origin,
            beside: graph.face(fan.corners[0][0]),
        }));
    }
    for (place, support) in supports.iter().enumerate() {
        let is_same = |&own: &Use| {
            assembler.tracks[own.link][own.side].as_ref().is_some_and(|track| track.edge == graph.links[own.link].edge)
        };
        let mut rings = graph.rings[place].clone();
        rings.swap(0, support.face.outer());
        if !support.is_replaced && rings.iter().all(|ring| !ring.is_empty() && ring.iter().all(is_same)) {
            made.push((support.face.clone(), place));
        } else if !rings[0].is_empty() {
            let skin =
                support.moved.as_ref().ok_or_else(|| error!(Geometry, "Face {} shrinks to nothing", place + 1))?;
            let origin = if support.distance == 0.0 {
                Origin::Cut(place)
            } else {
                Origin::Offset(record.place_of(&support.face))
            };
            drafts.push(Draft {
                skin,
                rings: rings.iter().map(|ring| assembler.border(ring)).collect(),
                origin,
                beside: place,
            });
        }
    }
    let old = drafts.len();
    let free = plan.courses.iter().flatten().filter(|course| walls && course.link.sides.iter().any(Option::is_none));
    let walls = free.map(|course| assembler.wall(course)).collect::<Result<Vec<_>>>()?;
    for (link, skin) in bands.iter().enumerate().filter_map(|(link, skin)| Some((link, skin.as_ref()?))) {
        let origin = record.origin_of(graph.links[link].edge.id());
        drafts.push(Draft {
            skin,
            rings: vec![assembler.band_border(link, skin)],
            origin,
            beside: graph.face(Use { link, side: 0 }),
        });
    }
    for (own, skin, ring) in &walls {
        drafts.push(Draft {
            skin,
            rings: vec![ring.clone()],
            origin: Origin::Edge(own.link),
            beside: graph.face(*own),
        });
    }
    drafts.extend(patches);
    let numbered: Vec<_> = drafts.iter().enumerate().collect();
    let is_heavy = drafts.len() > 40 || drafts.iter().any(|draft| !draft.skin.surface.is_analytic());
    let faces = parallel::map_if(is_heavy, &numbered, |&(i, draft)| {
        let source = &supports[draft.beside].face;
        let widest = (2e-3 * plan.size).max(4.0 * source.loosest());
        let face = match draft.with_pole(&fillets_at, widest) {
            Some(corner) => Ok(Some(corner)),
            None => stitch::face(&draft.skin.surface, &draft.rings, (i < old).then(|| source.is_reversed()), widest),
        };
        face.map_err(|error| error.within(draft.origin))
    });
    for (i, (draft, face)) in drafts.iter().zip(faces).enumerate() {
        let Some(face) = face? else { continue };
        match draft.origin {
            Origin::Cut(place) if i < old => record.history.record(face.id(), supports[place].face.id()),
            origin => drop(record.origins.insert(face.id(), origin)),
        }
        made.push((face, draft.beside));
    }
    // The old faces keep their order, and the new ones follow.
    made.sort_by_key(|(face, place)| match record.origins.get(&face.id()) {
        Some(Origin::Edge(_) | Origin::Node(_)) => usize::MAX,
        _ => *place,
    });
    Ok(made)
}

/// The surface of each link's band. Where it does not run on into another, it is made long enough to be cut off.
fn band_surfaces(plan: &Plan, fans: &[Fan]) -> Result<Vec<Option<Skin>>> {
    let mut margins = vec![[0.0; 2]; plan.courses.len()];
    for fan in fans.iter().filter(|fan| !junction::is_tangent(plan, fan)) {
        for own in fan.corners.iter().map(|corner| corner[0]).filter(|&own| plan.course(own).is_band()) {
            let edge = &plan.course(own).link.edge;
            let (range, end) = (edge.range(), edge.range().ends()[own.head()]);
            let speed =
                edge.point(end).distance(edge.point(end + 0.01 * (range.mid() - end))) / (0.005 * range.length());
            margins[own.link][own.head()] = (0.5 * plan.size / speed).min(0.2 * range.length());
        }
    }
    let is_heavy = plan.courses.len() > 40
        || plan.courses.iter().flatten().any(|course| course.is_band() && !course.is_analytic());
    let made = parallel::map_if(is_heavy, &plan.courses, |course| {
        let course = course.as_ref().filter(|course| course.is_band())?;
        let [a, b] = [0, 1].map(|side| plan.range(Use { link: course.place, side }));
        let (range, whole) = (Interval::new(a.lo.min(b.lo), a.hi.max(b.hi)), course.link.edge.range());
        let range = if range.length() > 1e-3 * whole.length() || !course.is_analytic() { range } else { whole };
        Some(band::surface(course, |t| course.cut(t), range, margins[course.place], plan.size))
    });
    made.into_iter().map(Option::transpose).collect()
}

/// Coedges head to tail from a point.
fn in_order(mut at: DVec3, mut coedges: Vec<Coedge>) -> impl Iterator<Item = Coedge> {
    std::iter::from_fn(move || {
        let next =
            coedges.remove(crate::math::least_by(0..coedges.len(), |&i| coedges[i].start().point().distance(at))?);
        at = next.end().point();
        Some(next)
    })
}

impl Assembler<'_> {
    /// The old edges come first, so that a new track that falls on one takes it over.
    fn make_tracks(&mut self, record: &mut Record) -> Result<()> {
        let plan = self.plan;
        let mut courses: Vec<&Course> = plan.courses.iter().flatten().collect();
        let stays = |course: &Course, end: usize| {
            let (edge, stop) = (&course.link.edge, plan.stops[course.place][0][end]);
            course.is_in_place() && stop.t == edge.range().ends()[end] && stop.point == edge.nodes()[end].point()
        };
        for (course, end) in
            courses.iter().flat_map(|course| [(course, 0), (course, 1)]).filter(|&(course, end)| stays(course, end))
        {
            self.stitcher.keep_node(&course.link.edge.nodes()[end]);
        }
        courses.sort_by_key(|course| (!(stays(course, 0) && stays(course, 1)), course.is_band()));
        // The tracks of bands are nearly always needed, so they are fitted beforehand, side by side.
        let is_heavy = courses.len() > 40 || courses.iter().any(|course| course.is_band() && !course.is_analytic());
        let fitted = parallel::map_if(is_heavy, &courses, |course| {
            let ranges = [0, 1].map(|side| plan.range(Use { link: course.place, side }));
            let are_long = ranges.iter().all(|range| range.length() > 1e-3 * course.link.edge.range().length());
            (course.is_band() && are_long).then(|| course.tracks(ranges, plan.size))
        });
        for (course, fitted) in courses.into_iter().zip(fitted) {
            let (link, old) = (course.place, &course.link.edge);
            if stays(course, 0) && stays(course, 1) {
                self.stitcher.keep_edge(old);
                self.tracks[link] = [0, 1].map(|_| Some(Coedge::new(old.clone(), true)));
                continue;
            }
            for side in 0..1 + usize::from(course.is_band()) {
                let (own, stops) = (Use { link, side }, plan.stops[link][side]);
                let (range, is_old) =
                    (plan.range(own), course.is_in_place() && stops.iter().all(|stop| course.reaches(stop.t)));
                let track = self.stitcher.edge(
                    stops.map(|stop| stop.point),
                    plan.stop(own, range.at(0.3))?.point,
                    |nodes| {
                        if range.length() <= 0.0 {
                            return Err(course.misfit("nothing is left of it"));
                        }
                        let edge = match old.curve().filter(|_| is_old) {
                            Some(curve) => Edge::new(curve.bare().clone(), range, nodes),
                            None => fitted
                                .as_ref()
                                .map_or_else(|| course.track(side, range, plan.size), |both| both[side].clone())
                                .map(|(curve, range)| Edge::new(curve, range, nodes))?,
                        };
                        if course.is_in_place() {
                            edge.set_tolerance(old.tolerance());
                            record.history.record(edge.id(), old.id());
                        }
                        Ok(edge)
                    },
                )?;
                self.tracks[link][side..].fill(track);
            }
        }
        Ok(())
    }

    /// The point at a share of the way across the end of a band, from the track that leaves to the one that arrives.
    fn across(&self, band: Use, share: f64) -> DVec3 {
        let t = Interval::new(self.plan.tail(band.twin()).t, self.plan.head(band).t).at(share);
        self.plan.course(band).cut(t).map_or(DVec3::NAN, |cut| cut.at(if band.side == 1 { share } else { 1.0 - share }))
    }

    /// The curve in which the surfaces of a seam's owners cross.
    fn section(&self, seam: &Seam, junction: &Junction) -> Result<(Curve, Interval)> {
        let skin = |owner: Owner| match owner {
            Owner::Band(own) => self.bands[own.link].as_ref(),
            Owner::Corner(own) => self.plan.course(own).supports[own.side].moved.as_ref(),
            Owner::Patch => junction.patch.as_ref(),
        };
        let (Owner::Band(band), Some(first), Some(second)) =
            (seam.owners.0, skin(seam.owners.0), seam.owners.1.and_then(skin))
        else {
            bail!(Geometry, "a face near {} shrinks to nothing", seam.ends[0])
        };
        // The band's own end shows the way, as far as the seam has a share in it.
        let [start, end] = [0.0, 1.0].map(|share| self.across(band, share));
        let width = ((seam.ends[1] - seam.ends[0]).dot(end - start) / start.distance_squared(end)).clamp(0.0, 1.0);
        let guide = |share: f64| {
            let bulge = (self.across(band, share) - start.lerp(end, share)) * width * width;
            seam.ends[0].lerp(seam.ends[1], share) + if bulge.is_finite() { bulge } else { DVec3::ZERO }
        };
        let region = Aabb::of(seam.ends);
        let pair = Pair {
            sheets: [first.sheet(), second.sheet()],
            tolerance: LINEAR,
            region,
            size: self.plan.size.max(region.diagonal()),
        };
        let path = section::beside(&pair, &Interval::UNIT.steps(8).map(guide).collect::<Vec<_>>());
        Ok((path.curve, path.range))
    }

    fn make_seam(&mut self, seam: &Seam, junction: &Junction) -> Result<Option<Edge>> {
        let (curve, range) = match (&seam.path, seam.owners.0) {
            (Path::Given(curve, range), _) => (curve.clone(), *range),
            _ if seam.ends[0].distance(seam.ends[1]) <= 2.0 * LINEAR => return Ok(None),
            (Path::Across, Owner::Band(band)) => {
                let points: Vec<DVec3> = Interval::UNIT.steps(4).map(|share| self.across(band, share)).collect();
                let fit = |error: f64| fit::curve(Interval::UNIT, &[], error, |share| self.across(band, share));
                match line_or_circle(&points, FIT, 2.0 * self.plan.size) {
                    Some(simple) => simple,
                    None => (self.plan.course(band).fitted(self.plan.size, fit)?, Interval::UNIT),
                }
            }
            _ => self.section(seam, junction)?,
        };
        let made =
            self.stitcher.edge(seam.ends, curve.point(range.at(0.3)), |nodes| Ok(Edge::new(curve, range, nodes)))?;
        if let Some(coedge) = &made {
            self.seams.entry(seam.owners.0).or_default().push(coedge.clone());
            seam.owners.1.into_iter().for_each(|owner| self.seams.entry(owner).or_default().push(coedge.reversed()));
        }
        Ok(made.map(|coedge| coedge.edge))
    }

    /// A use's track, in the direction of the use.
    fn track(&self, own: Use) -> Option<Coedge> {
        self.tracks[own.link][own.side]
            .as_ref()
            .map(|track| if own.side == 0 { track.clone() } else { track.reversed() })
    }

    fn seams_of(&self, owner: Owner, start: DVec3) -> impl Iterator<Item = Coedge> + use<> {
        in_order(start, self.seams.get(&owner).cloned().unwrap_or_default())
    }

    /// The new border that stands for one ring of an old face.
    fn border(&self, ring: &[Use]) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for &own in ring {
            let (course, range) = (self.plan.course(own), self.plan.range(own));
            let (old, pcurve) = (&course.link.edge, self.plan.graph.side(own).map(|side| &side.pcurve));
            let hint = |edge: &Edge| {
                let is_part = edge.curve().map(|curve| curve.bare().address())
                    == old.curve().map(|curve| curve.bare().address())
                    && edge.range().ends().iter().all(|&t| old.range().contains(t));
                match pcurve.filter(|_| is_part && course.is_in_place()) {
                    Some(pcurve) => Hint::Exact(pcurve.clone()),
                    None => course.cut(range.mid()).map_or(Hint::None, |cut| Hint::Near(cut.uvs[own.side])),
                }
            };
            pieces.extend(self.track(own).map(|coedge| Piece { hint: hint(&coedge.edge), coedge }));
            pieces.extend(
                self.seams_of(Owner::Corner(own), self.plan.head(own).point)
                    .map(|coedge| Piece { coedge, hint: Hint::None }),
            );
        }
        pieces
    }

    fn band_border(&self, link: usize, skin: &Skin) -> Vec<Piece> {
        let hint =
            |t: f64, share: f64| if skin.surface.is_analytic() { Hint::None } else { Hint::Near(DVec2::new(t, share)) };
        let mut pieces = Vec::new();
        for own in [0, 1].map(|side| Use { link, side }) {
            let (start, end) = (self.plan.tail(own.twin()), self.plan.head(own));
            let cap = self.seams_of(Owner::Band(own), start.point);
            pieces.extend(cap.map(|coedge| Piece { coedge, hint: hint(start.t.midpoint(end.t), 0.5) }));
            pieces.extend(self.track(own).map(|track| Piece {
                coedge: track.reversed(),
                hint: hint(self.plan.range(own).mid(), own.side as f64),
            }));
        }
        pieces
    }

    /// The surface and the border of the ruled face between an edge on the border of a sheet and its track.
    fn wall(&mut self, course: &Course) -> Result<(Use, Skin, Vec<Piece>)> {
        let (old, own) =
            (&course.link.edge, Use { link: course.place, side: usize::from(course.link.sides[0].is_none()) });
        let (from, to) = (old.range(), self.plan.range(own));
        let cut = |t: f64| {
            let moved = course.cut(to.at((t - from.lo) / from.length()))?;
            Some(Cut { points: [old.point(t), moved.points[0]], ..moved })
        };
        let skin = band::surface(course, cut, from, [0.0; 2], self.plan.size)?;
        let mut riser = |end: usize| {
            let ends = [old.nodes()[end].point(), self.plan.stops[own.link][own.side][end].point];
            let (direction, length) = (ends[1] - ends[0]).normalize_and_length();
            self.stitcher.keep_node(&old.nodes()[end]);
            self.stitcher.edge(ends, ends[0].lerp(ends[1], 0.3), |nodes| {
                Ok(Edge::new(Curve::line(ends[0], direction), Interval::new(0.0, length), nodes))
            })
        };
        let (first, last) = (riser(0)?, riser(1)?);
        let sides = [
            (Some(Coedge::new(old.clone(), true)), from.mid(), 0.0),
            (last, from.hi, 0.5),
            (self.tracks[own.link][own.side].as_ref().map(Coedge::reversed), from.mid(), 1.0),
            (first.as_ref().map(Coedge::reversed), from.lo, 0.5),
        ];
        let hint =
            |t: f64, share: f64| if skin.surface.is_analytic() { Hint::None } else { Hint::Near(DVec2::new(t, share)) };
        let ring = sides
            .into_iter()
            .filter_map(|(coedge, t, share)| Some(Piece { coedge: coedge?, hint: hint(t, share) }))
            .collect();
        Ok((own, skin, ring))
    }
}
