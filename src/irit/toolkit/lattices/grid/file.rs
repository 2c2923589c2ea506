//! A grid as one object, which IRIT's text format can hold.
//!
//! It is a list of a number, which is the tolerance and carries the grid's attributes, and of lists of the points, the
//! cells and the field. Ids are attributes.

use super::{Cell, Grid, Point};
use formats::object::{Content, Object};
use kernel::error::Result;

const NAME: &str = "UNSTRUCTURED_GRID";
const PARTS: [&str; 4] = ["TOLERANCE", "POINTS", "CELLS", "FIELD"];
const ID: &str = "UGID";

/// The attribute of a cell that lists the ids of its points.
pub const POINT_IDS: &str = "UGPointIDs";

/// An object without its id, and that id.
fn identified(object: &Object) -> Result<(i32, Object)> {
    let id = object.attributes.real(ID).filter(|&id| id == f64::from(id as i32));
    let mut own = object.clone();
    own.attributes.remove(ID);
    Ok((id.ok_or_else(|| error!(Attribute, "a point or a cell has no whole number as its {ID}"))? as i32, own))
}

impl Cell {
    /// Its object, with the ids of its points.
    pub fn labelled(&self) -> Object {
        self.object
            .clone()
            .with(POINT_IDS, self.points.iter().map(i32::to_string).collect::<Vec<_>>().join(",").as_str())
    }
}

impl Grid {
    pub fn to_object(&self) -> Object {
        let holding = |content: Content, attributes: &formats::object::Attributes| Object {
            attributes: attributes.clone(),
            ..content.into()
        };
        let parts = [
            holding(Content::Number(self.tolerance), &self.attributes),
            Object::list(
                self.points.iter().map(|own| holding(Content::Point(own.at), &own.attributes).with(ID, own.id)),
            ),
            Object::list(self.cells.iter().map(|cell| cell.labelled().with(ID, cell.id))),
            Object::list(self.field.iter().cloned()),
        ];
        Object::list(parts.into_iter().zip(PARTS).map(|(part, name)| part.named(name))).named(NAME)
    }

    pub fn from_objects(objects: &[Object]) -> Result<Self> {
        let whole = objects.iter().find(|own| own.name.eq_ignore_ascii_case(NAME));
        let members = whole.ok_or_else(|| error!(NoData, "there is no object {NAME}"))?.members()?;
        let [head, points, cells, field] =
            PARTS.map(|name| members.iter().find(|own| own.name.eq_ignore_ascii_case(name)));
        let [points, cells, field] = [points, cells, field].map(|own| own.map_or(Ok(&[][..]), Object::members));
        let mut made = Self { field: field?.to_vec(), ..Self::default() };
        if let Some(Object { content: Content::Number(tolerance), attributes, .. }) = head {
            (made.tolerance, made.attributes) = (tolerance.abs(), attributes.clone());
        }
        for own in points? {
            let (id, object) = identified(own)?;
            made.points.push(Point { id, at: object.point()?, attributes: object.attributes });
        }
        for own in cells? {
            let ((id, object), one) = (identified(own)?, own.attributes.real(POINT_IDS).map(|id| id.to_string()));
            let text = object.attributes.text(POINT_IDS).or(one.as_deref()).unwrap_or_default();
            let points = text.split(',').map(|word| word.trim().parse().ok()).collect::<Option<_>>();
            made.cells.push(Cell {
                id,
                points: points.ok_or_else(|| error!(Attribute, "cell {id} has no list of {POINT_IDS}"))?,
                object,
            });
        }
        made.check().map(|()| made)
    }
}
