//! Pairing the sides of a client's own triangles. The doc comments become those of `egadsTris.h`.

use std::ffi::c_int;
use std::ptr::null_mut;

use handles::entry::entry;

/// The end of a chain of sides.
pub const NOTFILLED: c_int = -1;

/// A side of one or two triangles.
#[repr(C)]
pub struct connect {
    /// Its vertices, from 0, the lower first.
    pub node1: c_int,
    pub node2: c_int,
    /// Where its triangle keeps the neighbour across it; NULL once that is found.
    pub tri: *mut c_int,
    /// The next side that has the same `node1`.
    pub thread: c_int,
}

/// Enters the side of a triangle between the vertices `k1` and `k2`, which count from 1.
///
/// `tri` holds the triangle's own index. When the side comes a second time, the two indices change places, so that each
/// triangle then has its neighbour's. A third time changes nothing, and is reported as a fault of Face `face`.
///
/// `sides` has room for them all, and `last` is the place of the last one in use. `firsts` has, for each vertex, the place
/// of its first side. `last` and all of `firsts` start as `NOTFILLED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeConnect(
    k1: c_int,
    k2: c_int,
    tri: *mut c_int,
    last: *mut c_int,
    firsts: *mut c_int,
    sides: *mut connect,
    face: c_int,
) {
    entry("EG_makeConnect", null_mut(), || {
        ensure!(![tri, last, firsts, sides.cast()].contains(&null_mut()), NoData, "a pointer is NULL");
        ensure!(k1.min(k2) >= 1, Index, "the vertices {k1} and {k2} do not count from 1");
        let (node1, node2) = (k1.min(k2) - 1, k1.max(k2) - 1);
        let mut link = firsts.add(node1 as usize);
        while *link != NOTFILLED {
            let side = &mut *sides.add(*link as usize);
            if side.node2 == node2 {
                ensure!(!side.tri.is_null(), Topology, "Face {face} has three triangles on the side from {k1} to {k2}");
                std::ptr::swap(std::mem::replace(&mut side.tri, null_mut()), tri);
                return Ok(());
            }
            link = &raw mut side.thread;
        }
        *last += 1;
        *link = *last;
        sides.add(*last as usize).write(connect { node1, node2, tri, thread: NOTFILLED });
        Ok(())
    });
}
