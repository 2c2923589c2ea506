//! The parts of a surface whose normals are in a cone. A cone's angle is that between its axis and its side.

use super::prelude::*;
use super::{accuracy, polylines};
use crate::toolkit::surfaces::cones::{Cone, normals_of};
use crate::toolkit::surfaces::contours::placed;
use crate::toolkit::surfaces::regions::inner_point;
use formats::object::Trimmed;

fn viewed(object: Object, cone: &Cone) -> Object {
    object.with("ViewDir", Object::from(Content::Vector(cone.axis())))
}

unsafe fn mould_cone(direction: *const f64, degrees: f64) -> Result<Cone> {
    let axis = kernel::math::direction(raw::point(direction, "the direction")?).coded(USER_ERR_INVALID_DIR)?;
    Cone::new(axis, degrees.to_radians()).coded(USER_ERR_WRONG_ANGLE)
}

/// Returns a list of trimmed surfaces that together cover a surface. On each, the normals are within `ConeAngle`
/// radians of the vector in its attribute "ViewDir". `Resolution` is the steps across the surface, or below 1 their
/// length.
#[unsafe(no_mangle)]
pub extern "C" fn UserSrfVisibConeDecomp(
    Srf: *const CagdSrfStruct,
    Resolution: CagdRType,
    ConeAngle: CagdRType,
) -> *mut IPObjectStruct {
    call("UserSrfVisibConeDecomp", || {
        let (surface, fine, mut all) = (Srf.value()?, accuracy(Resolution.min(Resolution.recip()))?, Vec::new());
        for cone in Cone::all_around(ConeAngle).coded(USER_ERR_WRONG_ANGLE)? {
            let faces = cone.regions(&surface, fine, &|cosine, least| cosine > least)?;
            all.extend(faces.into_iter().map(|face| viewed(Content::Trimmed(vec![face]).into(), &cone)));
        }
        give(Object::list(all))
    })
}

/// Returns a list with an object of polylines for each vertex of `ConeDirs`: where the normals are `ConeAngle` radians
/// from that direction, in space or as (u, v, 0). Each has the attributes "ViewDir", and "SclrSrf" for
/// `UserVisibilityClassify`. With NULL for `NSrf`, the normals are the surface's own.
#[unsafe(no_mangle)]
pub extern "C" fn UserViewingConeSrfDomains(
    Srf: *const CagdSrfStruct,
    NSrf: *const CagdSrfStruct,
    ConeDirs: *const IPPolygonStruct,
    SubdivTol: CagdRType,
    ConeAngle: CagdRType,
    Euclidean: CagdRType,
) -> *mut IPObjectStruct {
    call("UserViewingConeSrfDomains", || {
        let (surface, fine, mut all) = (Srf.value()?, accuracy(SubdivTol)?, Vec::new());
        let normals = NSrf.optional()?.map_or_else(|| normals_of(&surface), |own| Tensor::clone(&own));
        let normals = (0..2).fold(normals, |own, axis| own.reparametrized(axis, surface.range(axis)));
        for axis in ConeDirs.node().and(ConeDirs.chain())?.iter().flat_map(Polygon::points) {
            let cone = Cone::new(axis, ConeAngle).coded(USER_ERR_WRONG_ANGLE)?;
            let lines = placed(&surface, &cone.border(&surface, &normals, fine)?, Euclidean != 0.0);
            let [excess, facing] = cone.scalars(&normals).map(|own| Object::from_splines(SplineKind::Surface, [own]));
            all.push(
                viewed(Object::from_polylines(polylines(lines)), &cone).with("SclrSrf", excess.with("Facing", facing)),
            );
        }
        give(Object::list(all))
    })
}

/// Takes over a chain of trimmed surfaces, and returns those on which a scalar surface is positive, as is any in its
/// attribute "Facing". `SclrSrf` holds that surface, or has it in its attribute "SclrSrf".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserVisibilityClassify(
    SclrSrf: *const IPObjectStruct,
    TrimmedSrfs: *mut TrimSrfStruct,
) -> *mut TrimSrfStruct {
    call("UserVisibilityClassify", || {
        let given = SclrSrf.value()?;
        let object = given.attributes.object("SclrSrf").unwrap_or(&given);
        let mut scalars = object.splines(SplineKind::Surface).coded(USER_ERR_EXPCT_SRF_OBJ)?.to_vec();
        scalars.extend_from_slice(
            object.attributes.object("Facing").map_or(Ok(&[][..]), |own| own.splines(SplineKind::Surface))?,
        );
        let is_inside = |face: &Trimmed| {
            let uv = inner_point(face).to_array();
            scalars.iter().all(|own| own.values(&uv)[0] > 0.0)
        };
        let kept: Vec<Trimmed> = TrimmedSrfs.chain()?.into_iter().filter(is_inside).collect();
        TrimmedSrfs.free_chain()?;
        give_chain(kept)
    })
}

/// Returns the parts of a surface whose normal lines are more than `Theta` degrees from the line of `VDir`, or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMoldReliefAngle2Srf(
    Srf: *const CagdSrfStruct,
    VDir: ConstCagdVTypeArg,
    Theta: CagdRType,
    MoreThanTheta: c_int,
    SubdivTol: CagdRType,
) -> *mut TrimSrfStruct {
    call("UserMoldReliefAngle2Srf", || {
        let wanted = |cosine: f64, limit: f64| (cosine.abs() < limit) == (MoreThanTheta != 0);
        give_chain(mould_cone(VDir, Theta)?.regions(&Srf.value()?, accuracy(SubdivTol)?, &wanted)?)
    })
}

/// Returns a ruled surface from each curve on which the normal lines are `Theta` degrees from the line of `VDir`. It is
/// tangent there, keeps that slope, and runs towards the steeper side for the length of the surface's diagonal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMoldRuledRelief2Srf(
    Srf: *const CagdSrfStruct,
    VDir: ConstCagdVTypeArg,
    Theta: CagdRType,
    SubdivTol: CagdRType,
) -> *mut CagdSrfStruct {
    call("UserMoldRuledRelief2Srf", || {
        give_chain(mould_cone(VDir, Theta)?.relief(&*Srf.value()?, accuracy(SubdivTol)?)?)
    })
}
