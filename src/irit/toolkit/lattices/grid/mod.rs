//! Unstructured grids: numbered points, and cells whose control points or vertices are some of those.

mod file;
mod refine;
mod select;
mod sides;

use rustc_hash::{FxHashMap, FxHashSet};

pub use file::POINT_IDS;
pub use select::Entity;

use super::welded;
use formats::object::{Attributes, Content, Object, PolyKind, Polygon, Spline, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, DVec3};

#[derive(Clone, Debug)]
pub struct Point {
    pub id: i32,
    pub at: DVec3,
    pub attributes: Attributes,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub id: i32,
    /// The ids of its points, in the order of its own.
    pub points: Vec<i32>,
    pub object: Object,
}

#[derive(Clone, Debug)]
pub struct Grid {
    pub points: Vec<Point>,
    pub cells: Vec<Cell>,
    /// Objects that go with the grid, and are no part of it.
    pub field: Vec<Object>,
    pub attributes: Attributes,
    /// The distance within which the sides of cells are the same.
    pub tolerance: f64,
}

impl Default for Grid {
    fn default() -> Self {
        Self {
            points: Vec::new(),
            cells: Vec::new(),
            field: Vec::new(),
            attributes: Attributes::default(),
            tolerance: 1e-5,
        }
    }
}

/// The points of an object that can be a cell: one spline of up to three parameters, one polygon or polyline, or a
/// point.
pub fn points_of(object: &Object) -> Result<Vec<DVec3>> {
    match &object.content {
        Content::Splines(_, all) if all.len() == 1 && all[0].parameters() <= 3 => Ok(all[0].points().collect()),
        Content::Polygons(_, all) if all.len() == 1 && !all[0].vertices.is_empty() => Ok(all[0].points().collect()),
        Content::Point(point) => Ok(vec![*point]),
        _ => Err(object.is_not("one curve, surface, trivariate, polygon or point")),
    }
}

/// Moves the points of a cell. Weights, and coordinates beyond the third, stay as they are.
pub fn set_points(object: &mut Object, points: &[DVec3]) -> Result<()> {
    let count = points_of(object)?.len();
    ensure!(count == points.len(), Range, "the cell has {count} points, and {} are given", points.len());
    match &mut object.content {
        Content::Splines(_, all) => {
            let own = all[0].coerced(all[0].dimension().max(3), false);
            all[0] = all[0].reshaped(own.mapped(own.dimension(), own.is_rational(), &|point, weight, net| {
                net.extend((points[net.len() / own.stride()] * weight).to_array());
                net.extend(point[3..].iter().chain(own.is_rational().then_some(&weight)));
            }));
        }
        Content::Polygons(kind, all) => {
            let own = &mut all[0];
            own.vertices
                .iter_mut()
                .zip(points)
                .for_each(|(vertex, &point)| (vertex.point, vertex.normal) = (point, DVec3::ZERO));
            own.plane = glam::DVec4::ZERO;
            if *kind == PolyKind::Polygon {
                own.complete();
            }
        }
        content => *content = Content::Point(points[0]),
    }
    Ok(())
}

/// The id after the greatest so far. Ids start at 1.
pub fn next_id(greatest: i32) -> Result<i32> {
    greatest.max(0).checked_add(1).ok_or_else(|| error!(Range, "there is no id above {greatest}"))
}

impl Cell {
    pub fn spline(&self) -> Option<&Spline> {
        if let Content::Splines(_, all) = &self.object.content { all.first() } else { None }
    }

    fn polygon(&self) -> Option<(PolyKind, &Polygon)> {
        self.object.polygons().ok().and_then(|(kind, all)| Some((kind, all.first()?)))
    }

    /// An object with our name and attributes that holds another spline.
    fn holding(&self, spline: Tensor) -> Object {
        let kinds = [SplineKind::Curve, SplineKind::Surface, SplineKind::Trivariate];
        self.object.holding(Content::Splines(kinds[spline.parameters() - 1], vec![spline.into()]))
    }
}

impl Grid {
    fn bounds(&self) -> Aabb {
        Aabb::of(self.points.iter().map(|point| point.at))
    }

    /// The same points and field without cells.
    fn bare(&self) -> Self {
        Self {
            points: self.points.clone(),
            cells: Vec::new(),
            field: self.field.clone(),
            attributes: self.attributes.clone(),
            ..*self
        }
    }

    /// Adds points, and gives their ids. One whose id is taken or negative gets a new one.
    pub fn add_points(&mut self, added: Vec<Point>) -> Result<Vec<i32>> {
        let mut taken: FxHashSet<i32> = self.points.iter().map(|point| point.id).collect();
        let (mut greatest, mut ids) =
            (self.points.iter().chain(&added).map(|point| point.id).max().unwrap_or(0), Vec::new());
        for mut point in added {
            if point.id < 0 || !taken.insert(point.id) {
                greatest = next_id(greatest)?;
                point.id = greatest;
            }
            ids.push(point.id);
            self.points.push(point);
        }
        Ok(ids)
    }

