//! Polygons for any object that has a surface.
//!
//! A surface is sampled on a grid of its parameters, with a line along each crease. Trimming loops are cut where they
//! cross the lines, and the grid is then triangulated with them in it, in coordinates that count its cells.

use super::grid::MOST_SAMPLES;
use super::{Content, DVec4, Object, PolyKind, Polygon, Region, TrianglePatch, Trimmed, Vertex, outer_sides};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3, Interval};

#[derive(Clone, Copy, Debug)]
pub enum Fineness {
    /// IRIT's measure: 10 gives about one sample for each control point.
    Even(f64),
    /// The greatest distance from the surface.
    Sag(f64),
}

/// How splines are turned into polygons.
#[derive(Clone, Copy, Debug)]
pub struct Facets {
    pub fineness: Fineness,
    /// Factors on the fineness along u and v.
    pub scales: [f64; 2],
    /// Whether a whole cell gives four triangles about its centre, and not two.
    pub four_per_cell: bool,
    /// Whether a direction of degree 1 gets one step for each span.
    pub is_linear: bool,
    /// Whether vertices get their parameters, as the text of the attribute `uvvals`.
    pub with_uvs: bool,
    /// The memory that the caller will need for each triangle. If that is not there, none are made.
    pub further_bytes: usize,
}

/// A point of a surface with IRIT's normal. Where there is none, that is zero.
fn sample(surface: &Tensor, uv: DVec2) -> (DVec3, DVec3) {
    /// Tangents whose product is below this share of the longer's square span no plane.
    const COLLAPSED: f64 = 1e-12;
    let (point, [u, v]) = surface.tangents(uv.to_array());
    let (u, v) = (u * surface.range(0).length(), v * surface.range(1).length());
    let is_regular = v.cross(u).length() > COLLAPSED * u.length_squared().max(v.length_squared());
    (point, if is_regular { v.cross(u).normalize() } else { DVec3::ZERO })
}

/// IRIT's unit normal of a surface. At a pole it is taken just inside the domain. Zero if there is none.
pub fn normal(surface: &Tensor, uv: DVec2) -> DVec3 {
    const INWARD: f64 = 1e-7;
    let (own, middle) = (sample(surface, uv).1, DVec2::new(surface.range(0).mid(), surface.range(1).mid()));
    if own == DVec3::ZERO { sample(surface, uv.lerp(middle, INWARD)).1 } else { own }
}

/// Where a parameter is among a grid's lines, counting cells.
fn counted(lines: &[f64], value: f64) -> f64 {
    /// A point within this share of a cell from a line is put on it.
    const ON_LINE: f64 = 1e-9;
    let cell = lines.partition_point(|&line| line <= value).clamp(1, lines.len() - 1) - 1;
    let place = cell as f64 + Interval::new(lines[cell], lines[cell + 1]).fraction(value);
    if (place - place.round()).abs() < ON_LINE { place.round() } else { place }
}

fn uncounted(lines: &[f64], place: f64) -> f64 {
    let cell = place as usize;
    lines.get(cell + 1).map_or(lines[lines.len() - 1], |next| lines[cell] + place.fract() * (next - lines[cell]))
}

/// A ring in counted coordinates, with a point wherever it crosses a line.
fn cut_ring(lines: &[Vec<f64>; 2], ring: &[DVec2]) -> Vec<DVec2> {
    let mut points = Vec::new();
    for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let mut shares = vec![0.0];
        for (axis, own) in lines.iter().enumerate() {
            let range = Interval::between(from[axis], to[axis]);
            let crossed =
                own[own.partition_point(|&line| line <= range.lo)..].iter().take_while(|&&line| line < range.hi);
            shares.extend(crossed.map(|line| (line - from[axis]) / (to[axis] - from[axis])));
        }
        shares.sort_by(f64::total_cmp);
        let uvs = shares.into_iter().map(|share| from + share * (to - from));
        points.extend(uvs.map(|uv| DVec2::new(counted(&lines[0], uv.x), counted(&lines[1], uv.y))));
    }
    points.dedup();
    points
}

impl Facets {
    pub fn new(fineness: Fineness) -> Result<Self> {
        let (Fineness::Even(value) | Fineness::Sag(value)) = fineness;
        ensure!(value > 0.0 && value.is_finite(), Range, "the fineness, {value}, is not a positive number");
        Ok(Self {
            fineness,
            scales: [1.0; 2],
            four_per_cell: false,
            is_linear: false,
            with_uvs: false,
            further_bytes: 0,
        })
    }

