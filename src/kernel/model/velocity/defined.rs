//! Fields that come from the rates of the numbers that define a point, a curve or a surface.

use std::sync::OnceLock;

use super::carrier::Carrier;
use super::field::Law;
use super::{Field, Probe, Sparse, Velocities};
use crate::error::Result;
use crate::geom::moving::{Definition, SurfaceRates};
use crate::geom::{Curve, Surface};
use crate::math::{DVec2, DVec3, Dir, Dual, Dual3};
use crate::topo::{Index, Motion};

/// The same velocities at every point.
struct Shift(Vec<DVec3>);

impl Law for Shift {
    fn velocities(&self, _: &Field, _: DVec3, _: &mut Probe) -> Result<Vec<DVec3>> {
        Ok(self.0.clone())
    }
}

struct Defined {
    definitions: Sparse<Definition>,
    /// For a surface, the same in a form that is quick to evaluate.
    prepared: OnceLock<SurfaceRates>,
}

impl Defined {
    /// At parameters that may be on the surface's extension, which is linear in each and so has linear velocities.
    fn on_surface(&self, surface: &Surface, uv: DVec2, count: usize) -> Vec<DVec3> {
        /// The step for a slope at the border, as a share of the range. The differences are exact for cubics.
        const STEP: f64 = 1e-4;
        let range = surface.bare().search_range();
        let inside = range.clamp(uv);
        let Some(dir) = Dir::BOTH.into_iter().find(|dir| dir.of(uv) != dir.of(inside)) else {
            let (prepared, mut velocities) =
                (self.prepared.get_or_init(|| SurfaceRates::new(surface, &self.definitions)), vec![DVec3::ZERO; count]);
            prepared.fill(surface, &self.definitions, uv, &mut velocities);
            return velocities;
        };
        let excess = dir.of(uv - inside);
        let step = -(STEP * range.along(dir).length()).copysign(excess);
        let [border, a, b, c] = [0.0, 1.0, 2.0, 3.0]
            .map(|steps| self.on_surface(surface, dir.pair(dir.of(inside) + steps * step, dir.other().of(uv)), count));
        let slope = |k: usize| (18.0 * a[k] - 9.0 * b[k] + 2.0 * c[k] - 11.0 * border[k]) / (6.0 * step);
        (0..count).map(|k| border[k] + excess * slope(k)).collect()
    }
}

impl Law for Defined {
    fn velocities(&self, own: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let (uv, mut velocities) = (own.locate(point, 0.0, probe).uv, probe.zeros());
        match own.carrier() {
            Carrier::Surface(skin) => velocities = self.on_surface(&skin.surface, uv, probe.count),
            Carrier::Curve(strand) => {
                let t = strand.range().clamp(uv.x);
                for (parameter, definition) in &self.definitions {
                    let [point, tangent] = definition.jet::<2>(&strand.curve, t.into());
                    velocities[*parameter] = point.rate + (uv.x - t) * tangent.rate;
                }
            }
            Carrier::Point(_) => {}
        }
        Ok(velocities)
    }

    fn definitions(&self) -> Option<Sparse<Definition>> {
        Some(self.definitions.clone())
    }
}

impl Field {
    /// A point that has the given velocity for each parameter.
    pub fn of_point(point: DVec3, velocities: Vec<DVec3>) -> Self {
        match velocities.iter().all(|&own| own == DVec3::ZERO) {
            true => Self::still(Carrier::Point(point)),
            false => Self::new(Carrier::Point(point), Shift(velocities)),
        }
    }

    /// A curve or a surface, with its definition for each parameter that may change it.
    pub fn defined(carrier: impl Into<Carrier>, mut definitions: Sparse<Definition>) -> Self {
        definitions.retain(|(_, own)| !own.is_still());
        match definitions.is_empty() {
            true => Self::still(carrier),
            false => Self::new(carrier, Defined { definitions, prepared: OnceLock::new() }),
        }
    }

    /// The rates of the numbers of some geometry that has this field, given its definition at rest. It has none if it
    /// was found by an operation, and not given.
    fn definitions_of(&self, plain: Definition, count: usize) -> Result<Vec<Definition>> {
        let known = self.definitions().filter(|known| known.iter().all(|(_, own)| own.fits(&plain)));
        let Some(known) = known else {
            bail!(NoData, "the geometry was worked out by an operation, and its parameters have no rates")
        };
        let mut all = vec![plain; count];
        known.into_iter().for_each(|(parameter, own)| all[parameter] = own);
        Ok(all)
    }

    /// For each of `count` parameters, the definition of a curve that has this field.
    pub fn curve_definitions(&self, curve: &Curve, count: usize) -> Result<Vec<Definition>> {
        self.definitions_of(Definition::of_curve(curve), count)
    }

    /// As [`Field::curve_definitions`].
    pub fn surface_definitions(&self, surface: &Surface, count: usize) -> Result<Vec<Definition>> {
        self.definitions_of(Definition::of_surface(surface), count)
    }
}

impl Velocities {
    /// Those of a shape whose whole motion is known for each parameter that changes it. The motions are of a `twin`,
    /// which is numbered alike. A face that they leave out is at rest.
    pub fn of_motions(index: &Index, twin: &Index, motions: &[(usize, Motion)], count: usize) -> Self {
        let mut made = Self::new(count);
        for (node, twin) in index.nodes.iter().zip(&twin.nodes) {
            let mut velocities = vec![DVec3::ZERO; count];
            motions.iter().for_each(|(parameter, own)| velocities[*parameter] = own.nodes[&twin.id()].rate);
            made.insert(node.id(), Field::of_point(node.point(), velocities));
        }
        for (edge, twin) in index.edges.iter().zip(&twin.edges) {
            let curve = |(parameter, own): &(usize, Motion)| Some((*parameter, own.edges[&twin.id()].curve.clone()?));
            made.insert(edge.id(), Field::defined(twin, motions.iter().filter_map(curve).collect()));
        }
        for (face, twin) in index.faces.iter().zip(&twin.faces) {
            let surface =
                |(parameter, own): &(usize, Motion)| Some((*parameter, own.surfaces.get(&twin.id())?.clone()));
            made.insert(face.id(), Field::defined(twin, motions.iter().filter_map(surface).collect()));
        }
        made
    }
}

/// A point at rest, as it is for each parameter when it has these velocities.
pub fn moving_points(point: DVec3, velocities: &[DVec3]) -> Vec<Dual3> {
    velocities.iter().map(|&velocity| Dual3::new(point, velocity)).collect()
}

/// A number that has no value yet, and the given rate.
pub fn rising(rate: f64) -> Dual {
    Dual::new(0.0, rate)
}
