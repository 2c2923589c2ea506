//! Animation. There is no display, so a frame is shown by storing its poses on the objects, and by saving it.

use std::cell::Cell;
use std::ffi::{CStr, OsStr};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use crate::capi::attributes::set_on;
use crate::capi::prelude::*;
use crate::capi::support::values::{Stored, c_text};
use crate::toolkit::basics::animation::{self, FIXED_TIME, MATRIX, Pose, VISIBILITY};
use formats::io::{LoadOptions, file, itd, picture};
use kernel::mesh::render::{self, View};

#[repr(C)]
#[derive(Clone, Copy)]
pub struct AnimationStruct {
    pub StartT: RealType,
    pub FinalT: RealType,
    pub Dt: RealType,
    /// The time of the current frame.
    pub RunTime: RealType,
    /// Whether each run goes there and back.
    pub TwoWaysAnimation: c_int,
    /// Whether each frame is saved as a .dat file.
    pub SaveAnimationGeom: c_int,
    /// Whether each frame is drawn as a .png file.
    pub SaveAnimationImage: c_int,
    /// Whether the objects are left as they are at `StartT`.
    pub BackToOrigin: c_int,
    pub NumOfRepeat: c_int,
    /// Set by another thread, it ends `AnimDoAnimation` after the current frame.
    pub StopAnim: c_int,
    /// Whether `AnimDoAnimation` only does the frame at `RunTime`, and adds `Dt` to that.
    pub SingleStep: c_int,
    /// Whether `AnimDoAnimation` says on standard error what it runs.
    pub TextInterface: c_int,
    /// The pause after each frame of `AnimDoAnimation`.
    pub MiliSecSleep: c_int,
    /// A shell command that is run after each frame, or NULL.
    pub ExecEachStep: *const c_char,
    /// A frame's file is this, its number from 001, and the extension.
    pub BaseFileName: [c_char; 256],
}

thread_local! {
    /// The number of frames that this thread has saved since an animation was reset or started.
    static SAVED: Cell<usize> = const { Cell::new(0) };
}

unsafe extern "C" {
    /// cbindgen:ignore
    static stdin: *mut libc::FILE;
}

fn file_name(name: &[u8]) -> [c_char; 256] {
    std::array::from_fn(|i| if i < 255 { name.get(i).map_or(0, |&byte| byte as c_char) } else { 0 })
}

/// Stores on each leaf that moves its pose at a time.
unsafe fn pose(objects: *mut IPObjectStruct, time: f64) -> Result<()> {
    let time = raw::real(time, "the time")?;
    let (mut pending, mut poses): (Vec<_>, _) =
        (objects.nodes()?.into_iter().map(|own| (own, time, None)).collect(), Vec::new());
    while let Some((node, time, above)) = pending.pop() {
        let (object, attributes) = (node.pointer::<IPObjectStruct>(), read_attributes(node.attributes.get())?);
        let own = Pose::of(&attributes, time)?.into_iter().chain(above).reduce(Pose::then);
        if matches!(object.state()?.content, Content::List(_)) {
            let time = attributes.real(FIXED_TIME).unwrap_or(time);
            pending.extend(node.parts().into_iter().flatten().map(|member| (member, time, own)));
        } else {
            poses.extend(own.map(|own| (object, own)));
        }
    }
    for (object, own) in poses {
        set_on(
            object,
            c_text(MATRIX).as_ptr(),
            Stored::Object,
            Some(IPObjectStruct::make(Object::matrix(own.matrix))?),
        )?;
        own.visibility
            .map(|share| set_on(object, c_text(VISIBILITY).as_ptr(), Stored::Real(share), None))
            .transpose()?;
    }
    Ok(())
}

fn drawn(scene: &[Object]) -> Result<Vec<u8>> {
    const SIZE: [usize; 2] = [1200, 900];
    let (parts, view) = (itd::to_model(scene, LoadOptions::default())?.parts, View::new(SIZE, View::USUAL)?);
    let diagonal = render::rough_diagonal(parts.iter().map(|part| &part.body));
    let meshes = parts.iter().map(|part| view.mesh(&part.body, diagonal)).collect::<Result<Vec<_>>>()?;
    picture::png(&render::picture(&meshes.iter().zip(parts.iter().map(|part| &part.labels)).collect::<Vec<_>>(), &view))
}

