//! What the fuzz targets share: they hand bytes to a reader through the C interface, as a client would.
//!
//! A panic ends the run even though the library would catch it, and so does an allocation past 2 GB.

pub mod mutate;
mod survey;

use std::ffi::{CString, c_char, c_int, c_void};
use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileExt;
use std::ptr::null_mut;
use std::sync::{Once, OnceLock};

use egads as _;

type Ego = *mut c_void;

const MOST_MEMORY: u64 = 2 << 30;
const CYLINDER: c_int = 4;

unsafe extern "C" {
    fn EG_open(context: *mut Ego) -> c_int;
    fn EG_close(context: Ego) -> c_int;
    fn EG_setOutLevel(context: Ego, level: c_int) -> c_int;
    fn EG_makeSolidBody(context: Ego, kind: c_int, data: *const f64, body: *mut Ego) -> c_int;
    fn EG_loadModel(context: Ego, flags: c_int, path: *const c_char, model: *mut Ego) -> c_int;
    fn EG_importModel(context: Ego, size: usize, stream: *const c_char, model: *mut Ego) -> c_int;
    fn EG_loadTess(body: Ego, path: *const c_char, tess: *mut Ego) -> c_int;
    fn EG_tessMassProps(tess: Ego, values: *mut f64) -> c_int;
    fn EG_getTopology(
        object: Ego,
        geometry: *mut Ego,
        class: *mut c_int,
        kind: *mut c_int,
        limits: *mut f64,
        count: *mut c_int,
        children: *mut *mut Ego,
        senses: *mut *mut c_int,
    ) -> c_int;
    fn IPGetDataFiles(names: *const *const c_char, count: c_int, messages: c_int, more: c_int) -> *mut c_void;
    fn IPFreeObjectList(objects: *mut c_void);
    fn LF_iritSetErrorFunc(handler: extern "C" fn(c_int, *const c_char)) -> *mut c_void;
    fn LF_letOpen(flags: c_int, session: *mut *mut c_void) -> c_int;
    fn LF_letRunBytes(session: *mut c_void, script: *const u8, size: usize) -> c_int;
    fn LF_letClose(session: *mut c_void) -> c_int;
    fn EG_getMassProperties(object: Ego, values: *mut f64) -> c_int;
    fn EG_getBoundingBox(object: Ego, bounds: *mut f64) -> c_int;
    fn EG_makeTessBody(body: Ego, params: *const f64, tess: *mut Ego) -> c_int;
}

/// Runs `read` on the bytes in a silent context of its own.
fn in_context(bytes: &[u8], read: impl FnOnce(Ego)) {
    static START: Once = Once::new();
    // SAFETY: the limit outlives the call.
    START.call_once(|| unsafe {
        libc::setrlimit(libc::RLIMIT_AS, &libc::rlimit { rlim_cur: MOST_MEMORY, rlim_max: MOST_MEMORY });
    });
    survey::note(bytes);
    let mut context = null_mut();
    // SAFETY: here and below, each pointer is a handle or is valid for what the header says.
    unsafe {
        assert_eq!(EG_open(&mut context), 0);
        EG_setOutLevel(context, 0);
        read(context);
        assert_eq!(EG_close(context), 0);
    }
}

/// Puts the bytes in this process's one file, in the folder for temporary files, and gives its name.
fn as_file(bytes: &[u8], extension: &str) -> *const c_char {
    static FILE: OnceLock<(File, CString)> = OnceLock::new();
    let (file, name) = FILE.get_or_init(|| {
        let path = std::env::temp_dir().join(format!("input-{}.{extension}", std::process::id()));
        (File::create(&path).unwrap(), CString::new(path.as_os_str().as_bytes()).unwrap())
    });
    file.write_all_at(bytes, 0).and_then(|()| file.set_len(bytes.len() as u64)).unwrap();
    name.as_ptr()
}

fn children(object: Ego) -> Vec<Ego> {
    let (mut count, mut list) = (0, null_mut());
    // SAFETY: as in `in_context`. The list is borrowed, and has `count` handles.
    unsafe {
        EG_getTopology(object, null_mut(), null_mut(), null_mut(), null_mut(), &mut count, &mut list, null_mut());
        (0..count as usize).map(|i| *list.add(i)).collect()
    }
}

/// Has the first bodies of a model give their parts handles. With `FUZZ_USE` set, it measures and meshes them too.
fn look_into(model: Ego) {
    const MOST_BODIES: usize = 4;
    for body in (!model.is_null()).then(|| children(model)).into_iter().flatten().take(MOST_BODIES) {
        children(body);
        if std::env::var_os("FUZZ_USE").is_some() {
            let mut values = [0.0; 14];
            // SAFETY: as in `in_context`.
            unsafe {
                EG_getBoundingBox(body, values.as_mut_ptr());
                EG_getMassProperties(body, values.as_mut_ptr());
                EG_makeTessBody(body, [0.0, 0.0, 30.0].as_ptr(), &mut null_mut());
            }
        }
    }
}

/// Loads a model. The length of the file chooses the flags.
pub fn load_model(bytes: &[u8], extension: &str) {
    const FLAGS: [c_int; 7] = [0, 0, 0, 1, 2 | 4, 8, 16];
    in_context(bytes, |context| {
        let mut model = null_mut();
        // SAFETY: as in `in_context`.
        unsafe { EG_loadModel(context, FLAGS[bytes.len() % FLAGS.len()], as_file(bytes, extension), &mut model) };
        look_into(model);
    });
}

/// Reads IRIT's objects as they are, and then as bodies.
pub fn load_objects(bytes: &[u8]) {
    extern "C" fn ignore(_: c_int, _: *const c_char) {}
    // SAFETY: as in `in_context`.
    in_context(bytes, |_| unsafe {
        LF_iritSetErrorFunc(ignore);
        IPFreeObjectList(IPGetDataFiles(&as_file(bytes, "itd"), 1, 0, 0));
    });
    load_model(bytes, "itd");
}

/// Runs a script that may reach neither files nor the environment.
pub fn run_script(bytes: &[u8]) {
    const CONFINED: c_int = 1 | 2;
    let mut session = null_mut();
    // SAFETY: as in `in_context`.
    in_context(bytes, |_| unsafe {
        assert_eq!(LF_letOpen(CONFINED, &mut session), 0);
        LF_letRunBytes(session, bytes.as_ptr(), bytes.len());
        assert_eq!(LF_letClose(session), 0);
    });
}

pub fn import_model(bytes: &[u8]) {
    in_context(bytes, |context| {
        let mut model = null_mut();
        // SAFETY: as in `in_context`.
        unsafe { EG_importModel(context, bytes.len(), bytes.as_ptr().cast(), &mut model) };
        look_into(model);
    });
}

/// Loads a tessellation of the cylinder that the seeds are of.
pub fn load_tessellation(bytes: &[u8]) {
    in_context(bytes, |context| {
        let (mut body, mut tess) = (null_mut(), null_mut());
        // SAFETY: as in `in_context`.
        unsafe {
            assert_eq!(EG_makeSolidBody(context, CYLINDER, [0.0, 0.0, 0.0, 0.0, 0.0, 2.0, 1.0].as_ptr(), &mut body), 0);
            if EG_loadTess(body, as_file(bytes, "eto"), &mut tess) == 0 {
                EG_tessMassProps(tess, [0.0; 14].as_mut_ptr());
            }
        }
    });
}
