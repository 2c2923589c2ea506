//! Assemblies: products, which have bodies, and occurrences, which place one product in another.

use crate::capi::egads::files::load_options;
use formats::io::document::{Occurrence, Product};
use formats::io::units::Unit;
use formats::io::{self, Document, Format, LoadOptions, Part, file, gltf};
use handles::entry::print;
use handles::prelude::*;
use kernel::math::{DVec3, Transform, parallel};

/// The flag of `LF_loadAssembly` that sews faces.
pub const LF_SEW: c_int = 32;

/// A caller's name; empty for NULL.
unsafe fn text(name: *const c_char) -> Result<String> {
    Ok(if name.is_null() { String::new() } else { io::unicode(raw::name(name)?).into_owned() })
}

/// Gives a copy of a list for the caller to free, unless the pointer for it is NULL.
unsafe fn offer_block<T: Copy>(pointer: *mut *mut T, items: &[T]) -> Result<()> {
    if pointer.is_null() { Ok(()) } else { raw::put_block(pointer, items) }
}

unsafe fn offer_text(pointer: *mut *mut c_char, text: &str) -> Result<()> {
    offer_block(pointer.cast::<*mut u8>(), &[text.as_bytes(), b"\0"].concat())
}

/// An assembly that this thread may change.
fn editable(assembly: ego) -> Result<Handle> {
    let handle = Handle::get(assembly)?;
    handle.assembly().and_then(|_| handle.workplace([])).map(|_| handle)
}

fn place_of<P>(document: &Document<P>, product: c_int) -> Result<usize> {
    raw::place(product, document.products.len(), "product")
}

/// Copies of the caller's bodies that go with an assembly, and are in its unit. If it has none, it takes theirs.
unsafe fn adopted(assembly: Handle, count: c_int, bodies: *const ego) -> Result<Vec<Handle>> {
    let handles = Handle::list(bodies, raw::count(count, "Bodies")?)?;
    assembly.require_same_context(&handles)?;
    let unit = [assembly].iter().chain(&handles).find_map(|own| own.unit()).map(|own| own.unit);
    let copy = |handle: &Handle| {
        let mut part =
            Part { body: handle.body()?.clone(), labels: handle.labels() }.transformed(&Transform::IDENTITY)?;
        handle.unit().inspect(|own| own.unit.declare(part.labels.entry(part.body.id()).or_default()));
        unit.map_or_else(|| Ok(part.clone()), |unit| part.in_unit(unit))
    };
    let parts = handles.iter().map(copy).collect::<Result<Vec<_>>>()?;
    unit.inspect(|unit| unit.declare(&mut assembly.attributes_mut()));
    let publish = |part: Part| assembly.context.publish_body(part.body, part.labels);
    parts.into_iter().map(|part| publish(part).inspect(|&body| assembly.adopt(body, Some(assembly)))).collect()
}

/// The occurrence that a caller describes, if it may be put into the product at `parent`.
unsafe fn described(
    document: &Document<Handle>,
    parent: usize,
    product: c_int,
    name: *const c_char,
    placement: *const f64,
    color: *const f64,
) -> Result<Occurrence> {
    let rows = (!placement.is_null()).then(|| raw::array(placement, "the placement")).transpose()?;
    let colour = (!color.is_null()).then(|| raw::point(color, "the colour")).transpose()?;
    let colour = colour.filter(|&own| own != DVec3::NEG_ONE);
    ensure!(colour.is_none_or(|own| own == io::appearance::clamped(own)), Range, "a colour is three reals from 0 to 1");
    let placement = rows.map_or(Ok(Transform::IDENTITY), |rows| Transform::from_rows(&rows))?;
    let occurrence = Occurrence { product: place_of(document, product)?, placement, name: text(name)?, colour };
    document.require_fitting(parent, &occurrence).map(|()| occurrence)
}

/// Loads a file as an assembly: products that have Bodies, and occurrences that place one product in another.
///
/// Products count from 1, and the first is the whole. If the file has no single product at its top, that one has no
/// name. `flags` are those of `EG_loadModel`, and `LF_SEW`, which sews the faces and sheets of each product within
/// `tolerance` or, if that is 0, within the file's own resolution. The attribute `.lengthUnits` of the assembly is the
/// unit of its placements. `EG_deleteObject` deletes it with all its Bodies.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_loadAssembly(
    context: ego,
    flags: c_int,
    tolerance: f64,
    path: *const c_char,
    assembly: *mut ego,
) -> c_int {
    making("LF_loadAssembly", context, assembly, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        let sew = (flags & LF_SEW != 0).then_some(raw::size(tolerance, "the tolerance")?);
        let document = io::load_document(raw::path(path)?, LoadOptions { sew, ..load_options(flags) })?;
        document.warnings.iter().for_each(|warning| print(context.ego(), "Warning", warning));
        context.publish_assembly(&document)
    })
}

