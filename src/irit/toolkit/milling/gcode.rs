//! Tool paths as a program in the words of RS-274 that all three-axis controls share.

use formats::object::{Content, Facets, Fineness, Object, PolyKind, SplineKind};
use kernel::error::Result;
use kernel::math::{Aabb, DVec3, effort};

const MOST_PASSES: f64 = 1000.0;

/// No control reads a longer word than a number below this makes.
const LARGEST_WORD: f64 = 1e6;

pub struct Machining {
    pub is_metric: bool,
    /// How far the chords of a curve may be from it.
    pub resolution: f64,
    pub safe_z: f64,
    pub feed: f64,
    pub plunge_feed: f64,
    /// 0 to leave the spindle alone.
    pub spindle_speed: f64,
    /// 0 for no change of tool.
    pub tool: usize,
    /// How far below themselves the paths are cut in the end, and the most of that in one pass; 0 for all of it.
    pub depth: f64,
    pub step_down: f64,
}

impl Machining {
    fn paths(&self, object: &Object) -> Result<Vec<Vec<DVec3>>> {
        let (mut all, chords) = (Vec::<Vec<DVec3>>::new(), Facets::new(Fineness::Sag(self.resolution))?);
        for leaf in object.leaves() {
            match &leaf.content {
                Content::Polygons(PolyKind::Polyline, own) => all.extend(own.iter().map(|own| own.points().collect())),
                Content::Splines(SplineKind::Curve, own) => {
                    all.extend(own.iter().map(|curve| chords.polyline(curve)).collect::<Result<Vec<_>>>()?)
                }
                _ => return Err(leaf.is_not("polylines or curves")),
            }
        }
        all.retain(|path| !path.is_empty());
        ensure!(!all.is_empty(), NoData, "there are no paths");
        Ok(all)
    }

    /// A letter with its number. That always has a point: without one, many controls count in their least increments.
    fn word(&self, letter: char, value: f64) -> String {
        let digits = if self.is_metric { 4 } else { 5 };
        let number = format!("{value:.digits$}");
        format!("{letter}{}", Some(number.trim_end_matches('0')).filter(|&own| own != "-0.").unwrap_or("0."))
    }

    /// The moves along one path, from the safe height and back to it. A coordinate is given only when it changes.
    fn cut(&self, path: &[DVec3], sinking: f64) -> Vec<String> {
        let words = |point: &DVec3| {
            [('X', point.x), ('Y', point.y), ('Z', point.z - sinking)].map(|own| self.word(own.0, own.1))
        };
        let mut last = words(&path[0]);
        let mut lines =
            vec![format!("G0 {} {}", last[0], last[1]), format!("G1 {} {}", last[2], self.word('F', self.plunge_feed))];
        let mut feed = Some(self.word('F', self.feed));
        for next in path[1..].iter().map(words) {
            let changed: Vec<&str> = next.iter().zip(&last).filter(|(a, b)| a != b).map(|own| own.0.as_str()).collect();
            if !changed.is_empty() {
                lines.push(format!(
                    "G1 {}{}",
                    changed.join(" "),
                    feed.take().map_or(String::new(), |own| format!(" {own}"))
                ));
            }
            last = next;
        }
        lines.push(format!("G0 {}", self.word('Z', self.safe_z)));
        lines
    }

    /// The text of the program that runs the polylines and curves of an object.
    pub fn program(&self, object: &Object) -> Result<String> {
        const BYTES_PER_MOVE: usize = 128;
        let paths = self.paths(object)?;
        let bounds = Aabb::of(paths.iter().flatten().copied());
        ensure!(
            self.safe_z > bounds.max.z,
            Range,
            "the safe height, {}, is not above the paths' {}",
            self.safe_z,
            bounds.max.z
        );
        ensure!(self.feed.min(self.plunge_feed) >= self.resolution, Range, "a feed is not a positive speed");
        let sizes =
            [bounds.magnitude() + self.depth, self.safe_z.abs(), self.feed, self.plunge_feed, self.spindle_speed];
        let fits = paths.iter().flatten().all(|own| own.is_finite()) && sizes.iter().all(|&own| own < LARGEST_WORD);
        ensure!(fits, Range, "a coordinate or a speed is not below {LARGEST_WORD}");
        let passes = if self.step_down > 0.0 { (self.depth / self.step_down - 1e-9).ceil().max(1.0) } else { 1.0 };
        ensure!(passes <= MOST_PASSES, Range, "the depth needs more than {MOST_PASSES} passes");
        let moves = passes as usize * paths.iter().map(|path| path.len() + 3).sum::<usize>();
        effort::require_memory(moves * BYTES_PER_MOVE, "writing the program");

        // The XY plane, the unit, no cutter compensation, absolute coordinates, and feeds by the minute.
        let mut lines = vec!["%".into(), format!("G17 {} G40 G90 G94", if self.is_metric { "G21" } else { "G20" })];
        lines.extend(
            (self.tool > 0)
                .then(|| [format!("T{} M6", self.tool), format!("G43 H{}", self.tool)])
                .into_iter()
                .flatten(),
        );
        lines.push(format!("G0 {}", self.word('Z', self.safe_z)));
        lines.extend((self.spindle_speed > 0.0).then(|| format!("S{:.0} M3", self.spindle_speed)));
        for pass in 1..=passes as usize {
            lines.extend(paths.iter().flat_map(|path| self.cut(path, self.depth * pass as f64 / passes)));
        }
        lines.extend((self.spindle_speed > 0.0).then(|| "M5".into()));
        lines.extend(["M30", "%", ""].map(String::from));
        Ok(lines.join("\n"))
    }
}
