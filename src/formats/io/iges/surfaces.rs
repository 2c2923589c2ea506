//! IGES's surfaces, each with the map from the file's parameters to the kernel's.

use std::f64::consts::TAU;

use glam::DAffine3;

use super::curves::{Geometry, asked, bernstein, cubic_knots, mapped, similarity};
use super::syntax::{Entry, Params, Pointer};
use crate::io::mend::splines::{self, Net};
use crate::io::mend::{Stretch, blame, offset_cone};
use kernel::error::Result;
use kernel::geom::{
    Basis, Break, Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind, fit, pcurve, require_few_points,
};
use kernel::math::tolerance::{ANGULAR, FIT, LINEAR};
use kernel::math::{DVec2, DVec3, Dir, Frame, Interval, Rect, bracketed_root, direction};

#[derive(Clone)]
pub struct Sheet {
    pub surface: Surface,
    /// The part of the surface that the entity is.
    pub rect: Rect,
    /// From the file's parameters to the surface's.
    pub map: DAffine3,
    /// Whether `map` is right everywhere. Along a composite of conics it is right only at their ends.
    pub is_exact: bool,
}

/// The map that scales the parameters and then shifts them.
fn gauge(scale: DVec2, shift: DVec2) -> DAffine3 {
    DAffine3::from_translation(shift.extend(0.0)) * DAffine3::from_scale(scale.extend(1.0))
}

/// The curve of a stretch, trimmed to it unless it is all of the curve.
fn profile(Stretch { curve, range }: &Stretch) -> Curve {
    let is_whole = curve.period().map_or(*range == curve.range(), |period| range.length() >= period * (1.0 - 1e-9));
    if is_whole { curve.clone() } else { CurveKind::Trimmed { base: curve.clone(), range: *range }.into() }
}

impl Sheet {
    fn new(surface: Surface, map: DAffine3) -> Self {
        Self { rect: surface.range(), surface, map, is_exact: true }
    }

    /// Whether the surface's normal is opposite to the file's.
    pub fn is_turned(&self) -> bool {
        self.map.matrix3.determinant() < 0.0
    }

    /// Curves in the file's parameters, as pcurves.
    pub fn pcurves(&self, flat: &[Stretch]) -> Result<Vec<Stretch>> {
        let flattened = DAffine3::from_scale(DVec3::new(1.0, 1.0, 0.0));
        let own = |stretch: &Stretch| match stretch.ends().iter().all(|end| end.z == 0.0) {
            true => mapped(stretch, &self.map),
            false => mapped(stretch, &(flattened * self.map)),
        };
        flat.iter().map(own).collect()
    }

    /// The curve in space along a pcurve.
    pub fn lift(&self, own: &Stretch) -> Result<Stretch> {
        ensure!(
            self.is_exact,
            Geometry,
            "a curve that is only given in the parameters of this surface is not supported"
        );
        let size =
            self.surface.point(own.curve.uv(own.range.lo)).distance(self.surface.point(own.curve.uv(own.range.mid())));
        Ok(Stretch { curve: pcurve::lift(&self.surface, &own.curve, own.range, FIT + 1e-9 * size)?, range: own.range })
    }

    pub fn lifted(&self, flat: &[Stretch]) -> Result<Vec<Stretch>> {
        self.pcurves(flat)?.iter().map(|own| self.lift(own)).collect()
    }
}

