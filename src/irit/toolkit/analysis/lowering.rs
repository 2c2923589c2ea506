//! Replacing splines by Bézier pieces of a low order.

use formats::object::{Content, Object, Spline, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::Interval;

/// One piece over 0 to 1. If it must be lowered, it is interpolated at even parameters, so neighbours still meet.
fn lowered(piece: &Tensor, order: usize) -> Result<Tensor> {
    let own = (0..piece.parameters()).fold(piece.clone(), |own, axis| own.reparametrized(axis, Interval::UNIT));
    let orders = own.bases().iter().map(|basis| basis.len());
    if orders.clone().all(|own| own <= order) {
        return Ok(own);
    }
    let bases = orders.map(|given| if own.is_rational() { order } else { given.min(order) });
    let bases = bases.map(|order| Tensor::open_basis(order, order)).collect::<Result<_>>()?;
    Tensor::interpolating(bases, own.dimension(), &mut |at| own.values(at))
}

/// With the curves, surfaces and trivariates of an object as Bézier pieces of at most an order.
pub fn low_order(object: &Object, order: usize) -> Result<Object> {
    Ok(object.holding(match &object.content {
        Content::List(members) => {
            Content::List(members.iter().map(|own| low_order(own, order)).collect::<Result<_>>()?)
        }
        Content::Splines(kind, splines) if *kind != SplineKind::Multivariate => {
            let mut made = Vec::new();
            for spline in splines {
                for piece in spline.pieces(usize::MAX) {
                    made.push(Spline { attributes: spline.attributes.clone(), ..lowered(&piece, order)?.into() });
                }
            }
            Content::Splines(*kind, made)
        }
        other => other.clone(),
    }))
}
