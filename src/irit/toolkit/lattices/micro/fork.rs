//! The ready-made tile that forks: a trunk, a straight collar, and two branches that stand on that.

use super::tiles::{Mouth, Section, Skin, right_handed, solids, tube, walls};
use formats::object::{DMat4, Object, SplineKind, boundary};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3};

/// The outer or the inner shape of a fork: its trunk, the straight collar above that, and its two branches.
struct Fork {
    trunk: Tensor,
    collar: Section,
    feet: [Section; 2],
    branches: [Tensor; 2],
}

/// The heights between which a fork's collar lies.
const COLLAR: [f64; 2] = [0.35, 0.45];

impl Fork {
    fn new([base, left, right]: [Section; 3], half: DVec2, saddle: f64) -> Result<Self> {
        let collar = Section::square(base.centre.with_z(COLLAR[0]), half);
        let foot = |way: f64| {
            let centre = collar.centre.with_z(COLLAR[1]) + 0.5 * way * (half.x + saddle) * DVec3::X;
            Section::square(centre, half.with_x(0.5 * (half.x - saddle)))
        };
        let bend = |from: Section, to: Section| {
            let third = (to.centre.z - from.centre.z) / 3.0;
            tube(&[from, from.at(from.centre.z + third), to.at(to.centre.z - third), to])
        };
        let feet = [foot(-1.0), foot(1.0)];
        Ok(Self { trunk: bend(base, collar)?, collar, feet, branches: [bend(feet[0], left)?, bend(feet[1], right)?] })
    }

    fn straight(section: Section) -> Result<Tensor> {
        tube(&COLLAR.map(|z| section.at(z)))
    }

    /// The part of the collar between the feet.
    fn bridge(&self) -> Result<Tensor> {
        let gap = self.collar.half.x - 2.0 * self.feet[0].half.x;
        Self::straight(Section::square(self.collar.centre, self.collar.half.with_x(gap)))
    }

    /// Its sides and its saddle. The collar belongs to the trunk of an outer shape, and to the branches of an inner.
    fn surfaces(&self, is_inner: bool) -> Result<Vec<Tensor>> {
        let straight = if is_inner { self.feet.to_vec() } else { vec![self.collar] };
        let straight = straight.into_iter().map(Self::straight).collect::<Result<Vec<_>>>()?;
        let tubes = straight.iter().chain([&self.trunk]).chain(&self.branches);
        let mut all: Vec<Tensor> = tubes.flat_map(|own| boundary(own).into_iter().take(4)).collect();
        let [.., below, above] = boundary(&self.bridge()?);
        all.push(if is_inner { below.swapped(0, 1) } else { above });
        Ok(all.into_iter().map(|own| if is_inner { own.swapped(0, 1) } else { own }).collect())
    }
}

/// The skins at the three mouths. The top has one skin, the mean of those given, and each branch has its side of that.
fn skins(mut mouths: [Mouth; 3], ends: [[Section; 2]; 3]) -> Result<[Option<Skin>; 3]> {
    let tops = mouths[1..].iter().filter_map(|own| own.skin);
    let top = tops.reduce(|a, b| std::array::from_fn(|i| a[i].midpoint(b[i])));
    (mouths[1].skin, mouths[2].skin) = (top, top);
    let (left, right) = (ends[1][0], ends[2][0]);
    let middle = (left.centre.x + left.half.x).midpoint(right.centre.x - right.half.x);
    let skin = |i: usize, [from, to]: [f64; 2], root: f64| {
        let centre = DVec3::new(from.midpoint(to), 0.0, ends[i][0].centre.z);
        mouths[i].skin(ends[i], Section::square(centre, DVec2::new(0.5 * (to - from), 0.5)), root)
    };
    Ok([skin(0, [-0.5, 0.5], COLLAR[0])?, skin(1, [-0.5, middle], COLLAR[1])?, skin(2, [middle, 0.5], COLLAR[1])?])
}