    /// The polygons of a leaf, under what its attributes ask of their fineness, or of all the leaves of a list.
    /// Polygons stay as they are. Curves, points and instances give none.
    pub fn object(&self, object: &Object) -> Result<Vec<Polygon>> {
        let factor = |name: &str| object.attributes.real(name).filter(|&factor| factor > 0.0).unwrap_or(1.0);
        let has = |name: &str| object.attributes.get(name).is_some();
        let scales = ["u_resolution", "v_resolution", "w_resolution"].map(|name| factor(name) * factor("resolution"));
        let own = Self {
            scales: [0, 1].map(|axis| self.scales[axis] * scales[axis]),
            four_per_cell: has("fourperflat") || self.four_per_cell && !has("twoperflat"),
            ..*self
        };
        let mut all = Vec::new();
        match &object.content {
            Content::Polygons(PolyKind::Polygon, polygons) => all.clone_from(polygons),
            Content::Polygons(PolyKind::Strip, strips) => all.extend(strips.iter().flat_map(Polygon::strip_triangles)),
            Content::List(members) => {
                members.iter().try_for_each(|member| self.object(member).map(|made| all.extend(made)))?
            }
            Content::Triangles(patches) => {
                patches.iter().try_for_each(|patch| own.patch(patch).map(|made| all.extend(made)))?
            }
            Content::Splines(_, splines) => {
                for spline in splines {
                    match spline.parameters() {
                        2 => all.extend(own.surface(spline)?),
                        3 => all.extend(own.trivariate(spline, scales)?),
                        _ => {}
                    }
                }
            }
            _ => object.trimmed_faces()?.iter().try_for_each(|face| own.trimmed(face).map(|made| all.extend(made)))?,
        }
        Ok(all)
    }

    fn trivariate(&self, spline: &Tensor, scales: [f64; 3]) -> Result<Vec<Polygon>> {
        let mut all = Vec::new();
        for (side, face) in &outer_sides(spline) {
            let axes = [[1, 2], [0, 2], [0, 1]][side / 2];
            let plain = spline.slice(side / 2, spline.range(side / 2).ends()[side % 2]);
            let axes = if plain.net() == face.net() { axes } else { [axes[1], axes[0]] };
            all.extend(Self { scales: axes.map(|axis| scales[axis]), ..*self }.surface(face)?);
        }
        Ok(all)
    }

    pub fn surface(&self, surface: &Tensor) -> Result<Vec<Polygon>> {
        let [us, vs] = self.lines(surface)?;
        let mut uvs: Vec<DVec2> = vs.iter().flat_map(|&v| us.iter().map(move |&u| DVec2::new(u, v))).collect();
        let mut triangles = Vec::new();
        for first in (0..uvs.len() - us.len()).filter(|first| (first + 1) % us.len() != 0) {
            let [a, b, c, d] = [first, first + 1, first + 1 + us.len(), first + us.len()];
            if self.four_per_cell {
                triangles.extend([[a, b], [b, c], [c, d], [d, a]].map(|[from, to]| [from, to, uvs.len()]));
                uvs.push(uvs[a].midpoint(uvs[c]));
            } else {
                triangles.extend([[a, b, c], [a, c, d]]);
            }
        }
        Ok(self.lifted(surface, &uvs, &triangles))
    }

    pub fn trimmed(&self, face: &Trimmed) -> Result<Vec<Polygon>> {
        let lines = self.lines(&face.surface)?;
        let rings = face.loops.iter().map(|curves| Ok(cut_ring(&lines, &self.ring(&face.surface, curves)?)));
        let rings = rings.collect::<Result<Vec<_>>>()?;
        let [width, height] = lines.each_ref().map(Vec::len);
        let count = width * height;
        let mut inner: Vec<DVec2> = (0..count).map(|k| DVec2::new((k % width) as f64, (k / width) as f64)).collect();
        let along = (0..count).filter(|k| (k + 1) % width != 0).map(|k| [k, k + 1]);
        let sides: Vec<[usize; 2]> = along.chain((width..count).map(|k| [k - width, k])).collect();
        if self.four_per_cell {
            let firsts = (0..count - width).filter(|k| (k + 1) % width != 0);
            inner.extend(firsts.map(|k| inner[k] + 0.5).collect::<Vec<_>>());
        }
        let triangles = Region::new(&rings).triangles(&inner, &sides);
        let places = rings.iter().flatten().chain(&inner);
        let uvs: Vec<_> = places.map(|at| DVec2::new(uncounted(&lines[0], at.x), uncounted(&lines[1], at.y))).collect();
        Ok(self.lifted(&face.surface, &uvs, &triangles))
    }

