//! A first mesh of a curved face: rows of vertices along one parameter, as far apart as the limits allow.
//!
//! Refinement from the border alone halves sides, so its triangles are on average half again as many as are needed, and each
//! vertex costs several flips. Rows leave it little to do. They are only a guess, from a coarse survey of the surface: every
//! triangle is still judged, and a face that they do not suit goes without.

use super::controls::MOST_VERTICES;
use super::delaunay::sides_of;
use super::feasible::require_points;
use super::judge::Judge;
use super::strips::Strips;
use super::triangulation::Sample;
use crate::math::{DVec2, Dir, Interval, Order, least_by, progress, range_of};

/// The steps of unit length in the metric between two lines of the survey.
const SURVEY_STEP: f64 = 4.0;

/// The fewest and the most gaps between the survey's lines, in each direction.
const SURVEY_GAPS: (usize, usize) = (3, 200);

/// A face that is fewer steps across than this is left to refinement.
const FEWEST_STEPS: f64 = 3.0;

/// How many vertices refinement makes for each that the sag asks for.
const WASTE_OF_REFINING: f64 = 1.4;

/// The same for the angle. Rows must be sized for the worst way in which triangles can tilt, and refinement sees how they do.
const WASTE_FOR_ANGLE: f64 = 0.4;

/// The share of the gap between rows by which they keep clear of a border that runs beside them.
const CLEARANCE: f64 = 0.5;

/// A side of the border that is longer than this in the metric was set by the caller. Rows would make slivers on it.
const LONGEST_BORDER_SIDE: f64 = 2.5;

/// Adds inner vertices to the `samples` of rings that have no conflicts, and gives the triangles of them all.
/// If rows do not suit the face, it gives `None` and adds nothing.
pub fn fill(judge: &Judge, samples: &mut Vec<Sample>, rings: &[Vec<u32>]) -> Option<Vec<[u32; 3]>> {
    if judge.is_ruled() {
        // It needs no rows, and is most often a single strip.
        return (rings.len() == 1).then(|| Strips::new(rings, samples.len()).triangles(samples, Dir::U))?;
    }
    judge.bounds_sag().then_some(())?;
    let (sides, on_border) = (sides_of(rings), samples.len());
    let is_long = |side: &&[u32; 2]| {
        let [from, to] = side.map(|vertex| &samples[vertex as usize]);
        from.metric.squared(to.uv - from.uv).min(to.metric.squared(to.uv - from.uv)) > LONGEST_BORDER_SIDE.powi(2)
    };
    // The side that cuts off a pole is long too, but it may be split.
    (sides.iter().filter(is_long).count() <= judge.poles.len()).then_some(())?;
    let lines = [survey_lines(samples, &sides, Dir::U)?, survey_lines(samples, &sides, Dir::V)?];
    let survey: Vec<[Density; 2]> =
        lines[1].iter().flat_map(|&v| lines[0].iter().map(move |&u| judge.row_densities(DVec2::new(u, v)))).collect();
    let plans = Dir::BOTH.map(|along| Plan::new(along, &lines, &survey, Border::new(along, samples, &sides)));
    let plan = least_by(plans.into_iter().flatten(), |plan| plan.vertices)?;
    (plan.vertices < 0.5 * MOST_VERTICES as f64 && require_points(4 * plan.vertices as usize).is_ok()).then_some(())?;
    samples.reserve_exact((1.1 * plan.vertices) as usize);
    let triangles = plan.lay(judge, samples, Strips::new(rings, on_border));
    if triangles.is_none() {
        samples.truncate(on_border);
    }
    triangles
}

/// What rows need at a point, for each unit of the parameters.
#[derive(Clone, Copy)]
pub struct Density {
    /// Vertices along a row.
    pub along: f64,
    /// Rows.
    pub across: f64,
    /// The share of the vertices that the sag alone would ask for.
    pub for_sag: f64,
}

/// The values of a parameter at which to survey the face. They are close where the border's vertices are.
fn survey_lines(samples: &[Sample], sides: &[[u32; 2]], dir: Dir) -> Option<Vec<f64>> {
    let steps = |side: &[u32; 2]| {
        let [from, to] = side.map(|vertex| &samples[vertex as usize]);
        let length = from.metric.squared(dir.pair(dir.of(to.uv - from.uv), 0.0)).sqrt();
        // The border passes each value at least twice.
        (dir.of(from.uv.midpoint(to.uv)), 0.5 * length)
    };
    let mut steps: Vec<(f64, f64)> = sides.iter().map(steps).collect();
    let total: f64 = steps.iter().map(|(_, length)| length).sum();
    (total >= FEWEST_STEPS).then_some(())?;
    steps.order_by(|&(at, _)| at);
    let range = range_of(sides.iter().map(|side| dir.of(samples[side[0] as usize].uv)));
    let gaps = ((total / SURVEY_STEP) as usize).clamp(SURVEY_GAPS.0, SURVEY_GAPS.1);
    let (mut lines, mut passed) = (vec![range.lo], 0.0);
    for (at, length) in steps {
        passed += length;
        let is_due = lines.len() < gaps && passed * gaps as f64 >= total * lines.len() as f64;
        if is_due && at > lines[lines.len() - 1] && at < range.hi {
            lines.push(at);
        }
    }
    lines.push(range.hi);
    Some(lines)
}

