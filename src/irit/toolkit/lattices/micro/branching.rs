//! Tilings that branch as their map widens, so that the tiles stay about one size.
//!
//! The domain is halved into layers along one parameter. Each layer is an even grid, of a power of two each way, and
//! has at most twice the cells of its neighbours. A cell that meets two or four others gets a tile that forks.

use super::super::compose::Map;
use super::super::{MOST_ITEMS, indices};
use super::regular::{Cell, Regular};
use super::rims::Form;
use super::{Closure, require_trivariate};
use formats::object::{DMat4, Object};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval, parallel};

/// A slab of the unit cube, and its cells along the two parameters that follow the one across it.
#[derive(Clone, Copy, Debug)]
pub struct Layer {
    pub range: Interval,
    pub counts: [usize; 2],
}

/// The layers across one parameter, in which no side of a cell is longer than `threshold` in space.
pub fn layers(map: &Tensor, axis: usize, threshold: f64) -> Result<Vec<Layer>> {
    /// The lines each way, and the chords of each, by which a cell is measured.
    const LINES: usize = 4;
    /// The tiles are first estimated from so many parts each way, since counting millions takes many seconds.
    const SLABS: usize = 8;
    let domain = require_trivariate(map, "a bifurcation tiling")?;
    ensure!(threshold > 0.0, Range, "the subdivision threshold, {threshold}, is not positive");
    let longest = |range: Interval, along: usize, parts: usize| {
        let point = |index: [usize; 3], step: usize| {
            let mut shares = index.map(|own| own as f64 / LINES as f64);
            shares[along] = (index[along] as f64 + step as f64 / LINES as f64) / parts as f64;
            shares[axis] = range.at(shares[axis]);
            map.point(&[0, 1, 2].map(|own| domain[own].at(shares[own])))
        };
        let length = |index: [usize; 3]| (0..LINES).map(|i| point(index, i).distance(point(index, i + 1))).sum();
        indices([0, 1, 2].map(|own| if own == along { parts } else { LINES + 1 })).map(length).fold(0.0, f64::max)
    };
    let require_room = |tiles: f64| {
        ensure!(tiles <= MOST_ITEMS as f64, Range, "the threshold {threshold} gives too many tiles");
        Ok(())
    };
    let expected = |range: Interval| {
        let cells = |length: f64| (length / threshold * (1.0 - 1e-9)).log2().ceil().exp2();
        let across = |step: usize| cells(SLABS as f64 * longest(range, (axis + step) % 3, SLABS)).max(1.0);
        cells(longest(range, axis, 1)).max(1.0 / SLABS as f64) * across(1) * across(2)
    };
    require_room(Interval::UNIT.parts(SLABS).map(expected).sum())?;
    let (mut pending, mut all, mut total) = (vec![Interval::UNIT], Vec::new(), 0);
    let is_long = |length: f64| length > threshold * (1.0 + 1e-9);
    while let Some(range) = pending.pop() {
        if is_long(longest(range, axis, 1)) {
            ensure!(range.length() * MOST_ITEMS as f64 > 1.0, Range, "the threshold {threshold} gives too many layers");
            pending.extend(range.halves().into_iter().rev());
            continue;
        }
        let mut counts = [1; 2];
        for own in 0..2 {
            while is_long(longest(range, (axis + 1 + own) % 3, counts[own])) {
                counts[own] *= 2;
                require_room((total + counts[0] * counts[1]) as f64)?;
            }
        }
        total += counts[0] * counts[1];
        all.push(Layer { range, counts });
    }
    for (own, other) in (1..all.len()).map(|i| (i, i - 1)).chain((1..all.len()).rev().map(|i| (i - 1, i))) {
        all[own].counts = [0, 1].map(|way| all[own].counts[way].max(all[other].counts[way] / 2));
    }
    Ok(all)
}

/// Along which of its two directions a layer's cells each meet two of the layer below, and of the layer above.
fn forks(layers: &[Layer], place: usize) -> [[bool; 2]; 2] {
    [place.wrapping_sub(1), place + 1]
        .map(|other| [0, 1].map(|way| layers.get(other).is_some_and(|own| own.counts[way] > layers[place].counts[way])))
}

/// The tiles that run along z: a plain one, one that forks along x at its top, one that forks into four there, and one
/// that forks along x at both ends.
pub type Topologies = [Option<Object>; 4];

/// The kind of a layer's tiles, and how they are turned in a cube whose layers lie across `axis`.
fn posture(layers: &[Layer], place: usize, axis: usize) -> (usize, DMat4) {
    let [below, above] = forks(layers, place);
    let (is_turned, fork) = (above == [false; 2] && below != above, [0, 1].map(|way| below[way] || above[way]));
    let kind = if below == above && fork != [false; 2] { 3 } else { fork.iter().filter(|&&own| own).count() };
    let [x, y, z] = [1, 2, 0].map(|step| DVec3::AXES[(axis + step) % 3].extend(0.0));
    let (x, y) = if fork == [false, true] { (y, -x) } else { (x, y) };
    let (y, z) = if is_turned { (-y, -z) } else { (y, z) };
    let (turn, centre) = (DMat4::from_cols(x, y, z, glam::DVec4::W), DVec3::splat(0.5));
    (kind, DMat4::from_translation(centre) * turn * DMat4::from_translation(-centre))
}

