//! The size of a quality mesh at each point of space.
//!
//! Each reason for small triangles is a *source*: a ball in which a size is wanted. The field is the least of
//! `size + slope × distance` over all of them, which is the greatest function that honours every source and changes by
//! no more than the slope. A box tree that knows the least size under each node finds that in logarithmic time.

use super::sampling::SizeFunction;
use super::{Goal, Quality, edge_sources, face_sources};
use crate::error::Result;
use crate::geom::SurfaceJet;
use crate::math::{Aabb, BoxTree, DVec3};
use crate::mesh::metric::LOOSEST_ANGLE;
use crate::mesh::{Controls, Limits, feasible, render};
use crate::topo::{Body, Edge, Face};

/// The size that is aimed at, as a share of the bound on sides. Where fronts meet, sides are up to a third longer.
const SHARE_OF_SIDE: f64 = 0.75;

/// The size where nothing asks for one, as a share of the body's diagonal.
const USUAL_SIZE: f64 = 0.1;

/// The body to be meshed, and what gives it its shape.
pub struct Subject<'a> {
    /// Has the edges, the faces and the attributes of the mesh. It may be the stand-in of an effective body.
    pub body: &'a Body,
    pub real: &'a Body,
    /// For each face of `real`, the face of `body` that it is part of.
    pub owners: Vec<usize>,
}

