//! Curves and surfaces from and to their lists of integers and reals.

use crate::capi::carrying;
use handles::prelude::*;
use kernel::geom::{Basis, Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind};
use kernel::math::{DVec3, Dir, Frame, Interval, Rect};

pub const RATIONAL: c_int = 2;

/// The flag for a periodic t or u. The one for v is the next.
const PERIODIC: c_int = 4;

/// The bases, control points and weights of a spline in `N` parameters.
type SplineData<'a, const N: usize> = ([Basis; N], Vec<DVec3>, Option<&'a [f64]>);

/// The caller's reals, read from the front.
pub struct Reals {
    pub next: *const f64,
    /// The number of coordinates of a point.
    pub dimension: usize,
}

impl Reals {
    unsafe fn take<'a>(&mut self, count: usize) -> Result<&'a [f64]> {
        let taken = raw::reals(self.next, count, "the list of reals")?;
        self.next = self.next.add(count);
        Ok(taken)
    }

    unsafe fn real(&mut self) -> Result<f64> {
        Ok(self.take(1)?[0])
    }

    /// A range, whose ends may stand for infinity.
    unsafe fn range(&mut self) -> Result<Interval> {
        let ends = raw::slice(self.next, 2, "the list of reals")?;
        self.next = self.next.add(2);
        ensure!(!ends[0].is_nan() && !ends[1].is_nan(), Range, "an end of the range is not a number");
        Ok(Interval::from_finite_ends([ends[0], ends[1]]))
    }

    unsafe fn points(&mut self, count: usize) -> Result<Vec<DVec3>> {
        let all = self.take(count * self.dimension)?.chunks_exact(self.dimension);
        Ok(all.map(|own| DVec3::new(own[0], own[1], own.get(2).copied().unwrap_or(0.0))).collect())
    }

    unsafe fn vector(&mut self) -> Result<DVec3> {
        Ok(self.points(1)?[0])
    }

    unsafe fn plane(&mut self) -> Result<Frame> {
        Frame::from_xy(self.vector()?, self.vector()?, self.vector()?)
    }

    unsafe fn frame(&mut self) -> Result<Frame> {
        Frame::from_axes(self.vector()?, self.vector()?, self.vector()?, self.vector()?)
    }

    pub unsafe fn spline<'a, const N: usize>(
        &mut self,
        ints: *const c_int,
        is_bezier: bool,
    ) -> Result<SplineData<'a, N>> {
        let each = if is_bezier { 2 } else { 3 };
        let header = raw::slice(ints, 1 + N * each, "the list of integers")?;
        let (flags, mut bases) = (header[0], Vec::new());
        for (k, sizes) in header[1..].chunks_exact(each).enumerate() {
            let size = |i: usize| {
                raw::count(sizes[i], "degrees, control points or knots")
                    .map_err(|error| error.with_kind(Kind::Geometry))
            };
            bases.push(match is_bezier {
                true => Basis::bezier(size(1)?)?,
                false => {
                    let (degree, count, knots) = (size(0)?, size(1)?, size(2)?);
                    kernel::geom::require_few_points(count)?;
                    ensure!(
                        knots <= count + degree + 1,
                        Geometry,
                        "{count} control points of degree {degree} cannot have {knots} knots"
                    );
                    Basis::new(degree, count, self.take(knots)?, flags & PERIODIC << k != 0)?
                }
            });
        }
        let count = bases.iter().map(Basis::given_len).product();
        kernel::geom::require_few_points(count)?;
        let (points, weights) = (self.points(count)?, (flags & RATIONAL != 0).then(|| self.take(count)).transpose()?);
        Ok((std::array::from_fn(|k| bases[k].clone()), points, weights))
    }
}

pub unsafe fn read_curve(
    mtype: c_int,
    base: impl Fn() -> Result<Curve>,
    ints: *const c_int,
    mut reals: Reals,
) -> Result<Curve> {
    use CurveKind::*;
    Curve::checked(match mtype {
        LINE => Line { origin: reals.vector()?, direction: reals.vector()? },
        CIRCLE => Circle { frame: reals.plane()?, radius: reals.real()? },
        ELLIPSE => Ellipse { frame: reals.plane()?, major: reals.real()?, minor: reals.real()? },
        PARABOLA => Parabola { frame: reals.plane()?, focus: reals.real()? },
        HYPERBOLA => Hyperbola { frame: reals.plane()?, major: reals.real()?, minor: reals.real()? },
        TRIMMED => Trimmed { base: base()?, range: reals.range()? },
        OFFSET => Offset {
            base: base()?,
            axis: if reals.dimension == 2 { DVec3::Z } else { reals.vector()? },
            distance: reals.real()?,
        },
        BEZIER | BSPLINE => {
            let ([basis], points, weights) = reals.spline(ints, mtype == BEZIER)?;
            let mut spline = SplineCurve::new(basis, &points, weights)?;
            spline.is_bezier = mtype == BEZIER;
            Spline(spline)
        }
        _ => bail!(Range, "{mtype} is not a type of curve"),
    })
}

