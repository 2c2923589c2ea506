//! Which beams a lattice has, and their sizes.
//!
//! Every pair of near points is a candidate, and so is the way from a point to the shell. The shortest are taken first.
//! One is left out if it would touch the wall. One that would touch another node, or a beam that was taken, other than
//! where they share a node and part before their middles, is left to `crossings`.

use super::super::{MOST_ITEMS, close_pairs};
use super::profile::Profile;
use super::shell::Landing;
use super::{Enclosure, crossings};
use kernel::error::Result;
use kernel::geom::Surface;
use kernel::math::{Aabb, BoxTree, DVec2, DVec3, Frame, Interval, Order};

/// A point with its candidate beams, as their sizes are asked for.
pub struct Site {
    pub centre: DVec3,
    /// The other point of each beam, or none for the shell, and the vector to its far end.
    pub beams: Vec<(Option<usize>, DVec3)>,
    /// The nearest point of the wall.
    pub foot: Option<DVec3>,
}

/// The sizes of one beam at one node. A fillet has a radius and a height.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sizes {
    pub sphere: f64,
    pub beam: f64,
    pub fillet: [f64; 2],
    pub shell_fillet: [f64; 2],
}

/// Gives the sizes of each site's beams. A site without beams has one entry, for its sphere.
pub type Sizing<'a> = &'a dyn Fn(&[Site]) -> Result<Vec<Vec<Sizes>>>;

/// A half-beam at a node.
#[derive(Clone, Copy, Debug)]
pub struct Spoke {
    /// Its unit direction.
    pub way: DVec3,
    pub profile: Profile,
    pub whole_length: f64,
    /// The node and the spoke of its other half.
    pub other: Option<(usize, usize)>,
    pub landing: Option<Landing>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub centre: DVec3,
    pub radius: f64,
    /// Whether its sphere is inside the wall.
    pub is_kept: bool,
    /// Whether it should be joined to the shell.
    pub is_near_shell: bool,
    pub spokes: Vec<Spoke>,
}

/// The points within a radius of a segment.
pub type Capsule = ([DVec3; 2], f64);

/// A beam that may be taken.
#[derive(Clone)]
pub(super) struct Candidate {
    /// Its one or two nodes, each with its half.
    pub halves: Vec<(usize, Spoke)>,
    /// The sizes that each half was made with.
    pub sizes: Vec<Sizes>,
    /// What holds its shaft, and each of its fillets.
    pub capsules: Vec<Capsule>,
}

/// The points of two segments that are nearest to each other.
pub fn approach([a, b]: [DVec3; 2], [c, d]: [DVec3; 2]) -> [DVec3; 2] {
    let nearest = |from: DVec3, to: DVec3, point: DVec3| {
        from.lerp(
            to,
            ((point - from).dot(to - from) / from.distance_squared(to).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0),
        )
    };
    let (square, gap) = ((b - a).cross(d - c), c - a);
    let share = gap.cross(d - c).dot(square) / square.length_squared().max(f64::MIN_POSITIVE);
    let theirs = nearest(c, d, a.lerp(b, share.clamp(0.0, 1.0)));
    let ours = nearest(a, b, theirs);
    [ours, nearest(c, d, ours)]
}

pub fn overlap((first, first_radius): Capsule, (second, second_radius): Capsule) -> bool {
    let [ours, theirs] = approach(first, second);
    ours.distance(theirs) < first_radius + second_radius
}

/// Whether two half-beams of one node part before their ends.
fn part(a: &Spoke, b: &Spoke) -> bool {
    /// The least room, as a share of a radius, so that no face is a mere sliver.
    const ROOM: f64 = 1e-3;
    let axis = DVec2::new(a.way.cross(b.way).length(), a.way.dot(b.way));
    [(&a.profile, &b.profile), (&b.profile, &a.profile)].into_iter().all(|(own, other)| {
        own.lead(other, axis.y) > ROOM && own.depth_in(own.bands() as f64, other, axis) < -ROOM * own.radius()
    })
}

