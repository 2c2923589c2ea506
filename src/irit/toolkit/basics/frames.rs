//! Matrices that turn the z axis to a direction, with the x axis that IRIT chooses.

use formats::object::DMat4;
use kernel::error::Result;
use kernel::math::DVec3;

/// A direction of any length but 0, as a unit vector.
pub fn unit(vector: DVec3) -> Result<DVec3> {
    let scaled = vector / vector.abs().max_element();
    scaled.try_normalize().ok_or_else(|| error!(Degenerate, "a direction has no length"))
}

fn from_axes(x: DVec3, y: DVec3, z: DVec3) -> DMat4 {
    DMat4::from_cols(x.extend(0.0), y.extend(0.0), z.extend(0.0), DVec3::ZERO.extend(1.0))
}

/// The rotation that takes z to `direction`, and x as near as can be to the first axis that has least of that.
pub fn z_to(direction: DVec3) -> Result<DMat4> {
    let z = unit(direction)?;
    let y = z.cross(DVec3::AXES[z.abs().min_position()]).normalize();
    Ok(from_axes(y.cross(z), y, z))
}

/// Takes z and x to two directions, and y to their product. It is a rotation only if they are perpendicular.
pub fn z_and_x_to(z: DVec3, x: DVec3) -> Result<DMat4> {
    let (z, x) = (unit(z)?, unit(x)?);
    ensure!(z.cross(x) != DVec3::ZERO, Degenerate, "the two directions are parallel");
    Ok(from_axes(x, z.cross(x), z))
}

/// A turn that is counterclockwise about an axis through the origin.
pub fn about(axis: DVec3, degrees: f64) -> Result<DMat4> {
    Ok(DMat4::from_axis_angle(unit(axis)?, degrees.to_radians()))
}

/// Scales, turns, and then shifts.
pub fn placed(turn: DMat4, shift: DVec3, scale: f64) -> DMat4 {
    DMat4::from_translation(shift) * turn * DMat4::from_scale(DVec3::splat(scale))
}
