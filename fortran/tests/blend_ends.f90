! IG_blend reads an end treatment only if its first value is positive.
program blend_ends
  implicit none
  include "egadsf90.inc"
  integer, external :: IG_open, IG_close, IG_makeTopology, IG_blend, IG_objectBodyTopo, IG_evaluate
  integer(8) :: context, points(2), wire, path
  integer :: i, none(1)
  real(8) :: first(9), last(9)

  if (IG_open(context) /= 0) error stop "open"
  do i = 1, 2
    if (IG_makeTopology(context, 0_8, NODE, 0, [2d0 * i, 0d0, 0d0], 0, points, none, points(i)) /= 0) error stop "node"
  end do
  if (IG_blend(2, points, [3d0, 0d0, 1d0, 0d0], [0d0], wire) /= 0) error stop "blend"
  if (IG_objectBodyTopo(wire, EDGE, 1, path) /= 0) error stop "edge"
  if (IG_evaluate(path, [0d0], first) /= 0) error stop "first point"
  if (IG_evaluate(path, [1d0], last) /= 0) error stop "last point"
  if (any(abs(first(4:6) - [0d0, 3d0, 0d0]) > 1d-12)) error stop "the given tangent"
  if (any(abs(last(4:6) - [2d0, 0d0, 0d0]) > 1d-12)) error stop "the chord"
  if (IG_close(context) /= 0) error stop "close"
end program
