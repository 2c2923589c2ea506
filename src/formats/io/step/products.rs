//! The product structure of a STEP file: which items there are, which products have them, and where those occur.
//!
//! Representations that a plain relationship ties, or that are the shape of one product, are one space. A relationship
//! with a transformation, or a mapped item, places one space in another; the usages of products only name those
//! placings, and say which way round they are meant. The roots are the spaces of products that nothing places.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use super::geometry::Geometry;
use super::links::{Links, Relation, Usage, product_name};
use super::shapes::{Role, role};
use super::styles::{InContext, Styles};
use super::syntax::{Entity, File, Ref};
use crate::io::Format;
use crate::io::appearance::{Appearance, Colour};
use crate::io::mend::assembly::{self, Group, Held, Member};
use crate::io::mend::{blame, unless_damaged};
use crate::io::units::Target;
use kernel::error::Result;
use kernel::math::{DisjointSets, Order, Transform, effort};

/// Items that are only lists of others.
const SETS: [&[u8]; 5] = [
    b"GEOMETRIC_SET",
    b"GEOMETRIC_CURVE_SET",
    b"SHELL_BASED_SURFACE_MODEL",
    b"FACE_BASED_SURFACE_MODEL",
    b"EDGE_BASED_WIREFRAME_MODEL",
];

pub struct Item<'a> {
    pub entity: Entity<'a>,
    pub role: Role,
    pub context: Context,
    /// Its own, or else that of the set or the representation that it is in.
    pub appearance: Appearance,
}

pub struct Products<'a> {
    pub items: Vec<Item<'a>>,
    /// Their placements take each item from its own unit and space to the result's.
    pub groups: Vec<Group>,
    pub styles: Styles,
    pub target: Target,
    pub warnings: Vec<String>,
}

struct Representation {
    items: Vec<Ref>,
    sorted: Vec<Ref>,
    context: Context,
}

/// A space where another places it.
struct Placing {
    /// The relationship or the mapped item.
    id: Ref,
    space: Ref,
    by: Transform,
    /// The place of its usage.
    usage: Option<usize>,
}

/// A space goes by the number of its first representation; or of its product definition, if it has none.
struct Reader<'a, 'l> {
    file: &'a File<'a>,
    links: &'l Links,
    /// The representations of each space that has several, and the space of each of those.
    representations: FxHashMap<Ref, Vec<Ref>>,
    spaces: FxHashMap<Ref, Ref>,
    /// The space of each product definition that has a shape, and the first definition that has each space.
    shapes: FxHashMap<Ref, Ref>,
    owners: FxHashMap<Ref, Ref>,
    /// The representations of the aspects of each space's shape.
    aspects: FxHashMap<Ref, Vec<Ref>>,
    placings: FxHashMap<Ref, Vec<Placing>>,
    /// The colours of occurrences, by their placings.
    colours: FxHashMap<Ref, Colour>,
    places: FxHashMap<Ref, usize>,
    known: RefCell<FxHashMap<Ref, Rc<Representation>>>,
    made: Products<'a>,
}

/// What has been found in the representations of one space.
#[derive(Default)]
struct Contents {
    members: Vec<Member>,
    is_seen: FxHashSet<Ref>,
    /// The items that are triangles, and do not say that they stand for an exact shape.
    meshes: Vec<Ref>,
}

fn representation(file: &File, id: Ref) -> Result<Representation> {
    let entity = file.get(id)?;
    let mut args = entity.part("REPRESENTATION")?.map_or_else(|| entity.args(), Ok)?;
    args.skip(1)?;
    let items = args.references()?;
    let mut sorted = items.clone();
    sorted.sort_unstable();
    Ok(Representation { items, sorted, context: Context::read(file, args.reference()?)? })
}

