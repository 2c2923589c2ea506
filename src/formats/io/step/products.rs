//! The product structure of a STEP file, flattened: which items there are, and where each is placed.
//!
//! Representations that a plain relationship ties are one group, in one space. A relationship with a transformation, or
//! a mapped item, places one group in another. The roots are the groups of products that nothing places.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::Context;
use super::geometry::Geometry;
use super::shapes::{Role, role};
use super::syntax::{Entity, File, Ref};
use crate::io::mend::assembly::{self, Member, Members};
use crate::io::mend::{blame, unless_damaged};
use crate::io::units::Target;
use kernel::error::Result;
use kernel::math::{DisjointSets, Transform, effort};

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
}

pub struct Products<'a> {
    pub items: Vec<Item<'a>>,
    /// The place of an item, and what takes it from its own unit and space to the result's.
    pub instances: Vec<(usize, Transform)>,
    pub target: Target,
    pub warnings: Vec<String>,
}

struct Representation {
    items: Vec<Ref>,
    sorted: Vec<Ref>,
    context: Context,
}

/// The entities that tie products and representations together.
#[derive(Default)]
struct Links {
    /// What has a shape, and the representation of that.
    shapes: Vec<(Ref, Ref)>,
    ties: Vec<[Ref; 2]>,
    /// The relationship, its two representations and its transformation.
    placings: Vec<(Ref, [Ref; 2], Ref)>,
    /// For a relationship, the product definitions of the assembly and of the part.
    usages: FxHashMap<Ref, [Ref; 2]>,
    representations: Vec<Ref>,
}

/// What the PRODUCT_DEFINITION_SHAPE or other property at `id` belongs to.
fn owner<'a>(file: &File<'a>, id: Ref) -> Result<Entity<'a>> {
    let mut args = file.open(id, &["PRODUCT_DEFINITION_SHAPE", "PROPERTY_DEFINITION"])?;
    args.skip(1)?;
    file.get(args.reference()?)
}

impl Links {
    fn add(&mut self, file: &File, entity: &Entity) -> Result<()> {
        match entity.kind {
            b"SHAPE_DEFINITION_REPRESENTATION" => {
                let mut args = entity.args()?;
                let (property, representation) = (args.reference()?, args.reference()?);
                if let Ok(owner) = unless_damaged(owner(file, property))? {
                    let is_product = owner.kind.starts_with(b"PRODUCT_DEFINITION") || owner.kind.is_empty();
                    self.shapes.extend(is_product.then_some((owner.id, representation)));
                }
            }
            b"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION" => {
                let mut args = entity.args()?;
                let (relationship, usage) = (args.reference()?, owner(file, args.reference()?)?);
                if usage.kind.ends_with(b"USAGE_OCCURRENCE") {
                    let mut args = usage.args()?;
                    args.skip(3)?;
                    self.usages.insert(relationship, [args.reference()?, args.reference()?]);
                }
            }
            b"SHAPE_REPRESENTATION_RELATIONSHIP" | b"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION" | [] => {
                let inherited = if entity.kind.is_empty() {
                    entity.part("REPRESENTATION_RELATIONSHIP")?
                } else {
                    Some(entity.args()?)
                };
                let Some(mut args) = inherited else { return Ok(()) };
                args.skip(2)?;
                let pair = [args.reference()?, args.reference()?];
                match entity.part("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")? {
                    Some(own) => self.placings.push((
                        entity.id,
                        pair,
                        if entity.kind.is_empty() { own } else { args }.reference()?,
                    )),
                    None => self.ties.push(pair),
                }
            }
            kind if kind.ends_with(b"SHAPE_REPRESENTATION") => self.representations.push(entity.id),
            _ => {}
        }
        Ok(())
    }
}

struct Flattener<'a> {
    file: &'a File<'a>,
    /// The representations of each group, and the group of each representation that is tied to another.
    groups: Vec<Vec<Ref>>,
    group_of: FxHashMap<Ref, usize>,
    /// For a group, by its first representation: the representations that it places, and where.
    children: FxHashMap<Ref, Vec<(Ref, Transform)>>,
    places: FxHashMap<Ref, usize>,
    known: RefCell<FxHashMap<Ref, Rc<Representation>>>,
    made: Products<'a>,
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
    let (mut links, mut warnings) = (Links::default(), Vec::new());
    for entity in file.entities_but_points() {
        warnings.extend(unless_damaged(links.add(file, &entity))?.err().map(|error| format!("{entity}: {error}")));
    }
    let all = links.representations.iter().chain(links.shapes.iter().map(|shape| &shape.1));
    let name = all.filter_map(|&id| representation(file, id).ok()?.context.name).next();
    let target = Target::new(name.as_deref().unwrap_or("millimetre"), in_millimetres);

    let mut tied: Vec<Ref> = links.ties.concat();
    tied.sort_unstable();
    tied.dedup();
    let mut sets = DisjointSets::new(tied.len());
    let place = |id: &Ref| tied.partition_point(|other| other < id);
    links.ties.iter().for_each(|[a, b]| sets.join(place(a), place(b)));
    let groups: Vec<Vec<Ref>> = sets.groups().iter().map(|group| group.iter().map(|&i| tied[i]).collect()).collect();
    let group_of = groups.iter().enumerate().flat_map(|(i, group)| group.iter().map(move |&id| (id, i))).collect();
    let made = Products { items: Vec::new(), instances: Vec::new(), target, warnings };
    let (children, places, known) = Default::default();
    let mut flattener = Flattener { file, groups, group_of, children, places, known, made };

    let mut is_placed = flattener.link(&links)?;
    let roots: Vec<Ref> = links.shapes.iter().map(|shape| shape.1).collect();
    let candidates = if roots.is_empty() { &links.representations } else { &roots };
    let leaders: Vec<Ref> = candidates.iter().map(|&root| flattener.leader(root)).collect();
    let top = leaders.iter().filter(|&&id| is_placed.insert(id)).map(|&id| (Member::Group(id), Transform::IDENTITY));
    let instances = assembly::flatten(top.collect(), &leaders, &mut |id, is_used| flattener.contents(id, is_used))?;
    let mut made = Products { instances, ..flattener.made };
    let mut is_said = FxHashSet::default();
    made.warnings.retain(|warning| is_said.insert(warning.clone()));
    Ok(made)
}

