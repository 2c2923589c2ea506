! The rates of a hollow ball, by its two radii, pass through a Boolean.
program velocities
  use loftsman
  implicit none
  type(c_ptr) :: context, outer, inner, cut, geometry, list, senses
  type(c_ptr), pointer :: bodies(:)
  integer(c_int) :: oclass, mtype, count
  real(c_double) :: rates(2, 4), moments(13, 2), areas(2), limits(4)
  real(c_double), parameter :: pi = acos(-1d0)

  if (EG_open(context) /= 0) error stop "open"
  if (LF_beginRates(2) /= 0) error stop "begin"
  rates = 0
  rates(:, 4) = [1, 0]
  if (LF_setRates(3, 4, rates) /= 0) error stop "the outer radius"
  if (EG_makeSolidBody(context, SPHERE, [0d0, 0d0, 0d0, 2d0], outer) /= 0) error stop "outer"
  rates(:, 4) = [0, 1]
  if (LF_setRates(3, 4, rates) /= 0) error stop "the inner radius"
  if (EG_makeSolidBody(context, SPHERE, [0d0, 0d0, 0d0, 1d0], inner) /= 0) error stop "inner"
  if (EG_generalBoolean(outer, inner, SUBTRACTION, 0d0, cut) /= 0) error stop "cut"
  if (LF_endRates() /= 0) error stop "end"

  if (EG_getTopology(cut, geometry, oclass, mtype, limits, count, list, senses) /= 0) error stop "bodies"
  call c_f_pointer(list, bodies, [count])
  if (LF_getMassProperties_dot(bodies(1), 2, moments, areas) /= 0) error stop "rates"
  if (any(abs(moments(1, :) - [16 * pi, -4 * pi]) > 1d-8)) error stop "volume"
  if (any(abs(areas - [16 * pi, 8 * pi]) > 1d-8)) error stop "area"
  if (EG_close(context) /= 0) error stop "close"
end program
