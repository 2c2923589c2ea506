//! Points, derivatives and nearest points of geometry, edges and faces.

use handles::codes::EGADS_DEGEN;
use handles::entry::expecting;
use handles::prelude::*;
use kernel::effective::{EffectiveEdge, EffectiveFace};
use kernel::geom::{Curve, Surface, SurfaceKind};
use kernel::math::tolerance::LARGEST;
use kernel::math::{DVec2, DVec3, Dir, Interval, Rect, polygon};
use kernel::topo::{Edge, Face, Shape};

/// An object that has parameters.
#[derive(Clone, Copy)]
pub enum Parametric {
    /// A curve, the number of its coordinates, and the edge that limits it.
    Curve(&'static Curve, usize, Option<&'static Edge>),
    Surface(&'static Surface, Option<&'static Face>),
    EffectiveEdge(&'static EffectiveEdge),
    EffectiveFace(&'static EffectiveFace),
}

impl Parametric {
    #[inline(always)]
    pub fn of(handle: Handle) -> Result<Self> {
        Ok(match &handle.object().value {
            Value::Pcurve(curve) => Self::Curve(curve, 2, None),
            Value::Curve(curve) => Self::Curve(curve, 3, None),
            Value::Surface(surface) => Self::Surface(surface, None),
            Value::Shape(Shape::Edge(edge)) => Self::Curve(
                edge.curve().ok_or_else(|| error!(Degenerate, "the Edge is degenerate, and has no curve"))?,
                3,
                Some(edge),
            ),
            Value::Shape(Shape::Face(face)) => Self::Surface(face.surface(), Some(face)),
            _ => return Err(handle.is_not(Kind::NotGeometry, "geometry, an Edge or a Face")),
        })
    }

    /// As [`Parametric::of`], for the calls that take effective edges and faces too.
    #[inline(always)]
    pub fn any(handle: Handle) -> Result<Self> {
        if handle.is_effective() { Self::effective(handle) } else { Self::of(handle) }
    }

    #[cold]
    fn effective(handle: Handle) -> Result<Self> {
        let own = handle.member()?;
        ensure!(!own.edge().is_some_and(EffectiveEdge::is_degenerate), Degenerate, "the effective edge is degenerate");
        let found = own.edge().map(Self::EffectiveEdge).or(own.face().map(Self::EffectiveFace));
        found.ok_or_else(|| handle.is_not(Kind::NotGeometry, "geometry, an Edge or a Face"))
    }

    /// The number of parameters, and of coordinates.
    pub fn sizes(self) -> (usize, usize) {
        match self {
            Self::Curve(_, dimension, _) => (1, dimension),
            Self::EffectiveEdge(_) => (1, 3),
            Self::Surface(..) | Self::EffectiveFace(_) => (2, 3),
        }
    }

    /// The range of the parameters. A curve's is that of u.
    pub fn range(self) -> Rect {
        match self {
            Self::Curve(curve, _, edge) => Rect::new(edge.map_or(curve.range(), Edge::range), Interval::UNIT),
            Self::Surface(surface, face) => face.map_or(surface.range(), Face::rect),
            Self::EffectiveEdge(edge) => Rect::new(edge.range(), Interval::UNIT),
            Self::EffectiveFace(face) => face.rect(),
        }
    }

    pub fn point(self, at: DVec2) -> DVec3 {
        match self {
            Self::Curve(curve, ..) => curve.point(at.x),
            Self::Surface(surface, _) => surface.point(at),
            Self::EffectiveEdge(edge) => edge.jet(at.x)[0],
            Self::EffectiveFace(face) => face.jet(at).map_or(DVec3::NAN, |jet| jet.point),
        }
    }

    /// The parameters and the point that are nearest to `target`.
    pub fn nearest(self, target: DVec3) -> Result<(DVec2, DVec3)> {
        let t = match self {
            Self::Surface(surface, face) => {
                return face
                    .map_or_else(|| surface.nearest(target), |face| face.nearest(target))
                    .map(|foot| (foot.uv, foot.point));
            }
            Self::Curve(_, _, Some(edge)) => {
                edge.nearest(target, f64::INFINITY).ok_or_else(|| error!(Degenerate, "the Edge has no points"))?.0
            }
            Self::Curve(curve, ..) => curve.nearest(curve.range(), target)?,
            Self::EffectiveEdge(edge) => edge.nearest(target)?,
            Self::EffectiveFace(face) => return face.nearest(target).map(|uv| (uv, self.point(uv))),
        };
        Ok((DVec2::new(t, 0.0), self.point(DVec2::new(t, 0.0))))
    }

    #[inline(always)]
    pub unsafe fn read_parameters(self, at: *const f64) -> Result<DVec2> {
        const WHAT: &str = "the list of parameters";
        let values = raw::slice(at, self.sizes().0, WHAT)?;
        let (u, v) = (values[0], values.get(1).copied().unwrap_or(0.0));
        Ok(DVec2::new(raw::real(u, WHAT)?, raw::real(v, WHAT)?))
    }

    pub unsafe fn read_point(self, point: *const f64) -> Result<DVec3> {
        if self.sizes().1 == 2 { Ok(raw::uv(point, "the point")?.extend(0.0)) } else { raw::point(point, "the point") }
    }

    /// Writes vectors one after another, each with the object's number of coordinates.
    #[inline(always)]
    pub unsafe fn write_vectors<const N: usize>(self, out: *mut f64, vectors: [DVec3; N]) -> Result<()> {
        // They are added in pairs first, since one long chain of sums takes a tenth of the time of an evaluation.
        let pair = |i: usize| if i + 1 < N { vectors[i] + vectors[i + 1] } else { vectors[i] };
        let sum = (2..N).step_by(2).map(pair).fold(pair(0), |sum, own| sum + own);
        ensure!(sum.element_sum().is_finite(), Degenerate, "the geometry is not defined at these parameters");
        match self.sizes().1 {
            2 => raw::put_all(out.cast(), &vectors.map(|vector| vector.truncate().to_array())),
            _ => raw::put(out.cast(), vectors),
        }
    }

    /// Writes the point and its first and second derivatives.
    #[inline(always)]
    pub unsafe fn write_jet(self, at: DVec2, out: *mut f64) -> Result<()> {
        let jet = match self {
            Self::Curve(curve, ..) => return self.write_vectors(out, curve.jet::<3>(at.x)),
            Self::EffectiveEdge(edge) => return self.write_vectors(out, edge.jet(at.x)),
            Self::Surface(surface, _) => surface.jet(at),
            Self::EffectiveFace(face) => face.jet(at)?,
        };
        let vectors = [jet.point, jet.du, jet.dv, jet.duu, jet.duv, jet.dvv];
        // The derivatives of a polynomial spline cannot overflow unless its point nearly does, so they need no test.
        let is_polynomial = matches!(self, Self::Surface(surface, _)
            if matches!(surface.kind(), SurfaceKind::Spline(spline) if !spline.is_rational()));
        if is_polynomial && jet.point.abs().cmple(DVec3::splat(LARGEST)).all() {
            return raw::put(out.cast(), vectors);
        }
        self.write_vectors(out, vectors)
    }

    pub unsafe fn write_foot(self, (uv, point): (DVec2, DVec3), at: *mut f64, out: *mut f64) -> Result<()> {
        raw::put_all(at, &uv.to_array()[..self.sizes().0])?;
        self.write_vectors(out, [point])
    }
}

/// Gives the range of t, or of u and then v, with 2e100 for infinity. `periodic` is 1 for t or u, plus 2 for v.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_getRange(object: ego, range: *mut f64, periodic: *mut c_int) -> c_int {
    entry("EG_getRange", object, || {
        let handle = Handle::get(object)?;
        if let Some(pole) = handle.edge().ok().filter(|edge| edge.is_degenerate()) {
            raw::offer(periodic, 0);
            return raw::put_all(range, &pole.range().ends());
        }
        if handle.class() == EEDGE
            && let Some(edge) = handle.member()?.edge()
        {
            raw::offer(periodic, c_int::from(edge.is_closed() && !edge.is_degenerate()));
            return raw::put_all(range, &edge.range().ends());
        }
        let own = Parametric::any(handle)?;
        let [u, v] = match own {
            Parametric::EffectiveFace(face) if face.flat.is_none() => {
                Dir::BOTH.map(|dir| face.patches[0].face.surface().period(dir).is_some())
            }
            Parametric::EffectiveEdge(_) | Parametric::EffectiveFace(_) => [false; 2],
            Parametric::Curve(curve, _, edge) => {
                [if edge.is_some() { curve.period().is_some() } else { curve.is_periodic() }, false]
            }
            Parametric::Surface(surface, face) => Dir::BOTH
                .map(|dir| if face.is_some() { surface.period(dir).is_some() } else { surface.is_periodic(dir) }),
        };
        raw::offer(periodic, c_int::from(u) + 2 * c_int::from(v));
        raw::put_all(range, [own.range().u.finite_ends(), own.range().v.finite_ends()][..own.sizes().0].as_flattened())
    })
}

/// Gives the point and its first and second derivatives: 6 values for a pcurve, 9 for a curve or an Edge, and 18 for a
/// surface or a Face (by u, v, uu, uv and vv). A Node gives its 3 coordinates, and needs no parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_evaluate(object: ego, params: *const f64, values: *mut f64) -> c_int {
    entry("EG_evaluate", object, || {
        let handle = Handle::get(object)?;
        // Surfaces have a branch of their own, in which all other kinds are compiled away.
        let own = match &handle.object().value {
            Value::Surface(surface) => Parametric::Surface(surface, None),
            Value::Shape(Shape::Face(face)) => Parametric::Surface(face.surface(), None),
            Value::Shape(Shape::Node(node)) => return raw::put_all(values, &node.point().to_array()),
            _ => return Parametric::any(handle).and_then(|own| own.write_jet(own.read_parameters(params)?, values)),
        };
        own.write_jet(own.read_parameters(params)?, values)
    })
}