pub unsafe fn read_surface(
    mtype: c_int,
    base: impl Fn() -> Result<Surface>,
    profile: impl Fn() -> Result<Curve>,
    ints: *const c_int,
    mut reals: Reals,
) -> Result<Surface> {
    use SurfaceKind::*;
    Surface::checked(match mtype {
        PLANE => Plane(reals.plane()?),
        SPHERICAL => {
            let (frame, radius) = (reals.plane()?, reals.real()?);
            Sphere { frame: Frame { z: radius.signum() * frame.z, ..frame }, radius: radius.abs() }
        }
        CYLINDRICAL => Cylinder { frame: reals.frame()?, radius: reals.real()? },
        CONICAL => Cone { frame: reals.frame()?, angle: reals.real()?, radius: reals.real()? },
        TOROIDAL => Torus { frame: reals.frame()?, major: reals.real()?, minor: reals.real()? },
        REVOLUTION => Revolution { profile: profile()?, origin: reals.vector()?, axis: reals.vector()? },
        EXTRUSION => Extrusion { profile: profile()?, direction: reals.vector()? },
        TRIMMED => Trimmed { base: base()?, range: Rect::new(reals.range()?, reals.range()?) },
        OFFSET => Offset { base: base()?, distance: reals.real()? },
        BEZIER | BSPLINE => {
            let (bases, points, weights) = reals.spline(ints, mtype == BEZIER)?;
            let mut spline = SplineSurface::new(bases, &points, weights)?;
            spline.is_bezier = mtype == BEZIER;
            Spline(spline)
        }
        _ => bail!(Range, "{mtype} is not a type of surface"),
    })
}

/// Makes a pcurve, a curve or a surface. `base` is read only for the types that have one, and `ivec` only for splines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeGeometry(
    context: ego,
    oclass: c_int,
    mtype: c_int,
    base: ego,
    ivec: *const c_int,
    rvec: *const f64,
    geometry: *mut ego,
) -> c_int {
    making("EG_makeGeometry", context, geometry, || {
        make_geometry(context, oclass, mtype, base, ivec, rvec).map(|made| carrying::geometry::given(made, ivec, rvec))
    })
}

pub unsafe fn make_geometry(
    context: ego,
    oclass: c_int,
    mtype: c_int,
    base: ego,
    ivec: *const c_int,
    rvec: *const f64,
) -> Result<Handle> {
    let context = Handle::get(context)?.context()?.workplace([])?;
    let used = std::cell::Cell::new(None);
    let base = || Handle::get(base).map_err(|error| error.within("the base")).inspect(|&base| used.set(Some(base)));
    let value = read_geometry(oclass, mtype, base, ivec, rvec)?;
    context.require_together(&used.get())?;
    context.create_using(value, Links { reference: used.get(), ..Links::default() })
}

pub unsafe fn read_geometry(
    oclass: c_int,
    mtype: c_int,
    base: impl Fn() -> Result<Handle>,
    ivec: *const c_int,
    rvec: *const f64,
) -> Result<Value> {
    let reals = Reals { next: rvec, dimension: if oclass == PCURVE { 2 } else { 3 } };
    Ok(match oclass {
        PCURVE => Value::Pcurve(read_curve(mtype, || base()?.pcurve().cloned(), ivec, reals)?),
        CURVE => Value::Curve(read_curve(mtype, || base()?.curve().cloned(), ivec, reals)?),
        SURFACE => Value::Surface(read_surface(
            mtype,
            || base()?.surface().cloned(),
            || base()?.curve().cloned(),
            ivec,
            reals,
        )?),
        _ => bail!(NotGeometry, "{oclass} is not PCURVE, CURVE or SURFACE"),
    })
}

/// The integers and the reals of a curve or a surface.
#[derive(Default)]
pub struct Data {
    pub ints: Vec<c_int>,
    pub reals: Vec<f64>,
}

impl Data {
    fn plain(dimension: usize, vectors: &[DVec3], scalars: &[f64]) -> Self {
        let coordinates = vectors.iter().flat_map(|vector| vector.to_array().into_iter().take(dimension));
        Self { ints: Vec::new(), reals: coordinates.chain(scalars.iter().copied()).collect() }
    }

    fn spline(
        dimension: usize,
        bases: &[&Basis],
        [is_bezier, is_rational]: [bool; 2],
        net: impl Iterator<Item = (DVec3, f64)>,
    ) -> Self {
        let (points, weights): (Vec<DVec3>, Vec<f64>) = net.unzip();
        let mut data = Self { ints: vec![if is_rational { RATIONAL } else { 0 }], reals: Vec::new() };
        for (k, basis) in bases.iter().enumerate() {
            data.ints[0] |= if basis.is_periodic() { PERIODIC << k } else { 0 };
            data.ints.extend([basis.degree(), basis.given_len()].map(|size| size as c_int));
            if !is_bezier {
                data.ints.push(basis.given_knots().len() as c_int);
                data.reals.extend(basis.given_knots());
            }
        }
        data.reals.extend(Self::plain(dimension, &points, if is_rational { &weights } else { &[] }).reals);
        data
    }

