//! Units of length, by the names that files and the attribute `.lengthUnits` give them.

use super::{Model, Part};
use kernel::error::Result;
use kernel::math::Transform;
use kernel::mesh::BodyMesh;
use kernel::topo::{Attributes, Labels, Value};

pub const ATTRIBUTE: &str = ".lengthUnits";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Millimetre,
    Centimetre,
    Metre,
    Inch,
    Foot,
}

impl Unit {
    pub fn named(name: &[u8]) -> Option<Self> {
        Some(match name.trim_ascii().to_ascii_lowercase().as_slice() {
            b"millimetre" | b"millimeter" | b"millimetres" | b"millimeters" | b"mm" => Self::Millimetre,
            b"centimetre" | b"centimeter" | b"centimetres" | b"centimeters" | b"cm" => Self::Centimetre,
            b"metre" | b"meter" | b"metres" | b"meters" | b"m" => Self::Metre,
            b"inch" | b"inches" | b"in" => Self::Inch,
            b"foot" | b"feet" | b"ft" => Self::Foot,
            _ => return None,
        })
    }

    pub fn millimetres(self) -> f64 {
        match self {
            Self::Millimetre => 1.0,
            Self::Centimetre => 10.0,
            Self::Metre => 1000.0,
            Self::Inch => 25.4,
            Self::Foot => 304.8,
        }
    }

    /// The unit that attributes name, if it is known.
    pub fn declared(attributes: &Attributes) -> Option<Self> {
        match attributes.get(ATTRIBUTE)? {
            Value::Text(name) => Self::named(name.as_bytes()),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Millimetre => "millimetre",
            Self::Centimetre => "centimetre",
            Self::Metre => "metre",
            Self::Inch => "inch",
            Self::Foot => "foot",
        }
    }

    /// Makes attributes name this unit. They keep their spelling if they do so already.
    pub fn declare(self, attributes: &mut Attributes) {
        if Self::declared(attributes) != Some(self) {
            attributes.put(ATTRIBUTE, Value::text(self.name().as_bytes()));
        }
    }

    /// What takes lengths in this unit to another.
    pub fn to(self, other: Self) -> Transform {
        Transform::scaling(self.millimetres() / other.millimetres())
    }
}

impl Part {
    pub fn unit(&self) -> Option<Unit> {
        Unit::declared(self.labels.get(&self.body.id())?)
    }

    /// The same shape in a given unit. A part that names none is only given the name.
    pub fn in_unit(&self, unit: Unit) -> Result<Self> {
        let own = self.unit().filter(|&own| own != unit);
        let part = own.map_or_else(|| Ok(self.clone()), |own| self.transformed(&own.to(unit)))?;
        Ok(part.called(unit))
    }

    fn called(mut self, unit: Unit) -> Self {
        unit.declare(self.labels.entry(self.body.id()).or_default());
        self
    }
}

/// Whether some units, of which any may be unknown, are not all the same.
fn are_mixed(units: impl Iterator<Item = Option<Unit>>) -> bool {
    let mut known = units.flatten();
    known.next().is_some_and(|first| known.any(|unit| unit != first))
}

/// The bodies of a model in one unit, and that unit if anything names it.
///
/// Bodies that agree keep their numbers, and the model's own attribute may rename their unit, as in EGADS. Bodies that
/// differ are converted: to the model's unit, or else to millimetres.
pub fn unified(model: &Model) -> Result<(Vec<Part>, Option<Unit>)> {
    let own = model.attributes.get(ATTRIBUTE).map(|_| Unit::declared(&model.attributes).unwrap_or(Unit::Millimetre));
    if are_mixed(model.parts.iter().map(Part::unit)) {
        let unit = own.unwrap_or(Unit::Millimetre);
        return Ok((model.parts.iter().map(|part| part.in_unit(unit)).collect::<Result<_>>()?, Some(unit)));
    }
    let unit = own.or_else(|| model.parts.iter().find_map(Part::unit));
    let named = |part: &Part| unit.map_or_else(|| part.clone(), |unit| part.clone().called(unit));
    Ok((model.parts.iter().map(named).collect(), unit))
}

/// Converts meshes, each with the attributes of its body, to millimetres if their units differ.
pub fn unify_meshes(meshes: &mut [(BodyMesh, Labels)]) -> Result<()> {
    let unit_of = |(mesh, labels): &(BodyMesh, Labels)| Unit::declared(labels.get(&mesh.body.id())?);
    if are_mixed(meshes.iter().map(unit_of)) {
        for own in meshes {
            let by = unit_of(own).unwrap_or(Unit::Millimetre).to(Unit::Millimetre);
            let part = Part { body: own.0.body.clone(), labels: own.1.clone() }.in_unit(Unit::Millimetre)?;
            *own = (own.0.transformed(&part.body, &by), part.labels);
        }
    }
    Ok(())
}

/// The unit in which a file's geometry is handed over.
pub struct Target {
    /// The value of `.lengthUnits`.
    pub name: String,
    millimetres: f64,
}

impl Target {
    /// The file's own unit. If its name is not known, or `in_millimetres` is set, millimetres.
    pub fn new(name: &str, in_millimetres: bool) -> Self {
        match Unit::named(name.as_bytes()) {
            Some(unit) if !in_millimetres => Self { name: name.into(), millimetres: unit.millimetres() },
            _ => Self { name: Unit::Millimetre.name().into(), millimetres: 1.0 },
        }
    }

    /// The factor for lengths in a unit of the given size. Files round the size of an inch, and still mean an inch.
    pub fn scale(&self, millimetres: f64) -> f64 {
        let scale = millimetres / self.millimetres;
        if (scale - 1.0).abs() < 1e-7 { 1.0 } else { scale }
    }
}
