! An assembly is built, saved, read and walked through the module.
program assemblies
  use loftsman
  implicit none
  type(c_ptr) :: context, cube, built, loaded, flat, name, list
  integer(c_int) :: part, count, bodies, occurrences
  real(c_double) :: placement(12), color(3), corners(6)
  real(c_double), parameter :: raised(12) = [1d0, 0d0, 0d0, 0d0, 0d0, 1d0, 0d0, 0d0, 0d0, 0d0, 1d0, 5d0]

  if (EG_open(context) /= 0) error stop "open"
  if (EG_makeSolidBody(context, BOX, [0d0, 0d0, 0d0, 1d0, 1d0, 1d0], cube) /= 0) error stop "box"
  if (LF_makeAssembly(context, "stack", built) /= 0) error stop "make"
  if (LF_addProduct(built, "cube", 1, [cube], part) /= 0 .or. part /= 2) error stop "product"
  if (LF_addOccurrence(built, 1, part, "lower") /= 0) error stop "lower"
  if (LF_addOccurrence(built, 1, part, "upper", raised, [1d0, 0d0, 0d0]) /= 0) error stop "upper"
  if (LF_saveAssembly(built, "stack.step") /= 0) error stop "save"
  if (EG_deleteObject(built) /= 0) error stop "delete"

  if (LF_loadAssembly(context, 0, 0d0, "stack.step", loaded) /= 0) error stop "load"
  if (LF_countProducts(loaded, count) /= 0 .or. count /= 2) error stop "count"
  if (LF_getProduct(loaded, 1, name, bodies, list, occurrences) /= 0) error stop "root"
  if (LF_string(name) /= "stack" .or. bodies /= 0 .or. occurrences /= 2) error stop "its contents"
  call EG_free(name)
  call EG_free(list)
  if (LF_getOccurrence(loaded, 1, 2, part, name, placement, color) /= 0) error stop "occurrence"
  if (LF_string(name) /= "upper" .or. any(placement /= raised) .or. any(color /= [1, 0, 0])) error stop "its values"
  call EG_free(name)
  if (LF_flattenAssembly(loaded, flat) /= 0) error stop "flatten"
  if (EG_getBoundingBox(flat, corners) /= 0 .or. abs(corners(6) - 6) > 1d-6) error stop "height"
  if (EG_close(context) /= 0) error stop "close"
end program