/// The sides of the rings, with x along the rows and y across them.
struct Border {
    sides: Vec<([u32; 2], [DVec2; 2])>,
}

/// A stretch of a row that is inside the rings and clear of them, and the places of the sides that end it.
struct Stretch {
    range: Interval,
    ends: [usize; 2],
}

impl Border {
    fn new(along: Dir, samples: &[Sample], sides: &[[u32; 2]]) -> Self {
        let turned = |uv: DVec2| DVec2::new(along.of(uv), along.other().of(uv));
        Self { sides: sides.iter().map(|&side| (side, side.map(|end| turned(samples[end as usize].uv)))).collect() }
    }

    /// The parts of the row at a `level` that have no side within `clearance` above or below them.
    fn stretches(&self, level: f64, clearance: f64) -> Vec<Stretch> {
        struct Shadow {
            range: Interval,
            side: usize,
            crosses: bool,
        }
        let band = Interval::new(level - clearance, level + clearance);
        let shadow = |(side, &(_, [from, to])): (usize, &(_, [DVec2; 2]))| {
            (from.y.max(to.y) >= band.lo && from.y.min(to.y) <= band.hi).then(|| {
                let clipped = |end: DVec2| match band.contains(end.y) {
                    true => end.x,
                    false => from.x + (to.x - from.x) * (band.clamp(end.y) - from.y) / (to.y - from.y),
                };
                let crosses = (from.y > level) != (to.y > level);
                Shadow { range: Interval::between(clipped(from), clipped(to)), side, crosses }
            })
        };
        let mut shadows: Vec<Shadow> = self.sides.iter().enumerate().filter_map(shadow).collect();
        shadows.order_by(|shadow| shadow.range.lo);
        let (mut stretches, mut is_inside, mut reach, mut reaching) = (Vec::new(), false, f64::NEG_INFINITY, 0);
        for Shadow { range, side, crosses } in shadows {
            if is_inside && range.lo > reach {
                stretches.push(Stretch { range: Interval::new(reach, range.lo), ends: [reaching, side] });
            }
            if range.hi > reach {
                (reach, reaching) = (range.hi, side);
            }
            is_inside ^= crosses;
        }
        stretches
    }

    /// The end of a side that is nearer to a point, given the steps to each unit of x and y.
    fn nearer_end(&self, side: usize, point: DVec2, scale: DVec2) -> u32 {
        let (vertices, ends) = self.sides[side];
        let [first, second] = ends.map(|end| ((end - point) * scale).length_squared());
        vertices[usize::from(second < first)]
    }
}

/// Rows in one direction.
struct Plan<'a> {
    along: Dir,
    border: Border,
    /// The survey's lines that cross the rows, and those that run with them.
    stations: &'a [f64],
    levels: &'a [f64],
    /// For each level, the vertices to a unit of the row at each station.
    vertex_densities: Vec<Vec<f64>>,
    /// For each level, the rows to a unit across them.
    row_densities: Vec<f64>,
    /// About how many vertices the face will have in the end.
    vertices: f64,
}

impl<'a> Plan<'a> {
    /// `None` if refinement would make fewer vertices, as it does where the need for rows varies much along them.
    fn new(along: Dir, lines: &'a [Vec<f64>; 2], survey: &[[Density; 2]], border: Border) -> Option<Self> {
        /// The first and the last level are looked at from this share of their cells inside, where they have a width.
        const INSET: f64 = 0.25;
        let (stations, levels) = (&lines[along as usize], &lines[along.other() as usize]);
        let (mut vertex_densities, mut row_densities, mut vertices, mut refined) = (Vec::new(), Vec::new(), 0.0, 0.0);
        for (row, &level) in levels.iter().enumerate() {
            let density = |station: usize| match along {
                Dir::U => survey[row * stations.len() + station][0],
                Dir::V => survey[station * levels.len() + row][1],
            };
            let cell = cell_of(levels, row);
            let inside = border.stretches(cell.grown(-INSET * cell.length()).clamp(level), 0.0);
            let need = |station: usize| {
                let (own, Density { along, across, for_sag }) = (cell_of(stations, station), density(station));
                let overlap =
                    |stretch: &Stretch| (own.hi.min(stretch.range.hi) - own.lo.max(stretch.range.lo)).max(0.0);
                Need { vertices_in_a_row: along * inside.iter().map(overlap).sum::<f64>(), rows: across, for_sag }
            };
            let needs: Vec<Need> = (0..stations.len()).map(need).filter(|need| need.vertices_in_a_row != 0.0).collect();
            let cost = |rows: f64| needs.iter().map(|need| need.vertices_with(rows)).sum::<f64>();
            let rows = least_by(needs.iter().map(|need| need.rows), |&rows| cost(rows)).unwrap_or(0.0);
            vertices += cell.length() * cost(rows);
            refined += cell.length() * needs.iter().map(Need::vertices_by_refining).sum::<f64>();
            vertex_densities.push((0..stations.len()).map(|station| density(station).along).collect());
            row_densities.push(rows);
        }
        let is_finite = survey.as_flattened().iter().all(|density| (density.along + density.across).is_finite());
        let plan = Self { along, border, stations, levels, vertex_densities, row_densities, vertices };
        (is_finite && vertices <= refined).then_some(plan)
    }

