//! The callbacks that give the sizes of a truss's spheres, beams and fillets.

use super::prelude::*;
use crate::toolkit::lattices::truss::{Site, Sizes};

/// A node with its candidate beams. Some of those may be left out once their sizes are known.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTrussNodeDefStruct {
    pub Center: CagdPType,
    pub NumBeams: c_int,
    /// From the centre to the far end of each beam.
    pub BeamVectors: *const CagdVType,
    /// The node at the far end of each beam, or -1 for the shell.
    pub Neighbors: *const c_int,
}

/// Returns what the other two callbacks get as `PrepData`. Without it, that is `ExtraData`.
pub type UserTrussBeamInfoPrepFuncType = Option<
    unsafe extern "C" fn(
        NodeDefs: *const UserTrussNodeDefStruct,
        NumNodes: c_int,
        ShellSrf: *const CagdSrfStruct,
        ExtraData: *mut c_void,
    ) -> *mut c_void,
>;

/// Writes the sizes of one beam at one node; no pointer to them is NULL. `CurrBeam` is -1 at a node without beams. A
/// beam gets the mean of the radii at its two nodes, and a sphere the greatest of its own. A fillet's radius is that of
/// the circle in which it meets the sphere or the shell, and there is no fillet unless that exceeds the beam's.
pub type UserTrussBeamInfoFuncType = Option<
    unsafe extern "C" fn(
        NodeDefs: *const UserTrussNodeDefStruct,
        NumNodes: c_int,
        PrepData: *mut c_void,
        CurrNode: c_int,
        CurrBeam: c_int,
        ShellSrf: *const CagdSrfStruct,
        ShellPt: ConstCagdPTypeArg,
        ShellDist: CagdRType,
        BeamR: *mut CagdRType,
        FilletR: *mut CagdRType,
        FilletH: *mut CagdRType,
        ShellFilletR: *mut CagdRType,
        ShellFilletH: *mut CagdRType,
        SphereR: *mut CagdRType,
    ),
>;

pub type UserTrussBeamInfoCleanFuncType =
    Option<unsafe extern "C" fn(NodeDefs: *const UserTrussNodeDefStruct, NumNodes: c_int, PrepData: *mut c_void)>;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTrussNodeDefCallbacksStruct {
    pub PrepCallback: UserTrussBeamInfoPrepFuncType,
    pub SetDataCallback: UserTrussBeamInfoFuncType,
    pub CleanupCallback: UserTrussBeamInfoCleanFuncType,
    pub ExtraData: *mut c_void,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTrussConstBeamWidthStruct {
    pub SphereR: CagdRType,
    pub BeamR: CagdRType,
    pub FilletR: CagdRType,
    pub FilletH: CagdRType,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct UserTrussGradedBeamWidthStruct {
    pub GradientVec: CagdVType,
    pub SphereR: CagdRType,
    pub BeamRStartEnd: [CagdRType; 2],
    pub FilletRStartEnd: [CagdRType; 2],
    pub FilletHStartEnd: [CagdRType; 2],
    /// Set for each lattice, to the range of its nodes along the unit gradient.
    pub GMinMax: [CagdRType; 2],
}

/// Writes the radius of a beam, the two sizes of its fillets at the node and at the shell, and the sphere's radius.
unsafe fn put_sizes(outputs: [*mut f64; 6], [beam, radius, height, sphere]: [f64; 4]) {
    outputs
        .into_iter()
        .zip([beam, radius, height, radius, height, sphere])
        .for_each(|(output, size)| raw::offer(output, size));
}

unsafe extern "C" fn constant(
    _: *const UserTrussNodeDefStruct,
    _: c_int,
    data: *mut c_void,
    _: c_int,
    _: c_int,
    _: *const CagdSrfStruct,
    _: *const f64,
    _: f64,
    beam: *mut f64,
    radius: *mut f64,
    height: *mut f64,
    shell_radius: *mut f64,
    shell_height: *mut f64,
    sphere: *mut f64,
) {
    if let Some(own) = data.cast::<UserTrussConstBeamWidthStruct>().as_ref() {
        put_sizes(
            [beam, radius, height, shell_radius, shell_height, sphere],
            [own.BeamR, own.FilletR, own.FilletH, own.SphereR],
        );
    }
}

unsafe extern "C" fn find_range(
    nodes: *const UserTrussNodeDefStruct,
    count: c_int,
    _: *const CagdSrfStruct,
    data: *mut c_void,
) -> *mut c_void {
    if let (Some(own), Ok(nodes)) =
        (data.cast::<UserTrussGradedBeamWidthStruct>().as_mut(), raw::slice(nodes, count as usize, ""))
    {
        let heights = nodes.iter().map(|node| DVec3::from(own.GradientVec).normalize_or_zero().dot(node.Center.into()));
        own.GMinMax =
            heights.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], own| [low.min(own), high.max(own)]);
    }
    data
}

unsafe extern "C" fn graded(
    nodes: *const UserTrussNodeDefStruct,
    _: c_int,
    data: *mut c_void,
    node: c_int,
    place: c_int,
    _: *const CagdSrfStruct,
    _: *const f64,
    _: f64,
    beam: *mut f64,
    radius: *mut f64,
    height: *mut f64,
    shell_radius: *mut f64,
    shell_height: *mut f64,
    sphere: *mut f64,
) {
    let Some(own) = data.cast::<UserTrussGradedBeamWidthStruct>().as_ref().filter(|_| !nodes.is_null()) else { return };
    let node = *nodes.add(node as usize);
    let vector = if (0..node.NumBeams).contains(&place) {
        DVec3::from(*node.BeamVectors.add(place as usize))
    } else {
        DVec3::ZERO
    };
    let along = DVec3::from(own.GradientVec).normalize_or_zero().dot(DVec3::from(node.Center) + 0.5 * vector);
    let range = Interval::new(own.GMinMax[0], own.GMinMax[1]);
    let share = if range.length() > 0.0 { range.fraction(along).clamp(0.0, 1.0) } else { 0.0 };
    let [a, b, c] =
        [own.BeamRStartEnd, own.FilletRStartEnd, own.FilletHStartEnd].map(|[start, end]| start + share * (end - start));
    put_sizes([beam, radius, height, shell_radius, shell_height, sphere], [a, b, c, own.SphereR]);
}

