//! Reading splines, and the records that are made of them. Each function starts after its keyword.

use super::read::{Reader, SPLINE_KINDS};
use crate::io::text::parse_integer;
use crate::object::{
    MOST_COORDINATES, Model, ModelFace, Seam, Spline, SplineKind, TriangleForm, TrianglePatch, Trimmed,
};
use kernel::error::Result;
use kernel::geom::{Basis, Tensor};

impl Reader<'_> {
    /// The number of coordinates, and whether there is a weight.
    pub fn point_type(&mut self) -> Result<(usize, bool)> {
        let parsed = self.text.parsed(|word| {
            let (letter, digits) = word.split_first()?;
            let dimension = usize::try_from(parse_integer(digits)?).ok()?;
            (b"EePp".contains(letter) && (1..=MOST_COORDINATES).contains(&dimension))
                .then_some((dimension, b"Pp".contains(letter)))
        });
        parsed.ok_or_else(|| self.text.unexpected("a point type, such as E3 or P2"))
    }

    /// Control points, with each weight moved to the end of its point.
    fn net(&mut self, count: usize, (dimension, rational): (usize, bool)) -> Result<Vec<f64>> {
        let mut net = Vec::new();
        for _ in 0..count {
            self.text.expect(b'[')?;
            let weight = rational.then(|| self.text.real()).transpose()?;
            (0..dimension).try_for_each(|_| self.text.real().map(|value| net.push(value)))?;
            net.extend(weight);
            self.text.expect(b']')?;
        }
        Ok(net)
    }

    fn counts(&mut self, count: usize) -> Result<Vec<usize>> {
        (0..count).map(|_| self.text.count()).collect()
    }

    /// A basis, and whether it is periodic.
    fn knots(&mut self, length: usize, order: usize) -> Result<(Basis, bool)> {
        self.text.expect(b'[')?;
        let periodic = self.text.keyword(&["KV", "KVP"]).ok_or_else(|| self.text.unexpected("KV or KVP"))? == 1;
        let knots = self.text.reals(length + order + if periodic { order.saturating_sub(1) } else { 0 })?;
        self.text.expect(b']')?;
        Ok((Tensor::checked_basis(order, knots)?, periodic))
    }

    pub fn spline(&mut self, kind: SplineKind) -> Result<Spline> {
        let mut attributes = self.attributes()?;
        let form = self.text.keyword(&["BSPLINE", "BEZIER", "POWER"]);
        let form = form.ok_or_else(|| self.text.unexpected("BEZIER, BSPLINE or POWER"))?;
        self.attributes()?.iter().for_each(|(name, value)| attributes.set(name, value.clone()));
        let parameters = kind.parameters().map_or_else(|| self.text.count(), Ok)?;
        let lengths = self.counts(parameters)?;
        let count = Tensor::checked_count(&lengths)?;
        let orders = if form == 0 { self.counts(parameters)? } else { lengths.clone() };
        let point_type = self.point_type()?;
        let basis = |(&length, &order): (&usize, &usize)| match form {
            0 => self.knots(length, order),
            _ => Ok((Tensor::open_basis(length, order)?, false)),
        };
        let (bases, periodic): (Vec<Basis>, Vec<bool>) =
            lengths.iter().zip(&orders).map(basis).collect::<Result<_>>()?;
        Tensor::checked_count(&bases.iter().map(Basis::len).collect::<Vec<_>>())?;
        let tensor = Tensor::wrapping(bases, &periodic, point_type.0, point_type.1, self.net(count, point_type)?);
        let tensor = if form == 2 { tensor.powers_to_bezier() } else { tensor };
        Ok(Spline { is_bezier: form != 0, attributes, ..tensor.into() })
    }

    /// A whole record of a curve or a surface.
    fn inner(&mut self, kind: SplineKind) -> Result<Spline> {
        self.text.open(SPLINE_KINDS[kind as usize].0)?;
        let spline = self.spline(kind)?;
        self.text.expect(b']').map(|()| spline)
    }

    /// The attributes before a nested record that opens with `keyword`.
    fn attributes_before(&mut self, keyword: &str) -> Result<crate::object::Attributes> {
        let mut all = crate::object::Attributes::default();
        while self.text.peek() == Some(b'[') && !self.text.clone().opens(keyword) {
            self.attribute(&mut all)?;
        }
        Ok(all)
    }

    /// The images of the loops in space are not kept, since the surface and the loops give them.
    pub fn trimmed(&mut self) -> Result<Trimmed> {
        let attributes = self.attributes_before("SURFACE")?;
        let (surface, mut loops) = (self.inner(SplineKind::Surface)?, Vec::new());
        while self.text.opens("TRIMCRV") {
            let mut curves = Vec::new();
            self.attributes_before("TRIMCRVSEG")?;
            while self.text.opens("TRIMCRVSEG") {
                self.attributes_before("CURVE")?;
                curves.push(self.inner(SplineKind::Curve)?);
                if self.text.peek() == Some(b'[') {
                    self.inner(SplineKind::Curve)?;
                }
                self.text.expect(b']')?;
            }
            self.text.expect(b']')?;
            loops.extend((!curves.is_empty()).then(|| Trimmed::chained(curves)));
        }
        Ok(Trimmed { surface, loops, attributes })
    }

    pub fn triangle(&mut self) -> Result<TrianglePatch> {
        let form = self.text.keyword(&["BEZIER", "GREGORY", "BSPLINE"]);
        let form = form.ok_or_else(|| self.text.unexpected("BEZIER, GREGORY or BSPLINE"))?;
        let (attributes, length) = (self.attributes()?, self.text.count()?);
        ensure!(
            (1..=Tensor::MOST_ORDER).contains(&length),
            Read,
            "a triangular patch cannot have sides of {length} points"
        );
        let order = if form == 2 { self.text.count()? } else { length };
        let point_type = self.point_type()?;
        let count = length * (length + 1) / 2 + if form == 1 { 3 } else { 0 };
        let form = match form {
            0 => TriangleForm::Bezier,
            1 => TriangleForm::Gregory,
            _ => {
                self.text.open("KV")?;
                let knots = self.text.reals(length + order)?;
                self.text.expect(b']').map(|()| TriangleForm::BSpline(order, knots))?
            }
        };
        let net = self.net(count, point_type)?;
        let net = Tensor::new(vec![Tensor::open_basis(count, 1)?], point_type.0, point_type.1, net);
        Ok(TrianglePatch { form, length, net, attributes })
    }

    pub fn model(&mut self) -> Result<Model> {
        let (attributes, faces, seams) = (self.attributes()?, self.text.count()?, self.text.count()?);
        Ok(Model {
            faces: (0..faces).map(|_| self.face(seams)).collect::<Result<_>>()?,
            seams: (0..seams).map(|_| self.seam(faces)).collect::<Result<_>>()?,
            attributes,
        })
    }

    fn face(&mut self, seams: usize) -> Result<ModelFace> {
        self.text.open("MDLTSRF")?;
        self.attributes()?;
        let (count, surface, mut loops) = (self.text.count()?, self.inner(SplineKind::Surface)?, Vec::new());
        for _ in 0..count {
            self.text.open("MDLLOOP")?;
            self.attributes()?;
            let mut ring = Vec::new();
            while !self.text.accept(b']') {
                let number = self.text.integer()?;
                let place = number.unsigned_abs() as usize;
                ensure!((1..=seams).contains(&place), Read, "a loop names segment {number}, but the model has {seams}");
                ring.push((place - 1, number > 0));
            }
            loops.push(ring);
        }
        self.text.expect(b']').map(|()| ModelFace { surface, loops })
    }

    fn seam(&mut self, faces: usize) -> Result<Seam> {
        self.text.open("MDLTSEG")?;
        self.attributes()?;
        let mask = self.text.integer()?;
        ensure!((0..8).contains(&mask), Read, "the mask of a segment, {mask}, is not between 0 and 7");
        let mut face = || {
            let number = self.text.integer()?;
            ensure!(
                (0..=faces as i64).contains(&number),
                Read,
                "a segment names face {number}, but the model has {faces}"
            );
            Ok((number as usize).checked_sub(1))
        };
        let faces = [face()?, face()?];
        let mut curve = |bit: i64| (mask & bit != 0).then(|| self.inner(SplineKind::Curve)).transpose();
        let seam = Seam { faces, flat: [curve(1)?, curve(2)?], spatial: curve(4)? };
        self.text.expect(b']').map(|()| seam)
    }
}