/// Makes an assembly whose one product is empty and has the given name, which may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_makeAssembly(context: ego, name: *const c_char, assembly: *mut ego) -> c_int {
    making("LF_makeAssembly", context, assembly, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        context.publish_assembly(&Document::new(Product::new(text(name)?, Vec::new())))
    })
}

/// Saves the first product of an assembly, and all that occur in it, in the format that the name's extension gives.
///
/// STEP keeps the products and the occurrences. So does `.glb`, whose meshes have a sag of a thousandth of each Body's
/// diagonal and an angle of 15 degrees. The other formats of `EG_saveModel` get the Bodies of `LF_flattenAssembly`.
/// A file is never overwritten.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_saveAssembly(assembly: ego, path: *const c_char) -> c_int {
    entry("LF_saveAssembly", assembly, || {
        let (document, path) = (Handle::get(assembly)?.to_document()?.pruned(), raw::path(path)?);
        ensure!(document.parts().next().is_some(), Empty, "the first product has no Bodies, and none occurs in it");
        file::require_absent(path)?;
        if file::extension(path) != "glb" {
            return file::create(path, &Format::of(path)?.encode_document(&document, path)?);
        }
        let parts: Vec<&Part> = document.products.iter().flat_map(|product| &product.parts).collect();
        let meshes = parallel::map(&parts, |part| gltf::usual_mesh(part)).into_iter().collect::<Result<Vec<_>>>()?;
        file::create(path, &gltf::of_document(&document, &meshes)?)
    })
}

/// Makes a Model with a copy of each Body wherever it occurs, as `EG_loadModel` would give it.
///
/// A Body without the attribute `Name` gets the name of its product. The colour of an occurrence replaces the `Color`
/// of the Bodies below it, but not of their Faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_flattenAssembly(assembly: ego, model: *mut ego) -> c_int {
    making("LF_flattenAssembly", assembly, model, || {
        let handle = editable(assembly)?;
        let flat =
            handle.to_document()?.pruned().map_parts(|part| part.transformed(&Transform::IDENTITY))?.flatten()?;
        ensure!(!flat.parts.is_empty(), Empty, "the first product has no Bodies, and none occurs in it");
        handle.context.publish_model(flat)
    })
}

/// Gives the number of an assembly's products. It never falls, and each product keeps its number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_countProducts(assembly: ego, nproducts: *mut c_int) -> c_int {
    entry("LF_countProducts", assembly, || {
        raw::put(nproducts, Handle::get(assembly)?.assembly()?.read().products.len() as c_int)
    })
}

/// Adds a product with copies of some Bodies, or with none, and gives its number. It is saved only once it occurs.
///
/// The copies are converted to the assembly's unit. An assembly without one takes that of the first Body that has one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_addProduct(
    assembly: ego,
    name: *const c_char,
    nbodies: c_int,
    bodies: *const ego,
    product: *mut c_int,
) -> c_int {
    entry("LF_addProduct", assembly, || {
        let handle = editable(assembly)?;
        let made = Product::new(text(name)?, adopted(handle, nbodies, bodies)?);
        let mut document = handle.assembly()?.write();
        document.products.push(made);
        raw::offer(product, document.products.len() as c_int);
        Ok(())
    })
}

/// Gives a product's name in UTF-8, its Bodies, and the number of the occurrences in it. Any output may be NULL.
///
/// Free the name and the list. The Bodies are the assembly's own: they last as long as it does, and the attributes
/// `Name`, `Color` and `Layer` that are set on them and their Faces are saved with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getProduct(
    assembly: ego,
    product: c_int,
    name: *mut *mut c_char,
    nbodies: *mut c_int,
    bodies: *mut *mut ego,
    noccurrences: *mut c_int,
) -> c_int {
    entry("LF_getProduct", assembly, || {
        super::clear_list(nbodies, bodies);
        raw::offer(name, null_mut());
        raw::offer(noccurrences, 0);
        let document = Handle::get(assembly)?.assembly()?.read();
        let own = &document.products[place_of(&document, product)?];
        raw::offer(nbodies, own.parts.len() as c_int);
        raw::offer(noccurrences, own.occurrences.len() as c_int);
        offer_text(name, &own.name)?;
        offer_block(bodies, &own.parts.iter().map(|body| body.ego()).collect::<Vec<_>>())
    })
}

/// Renames a product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setProductName(assembly: ego, product: c_int, name: *const c_char) -> c_int {
    entry("LF_setProductName", assembly, || {
        let mut document = editable(assembly)?.assembly()?.write();
        let place = place_of(&document, product)?;
        document.products[place].name = text(name)?;
        Ok(())
    })
}

/// Replaces a product's Bodies, wherever it occurs, by copies as `LF_addProduct` makes them.
/// The old ones last until the assembly is deleted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setProductBodies(
    assembly: ego,
    product: c_int,
    nbodies: c_int,
    bodies: *const ego,
) -> c_int {
    entry("LF_setProductBodies", assembly, || {
        let handle = editable(assembly)?;
        let place = place_of(&handle.assembly()?.read(), product)?;
        let parts = adopted(handle, nbodies, bodies)?;
        handle.assembly()?.write().products[place].parts = parts;
        Ok(())
    })
}