    fn lay(&self, judge: &Judge, samples: &mut Vec<Sample>, mut strips: Strips) -> Option<Vec<[u32; 3]>> {
        let (on_border, last) = (samples.len(), self.levels.len() - 1);
        let rows = divide(Interval::new(self.levels[0], self.levels[last]), self.levels, &self.row_densities);
        for around in rows.windows(3) {
            progress::checkpoint();
            let (level, gap) = (around[1], (around[1] - around[0]).min(around[2] - around[1]));
            let above = self.levels.partition_point(|&own| own <= level).clamp(1, last);
            let share = Interval::new(self.levels[above - 1], self.levels[above]).fraction(level);
            let pairs = self.vertex_densities[above - 1].iter().zip(&self.vertex_densities[above]);
            let densities: Vec<f64> = pairs.map(|(below, above)| below + share * (above - below)).collect();
            for Stretch { range, ends } in self.border.stretches(level, CLEARANCE * gap) {
                let places = divide(range, self.stations, &densities);
                let inner = &places[1..places.len() - 1];
                let (Some(&first), Some(&last)) = (inner.first(), inner.last()) else { continue };
                let ends =
                    [(ends[0], first, first - range.lo), (ends[1], last, range.hi - last)].map(|(side, at, step)| {
                        self.border.nearer_end(side, DVec2::new(at, level), DVec2::new(step, gap).recip())
                    });
                let start = samples.len() as u32;
                samples.extend(inner.iter().map(|&at| judge.sample(self.along.pair(at, level))));
                strips.cut(samples, ends, start..samples.len() as u32)?;
            }
        }
        (samples.len() > on_border && samples.iter().all(|sample| sample.point.is_finite())).then_some(())?;
        strips.triangles(samples, self.along)
    }
}

/// What one cell of the survey needs.
struct Need {
    vertices_in_a_row: f64,
    /// For each unit across them.
    rows: f64,
    for_sag: f64,
}

impl Need {
    fn vertices_by_refining(&self) -> f64 {
        self.vertices_in_a_row * self.rows * (WASTE_OF_REFINING * self.for_sag).max(WASTE_FOR_ANGLE)
    }

    /// The vertices that it ends up with if it is given so many rows. Too few are at least doubled by refinement.
    fn vertices_with(&self, rows: f64) -> f64 {
        /// The sizes leave this much room, since they aim below the limits.
        const SLACK: f64 = 1.03;
        let refined = (2.0 * rows).max(WASTE_OF_REFINING * self.rows);
        self.vertices_in_a_row * if self.rows <= SLACK * rows { rows } else { refined }
    }
}

/// The values that are nearer to one of the `lines` than to the others.
fn cell_of(lines: &[f64], place: usize) -> Interval {
    let [before, after] = [place.saturating_sub(1), (place + 1).min(lines.len() - 1)].map(|beside| lines[beside]);
    Interval::new(before.midpoint(lines[place]), after.midpoint(lines[place]))
}

/// The ends of the fewest steps over `range` that each hold no more than 1 of a density, and all the same amount.
/// The density is linear between its values at the `lines`.
fn divide(range: Interval, lines: &[f64], densities: &[f64]) -> Vec<f64> {
    let piece = |(ends, values): (&[f64], &[f64])| {
        let (whole, part) =
            (Interval::new(ends[0], ends[1]), Interval::new(ends[0].max(range.lo), ends[1].min(range.hi)));
        let density = |at: f64| values[0] + whole.fraction(at) * (values[1] - values[0]);
        (part.lo < part.hi).then(|| (part, part.ends().map(density)))
    };
    let pieces = || lines.windows(2).zip(densities.windows(2)).filter_map(piece);
    let amount = |part: Interval, [first, last]: [f64; 2]| part.length() * first.midpoint(last);
    let total: f64 = pieces().map(|(part, values)| amount(part, values)).sum();
    let count = total.ceil() as usize;
    let (mut places, mut passed) = (Vec::with_capacity(count + 2), 0.0);
    places.push(range.lo);
    for (part, values @ [first, last]) in pieces() {
        while places.len() < count {
            let wanted = total * places.len() as f64 / count as f64 - passed;
            if wanted > amount(part, values) {
                break;
            }
            // The square of a linear density rises in proportion to its integral.
            let reached = (first * first + 2.0 * wanted * (last - first) / part.length()).max(0.0).sqrt();
            places.push(part.lo + wanted / first.midpoint(reached));
        }
        passed += amount(part, values);
    }
    places.push(range.hi);
    places
}
