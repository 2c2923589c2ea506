//! Lists of structs whose fields callers see. Each is on the C heap, and its first field is `Pnext`.

use std::ptr::null_mut;

use super::values::free_attributes;
use crate::capi::points::*;
use handles::raw;
use kernel::error::Result;
use kernel::math::DVec3;

/// The structs of a list; none for NULL.
pub unsafe fn structs<T>(first: *const T) -> Result<Vec<*mut T>> {
    let (mut all, mut next) = (Vec::new(), first.cast_mut());
    while !next.is_null() {
        ensure!(all.get(all.len() / 2) != Some(&next), Topology, "a list runs in a circle");
        all.push(next);
        next = *next.cast::<*mut T>();
    }
    Ok(all)
}

/// A new list of these structs, whatever their `Pnext` was; NULL if there are none.
pub fn linked<T: Copy>(items: &[T]) -> Result<*mut T> {
    items.iter().rev().try_fold(null_mut(), |next: *mut T, item| {
        let own = raw::block(std::slice::from_ref(item))?;
        // SAFETY: the block is new, and starts with `Pnext`.
        unsafe { *own.cast::<*mut T>() = next };
        Ok(own)
    })
}

/// A struct of a list that stands for a value.
pub trait Listed: Copy {
    type Value;
    unsafe fn read(&self) -> Result<Self::Value>;
    fn make(value: Self::Value) -> Result<Self>;
    /// Frees what its fields own.
    unsafe fn release(&self) -> Result<()>;
}

pub unsafe fn read_list<T: Listed>(first: *const T) -> Result<Vec<T::Value>> {
    structs(first)?.into_iter().map(|own| (*own).read()).collect()
}

/// A new list, without attributes. They can be put on its [`structs`].
pub fn give_list<T: Listed>(values: impl IntoIterator<Item = T::Value>) -> Result<*mut T> {
    linked(&values.into_iter().map(T::make).collect::<Result<Vec<_>>>()?)
}

pub unsafe fn free_list<T: Listed>(first: *mut T) -> Result<()> {
    structs(first)?.into_iter().try_for_each(|own| (*own).release().map(|()| libc::free(own.cast())))
}

fn padded<const N: usize>(values: &[f64]) -> [f64; N] {
    std::array::from_fn(|i| values.get(i).copied().unwrap_or(0.0))
}

impl Listed for CagdPtStruct {
    type Value = DVec3;

    unsafe fn read(&self) -> Result<DVec3> {
        raw::point(self.Pt.as_ptr(), "a point")
    }

    fn make(point: DVec3) -> Result<Self> {
        Ok(Self { Pnext: null_mut(), Attr: null_mut(), Pt: padded(&point.to_array()) })
    }

    unsafe fn release(&self) -> Result<()> {
        free_attributes(self.Attr)
    }
}

impl Listed for CagdVecStruct {
    type Value = DVec3;

    unsafe fn read(&self) -> Result<DVec3> {
        raw::point(self.Vec.as_ptr(), "a vector")
    }

    fn make(vector: DVec3) -> Result<Self> {
        Ok(Self { Pnext: null_mut(), Attr: null_mut(), Vec: padded(&vector.to_array()) })
    }

    unsafe fn release(&self) -> Result<()> {
        free_attributes(self.Attr)
    }
}

impl Listed for CagdCtlPtStruct {
    /// A weight if it is rational, and the coordinates multiplied by that.
    type Value = (Option<f64>, Vec<f64>);

    unsafe fn read(&self) -> Result<Self::Value> {
        let (dimension, rational) = super::arrays::read_point_type(self.PtType)?;
        let weight = rational.then(|| raw::real(self.Coords[0], "a weight")).transpose()?;
        Ok((weight, raw::reals(self.Coords[1..].as_ptr(), dimension, "a control point")?.to_vec()))
    }

    fn make((weight, own): Self::Value) -> Result<Self> {
        let Coords = padded(&[&[weight.unwrap_or(1.0)], &own[..]].concat());
        Ok(Self {
            Pnext: null_mut(),
            Attr: null_mut(),
            Coords,
            PtType: super::arrays::point_type(own.len(), weight.is_some()),
        })
    }

    unsafe fn release(&self) -> Result<()> {
        free_attributes(self.Attr)
    }
}

impl Listed for CagdPolylineStruct {
    type Value = Vec<DVec3>;

    unsafe fn read(&self) -> Result<Vec<DVec3>> {
        let dimension = if matches!(self.PtDim, 1 | 2) { self.PtDim as usize } else { 3 };
        let points = raw::slice(self.Polyline, raw::count(self.Length, "points")?, "a polyline's array")?;
        points.iter().map(|own| Ok(DVec3::from(padded(raw::reals(own.Pt.as_ptr(), dimension, "a point")?)))).collect()
    }

    fn make(points: Vec<DVec3>) -> Result<Self> {
        let all: Vec<_> = points.iter().map(|point| CagdPolylnStruct { Pt: padded(&point.to_array()) }).collect();
        Ok(Self {
            Pnext: null_mut(),
            Attr: null_mut(),
            Polyline: raw::block(&all)?,
            Length: all.len() as i32,
            PtDim: 3,
        })
    }

    unsafe fn release(&self) -> Result<()> {
        free_attributes(self.Attr).map(|()| libc::free(self.Polyline.cast()))
    }
}

impl Listed for MvarPtStruct {
    type Value = Vec<f64>;

    unsafe fn read(&self) -> Result<Vec<f64>> {
        raw::reals(self.Pt, raw::count(self.Dim, "coordinates")?, "a point").map(<[f64]>::to_vec)
    }

    fn make(values: Vec<f64>) -> Result<Self> {
        Ok(Self { Pnext: null_mut(), Attr: null_mut(), Dim: values.len() as i32, Pt: raw::block(&values)? })
    }

    unsafe fn release(&self) -> Result<()> {
        free_attributes(self.Attr).map(|()| libc::free(self.Pt.cast()))
    }
}

impl Listed for MvarPolylineStruct {
    type Value = Vec<Vec<f64>>;

    unsafe fn read(&self) -> Result<Self::Value> {
        read_list(self.Pl)
    }

    fn make(points: Self::Value) -> Result<Self> {
        Ok(Self { Pnext: null_mut(), Attr: null_mut(), Pl: give_list(points)?, PAux: null_mut() })
    }

    unsafe fn release(&self) -> Result<()> {
        free_attributes(self.Attr).and_then(|()| free_list(self.Pl))
    }
}

impl From<kernel::math::Aabb> for GMBBBboxStruct {
    fn from(own: kernel::math::Aabb) -> Self {
        Self { Min: padded(&own.min.to_array()), Max: padded(&own.max.to_array()), Dim: 3 }
    }
}

impl GMBBBboxStruct {
    /// The box of the first three coordinates. With a `Dim` of 1 or 2, the others are 0.
    pub fn read(&self) -> Result<kernel::math::Aabb> {
        let dimension = if matches!(self.Dim, 1 | 2) { self.Dim as usize } else { 3 };
        let [min, max] = [&self.Min, &self.Max].map(|own| DVec3::from(padded(&own[..dimension])));
        ensure!(min.is_finite() && max.is_finite() && min.cmple(max).all(), Range, "the box {min} to {max} is empty");
        Ok(kernel::math::Aabb { min, max })
    }
}