    /// Adds cells with new points, and then merges those with the points that are there but for rounding.
    fn add_objects(&mut self, objects: Vec<(i32, Object)>) -> Result<()> {
        let (first, mut greatest) = (self.points.len(), self.points.iter().map(|point| point.id).max().unwrap_or(0));
        for (id, object) in objects {
            let mut points = Vec::new();
            for at in points_of(&object)? {
                greatest = next_id(greatest)?;
                points.push(greatest);
                self.points.push(Point { id: greatest, at, attributes: Attributes::default() });
            }
            self.cells.push(Cell { id, points, object });
        }
        let places: Vec<DVec3> = self.points.iter().map(|point| point.at).collect();
        let firsts = welded(&places, 1e-12 * self.bounds().diagonal()).into_iter().enumerate().skip(first);
        self.merge(
            &firsts
                .filter(|(i, kept)| i != kept)
                .map(|(i, kept)| [self.points[i].id, self.points[kept].id])
                .collect::<Vec<_>>(),
        )
    }

    /// For each of the chosen points that is within a distance of an earlier one: its id, and that of the first such.
    pub fn doubles(&self, tolerance: f64, is_chosen: &dyn Fn(usize) -> bool) -> Vec<[i32; 2]> {
        let chosen: Vec<&Point> =
            self.points.iter().enumerate().filter(|own| is_chosen(own.0)).map(|own| own.1).collect();
        let firsts =
            welded(&chosen.iter().map(|point| point.at).collect::<Vec<_>>(), tolerance).into_iter().enumerate();
        firsts.filter(|(i, first)| i != first).map(|(i, first)| [chosen[i].id, chosen[first].id]).collect()
    }

    /// Drops the first point of each pair. Its cells take the second, and move with that.
    pub fn merge(&mut self, pairs: &[[i32; 2]]) -> Result<()> {
        let kept: FxHashMap<i32, i32> = pairs.iter().map(|pair| (pair[0], pair[1])).collect();
        self.points.retain(|point| !kept.contains_key(&point.id));
        let places: FxHashMap<i32, DVec3> = self.points.iter().map(|point| (point.id, point.at)).collect();
        for cell in self.cells.iter_mut().filter(|cell| cell.points.iter().any(|id| kept.contains_key(id))) {
            cell.points.iter_mut().for_each(|id| *id = kept.get(id).copied().unwrap_or(*id));
            set_points(&mut cell.object, &cell.points.iter().map(|id| places[id]).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    /// Adds another grid, and gives the ids of its points. Its cells too get new ids where theirs are taken.
    pub fn append(&mut self, other: Self) -> Result<Vec<i32>> {
        let old: Vec<i32> = other.points.iter().map(|point| point.id).collect();
        let ids = self.add_points(other.points)?;
        let new: FxHashMap<i32, i32> = old.into_iter().zip(ids.iter().copied()).collect();
        let taken: FxHashSet<i32> = self.cells.iter().map(|cell| cell.id).collect();
        let mut greatest = self.cells.iter().chain(&other.cells).map(|cell| cell.id).max().unwrap_or(0);
        for mut cell in other.cells {
            if taken.contains(&cell.id) {
                greatest = next_id(greatest)?;
                cell.id = greatest;
            }
            cell.points.iter_mut().for_each(|id| *id = new[id]);
            self.cells.push(cell);
        }
        self.field.extend(other.field);
        Ok(ids)
    }

    /// Without the points that no cell has.
    pub fn purged(mut self) -> Self {
        let used: FxHashSet<i32> = self.cells.iter().flat_map(|cell| &cell.points).copied().collect();
        self.points.retain(|point| used.contains(&point.id));
        self
    }

    /// With only the cells whose points are all chosen. The flags are in the order of the points.
    pub fn filtered(mut self, is_chosen: &[bool]) -> Self {
        let chosen: FxHashSet<i32> =
            self.points.iter().zip(is_chosen).filter(|own| *own.1).map(|own| own.0.id).collect();
        self.cells.retain(|cell| cell.points.iter().all(|id| chosen.contains(id)));
        self
    }

    pub fn with_points_in_sequence(mut self) -> Self {
        let new: FxHashMap<i32, i32> = self.points.iter().map(|point| point.id).zip(1..).collect();
        self.points.iter_mut().for_each(|point| point.id = new[&point.id]);
        self.cells.iter_mut().flat_map(|cell| &mut cell.points).for_each(|id| *id = new[id]);
        self
    }

    pub fn with_cells_in_sequence(mut self) -> Self {
        self.cells.iter_mut().zip(1..).for_each(|(cell, id)| cell.id = id);
        self
    }

    /// Fails unless ids are distinct, and each cell names as many of the points as it has.
    pub fn check(&self) -> Result<()> {
        let (mut points, mut cells) = (FxHashSet::default(), FxHashSet::default());
        for point in &self.points {
            ensure!(points.insert(point.id), Exists, "two points have the id {}", point.id);
        }
        for cell in &self.cells {
            ensure!(cells.insert(cell.id), Exists, "two cells have the id {}", cell.id);
            let is_whole =
                cell.points.len() == points_of(&cell.object)?.len() && cell.points.iter().all(|id| points.contains(id));
            ensure!(is_whole, NotFound, "the points of cell {} are not all in the grid", cell.id);
        }
        Ok(())
    }
}