pub fn read<'a>(file: &'a File<'a>, in_millimetres: bool) -> Result<Products<'a>> {
    let (mut links, mut styles, mut warnings) = (Links::default(), Styles::default(), Vec::new());
    for entity in file.entities_but_points() {
        warnings.extend(unless_damaged(links.add(file, &entity))?.err().map(|error| format!("{entity}: {error}")));
        styles.add(file, &entity);
    }
    let all = links.representations.iter().chain(links.shapes.iter().map(|shape| &shape.1));
    let name = all.filter_map(|&id| representation(file, id).ok()?.context.name).next();
    let target = Target::new(name.as_deref().unwrap_or("millimetre"), in_millimetres);
    let mut reader =
        Reader::new(file, &links, Products { items: Vec::new(), groups: Vec::new(), styles, target, warnings });
    reader.find_placings()?;
    reader.colour_occurrences();

    let shaped = links.shapes.iter().chain(&links.aspects).map(|shape| shape.0);
    let assemblies = links.usages.iter().map(|(_, usage)| usage.assembly);
    let elsewhere = links.with_documents().into_iter().filter(|&id| product_name(file, id).is_ok());
    let mut candidates: Vec<Ref> = shaped.chain(assemblies).chain(elsewhere).collect();
    if links.shapes.is_empty() {
        candidates.extend(&links.representations);
    }
    let mut is_placed: FxHashSet<Ref> = reader.placings.values().flatten().map(|placing| placing.space).collect();
    let roots = candidates.iter().filter(|&&id| is_placed.insert(reader.space(id)));
    let top = Group::of(roots.map(|&id| Member::new(Held::Group(id), Transform::IDENTITY)).collect());
    let mut groups = assembly::gather(top, &candidates, &mut |id, is_used| reader.group(id, is_used))?;
    // Materials, documents and the like are products too, but have nothing in them and occur nowhere.
    if let Some((top, others)) = groups.split_last_mut() {
        let is_void = |group: &Group| group.members.is_empty() && group.reference.is_none();
        top.members.retain(|member| !matches!(member.held, Held::Group(place) if is_void(&others[place as usize])));
    }
    let mut made = Products { groups, ..reader.made };
    let mut is_said = FxHashSet::default();
    made.warnings.retain(|warning| is_said.insert(warning.clone()));
    Ok(made)
}

impl<'a, 'l> Reader<'a, 'l> {
    fn new(file: &'a File<'a>, links: &'l Links, made: Products<'a>) -> Self {
        let is_tie =
            |relation: &&Relation| relation.transformation.is_none() && !links.usage_of.contains_key(&relation.id);
        let mut ties: Vec<[Ref; 2]> = links.relations.iter().filter(is_tie).map(|relation| relation.pair).collect();
        let mut firsts = FxHashMap::default();
        ties.extend(links.shapes.iter().map(|&(owner, id)| [*firsts.entry(owner).or_insert(id), id]));
        let mut tied: Vec<Ref> = ties.concat();
        tied.sort_unstable();
        tied.dedup();
        let mut sets = DisjointSets::new(tied.len());
        let place = |id: &Ref| tied.partition_point(|other| other < id);
        ties.iter().for_each(|[a, b]| sets.join(place(a), place(b)));
        let listed = |set: Vec<usize>| (tied[set[0]], set.into_iter().map(|i| tied[i]).collect());
        let representations: FxHashMap<Ref, Vec<Ref>> = sets.groups().into_iter().map(listed).collect();
        let spaces: FxHashMap<Ref, Ref> =
            representations.iter().flat_map(|(&space, ids)| ids.iter().map(move |&id| (id, space))).collect();
        let shapes = links.shapes.iter().map(|&(owner, id)| (owner, spaces[&id])).collect();
        let owners = links.shapes.iter().rev().map(|&(owner, id)| (spaces[&id], owner)).collect();
        let (aspects, placings, colours, places, known) = Default::default();
        let mut reader = Self {
            file,
            links,
            representations,
            spaces,
            shapes,
            owners,
            aspects,
            placings,
            colours,
            places,
            known,
            made,
        };
        for &(owner, id) in &links.aspects {
            reader.aspects.entry(reader.space(owner)).or_default().push(id);
        }
        reader
    }

    fn representation(&self, id: Ref) -> Result<Rc<Representation>> {
        if let Some(known) = self.known.borrow().get(&id) {
            return Ok(known.clone());
        }
        let read = Rc::new(representation(self.file, id)?);
        Ok(self.known.borrow_mut().entry(id).or_insert(read).clone())
    }

