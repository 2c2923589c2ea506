//! A field under an affine map, which may scale unevenly and shear.

use glam::DAffine3;

use super::carrier::Carrier;
use super::field::Law;
use super::inherit::unknown;
use super::{Field, Numbers, Probe, Sparse, Velocities};
use crate::error::Result;
use crate::geom::CurveKind;
use crate::geom::moving::Definition;
use crate::math::{DVec3, Dual3};
use crate::topo::{History, Id, Index};

fn map_of(rows: &[f64]) -> DAffine3 {
    DAffine3::from_cols_array(&std::array::from_fn(|k| rows[4 * (k % 3) + k / 3]))
}

#[derive(Clone)]
struct Distorted {
    source: Field,
    map: DAffine3,
    /// For each parameter, the map from a point to the velocity of its image.
    rates: std::sync::Arc<[DAffine3]>,
}

impl Distorted {
    fn image(&self, parameter: usize, point: Dual3) -> Dual3 {
        let rate = self.map.transform_vector3(point.rate) + self.rates[parameter].transform_point3(point.value);
        Dual3::new(self.map.transform_point3(point.value), rate)
    }
}

impl Law for Distorted {
    fn velocities(&self, _: &Field, point: DVec3, probe: &mut Probe) -> Result<Vec<DVec3>> {
        let original = self.map.inverse().transform_point3(point);
        let image = |(parameter, own): (usize, DVec3)| self.image(parameter, Dual3::new(original, own)).rate;
        Ok(self.source.velocities(original, probe)?.into_iter().enumerate().map(image).collect())
    }

    /// The image of a spline is that of its control points.
    fn definitions(&self) -> Option<Sparse<Definition>> {
        let Carrier::Curve(strand) = self.source.carrier() else { return None };
        matches!(strand.curve.kind(), CurveKind::Spline(_)).then_some(())?;
        let image = |(parameter, mut own): (usize, Definition)| {
            own.vectors.iter_mut().for_each(|point| *point = self.image(parameter, *point));
            own.remainder.is_none().then_some((parameter, own))
        };
        self.source
            .curve_definitions(&strand.curve, self.rates.len())
            .ok()?
            .into_iter()
            .enumerate()
            .map(image)
            .collect()
    }
}

impl Velocities {
    /// Those of the image of a body under a map that is three rows of four.
    pub fn distorted(&self, index: &Index, history: &History, rows: &Numbers) -> Self {
        let rate = |k: usize| map_of(&rows.duals(k).iter().map(|own| own.rate).collect::<Vec<_>>());
        let (rates, map): (std::sync::Arc<[_]>, _) = ((0..self.count).map(rate).collect(), map_of(&rows.values));
        let image = |id: Id, carrier: Carrier| {
            let source = self.get(history.sources(id)[0])?.clone();
            Some(Field::new(carrier, Distorted { source, map, rates: rates.clone() }))
        };
        let (mut made, lost) =
            (Self::new(self.count), || error!(NoData, "a part of the image comes from no part of the body"));
        for node in &index.nodes {
            made.insert(node.id(), image(node.id(), node.into()).unwrap_or_else(|| Field::unknown(node, lost())));
        }
        for edge in &index.edges {
            made.insert(edge.id(), image(edge.id(), edge.into()).unwrap_or_else(|| Field::unknown(edge, lost())));
        }
        for face in &index.faces {
            made.insert(face.id(), image(face.id(), face.into()).unwrap_or_else(|| unknown(face, &lost().message)));
        }
        made
    }
}
