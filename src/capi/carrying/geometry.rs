//! The velocities of new curves, surfaces and transforms.

use crate::capi::dot::building::fitted_definition;
use crate::capi::dot::storing::read_definition;
use crate::capi::dot::vector;
use crate::capi::egads::geometry::Data;
use handles::prelude::*;
use handles::velocities::{Carried, Inputs};
use kernel::geom::SurfaceKind;
use kernel::geom::moving::{Definition, skin};
use kernel::math::Dir;
use kernel::model::velocity::{Field, Movement, Sparse};

fn defined(made: Handle, definitions: Sparse<Definition>) -> Result<Carried> {
    Ok(Carried::Geometry(match &made.value {
        Value::Curve(curve) => Field::defined(curve, definitions),
        _ => Field::defined(made.surface()?, definitions),
    }))
}

/// The definition of a curve or a surface for each parameter.
pub fn definitions(inputs: &Inputs, geometry: Handle) -> Result<Vec<Definition>> {
    match &geometry.value {
        Value::Curve(curve) => inputs.field(geometry)?.curve_definitions(curve, inputs.count),
        _ => inputs.field(geometry)?.surface_definitions(geometry.surface()?, inputs.count),
    }
}

/// For `EG_makeGeometry`.
pub unsafe fn given(made: Handle, ivec: *const c_int, rvec: *const f64) -> Handle {
    made.carry(|inputs, _| {
        ensure!(made.class() != PCURVE, NoData, "a pcurve has no rates");
        // Weights that are all the same were given, but are not kept. Twice as many rates are always enough.
        let count = 2 * Data::of_value(&made.value).map_or(0, |data| data.reals.len());
        let reals = inputs.numbers(6, &vec![0.0; count]);
        let bases = made.links().reference.map(|base| definitions(inputs, base)).transpose()?;
        let definition = |parameter: usize| {
            let rates: Vec<f64> = reals.duals(parameter).iter().map(|own| own.rate).collect();
            let base = bases.as_ref().map(|bases| bases[parameter].clone());
            Ok((parameter, read_definition(made, ivec, rvec, rates.as_ptr())?.on(base)))
        };
        let moving = (0..inputs.count).filter(|&parameter| bases.is_some() || reals.changes_with(parameter));
        defined(made, moving.map(definition).collect::<Result<_>>()?)
    })
}

/// For `EG_approximate`.
pub unsafe fn fitted(made: Handle, mode: c_int, sizes: (usize, usize, bool), points: *const f64) -> Handle {
    made.carry(|inputs, _| {
        let points = inputs.numbers(5, raw::reals(points, 3 * sizes.0 * sizes.1, "the list of points")?);
        defined(
            made,
            points.each(|own| fitted_definition(mode, sizes, &own.chunks_exact(3).map(vector).collect::<Vec<_>>()))?,
        )
    })
}

/// For `EG_skinning`.
pub fn skinned(made: Handle, sections: &[Handle]) -> Handle {
    made.carry(|inputs, _| {
        let SurfaceKind::Spline(spline) = made.surface()?.kind() else { bail!(NotGeometry, "it is not a B-spline") };
        let all =
            sections.iter().map(|&own| Ok((own.curve()?, definitions(inputs, own)?))).collect::<Result<Vec<_>>>()?;
        let definition = |parameter: usize| {
            let sections: Vec<_> = all.iter().map(|(curve, own)| (*curve, own[parameter].clone())).collect();
            Ok((parameter, skin::skin(&sections, spline)?))
        };
        let moving = (0..inputs.count).filter(|&parameter| all.iter().any(|own| !own.1[parameter].is_still()));
        defined(made, moving.map(definition).collect::<Result<_>>()?)
    })
}

/// For `EG_isoCline`.
pub fn iso(made: Handle, surface: Handle, held: Dir, value: f64) -> Handle {
    made.carry(|inputs, _| {
        let (value, own, curve) = (inputs.size(3, value), surface.surface()?, made.curve()?);
        let iso = |(k, definition): (usize, Definition)| Ok((k, definition.iso(own, held, value.dual(k), curve)?));
        defined(made, definitions(inputs, surface)?.into_iter().enumerate().map(iso).collect::<Result<_>>()?)
    })
}

/// For `EG_makeTransform`.
pub fn transform(made: Handle) -> Handle {
    made.carry(|inputs, _| {
        let (by, rows) = made.transform()?;
        Movement::of_rows(*by, &inputs.numbers(2, rows)).map(Carried::Transform)
    })
}