/// Saves the objects in their stored poses as the next frame.
fn save(state: &AnimationStruct, objects: *mut IPObjectStruct, as_text: bool, as_picture: bool) -> Result<()> {
    let scene = animation::scene(&objects.chain()?, &|own| Ok(Some(Pose::stored(own))))?;
    let base: Vec<u8> = state.BaseFileName.iter().take_while(|&&own| own != 0).map(|&own| own as u8).collect();
    let number = SAVED.get() + 1;
    let path = |extension| {
        PathBuf::from(OsStr::from_bytes(&[&base[..], format!("{number:03}.{extension}").as_bytes()].concat()))
    };
    as_text.then(|| file::replace(&path("dat"), &itd::write(&scene, 0)?)).transpose()?;
    as_picture.then(|| file::replace(&path("png"), &drawn(&scene)?)).transpose()?;
    SAVED.set(number);
    Ok(())
}

unsafe fn frame(state: &AnimationStruct, objects: *mut IPObjectStruct) -> Result<()> {
    pose(objects, state.RunTime)?;
    if state.SaveAnimationGeom != 0 || state.SaveAnimationImage != 0 {
        save(state, objects, state.SaveAnimationGeom != 0, state.SaveAnimationImage != 0)?;
    }
    let has_failed = !state.ExecEachStep.is_null() && libc::system(state.ExecEachStep) != 0;
    ensure!(!has_failed, Construction, "the command {:?} failed", CStr::from_ptr(state.ExecEachStep));
    Ok(())
}

/// Does the frames of every run, until it is told to stop.
unsafe fn run(target: *mut AnimationStruct, objects: *mut IPObjectStruct) -> Result<()> {
    let state = *target;
    let mut times = animation::times(Interval::new(state.StartT, state.FinalT), state.Dt)?;
    if state.TwoWaysAnimation != 0 {
        times.extend(times.clone().into_iter().rev().skip(1));
    }
    if state.TextInterface != 0 {
        let _ =
            writeln!(std::io::stderr(), "Animating from {} to {} in steps of {}", state.StartT, state.FinalT, state.Dt);
    }
    SAVED.set(0);
    (*target).StopAnim = 0;
    let stop = std::sync::atomic::AtomicI32::from_ptr(&raw mut (*target).StopAnim);
    for &RunTime in (0..state.NumOfRepeat).flat_map(|_| &times) {
        (*target).RunTime = RunTime;
        frame(&AnimationStruct { RunTime, ..state }, objects)?;
        if stop.load(std::sync::atomic::Ordering::Relaxed) != 0 {
            break;
        }
        std::thread::sleep(std::time::Duration::from_millis(state.MiliSecSleep.max(0) as u64));
    }
    if state.BackToOrigin != 0 {
        (*target).RunTime = state.StartT;
        pose(objects, state.StartT)?;
    }
    Ok(())
}

/// Asks on standard error, and reads a line through the C library, whose buffer the host shares. An empty line, or the
/// end of the input, keeps the value.
unsafe fn ask<T: std::str::FromStr + std::fmt::Display>(question: &str, value: T) -> Result<T> {
    let (mut line, _) = ([0; 1024], write!(std::io::stderr(), "{question} [{value}]: "));
    if libc::fgets(line.as_mut_ptr(), line.len() as c_int, stdin).is_null() {
        return Ok(value);
    }
    match read_text(line.as_ptr(), "the answer")?.trim() {
        "" => Ok(value),
        answer => answer.parse().map_err(|_| error!(Range, "{question}: the answer {answer:?} is not understood")),
    }
}

unsafe fn ask_flag(question: &str, value: c_int) -> Result<c_int> {
    match ask(question, String::from(if value == 0 { "n" } else { "y" }))?.to_ascii_lowercase().as_str() {
        "y" | "yes" | "1" => Ok(1),
        "n" | "no" | "0" => Ok(0),
        answer => bail!(Range, "{question}: the answer {answer:?} is neither y nor n"),
    }
}

