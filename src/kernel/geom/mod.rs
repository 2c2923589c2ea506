//! Curves and surfaces: evaluation, projection, conversion and fitting.
//!
//! A pcurve is a [`Curve`] in the plane z = 0, whose x and y are a surface's u and v.

mod affine;
pub mod approximate;
mod basis;
mod bezier;
mod compare;
mod convert;
mod convexity;
pub mod coons;
mod curvature;
mod curve;
mod extend;
pub mod fit;
pub mod interpolate;
mod iso;
pub mod kept;
pub mod knot_grid;
mod lanes;
mod mapping;
pub mod moving;
mod nearest;
mod patches;
pub mod pcurve;
mod peaks;
mod recognise;
mod round;
mod row;
pub mod scatter;
mod segments;
pub mod skin;
mod spline;
mod surface;
mod tensor;

pub use basis::{Basis, Break, require_few_points};
pub use bezier::Bezier;
pub use curve::{Curve, CurveKind};
pub use nearest::Foot;
pub use patches::{Patch, Patches};
pub use recognise::line_or_circle;
pub use row::Row;
pub use segments::{Segment, Segments};
pub use spline::{SplineCurve, SplineSurface};
pub use surface::{Surface, SurfaceJet, SurfaceKind};
pub use tensor::Tensor;

#[cfg(test)]
mod tests;
