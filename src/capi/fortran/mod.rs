//! The `IG_*` entry points for Fortran 77 and 90, under gfortran's names for them.
//!
//! Fortran passes everything by address, and the lengths of strings last. Most entry points differ from their C
//! functions in nothing else, and `make generate` lists those in `plain`; the rest are written out in `special`.

/// Each line is a symbol, its C function, and its arguments. After a semicolon come the strings among them, each with a
/// name for its length.
macro_rules! entry_points {
    ($($symbol:ident = $module:ident::$function:ident($($name:ident)* $(; $($text:ident $length:ident)+)?);)*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $symbol($($name: Address),* $($(, $length: c_int)+)?) -> c_int {
            $($(
                let $text = read_text($text, $length);
                let $text: Address = $text.as_ptr().cast_mut().cast();
            )+)?
            $module::$function($(argument($name)),*)
        }
    )*};
}

mod plain;
mod special;

use std::ffi::CString;

use handles::prelude::*;

/// The address of an argument.
type Address = *mut c_void;

/// A type of C argument, and how it is had from the address that Fortran passes.
trait Argument {
    unsafe fn from_address(address: Address) -> Self;
}

macro_rules! by_value {
    ($($value:ty),*) => {$(
        impl Argument for $value {
            unsafe fn from_address(address: Address) -> Self {
                address.cast::<Self>().read()
            }
        }
    )*};
}

macro_rules! by_address {
    ($($pointer:ty),*) => {$(
        impl Argument for $pointer {
            unsafe fn from_address(address: Address) -> Self {
                address.cast()
            }
        }
    )*};
}

by_value!(c_int, f64, ego, *const egObject, *mut c_void);
by_address!(*const c_int, *mut c_int, *const f64, *mut f64, *const ego, *mut ego, *const c_char);
by_address!(*mut *const c_int, *mut *mut c_int, *mut *const f64, *mut *mut f64, *mut *mut ego);
by_address!(*mut *const egBary);

unsafe fn argument<T: Argument>(address: Address) -> T {
    T::from_address(address)
}

/// A Fortran string without its trailing blanks.
unsafe fn read_text(address: Address, length: c_int) -> CString {
    let bytes = raw::slice(address.cast::<u8>(), length.max(0) as usize, "a string").unwrap_or_default();
    let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    CString::new(&bytes[..bytes.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1)]).unwrap_or_default()
}

/// Copies a C string, which may be NULL, into a Fortran one, cut or padded with blanks.
unsafe fn write_text(text: *const c_char, address: Address, length: c_int) {
    let bytes = raw::name(text).unwrap_or_default().iter().copied().chain(std::iter::repeat(b' '));
    bytes.take(length.max(0) as usize).enumerate().for_each(|(i, byte)| address.cast::<u8>().add(i).write(byte));
}
