! The C functions through the module: values, arrays, strings, omitted arguments, addresses and structs.
program with_module
  use loftsman
  implicit none
  real(c_double), parameter :: pi = acos(-1d0)
  type(c_ptr) :: context, ball, side, tess, loaded, address, triangles, owners, block, rim, rounded
  type(c_ptr), pointer :: children(:)
  type(egObject), pointer :: header
  real(c_double), pointer :: xyz(:, :)
  real(c_double) :: values(14), uv(2, 2), feet(3, 2), area
  integer(c_int) :: count, ntris, minor

  call EG_revision(minor=minor, kernel=address)
  call check(minor == EGADSMINOR .and. index(LF_string(address), "Loftsman") > 0, "revision")
  call ok(EG_open(context))
  call check(EG_setOutLevel(context, 0) == 1, "out-level")
  call ok(EG_makeSolidBody(context, -SPHERE, [0d0, 0d0, 0d0, 2d0], ball))
  call c_f_pointer(ball, header)
  call check(header%oclass == BODY .and. header%mtype == SOLIDBODY, "header")
  call ok(EG_getMassProperties(ball, values))
  call check(abs(values(1) - 32 * pi / 3) < 1d-10, "volume")
  call ok(EG_objectBodyTopo(ball, FACE, 1, side))
  call ok(EG_getArea(side, area=area))
  call check(abs(area - 16 * pi) < 1d-10, "area")
  call ok(LF_invEvaluatePoints(side, 2, [0d0, 5d0, 0d0, -3d0, 0d0, 4d0], uv, feet))
  call check(all(abs(feet - reshape([0d0, 2d0, 0d0, -1.2d0, 0d0, 1.6d0], [3, 2])) < 1d-10), "feet")

  call ok(EG_makeTessBody(ball, [0.5d0, 0.01d0, 15d0], tess))
  call ok(LF_getTessMesh(tess, count, address, ntris, triangles, owners))
  call c_f_pointer(address, xyz, [3, count])
  call check(ntris == 2 * count - 4 .and. all(abs(norm2(xyz, 1) - 2) < 1d-12), "mesh")
  call EG_free(address)
  call EG_free(triangles)
  call EG_free(owners)

  call ok(LF_makeQualityTess(ball, [0.5d0, 0.01d0, 15d0], 25d0, 1.2d0, 0.5d0, c_null_funptr, c_null_ptr, tess))
  call ok(LF_getTessQuality(tess, count, owners, triangles, address))
  call c_f_pointer(address, xyz, [3, count])
  call check(count > 100 .and. minval(xyz(1, :)) > 25, "quality")
  call EG_free(address)
  call EG_free(triangles)
  call EG_free(owners)

  call ok(EG_makeSolidBody(context, BOX, [0d0, 0d0, 0d0, 4d0, 4d0, 4d0], block))
  call ok(EG_objectBodyTopo(block, EDGE, 1, rim))
  call ok(LF_fillet(block, 1, [rim], [2], [0d0, 1d0, 1d0, 1d0], rounded))
  call ok(EG_getMassProperties(rounded, values))
  call check(abs(values(1) - (60 + pi)) < 1d-9, "fillet")
  call ok(LF_findRounds(rounded, 1d0, count, address))
  call c_f_pointer(address, children, [count])
  call ok(LF_removeFaces(rounded, count, children, block))
  call EG_free(address)
  call ok(EG_getMassProperties(block, values))
  call check(abs(values(1) - 64) < 1d-9, "removal")

  call ok(EG_attributeAdd(ball, "name   ", ATTRSTRING, 0, text="a ball "))
  call ok(EG_saveModel(ball, "ball.egads"))
  call ok(EG_loadModel(context, 0, "ball.egads", loaded))
  call ok(EG_getTopology(loaded, count=count, children=address))
  call c_f_pointer(address, children, [count])
  call ok(EG_attributeRet(children(1), "name", text=address))
  call check(LF_string(address) // "|" == "a ball|", "attribute")
  call ok(EG_attributeDel(children(1)))
  call check(EG_attributeRet(children(1), "name") == EGADS_NOTFOUND, "deletion")

  call check(EG_makeTessBody(side, values, tess) == EGADS_NOTBODY, "code")
  call check(.not. c_associated(tess), "result")
  call check(index(LF_string(LF_lastError()), "not a Body") > 0, "message")
  call check(len(LF_string(LF_nextWarning())) == 0, "no warning")
  call ok(EG_close(context))

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (.not. holds) error stop what
  end subroutine

  subroutine ok(code)
    integer(c_int), intent(in) :: code
    call check(code == EGADS_SUCCESS, LF_string(LF_lastError()))
  end subroutine
end program
