! The IG_ entry points from free form, with egadsf90.inc: a disc, built from its circle.
program free_form
  include 'egadsf90.inc'
  integer(8) :: context, arc, corner, rim(1), ring, disc
  real(8) :: data(10) = [0, 0, 0, 1, 0, 0, 0, 1, 0, 2], area, pi = acos(-1d0)
  integer :: none(1)

  if (IG_open(context) /= 0) error stop 1
  if (IG_makeGeometry(context, CURVE, CIRCLE, NULL, none, data, arc) /= 0) error stop 2
  if (IG_makeTopology(context, NULL, NODE, 0, [2d0, 0d0, 0d0], 0, NULL, none, corner) /= 0) error stop 3
  if (IG_makeTopology(context, arc, EDGE, ONENODE, [0d0, 2 * pi], 1, corner, none, rim(1)) /= 0) error stop 4
  if (IG_makeLoop(1, rim, NULL, 0d0, ring) /= 0) error stop 5
  if (IG_makeFace(ring, SFORWARD, data, disc) /= 0) error stop 6
  if (IG_getArea(disc, data, area) /= 0) error stop 7
  if (abs(area - 4 * pi) > 1d-11) error stop 8
  if (IG_close(context) /= 0) error stop 9
end program
