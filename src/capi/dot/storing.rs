//! Setting, reading, copying and evaluating rates.

use std::sync::Arc;

use super::{apart, duals, hand_over, points, vector};
use crate::capi::egads::construct::EG_makeTopology;
use crate::capi::egads::evaluate::{EG_getRange, Parametric};
use crate::capi::egads::geometry::{Data, RATIONAL, make_geometry, read_geometry};
use crate::capi::egads::measures::put_mass;
use handles::codes::EGADS_SUCCESS;
use handles::prelude::*;
use handles::rates::{Rates, Update};
use kernel::geom::moving::{Definition, Pose};
use kernel::math::tolerance::LARGEST;
use kernel::math::{DVec2, Dual, Dual3, Transform};

/// Whether values that a caller repeats are the object's own.
fn repeats(given: &[f64], own: &[f64]) -> bool {
    const SLACK: f64 = 1e-13;
    let size = own.iter().map(|value| value.abs()).filter(|&size| size <= LARGEST).fold(1.0, f64::max);
    given.len() == own.len() && given.iter().zip(own).all(|(a, b)| (a - b).abs() <= SLACK * size)
}

/// The definition of a curve or a surface, from the lists that made it and their rates.
pub unsafe fn read_definition(
    handle: Handle,
    ivec: *const c_int,
    rvec: *const f64,
    rates: *const f64,
) -> Result<Definition> {
    let mtype = handle.header().mtype.into();
    let base = || handle.links().reference.ok_or_else(|| error!(Geometry, "the geometry has no base"));
    let given = Data::of_value(&read_geometry(handle.class(), mtype, base, ivec, rvec)?);
    let is_same =
        given.zip(Data::of_value(&handle.value)).is_some_and(|(a, b)| a.ints == b.ints && repeats(&a.reals, &b.reals));
    ensure!(is_same, Geometry, "the values are not those of the geometry");
    let plain = handle.plain_definition()?;
    // Weights that are all the same are not kept with the geometry, but their rates may differ.
    let has_weights = [BEZIER, BSPLINE].contains(&mtype) && *ivec & RATIONAL != 0;
    let (knots, coordinates) = (plain.knots.len(), 3 * plain.vectors.len());
    let count = knots + coordinates + if has_weights { plain.vectors.len() } else { plain.scalars.len() };
    // A trim may have been moved by whole periods, or stand for infinity.
    let values =
        if mtype == TRIMMED { apart(&plain.scalars).0 } else { raw::slice(rvec, count, "the list of reals")?.to_vec() };
    let rates = raw::reals(rates, count, "the list of rates")?;
    let reals: Vec<Dual> = values.into_iter().zip(rates).map(|(value, &rate)| Dual::new(value, rate)).collect();
    let common = if has_weights && plain.scalars.is_empty() { reals[count - 1].value } else { 1.0 };
    let own = Definition {
        knots: reals[..knots].to_vec(),
        vectors: reals[knots..][..coordinates].chunks_exact(3).map(vector).collect(),
        scalars: reals[knots + coordinates..].iter().map(|&own| own / common).collect(),
        ..Definition::default()
    };
    handle.curve().map(|curve| own.clone().settled_curve(curve)).or_else(|_| Ok(own.settled_surface(handle.surface()?)))
}

fn store(handle: Handle, rates: Rates) -> Result<()> {
    let mut update = Update::default();
    update.put(handle, rates).map(|()| update.store())
}

