//! The records of curves, pcurves and surfaces, read and written.

use crate::io::text::{Tokens, Writer};
use kernel::error::Result;
use kernel::geom::{Basis, Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind, require_few_points};
use kernel::math::{DVec3, Dir, Frame, Rect};

/// The most records that may be held one within another.
const DEEPEST: usize = 32;

/// Reads geometry in two or three dimensions.
pub struct Reader<'a, 'b> {
    pub tokens: &'a mut Tokens<'b>,
    pub is_flat: bool,
}

impl Reader<'_, '_> {
    fn vector(&mut self) -> Result<DVec3> {
        if self.is_flat { Ok(self.tokens.uv()?.extend(0.0)) } else { self.tokens.point() }
    }

    /// The frame of a conic or a plane, which its x and y define.
    fn plane(&mut self) -> Result<Frame> {
        let origin = self.vector()?;
        self.tokens.skip(if self.is_flat { 0 } else { 3 })?;
        Frame::from_xy(origin, self.vector()?, self.vector()?).map_err(|error| self.tokens.locate(error))
    }

    fn frame(&mut self) -> Result<Frame> {
        let (origin, z) = (self.vector()?, self.vector()?);
        Frame::from_axes(origin, self.vector()?, self.vector()?, z).map_err(|error| self.tokens.locate(error))
    }

    fn poles(&mut self, count: usize, rational: bool) -> Result<(Vec<DVec3>, Vec<f64>)> {
        require_few_points(count).map_err(|error| self.tokens.locate(error))?;
        (0..count).map(|_| Ok((self.vector()?, if rational { self.tokens.real()? } else { 1.0 }))).collect()
    }

    fn basis(&mut self, degree: usize, poles: usize, distinct: usize, periodic: bool) -> Result<Basis> {
        let runs = self.tokens.list(distinct, |tokens| {
            Ok(std::iter::repeat_n(tokens.real()?, tokens.up_to(degree + 1, "a knot's multiplicity")?))
        })?;
        let knots: Vec<f64> = runs.iter().cloned().flatten().take(poles + degree + 1).collect();
        let basis = match runs.iter().map(ExactSizeIterator::len).sum::<usize>() {
            total if total > knots.len() => Err(error!(Geometry, "{poles} control points cannot have {total} knots")),
            _ => Basis::new(degree, poles, &knots, periodic),
        };
        basis.map_err(|error| self.tokens.locate(error))
    }

    fn degree(&mut self) -> Result<usize> {
        self.tokens.up_to(100, "a degree")
    }

    fn bezier_basis(&mut self) -> Result<Basis> {
        Basis::bezier(self.degree()? + 1).map_err(|error| self.tokens.locate(error))
    }

    fn kind(&mut self, depth: usize) -> Result<i64> {
        if depth < DEEPEST {
            self.tokens.integer()
        } else {
            Err(self.tokens.locate(error!(Read, "geometry is nested over {DEEPEST} deep")))
        }
    }

    pub fn curve(&mut self, depth: usize) -> Result<Curve> {
        use CurveKind::*;
        let kind = match self.kind(depth)? {
            1 => Line { origin: self.vector()?, direction: self.vector()? },
            2 => Circle { frame: self.plane()?, radius: self.tokens.real()? },
            3 => Ellipse { frame: self.plane()?, major: self.tokens.real()?, minor: self.tokens.real()? },
            4 => Parabola { frame: self.plane()?, focus: self.tokens.real()? },
            5 => Hyperbola { frame: self.plane()?, major: self.tokens.real()?, minor: self.tokens.real()? },
            kind @ (6 | 7) => Spline(self.spline_curve(kind == 6)?),
            8 => Trimmed { range: self.tokens.interval()?, base: self.curve(depth + 1)? },
            9 => Offset {
                distance: self.tokens.real()?,
                axis: if self.is_flat { DVec3::Z } else { self.vector()? },
                base: self.curve(depth + 1)?,
            },
            other => return Err(self.tokens.locate(error!(Read, "{other} is no kind of curve"))),
        };
        // A trim only narrows what edges narrow anyway, so one that its base does not allow is dropped.
        let base = if let Trimmed { base, .. } = &kind { Some(base.clone()) } else { None };
        Curve::checked(kind).or_else(|error| base.ok_or_else(|| self.tokens.locate(error)))
    }