impl Candidate {
    /// The beam of a site, with the sizes at its ends. It is none if it is too short to reach the shell by a fillet.
    pub fn new(
        nodes: &[Node],
        ends: &[(usize, Sizes)],
        vector: DVec3,
        landing: Option<Landing>,
    ) -> Result<Option<Self>> {
        let (whole_length, start) = (vector.length(), nodes[ends[0].0].centre);
        let radius = ends.iter().map(|end| end.1.beam).sum::<f64>() / ends.len() as f64;
        let rise = if ends[0].1.shell_fillet[1] > 0.0 { ends[0].1.shell_fillet[1] } else { radius };
        let length = if landing.is_some() { whole_length - rise } else { 0.5 * whole_length };
        let sizes = ends.iter().map(|end| Sizes { beam: radius, ..end.1 }).collect();
        let mut made = Self { halves: Vec::new(), sizes, capsules: vec![([start, start + vector], radius)] };
        for (&(node, sizes), way) in ends.iter().zip([vector / whole_length, -vector / whole_length]) {
            let profile = Profile::new(nodes[node].radius, radius, sizes.fillet, length)?;
            let ([foot, _, neck], centre) = (profile.fillet, nodes[node].centre);
            if neck.y >= length * (1.0 - 1e-6) {
                ensure!(
                    landing.is_some(),
                    Range,
                    "the beam from {centre} is {whole_length} long, too short for its spheres and fillets"
                );
                return Ok(None);
            }
            made.capsules.push(([centre + foot.y * way, centre + (neck.y - foot.x).max(foot.y) * way], foot.x));
            made.halves.push((node, Spoke { way, profile, whole_length, other: None, landing }));
        }
        made.capsules.extend(landing.map(|own| ([start + vector; 2], own.radius)));
        Ok(Some(made))
    }

    pub fn bounds(&self) -> Aabb {
        Aabb::around(self.capsules.iter().map(|(ends, radius)| Aabb::of(*ends).grown(*radius)))
    }

    pub fn meets(&self, other: Capsule) -> bool {
        self.capsules.iter().any(|&own| overlap(own, other))
    }

    pub fn clashes(&self, other: &Self) -> bool {
        let mut pairs = self.halves.iter().flat_map(|a| other.halves.iter().map(move |b| (a, b)));
        match pairs.find(|(a, b)| a.0 == b.0) {
            Some((a, b)) => a.1.landing.and(b.1.landing).is_some() || !part(&a.1, &b.1),
            None => other.capsules.iter().any(|&own| self.meets(own)),
        }
    }

    /// Whether it stays inside the wall, or lands on it in a hole that can be made.
    pub fn fits(&self, enclosure: &Enclosure) -> bool {
        let (([from, _], radius), spoke) = (self.capsules[0], &self.halves[0].1);
        if let (Some(landing), Some(surface)) = (spoke.landing, &enclosure.surface) {
            return landing.fits(surface, &Frame::around(from, spoke.way), &spoke.profile);
        }
        let mut along = 0.0;
        while along < spoke.whole_length {
            let room = enclosure.container.clearance(from + along * spoke.way, spoke.whole_length);
            if room < radius {
                return false;
            }
            along += (room * room - radius * radius).sqrt().max(0.1 * radius);
        }
        true
    }

    /// Whether the shaft of a beam that leans onto the wall stays clear of that on its way.
    fn is_clear(&self, enclosure: &Enclosure) -> Result<bool> {
        /// The lines along the shaft that are followed, and the least step along one as a share of the radius.
        const PROBES: (usize, f64) = (12, 0.25);
        let (([from, _], radius), spoke) = (self.capsules[0], &self.halves[0].1);
        let frame = Frame::around(from, spoke.way);
        for angle in Interval::TURN.parts(PROBES.0).map(Interval::mid) {
            let mut along = 0.0;
            while along < spoke.profile.length {
                let room = enclosure.container.depth(from + radius * frame.radial(angle).0 + along * spoke.way)?;
                if room <= 0.0 {
                    return Ok(false);
                }
                along += room.max(PROBES.1 * radius);
            }
        }
        Ok(true)
    }
}

/// The beams by which a node may reach the shell: the one along `vector`, or if its hole would cross a pole, a seam or
/// a crease, those that lean just far enough to miss that. At most one of them is taken.
fn landings(
    nodes: &[Node],
    end: (usize, Sizes),
    vector: DVec3,
    surface: &Surface,
    enclosure: &Enclosure,
) -> Result<Vec<Candidate>> {
    /// How far the hole is moved, in its radii, and in how many directions.
    const SHIFTS: [f64; 3] = [0.6, 1.4, 2.2];
    const WAYS: usize = 6;
    let (centre, radius) = (nodes[end.0].centre, end.1.shell_fillet[0].max(end.1.beam));
    let towards = |point: DVec3| {
        let foot = surface.nearest(point)?;
        Candidate::new(nodes, &[end], foot.point - centre, Some(Landing { uv: foot.uv, radius }))
    };
    let straight = towards(centre + vector)?;
    if straight.as_ref().is_none_or(|own| own.fits(enclosure)) {
        return Ok(Vec::from_iter(straight));
    }
    let (frame, mut all) = (Frame::around(centre, vector.normalize_or(DVec3::Z)), Vec::new());
    for shift in SHIFTS {
        for angle in Interval::TURN.parts(WAYS).map(Interval::mid) {
            match towards(centre + vector + shift * radius * frame.radial(angle).0)? {
                Some(own) if own.fits(enclosure) && own.is_clear(enclosure)? => all.push(own),
                _ => {}
            }
        }
        if !all.is_empty() {
            break;
        }
    }
    Ok(all)
}

