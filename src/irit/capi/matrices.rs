//! Matrices. A result may be one of the operands.

use super::prelude::*;

/// Gives the identity matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MatGenUnitMat(Mat: IrtHmgnMatTypeArg) {
    call("MatGenUnitMat", || put_matrix(Mat, DMat4::IDENTITY))
}

/// Gives the matrix of a translation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MatGenMatTrans(Tx: IrtRType, Ty: IrtRType, Tz: IrtRType, Mat: IrtHmgnMatTypeArg) {
    call("MatGenMatTrans", || put_matrix(Mat, DMat4::from_translation(raw::point([Tx, Ty, Tz].as_ptr(), "the shift")?)))
}

/// Gives the matrix of a scaling along each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MatGenMatScale(Sx: IrtRType, Sy: IrtRType, Sz: IrtRType, Mat: IrtHmgnMatTypeArg) {
    call("MatGenMatScale", || {
        put_matrix(Mat, DMat4::from_diagonal(raw::point([Sx, Sy, Sz].as_ptr(), "the scale")?.extend(1.0)))
    })
}

/// Gives the matrix that does `Mat1` first, and then `Mat2`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MatMultTwo4by4(MatRes: IrtHmgnMatTypeArg, Mat1: IrtHmgnMatTypeArg, Mat2: IrtHmgnMatTypeArg) {
    call("MatMultTwo4by4", || {
        put_matrix(MatRes, read_matrix(Mat2, "the second matrix")? * read_matrix(Mat1, "the first matrix")?)
    })
}

/// Gives the image of a point, divided by its weight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MatMultPtby4by4(PtRes: IrtPtTypeArg, Pt: ConstIrtPtTypeArg, Mat: IrtHmgnMatTypeArg) {
    call("MatMultPtby4by4", || {
        let image = read_matrix(Mat, "the matrix")?.project_point3(raw::point(Pt, "the point")?);
        ensure!(image.is_finite(), Degenerate, "the matrix takes the point to infinity");
        put_point(PtRes, image)
    })
}

/// Gives the inverse, or returns FALSE if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn MatInverseMatrix(M: IrtHmgnMatTypeArg, InvM: IrtHmgnMatTypeArg) -> c_int {
    call("MatInverseMatrix", || {
        let matrix = read_matrix(M, "the matrix")?;
        let inverse = matrix.inverse_or_zero();
        // Rounding may leave a singular matrix a determinant, but not an inverse that undoes it.
        let size = |own: DMat4| own.w_axis.abs().max_element().max(1.0);
        let is_inverse =
            (inverse * matrix).abs_diff_eq(DMat4::IDENTITY, IRIT_EPS.max(IRIT_UEPS * size(inverse)).min(0.1));
        if is_inverse { put_matrix(InvM, inverse).map(|()| 1) } else { Ok(0) }
    })
}