impl UserTrussNodeDefCallbacksStruct {
    pub(super) fn constant(sizes: *mut UserTrussConstBeamWidthStruct) -> Self {
        Self { PrepCallback: None, SetDataCallback: Some(constant), CleanupCallback: None, ExtraData: sizes.cast() }
    }

    /// Asks for the sizes of all beams. `distances` are those from the shell, if the caller gave them.
    pub(super) unsafe fn sizes(
        &self,
        sites: &[Site],
        shell: *const CagdSrfStruct,
        distances: &[f64],
    ) -> Result<Vec<Vec<Sizes>>> {
        let ask = self.SetDataCallback.ok_or_else(|| error!(NoData, "the callback that sets the sizes is NULL"))?;
        let arrays =
            |site: &Site| site.beams.iter().map(|beam| (beam.0.map_or(-1, |own| own as c_int), beam.1)).unzip();
        let arrays: Vec<(Vec<c_int>, Vec<DVec3>)> = sites.iter().map(arrays).collect();
        let node = |(site, (others, vectors)): (&Site, &(Vec<c_int>, Vec<DVec3>))| UserTrussNodeDefStruct {
            Center: site.centre.to_array(),
            NumBeams: others.len() as c_int,
            BeamVectors: raw::lent(vectors),
            Neighbors: raw::lent(others),
        };
        let (nodes, count) = (sites.iter().zip(&arrays).map(node).collect::<Vec<_>>(), sites.len() as c_int);
        let data =
            self.PrepCallback.map_or(self.ExtraData, |prepare| prepare(nodes.as_ptr(), count, shell, self.ExtraData));
        let of_beam = |place: usize, beam: c_int| {
            let (site, mut own) = (&sites[place], [0.0; 6]);
            let distance = distances.get(place).copied().or(site.foot.map(|foot| foot.distance(site.centre)));
            let (foot, [a, b, c, d, e, f]) = (site.foot.unwrap_or_default().to_array(), &mut own);
            ask(
                nodes.as_ptr(),
                count,
                data,
                place as c_int,
                beam,
                shell,
                foot.as_ptr(),
                distance.unwrap_or(IRIT_INFNTY),
                a,
                b,
                c,
                d,
                e,
                f,
            );
            let [beam, radius, height, shell_radius, shell_height, sphere] =
                raw::array(own.as_ptr(), "the sizes of a beam")?;
            Ok(Sizes { sphere, beam, fillet: [radius, height], shell_fillet: [shell_radius, shell_height] })
        };
        let of_node = |(place, node): (usize, &UserTrussNodeDefStruct)| {
            (0.min(node.NumBeams - 1)..node.NumBeams).map(|beam| of_beam(place, beam)).collect()
        };
        let all = nodes.iter().enumerate().map(of_node).collect();
        self.CleanupCallback.inspect(|clean| clean(nodes.as_ptr(), count, data));
        all
    }
}

/// Sets callbacks that give every beam the same sizes. `BeamData` must outlive their use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussSetConstBeamCallbacks(
    BeamData: *mut UserTrussConstBeamWidthStruct,
    Callbacks: *mut UserTrussNodeDefCallbacksStruct,
) {
    call("UserTrussSetConstBeamCallbacks", || {
        read_struct(BeamData, "the sizes")
            .and_then(|_| raw::put(Callbacks, UserTrussNodeDefCallbacksStruct::constant(BeamData)))
    })
}

/// Sets callbacks that grade the sizes by where the middle of each beam lies along a vector, between the first node and
/// the last. `GradedBeamData` must outlive their use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussSetGradedBeamCallbacks(
    GradedBeamData: *mut UserTrussGradedBeamWidthStruct,
    Callbacks: *mut UserTrussNodeDefCallbacksStruct,
) {
    call("UserTrussSetGradedBeamCallbacks", || {
        let gradient = raw::point(read_struct(GradedBeamData, "the sizes")?.GradientVec.as_ptr(), "the gradient")?;
        kernel::math::direction(gradient).coded(USER_ERR_INVALID_DIR)?;
        let ExtraData = GradedBeamData.cast();
        raw::put(
            Callbacks,
            UserTrussNodeDefCallbacksStruct {
                PrepCallback: Some(find_range),
                SetDataCallback: Some(graded),
                CleanupCallback: None,
                ExtraData,
            },
        )
    })
}

/// Sets the caller's own callbacks. The first and the last may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserTrussSetCustomBeamCallbacks(
    PrepCallback: UserTrussBeamInfoPrepFuncType,
    SetDataCallback: UserTrussBeamInfoFuncType,
    CleanupCallback: UserTrussBeamInfoCleanFuncType,
    ExtraData: *mut c_void,
    Callbacks: *mut UserTrussNodeDefCallbacksStruct,
) {
    call("UserTrussSetCustomBeamCallbacks", || {
        ensure!(SetDataCallback.is_some(), NoData, "the callback that sets the sizes is NULL");
        raw::put(
            Callbacks,
            UserTrussNodeDefCallbacksStruct { PrepCallback, SetDataCallback, CleanupCallback, ExtraData },
        )
    })
}
