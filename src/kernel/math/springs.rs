//! The rest position of a net of springs in the plane, some of whose vertices are held.

use super::DVec2;

/// A spring between two vertices, and its stiffness.
pub type Spring = ([usize; 2], f64);

/// Moves the free vertices to where the springs balance, by conjugate gradients. One that has no spring stays.
pub fn settle(uvs: &mut [DVec2], is_fixed: &[bool], springs: &[Spring]) {
    /// The longest move, in a net of about unit size, that a vertex may still want.
    const SETTLED: f64 = 1e-14;
    let mut diagonal = vec![0.0; uvs.len()];
    springs.iter().for_each(|(ends, stiffness)| ends.iter().for_each(|&end| diagonal[end] += stiffness));
    let forces = |at: &[DVec2]| {
        let mut forces = vec![DVec2::ZERO; at.len()];
        for &([a, b], stiffness) in springs {
            forces[a] += stiffness * (at[b] - at[a]);
            forces[b] += stiffness * (at[a] - at[b]);
        }
        forces
    };
    let wishes = |forces: &[DVec2]| -> Vec<DVec2> {
        (0..forces.len())
            .map(|i| if is_fixed[i] || diagonal[i] == 0.0 { DVec2::ZERO } else { forces[i] / diagonal[i] })
            .collect()
    };
    let dot = |a: &[DVec2], b: &[DVec2]| a.iter().zip(b).map(|(a, b)| a.dot(*b)).sum::<f64>();
    let mut residual = forces(uvs);
    let mut wish = wishes(&residual);
    let (mut direction, mut energy) = (wish.clone(), dot(&wish, &residual));
    for _ in 0..100 + 4 * uvs.len() {
        if !wish.iter().any(|own| own.length() > SETTLED) {
            break;
        }
        let response = forces(&direction);
        let step = -energy / dot(&direction, &response);
        uvs.iter_mut().zip(&direction).for_each(|(uv, along)| *uv += step * *along);
        residual.iter_mut().zip(&response).for_each(|(force, change)| *force += step * *change);
        wish = wishes(&residual);
        let before = std::mem::replace(&mut energy, dot(&wish, &residual));
        direction.iter_mut().zip(&wish).for_each(|(along, wish)| *along = *wish + energy / before * *along);
    }
}