impl<'a> Flattener<'a> {
    fn representation(&self, id: Ref) -> Result<Rc<Representation>> {
        if let Some(known) = self.known.borrow().get(&id) {
            return Ok(known.clone());
        }
        let read = Rc::new(representation(self.file, id)?);
        Ok(self.known.borrow_mut().entry(id).or_insert(read).clone())
    }

    fn members(&self, id: Ref) -> Vec<Ref> {
        self.group_of.get(&id).map_or_else(|| vec![id], |&group| self.groups[group].clone())
    }

    /// The representation that stands for the group of another.
    fn leader(&self, id: Ref) -> Ref {
        self.group_of.get(&id).map_or(id, |&group| self.groups[group][0])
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

    /// Finds what each group places. Returns the leaders of the groups that are placed.
    fn link(&mut self, links: &Links) -> Result<FxHashSet<Ref>> {
        let owned: FxHashSet<(Ref, Ref)> = links.shapes.iter().map(|&(owner, id)| (owner, self.leader(id))).collect();
        for &(id, pair, transformation) in &links.placings {
            let Some(by) = self.or_warn(id, self.transformation(transformation, pair))? else { continue };
            let [first, second] = pair.map(|id| self.leader(id));
            // The part should come first, but the products know better.
            let is_reversed = links.usages.get(&id).is_some_and(|&[assembly, part]| {
                !owned.contains(&(part, first))
                    && (owned.contains(&(assembly, first)) || owned.contains(&(part, second)))
            });
            let (parent, child) = if is_reversed { (first, (second, by.inverse())) } else { (second, (first, by)) };
            self.children.entry(parent).or_default().push(child);
        }
        for &id in &links.representations {
            let items = self.representation(id).map_or(Vec::new(), |own| own.items.clone());
            let entities = items.into_iter().filter_map(|item| self.file.get(item).ok());
            for item in entities.filter(|item| item.kind == b"MAPPED_ITEM").collect::<Vec<_>>() {
                let child = self.or_warn(item.id, self.mapped(&item, id))?;
                self.children.entry(self.leader(id)).or_default().extend(child);
            }
        }
        Ok(self.children.values().flatten().map(|child| self.leader(child.0)).collect())
    }

    /// What the group of the leader `id` places: its own shapes, if they are wanted, and then other groups.
    fn contents(&mut self, id: Ref, with_shapes: bool) -> Result<Members> {
        let (mut contents, mut is_seen) = (Members::new(), FxHashSet::default());
        for member in if with_shapes { self.members(id) } else { Vec::new() } {
            let Some(own) = self.or_warn(member, self.representation(member))? else { continue };
            let (mut pending, mut shapes) = (Vec::from_iter(own.items.iter().copied().rev()), Vec::new());
            while let Some(item) = pending.pop() {
                effort::spend(1);
                if is_seen.insert(item) {
                    let inner = self.item(item, &own.context, &mut shapes);
                    pending.extend(self.or_warn(item, inner)?.into_iter().flatten().rev());
                }
            }
            let scaled = Transform::scaling(self.made.target.scale(own.context.millimetres));
            contents.extend(shapes.into_iter().map(|place| (Member::Shape(place), scaled)));
        }
        let children = self.children.get(&id).into_iter().flatten();
        contents.extend(children.map(|&(child, by)| (Member::Group(self.leader(child)), by)));
        Ok(contents)
    }

    /// Adds an item's place to `shapes` if it is a shape. Returns its members if it is a set.
    fn item(&mut self, id: Ref, context: &Context, shapes: &mut Vec<usize>) -> Result<Vec<Ref>> {
        let entity = self.file.get(id)?;
        if SETS.contains(&entity.kind) {
            return entity.fields()?.references().map_err(|error| blame(&entity, error));
        }
        let Some(role) = role(&entity)? else {
            let is_shape = ["SOLID", "SHELL", "BREP", "_MODEL", "_FACE", "BLOCK", "SPHERE"];
            let kind = String::from_utf8_lossy(entity.kind);
            ensure!(!is_shape.iter().any(|word| kind.contains(word)), NotGeometry, "a {kind} is not supported");
            return Ok(Vec::new());
        };
        let place = *self.places.entry(id).or_insert(self.made.items.len());
        if place == self.made.items.len() {
            self.made.items.push(Item { entity, role, context: context.clone() });
        }
        shapes.push(place);
        Ok(Vec::new())
    }
}
