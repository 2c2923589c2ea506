//! The fields of a curve, a surface, a trivariate or a multivariate, and what their functions share.

use std::sync::Arc;

use super::prelude::*;
use super::support::values::{SplineState, make_spline, read_spline};

/// The part of a domain's length by which a parameter may be outside it, for the rounding of the caller's steps.
const SLACK: f64 = 1e-9;

/// A spline with even knots from 0 to 1, its points at the origin and its weights 1. Without orders it is a Bézier.
pub(super) fn blank(
    lengths: &[c_int],
    orders: Option<&[c_int]>,
    periodic: &[bool],
    code: CagdPointType,
) -> Result<Spline> {
    let counts = |values: &[c_int], what| values.iter().map(|&own| raw::count(own, what)).collect::<Result<Vec<_>>>();
    let (sizes, (dimension, rational)) = (counts(lengths, "control points")?, read_point_type(code)?);
    let count = Tensor::checked_count(&sizes)?;
    let basis = |((&length, order), &periodic): ((&usize, usize), &bool)| match periodic && order <= Tensor::MOST_ORDER
    {
        true => {
            let knot = |i: usize| (i as f64 + 1.0 - order as f64) / length as f64;
            Tensor::checked_basis(order, (0..length + 2 * order - 1).map(knot).collect())
        }
        false => Tensor::open_basis(length, order),
    };
    let bases = sizes.iter().zip(counts(orders.unwrap_or(lengths), "the order")?).zip(periodic).map(basis);
    let bases = bases.collect::<Result<Vec<_>>>()?;
    Tensor::checked_count(&bases.iter().map(|own| own.len()).collect::<Vec<_>>())?;
    let point = [&vec![0.0; dimension][..], &[1.0][..usize::from(rational)]].concat();
    kernel::math::memory::require(2 * count * size_of_val(&point[..]), "the spline")?;
    Ok(Spline {
        is_bezier: orders.is_none(),
        ..Tensor::wrapping(bases, periodic, dimension, rational, point.repeat(count)).into()
    })
}

/// Parameters that are in a spline's domain.
pub(super) fn inside<const N: usize>(spline: &Tensor, mut at: [f64; N]) -> Result<[f64; N]> {
    for (value, range) in at.iter_mut().zip(spline.bases().iter().map(|basis| basis.range())) {
        let is_inside = range.grown(SLACK * range.length()).contains(*value);
        ensure!(is_inside, Range, "the parameter {value} is not between {} and {}", range.lo, range.hi);
        *value = range.clamp(*value);
    }
    Ok(at)
}

/// Writes the weight, or 1, and then the weighted coordinates.
pub(super) unsafe fn evaluate<const N: usize>(spline: &Tensor, at: [f64; N], out: *mut f64) -> Result<()> {
    let mut values = spline.homogeneous(&inside(spline, at)?, &[]);
    values.extend((!spline.is_rational()).then_some(1.0));
    values.rotate_right(1);
    raw::put_all(out, &values)
}

pub(super) unsafe fn put_domain(spline: &Tensor, ends: &[*mut f64]) -> Result<()> {
    spline.ranges().into_iter().flat_map(Interval::ends).zip(ends).try_for_each(|(value, &end)| raw::put(end, value))
}

/// The spline with other bases or another net, which are periodic as its own are.
fn rebuilt(spline: &Tensor, bases: Vec<kernel::geom::Basis>, net: Vec<f64>) -> Tensor {
    let periodic: Vec<bool> = (0..bases.len()).map(|axis| spline.is_periodic(axis)).collect();
    Tensor::wrapping(bases, &periodic, spline.dimension(), spline.is_rational(), net)
}