    /// The space of a representation or of a product definition.
    fn space(&self, id: Ref) -> Ref {
        self.spaces.get(&id).or(self.shapes.get(&id)).copied().unwrap_or(id)
    }

    /// The value, or else nothing and a warning.
    fn or_warn<T>(&mut self, id: Ref, outcome: Result<T>) -> Result<Option<T>> {
        let outcome = unless_damaged(outcome)?;
        Ok(outcome.map_err(|error| self.made.warnings.push(format!("#{id}: {error}; it is left out"))).ok())
    }

    /// What the placement `id` in a representation does to coordinates in the result's unit.
    fn placement(&self, id: Ref, within: Ref) -> Result<Transform> {
        let context = self.representation(within)?.context.clone();
        Geometry::new(self.file, context.radians, context.precision)
            .placement(id, self.made.target.scale(context.millimetres))
    }

    /// What takes the space of the first representation to that of the second.
    fn transformation(&self, id: Ref, [first, second]: [Ref; 2]) -> Result<Transform> {
        let Some(mut args) = self.file.get(id)?.part("ITEM_DEFINED_TRANSFORMATION")? else {
            return self.placement(id, second);
        };
        args.skip(2)?;
        let mut items = [args.reference()?, args.reference()?];
        let holds = |within: Ref, item: Ref| {
            self.representation(within).is_ok_and(|own| own.sorted.binary_search(&item).is_ok())
        };
        // Some exporters list the placements in the other order than their representations.
        if !(holds(first, items[0]) && holds(second, items[1])) && holds(first, items[1]) && holds(second, items[0]) {
            items.reverse();
        }
        Ok(self.placement(items[0], first)?.inverse().then(&self.placement(items[1], second)?))
    }

    /// The representation that a MAPPED_ITEM places, and where.
    fn mapped(&self, item: &Entity, within: Ref) -> Result<(Ref, Transform)> {
        let mut args = item.fields()?;
        let (map, target) = (self.file.get(args.reference()?)?, args.reference()?);
        ensure!(map.kind == b"REPRESENTATION_MAP", NotGeometry, "{map} is not a REPRESENTATION_MAP");
        let mut args = map.args()?;
        let (origin, source) = (args.reference()?, args.reference()?);
        Ok((source, self.placement(origin, source)?.inverse().then(&self.placement(target, within)?)))
    }

    /// Finds what each space places.
    fn find_placings(&mut self) -> Result<()> {
        let links = self.links;
        let places: FxHashMap<Ref, usize> =
            links.usages.iter().enumerate().map(|(place, own)| (own.0, place)).collect();
        let usage_of = |id: Ref| places.get(links.usage_of.get(&id)?).copied();
        for &Relation { id, pair, transformation } in &links.relations {
            let ([first, second], usage) = (pair.map(|id| self.space(id)), usage_of(id));
            let by = match transformation {
                Some(transformation) => self.or_warn(id, self.transformation(transformation, pair))?,
                None => (first != second).then_some(Transform::IDENTITY),
            };
            let Some(by) = by else { continue };
            // The part should come first, but the products know better.
            let is_reversed = usage.map(|place| &links.usages[place].1).is_some_and(|usage| {
                let (assembly, part) = (self.space(usage.assembly), self.space(usage.part));
                part != first && (assembly == first || part == second)
            });
            let (parent, space, by) = if is_reversed { (first, second, by.inverse()) } else { (second, first, by) };
            self.placings.entry(parent).or_default().push(Placing { id, space, by, usage });
        }
        // A mapped item may also be listed in a representation of its own, which says whose usage it is.
        let (mut mapped, mut usages) = (Vec::new(), FxHashMap::default());
        for &id in &links.representations {
            let items = self.representation(id).map_or(Vec::new(), |own| own.items.clone());
            let entities = items.into_iter().filter_map(|item| self.file.get(item).ok());
            for item in entities.filter(|item| item.kind == b"MAPPED_ITEM") {
                match usage_of(id) {
                    Some(usage) => drop(usages.insert(item.id, usage)),
                    None => mapped.push((id, item)),
                }
            }
        }
        for (within, item) in mapped {
            if let Some((source, by)) = self.or_warn(item.id, self.mapped(&item, within))? {
                let placing =
                    Placing { id: item.id, space: self.space(source), by, usage: usages.get(&item.id).copied() };
                self.placings.entry(self.space(within)).or_default().push(placing);
            }
        }
        self.match_usages();
        Ok(())
    }