    fn spline_curve(&mut self, is_bezier: bool) -> Result<SplineCurve> {
        let rational = self.tokens.flag()?;
        let (basis, (points, weights)) = if is_bezier {
            let basis = self.bezier_basis()?;
            let poles = self.poles(basis.len(), rational)?;
            (basis, poles)
        } else {
            let (periodic, degree, count, distinct) =
                (self.tokens.flag()?, self.degree()?, self.tokens.count()?, self.tokens.count()?);
            let poles = self.poles(count, rational)?;
            (self.basis(degree, count, distinct, periodic)?, poles)
        };
        let mut spline = SplineCurve::new(basis, &points, Some(&weights)).map_err(|error| self.tokens.locate(error))?;
        spline.is_bezier = is_bezier;
        Ok(spline)
    }

    pub fn surface(&mut self, depth: usize) -> Result<Surface> {
        use SurfaceKind::*;
        let kind = match self.kind(depth)? {
            1 => Plane(self.plane()?),
            2 => Cylinder { frame: self.frame()?, radius: self.tokens.real()? },
            3 => Cone { frame: self.frame()?, radius: self.tokens.real()?, angle: self.tokens.real()? },
            4 => Sphere { frame: self.frame()?, radius: self.tokens.real()? },
            5 => Torus { frame: self.frame()?, major: self.tokens.real()?, minor: self.tokens.real()? },
            6 => Extrusion { direction: self.vector()?, profile: self.curve(depth + 1)? },
            7 => Revolution { origin: self.vector()?, axis: self.vector()?, profile: self.curve(depth + 1)? },
            kind @ (8 | 9) => Spline(self.spline_surface(kind == 8)?),
            10 => Trimmed {
                range: Rect::new(self.tokens.interval()?, self.tokens.interval()?),
                base: self.surface(depth + 1)?,
            },
            11 => Offset { distance: self.tokens.real()?, base: self.surface(depth + 1)? },
            other => return Err(self.tokens.locate(error!(Read, "{other} is no kind of surface"))),
        };
        match kind {
            Trimmed { ref base, .. } => Ok(Surface::checked(kind.clone()).unwrap_or_else(|_| base.clone())),
            _ => Surface::checked(kind).map_err(|error| self.tokens.locate(error)),
        }
    }

    fn spline_surface(&mut self, is_bezier: bool) -> Result<SplineSurface> {
        let rational = self.tokens.flag()? | self.tokens.flag()?;
        let (bases, (points, weights)) = if is_bezier {
            let bases = [self.bezier_basis()?, self.bezier_basis()?];
            let poles = self.poles(bases[0].len() * bases[1].len(), rational)?;
            (bases, poles)
        } else {
            let (periodic, degrees) = ([self.tokens.flag()?, self.tokens.flag()?], [self.degree()?, self.degree()?]);
            let counts = self.tokens.list(4, Tokens::count)?;
            let poles = self.poles(counts[0].saturating_mul(counts[1]), rational)?;
            let mut basis = |k: usize| self.basis(degrees[k], counts[k], counts[2 + k], periodic[k]);
            ([basis(0)?, basis(1)?], poles)
        };
        // In the file, v runs fastest.
        let [nu, nv] = bases.each_ref().map(Basis::given_len);
        let (points, weights): (Vec<_>, Vec<_>) =
            (0..nu * nv).map(|k| k % nu * nv + k / nu).map(|k| (points[k], weights[k])).unzip();
        let mut spline =
            SplineSurface::new(bases, &points, Some(&weights)).map_err(|error| self.tokens.locate(error))?;
        spline.is_bezier = is_bezier;
        Ok(spline)
    }
}

fn vectors<'a>(out: &'a mut Writer, dimension: usize, vectors: &[DVec3]) -> &'a mut Writer {
    out.reals(vectors.iter().flat_map(|vector| vector.to_array().into_iter().take(dimension)))
}

fn frame<'a>(out: &'a mut Writer, kind: &str, dimension: usize, frame: &Frame) -> &'a mut Writer {
    vectors(out.word(kind), dimension, &[frame.origin])
        .reals(frame.z.to_array().into_iter().filter(|_| dimension == 3));
    vectors(out, dimension, &[frame.x, frame.y])
}

