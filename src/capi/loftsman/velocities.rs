//! Derivatives of a whole model by many design parameters.

use crate::capi::egads::evaluate::Parametric;
use handles::prelude::*;
use handles::velocities::{self, Carried};
use kernel::geom::moving::Definition;
use kernel::math::tolerance::LINEAR;
use kernel::math::{DVec3, Dual, Dual3, Interval};
use kernel::model::velocity::Wanted;
use kernel::topo::Shape;

/// Begins to differentiate by `nparams` design parameters. Until this thread calls `LF_endRates`, all that is made of
/// objects with rates, or of arguments that `LF_setRates` has given them, has rates too.
///
/// A call that cannot carry rates, or that meets a shape with no derivative, still makes its object. Asking for the
/// rates of that, or of anything that is made of it, is then an error that names the call and the place.
#[unsafe(no_mangle)]
pub extern "C" fn LF_beginRates(nparams: c_int) -> c_int {
    entry("LF_beginRates", null_mut(), || {
        ensure!(nparams > 0, Range, "there must be one parameter or more, not {nparams}");
        velocities::begin(raw::count(nparams, "parameters")?)
    })
}

/// Ends what `LF_beginRates` began. The objects keep their rates to be read, but no longer pass them on.
#[unsafe(no_mangle)]
pub extern "C" fn LF_endRates() -> c_int {
    entry("LF_endRates", null_mut(), velocities::end)
}

/// Gives rates to an argument of this thread's next call that makes an object, such as `EG_makeSolidBody` or
/// `EG_filletBody`. `argument` is its place in that call's prototype, from 1. `rates` has the derivatives of its first
/// value by each parameter, then those of its second, and so on for `nvalues`. Any further values are at rest, so an
/// `nvalues` of 0 takes back what was given.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setRates(argument: c_int, nvalues: c_int, rates: *const f64) -> c_int {
    entry("LF_setRates", null_mut(), || {
        ensure!(argument > 0, Index, "arguments count from 1, so {argument} is none");
        let values = raw::count(nvalues, "values")?;
        let read = |count: usize| Ok(raw::reals(rates, values * count, "the list of rates")?.to_vec());
        velocities::set_argument(argument as usize, read)
    })
}

/// `EGADS_SUCCESS` if an object depends on parameters whose rates have been begun and not yet ended. Otherwise
/// `EGADS_OUTSIDE`.
#[unsafe(no_mangle)]
pub extern "C" fn LF_hasRates(object: ego) -> c_int {
    entry("LF_hasRates", object, || Ok(Handle::get(object)?.moves()))
}

/// The exact rates of `EG_getMassProperties`, for topology from an Edge to a Body. For each parameter in turn,
/// `moments` gets 13 values: those of the volume, the centroid and the inertia. `areas` gets that of the area, or of the
/// length if there are no Faces. Either may be NULL, and is then not worked out.
///
/// Here and below, `nparams` is what `LF_beginRates` was given. An object that has no rates, or has lost them, is
/// `EGADS_NODATA`, and a derivative that does not exist is `EGADS_DEGEN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getMassProperties_dot(
    object: ego,
    nparams: c_int,
    moments: *mut f64,
    areas: *mut f64,
) -> c_int {
    entry("LF_getMassProperties_dot", object, || {
        let handle = Handle::get(object)?;
        let known = handle.velocities(raw::count(nparams, "parameters")?)?;
        let rates = known.mass_rates(handle.shape()?, Wanted { extent: !areas.is_null() })?;
        if !moments.is_null() {
            let each = rates
                .iter()
                .map(|own| [&[own.volume][..], &own.centroid.to_array(), &own.inertia.to_cols_array()].concat());
            raw::put_all(moments, &each.flatten().collect::<Vec<_>>())?;
        }
        if areas.is_null() {
            Ok(())
        } else {
            raw::put_all(areas, &rates.iter().map(|own| own.extent).collect::<Vec<_>>())
        }
    })
}

fn meshed_body(tess: Handle) -> Result<Handle> {
    let own = tess.tess()?.read();
    own.require_real().and_then(|()| own.require_in_place())?;
    Ok(tess.links().reference.expect("a tessellation has a body"))
}