    /// Gives each usage that has no placing one that has no usage; or else puts its part where that is defined.
    fn match_usages(&mut self) {
        let all = || self.placings.values().flatten();
        let is_matched: FxHashSet<usize> = all().filter_map(|placing| placing.usage).collect();
        let is_placed: FxHashSet<Ref> = all().map(|placing| placing.space).collect();
        for (place, (id, usage)) in self.links.usages.iter().enumerate().filter(|own| !is_matched.contains(&own.0)) {
            let (parent, space) = (self.space(usage.assembly), self.space(usage.part));
            let placings = self.placings.entry(parent).or_default();
            effort::spend(placings.len() / 16);
            match placings.iter_mut().find(|placing| placing.space == space && placing.usage.is_none()) {
                Some(placing) => placing.usage = Some(place),
                None if parent == space || is_placed.contains(&space) => {}
                None => placings.push(Placing { id: *id, space, by: Transform::IDENTITY, usage: Some(place) }),
            }
        }
    }

    /// Finds the occurrence that each colour in a context belongs to.
    fn colour_occurrences(&mut self) {
        let mut placing_of = FxHashMap::default();
        for placing in self.placings.values().flatten() {
            placing_of.insert(placing.id, placing.id);
            placing_of.extend(placing.usage.map(|place| (self.links.usages[place].0, placing.id)));
            self.colours.extend(self.made.styles.of(placing.id, false).colour.map(|colour| (placing.id, colour)));
        }
        for InContext { item, path, colour } in std::mem::take(&mut self.made.styles.in_context) {
            let placing = |id: &Ref| placing_of.get(self.links.usage_of.get(id).unwrap_or(id)).copied();
            let is_face = self.file.get(item).is_ok_and(|own| role(&own).is_ok_and(|role| role == Some(Role::Face)));
            match path.iter().filter_map(placing).collect::<Vec<_>>()[..] {
                [] => self.made.styles.paint(item, colour),
                [only] if !is_face => drop(self.colours.insert(only, colour)),
                _ => self.made.warnings.push(
                    "a colour is for a face of one occurrence, or for an occurrence within another; it is left out"
                        .into(),
                ),
            }
        }
    }

    /// The group of a product definition, or of a space that has none. Its shapes are read only if they are wanted.
    fn group(&mut self, id: Ref, with_shapes: bool) -> Result<Group> {
        let space = self.space(id);
        let mut group = Group::of(if with_shapes { self.shapes_of(space)? } else { Vec::new() });
        for placing in self.placings.get(&space).into_iter().flatten() {
            let usage: Option<&Usage> = placing.usage.map(|place| &self.links.usages[place].1);
            // Products may share a space, and then only the usage says which of them occurs.
            let part = usage.map(|usage| usage.part).filter(|&part| self.space(part) == placing.space);
            group.members.push(Member {
                held: Held::Group(part.or(self.owners.get(&placing.space).copied()).unwrap_or(placing.space)),
                placement: placing.by,
                name: usage.map(|usage| usage.name.clone()).unwrap_or_default(),
                colour: self.colours.get(&placing.id).copied(),
                list: None,
            });
        }
        group.name = product_name(self.file, id).unwrap_or_default();
        if group.members.is_empty() {
            let mut files = self.links.files_of(self.file, id);
            files.order_by(|name| Format::of(name.as_ref()).is_err());
            group.reference = files.into_iter().next();
        }
        Ok(group)
    }

