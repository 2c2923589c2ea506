//! Motion: the attribute `animation` holds matrices, and curves of time whose names say what they move.

use glam::DQuat;

use formats::object::{ANIMATION, Attributes, Content, DMat4, DVec4, Object, SplineKind, flattened, resolved};
use kernel::error::Result;
use kernel::math::{DVec3, Interval};

/// The attributes in which a leaf's pose is stored.
pub const MATRIX: &str = "_animation_mat";
pub const VISIBILITY: &str = "_isvisible";

/// The attribute that fixes the time of an object's motion.
pub const FIXED_TIME: &str = "animtime";

#[derive(Clone, Copy, Default)]
pub struct Pose {
    pub matrix: DMat4,
    /// From 0, which hides, to 1.
    pub visibility: Option<f64>,
}

impl Pose {
    /// This, and then the pose of the list above.
    pub fn then(self, next: Self) -> Self {
        let visibility = self.visibility.into_iter().chain(next.visibility).reduce(f64::min);
        Self { matrix: next.matrix * self.matrix, visibility }
    }

    /// What an object's own motion comes to at a time, or at its own fixed time. `None` if it has no motion.
    pub fn of(attributes: &Attributes, time: f64) -> Result<Option<Self>> {
        let time = attributes.real(FIXED_TIME).unwrap_or(time);
        let all = |motion: &Object| {
            motion.leaves().try_fold(Self::default(), |own, item| Ok(own.then(Self::step(item, time)?)))
        };
        attributes.object(ANIMATION).map(all).transpose()
    }

    fn step(item: &Object, time: f64) -> Result<Self> {
        let curve = match &item.content {
            Content::Matrix(matrix) => return Ok(Self { matrix: **matrix, visibility: None }),
            Content::Splines(SplineKind::Curve, curves) if !curves.is_empty() => &curves[0],
            _ => return Err(item.is_not("a matrix or a curve").within("an animation")),
        };
        let values = curve.values(&[curve.range(0).clamp(time)]);
        let all = DVec4::from(std::array::from_fn(|i| values.get(i).copied().unwrap_or(0.0)));
        ensure!(all.is_finite(), Degenerate, "the animation curve {} has no value at the time {time}", item.name);
        let (name, value) = (item.name.to_ascii_uppercase(), all.x);
        let axis = |prefix: &str| Some(DVec3::AXES["XYZ".find(name.strip_prefix(prefix)?.chars().next()?)?]);
        let matrix = if name.starts_with("VISIBLE") {
            return Ok(Self { matrix: DMat4::IDENTITY, visibility: Some(value.clamp(0.0, 1.0)) });
        } else if name.starts_with("MOV_XYZ") {
            DMat4::from_translation(all.truncate())
        } else if let Some(axis) = axis("MOV_") {
            DMat4::from_translation(value * axis)
        } else if let Some(axis) = axis("ROT_") {
            DMat4::from_axis_angle(axis, -value.to_radians())
        } else if name.starts_with("SCL") {
            DMat4::from_diagonal(
                axis("SCL_").map_or(DVec3::splat(value), |axis| 1.0 + (value - 1.0) * axis).extend(1.0),
            )
        } else if name.starts_with("QUATERNION") {
            let unit = all.try_normalize().ok_or_else(|| error!(Degenerate, "a quaternion is 0 at the time {time}"))?;
            DMat4::from_quat(DQuat::from_vec4(unit))
        } else {
            bail!(Attribute, "the name of the animation curve {name:?} does not say what it moves")
        };
        Ok(Self { matrix, visibility: None })
    }

    /// The pose that was last stored on a leaf.
    pub fn stored(attributes: &Attributes) -> Self {
        let matrix = match attributes.object(MATRIX).map(|own| &own.content) {
            Some(Content::Matrix(matrix)) => **matrix,
            _ => DMat4::IDENTITY,
        };
        Self { matrix, visibility: attributes.real(VISIBILITY) }
    }
}

/// From the earliest start of any curve of motion to the latest end.
pub fn duration(objects: &[Object]) -> Option<Interval> {
    let motions = objects.iter().flat_map(Object::descendants).filter_map(|own| own.attributes.object(ANIMATION));
    let curves = motions.flat_map(Object::leaves).filter_map(|item| item.splines(SplineKind::Curve).ok()?.first());
    curves.map(|curve| curve.range(0)).reduce(|a, b| Interval::new(a.lo.min(b.lo), a.hi.max(b.hi)))
}

/// The leaves that can be seen, with instances resolved, each moved to its pose and without motion of its own.
pub fn scene(objects: &[Object], pose: &dyn Fn(&Attributes) -> Result<Option<Pose>>) -> Result<Vec<Object>> {
    let mut shown = Vec::new();
    for mut leaf in flattened(&resolved(objects)?)?.into_iter().filter(Object::is_visible) {
        let own = pose(&leaf.attributes)
            .map_err(|error| error.within(format_args!("object {:?}", leaf.name)))?
            .unwrap_or_default();
        [ANIMATION, MATRIX, VISIBILITY, FIXED_TIME].into_iter().for_each(|name| leaf.attributes.remove(name));
        if own.visibility.is_none_or(|share| share > 0.0) {
            shown.push(if own.matrix == DMat4::IDENTITY { leaf } else { leaf.transformed(&own.matrix) });
        }
    }
    Ok(shown)
}

/// The times of one run over `range`, with both its ends.
pub fn times(range: Interval, step: f64) -> Result<Vec<f64>> {
    const MOST_FRAMES: f64 = 1e7;
    /// A last step that is less than this share of the others comes from rounding.
    const SLACK: f64 = 1e-6;
    let steps = (range.length() / step - SLACK).ceil();
    let is_sane = step > 0.0 && range.length() >= 0.0 && steps <= MOST_FRAMES;
    ensure!(is_sane, Range, "steps of {step} do not lead from {} to {} in {MOST_FRAMES} frames", range.lo, range.hi);
    Ok((0..steps as usize).map(|i| range.lo + i as f64 * step).chain([range.hi]).collect())
}