/// Sets the rates of a Node, a curve or a surface. The other arguments repeat those that made it; a Node's are `NODE`,
/// 0, NULL and its position. Directions are normalised as they were then, and their rates follow.
///
/// If `rates` is NULL, it clears those of any geometry or topology, and of all below it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setGeometry_dot(
    object: ego,
    oclass: c_int,
    mtype: c_int,
    ivec: *const c_int,
    rvec: *const f64,
    rates: *const f64,
) -> c_int {
    entry("EG_setGeometry_dot", object, || {
        let handle = Handle::get(object)?;
        handle.require_movable().and_then(|()| handle.workplace([]))?;
        ensure!(handle.class() != PCURVE, Geometry, "a pcurve has no rates");
        let own = handle.class();
        ensure!(oclass == own || oclass == 0 && rates.is_null(), Geometry, "the class is {own}, not {oclass}");
        let own = c_int::from(handle.header().mtype);
        let is_typed = [CURVE, SURFACE].contains(&oclass) && (mtype != 0 || !rates.is_null());
        ensure!(mtype == own || !is_typed, Geometry, "the type is {own}, not {mtype}");
        if rates.is_null() {
            handle.clear_rates();
            return Ok(());
        }
        if let Ok(node) = handle.node() {
            let given = points(rvec, rates, 1, "the position")?[0];
            let is_same = repeats(&given.value.to_array(), &node.point().to_array());
            ensure!(is_same, Geometry, "the Node is at {}, not {}", node.point(), given.value);
            return store(handle, Rates::Node(Dual3::new(node.point(), given.rate)));
        }
        ensure!(handle.shape().is_err(), NoData, "topology above a Node has only the rates of its parts");
        store(handle, Rates::Geometry(Arc::new(read_definition(handle, ivec, rvec, rates)?)))
    })
}

/// `EG_makeGeometry` and then `EG_setGeometry_dot`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeGeometry_dot(
    context: ego,
    oclass: c_int,
    mtype: c_int,
    base: ego,
    ivec: *const c_int,
    rvec: *const f64,
    rates: *const f64,
    geometry: *mut ego,
) -> c_int {
    making("EG_makeGeometry_dot", context, geometry, || {
        let made = make_geometry(context, oclass, mtype, base, ivec, rvec)?;
        let stored =
            read_definition(made, ivec, rvec, rates).and_then(|own| store(made, Rates::Geometry(Arc::new(own))));
        stored.map(|()| made).inspect_err(|_| _ = made.delete())
    })
}

/// Gives the position of a Node, or the reals of a curve or a surface, and their rates. Free both.
/// It is `EGADS_GEOMERR` for geometry that is changing into another type or gaining knots, which no such rates describe.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getGeometry_dot(object: ego, rvec: *mut *mut f64, rates: *mut *mut f64) -> c_int {
    entry("EG_getGeometry_dot", object, || {
        raw::offer(rvec, null_mut());
        raw::offer(rates, null_mut());
        let handle = Handle::get(object)?;
        if handle.node().is_ok() {
            return hand_over(&handle.node_rates()?.parts(), rvec, rates);
        }
        let Some(data) = Data::of_value(&handle.value) else {
            return Err(handle.is_not(Kind::NotGeometry, "a Node or geometry"));
        };
        let Some(Rates::Geometry(own)) = handle.rates.lock().clone() else {
            bail!(NoData, "the geometry has no rates")
        };
        ensure!(own.remainder.is_none(), Geometry, "the spline is gaining knots; EG_evaluate_dot gives its velocity");
        let mut reals = own.reals();
        let extra = reals.split_off(data.reals.len());
        // Weights that change alike change nothing.
        let common = if extra.len() > 1 { extra[0].rate } else { 0.0 };
        let is_neutral = extra.iter().all(|own| (own.rate - common).abs() <= 1e-10 * (1.0 + common.abs()));
        ensure!(is_neutral, Geometry, "the geometry is changing into another type; EG_evaluate_dot gives its velocity");
        reals.iter_mut().zip(data.reals).for_each(|(own, value)| own.value = value);
        hand_over(&reals, rvec, rates)
    })
}

/// `EGADS_SUCCESS` if geometry and its bases have rates, or all the Nodes, Edge ranges, curves and surfaces of topology
/// do. Otherwise `EGADS_NOTFOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_hasGeometry_dot(object: ego) -> c_int {
    lookup("EG_hasGeometry_dot", object, || {
        let handle = Handle::get(object)?;
        handle.require_movable()?;
        ensure!(handle.has_rates(), NotFound, "the object, or a part of it, has no rates");
        Ok(())
    })
}