    fn shapes_of(&mut self, space: Ref) -> Result<Vec<Member>> {
        let mut contents = Contents::default();
        let is_definition = self.file.get(space).is_ok_and(|own| own.kind.starts_with(b"PRODUCT_DEFINITION"));
        let alone = (!is_definition).then(|| vec![space]);
        for id in self.representations.get(&space).cloned().or(alone).unwrap_or_default() {
            self.add_items(id, &mut contents, false)?;
        }
        // Aspects mostly repeat faces of the shape, or are its datums. But some exporters put the shape itself there.
        let has_shape = !contents.members.is_empty() || self.placings.get(&space).is_some_and(|own| !own.is_empty());
        for id in self.aspects.get(&space).cloned().unwrap_or_default() {
            self.add_items(id, &mut contents, has_shape)?;
        }
        // Beside as many exact shapes, triangles are only another view of them.
        for id in contents.meshes.iter().filter(|_| contents.meshes.len() > contents.members.len()) {
            self.made
                .warnings
                .push(format!("{}: a shape of triangles is not read; it is left out", self.file.get(*id)?));
        }
        Ok(contents.members)
    }

    /// Adds the shapes of a representation, and of the sets in it.
    fn add_items(&mut self, id: Ref, contents: &mut Contents, only_solids: bool) -> Result<()> {
        let own = self.representation(id);
        let Some(own) = (if only_solids { own.ok() } else { self.or_warn(id, own)? }) else { return Ok(()) };
        let scaled = Transform::scaling(self.made.target.scale(own.context.millimetres));
        // Each item with what holds it: the representation, and the last set if it is in one.
        let mut pending: Vec<(Ref, [Ref; 2])> = own.items.iter().rev().map(|&item| (item, [id; 2])).collect();
        while let Some((item, holders)) = pending.pop() {
            effort::spend(1);
            let is_solid =
                || self.file.get(item).and_then(|entity| role(&entity)).is_ok_and(|own| own == Some(Role::Solid));
            if only_solids && !is_solid() || !contents.is_seen.insert(item) {
                continue;
            }
            let found = self.item(item, holders, &own.context);
            match self.or_warn(item, found)? {
                Some(Kind::Shape(place)) => contents.members.push(Member::new(Held::Shape(place), scaled)),
                Some(Kind::Set(members)) => {
                    pending.extend(members.into_iter().rev().map(|member| (member, [item, id])))
                }
                Some(Kind::Mesh) => contents.meshes.push(item),
                Some(Kind::Other) | None => {}
            }
        }
        Ok(())
    }

    fn item(&mut self, id: Ref, holders: [Ref; 2], context: &Context) -> Result<Kind> {
        let entity = self.file.get(id)?;
        if SETS.contains(&entity.kind) {
            return entity.fields()?.references().map(Kind::Set).map_err(|error| blame(&entity, error));
        }
        let kind = String::from_utf8_lossy(entity.kind);
        if ["TESSELLATED_SOLID", "TESSELLATED_SHELL"].contains(&&*kind) {
            let mut args = entity.fields()?;
            args.skip(1)?;
            let is_linked = args.is_reference() && self.file.get(args.reference()?).is_ok();
            return Ok(if is_linked { Kind::Other } else { Kind::Mesh });
        }
        if kind.contains("TRIANGULATED") || kind == "TESSELLATED_GEOMETRIC_SET" {
            return Ok(Kind::Mesh);
        }
        let Some(role) = role(&entity)? else {
            let is_shape = ["SOLID", "SHELL", "BREP", "_MODEL", "_FACE", "BLOCK", "SPHERE"];
            ensure!(!is_shape.iter().any(|word| kind.contains(word)), NotGeometry, "a {kind} is not supported");
            return Ok(Kind::Other);
        };
        let place = *self.places.entry(id).or_insert(self.made.items.len());
        if place == self.made.items.len() {
            let look = |id: Ref| self.made.styles.of(id, matches!(role, Role::Wire | Role::Loose));
            let appearance = holders.into_iter().fold(look(id), |own, holder| own.within(&look(holder)));
            self.made.items.push(Item { entity, role, context: context.clone(), appearance });
        }
        Ok(Kind::Shape(place))
    }
}

/// What an item of a representation is.
enum Kind {
    /// Its place among the items.
    Shape(usize),
    Set(Vec<Ref>),
    Mesh,
    Other,
}
