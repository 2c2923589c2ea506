//! An assembly behind a handle: a document whose bodies are handles too, so that their attributes can be edited.

use std::ffi::c_int;

use parking_lot::RwLock;

use super::object::{Handle, Value};
use formats::io::{Document, Part};
use kernel::error::{Kind, Result};

/// The class of an assembly, as `EG_getInfo` gives it.
pub const LF_ASSEMBLY: c_int = 100;

impl Handle {
    /// Its root is its first product. Its attributes are those of the handle.
    pub fn assembly(self) -> Result<&'static RwLock<Document<Self>>> {
        match &self.object().value {
            Value::Assembly(document) => Ok(document),
            _ => Err(self.is_not(Kind::NotModel, "an assembly")),
        }
    }

    /// A new assembly in this context, from a document whose root is its first product.
    pub fn publish_assembly(self, document: &Document) -> Result<Self> {
        let held = document.map_parts(|part| self.publish_body(part.body.clone(), part.labels.clone()))?;
        let made = self.create(Value::Assembly(Box::new(held.into())), document.attributes.clone())?;
        let held = made.assembly()?.read();
        held.products.iter().flat_map(|product| &product.parts).for_each(|&body| made.adopt(body, Some(made)));
        Ok(made)
    }

    /// What a file would hold of this assembly, with all its bodies in its unit.
    pub fn to_document(self) -> Result<Document> {
        let part = |body: &Self| Ok(Part { body: body.body()?.clone(), labels: body.labels() });
        let document = self.assembly()?.read().map_parts(part)?;
        Document { attributes: self.attributes.read().portable(), warnings: Vec::new(), ..document }.in_one_unit()
    }
}
