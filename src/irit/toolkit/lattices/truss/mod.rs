//! Truss lattices: spheres at points, and filleted beams between those that are near each other.
//!
//! A node with its half-beams is star-shaped about its centre, and each half-beam is a surface of revolution whose
//! profile starts on the sphere. So the node's boundary is found without intersecting surfaces: each half-beam is kept
//! above a border that is a function of the angle around it. `network` chooses the beams, `crossings` joins
//! those that cross, `border` finds the borders,
//! `faces` makes trimmed surfaces or trivariates of them, and `shell` joins beams to a surface.

mod border;
mod crossings;
mod faces;
mod network;
mod profile;
mod shell;

pub use network::{Capsule, Site, Sizes, Sizing, approach, overlap};

use super::container::Container;
use border::Arm;
use formats::object::{Spline, Trimmed};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, parallel};
use network::Node;

/// What a lattice lies in.
pub struct Enclosure<'a> {
    pub container: Container,
    /// The surface that nodes near it are joined to, if they are.
    pub surface: Option<Spline>,
    /// The nearest point of the wall to each node, if it is known.
    pub feet: Option<&'a [DVec3]>,
}

pub struct Lattice {
    nodes: Vec<Node>,
    /// For each node, its half-beams with their borders.
    arms: Vec<Vec<Arm>>,
    surface: Option<Spline>,
    /// The number of beams between two nodes for which there was no room.
    pub omitted: usize,
}

/// The faces of one node.
#[derive(Default)]
pub struct NodeFaces {
    pub sphere: Vec<Trimmed>,
    /// Each half-beam's faces, with the length of its whole beam.
    pub beams: Vec<(f64, Vec<Trimmed>)>,
}

impl NodeFaces {
    pub fn all(self) -> Vec<Trimmed> {
        self.sphere.into_iter().chain(self.beams.into_iter().flat_map(|beam| beam.1)).collect()
    }
}

impl Lattice {
    /// Beams join the points that are at most `reach` apart, as far as they keep clear of the wall and have room.
    pub fn new(points: &[DVec3], reach: f64, mut enclosure: Option<Enclosure>, sizing: Sizing) -> Result<Self> {
        if let Some(Enclosure { container, surface: Some(surface), .. }) = &mut enclosure {
            let feet: Vec<DVec3> = points.iter().filter_map(|&point| container.nearest(point, reach)).collect();
            *surface = shell::clear_of_seams(surface, &feet)?;
        }
        let (nodes, omitted) = network::nodes(points, reach, enclosure.as_ref(), sizing)?;
        let arms = parallel::map(&nodes, |node| {
            border::arms(node).map_err(|error| error.within(format!("the node at {}", node.centre)))
        });
        Ok(Self {
            arms: arms.into_iter().collect::<Result<_>>()?,
            nodes,
            omitted,
            surface: enclosure.and_then(|own| own.surface),
        })
    }

    fn each_node<T: Send>(&self, make: &(dyn Fn(&Node, &[Arm]) -> Result<T> + Sync)) -> Result<Vec<T>> {
        let places: Vec<usize> = (0..self.nodes.len()).filter(|&i| self.nodes[i].is_kept).collect();
        parallel::map(&places, |&i| make(&self.nodes[i], &self.arms[i])).into_iter().collect()
    }

    /// The faces of each node. Neighbours' trimming curves match one for one, and the normals point inward.
    pub fn faces(&self) -> Result<Vec<NodeFaces>> {
        self.each_node(&|node, arms| {
            let mut made = NodeFaces::default();
            if arms.is_empty() {
                made.sphere.push(Trimmed::whole(faces::ball(node)?.into())?);
            }
            for (place, spoke) in node.spokes.iter().enumerate() {
                let seam = spoke.other.map(|(node, spoke)| self.arms[node][spoke].frame.x);
                let (sphere, beam) = faces::trimmed(node, arms, place, seam)?;
                made.sphere.extend(sphere);
                made.beams.push((spoke.whole_length, beam));
            }
            Ok(made)
        })
    }

    /// For each node, trivariates that fill it without overlap. Each is a cone from its centre.
    pub fn trivariates(&self) -> Result<Vec<Vec<Tensor>>> {
        self.each_node(&faces::cones)
    }

    /// The number of nodes that are within reach of the surface, and could not be joined to it.
    pub fn unjoined(&self) -> usize {
        let is_joined = |node: &Node| node.spokes.iter().any(|spoke| spoke.landing.is_some());
        self.nodes.iter().filter(|node| node.is_kept && node.is_near_shell && !is_joined(node)).count()
    }

    /// The surface with a hole for each beam that joins it, and then the fillets in those holes.
    pub fn shell(&self) -> Result<Vec<Trimmed>> {
        let Some(surface) = &self.surface else { return Ok(Vec::new()) };
        let joints = self.each_node(&|node, arms| {
            let joined = node.spokes.iter().zip(arms).filter_map(|(spoke, arm)| Some((spoke, spoke.landing?, arm)));
            joined
                .map(|(spoke, landing, arm)| landing.joint(surface, &arm.frame, &spoke.profile))
                .collect::<Result<Vec<_>>>()
        })?;
        let mut all = vec![Trimmed::whole(surface.clone())?];
        for (hole, fillet) in joints.into_iter().flatten() {
            all[0].loops.push(vec![hole.into()]);
            all.push(Trimmed::whole(fillet.into())?);
        }
        Ok(all)
    }
}

/// The faces of the spheres, and then those of the beams of each grade. A grade ends at a share of the way from the
/// shortest beam's length to the longest's.
pub fn graded(nodes: Vec<NodeFaces>, ends: &[f64]) -> Vec<Vec<Trimmed>> {
    let lengths = || nodes.iter().flat_map(|node| &node.beams).map(|beam| beam.0);
    let (shortest, longest) = (lengths().fold(f64::INFINITY, f64::min), lengths().fold(0.0, f64::max));
    let mut all = vec![Vec::new(); 1 + ends.len()];
    for node in nodes {
        all[0].extend(node.sphere);
        for (length, faces) in node.beams {
            let grade = ends.iter().position(|end| length * (1.0 - 1e-9) <= shortest + end * (longest - shortest));
            all[1 + grade.unwrap_or(ends.len() - 1)].extend(faces);
        }
    }
    all
}
