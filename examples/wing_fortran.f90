! Builds a tapered, swept wing from NACA four-digit sections, with a rounded tip, and meshes it.
! Usage: wing_fortran wing.egads
program wing_fortran
  use loftsman
  implicit none
  integer, parameter :: points = 41
  type(c_ptr) :: context, sections(3), wing, tess
  real(c_double) :: mass(14)
  integer(c_int) :: faces, ntris, triangles, i
  character(len=4096) :: path

  if (command_argument_count() /= 1) error stop "Usage: wing_fortran wing.egads"
  call get_command_argument(1, path)
  call require(EG_open(context))
  ! With Faces at both ends, the blend is a solid.
  call require(EG_makeFace(section(0d0, 0d0, 2d0, 2415), SFORWARD, face=sections(1)))
  sections(2) = section(2d0, 0.4d0, 1.6d0, 2412)
  call require(EG_makeFace(section(5d0, 1.2d0, 0.8d0, 2410), SFORWARD, face=sections(3)))
  call require(EG_blend(3, sections, last=[0d0, 2d0], result=wing))

  call require(EG_getMassProperties(wing, mass))
  call require(EG_makeTessBody(wing, [0.2d0, 0.002d0, 15d0], tess))
  call require(EG_getBodyTopos(wing, c_null_ptr, FACE, faces))
  triangles = 0
  do i = 1, faces
    call require(EG_getTessFace(tess, i, ntris=ntris))
    triangles = triangles + ntris
  end do
  print "(a, f10.8, a, i0, a)", "volume ", mass(1), " in ", triangles, " triangles"
  call require(EG_saveModel(wing, path))
  call require(EG_close(context))

contains

  subroutine require(code)
    integer(c_int), intent(in) :: code
    if (code < EGADS_SUCCESS) error stop LF_string(LF_lastError())
  end subroutine

  ! The upper side (1) from the trailing edge forward, or the lower side (-1) from the leading edge back.
  function side(span, leading, chord, digits, sense) result(xyz)
    real(c_double), intent(in) :: span, leading, chord
    integer, intent(in) :: digits, sense
    real(c_double) :: xyz(3, points), camber, crest, thickness
    real(c_double), dimension(points) :: x, half, reach, mean, lean
    integer :: k
    camber = digits / 1000 / 100d0
    crest = mod(digits / 100, 10) / 10d0
    thickness = mod(digits, 100) / 100d0
    x = [(0.5d0 + 0.5d0 * sense * cos(acos(-1d0) * k / (points - 1)), k = 0, points - 1)]
    half = 5 * thickness * (0.2969d0 * sqrt(x) - x * (0.126d0 + x * (0.3516d0 - x * (0.2843d0 - x * 0.1015d0))))
    reach = merge(crest, 1 - crest, x < crest)
    mean = camber * (1 - ((x - crest) / reach)**2)
    lean = atan(2 * camber * (crest - x) / reach**2)
    xyz(1, :) = leading + chord * (x - sense * half * sin(lean))
    xyz(2, :) = span
    xyz(3, :) = chord * (mean + sense * half * cos(lean))
  end function

  ! The Loop of the upper side, the lower side and the blunt trailing edge.
  function section(span, leading, chord, digits) result(ring)
    real(c_double), intent(in) :: span, leading, chord
    integer, intent(in) :: digits
    type(c_ptr) :: ring, nodes(4), edges(3), spline
    real(c_double) :: xyz(3, points, 3)
    integer :: k
    xyz(:, :, 1) = side(span, leading, chord, digits, 1)
    xyz(:, :, 2) = side(span, leading, chord, digits, -1)
    xyz(:, 1, 3) = xyz(:, points, 2)
    xyz(:, 2, 3) = xyz(:, 1, 1)
    do k = 1, 3
      call require(EG_makeTopology(context, c_null_ptr, NODE, 0, xyz(:, 1, k), 0, made=nodes(k)))
    end do
    nodes(4) = nodes(1)
    do k = 1, 3
      call require(EG_approximate(context, 2, 0d0, [merge(points, 2, k < 3), 0], xyz(:, :, k), spline))
      call require(EG_makeTopology(context, spline, EDGE, TWONODE, [0d0, 1d0], 2, nodes(k:k + 1), made=edges(k)))
    end do
    call require(EG_makeTopology(context, c_null_ptr, LOOP, CLOSED, count=3, children=edges, &
                                 senses=[SFORWARD, SFORWARD, SFORWARD], made=ring))
  end function

end program
