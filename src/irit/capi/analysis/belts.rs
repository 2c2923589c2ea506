//! Belts about pulleys, and curves that cover a domain.

use super::prelude::*;
use crate::toolkit::planar::belt::{self, Run};
use crate::toolkit::planar::cover::Covering;

fn curve_object(curve: Tensor) -> Object {
    Object::from_splines(SplineKind::Curve, [curve])
}

fn listed(side: &[Run], pulleys: &[Vertex]) -> Object {
    Object::list(side.iter().map(|run| {
        let own = curve_object(run.curve.clone()).with("Pulley", run.pulley as c_int);
        let centre = Object::from(Content::Point(pulleys[run.pulley].point.with_z(0.0)));
        run.radius.into_iter().fold(own, |own, radius| own.with("Radius", radius).with("Center", centre.clone()))
    }))
}

/// Returns the left and the right side of a belt about a chain of vertices, each (x, y, radius). The belt runs
/// clockwise about a positive radius. Each side is one curve, or a list of arcs and lines with the attribute "Pulley",
/// and on arcs "Center" and "Radius". With `BoundingArcs`, two more lists hold an arc over each line, bulging away from
/// the belt by that much. `Intersects` says whether the belt runs into itself. `Error` gets NULL, or `LF_lastError`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserBeltCreate(
    Circs: *mut IPVertexStruct,
    BeltThickness: IrtRType,
    BoundingArcs: IrtRType,
    ReturnCrvs: c_int,
    Intersects: *mut c_int,
    Error: *mut *const c_char,
) -> *mut IPObjectStruct {
    let made: *mut IPObjectStruct = call("UserBeltCreate", || {
        let (pulleys, thickness) = (Circs.chain()?, raw::size(BeltThickness, "the thickness")?);
        let sides = belt::sides(&pulleys.iter().map(|own| own.point).collect::<Vec<_>>(), thickness)?;
        let side =
            |runs: &Vec<Run>| if ReturnCrvs != 0 { curve_object(belt::whole(runs)) } else { listed(runs, &pulleys) };
        let (mut members, height) = (Vec::from(sides.each_ref().map(side)), raw::size(BoundingArcs, "BoundingArcs")?);
        for (runs, height) in sides.iter().zip([height, -height]).filter(|_| height > 0.0) {
            let arcs = runs.iter().filter(|run| run.radius.is_none()).map(|run| belt::bulge(&run.curve, height));
            members.push(Object::list(arcs.map(|arc| arc.map(curve_object)).collect::<Result<Vec<_>>>()?));
        }
        raw::offer(Intersects, belt::is_crossed(&sides, thickness)?.into());
        give(Object::list(members))
    });
    raw::offer(Error, if made.is_null() { handles::entry::last_error() } else { null() });
    made
}

/// Returns a cubic in a convex domain that passes within `CoverEps` of all of it. It is grown from `CovrCrv`, which may
/// be NULL and stays the caller's. Each round adds the `TopK` farthest points, or with a negative `TopK` those beyond
/// `TopEps`, but at least a sixteenth as many as the curve has. The cover is proved on samples with a margin, so the two
/// tolerances are not needed.
/// `NumericTol` and `SubdivTol` are only hints.
#[unsafe(no_mangle)]
pub extern "C" fn UserSCvrCoverSrf(
    DomainBndry: *const CagdCrvStruct,
    CovrCrv: *mut CagdCrvStruct,
    CoverEps: CagdRType,
    NumericTol: CagdRType,
    SubdivTol: CagdRType,
    TopK: c_int,
    TopEps: CagdRType,
    IntrpBlndRatio: CagdRType,
) -> *mut CagdCrvStruct {
    call("UserSCvrCoverSrf", || {
        raw::real(NumericTol, "NumericTol").and(raw::real(SubdivTol, "SubdivTol"))?;
        ensure!(raw::real(CoverEps, "CoverEps")? > 0.0 && TopK != 0, Range, "CoverEps is not positive, or TopK is 0");
        ensure!(IntrpBlndRatio <= 1.0, Range, "the ratio {IntrpBlndRatio} is above 1");
        let covering = Covering {
            reach: CoverEps,
            most: usize::try_from(TopK).unwrap_or(usize::MAX),
            least_gap: if TopK < 0 { raw::real(TopEps, "TopEps")? } else { 0.0 },
            interpolation: IntrpBlndRatio.max(0.0),
            crowds: IntrpBlndRatio < 0.0,
        };
        give(covering.curve(&*DomainBndry.value()?, CovrCrv.optional()?.as_deref())?)
    })
}