/// Reads a control point into `point`, or gives a copy of the spline with that point in its place.
pub(super) unsafe fn edit_point(
    spline: &Spline,
    point: *mut CagdCtlPtStruct,
    indices: &[c_int],
    writes: bool,
) -> Result<Option<Spline>> {
    let (point, mut place) = (edit_struct(point, "the control point")?, 0);
    for (axis, &index) in indices.iter().enumerate().rev() {
        let length = spline.given_len(axis);
        ensure!((index as usize) < length, Index, "the index {index} is not between 0 and {}", length - 1);
        place = place * length + index as usize;
    }
    let mut net = spline.given_net();
    let (coordinates, weight) = net[place * spline.stride()..][..spline.stride()].split_at_mut(spline.dimension());
    if !writes {
        let made = CagdCtlPtStruct::make((weight.first().copied(), coordinates.to_vec()))?;
        (point.Coords, point.PtType) = (made.Coords, made.PtType);
        return Ok(None);
    }
    let (given_weight, given) = point.read()?;
    let divisor = given_weight.filter(|_| weight.is_empty()).unwrap_or(1.0);
    ensure!(divisor != 0.0, Degenerate, "a point of weight 0 has no place in a spline without weights");
    coordinates.iter_mut().enumerate().for_each(|(i, own)| *own = given.get(i).unwrap_or(&0.0) / divisor);
    weight.fill(given_weight.unwrap_or(1.0));
    Ok(Some(spline.reshaped(rebuilt(spline, spline.bases().into(), net))))
}

/// The ruled spline between two, with the given order and number of control points across.
pub(super) fn ruled(first: &Tensor, second: &Tensor, order: c_int, length: c_int) -> Result<Tensor> {
    let (order, axis) = (raw::count(order, "the order")?, first.parameters());
    ensure!(order >= 2, Range, "the order across, {order}, is below 2");
    let basis = Tensor::open_basis(raw::count(length, "control points")?, order)?;
    Tensor::checked_count(&[first.controls().len() + second.controls().len(), basis.len()])?;
    Ok(first.ruled(second).raised(axis, order - 1).on_basis(axis, basis))
}

fn along(handle: *const c_void, axis: c_int) -> Result<(Spline, usize)> {
    let spline = read_spline(Node::any(handle)?, 0)?;
    ensure!((axis as usize) < spline.parameters(), Index, "the spline has no parameter {axis}; they count from 0");
    Ok((spline, axis as usize))
}

unsafe fn reshape(handle: *mut c_void, tensor: Tensor) -> Result<c_int> {
    let state: &mut SplineState = Node::any(handle)?.state_mut().expect("it was read as a spline");
    *state = SplineState { is_bezier: state.is_bezier && tensor.is_bezier(), tensor: Arc::new(tensor) };
    Ok(1)
}

/// Makes an `IP_OBJ_CURVE`, `IP_OBJ_SURFACE`, `IP_OBJ_TRIVAR` or `IP_OBJ_MULTIVAR` spline (not an object) of `Dim`
/// parameters, as `BspCrvNew` does. With NULL for `Orders` it is a Bezier, and with NULL for `Periodic` it is not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritNewSpline(
    Type: IPObjStructType,
    Dim: c_int,
    Lengths: *const c_int,
    Orders: *const c_int,
    Periodic: *const c_int,
    PType: CagdPointType,
) -> *mut c_void {
    call("LF_iritNewSpline", || {
        let kind = match Type {
            IP_OBJ_CURVE => SplineKind::Curve,
            IP_OBJ_SURFACE => SplineKind::Surface,
            IP_OBJ_TRIVAR => SplineKind::Trivariate,
            IP_OBJ_MULTIVAR => SplineKind::Multivariate,
            _ => bail!(Range, "{Type} is not the type of a spline"),
        };
        ensure!(
            (1..=Tensor::MOST_PARAMETERS).contains(&(Dim as usize)),
            Range,
            "a spline cannot have {Dim} parameters"
        );
        let optional =
            |given: *const c_int| (!given.is_null()).then(|| std::slice::from_raw_parts(given, Dim as usize));
        let periodic: Vec<bool> =
            (0..Dim as usize).map(|axis| optional(Periodic).is_some_and(|own| own[axis] != 0)).collect();
        ensure!(!Orders.is_null() || !periodic.contains(&true), Geometry, "a Bezier cannot be periodic");
        let lengths = raw::slice(Lengths, Dim as usize, "the lengths")?;
        make_spline(kind, blank(lengths, optional(Orders), &periodic, PType)?).map(Node::pointer)
    })
}