fn sites(points: &[DVec3], reach: f64, enclosure: Option<&Enclosure>) -> Result<Vec<Site>> {
    let foot = |i: usize| {
        enclosure
            .and_then(|own| own.feet.map(|feet| feet[i]).or_else(|| own.container.nearest(points[i], f64::INFINITY)))
    };
    let mut all: Vec<Site> =
        (0..points.len()).map(|i| Site { centre: points[i], beams: Vec::new(), foot: foot(i) }).collect();
    let tree = BoxTree::new(points.iter().map(|&point| Aabb::point(point)));
    let near = points.iter().flat_map(|&point| tree.search(move |own| own.distance_squared(point) <= reach * reach));
    ensure!(near.take(4 * MOST_ITEMS).count() < 4 * MOST_ITEMS, Range, "the distance {reach} joins too many points");
    for [a, b] in close_pairs(points, reach * (1.0 + 1e-12)) {
        all[a].beams.push((Some(b), points[b] - points[a]));
        all[b].beams.push((Some(a), points[a] - points[b]));
    }
    for site in all.iter_mut().filter(|_| enclosure.is_some_and(|own| own.surface.is_some())) {
        site.beams.extend(site.foot.map(|foot| (None, foot - site.centre)).filter(|beam| beam.1.length() <= reach));
    }
    Ok(all)
}

fn candidates(
    sites: &[Site],
    sizes: &[Vec<Sizes>],
    nodes: &[Node],
    enclosure: Option<&Enclosure>,
) -> Result<Vec<Candidate>> {
    let surface = enclosure.and_then(|own| own.surface.as_ref()).map(|own| own.to_surface()).transpose()?;
    let mut all = Vec::new();
    for (own, site) in sites.iter().enumerate().filter(|own| nodes[own.0].is_kept) {
        for (&(other, vector), &size) in site.beams.iter().zip(&sizes[own]) {
            match (other, &surface, enclosure) {
                (Some(other), ..) if other > own && nodes[other].is_kept => {
                    let back = sites[other].beams.iter().position(|beam| beam.0 == Some(own)).unwrap_or(0);
                    let made = Candidate::new(nodes, &[(own, size), (other, sizes[other][back])], vector, None)?;
                    all.extend(made.filter(|made| enclosure.is_none_or(|enclosure| made.fits(enclosure))));
                }
                (None, Some(surface), Some(enclosure)) => {
                    all.extend(landings(nodes, (own, size), vector, surface, enclosure)?)
                }
                _ => {}
            }
        }
    }
    // Lengths that differ only by rounding keep the order of their points.
    all.order_by(|own| f64::from(own.halves[0].1.whole_length as f32));
    Ok(all)
}

/// The nodes with their beams: those at the points, and then those at which beams cross. Also the number of beams for which
/// there was no room.
pub fn nodes(
    points: &[DVec3],
    reach: f64,
    enclosure: Option<&Enclosure>,
    sizing: Sizing,
) -> Result<(Vec<Node>, usize)> {
    ensure!(
        (1..=MOST_ITEMS).contains(&points.len()),
        Range,
        "a lattice has 1 to {MOST_ITEMS} points, not {}",
        points.len()
    );
    let sites = sites(points, reach, enclosure)?;
    let (sizes, mut nodes) = (sizing(&sites)?, Vec::new());
    for (&Site { centre, ref beams, .. }, own) in sites.iter().zip(&sizes) {
        let radius = own.iter().map(|own| own.sphere).fold(0.0, f64::max);
        ensure!(radius > 0.0, Range, "the sphere at {centre} has no positive radius");
        let is_kept = enclosure.map_or(Ok(f64::INFINITY), |own| own.container.depth(centre))? >= radius * (1.0 - 1e-9);
        let is_near_shell = beams.iter().any(|beam| beam.0.is_none());
        nodes.push(Node { centre, radius, is_kept, is_near_shell, spokes: Vec::new() });
    }
    let balls = BoxTree::new(nodes.iter().map(|own| Aabb::point(own.centre).grown(own.radius)));
    for (i, own) in nodes.iter().enumerate().filter(|own| own.1.is_kept) {
        for other in balls.overlapping(Aabb::point(own.centre).grown(own.radius)).filter(|&j| j > i).map(|j| &nodes[j])
        {
            let is_apart = !other.is_kept || own.centre.distance(other.centre) > own.radius + other.radius;
            ensure!(is_apart, Range, "the spheres at {} and {} overlap", own.centre, other.centre);
        }
    }
    let all = candidates(&sites, &sizes, &nodes, enclosure)?;
    Ok(crossings::woven(nodes, balls, &all, enclosure))
}
