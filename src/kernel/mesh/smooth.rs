//! Moving inner vertices towards their neighbours in (u, v), in meshes of triangles or of quadrilaterals.

use crate::math::DVec2;

/// The cells at each vertex.
pub fn cells_at<const N: usize>(count: usize, cells: &[[u32; N]]) -> Vec<Vec<usize>> {
    let mut around = vec![Vec::new(); count];
    for (place, cell) in cells.iter().enumerate() {
        cell.iter().for_each(|&vertex| around[vertex as usize].push(place));
    }
    around
}

/// The mean of the vertices that the sides of the cells `around` join to an inner one.
pub fn middle<const N: usize>(uvs: &[DVec2], cells: &[[u32; N]], vertex: usize, around: &[usize]) -> DVec2 {
    let next = |&place: &usize| {
        let corner = cells[place].iter().position(|&own| own as usize == vertex).unwrap_or(0);
        uvs[cells[place][(corner + 1) % N] as usize]
    };
    if around.is_empty() { uvs[vertex] } else { around.iter().map(next).sum::<DVec2>() / around.len() as f64 }
}

/// Moves every vertex from `first_inner` on to the middle of its neighbours, so many times.
pub fn relax<const N: usize>(uvs: &mut [DVec2], first_inner: usize, cells: &[[u32; N]], rounds: usize) {
    let around = if rounds > 0 { cells_at(uvs.len(), cells) } else { return };
    for _ in 0..rounds {
        (first_inner..uvs.len()).for_each(|vertex| uvs[vertex] = middle(uvs, cells, vertex, &around[vertex]));
    }
}

/// Relaxes the inner vertices of folded cells, and of more and more cells around them. Says whether none is left.
pub fn unfold<const N: usize>(
    uvs: &mut [DVec2],
    first_inner: usize,
    cells: &[[u32; N]],
    is_folded: impl Fn(&[DVec2], usize) -> bool,
) -> bool {
    const MOST_ROUNDS: usize = 100;
    const ROUNDS_TO_A_LAYER: usize = 4;
    let (mut around, mut is_free) = (Vec::new(), vec![false; uvs.len()]);
    for round in 1..=MOST_ROUNDS {
        let mut loose: Vec<usize> = (0..cells.len()).filter(|&place| is_folded(uvs, place)).collect();
        if loose.is_empty() {
            return true;
        }
        if around.is_empty() {
            around = cells_at(uvs.len(), cells);
        }
        if round % ROUNDS_TO_A_LAYER == 0 {
            loose.extend((0..uvs.len()).filter(|&vertex| is_free[vertex]).flat_map(|vertex| &around[vertex]));
        }
        loose.into_iter().flat_map(|place| cells[place]).for_each(|vertex| is_free[vertex as usize] = true);
        for vertex in (first_inner..uvs.len()).filter(|&vertex| is_free[vertex]) {
            uvs[vertex] = middle(uvs, cells, vertex, &around[vertex]);
        }
    }
    false
}