fn poles(out: &mut Writer, dimension: usize, rational: bool, poles: impl Iterator<Item = (DVec3, f64)>) {
    for (point, weight) in poles {
        vectors(out.end_line(), dimension, &[point]).reals(rational.then_some(weight));
    }
}

fn runs(basis: &Basis) -> impl Iterator<Item = &[f64]> {
    basis.given_knots().chunk_by(|a, b| a == b)
}

fn knots(out: &mut Writer, basis: &Basis) {
    runs(basis).fold(out.end_line(), |out, run| out.reals([run[0]]).integers([run.len()]));
}

pub fn write_curve(out: &mut Writer, dimension: usize, curve: &Curve) {
    use CurveKind::*;
    match curve.kind() {
        Line { origin, direction } => vectors(out.word("1"), dimension, &[*origin, *direction]),
        Circle { frame: own, radius } => frame(out, "2", dimension, own).reals([*radius]),
        Ellipse { frame: own, major, minor } => frame(out, "3", dimension, own).reals([*major, *minor]),
        Parabola { frame: own, focus } => frame(out, "4", dimension, own).reals([*focus]),
        Hyperbola { frame: own, major, minor } => frame(out, "5", dimension, own).reals([*major, *minor]),
        Spline(spline) => {
            let (basis, rational) = (spline.basis(), usize::from(spline.is_rational()));
            match spline.is_bezier {
                true => out.integers([6, rational, basis.degree()]),
                false => out.integers([
                    7,
                    rational,
                    basis.is_periodic().into(),
                    basis.degree(),
                    basis.given_len(),
                    runs(basis).count(),
                ]),
            };
            poles(out, dimension, spline.is_rational(), spline.given_points());
            if !spline.is_bezier {
                knots(out, basis);
            }
            &mut *out
        }
        Trimmed { range, .. } => out.word("8").reals(range.finite_ends()),
        Offset { axis, distance, .. } if dimension == 2 => out.word("9").reals([distance * axis.z.signum()]),
        Offset { axis, distance, .. } => out.word("9").reals([*distance]).reals(axis.to_array()),
    }
    .end_line();
    curve.base().into_iter().for_each(|base| write_curve(out, dimension, base));
}

pub fn write_surface(out: &mut Writer, surface: &Surface) {
    use SurfaceKind::*;
    match surface.kind() {
        Plane(own) => frame(out, "1", 3, own),
        Cylinder { frame: own, radius } => frame(out, "2", 3, own).reals([*radius]),
        Cone { frame: own, angle, radius } => frame(out, "3", 3, own).reals([*radius, *angle]),
        Sphere { frame: own, radius } => frame(out, "4", 3, own).reals([*radius]),
        Torus { frame: own, major, minor } => frame(out, "5", 3, own).reals([*major, *minor]),
        Extrusion { direction, .. } => vectors(out.word("6"), 3, &[*direction]),
        Revolution { origin, axis, .. } => vectors(out.word("7"), 3, &[*origin, *axis]),
        Spline(spline) => {
            let (bases, rational) = (Dir::BOTH.map(|dir| spline.basis(dir)), usize::from(spline.is_rational()));
            let [nu, nv] = bases.map(Basis::given_len);
            match spline.is_bezier {
                true => out.integers([8, rational, rational]).integers(bases.map(Basis::degree)),
                false => {
                    out.integers([9, rational, rational]).integers(bases.map(|basis| usize::from(basis.is_periodic())));
                    out.integers(bases.map(Basis::degree))
                        .integers([nu, nv])
                        .integers(bases.map(|basis| runs(basis).count()))
                }
            };
            poles(out, 3, spline.is_rational(), (0..nu * nv).map(|k| spline.given_point(k / nv, k % nv)));
            bases.into_iter().filter(|_| !spline.is_bezier).for_each(|basis| knots(out, basis));
            &mut *out
        }
        Trimmed { range, .. } => out.word("10").reals(range.u.finite_ends()).reals(range.v.finite_ends()),
        Offset { distance, .. } => out.word("11").reals([*distance]),
    }
    .end_line();
    surface.profile().into_iter().for_each(|profile| write_curve(out, 3, profile));
    surface.base().into_iter().for_each(|base| write_surface(out, base));
}
