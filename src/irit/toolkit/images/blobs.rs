//! Statues of blobs, one for each pixel of two or three images, whose size from each side gives that pixel's gray.

use super::{Spread, VIEWS};
use formats::io::raster::Raster;
use formats::object::{Content, DMat4, Facets, Fineness, Object, Polygon};
use kernel::error::Result;
use kernel::math::{DVec2, DVec3, Random};

const MOST_RESOLUTION: usize = 2048;

/// The most points or polygons of one statue.
const MOST_ITEMS: f64 = 2e7;

/// One blob: its centre in the unit cube, and for each image the place and the colour of its pixel.
struct Site {
    centre: DVec3,
    pixels: Vec<(DVec2, DVec3)>,
}

/// Where the blobs of a statue go, and how their grays are read.
pub struct Sites {
    pub resolution: usize,
    pub spread: Spread,
    /// Whether dark is large.
    pub is_negative: bool,
    /// A factor on each gray, and the least that it may become.
    pub intensity: f64,
    pub least: f64,
}

impl Sites {
    fn all(&self, images: &[Raster]) -> Result<Vec<Site>> {
        let count = self.resolution;
        ensure!(
            (1..=MOST_RESOLUTION).contains(&count),
            Range,
            "the resolution, {count}, is not between 1 and {MOST_RESOLUTION}"
        );
        let images: Vec<Raster> = images.iter().map(|own| own.resized([count; 2])).collect();
        let depths = self.spread.depths(count, images.len());
        let site = |index: usize| {
            let cell = [index % count, depths[index % count][index / count], index / count];
            let centre = DVec3::from(cell.map(|own| own as f64 + 0.5)) / count as f64;
            let pixel = |(image, [a, b, _]): (&Raster, [usize; 3])| {
                (DVec2::new(centre[a], centre[b]), image.pixels[cell[a] + count * cell[b]])
            };
            Site { centre, pixels: images.iter().zip(VIEWS).map(pixel).collect() }
        };
        Ok((0..count * count).map(site).collect())
    }

    /// The share of its cell that a blob should cover in each image.
    fn shares(&self, site: &Site) -> [Option<f64>; 3] {
        let share =
            |gray: f64| (self.intensity * if self.is_negative { 1.0 - gray } else { gray }).max(self.least).min(1.0);
        [0, 1, 2].map(|view| site.pixels.get(view).map(|own| share(Raster::gray(own.1))))
    }

    /// For each blob, the points of an ellipsoid in a cube of a given size.
    pub fn clouds(&self, images: &[Raster], cloud: &Cloud, size: f64) -> Result<Vec<Vec<DVec3>>> {
        let (sites, half, mut dice) = (self.all(images)?, 0.5 * size / self.resolution as f64, Random(1));
        let own = Cloud { spacing: cloud.spacing / half, jitter: cloud.jitter / half, ..*cloud };
        own.require_room(sites.len())?;
        let points = |site: &Site| {
            Ok(own
                .points(self.shares(site), &mut dice)?
                .iter()
                .map(|point| site.centre * size + half * *point)
                .collect())
        };
        sites.iter().map(points).collect()
    }
}

/// The scales of a solid along x, y and z that give its shadows these shares of their full areas. An axis is at most
/// 1, so three shares that differ widely are not all met.
fn scales(shares: [Option<f64>; 3]) -> DVec3 {
    /// A share that is as good as 0, and can be divided by.
    const TINY: f64 = 1e-12;
    match shares.map(|own| own.map(|own| own.clamp(TINY, 1.0))) {
        [Some(xz), Some(yz), Some(xy)] => {
            DVec3::new(xz * xy / yz, yz * xy / xz, xz * yz / xy).map(|own| own.sqrt().min(1.0))
        }
        [xz, yz, None] => DVec3::new(xz.unwrap_or(1.0), yz.unwrap_or(1.0), 1.0),
        [xz, None, Some(xy)] => DVec3::new(1.0, xy, xz.unwrap_or(1.0)),
        [None, Some(yz), Some(xy)] => DVec3::new(xy, 1.0, yz),
    }
}

/// A lattice of points that fills an ellipsoid or a box within the cube from -1 to 1.
#[derive(Clone, Copy)]
pub struct Cloud {
    pub spacing: DVec3,
    /// The most that a point is moved along each axis.
    pub jitter: DVec3,
    pub is_round: bool,
}

impl Cloud {
    fn require_room(&self, blobs: usize) -> Result<()> {
        ensure!(self.spacing.min_element() > 0.0, Range, "the spacing of the micro blobs is not positive");
        let most = (2.0 / self.spacing + 1.0).element_product() * blobs as f64;
        ensure!(most <= 10.0 * MOST_ITEMS, Range, "the spacing makes too many micro blobs");
        Ok(())
    }

