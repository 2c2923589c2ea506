//! The attributes that stand for what files show of a body or a face: its name, its colour and its layers.

use super::unicode;
use kernel::math::DVec3;
use kernel::topo::{Attributes, Id, Labels, Value};

pub const NAME: &str = "Name";
pub const COLOUR: &str = "Color";
/// One layer is a plain attribute, and several are a sequence.
pub const LAYER: &str = "Layer";

/// Red, green and blue from 0 to 1, as a screen shows them (sRGB).
pub type Colour = DVec3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Appearance {
    pub colour: Option<Colour>,
    pub layers: Vec<String>,
}

impl Appearance {
    pub fn of(labels: &Labels, id: Id) -> Self {
        let layers = labels.get(&id).and_then(|own| own.members(LAYER.as_bytes()).ok()).unwrap_or_default();
        let name = |value: &Value| match value {
            Value::Text(name) => Some(unicode(name.as_bytes()).into_owned()),
            _ => None,
        };
        Self { colour: colour(labels, id), layers: layers.into_iter().filter_map(name).collect() }
    }

    /// This appearance, with that of what holds it wherever it has none of its own.
    pub fn within(self, holder: &Self) -> Self {
        let layers = if self.layers.is_empty() { holder.layers.clone() } else { self.layers };
        Self { colour: self.colour.or(holder.colour), layers }
    }

    pub fn label(&self, labels: &mut Labels, id: Id) {
        if let Some(colour) = self.colour {
            paint(labels.entry(id).or_default(), colour);
        }
        for layer in &self.layers {
            // Only the attribute's name could be refused.
            let _ = labels.entry(id).or_default().append(LAYER.as_bytes(), Value::text(layer.as_bytes()));
        }
    }
}

pub fn paint(attributes: &mut Attributes, colour: Colour) {
    attributes.put(COLOUR, Value::Reals(colour.to_array().into()));
}

/// An entity's attribute `Color`, if that is three reals.
pub fn colour(labels: &Labels, id: Id) -> Option<Colour> {
    let Value::Reals(parts) = labels.get(&id)?.get(COLOUR)? else { return None };
    Some(clamped(<[f64; 3]>::try_from(&parts[..]).ok()?.into())).filter(|own| own.is_finite())
}

pub fn clamped(colour: Colour) -> Colour {
    colour.clamp(DVec3::ZERO, DVec3::ONE)
}