impl<'a> Subject<'a> {
    pub fn plain(body: &'a Body) -> Self {
        Self { body, real: body, owners: (0..body.faces().len()).collect() }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Source {
    pub centre: DVec3,
    pub radius: f64,
    pub size: f64,
}

/// What the bounds and the attributes ask of one edge or face.
#[derive(Clone, Copy, Debug)]
pub struct Wish {
    pub limits: Limits,
    pub ceiling: f64,
}

impl Wish {
    /// From the limits, and the least size that attributes or the body give.
    fn new(limits: Limits, given: f64, controls: &Controls) -> Self {
        Self { limits, ceiling: given.min(SHARE_OF_SIDE * limits.side).max(controls.least_side) }
    }

    /// The size at which triangles meet the sag and the angle where the greatest curvature is `curvature`. The angle is
    /// not pursued below `finest`, since at a cusp or an apex no size would meet it.
    pub fn size_for(&self, curvature: f64, finest: f64) -> f64 {
        /// An equilateral triangle of side h is h² / 6 r from a sphere. This leaves room for sides a fifth longer.
        const SAG_FACTOR: f64 = 4.0;
        const SHARE_OF_ANGLE: f64 = 0.9;
        let by_angle = SHARE_OF_ANGLE * self.limits.angle.min(LOOSEST_ANGLE) / curvature;
        let by_sag = (SAG_FACTOR * self.limits.sag / curvature).sqrt().max(self.limits.sag);
        self.ceiling.min(by_angle.max(finest)).min(by_sag)
    }
}

/// The greater of the magnitudes of the two principal curvatures; 0 at a singular point.
pub fn greatest_curvature(jet: &SurfaceJet) -> f64 {
    let Some(normal) = jet.normal() else { return 0.0 };
    let ([e, f, g], [l, m, n]) = (jet.first_form(), jet.second_form(normal));
    let area = jet.du.cross(jet.dv).length_squared();
    let (gauss, mean) = ((l * n - m * m) / area, 0.5 * (e * n + g * l - 2.0 * f * m) / area);
    mean.abs() + (mean * mean - gauss).max(0.0).sqrt()
}

/// All that the sources are found from.
pub struct Survey<'a> {
    pub subject: &'a Subject<'a>,
    pub controls: &'a Controls,
    pub quality: Quality,
    pub edges: Vec<Wish>,
    pub faces: Vec<Wish>,
    /// The greatest of the ceilings. A size of that much or more needs no source.
    pub loosest: f64,
    /// No source is smaller.
    pub least_size: f64,
}

#[derive(Debug)]
pub struct SizeField {
    pub(super) quality: Quality,
    sources: Vec<Source>,
    tree: BoxTree,
    least_sizes: Vec<f64>,
    edge_ceilings: Vec<f64>,
    /// The size where neither a bound nor an attribute gives one.
    usual: f64,
}

impl SizeField {
    pub fn new(
        subject: &Subject,
        controls: &Controls,
        quality: Quality,
        function: Option<SizeFunction>,
    ) -> Result<Self> {
        /// Sizes below this share of the body's diagonal come near the tolerances of its geometry.
        const FINEST: f64 = 1e-7;
        let (body, index) = (subject.body, subject.body.index());
        let diagonal = render::rough_diagonal([subject.real]);
        let usual = Some(controls.given_size(body.id())).filter(|size| size.is_finite());
        let usual = usual.unwrap_or(if controls.limits.side.is_finite() { diagonal } else { USUAL_SIZE * diagonal });
        let wish = |limits: Limits, given: f64| Wish::new(limits, given.min(usual), controls);
        let of_face = |face: &Face| wish(controls.face_limits(body, face), controls.given_size(face.id()));
        let of_edge = |(place, edge): (usize, &Edge)| {
            let faces: Vec<&Face> = index.faces_at(place).into_iter().map(|face| &index.faces[face]).collect();
            let given = faces.iter().map(|face| controls.given_size(face.id())).fold(f64::INFINITY, f64::min);
            wish(controls.edge_limits(body, edge, faces.into_iter()), given.min(controls.given_size(edge.id())))
        };
        let edges: Vec<Wish> = index.edges.iter().enumerate().map(of_edge).collect();
        let faces: Vec<Wish> = index.faces.iter().map(of_face).collect();
        for (edge, wish) in index.edges.iter().zip(&edges) {
            feasible::require_sag(edge, wish.limits)?;
        }
        let fewest = |(face, &owner): (&Face, &usize)| {
            let Wish { limits, ceiling } = faces[owner];
            (owner, feasible::fewest_vertices(face, Limits { side: ceiling, ..limits }))
        };
        let counts = subject.real.faces().iter().zip(&subject.owners).map(fewest);
        feasible::require_vertices(counts, controls.vertex_cap(body, 0))?;
        let loosest = edges.iter().chain(&faces).map(|wish| wish.ceiling).fold(0.0, f64::max);
        let least_size = controls.least_side.max(FINEST * diagonal);
        let survey = Survey { subject, controls, quality, edges, faces, loosest, least_size };
        let mut sources = edge_sources::find(&survey, function)?;
        sources.extend(face_sources::find(&survey, function)?);
        let edge_ceilings = survey.edges.iter().map(|wish| wish.ceiling).collect();
        let tree = BoxTree::new(sources.iter().map(|source| Aabb::point(source.centre).grown(source.radius)));
        let least_sizes = tree.least_values(|place| sources[place].size);
        Ok(Self { quality, sources, tree, least_sizes, edge_ceilings, usual })
    }

    /// The size at a point, or `ceiling` if that is less.
    pub fn size(&self, point: DVec3, ceiling: f64) -> f64 {
        /// Sources that would lower the size to no less than this share are passed over. Most are such.
        const WORTHWHILE: f64 = 0.96;
        let (mut least, slope) = (ceiling, self.quality.slope);
        self.tree.cheapest(point, (&self.least_sizes, slope), WORTHWHILE * ceiling, |place| {
            let source = &self.sources[place];
            least = least.min(source.size + slope * (source.centre.distance(point) - source.radius).max(0.0));
            WORTHWHILE * least
        });
        least
    }

    pub fn edge_ceiling(&self, place: usize) -> f64 {
        self.edge_ceilings[place]
    }

    /// What a face is to meet, with no more than so many vertices.
    pub fn goal(&self, body: &Body, face: &Face, controls: &Controls, most_vertices: usize) -> Goal<'_> {
        let given = controls.given_size(face.id()).min(self.usual);
        let Wish { limits, ceiling } = Wish::new(controls.face_limits(body, face), given, controls);
        Goal { field: self, ceiling, limits, least_side: controls.least_side, most_vertices }
    }
}