/// Gives `copy` the rates of `source`, carried through the 12 values of the transform that made it.
/// A NULL `matrix` is the identity, and NULL `matrix_rates` are zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_copyGeometry_dot(
    source: ego,
    matrix: *const f64,
    matrix_rates: *const f64,
    copy: ego,
) -> c_int {
    entry("EG_copyGeometry_dot", source, || {
        let (source, copy) = (Handle::get(source)?, Handle::get(copy)?);
        source.require_movable().and_then(|()| copy.workplace([&source]))?;
        ensure!(source.class() == copy.class(), Geometry, "the source and the copy are of different classes");
        ensure!(!matrix.is_null() || matrix_rates.is_null(), NoData, "there are rates for a matrix, but no matrix");
        let mut pose = None;
        if !matrix.is_null() {
            Transform::from_rows(&raw::array(matrix, "the matrix")?)?;
            let still = [0.0; 12];
            let rates = if matrix_rates.is_null() { still.as_ptr() } else { matrix_rates };
            pose = Some(Pose::from_rows(&duals(matrix, rates, 12, "the matrix")?));
        }
        if let Ok(shape) = source.shape() {
            let (motion, twin) = (source.motion()?, copy.shape()?);
            return copy
                .set_motion(&shape.with_index(|from| twin.with_index(|to| motion.copied(from, to, pose.as_ref())))?);
        }
        let (own, mut update) = (source.definition()?, Update::default());
        ensure!(
            source.header().mtype == copy.header().mtype,
            Geometry,
            "the source and the copy are of different types"
        );
        let moved = match (&source.value, pose) {
            (Value::Curve(curve), Some(pose)) => own.moved_curve(curve, &pose),
            (Value::Surface(surface), Some(pose)) => own.moved_surface(surface, &pose),
            _ => Arc::unwrap_or_clone(own),
        };
        update.put_geometry(copy, moved).map(|()| update.store())
    })
}

/// `EG_evaluate`, with the whole rate of each value. If `param_rates` is NULL, the parameters are held still.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_evaluate_dot(
    object: ego,
    params: *const f64,
    param_rates: *const f64,
    values: *mut f64,
    rates: *mut f64,
) -> c_int {
    entry("EG_evaluate_dot", object, || {
        let handle = Handle::get(object)?;
        if handle.node().is_ok() {
            let (point, velocity) = apart(&handle.node_rates()?.parts());
            return raw::put_all(values, &point).and_then(|()| raw::put_all(rates, &velocity));
        }
        let own = Parametric::of(handle)?;
        let definition = handle.links().reference.filter(|_| handle.shape().is_ok()).unwrap_or(handle).definition()?;
        let at = own.read_parameters(params)?;
        let speed = if param_rates.is_null() { DVec2::ZERO } else { own.read_parameters(param_rates)? };
        let uv = [0, 1].map(|k| Dual::new(at[k], speed[k]));
        let jet = match own {
            Parametric::Curve(curve, ..) => definition.jet::<3>(curve, uv[0]).to_vec(),
            Parametric::Surface(surface, _) => {
                let d = definition.partials::<3>(surface, uv);
                vec![d[0][0], d[1][0], d[0][1], d[2][0], d[1][1], d[0][2]]
            }
            Parametric::EffectiveEdge(_) | Parametric::EffectiveFace(_) => {
                bail!(Effective, "effective topology has no rates")
            }
        };
        // Beyond a pole or an apex, an offset is not where its base's normal puts it.
        let is_regular = jet[0].value.distance(own.point(at)) <= 1e-6 * (1.0 + jet[0].value.length());
        ensure!(
            is_regular && jet.iter().all(|own| own.rate.is_finite()),
            Degenerate,
            "the rates are not defined at these parameters"
        );
        own.write_jet(at, values)?;
        raw::put_all(rates, &jet.iter().flat_map(|own| own.rate.to_array()).collect::<Vec<_>>())
    })
}