    pub fn of_curve(curve: &Curve, dimension: usize) -> Self {
        use CurveKind::*;
        let conic = |frame: &Frame, scalars: &[f64]| Self::plain(dimension, &[frame.origin, frame.x, frame.y], scalars);
        match curve.kind() {
            Line { origin, direction } => Self::plain(dimension, &[*origin, *direction], &[]),
            Circle { frame, radius: size } | Parabola { frame, focus: size } => conic(frame, &[*size]),
            Ellipse { frame, major, minor } | Hyperbola { frame, major, minor } => conic(frame, &[*major, *minor]),
            Spline(spline) => Self::spline(
                dimension,
                &[spline.basis()],
                [spline.is_bezier, spline.is_rational()],
                spline.given_points(),
            ),
            Trimmed { range, .. } => Self::plain(dimension, &[], &range.finite_ends()),
            Offset { axis, distance, .. } if dimension == 2 => {
                Self::plain(dimension, &[], &[distance * axis.z.signum()])
            }
            Offset { axis, distance, .. } => Self::plain(dimension, &[*axis], &[*distance]),
        }
    }

    pub fn of_surface(surface: &Surface) -> Self {
        use SurfaceKind::*;
        let round =
            |frame: &Frame, scalars: &[f64]| Self::plain(3, &[frame.origin, frame.x, frame.y, frame.z], scalars);
        match surface.kind() {
            Plane(frame) => Self::plain(3, &[frame.origin, frame.x, frame.y], &[]),
            Sphere { frame, radius } => Self::plain(3, &[frame.origin, frame.x, frame.y], &[radius * frame.hand()]),
            Cylinder { frame, radius } => round(frame, &[*radius]),
            Cone { frame, angle, radius } => round(frame, &[*angle, *radius]),
            Torus { frame, major, minor } => round(frame, &[*major, *minor]),
            Revolution { origin, axis, .. } => Self::plain(3, &[*origin, *axis], &[]),
            Extrusion { direction, .. } => Self::plain(3, &[*direction], &[]),
            Spline(spline) => Self::spline(
                3,
                &Dir::BOTH.map(|dir| spline.basis(dir)),
                [spline.is_bezier, spline.is_rational()],
                spline.given_points(),
            ),
            Trimmed { range, .. } => Self::plain(3, &[], [range.u.finite_ends(), range.v.finite_ends()].as_flattened()),
            Offset { distance, .. } => Self::plain(3, &[], &[*distance]),
        }
    }

    pub fn of_value(value: &Value) -> Option<Self> {
        match value {
            Value::Pcurve(curve) => Some(Self::of_curve(curve, 2)),
            Value::Curve(curve) => Some(Self::of_curve(curve, 3)),
            Value::Surface(surface) => Some(Self::of_surface(surface)),
            _ => None,
        }
    }

    pub fn of(handle: Handle) -> Result<Self> {
        Self::of_value(&handle.value).ok_or_else(|| handle.is_not(Kind::NotGeometry, "geometry"))
    }

    /// Gives the caller both lists, to free.
    pub unsafe fn hand_over(&self, ivec: *mut *mut c_int, rvec: *mut *mut f64) -> Result<()> {
        ensure!(!ivec.is_null() && !rvec.is_null(), NoData, "an output pointer is NULL");
        raw::put_block(ivec, &self.ints)?;
        raw::put_block(rvec, &self.reals)
    }
}

/// Gives the class, type, base and data of geometry. Free `ivec` and `rvec`; if either is NULL, neither is filled.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getGeometry(
    geometry: ego,
    oclass: *mut c_int,
    mtype: *mut c_int,
    base: *mut ego,
    ivec: *mut *mut c_int,
    rvec: *mut *mut f64,
) -> c_int {
    entry("EG_getGeometry", geometry, || {
        raw::offer(ivec, null_mut());
        raw::offer(rvec, null_mut());
        let handle = Handle::get(geometry)?;
        let data = Data::of(handle)?;
        raw::offer(oclass, handle.class());
        raw::offer(mtype, handle.header().mtype.into());
        raw::offer(base, ego_of(handle.links().reference));
        if ivec.is_null() || rvec.is_null() { Ok(()) } else { data.hand_over(ivec, rvec) }
    })
}

/// Gives the lengths of the lists of `EG_getGeometry`; zeros for anything but geometry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getGeometryLen(geometry: ego, nints: *mut c_int, nreals: *mut c_int) {
    entry("EG_getGeometryLen", geometry, || {
        let data = Handle::get(geometry).and_then(Data::of).unwrap_or_default();
        raw::offer(nints, data.ints.len() as c_int);
        raw::offer(nreals, data.reals.len() as c_int);
        Ok(())
    });
}