/// Places `product` in the product `parent`, and gives the number of that occurrence there, from 1.
///
/// `placement` is the 12 reals of `EG_makeTransform`, from the product's coordinates to its parent's. `color` is red,
/// green and blue from 0 to 1, or three times -1 for none. They and `name` may be NULL. A product cannot come to occur
/// in itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_addOccurrence(
    assembly: ego,
    parent: c_int,
    product: c_int,
    name: *const c_char,
    placement: *const f64,
    color: *const f64,
    occurrence: *mut c_int,
) -> c_int {
    entry("LF_addOccurrence", assembly, || {
        let mut document = editable(assembly)?.assembly()?.write();
        let parent = place_of(&document, parent)?;
        let made = described(&document, parent, product, name, placement, color)?;
        document.products[parent].occurrences.push(made);
        raw::offer(occurrence, document.products[parent].occurrences.len() as c_int);
        Ok(())
    })
}

/// Gives one of the occurrences in the product `parent`, as `LF_addOccurrence` takes it. Any output may be NULL.
/// Free the name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_getOccurrence(
    assembly: ego,
    parent: c_int,
    occurrence: c_int,
    product: *mut c_int,
    name: *mut *mut c_char,
    placement: *mut f64,
    color: *mut f64,
) -> c_int {
    entry("LF_getOccurrence", assembly, || {
        raw::offer(product, 0);
        raw::offer(name, null_mut());
        let document = Handle::get(assembly)?.assembly()?.read();
        let all = &document.products[place_of(&document, parent)?].occurrences;
        let own = &all[raw::place(occurrence, all.len(), "occurrence")?];
        raw::offer(product, own.product as c_int + 1);
        raw::offer(placement.cast(), own.placement.rows());
        raw::offer(color.cast(), own.colour.unwrap_or(DVec3::NEG_ONE).to_array());
        offer_text(name, &own.name)
    })
}

/// Replaces one of the occurrences in the product `parent` by another, as `LF_addOccurrence` takes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_setOccurrence(
    assembly: ego,
    parent: c_int,
    occurrence: c_int,
    product: c_int,
    name: *const c_char,
    placement: *const f64,
    color: *const f64,
) -> c_int {
    entry("LF_setOccurrence", assembly, || {
        let mut document = editable(assembly)?.assembly()?.write();
        let parent = place_of(&document, parent)?;
        let place = raw::place(occurrence, document.products[parent].occurrences.len(), "occurrence")?;
        document.products[parent].occurrences[place] = described(&document, parent, product, name, placement, color)?;
        Ok(())
    })
}

/// Removes one of the occurrences in the product `parent`. The numbers of the later ones fall by one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_removeOccurrence(assembly: ego, parent: c_int, occurrence: c_int) -> c_int {
    entry("LF_removeOccurrence", assembly, || {
        let mut document = editable(assembly)?.assembly()?.write();
        let parent = place_of(&document, parent)?;
        let all = &mut document.products[parent].occurrences;
        all.remove(raw::place(occurrence, all.len(), "occurrence")?);
        Ok(())
    })
}

/// Makes a copy of a Body, a Model or an assembly that is the same size in another unit, and has that as its
/// `.lengthUnits`.
///
/// `unit` is `mm`, `cm`, `m`, `in` or `ft`, or the name in full. A Body without a unit is `EGADS_NODATA`. The copy of a
/// Model has its Bodies alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_convertUnits(object: ego, unit: *const c_char, result: *mut ego) -> c_int {
    making("LF_convertUnits", object, result, || {
        let (handle, name) = (Handle::get(object)?, raw::name(unit)?);
        let context = handle.workplace([])?;
        let Some(unit) = Unit::named(name) else {
            bail!(Range, "{:?} is not one of the units mm, cm, m, in and ft", io::unicode(name))
        };
        let unknown = || error!(NoData, "there is no unit to convert from: set the attribute .lengthUnits");
        let converted = |body: Handle| {
            let part = Part { body: body.body()?.clone(), labels: body.labels() };
            let mut copy = part.transformed(&body.unit().ok_or_else(unknown)?.unit.to(unit))?;
            unit.declare(copy.labels.entry(copy.body.id()).or_default());
            Ok(copy)
        };
        match handle.value {
            Value::Assembly(_) => {
                let document = handle.to_document()?.map_parts(|part| part.transformed(&Transform::IDENTITY))?;
                document.unit().ok_or_else(unknown)?;
                context.publish_assembly(&document.in_unit(unit)?)
            }
            Value::Model(count) => {
                let parts = handle.links().children[..count].iter().copied().map(converted).collect::<Result<_>>()?;
                let mut attributes = handle.attributes.read().portable();
                attributes.remove(io::units::ATTRIBUTE);
                context.publish_model(io::Model { parts, attributes, ..Default::default() })
            }
            _ => converted(handle).and_then(|part| context.publish_body(part.body, part.labels)),
        }
    })
}