/// Finds the nearest point within an object's range, or within a Face's loops, and its parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_invEvaluate(object: ego, xyz: *mut f64, params: *mut f64, point: *mut f64) -> c_int {
    entry("EG_invEvaluate", object, || {
        let own = Parametric::any(Handle::get(object)?)?;
        own.write_foot(own.nearest(own.read_point(xyz)?)?, params, point)
    })
}

/// Finds the minimum of distance that lies downhill from `params`, and updates them. It ignores a Face's loops.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_invEvaluateGuess(object: ego, xyz: *mut f64, params: *mut f64, point: *mut f64) -> c_int {
    entry("EG_invEvaluateGuess", object, || {
        let own = Parametric::of(Handle::get(object)?)?;
        let (target, start) = (own.read_point(xyz)?, own.read_parameters(params)?);
        let found = match own {
            Parametric::Curve(curve, _, edge) => {
                let range = if edge.is_none() && curve.is_periodic() { Interval::ALL } else { own.range().u };
                DVec2::new(curve.nearest_from(range, target, start.x), 0.0)
            }
            Parametric::Surface(surface, face) => {
                surface
                    .nearest_from(if face.is_some() { surface.bare() } else { surface }.search_range(), target, start)
                    .uv
            }
            _ => bail!(NotGeometry, "effective topology is searched as a whole; see EG_invEvaluate"),
        };
        own.write_foot((found, own.point(found)), params, point)
    })
}