/// The two faces of a skin, its edges but for one that it shares, and the bore through it.
fn skin_surfaces(skin: Skin, shared: Option<usize>) -> Vec<Tensor> {
    let mut all = Vec::new();
    for (side, wall) in skin.plate.into_iter().enumerate() {
        let [_, _, within, without, _, edge] = boundary(&right_handed(wall));
        all.extend([within, without].into_iter().chain((shared != Some(side)).then_some(edge)));
    }
    let upright = |bore: Tensor| if bore.point(&[0.5, 0.5, 1.0]).z < skin.level { bore.reversed(2) } else { bore };
    all.extend(
        skin.bore.into_iter().flat_map(|own| boundary(&upright(own)).into_iter().take(4)).map(|own| own.swapped(0, 1)),
    );
    all
}

/// A tube from the bottom that forks into two at the top, `gap` apart along x, over a saddle of the given width. As
/// surfaces it is open at its mouths.
pub fn fork(mouths: [Mouth; 3], gap: f64, saddle: f64, is_solid: bool) -> Result<Object> {
    let is_hollow = mouths[0].inner > 0.0;
    ensure!(
        mouths.iter().all(|own| (own.inner > 0.0) == is_hollow),
        Range,
        "a fork is hollow at all three mouths or at none"
    );
    let section = |i: usize, x: f64, z: f64| mouths[i].sections((mouths[i].shift + x * DVec3::X).with_z(z), 0.5);
    let mut ends = [section(0, 0.0, 0.0)?, section(1, -0.5 * gap, 1.0)?, section(2, 0.5 * gap, 1.0)?];
    let is_apart = ends[1][0].centre.x + ends[1][0].half.x < ends[2][0].centre.x - ends[2][0].half.x;
    ensure!(is_apart, Range, "the branches overlap at a separation of {gap}");
    let widths = 0.5 * mouths[1].fullness() * ends[1][0].half + 0.5 * mouths[2].fullness() * ends[2][0].half;
    let half = DVec2::new(0.5 * saddle + 2.0 * widths.x, widths.y);
    ensure!(saddle > 0.0 && half.x + ends[0][0].centre.x.abs() <= 0.5, Range, "a saddle of {saddle} does not fit");
    let wall = widths.min_element() * (1.0 - mouths[0].inner / mouths[0].outer);
    let skins = skins(mouths, ends)?;
    for (end, skin) in ends.iter_mut().zip(&skins) {
        *end = end.map(|own| skin.as_ref().map_or(own, |skin| own.at(skin.level)));
    }
    let outer = Fork::new(ends.map(|own| own[0]), half, 0.5 * saddle)?;
    let inner = is_hollow.then(|| Fork::new(ends.map(|own| own[1]), half - wall, 0.5 * saddle + wall)).transpose()?;
    let made = if is_solid {
        let body = match inner {
            None => [outer.trunk, Fork::straight(outer.collar)?].into_iter().chain(outer.branches).collect(),
            Some(inner) => {
                let collar = walls(&Fork::straight(outer.collar)?, &Fork::straight(inner.collar)?);
                let [left, right] = [0, 1].map(|i| walls(&outer.branches[i], &inner.branches[i]));
                [walls(&outer.trunk, &inner.trunk), collar, vec![inner.bridge()?], left, right].concat()
            }
        };
        solids(body.into_iter().chain(skins.into_iter().flatten().flat_map(Skin::solids)).collect())
    } else {
        let mut all = [outer.surfaces(false)?, inner.map_or(Ok(Vec::new()), |own| own.surfaces(true))?].concat();
        for (skin, shared) in skins.into_iter().zip([None, Some(1), Some(0)]) {
            all.extend(skin.map_or(Vec::new(), |own| skin_surfaces(own, shared)));
        }
        Object::list(all.into_iter().map(|own| Object::from_splines(SplineKind::Surface, [own])))
    };
    Ok(made.transformed(&DMat4::from_translation(DVec3::new(0.5, 0.5, 0.0))))
}
