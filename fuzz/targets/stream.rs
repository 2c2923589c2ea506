//! The reader of streams.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| loftsman_fuzz::import_model(bytes));
libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    loftsman_fuzz::mutate::binary(bytes, size, most, seed)
});
