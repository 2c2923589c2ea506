//! Text as geometry: outlines from fonts, faces and solids from outlines, and words in a shape or on a surface.

mod bevel;
mod find;
mod font;
pub mod layout;
mod letter;
mod lettering;
mod solid;
mod warp;

pub use find::Style;
pub use font::Font;
pub use letter::{has_holes, merged};
pub use lettering::Lettering;
pub use solid::{Relief, faces, polygons, tubes};
pub use warp::Warp;

use crate::toolkit::shop::{listed, loops, positive};
use formats::object::{Content, Object, SplineKind, circle};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval};

/// What the outline of a character is made into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Beziers,
    Loops,
    Polygons,
    PolygonsAndLoops,
    PolygonSolid,
    Faces,
    FaceSolid,
    Tubes,
}

#[derive(Clone, Copy)]
pub struct Setting {
    pub size: f64,
    /// What is added after each character, as a share of the size.
    pub spacing: f64,
    pub form: Form,
    /// Its offset is also the radius of tubes.
    pub relief: Relief,
    pub tolerance: f64,
    /// Whether all polygons or trimmed surfaces go in one object.
    pub is_compact: bool,
}

impl Setting {
    /// Outlines of the size 1.
    pub fn outlines(spacing: f64, is_merged: bool) -> Self {
        let form = if is_merged { Form::Loops } else { Form::Beziers };
        Self { size: 1.0, spacing, form, relief: Relief::NONE, tolerance: 0.0, is_compact: false }
    }

    /// A list with an object for each character that has an outline.
    pub fn set(&self, font: &Font, text: &str, name: &str) -> Result<Object> {
        let mut all = Vec::new();
        for (letter, curves) in font.outlines(text, positive(self.size, "the font's size")?, self.spacing)? {
            let made = self.formed(&curves).map_err(|error| error.within(format_args!("the character {letter:?}")))?;
            all.push(made.named(&if name.is_empty() { String::new() } else { format!("{name}_{}", all.len()) }));
        }
        Ok(if self.is_compact { compacted(Object::list(all)) } else { Object::list(all) }.named(name))
    }

    fn formed(&self, curves: &[Tensor]) -> Result<Object> {
        let outline = || Ok(listed(SplineKind::Curve, merged(curves)?));
        match self.form {
            Form::Beziers => Ok(listed(SplineKind::Curve, curves.iter().cloned())),
            Form::Loops => outline(),
            Form::Polygons => polygons(curves, self.tolerance),
            Form::PolygonsAndLoops => Ok(Object::list([polygons(curves, self.tolerance)?, outline()?])),
            Form::PolygonSolid => self.relief.polygons(curves, self.tolerance),
            Form::Faces => faces(curves),
            Form::FaceSolid => self.relief.faces(curves, self.tolerance),
            Form::Tubes => {
                let section = circle(DVec3::ZERO, positive(self.relief.offset, "the tubes' radius")?, Interval::TURN)?;
                tubes(curves, &section.reversed(0), self.relief.corner, self.tolerance)
            }
        }
    }
}

/// A list with one object of all the polygons or trimmed surfaces, if there are any, and then the other leaves.
fn compacted(text: Object) -> Object {
    let (mut polygons, mut faces, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for leaf in text.leaves() {
        match &leaf.content {
            Content::Polygons(_, own) => polygons.extend(own.iter().cloned()),
            Content::Trimmed(own) => faces.extend(own.iter().cloned()),
            _ => others.push(leaf.clone()),
        }
    }
    let one = match (polygons.is_empty(), faces.is_empty()) {
        (true, true) => return text,
        (true, false) => Content::Trimmed(faces).into(),
        _ => Object::from_polygons(polygons),
    };
    Object::list([one].into_iter().chain(others))
}

/// The level curves of an object that holds outlines.
pub fn outline_of(object: &Object) -> Result<Vec<Tensor>> {
    let curves = loops::curves_of(object)?;
    let bounds = loops::bounds(&curves);
    let is_level = curves.is_empty() || bounds.max.z - bounds.min.z <= 1e-9 * bounds.diagonal();
    ensure!(is_level, Geometry, "the outline is not in one plane across the z axis");
    Ok(curves)
}
