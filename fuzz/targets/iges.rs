//! The reader of `.iges` files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| loftsman_fuzz::load_model(bytes, "iges"));
libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    loftsman_fuzz::mutate::text(bytes, size, most, seed)
});