/// Returns the point type of a spline, or of an object that is a control point.
#[unsafe(no_mangle)]
pub extern "C" fn LF_iritPointType(Handle: *const c_void) -> CagdPointType {
    call("LF_iritPointType", || {
        if !Node::any(Handle)?.is::<IPObjectStruct>() {
            return along(Handle, 0).map(|(own, _)| point_type(own.dimension(), own.is_rational()));
        }
        match &Handle.cast::<IPObjectStruct>().state()?.content {
            Content::ControlPoint(weight, own) => Ok(point_type(own.len(), weight.is_some())),
            other => Err(Object::from(other.clone()).is_not("a control point")),
        }
    })
}

/// Returns the number of a spline's parameters, and gives whether it is a Bezier. For each parameter it gives the number
/// of control points, the order, and whether it is periodic. Each output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritGetSpline(
    Spline: *const c_void,
    IsBezier: *mut c_int,
    Lengths: *mut c_int,
    Orders: *mut c_int,
    Periodic: *mut c_int,
) -> c_int {
    call("LF_iritGetSpline", || {
        let (spline, _) = along(Spline, 0)?;
        raw::offer(IsBezier, spline.is_bezier.into());
        for (axis, basis) in spline.bases().iter().enumerate() {
            let values = [spline.given_len(axis), basis.degree() + 1, spline.is_periodic(axis).into()];
            let outputs = [Lengths, Orders, Periodic].into_iter().zip(values).filter(|own| !own.0.is_null());
            outputs.for_each(|(array, value)| *array.add(axis) = value as c_int);
        }
        Ok(spline.parameters() as c_int)
    })
}

/// Gives the knots along a parameter, counted from 0, unless `Knots` is NULL. Returns their number: the length plus the
/// order, and the order less 1 more if it is periodic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritGetKnots(Spline: *const c_void, Axis: c_int, Knots: *mut f64) -> c_int {
    call("LF_iritGetKnots", || {
        let (spline, axis) = along(Spline, Axis)?;
        let knots = spline.bases()[axis].given_knots();
        raw::put_all(Knots, if Knots.is_null() { &[] } else { knots }).map(|()| knots.len() as c_int)
    })
}

/// Sets the knots along a parameter, in the form of `LF_iritGetKnots`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritSetKnots(Spline: *mut c_void, Axis: c_int, Knots: *const f64) -> c_int {
    call("LF_iritSetKnots", || {
        let (spline, axis) = along(Spline, Axis)?;
        let mut bases = spline.bases().to_vec();
        let knots = raw::reals(Knots, bases[axis].given_knots().len(), "the knots")?;
        bases[axis] = Tensor::checked_basis(bases[axis].degree() + 1, knots.into())?;
        reshape(Spline, rebuilt(&spline, bases, spline.given_net()))
    })
}

/// Gives the control points as a file lists them, unless `Points` is NULL: the first parameter runs fastest, and a
/// weight comes before the coordinates that it multiplies. Returns the number of reals.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritGetPoints(Spline: *const c_void, Points: *mut f64) -> c_int {
    call("LF_iritGetPoints", || {
        let (spline, _) = along(Spline, 0)?;
        let mut net = spline.given_net();
        net.chunks_mut(spline.stride()).for_each(|point| point.rotate_right(spline.is_rational().into()));
        raw::put_all(Points, if Points.is_null() { &[] } else { &net }).map(|()| net.len() as c_int)
    })
}

/// Sets all the control points, in the form of `LF_iritGetPoints`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritSetPoints(Spline: *mut c_void, Points: *const f64) -> c_int {
    call("LF_iritSetPoints", || {
        let (spline, _) = along(Spline, 0)?;
        let mut net = raw::reals(Points, spline.given_net().len(), "the control points")?.to_vec();
        net.chunks_mut(spline.stride()).for_each(|point| point.rotate_left(spline.is_rational().into()));
        reshape(Spline, rebuilt(&spline, spline.bases().into(), net))
    })
}
