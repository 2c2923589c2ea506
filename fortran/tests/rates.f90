! A growing sphere, through the module and through the IG_ entry points.
program rates
  use loftsman
  implicit none
  integer, external :: IG_evaluate_dot
  type(c_ptr) :: context, ball, side
  real(c_double) :: values(18), velocity(18)

  if (EG_open(context) /= 0) error stop "open"
  if (EG_makeSolidBody(context, SPHERE, [0d0, 0d0, 0d0, 2d0], ball) /= 0) error stop "sphere"
  if (EG_makeSolidBody_dot(ball, SPHERE, [0d0, 0d0, 0d0, 2d0], [0d0, 0d0, 0d0, 1d0]) /= 0) error stop "rates"
  if (EG_objectBodyTopo(ball, FACE, 1, side) /= 0) error stop "face"
  if (EG_evaluate_dot(side, [4d0, 0.5d0], values=values, rates=velocity) /= 0) error stop "module"
  if (any(abs(2 * velocity - values) > 1d-12)) error stop "it does not grow in proportion"
  if (IG_evaluate_dot(side, [5d0, 0.2d0], [0d0, 0d0], values, velocity) /= 0) error stop "entry point"
  if (any(abs(2 * velocity - values) > 1d-12)) error stop "it does not grow in proportion"
  if (EG_close(context) /= 0) error stop "close"
end program