unsafe fn put_vectors(list: *mut f64, vectors: impl IntoIterator<Item = DVec3>) -> Result<()> {
    raw::put_all(list, &vectors.into_iter().flat_map(|own| own.to_array()).collect::<Vec<_>>())
}

/// The velocities of a closed tessellation: for each parameter in turn, three values for each global vertex. A vertex
/// inside a Face moves along the normal. One on an Edge or at a Node moves so as to stay on all its Faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getTessMesh_dot(tess: ego, nparams: c_int, velocities: *mut f64) -> c_int {
    entry("LF_getTessMesh_dot", tess, || {
        let handle = Handle::get(tess)?;
        let (known, tess) =
            (meshed_body(handle)?.velocities(raw::count(nparams, "parameters")?)?, handle.tess()?.read());
        put_vectors(velocities, known.of_vertices(tess.mesh(), tess.numbering()?)?)
    })
}

/// For each parameter, the sum of those velocities times `weights`, which has three values for each global vertex, such
/// as an adjoint solver's derivatives of its objective by the vertex. The velocities are not stored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getTessGradient(
    tess: ego,
    nparams: c_int,
    weights: *const f64,
    gradient: *mut f64,
) -> c_int {
    entry("LF_getTessGradient", tess, || {
        let handle = Handle::get(tess)?;
        let (known, tess) =
            (meshed_body(handle)?.velocities(raw::count(nparams, "parameters")?)?, handle.tess()?.read());
        let weights = raw::points(weights, tess.numbering()?.vertices.len(), "the list of weights")?;
        raw::put_all(gradient, &known.gradient(tess.mesh(), tess.numbering()?, &weights)?)
    })
}

/// For each of `count` parameters, the definition of a curve or a surface, or of that of an Edge or a Face.
fn definitions(handle: Handle, count: usize) -> Result<Vec<Definition>> {
    let carried = handle.carried(count)?;
    match (handle.user(), &handle.value) {
        (Some(Shape::Edge(ref edge)), _) => {
            ensure!(!edge.is_degenerate(), Degenerate, "the Edge is degenerate");
            Ok(carried.velocities()?.edge_motions(edge)?.into_iter().filter_map(|own| own.curve).collect())
        }
        (Some(Shape::Face(ref face)), _) => carried.velocities()?.face_definitions(face),
        (_, Value::Curve(curve)) => handle.field(Some(carried))?.curve_definitions(curve, count),
        _ => handle.field(Some(carried))?.surface_definitions(handle.surface()?, count),
    }
}

/// The rates of `EG_evaluate` at `count` parameters or pairs of them, which are held still: for each design parameter in
/// turn, all its values at each. A Node has three values, and reads no `params`.
///
/// It is `EGADS_NODATA` on what an operation has worked out, such as a fillet or a curved section, whose parameters
/// have no rates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_evaluate_dot(
    object: ego,
    nparams: c_int,
    count: c_int,
    params: *const f64,
    rates: *mut f64,
) -> c_int {
    entry("LF_evaluate_dot", object, || {
        let (handle, nparams) = (Handle::get(object)?, raw::count(nparams, "parameters")?);
        if let Ok(node) = handle.node() {
            let known = handle.velocities(nparams)?;
            return put_vectors(rates, known.of_node(node).velocities(node.point(), &mut known.probe())?);
        }
        let own = Parametric::of(handle)?;
        let count = raw::count(count, "points")?;
        ensure!(count == 0 || !params.is_null(), NoData, "a list is NULL");
        let at = (0..count).map(|i| own.read_parameters(params.add(i * own.sizes().0))).collect::<Result<Vec<_>>>()?;
        let mut jets: Vec<Dual3> = Vec::new();
        for definition in definitions(handle, nparams)? {
            match own {
                Parametric::Curve(curve, ..) => {
                    jets.extend(at.iter().flat_map(|at| definition.jet::<3>(curve, at.x.into())))
                }
                Parametric::Surface(surface, _) => {
                    let partials = at.iter().map(|at| definition.partials::<3>(surface, [at.x.into(), at.y.into()]));
                    jets.extend(partials.flat_map(|d| [d[0][0], d[1][0], d[0][1], d[2][0], d[1][1], d[0][2]]));
                }
                _ => bail!(Effective, "effective topology has no rates"),
            }
        }
        put_vectors(rates, jets.iter().map(|own| own.rate))
    })
}

