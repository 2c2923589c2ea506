! The solver's structs, and a callback, through the module.
module watching
  use loftsman
  implicit none
contains
  function cancel(name, stage, share, data) bind(c)
    type(c_ptr), value :: name, data
    integer(c_int), value :: stage
    real(c_double), value :: share
    integer(c_int) :: cancel
    cancel = merge(1, 0, LF_string(name) == "LF_solvePoint" .and. stage >= 0 .and. share >= 0 .and. c_associated(data))
  end function
end module

program solver
  use watching
  implicit none
  type(c_ptr) :: context, ring, address
  type(lfSolution), pointer :: found(:)
  type(egObject), pointer :: header
  integer(c_int) :: count, place, i

  if (EG_open(context) /= 0) error stop "open"
  if (EG_makeSolidBody(context, TORUS, [0d0, 0d0, 0d0, 0d0, 0d0, 1d0, 3d0, 1d0], ring) /= 0) error stop "torus"
  if (LF_solveRay(LF_INTERSECT, [-9d0, 0.5d0, 0.6d0], [1d0, 0d0, 0d0], ring, tolerance=0d0, count=count, &
                  solutions=address) /= 0 .or. count /= 4) error stop "ray"
  call c_f_pointer(address, found, [count])
  do i = 1, count
    call c_f_pointer(found(i)%objects(2), header)
    if (found(i)%extent /= LF_POINT .or. header%oclass /= FACE) error stop "solution"
    if (abs(abs(norm2(found(i)%endXyz(4:5)) - 3) - 0.8d0) > 1d-9) error stop "point"
  end do
  call EG_free(address)
  if (LF_classifyPoint(ring, [3d0, 0.1d0, 0.2d0], 0d0, place) /= 0 .or. place /= LF_INSIDE) error stop "place"

  if (LF_setProgressCallback(context, c_funloc(cancel), context) /= 0) error stop "callback"
  if (LF_solvePoint(LF_NEAREST, [1d0, 1d0, 1d0], ring, tolerance=0d0, count=count) /= LF_CANCELLED) error stop "cancel"
  if (EG_close(context) /= 0) error stop "close"
end program
