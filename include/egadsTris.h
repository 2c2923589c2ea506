/* The table of sides with which clients of EGADS 1.24 find the neighbours of their own triangles.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/tris.rs: do not edit. */

#ifndef EGADSTRIS_H
#define EGADSTRIS_H

/**
 * The end of a chain of sides.
 */
#define NOTFILLED -1

/**
 * A side of one or two triangles.
 */
typedef struct connect {
  /**
   * Its vertices, from 0, the lower first.
   */
  int node1;
  int node2;
  /**
   * Where its triangle keeps the neighbour across it; NULL once that is found.
   */
  int *tri;
  /**
   * The next side that has the same `node1`.
   */
  int thread;
} connect;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Enters the side of a triangle between the vertices `k1` and `k2`, which count from 1.
 *
 * `tri` holds the triangle's own index. When the side comes a second time, the two indices change places, so that each
 * triangle then has its neighbour's. A third time changes nothing, and is reported as a fault of Face `face`.
 *
 * `sides` has room for them all, and `last` is the place of the last one in use. `firsts` has, for each vertex, the place
 * of its first side. `last` and all of `firsts` start as `NOTFILLED`.
 */
void EG_makeConnect(int k1,
                    int k2,
                    int *tri,
                    int *last,
                    int *firsts,
                    struct connect *sides,
                    int face);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* EGADSTRIS_H */
