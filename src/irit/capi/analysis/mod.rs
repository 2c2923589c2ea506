//! The user library's functions for curves, surfaces and their analysis.

mod arrangement_steps;
mod arrangements;
mod belts;
mod booleans;
mod contours;
mod conversions;
mod curvature;
mod dividing;
mod elements;
mod hermite;
mod hermite_mouse;
mod marching;
mod mechanism_types;
mod mechanisms;
mod picking;
mod plane_views;
mod registration;
mod visibility;

use super::prelude::{self, *};
use kernel::zeros::Accuracy;

/// Steps no longer than a tolerance, for functions that take no step of their own.
fn accuracy(tolerance: f64) -> Result<Accuracy> {
    stepping(tolerance, tolerance)
}

fn stepping(step: f64, tolerance: f64) -> Result<Accuracy> {
    Accuracy::new(raw::real(step, "the step")?, raw::real(tolerance, "the tolerance")?)
}

/// A count that must be 1 or more.
fn at_least_one(value: c_int, what: &str) -> Result<usize> {
    ensure!(value >= 1, Range, "{what}, {value}, is below 1");
    Ok(value as usize)
}

fn polylines(lines: Vec<Vec<DVec3>>) -> Vec<Polygon> {
    lines.into_iter().map(Polygon::open).collect()
}

/// An object of polylines; NULL if there are none.
fn give_polylines(lines: Vec<Vec<DVec3>>) -> Result<*mut IPObjectStruct> {
    if lines.is_empty() { Ok(null_mut()) } else { give(Object::from_polylines(polylines(lines))) }
}

/// Puts other values, at least one, in the place of a chain's. Its first handle stays the first.
unsafe fn rewrite(first: *mut IPPolygonStruct, values: Vec<Polygon>) -> Result<()> {
    let (nodes, mut values) = (first.nodes()?, values.into_iter());
    let kept = nodes.len().min(values.len());
    for (node, value) in nodes.iter().zip(values.by_ref()) {
        node.pointer::<IPPolygonStruct>().assign(value)?;
    }
    if kept < nodes.len() || values.len() > 0 {
        nodes[kept - 1].set_next(give_chain::<IPPolygonStruct>(values)?.optional_node()?)?;
    }
    Node::free(nodes[kept..].to_vec())
}