    fn patch(&self, patch: &TrianglePatch) -> Result<Vec<Polygon>> {
        let surface = patch.surface()?;
        let Fineness::Even(fineness) = self.fineness else { return self.surface(&surface) };
        let steps = (fineness * self.scales[0]).round().max(1.0);
        ensure!(steps * steps <= MOST_SAMPLES as f64, Range, "the fineness asks for too many triangles on one patch");
        let (steps, mut uvs, mut triangles) = (steps as usize, Vec::new(), Vec::new());
        for row in 0..=steps {
            let (first, length) = (uvs.len(), steps - row);
            uvs.extend((0..=length).map(|i| DVec2::new(row as f64 / steps as f64, i as f64 / length.max(1) as f64)));
            triangles.extend((0..length).map(|i| [first + i, uvs.len() + i, first + i + 1]));
            triangles.extend((1..length).map(|i| [first + i, uvs.len() + i - 1, uvs.len() + i]));
        }
        Ok(self.lifted(&surface, &uvs, &triangles))
    }

    /// The images of triangles that are counterclockwise in (u, v), without those that have no area.
    fn lifted(&self, surface: &Tensor, uvs: &[DVec2], triangles: &[[usize; 3]]) -> Vec<Polygon> {
        /// The share of the way to a triangle's middle at which a pole's normal is taken.
        const INWARD: f64 = 1e-4;
        Polygon::require_room(triangles.len(), 3);
        let creases = [0, 1].map(|axis| surface.spans(axis, 2)[1..].iter().map(|span| span.lo).collect::<Vec<_>>());
        let mut samples = vec![None; uvs.len()];
        let mut vertex = |corner: usize, middle: DVec2| {
            let uv = uvs[corner];
            let (mut point, mut normal) = *samples[corner].get_or_insert_with(|| sample(surface, uv));
            let is_below = |axis: usize| {
                middle[axis] < uv[axis] && creases[axis].binary_search_by(|own| own.total_cmp(&uv[axis])).is_ok()
            };
            let below = DVec2::from([0, 1].map(|axis| if is_below(axis) { uv[axis].next_down() } else { uv[axis] }));
            if below != uv {
                let own = sample(surface, below);
                let has_jumped = own.0.distance(point) > kernel::math::tolerance::PARAMETRIC * (1.0 + point.length());
                (point, normal) = (if has_jumped { own.0 } else { point }, own.1);
            }
            if normal == DVec3::ZERO {
                normal = sample(surface, uv.lerp(middle, INWARD)).1;
            }
            let mut made = Vertex::new(point, normal);
            if self.with_uvs {
                made.attributes.set("uvvals", format!("{} {}", uv.x, uv.y).as_str());
            }
            made
        };
        let polygon = |&[a, b, c]: &[usize; 3]| {
            let middle = (uvs[a] + uvs[b] + uvs[c]) / 3.0;
            Polygon::new([a, c, b].map(|corner| vertex(corner, middle)).into())
        };
        triangles.iter().map(polygon).filter(|own| own.plane != DVec4::ZERO).collect()
    }
}

impl Object {
    /// The faces of its trimmed surfaces, models or volumes. Any other content has none.
    pub fn trimmed_faces(&self) -> Result<Vec<Trimmed>> {
        let of =
            |models: &[super::Model]| Ok(models.iter().map(|own| own.trimmed()).collect::<Result<Vec<_>>>()?.concat());
        match &self.content {
            Content::Trimmed(faces) => Ok(faces.clone()),
            Content::Models(models) => of(models),
            Content::Volumes(all) => of(&all.iter().map(|own| own.shells()).collect::<Result<Vec<_>>>()?.concat()),
            _ => Ok(Vec::new()),
        }
    }
}