/// Sets the times to 0 to 1 in steps of 0.01, with one run, the text interface, pauses of 30 ms and the base name
/// IAnim. The rest is 0, and the thread's next saved frame is the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AnimResetAnimStruct(Anim: *mut AnimationStruct) {
    call("AnimResetAnimStruct", || {
        let (FinalT, Dt, BaseFileName) = (1.0, 0.01, file_name(b"IAnim"));
        SAVED.set(0);
        raw::put(
            Anim,
            AnimationStruct {
                FinalT,
                Dt,
                NumOfRepeat: 1,
                TextInterface: 1,
                MiliSecSleep: 30,
                BaseFileName,
                ..std::mem::zeroed()
            },
        )
    })
}

/// Asks on standard error and input for the start, the end, the step, whether to go there and back, the number of runs,
/// whether to return to the start, whether to save the frames and, if so, their base name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AnimGetAnimInfoText(Anim: *mut AnimationStruct) {
    call("AnimGetAnimInfoText", || {
        let mut own = *read_struct(Anim, "the animation")?;
        own.StartT = raw::real(ask("Start time", own.StartT)?, "the start")?;
        own.FinalT = raw::real(ask("Final time", own.FinalT)?, "the end")?;
        own.Dt = raw::real(ask("Time step", own.Dt)?, "the step")?;
        own.TwoWaysAnimation = ask_flag("There and back", own.TwoWaysAnimation)?;
        own.NumOfRepeat = ask("Number of runs", own.NumOfRepeat)?;
        own.BackToOrigin = ask_flag("Return to the start", own.BackToOrigin)?;
        own.SaveAnimationGeom = ask_flag("Save the frames", own.SaveAnimationGeom)?;
        if own.SaveAnimationGeom != 0 {
            own.BaseFileName[255] = 0;
            own.BaseFileName =
                file_name(ask("Base name", read_text(own.BaseFileName.as_ptr(), "the name")?)?.as_bytes());
        }
        raw::put(Anim, own)
    })
}

/// Sets `StartT` and `FinalT` to span the curves of motion in a chain of objects, if it has any.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AnimFindAnimationTime(Anim: *mut AnimationStruct, PObjs: *mut IPObjectStruct) {
    call("AnimFindAnimationTime", || {
        let (found, state) = (animation::duration(&PObjs.chain()?), edit_struct(Anim, "the animation")?);
        [state.StartT, state.FinalT] = found.map_or([state.StartT, state.FinalT], Interval::ends);
        Ok(())
    })
}

/// Stores on each leaf that moves, in a chain of objects, its matrix at a time as the attribute `_animation_mat`, and
/// any visibility as `_isvisible`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AnimEvalAnimation(t: RealType, PObjs: *mut IPObjectStruct) {
    call("AnimEvalAnimation", || pose(PObjs, t))
}

/// Does the frame at `RunTime`: evaluates it, saves it if that is asked for, and runs the command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AnimDoSingleStep(Anim: *mut AnimationStruct, PObjs: *mut IPObjectStruct) {
    call("AnimDoSingleStep", || frame(read_struct(Anim, "the animation")?, PObjs))
}

/// Does every frame from `StartT` to `FinalT`, as the other fields ask.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AnimDoAnimation(Anim: *mut AnimationStruct, PObjs: *mut IPObjectStruct) {
    call("AnimDoAnimation", || {
        let state = PObjs.nodes().and(read_struct(Anim, "the animation").copied())?;
        if state.SingleStep == 0 {
            run(Anim, PObjs)
        } else {
            frame(&state, PObjs).map(|()| (*Anim).RunTime += state.Dt)
        }
    })
}

/// Saves the visible leaves, moved by their `_animation_mat`, as the thread's next frame. A file of that name is replaced.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn AnimSaveIterationsToFiles(Anim: *mut AnimationStruct, PObjs: *mut IPObjectStruct) {
    call("AnimSaveIterationsToFiles", || save(read_struct(Anim, "the animation")?, PObjs, true, false))
}
