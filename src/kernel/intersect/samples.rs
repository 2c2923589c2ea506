//! A point of each stretch of an intersection, for callers that ask only whether sheets cross, and need no curves.

use super::isolate::{Extent, Seed, isolate, isolate_itself};
use super::{Pair, Station};
use crate::error::Result;
use crate::math::{DVec3, Interval};

fn settled(pair: &Pair, seed: &Seed) -> Station {
    pair.solve(seed.point, seed.uvs, None, seed.scale).unwrap_or_else(|| pair.amid(seed.point, seed.uvs))
}

/// Points on both sheets: one or more on each closed loop, and on each stretch between the points at which a border of
/// one sheet meets the other. Those are asked for only if the sheets cross at all.
pub fn samples(pair: &Pair, border_points: impl FnOnce() -> Vec<DVec3>) -> Result<Vec<Station>> {
    /// The steps taken each way from a border, as shares of the pair's size. A stretch that is longer has seeds.
    const STEPS: [f64; 3] = [1e-5, 1e-3, 3e-2];
    let Some(crossings) = pair.closed_form() else {
        let seeds = isolate(pair)?.seeds;
        let mut stations: Vec<Station> = seeds.iter().map(|seed| settled(pair, seed)).collect();
        for start in (!seeds.is_empty()).then(border_points).into_iter().flatten().map(|point| pair.locate(point)) {
            let Some(along) = start.cross.try_normalize() else { continue };
            let steps = STEPS.into_iter().flat_map(|share| [share * pair.size, -share * pair.size]);
            stations.extend(
                steps.filter_map(|step| pair.solve(start.point + step * along, start.uvs, Some(along), step.abs())),
            );
        }
        return Ok(stations);
    };
    let points = if crossings.curves.is_empty() { Vec::new() } else { border_points() };
    let mut stations = Vec::new();
    for curve in &crossings.curves {
        let mut stops =
            points.iter().map(|&point| curve.nearest(curve.range(), point)).collect::<Result<Vec<f64>>>()?;
        stops.sort_by(f64::total_cmp);
        if let Some(period) = curve.period() {
            stops.extend(stops.is_empty().then_some(0.0));
            stops.push(stops[0] + period);
        }
        let middles = stops.windows(2).map(|ends| curve.point(Interval::new(ends[0], ends[1]).mid()));
        stations.extend(middles.filter(|&point| pair.region.contains(point)).map(|point| pair.locate(point)));
    }
    Ok(stations)
}

/// Points at which a sheet, which is both of the pair, crosses itself or lies on itself. Seams and creases give some too.
pub fn self_samples(pair: &Pair) -> Result<Vec<Station>> {
    let isolated = isolate_itself(pair)?;
    let overlaps = isolated.contacts.iter().filter(|contact| contact.extent == Extent::Overlap);
    let overlaps = overlaps.map(|contact| pair.at(contact.nearest.point, contact.nearest.uvs));
    Ok(isolated.seeds.iter().map(|seed| settled(pair, seed)).chain(overlaps).collect())
}