    pub fn points(&self, shares: [Option<f64>; 3], dice: &mut Random) -> Result<Vec<DVec3>> {
        self.require_room(1)?;
        let (axes, mut all) = (scales(shares), Vec::new());
        if shares.iter().flatten().next().is_some() && shares.iter().flatten().all(|&own| own == 0.0) {
            return Ok(all);
        }
        let reach = (axes / self.spacing + 1e-9).floor();
        let [width, depth, height] = reach.to_array().map(|own| 2 * own as usize + 1);
        for index in 0..width * depth * height {
            let node =
                DVec3::from([index % width, index / width % depth, index / (width * depth)].map(|own| own as f64));
            let point = (node - reach) * self.spacing;
            if !self.is_round || (point / axes).length_squared() <= 1.0 + 1e-9 {
                let moved = point + self.jitter * DVec3::new(dice.signed(), dice.signed(), dice.signed());
                all.push(moved.clamp(DVec3::NEG_ONE, DVec3::ONE));
            }
        }
        Ok(all)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tint {
    None,
    Gray,
    Colour,
}

pub struct Statue<'a> {
    pub sites: Sites,
    /// Of the size 1, about the origin. If there is none, it is a square across each direction of view.
    pub blob: Option<&'a Object>,
    pub tint: Tint,
    /// Whether vertices get `uvvals` in their images, in place of `rgb`.
    pub has_uvs: bool,
    pub is_merged: bool,
}

impl Statue<'_> {
    /// A list with the polygons of each blob, or one object of them all, in the unit cube.
    pub fn build(&self, images: &[Raster]) -> Result<Object> {
        let (parts, sites) = (self.parts(images.len())?, self.sites.all(images)?);
        let each: usize = parts.iter().map(|own| own.1.len()).sum();
        ensure!((each * sites.len()) as f64 <= MOST_ITEMS, Range, "the statue would have over {MOST_ITEMS} polygons");
        let blobs = sites.iter().map(|site| parts.iter().flat_map(|part| self.placed(site, part)).collect::<Vec<_>>());
        Ok(if self.is_merged {
            Object::from_polygons(blobs.flatten().collect())
        } else {
            Object::list(blobs.map(Object::from_polygons))
        })
    }

    /// The blob's polygons, in parts that each face one image if it has such parts.
    fn parts(&self, images: usize) -> Result<Vec<(Option<usize>, Vec<Polygon>)>> {
        let Some(blob) = self.blob else {
            let corners = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]];
            let square =
                |[a, b, _]: [usize; 3]| Polygon::through(corners.map(|[x, y]| x * DVec3::AXES[a] + y * DVec3::AXES[b]));
            return Ok((0..images).map(|view| (Some(view), vec![square(VIEWS[view])])).collect());
        };
        let facets = Facets::new(Fineness::Even(10.0))?;
        let groups = match &blob.content {
            Content::List(members) if members.len() == 3 => {
                members.iter().map(|own| facets.object(own)).collect::<Result<_>>()?
            }
            _ if self.tint != Tint::None => bail!(NotGeometry, "a blob that is coloured must be a list of 3 objects"),
            Content::Polygons(_, own) if own.len() == 3 => own.iter().map(|own| vec![own.clone()]).collect(),
            _ => vec![facets.object(blob)?],
        };
        ensure!(groups.iter().any(|own| !own.is_empty()), NotGeometry, "the blob has no polygons");
        let view = |(index, own): (usize, &Vec<Polygon>)| {
            let bounds = kernel::math::Aabb::around(own.iter().map(Polygon::bounds));
            let flat = VIEWS
                .iter()
                .position(|own| (bounds.max - bounds.min)[own[2]] < 0.25 * (bounds.max - bounds.min).max_element());
            ((groups.len() == 3).then_some(flat.unwrap_or(index)), own.clone())
        };
        Ok(groups.iter().enumerate().map(view).collect())
    }

    fn placed(&self, site: &Site, (view, polygons): &(Option<usize>, Vec<Polygon>)) -> Vec<Polygon> {
        let shares = self.sites.shares(site);
        let scale = match (*view, shares) {
            (Some(view), [Some(_), Some(_), Some(_)]) => DVec3::splat(shares[view].unwrap_or(1.0).sqrt()),
            _ => scales(shares),
        };
        // A part that faces no image takes after the first.
        let (uv, colour) = *site.pixels.get(view.unwrap_or(0)).unwrap_or(&site.pixels[0]);
        let colour =
            (255.0 * if self.tint == Tint::Gray { DVec3::splat(Raster::gray(colour)) } else { colour }).round();
        let placement = DMat4::from_translation(site.centre) * DMat4::from_scale(scale / self.sites.resolution as f64);
        let place = |polygon: &Polygon| {
            let mut made = polygon.transformed(formats::object::PolyKind::Polygon, &placement);
            for vertex in &mut made.vertices {
                if self.has_uvs {
                    vertex.attributes.set("uvvals", &*format!("{} {}", uv.x, uv.y));
                } else if self.tint != Tint::None {
                    vertex.attributes.set("rgb", &*format!("{},{},{}", colour.x, colour.y, colour.z));
                }
            }
            made
        };
        let least = 1e-9 / (self.sites.resolution * self.sites.resolution) as f64;
        polygons.iter().map(place).filter(|own| own.area_vector().length() > least).collect()
    }
}