/// For each parameter in turn, the rates of the reals that `EG_getGeometry` gives of a curve or a surface. It is
/// `EGADS_NODATA` where `LF_evaluate_dot` is, and for geometry that is changing into another type or gaining knots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getGeometry_dot(geometry: ego, nparams: c_int, rates: *mut f64) -> c_int {
    entry("LF_getGeometry_dot", geometry, || {
        let (handle, mut all) = (Handle::get(geometry)?, Vec::new());
        let count = handle.plain_definition()?.reals().len();
        for definition in definitions(handle, raw::count(nparams, "parameters")?)? {
            let mut reals = definition.reals();
            let is_plain =
                definition.remainder.is_none() && reals.split_off(count).iter().all(|own| own.rate.abs() <= LINEAR);
            ensure!(is_plain, NoData, "the geometry is changing into another type, or gaining knots");
            all.extend(reals.iter().map(|own| own.rate));
        }
        raw::put_all(rates, &all)
    })
}

/// For each parameter, the rate of `EG_arcLength` between two values of t that are held still.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_arcLength_dot(object: ego, nparams: c_int, t1: f64, t2: f64, rates: *mut f64) -> c_int {
    entry("LF_arcLength_dot", object, || {
        let handle = Handle::get(object)?;
        let Parametric::Curve(curve, ..) = Parametric::of(handle)? else {
            return Err(handle.is_not(Kind::NotGeometry, "a curve or an Edge"));
        };
        let range = Interval::between(raw::real(t1, "the first parameter")?, raw::real(t2, "the second parameter")?);
        let lengths = definitions(handle, raw::count(nparams, "parameters")?)?
            .into_iter()
            .map(|own| own.length(curve, range.ends().map(Dual::from)).rate);
        raw::put_all(rates, &lengths.collect::<Vec<_>>())
    })
}

/// For each parameter in turn, the velocity of the point of an Edge at `t`, if it keeps its share of the Edge's length.
/// That has a meaning on any Edge, however its curve is parametrised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_edgePoint_dot(edge: ego, nparams: c_int, t: f64, velocities: *mut f64) -> c_int {
    entry("LF_edgePoint_dot", edge, || {
        let handle = Handle::get(edge)?;
        let known = handle.velocities(raw::count(nparams, "parameters")?)?;
        put_vectors(velocities, known.keeping_share(handle.edge()?, raw::real(t, "the parameter")?)?)
    })
}

/// For each parameter in turn, the rates of the two ends of an Edge's range, in the terms of `LF_evaluate_dot`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getRange_dot(edge: ego, nparams: c_int, rates: *mut f64) -> c_int {
    entry("LF_getRange_dot", edge, || {
        let handle = Handle::get(edge)?;
        let motions = handle.velocities(raw::count(nparams, "parameters")?)?.edge_motions(handle.edge()?)?;
        raw::put_all(rates, &motions.iter().flat_map(|own| own.range.map(|end| end.rate)).collect::<Vec<_>>())
    })
}

/// For each parameter in turn, the rates of the 12 values of a transform.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getTransformation_dot(transform: ego, nparams: c_int, rates: *mut f64) -> c_int {
    entry("LF_getTransformation_dot", transform, || {
        let (handle, count) = (Handle::get(transform)?, raw::count(nparams, "parameters")?);
        let (_, Carried::Transform(movement)) = (handle.transform()?, handle.carried(count)?) else {
            bail!(NoData, "the transform has no rates")
        };
        let rows = movement.rows();
        raw::put_all(rates, &(0..count).flat_map(|k| rows.duals(k)).map(|own| own.rate).collect::<Vec<_>>())
    })
}
