//! The velocities of topology that is put together from its parts, of primitives, and of copies.

use super::{geometry, shape};
use crate::capi::dot::building::solid_motion;
use crate::capi::egads::construct::solid;
use handles::prelude::*;
use handles::velocities::Carried;
use kernel::math::Transform;
use kernel::model::moving;
use kernel::model::velocity::{Field, Movement, Velocities};
use kernel::topo::{Index, Motion, Shape};

/// For `EG_makeTopology`.
pub fn assembled(made: Handle) -> Handle {
    made.carry(|inputs, own| {
        let (mut known, geometry) =
            (inputs.known.clone(), || own.links().reference.map(|own| inputs.field(own)).transpose());
        match own.shape()? {
            Shape::Node(node) => {
                let point = inputs.vectors(5, &node.point().to_array()).remove(0);
                known.insert(node.id(), Field::of_point(node.point(), point.iter().map(|own| own.rate).collect()));
            }
            Shape::Edge(edge) => {
                // The rates of the range follow from those of the nodes.
                inputs.numbers(5, &[]);
                known = known.on_curve(edge, geometry()?)?;
            }
            Shape::Face(face) => known = known.on_surface(face, geometry()?.expect("a face has a surface"))?,
            _ => {}
        }
        Ok(Carried::Shape(known))
    })
}

/// For `EG_makeFace`, of a Loop or a surface.
pub unsafe fn face(made: Handle, source: Handle, limits: *const f64) -> Handle {
    shape(made, |inputs, index| {
        let face = &index.faces[0];
        if source.class() == LOOP {
            let given = source.links().reference.map(|surface| inputs.field(surface));
            return inputs.known.on_surface(face, given.unwrap_or_else(|| inputs.known.fitted_plane(face))?);
        }
        let limits = inputs.numbers(3, raw::reals(limits, 4, "the limits")?);
        let motion = |(parameter, surface): (usize, _)| {
            let (mut motion, own) = (Motion::default(), limits.duals(parameter));
            moving::patch(&mut motion, face, &surface, [[own[0], own[1]], [own[2], own[3]]])
                .map(|()| (parameter, motion))
        };
        let motions = geometry::definitions(inputs, source)?.into_iter().enumerate().map(motion);
        Ok(Velocities::of_motions(index, index, &motions.collect::<Result<Vec<_>>>()?, inputs.count))
    })
}

/// For `EG_makeSolidBody`.
pub fn primitive(made: Handle, kind: c_int, data: &[f64]) -> Handle {
    shape(made, |inputs, index| {
        let twin = solid(kind, data)?;
        let motions = inputs.numbers(3, data).each(|data| solid_motion(&twin, kind.abs(), data))?;
        Ok(Velocities::of_motions(index, twin.index(), &motions, inputs.count))
    })
}

/// For a copy of `source`, under a transform or none. `flipped` is the shape that was copied, if it is not the source's.
pub fn copy(made: Handle, source: Handle, transform: Option<Handle>, flipped: Option<&Shape>) -> Handle {
    made.carry(|inputs, own| {
        let movement = transform.map_or(Ok(Movement::at_rest(Transform::IDENTITY)), |by| inputs.movement(by))?;
        let copy = match &own.value {
            Value::Curve(curve) => return Ok(Carried::Geometry(movement.field(&inputs.field(source)?, curve))),
            Value::Surface(surface) => return Ok(Carried::Geometry(movement.field(&inputs.field(source)?, surface))),
            _ => own.shape()?,
        };
        let place = (made != own).then(|| made.links().children.iter().position(|&child| child == own)).flatten();
        let original = match flipped {
            Some(flipped) => flipped,
            None => place.map_or(source, |place| source.links().children[place]).shape()?,
        };
        let copied = |from: &Index| copy.with_index(|to| inputs.known.copied(from, to, &movement));
        Ok(Carried::Shape(original.with_index(copied)))
    })
}