impl Geometry<'_> {
    pub fn surface(&self, id: Pointer) -> Result<Sheet> {
        let entry = self.file.get(id)?;
        let read = || {
            let (sheet, map) = (self.nested()?.defined_surface(entry)?, self.matrix(entry)?);
            if let (SurfaceKind::Spline(spline), true) = (sheet.surface.kind(), map != DAffine3::IDENTITY) {
                return Ok(Sheet { surface: spline.mapped(|point| map.transform_point3(point)).into(), ..sheet });
            }
            let by = similarity(&map)?;
            let scales = sheet.surface.parameter_scales(by.scale());
            Ok(Sheet {
                surface: sheet.surface.transformed(&by),
                rect: Rect::from_fn(|dir| sheet.rect.along(dir).mapped(dir.of(scales), 0.0)),
                map: gauge(scales, DVec2::ZERO) * sheet.map,
                ..sheet
            })
        };
        read().map_err(|error| blame(entry, error))
    }

    /// A point (116) or a direction (123).
    fn triple(&self, id: Pointer, kind: i64) -> Result<DVec3> {
        let (entry, mut params) = self.file.open(id, kind)?;
        let (map, own) = (self.matrix(entry)?, params.point()?);
        if kind == 116 { Ok(map.transform_point3(own)) } else { direction(map.transform_vector3(own)) }
    }

    /// The frame of an analytic surface. Its axis and its reference direction may be absent.
    fn frame(&self, origin: Pointer, z: Pointer, x: Pointer) -> Result<Frame> {
        let (origin, z) = (self.triple(origin, 116)?, if z == 0 { DVec3::Z } else { self.triple(z, 123)? });
        match (x != 0).then(|| self.triple(x, 123)).transpose()?.filter(|x| x.cross(z).length() > 1e3 * ANGULAR) {
            Some(x) => Frame::from_axes(origin, x, z.cross(x), z),
            None => Ok(Frame::around(origin, z)),
        }
    }

    fn analytic(&self, entry: &Entry, params: &mut Params) -> Result<Sheet> {
        use SurfaceKind::*;
        let origin = params.pointer()?;
        let early_axis = if entry.kind == 196 { 0 } else { params.pointer()? };
        let sizes = params.list([0, 1, 2, 1, 2][(entry.kind as usize - 190) / 2], Params::real)?;
        let mut optional = || if entry.form == 1 { params.pointer() } else { Ok(0) };
        let frame = self.frame(origin, if entry.kind == 196 { optional()? } else { early_axis }, optional()?)?;
        let degree = 1_f64.to_radians();
        let (kind, scales) = match entry.kind {
            190 => (Plane(frame), [1.0, 1.0]),
            192 => (Cylinder { frame, radius: sizes[0] }, [degree, 1.0]),
            194 => {
                (Cone { frame, radius: sizes[0], angle: degree * sizes[1] }, [degree, 1.0 / (degree * sizes[1]).cos()])
            }
            196 => (Sphere { frame, radius: sizes[0] }, [degree, degree]),
            _ => (Torus { frame, major: sizes[0], minor: sizes[1] }, [degree, degree]),
        };
        let map = match entry.kind {
            // The first parameter of a torus goes round its tube, and the second clockwise round its axis.
            198 => DAffine3::from_cols(degree * DVec3::Y, -degree * DVec3::X, DVec3::Z, TAU * DVec3::X),
            _ => gauge(scales.into(), DVec2::ZERO),
        };
        Ok(Sheet::new(Surface::checked(kind)?, map))
    }

    /// A curve that a surface is made of, and whether its parameter is the file's but for a line's scale.
    fn rail(&self, id: Pointer) -> Result<(Stretch, bool)> {
        let is_plain = |own: &Stretch| own.curve.is_line() || matches!(own.curve.kind(), CurveKind::Spline(_));
        let pieces = self.stretches(id)?;
        Ok((self.curve(id)?, pieces.len() == 1 || pieces.iter().all(is_plain)))
    }

    fn defined_surface(&self, entry: &Entry) -> Result<Sheet> {
        let mut params = self.file.params(entry)?;
        match entry.kind {
            108 => {
                let (normal, level) = (params.point()?, params.real()?);
                let frame = Frame::around(level * normal / normal.length_squared(), direction(normal)?);
                Ok(Sheet { is_exact: false, ..Sheet::new(Surface::plane(frame), DAffine3::IDENTITY) })
            }
            114 => bicubics(&mut params),
            118 => {
                let (first, second) = (self.curve(params.pointer()?)?, self.curve(params.pointer()?)?);
                let second = if params.flag()? { second.reversed() } else { second };
                Ok(Sheet::new(ruled([first, second], entry.form == 0)?, DAffine3::IDENTITY))
            }
            120 => {
                let ([origin, tip], (own, is_exact)) =
                    (self.curve(params.pointer()?)?.ends(), self.rail(params.pointer()?)?);
                let (from, to) = (params.real()?, params.real()?);
                let angles =
                    Interval::new(from, if (to - from - TAU).abs() < 1e-5 { from + TAU } else { to.min(from + TAU) });
                let surface =
                    Surface::checked(SurfaceKind::Revolution { profile: profile(&own), origin, axis: tip - origin })?;
                let scale = if own.curve.is_line() { own.range.length() } else { 1.0 };
                let map = DAffine3::from_cols(scale * DVec3::Y, DVec3::X, DVec3::Z, DVec3::ZERO);
                Ok(Sheet { surface, rect: Rect::new(angles, own.range), map, is_exact })
            }
            122 => {
                let (own, is_exact) = self.rail(params.pointer()?)?;
                let step = params.point()? - own.ends()[0];
                let surface = Surface::checked(SurfaceKind::Extrusion { profile: profile(&own), direction: step })?;
                let rect = Rect::new(own.range, Interval::new(0.0, step.length()));
                Ok(Sheet { surface, rect, map: gauge(rect.size(), rect.at(DVec2::ZERO)), is_exact })
            }
            128 => spline(&mut params),
            140 => {
                let (side, distance, base) = (params.point()?, params.real()?, self.surface(params.pointer()?)?);
                let middle = if base.rect.is_bounded() { base.rect.mid() } else { base.rect.clamp(DVec2::ZERO) };
                let along = base.surface.normal(middle, middle + 0.1).map_or(0.0, |normal| normal.dot(side));
                let distance = if along < 0.0 || along == 0.0 && base.is_turned() { -distance } else { distance };
                if let Some((cone, shift)) = offset_cone(&base.surface, distance) {
                    return Ok(Sheet::new(cone, gauge(DVec2::ONE, shift * DVec2::Y) * base.map));
                }
                Ok(Sheet { surface: Surface::checked(SurfaceKind::Offset { base: base.surface, distance })?, ..base })
            }
            190 | 192 | 194 | 196 | 198 => self.analytic(entry, &mut params),
            _ => bail!(NotGeometry, "it is not a supported surface"),
        }
    }
}

