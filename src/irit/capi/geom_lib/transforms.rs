//! Making matrices, and applying them to objects. Angles are in degrees, counterclockwise about their axis.

use crate::capi::prelude::*;
use crate::toolkit::basics::frames::{about, placed, z_and_x_to, z_to};
use formats::object::transformed_together;

unsafe fn way(pointer: *const f64) -> Result<DVec3> {
    raw::point(pointer, "a direction")
}

unsafe fn turn(axis: DVec3, degrees: *const f64) -> Result<*mut IPObjectStruct> {
    give(Object::matrix(about(axis, read_real(degrees, "the angle")?)?))
}

/// Gives the rotation that takes Z to `Dir`. X goes as near as it can to the first axis that has least of `Dir`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGGenMatrixZ2Dir(Mat: MatrixTypeArg, Dir: VectorTypeArg) {
    call("CGGenMatrixZ2Dir", || put_matrix(Mat, z_to(way(Dir)?)?))
}

/// Gives the matrix that takes Z to `Dir` and X to `Dir2`, both as unit vectors, and Y to their cross product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGGenMatrixZ2Dir2(Mat: MatrixTypeArg, Dir: VectorTypeArg, Dir2: VectorTypeArg) {
    call("CGGenMatrixZ2Dir2", || put_matrix(Mat, z_and_x_to(way(Dir)?, way(Dir2)?)?))
}

/// Gives the matrix that scales, then turns as `CGGenMatrixZ2Dir` does, and then shifts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGGenTransMatrixZ2Dir(
    Mat: MatrixTypeArg,
    Trans: VectorTypeArg,
    Dir: VectorTypeArg,
    Scale: RealType,
) {
    call("CGGenTransMatrixZ2Dir", || {
        put_matrix(Mat, placed(z_to(way(Dir)?)?, raw::point(Trans, "the shift")?, raw::real(Scale, "the scale")?))
    })
}

/// Gives the matrix that scales, then turns as `CGGenMatrixZ2Dir2` does, and then shifts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGGenTransMatrixZ2Dir2(
    Mat: MatrixTypeArg,
    Trans: VectorTypeArg,
    Dir: VectorTypeArg,
    Dir2: VectorTypeArg,
    Scale: RealType,
) {
    call("CGGenTransMatrixZ2Dir2", || {
        let turn = z_and_x_to(way(Dir)?, way(Dir2)?)?;
        put_matrix(Mat, placed(turn, raw::point(Trans, "the shift")?, raw::real(Scale, "the scale")?))
    })
}

/// Gives the rotation about `Vec`, counterclockwise as all are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn CGGenMatrixRotVec(Mat: MatrixTypeArg, Vec: VectorTypeArg, Degrees: RealType) {
    call("CGGenMatrixRotVec", || put_matrix(Mat, about(way(Vec)?, raw::real(Degrees, "the angle")?)?))
}

/// Gives the rotation that takes `Dir` to Z: the inverse of `CGGenMatrixZ2Dir`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GenRotateMatrix(Mat: MatrixTypeArg, Dir: VectorTypeArg) {
    call("GenRotateMatrix", || put_matrix(Mat, z_to(way(Dir)?)?.transpose()))
}

/// Returns the matrix of a counterclockwise turn about X, in degrees, as an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGenMatObjectRotX(Degree: *mut RealType) -> *mut IPObjectStruct {
    call("GMGenMatObjectRotX", || turn(DVec3::X, Degree))
}

/// Returns the matrix of a counterclockwise turn about Y, in degrees, as an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGenMatObjectRotY(Degree: *mut RealType) -> *mut IPObjectStruct {
    call("GMGenMatObjectRotY", || turn(DVec3::Y, Degree))
}

/// Returns the matrix of a counterclockwise turn about Z, in degrees, as an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGenMatObjectRotZ(Degree: *mut RealType) -> *mut IPObjectStruct {
    call("GMGenMatObjectRotZ", || turn(DVec3::Z, Degree))
}

/// Returns the matrix of a counterclockwise turn about `Vec`, in degrees, as an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGenMatObjectRotVec(Vec: VectorTypeArg, Degree: *mut RealType) -> *mut IPObjectStruct {
    call("GMGenMatObjectRotVec", || turn(way(Vec)?, Degree))
}

/// Returns the matrix of `CGGenMatrixZ2Dir` as an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGenMatObjectZ2Dir(Dir: VectorTypeArg) -> *mut IPObjectStruct {
    call("GMGenMatObjectZ2Dir", || give(Object::matrix(z_to(way(Dir)?)?)))
}

/// Returns the matrix of `CGGenMatrixZ2Dir2` as an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGenMatObjectZ2Dir2(Dir: VectorTypeArg, Dir2: VectorTypeArg) -> *mut IPObjectStruct {
    call("GMGenMatObjectZ2Dir2", || give(Object::matrix(z_and_x_to(way(Dir)?, way(Dir2)?)?)))
}

/// Returns the matrix of a translation as an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGenMatObjectTrans(Vec: VectorTypeArg) -> *mut IPObjectStruct {
    call("GMGenMatObjectTrans", || give(Object::matrix(DMat4::from_translation(raw::point(Vec, "the shift")?))))
}

/// Returns the matrix of a scaling along each axis as an object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGenMatObjectScale(Vec: VectorTypeArg) -> *mut IPObjectStruct {
    call("GMGenMatObjectScale", || {
        give(Object::matrix(DMat4::from_diagonal(raw::point(Vec, "the scale")?.extend(1.0))))
    })
}

/// Returns a matrix's translation alone if `*TransPortion`, and otherwise all of it but that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMGetMatTransPortion(
    MatObj: *mut IPObjectStruct,
    TransPortion: *mut c_int,
) -> *mut IPObjectStruct {
    call("GMGetMatTransPortion", || {
        let object = MatObj.value()?;
        let Content::Matrix(own) = &object.content else { return Err(object.is_not("a matrix")) };
        give(Object::matrix(match read_struct(TransPortion, "the flag")? {
            0 => DMat4 { w_axis: DVec4::W * own.w_axis.w, ..**own },
            _ => DMat4::from_translation(own.w_axis.truncate()),
        }))
    })
}

/// Returns a transformed copy of an object. A vector moves like a point, and planes and matrices stay as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMTransformObject(PObj: *mut IPObjectStruct, Mat: MatrixTypeArg) -> *mut IPObjectStruct {
    call("GMTransformObject", || {
        give_chain(transformed_together(vec![PObj.value()?], &read_matrix(Mat, "the matrix")?))
    })
}

/// As `GMTransformObject`, for a chain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn GMTransformObjectList(PObj: *mut IPObjectStruct, Mat: MatrixTypeArg) -> *mut IPObjectStruct {
    call("GMTransformObjectList", || give_chain(transformed_together(PObj.chain()?, &read_matrix(Mat, "the matrix")?)))
}