/// Sets the rates of the ends of an Edge's range, or clears them if `rates` is NULL. `oclass` is `EDGE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setRange_dot(edge: ego, oclass: c_int, range: *const f64, rates: *const f64) -> c_int {
    entry("EG_setRange_dot", edge, || {
        let handle = Handle::get(edge)?;
        let own = handle.edge().map_err(|error| error.with_kind(Kind::NotGeometry))?.range().ends();
        handle.workplace([])?;
        ensure!(oclass == EDGE, Geometry, "the class {oclass} is not EDGE");
        if rates.is_null() {
            *handle.rates.lock() = None;
            return Ok(());
        }
        let (given, rates) = apart(&duals(range, rates, 2, "the range")?);
        ensure!(repeats(&given, &own), Geometry, "the Edge's range is {own:?}, not {given:?}");
        store(handle, Rates::Range([0, 1].map(|end| Dual::new(own[end], rates[end]))))
    })
}

/// `EG_getRange`, with the rates of the limits. Only those of an Edge are not zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getRange_dot(object: ego, range: *mut f64, rates: *mut f64, periodic: *mut c_int) -> c_int {
    entry("EG_getRange_dot", object, || {
        let handle = Handle::get(object)?;
        let own = match handle.edge() {
            Ok(_) => apart(&handle.range_rates()?).1,
            Err(_) => vec![0.0; 2 * Parametric::of(handle)?.sizes().0],
        };
        ensure!(!range.is_null(), NoData, "an output pointer is NULL");
        raw::put_all(rates, &own)?;
        Ok(EG_getRange(object, range, periodic))
    })
}

/// `EG_makeTopology` from geometry and children that all have rates. `limit_rates` are those of a Node's position or of
/// an Edge's range, and are not read for other classes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeTopology_dot(
    context: ego,
    geometry: ego,
    oclass: c_int,
    mtype: c_int,
    limits: *mut f64,
    limit_rates: *mut f64,
    count: c_int,
    children: *mut ego,
    senses: *mut c_int,
    made: *mut ego,
) -> c_int {
    entry("EG_makeTopology_dot", context, || {
        let own = || {
            Handle::get(context)?.context()?;
            let is_on_geometry = [EDGE, LOOP, FACE].contains(&oclass) && (oclass, mtype) != (EDGE, DEGENERATE);
            let geometry = if is_on_geometry { Handle::optional(geometry)? } else { None };
            ensure!(geometry.is_none_or(Handle::has_rates), NoData, "the geometry has no rates");
            let count = if oclass == NODE { 0 } else { raw::count(count.saturating_abs(), "children")? };
            if let Some(i) = Handle::list(children, count)?.into_iter().position(|child| !child.has_rates()) {
                bail!(NoData, "child {} has no rates", i + 1);
            }
            Ok(match oclass {
                NODE => Some(Rates::Node(points(limits, limit_rates, 1, "the position")?[0])),
                EDGE => duals(limits, limit_rates, 2, "the range").map(|own| Some(Rates::Range([own[0], own[1]])))?,
                _ => None,
            })
        };
        let own = own().inspect_err(|_| raw::offer(made, null_mut()))?;
        let code = EG_makeTopology(context, geometry, oclass, mtype, limits, count, children, senses, made);
        if code == EGADS_SUCCESS {
            *Handle::get(*made)?.rates.lock() = own;
        }
        Ok(code)
    })
}

/// `EG_tessMassProps`, with the rates of its 14 values, given three rates for each global vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_tessMassProps_dot(
    tess: ego,
    xyz_rates: *mut f64,
    values: *mut f64,
    rates: *mut f64,
) -> c_int {
    entry("EG_tessMassProps_dot", tess, || {
        let tess = Handle::get(tess)?.tess()?.read();
        ensure!(!tess.is_effective, NotBody, "the tessellation is of an effective body");
        let numbering = tess.numbering()?;
        ensure!(tess.mesh().is_complete(), NoData, "the tessellation has no triangles");
        let velocities = raw::points(xyz_rates, numbering.vertices.len(), "the list of rates")?;
        put_mass(values, tess.mesh().mass())?;
        put_mass(rates, tess.mesh().mass_rates(numbering, &velocities))
    })
}