/// The surface of lines between two curves, at equal shares of their lengths or else of their ranges.
fn ruled(rails: [Stretch; 2], by_length: bool) -> Result<Surface> {
    let over_unit = |Stretch { curve, range }: Stretch| -> Result<SplineCurve> {
        let is_even = !by_length || matches!(curve.kind(), CurveKind::Line { .. } | CurveKind::Circle { .. });
        let spline = curve.to_spline(range)?;
        if is_even && !spline.is_rational() {
            return Ok(spline.reparametrized(1.0 / range.length(), -range.lo / range.length()));
        }
        let (spans, mut before) = (curve.spans(range), vec![0.0]);
        spans.iter().for_each(|&span| before.push(before[before.len() - 1] + curve.length(span)));
        let whole = before[spans.len()];
        let to = |t: f64| {
            let place = spans[1..].partition_point(|span| span.lo <= t);
            before[place] + curve.length(Interval::new(spans[place].lo, t))
        };
        ensure!(whole > LINEAR, Geometry, "a curve of the ruled surface has no length");
        let share = |t: f64| if is_even { range.fraction(t) } else { to(t) / whole };
        let breaks: Vec<Break> = curve.breaks(range).iter().map(|knot| Break { at: share(knot.at), ..*knot }).collect();
        let at = |own: f64| bracketed_root(|t| share(t) - own, (range.lo, -own), (range.hi, 1.0 - own));
        fit::curve(Interval::UNIT, &breaks, FIT, |own| curve.point(at(own)))?.to_spline(Interval::UNIT)
    };
    let [first, second] = rails.map(over_unit);
    let rails = [first?, second?];
    let mut breaks: Vec<Break> = rails.iter().flat_map(|rail| rail.basis().breaks(Interval::UNIT)).collect();
    Break::merge(&mut breaks, 1.0);
    let basis = Basis::clamped(rails[0].basis().degree().max(rails[1].basis().degree()), Interval::UNIT, &breaks);
    let rails = [rails[0].on_basis(&basis)?, rails[1].on_basis(&basis)?];
    Ok(SplineSurface::from_fn([basis, Basis::clamped(1, Interval::UNIT, &[])], |i, j| rails[j].net()[i]).into())
}

fn bicubics(params: &mut Params) -> Result<Sheet> {
    params.skip(2)?;
    let (columns, rows) = (params.count()?, params.count()?);
    ensure!(columns > 0 && rows > 0, Geometry, "the spline has no patches");
    require_few_points((3 * columns + 1).saturating_mul(3 * rows + 1))?;
    let (us, vs) = (params.list(columns + 1, Params::real)?, params.list(rows + 1, Params::real)?);
    // Each column of patches is followed by one that means nothing.
    let patches = params.list((columns * (rows + 1)).saturating_sub(1), |params| params.list(48, Params::real))?;
    let counts = [3 * columns + 1, 3 * rows + 1];
    let mut points = vec![DVec3::ZERO; counts[0] * counts[1]];
    for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))) {
        let given = &patches[column * (rows + 1) + row];
        let term = |k: usize| DVec3::new(given[k], given[16 + k], given[32 + k]);
        let along: [[DVec3; 4]; 4] =
            std::array::from_fn(|j| bernstein(std::array::from_fn(|i| term(4 * j + i)), us[column + 1] - us[column]));
        for i in 0..4 {
            for (j, point) in bernstein(along.map(|own| own[i]), vs[row + 1] - vs[row]).into_iter().enumerate() {
                points[(3 * row + j) * counts[0] + 3 * column + i] = point;
            }
        }
    }
    let surface =
        splines::surface([3; 2], counts, [&cubic_knots(&us), &cubic_knots(&vs)], &Net { points, weights: None })?;
    Ok(Sheet::new(surface, DAffine3::IDENTITY))
}

fn spline(params: &mut Params) -> Result<Sheet> {
    let (counts, degrees) = ([params.count()? + 1, params.count()? + 1], [params.count()?, params.count()?]);
    require_few_points(counts[0].saturating_mul(counts[1]))?;
    params.skip(5)?;
    let u = params.list(counts[0] + degrees[0] + 1, Params::real)?;
    let v = params.list(counts[1] + degrees[1] + 1, Params::real)?;
    let weights = Some(params.list(counts[0] * counts[1], Params::real)?);
    let net = Net { points: params.list(counts[0] * counts[1], Params::point)?, weights };
    let surface = splines::surface(degrees, counts, [&u, &v], &net)?;
    let limits = [[params.real()?, params.real()?], [params.real()?, params.real()?]];
    let rect =
        Rect::from_fn(|dir: Dir| asked(surface.range().along(dir), limits[dir as usize][0], limits[dir as usize][1]));
    Ok(Sheet { rect, ..Sheet::new(surface, DAffine3::IDENTITY) })
}