/// Gives the length of a pcurve, a curve or an Edge between two parameters, in either order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_arcLength(curve: ego, t1: f64, t2: f64, length: *mut f64) -> c_int {
    entry("EG_arcLength", curve, || {
        let handle = Handle::get(curve)?;
        if handle.edge().is_ok_and(Edge::is_degenerate) {
            return raw::put(length, 0.0);
        }
        if handle.class() == EEDGE
            && let Some(edge) = handle.member()?.edge()
        {
            return raw::put(length, edge.length(Interval::between(raw::real(t1, "t1")?, raw::real(t2, "t2")?)));
        }
        let Parametric::Curve(curve, ..) = Parametric::of(handle)? else {
            return Err(handle.is_not(Kind::NotGeometry, "a curve or an Edge"));
        };
        let range = Interval::between(raw::real(t1, "t1")?, raw::real(t2, "t2")?);
        let turns = curve.period().map_or(0.0, |period| (range.length() / period).floor());
        let rest = Interval::new(range.lo + turns * curve.period().unwrap_or(0.0), range.hi);
        let measured = curve.length(rest) + if turns > 0.0 { turns * curve.length(curve.bare().range()) } else { 0.0 };
        ensure!(measured.is_finite(), Degenerate, "the curve is not defined between these parameters");
        raw::put(length, measured.max(0.0))
    })
}

/// Gives a curve's curvature and unit tangent; or a surface's two principal curvatures, each with its direction.
/// Those are positive where the surface bends towards its normal, and the greater is first. A reversed Face negates them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_curvature(object: ego, params: *const f64, values: *mut f64) -> c_int {
    entry("EG_curvature", object, || {
        let own = Parametric::any(Handle::get(object)?)?;
        let at = own.read_parameters(params)?;
        let (pairs, sign) = match own {
            Parametric::EffectiveEdge(edge) => (vec![edge.curvature(at.x)?], 1.0),
            Parametric::EffectiveFace(face) => {
                let spot = face.spot(at)?;
                (spot.patch.face.surface().curvatures(spot.parameters[0])?.to_vec(), spot.patch.face.sign())
            }
            Parametric::Curve(curve, ..) => (vec![curve.curvature(at.x)?], 1.0),
            Parametric::Surface(surface, face) => (surface.curvatures(at)?.to_vec(), face.map_or(1.0, Face::sign)),
        };
        let flat = pairs.iter().flat_map(|(curvature, along)| {
            [sign * curvature, along.x, along.y, along.z].into_iter().take(1 + own.sizes().1)
        });
        raw::put_all(values, &flat.collect::<Vec<_>>())
    })
}

/// Tells, exactly, whether a point in the plane is in a triangle or on its border, and gives its three weights.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_inTriExact(
    first: *mut f64,
    second: *mut f64,
    third: *mut f64,
    point: *mut f64,
    weights: *mut f64,
) -> c_int {
    // Clients try triangle after triangle, so a degenerate one is an answer too, and is not printed.
    expecting("EG_inTriExact", null_mut(), EGADS_DEGEN, || {
        let corners = [raw::uv(first, "a corner")?, raw::uv(second, "a corner")?, raw::uv(third, "a corner")?];
        let areas = polygon::corner_areas(corners, raw::uv(point, "the point")?);
        let total: f64 = areas.iter().sum();
        raw::put_all(weights, &areas.map(|area| if total == 0.0 { area } else { area / total }))?;
        let (left, right) = (areas.iter().any(|&area| area > 0.0), areas.iter().any(|&area| area < 0.0));
        ensure!(left || right, Degenerate, "the corners and the point are in one line");
        Ok(left != right)
    })
}