/// Values for the two directions of a layer and for the one across it, in the order of the map's parameters.
fn by_parameter<T>(mut values: [T; 3], axis: usize) -> [T; 3] {
    values.rotate_right((axis + 1) % 3);
    values
}

/// The parts of the shells, layer after layer.
fn shells(map: &Map, layers: &[Layer], axis: usize, form: Form, finish: &Regular) -> Result<Vec<Object>> {
    // A straight side of one polygon would part from the two that it meets in the finer layer.
    let is_along = (0..6).any(|side| side / 2 != axis && finish.closures[side] == Closure::Shell);
    let cracks = form == Form::Polygons && is_along && layers.iter().any(|own| own.counts != layers[0].counts);
    ensure!(!cracks, Range, "a shell along layers that fork needs tiles of surfaces or trivariates, not of polygons");
    let mut all = Vec::new();
    for (place, layer) in layers.iter().enumerate().filter(|_| finish.has_shell()) {
        let [a, b] = layer.counts.map(|count| Interval::UNIT.parts(count).collect());
        let mut rows = by_parameter([a, b, vec![layer.range]], axis);
        for (row, range) in rows.iter_mut().zip(map.tensor.ranges()) {
            row.iter_mut().for_each(|own| *own = Interval::new(range.at(own.lo), range.at(own.hi)));
        }
        let is_outer = std::array::from_fn(|side| side / 2 != axis || place == side % 2 * (layers.len() - 1));
        all.extend(finish.shells(map, form, rows, is_outer)?);
    }
    Ok(all)
}

/// The structure of tiles that fork along one parameter, and then its shells. `finish` gives the accuracy and what
/// closes the sides.
pub fn regular(map: &Tensor, tiles: &Topologies, axis: usize, threshold: f64, finish: &Regular) -> Result<Vec<Object>> {
    const NAMES: [&str; 4] = ["plain", "1 to 2", "1 to 4", "2 to 2"];
    let (mut layers, piece) = (layers(map, axis, threshold)?, require_trivariate(map, "a bifurcation tiling")?);
    // A layer that would fork both ways, and has no tile for that, is made as fine as the one below.
    let lacks_tile = |[below, above]: [[bool; 2]; 2]| {
        below != [false; 2] && above != [false; 2] && (below != above || below == [true; 2] || tiles[3].is_none())
    };
    while let Some(place) = (0..layers.len()).find(|&place| lacks_tile(forks(&layers, place))) {
        layers[place].counts = [0, 1].map(|way| layers[place].counts[way].max(layers[place - 1].counts[way]));
    }
    let mut placed = Vec::new();
    for (place, &Layer { range, counts: [across, along] }) in layers.iter().enumerate() {
        let ((kind, pose), counts) = (posture(&layers, place, axis), by_parameter([across, along, layers.len()], axis));
        let tile = tiles[kind].as_ref().ok_or_else(|| error!(NoData, "the map needs a {} tile", NAMES[kind]))?;
        for (j, b) in Interval::UNIT.parts(along).enumerate() {
            for (i, a) in Interval::UNIT.parts(across).enumerate() {
                let (index, local) = (by_parameter([i, j, place], axis), by_parameter([a, b, range], axis));
                placed.push((tile, kind, pose, Cell { index, counts, piece, local }));
            }
        }
        ensure!(placed.len() <= MOST_ITEMS, Range, "the threshold {threshold} gives too many tiles");
    }
    let map = Map::new(map)?;
    let shells = shells(&map, &layers, axis, Form::of(placed[0].0), finish)?;
    let image = |(tile, kind, pose, cell): &(&Object, usize, DMat4, Cell)| {
        Ok(finish.covered(&map, (*tile).clone().transformed(pose), cell)?.with("MSTopology", *kind as i32))
    };
    parallel::map(&placed, image).into_iter().chain(shells.into_iter().map(Ok)).collect()
}

/// The struts of a branching lattice in the unit cube, with layers across z, each with the size of its cell. They run
/// from the middle of each cell to its sides, and to the middles of the finer cells' faces above and below it.
pub fn struts(layers: &[Layer]) -> Vec<([DVec3; 2], DVec3)> {
    let mut all = Vec::new();
    for (place, layer) in layers.iter().enumerate() {
        let size = DVec3::new(1.0 / layer.counts[0] as f64, 1.0 / layer.counts[1] as f64, layer.range.length());
        let mut ways = vec![DVec3::X, DVec3::NEG_X, DVec3::Y, DVec3::NEG_Y];
        for (fork, z) in forks(layers, place).into_iter().zip([-1.0, 1.0]) {
            let [xs, ys] = fork.map(|own| if own { &[-0.5, 0.5][..] } else { &[0.0] });
            ways.extend(xs.iter().flat_map(|&x| ys.iter().map(move |&y| DVec3::new(x, y, z))));
        }
        for [i, j, _] in indices([layer.counts[0], layer.counts[1], 1]) {
            let middle = DVec3::new((i as f64 + 0.5) * size.x, (j as f64 + 0.5) * size.y, layer.range.mid());
            all.extend(ways.iter().map(|&way| ([middle, middle + 0.5 * way * size], size)));
        }
    }
    all
}
