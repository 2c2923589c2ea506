! Checked interfaces to the EG_* and LF_* functions; the C headers describe each.
! Written by `make generate` from the C headers: do not edit.
module loftsman
  use, intrinsic :: iso_c_binding
  implicit none
  private :: terminated

  integer(c_int), parameter :: EGADS_OUTSIDE = 1
  integer(c_int), parameter :: EGADS_SUCCESS = 0
  integer(c_int), parameter :: EGADS_NOTFOUND = -1
  integer(c_int), parameter :: EGADS_NULLOBJ = -2
  integer(c_int), parameter :: EGADS_NOTOBJ = -3
  integer(c_int), parameter :: EGADS_MALLOC = -4
  integer(c_int), parameter :: EGADS_INDEXERR = -5
  integer(c_int), parameter :: EGADS_NONAME = -6
  integer(c_int), parameter :: EGADS_NODATA = -7
  integer(c_int), parameter :: EGADS_MIXCNTX = -8
  integer(c_int), parameter :: EGADS_NOTCNTX = -9
  integer(c_int), parameter :: EGADS_NOTXFORM = -10
  integer(c_int), parameter :: EGADS_REFERCE = -11
  integer(c_int), parameter :: EGADS_NOTTOPO = -12
  integer(c_int), parameter :: EGADS_EMPTY = -13
  integer(c_int), parameter :: EGADS_NOTTESS = -14
  integer(c_int), parameter :: EGADS_NOTGEOM = -15
  integer(c_int), parameter :: EGADS_RANGERR = -16
  integer(c_int), parameter :: EGADS_NOLOAD = -17
  integer(c_int), parameter :: EGADS_NOTMODEL = -18
  integer(c_int), parameter :: EGADS_WRITERR = -19
  integer(c_int), parameter :: EGADS_NOTBODY = -20
  integer(c_int), parameter :: EGADS_GEOMERR = -21
  integer(c_int), parameter :: EGADS_TOPOERR = -22
  integer(c_int), parameter :: EGADS_CONSTERR = -23
  integer(c_int), parameter :: EGADS_DEGEN = -24
  integer(c_int), parameter :: EGADS_NOTORTHO = -25
  integer(c_int), parameter :: EGADS_BADSCALE = -26
  integer(c_int), parameter :: EGADS_OCSEGFLT = -27
  integer(c_int), parameter :: EGADS_TOPOCNT = -28
  integer(c_int), parameter :: EGADS_ATTRERR = -29
  integer(c_int), parameter :: EGADS_EXISTS = -30
  integer(c_int), parameter :: EGADS_TESSTATE = -31
  integer(c_int), parameter :: EGADS_READERR = -32
  integer(c_int), parameter :: EGADS_CNTXTHRD = -33
  integer(c_int), parameter :: EGADS_SEQUERR = -34
  integer(c_int), parameter :: EGADS_UVMAP = -35
  integer(c_int), parameter :: EGADS_EFFCTOBJ = -36
  integer(c_int), parameter :: EGADS_EXTRAPOL = -37
  integer(c_int), parameter :: EGADSMAJOR = 1
  integer(c_int), parameter :: EGADSMINOR = 24
  integer(c_int), parameter :: MAGIC = 98789
  integer(c_int), parameter :: MTESSPARAM = 2
  integer(c_int), parameter :: CONTXT = 0
  integer(c_int), parameter :: TRANSFORM = 1
  integer(c_int), parameter :: TESSELLATION = 2
  integer(c_int), parameter :: NIL = 3
  integer(c_int), parameter :: EMPTY = 4
  integer(c_int), parameter :: REFERENCE = 5
  integer(c_int), parameter :: PCURVE = 10
  integer(c_int), parameter :: CURVE = 11
  integer(c_int), parameter :: SURFACE = 12
  integer(c_int), parameter :: NODE = 20
  integer(c_int), parameter :: EDGE = 21
  integer(c_int), parameter :: LOOP = 22
  integer(c_int), parameter :: FACE = 23
  integer(c_int), parameter :: SHELL = 24
  integer(c_int), parameter :: BODY = 25
  integer(c_int), parameter :: MODEL = 26
  integer(c_int), parameter :: EEDGE = 31
  integer(c_int), parameter :: ELOOPX = 32
  integer(c_int), parameter :: EFACE = 33
  integer(c_int), parameter :: ESHELL = 34
  integer(c_int), parameter :: EBODY = 35
  integer(c_int), parameter :: LINE = 1
  integer(c_int), parameter :: CIRCLE = 2
  integer(c_int), parameter :: ELLIPSE = 3
  integer(c_int), parameter :: PARABOLA = 4
  integer(c_int), parameter :: HYPERBOLA = 5
  integer(c_int), parameter :: TRIMMED = 6
  integer(c_int), parameter :: BEZIER = 7
  integer(c_int), parameter :: BSPLINE = 8
  integer(c_int), parameter :: OFFSET = 9
  integer(c_int), parameter :: PLANE = 1
  integer(c_int), parameter :: SPHERICAL = 2
  integer(c_int), parameter :: CYLINDRICAL = 3
  integer(c_int), parameter :: REVOLUTION = 4
  integer(c_int), parameter :: TOROIDAL = 5
  integer(c_int), parameter :: CONICAL = 10
  integer(c_int), parameter :: EXTRUSION = 11
  integer(c_int), parameter :: SREVERSE = -1
  integer(c_int), parameter :: SINNER = -1
  integer(c_int), parameter :: NOMTYPE = 0
  integer(c_int), parameter :: SFORWARD = 1
  integer(c_int), parameter :: SOUTER = 1
  integer(c_int), parameter :: ONENODE = 1
  integer(c_int), parameter :: TWONODE = 2
  integer(c_int), parameter :: OPEN = 3
  integer(c_int), parameter :: CLOSED = 4
  integer(c_int), parameter :: DEGENERATE = 5
  integer(c_int), parameter :: WIREBODY = 6
  integer(c_int), parameter :: FACEBODY = 7
  integer(c_int), parameter :: SHEETBODY = 8
  integer(c_int), parameter :: SOLIDBODY = 9
  integer(c_int), parameter :: ATTRINT = 1
  integer(c_int), parameter :: ATTRREAL = 2
  integer(c_int), parameter :: ATTRSTRING = 3
  integer(c_int), parameter :: ATTRCSYS = 12
  integer(c_int), parameter :: ATTRPTR = 13
  integer(c_int), parameter :: SUBTRACTION = 1
  integer(c_int), parameter :: INTERSECTION = 2
  integer(c_int), parameter :: FUSION = 3
  integer(c_int), parameter :: SPLITTER = 4
  integer(c_int), parameter :: BOX = 1
  integer(c_int), parameter :: SPHERE = 2
  integer(c_int), parameter :: CONE = 3
  integer(c_int), parameter :: CYLINDER = 4
  integer(c_int), parameter :: TORUS = 5
  integer(c_int), parameter :: UISO = 0
  integer(c_int), parameter :: VISO = 1
  integer(c_int), parameter :: NODEOFF = 1
  integer(c_int), parameter :: EDGEOFF = 2
  integer(c_int), parameter :: FACEDUP = 3
  integer(c_int), parameter :: FACECUT = 4
  integer(c_int), parameter :: FACEOFF = 5
  integer(c_int), parameter :: LF_SEW = 32
  integer(c_int), parameter :: LF_NODE_GAP = 1
  integer(c_int), parameter :: LF_FACE_GAP = 2
  integer(c_int), parameter :: LF_OPEN_LOOP = 3
  integer(c_int), parameter :: LF_PCURVE_JUMP = 4
  integer(c_int), parameter :: LF_WRONG_WAY = 5
  integer(c_int), parameter :: LF_STRAY_HOLE = 6
  integer(c_int), parameter :: LF_CROSSING = 7
  integer(c_int), parameter :: LF_FREE_EDGE = 8
  integer(c_int), parameter :: LF_DISAGREEMENT = 9
  integer(c_int), parameter :: LF_INSIDE_OUT = 10
  integer(c_int), parameter :: LF_STRAY_VOID = 11
  integer(c_int), parameter :: LF_UNCLAMPED = 12
  integer(c_int), parameter :: LF_REPEATED_POINTS = 13
  integer(c_int), parameter :: LF_BROKEN = 14
  integer(c_int), parameter :: LF_CREASE = 15
  integer(c_int), parameter :: LF_POLYLINE = 16
  integer(c_int), parameter :: LF_EDGES_MEET = 17
  integer(c_int), parameter :: LF_SELF_CONTACT = 18
  integer(c_int), parameter :: LF_PENETRATION = 19
  integer(c_int), parameter :: LF_SELF_PENETRATION = 20
  integer(c_int), parameter :: LF_INSIDE = 1
  integer(c_int), parameter :: LF_ON = 0
  integer(c_int), parameter :: LF_OUTSIDE = 2
  integer(c_int), parameter :: LF_C1 = 1
  integer(c_int), parameter :: LF_C2 = 2
  integer(c_int), parameter :: LF_G1 = 11
  integer(c_int), parameter :: LF_G2 = 12
  integer(c_int), parameter :: LF_INTERSECT = 1
  integer(c_int), parameter :: LF_NEAREST = 2
  integer(c_int), parameter :: LF_FARTHEST = 3
  integer(c_int), parameter :: LF_POINT = 0
  integer(c_int), parameter :: LF_RANGE = 1
  integer(c_int), parameter :: LF_REGION = 2
  integer(c_int), parameter :: LF_ASSEMBLY = 100
  integer(c_int), parameter :: LF_CANCELLED = -100
  integer(c_int), parameter :: LF_ERROR = 1
  integer(c_int), parameter :: LF_WARNING = 2

  type, bind(c) :: egObject
    integer(c_int) :: magicnumber
    integer(c_short) :: oclass
    integer(c_short) :: mtype
    type(c_ptr) :: attrs
    type(c_ptr) :: blind
    type(c_ptr) :: topObj
    type(c_ptr) :: tref
    type(c_ptr) :: prev
    type(c_ptr) :: next
  end type

  type, bind(c) :: egBary
    integer(c_int) :: tri
    real(c_double) :: w(2)
  end type

  type, bind(c) :: lfFinding
    integer(c_int) :: defect
    integer(c_int) :: oclass
    integer(c_int) :: index
    real(c_double) :: xyz(3)
    real(c_double) :: size
    character(kind=c_char) :: message(256)
  end type

  type, bind(c) :: lfStretch
    integer(c_int) :: place
    real(c_double) :: range(2)
  end type

  type, bind(c) :: lfKnot
    integer(c_int) :: direction
    integer(c_int) :: parametric
    integer(c_int) :: geometric
    real(c_double) :: param
    real(c_double) :: angle
  end type

  type, bind(c) :: lfSolution
    integer(c_int) :: extent
    real(c_double) :: distance
    type(c_ptr) :: objects(2)
    real(c_double) :: params(4)
    real(c_double) :: xyz(6)
    real(c_double) :: midParams(4)
    real(c_double) :: midXyz(6)
    real(c_double) :: endParams(4)
    real(c_double) :: endXyz(6)
    type(c_ptr) :: curve
  end type


  interface
    function EG_alloc(bytes) bind(c, name="EG_alloc")
      import
      integer(c_size_t), value :: bytes
      type(c_ptr) :: EG_alloc
    end function

    function EG_approximate(context, mode, tolerance, sizes, points, spline) bind(c, name="EG_approximate")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: mode
      real(c_double), value :: tolerance
      integer(c_int), intent(in), optional :: sizes(*)
      real(c_double), intent(in), optional :: points(*)
      type(c_ptr), intent(out), optional :: spline
      integer(c_int) :: EG_approximate
    end function

    function EG_approximate_dot(spline, mode, tolerance, sizes, xyz, rates) bind(c, name="EG_approximate_dot")
      import
      type(c_ptr), value :: spline
      integer(c_int), value :: mode
      real(c_double), value :: tolerance
      integer(c_int), intent(in), optional :: sizes(*)
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), intent(in), optional :: rates(*)
      integer(c_int) :: EG_approximate_dot
    end function

    function EG_arcLength(curve, t1, t2, length) bind(c, name="EG_arcLength")
      import
      type(c_ptr), value :: curve
      real(c_double), value :: t1
      real(c_double), value :: t2
      real(c_double), intent(out), optional :: length
      integer(c_int) :: EG_arcLength
    end function

    function EG_attributeDup(from, to) bind(c, name="EG_attributeDup")
      import
      type(c_ptr), value :: from
      type(c_ptr), value :: to
      integer(c_int) :: EG_attributeDup
    end function

    function EG_attributeGet(object, index, name, atype, length, ints, reals, text) bind(c, &
        name="EG_attributeGet")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: index
      type(c_ptr), intent(out), optional :: name
      integer(c_int), intent(out), optional :: atype
      integer(c_int), intent(out), optional :: length
      type(c_ptr), intent(out), optional :: ints
      type(c_ptr), intent(out), optional :: reals
      type(c_ptr), intent(out), optional :: text
      integer(c_int) :: EG_attributeGet
    end function

    function EG_attributeNum(object, count) bind(c, name="EG_attributeNum")
      import
      type(c_ptr), value :: object
      integer(c_int), intent(out), optional :: count
      integer(c_int) :: EG_attributeNum
    end function

    function EG_blend(count, sections, first, last, result) bind(c, name="EG_blend")
      import
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: sections(*)
      real(c_double), optional :: first(*)
      real(c_double), optional :: last(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_blend
    end function

    function EG_blend_dot(body, count, sections, first, first_rates, last, last_rates) bind(c, &
        name="EG_blend_dot")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: sections(*)
      real(c_double), optional :: first(*)
      real(c_double), optional :: first_rates(*)
      real(c_double), optional :: last(*)
      real(c_double), optional :: last_rates(*)
      integer(c_int) :: EG_blend_dot
    end function

    function EG_calloc(count, size) bind(c, name="EG_calloc")
      import
      integer(c_size_t), value :: count
      integer(c_size_t), value :: size
      type(c_ptr) :: EG_calloc
    end function

    function EG_chamferBody(body, nedges, edges, faces, first, second, result, map) bind(c, name="EG_chamferBody")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nedges
      type(c_ptr), intent(in), optional :: edges(*)
      type(c_ptr), intent(in), optional :: faces(*)
      real(c_double), value :: first
      real(c_double), value :: second
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: EG_chamferBody
    end function

    function EG_close(context) bind(c, name="EG_close")
      import
      type(c_ptr), value :: context
      integer(c_int) :: EG_close
    end function

    function EG_contextCopy(context, object, copy) bind(c, name="EG_contextCopy")
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: object
      type(c_ptr), intent(out), optional :: copy
      integer(c_int) :: EG_contextCopy
    end function

    function EG_convertToBSpline(object, spline) bind(c, name="EG_convertToBSpline")
      import
      type(c_ptr), value :: object
      type(c_ptr), intent(out), optional :: spline
      integer(c_int) :: EG_convertToBSpline
    end function

    function EG_convertToBSplineRange(object, range, spline) bind(c, name="EG_convertToBSplineRange")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: range(*)
      type(c_ptr), intent(out), optional :: spline
      integer(c_int) :: EG_convertToBSplineRange
    end function

    function EG_copyGeometry_dot(source, matrix, matrix_rates, copy) bind(c, name="EG_copyGeometry_dot")
      import
      type(c_ptr), value :: source
      real(c_double), intent(in), optional :: matrix(*)
      real(c_double), intent(in), optional :: matrix_rates(*)
      type(c_ptr), value :: copy
      integer(c_int) :: EG_copyGeometry_dot
    end function

    function EG_copyObject(object, how, copy) bind(c, name="EG_copyObject")
      import
      type(c_ptr), value :: object
      type(c_ptr), value :: how
      type(c_ptr), intent(out), optional :: copy
      integer(c_int) :: EG_copyObject
    end function

    function EG_curvature(object, params, values) bind(c, name="EG_curvature")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: params(*)
      real(c_double), optional :: values(*)
      integer(c_int) :: EG_curvature
    end function

    function EG_deleteEdgeVert(tess, edge, vertex, direction) bind(c, name="EG_deleteEdgeVert")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: edge
      integer(c_int), value :: vertex
      integer(c_int), value :: direction
      integer(c_int) :: EG_deleteEdgeVert
    end function

    function EG_deleteObject(object) bind(c, name="EG_deleteObject")
      import
      type(c_ptr), value :: object
      integer(c_int) :: EG_deleteObject
    end function

    function EG_effectiveEdgeList(eedge, count, edges, senses, starts) bind(c, name="EG_effectiveEdgeList")
      import
      type(c_ptr), value :: eedge
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: edges
      type(c_ptr), intent(out), optional :: senses
      type(c_ptr), intent(out), optional :: starts
      integer(c_int) :: EG_effectiveEdgeList
    end function

    function EG_effectiveMap(object, params, real, results) bind(c, name="EG_effectiveMap")
      import
      type(c_ptr), value :: object
      real(c_double), optional :: params(*)
      type(c_ptr), intent(out), optional :: real
      real(c_double), optional :: results(*)
      integer(c_int) :: EG_effectiveMap
    end function

    function EG_effectiveTri(eface, uv, face, triangle, weights) bind(c, name="EG_effectiveTri")
      import
      type(c_ptr), value :: eface
      real(c_double), optional :: uv(*)
      integer(c_int), intent(out), optional :: face
      integer(c_int), intent(out), optional :: triangle
      real(c_double), optional :: weights(*)
      integer(c_int) :: EG_effectiveTri
    end function

    function EG_evaluate(object, params, values) bind(c, name="EG_evaluate")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: params(*)
      real(c_double), optional :: values(*)
      integer(c_int) :: EG_evaluate
    end function

    function EG_evaluate_dot(object, params, param_rates, values, rates) bind(c, name="EG_evaluate_dot")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: params(*)
      real(c_double), intent(in), optional :: param_rates(*)
      real(c_double), optional :: values(*)
      real(c_double), optional :: rates(*)
      integer(c_int) :: EG_evaluate_dot
    end function

    function EG_exportModel(model, nbytes, stream) bind(c, name="EG_exportModel")
      import
      type(c_ptr), value :: model
      integer(c_size_t), intent(out), optional :: nbytes
      type(c_ptr), intent(out), optional :: stream
      integer(c_int) :: EG_exportModel
    end function

    function EG_extrude(source, length, direction, result) bind(c, name="EG_extrude")
      import
      type(c_ptr), value :: source
      real(c_double), value :: length
      real(c_double), intent(in), optional :: direction(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_extrude
    end function

    function EG_extrude_dot(body, source, length, length_rate, direction, direction_rates) bind(c, &
        name="EG_extrude_dot")
      import
      type(c_ptr), value :: body
      type(c_ptr), value :: source
      real(c_double), value :: length
      real(c_double), value :: length_rate
      real(c_double), intent(in), optional :: direction(*)
      real(c_double), intent(in), optional :: direction_rates(*)
      integer(c_int) :: EG_extrude_dot
    end function

    function EG_filletBody(body, nedges, edges, radius, result, map) bind(c, name="EG_filletBody")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nedges
      type(c_ptr), intent(in), optional :: edges(*)
      real(c_double), value :: radius
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: EG_filletBody
    end function

    function EG_finishEBody(ebody) bind(c, name="EG_finishEBody")
      import
      type(c_ptr), value :: ebody
      integer(c_int) :: EG_finishEBody
    end function

    function EG_finishTess(tess, params) bind(c, name="EG_finishTess")
      import
      type(c_ptr), value :: tess
      real(c_double), optional :: params(*)
      integer(c_int) :: EG_finishTess
    end function

    function EG_fitTriangles(context, npoints, points, ntris, tris, neighbours, tolerance, surface) bind(c, &
        name="EG_fitTriangles")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: npoints
      real(c_double), optional :: points(*)
      integer(c_int), value :: ntris
      integer(c_int), intent(in), optional :: tris(*)
      integer(c_int), intent(in), optional :: neighbours(*)
      real(c_double), value :: tolerance
      type(c_ptr), intent(out), optional :: surface
      integer(c_int) :: EG_fitTriangles
    end function

    function EG_flipObject(object, flipped) bind(c, name="EG_flipObject")
      import
      type(c_ptr), value :: object
      type(c_ptr), intent(out), optional :: flipped
      integer(c_int) :: EG_flipObject
    end function

    subroutine EG_free(block) bind(c, name="EG_free")
      import
      type(c_ptr), value :: block
    end subroutine

    function EG_fuseSheets(source, tool, sheet) bind(c, name="EG_fuseSheets")
      import
      type(c_ptr), value :: source
      type(c_ptr), value :: tool
      type(c_ptr), intent(out), optional :: sheet
      integer(c_int) :: EG_fuseSheets
    end function

    function EG_generalBoolean(source, tool, operation, tolerance, model) bind(c, name="EG_generalBoolean")
      import
      type(c_ptr), value :: source
      type(c_ptr), value :: tool
      integer(c_int), value :: operation
      real(c_double), value :: tolerance
      type(c_ptr), intent(out), optional :: model
      integer(c_int) :: EG_generalBoolean
    end function

    function EG_getArea(object, limits, area) bind(c, name="EG_getArea")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: limits(*)
      real(c_double), intent(out), optional :: area
      integer(c_int) :: EG_getArea
    end function

    function EG_getBody(part, body) bind(c, name="EG_getBody")
      import
      type(c_ptr), value :: part
      type(c_ptr), intent(out), optional :: body
      integer(c_int) :: EG_getBody
    end function

    function EG_getBodyTopos(body, from, oclass, count, found) bind(c, name="EG_getBodyTopos")
      import
      type(c_ptr), value :: body
      type(c_ptr), value :: from
      integer(c_int), value :: oclass
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: found
      integer(c_int) :: EG_getBodyTopos
    end function

    function EG_getBoundingBox(object, bounds) bind(c, name="EG_getBoundingBox")
      import
      type(c_ptr), value :: object
      real(c_double), optional :: bounds(*)
      integer(c_int) :: EG_getBoundingBox
    end function

    function EG_getContext(object, context) bind(c, name="EG_getContext")
      import
      type(c_ptr), value :: object
      type(c_ptr), intent(out), optional :: context
      integer(c_int) :: EG_getContext
    end function

    function EG_getEdgeUV(face, edge, sense, t, uv) bind(c, name="EG_getEdgeUV")
      import
      type(c_ptr), value :: face
      type(c_ptr), value :: edge
      integer(c_int), value :: sense
      real(c_double), value :: t
      real(c_double), optional :: uv(*)
      integer(c_int) :: EG_getEdgeUV
    end function

    function EG_getEdgeUVeval(face, edge, sense, t, values) bind(c, name="EG_getEdgeUVeval")
      import
      type(c_ptr), value :: face
      type(c_ptr), value :: edge
      integer(c_int), value :: sense
      real(c_double), value :: t
      real(c_double), optional :: values(*)
      integer(c_int) :: EG_getEdgeUVeval
    end function

    function EG_getEdgeUVs(face, edge, sense, count, ts, uvs) bind(c, name="EG_getEdgeUVs")
      import
      type(c_ptr), value :: face
      type(c_ptr), value :: edge
      integer(c_int), value :: sense
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: ts(*)
      real(c_double), optional :: uvs(*)
      integer(c_int) :: EG_getEdgeUVs
    end function

    function EG_getGeometry(geometry, oclass, mtype, base, ivec, rvec) bind(c, name="EG_getGeometry")
      import
      type(c_ptr), value :: geometry
      integer(c_int), intent(out), optional :: oclass
      integer(c_int), intent(out), optional :: mtype
      type(c_ptr), intent(out), optional :: base
      type(c_ptr), intent(out), optional :: ivec
      type(c_ptr), intent(out), optional :: rvec
      integer(c_int) :: EG_getGeometry
    end function

    function EG_getGeometry_dot(object, rvec, rates) bind(c, name="EG_getGeometry_dot")
      import
      type(c_ptr), value :: object
      type(c_ptr), intent(out), optional :: rvec
      type(c_ptr), intent(out), optional :: rates
      integer(c_int) :: EG_getGeometry_dot
    end function

    subroutine EG_getGeometryLen(geometry, nints, nreals) bind(c, name="EG_getGeometryLen")
      import
      type(c_ptr), value :: geometry
      integer(c_int), intent(out), optional :: nints
      integer(c_int), intent(out), optional :: nreals
    end subroutine

    function EG_getGlobal(tess, global, ptype, pindex, xyz) bind(c, name="EG_getGlobal")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: global
      integer(c_int), intent(out), optional :: ptype
      integer(c_int), intent(out), optional :: pindex
      real(c_double), optional :: xyz(*)
      integer(c_int) :: EG_getGlobal
    end function

    function EG_getInfo(object, oclass, mtype, top, prev, next) bind(c, name="EG_getInfo")
      import
      type(c_ptr), value :: object
      integer(c_int), intent(out), optional :: oclass
      integer(c_int), intent(out), optional :: mtype
      type(c_ptr), intent(out), optional :: top
      type(c_ptr), intent(out), optional :: prev
      type(c_ptr), intent(out), optional :: next
      integer(c_int) :: EG_getInfo
    end function

    function EG_getMassProperties(object, values) bind(c, name="EG_getMassProperties")
      import
      type(c_ptr), value :: object
      real(c_double), optional :: values(*)
      integer(c_int) :: EG_getMassProperties
    end function

    function EG_getPatch(tess, face, patch, n1, n2, points, bounds) bind(c, name="EG_getPatch")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: face
      integer(c_int), value :: patch
      integer(c_int), intent(out), optional :: n1
      integer(c_int), intent(out), optional :: n2
      type(c_ptr), intent(out), optional :: points
      type(c_ptr), intent(out), optional :: bounds
      integer(c_int) :: EG_getPatch
    end function

    function EG_getPCurve(face, edge, sense, mtype, ivec, rvec) bind(c, name="EG_getPCurve")
      import
      type(c_ptr), value :: face
      type(c_ptr), value :: edge
      integer(c_int), value :: sense
      integer(c_int), intent(out), optional :: mtype
      type(c_ptr), intent(out), optional :: ivec
      type(c_ptr), intent(out), optional :: rvec
      integer(c_int) :: EG_getPCurve
    end function

    function EG_getPlane(object, plane) bind(c, name="EG_getPlane")
      import
      type(c_ptr), value :: object
      type(c_ptr), intent(out), optional :: plane
      integer(c_int) :: EG_getPlane
    end function

    function EG_getQuads(tess, face, count, xyz, uv, ptype, pindex, npatches) bind(c, name="EG_getQuads")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: face
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: xyz
      type(c_ptr), intent(out), optional :: uv
      type(c_ptr), intent(out), optional :: ptype
      type(c_ptr), intent(out), optional :: pindex
      integer(c_int), intent(out), optional :: npatches
      integer(c_int) :: EG_getQuads
    end function

    function EG_getRange(object, range, periodic) bind(c, name="EG_getRange")
      import
      type(c_ptr), value :: object
      real(c_double), optional :: range(*)
      integer(c_int), intent(out), optional :: periodic
      integer(c_int) :: EG_getRange
    end function

    function EG_getRange_dot(object, range, rates, periodic) bind(c, name="EG_getRange_dot")
      import
      type(c_ptr), value :: object
      real(c_double), optional :: range(*)
      real(c_double), optional :: rates(*)
      integer(c_int), intent(out), optional :: periodic
      integer(c_int) :: EG_getRange_dot
    end function

    function EG_getTessEdge(tess, edge, count, xyz, ts) bind(c, name="EG_getTessEdge")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: edge
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: xyz
      type(c_ptr), intent(out), optional :: ts
      integer(c_int) :: EG_getTessEdge
    end function

    function EG_getTessEFace(tess, eface, faces, uvs) bind(c, name="EG_getTessEFace")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: eface
      type(c_ptr), optional :: faces(*)
      real(c_double), optional :: uvs(*)
      integer(c_int) :: EG_getTessEFace
    end function

    function EG_getTessFace(tess, face, count, xyz, uv, ptype, pindex, ntris, tris, neighbours) bind(c, &
        name="EG_getTessFace")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: face
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: xyz
      type(c_ptr), intent(out), optional :: uv
      type(c_ptr), intent(out), optional :: ptype
      type(c_ptr), intent(out), optional :: pindex
      integer(c_int), intent(out), optional :: ntris
      type(c_ptr), intent(out), optional :: tris
      type(c_ptr), intent(out), optional :: neighbours
      integer(c_int) :: EG_getTessFace
    end function

    function EG_getTessFrame(tess, face, bary, ntris, tris) bind(c, name="EG_getTessFrame")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: face
      type(c_ptr), intent(out), optional :: bary
      integer(c_int), intent(out), optional :: ntris
      type(c_ptr), intent(out), optional :: tris
      integer(c_int) :: EG_getTessFrame
    end function

    function EG_getTessGeom(tess, sizes, xyz) bind(c, name="EG_getTessGeom")
      import
      type(c_ptr), value :: tess
      integer(c_int), optional :: sizes(*)
      type(c_ptr), intent(out), optional :: xyz
      integer(c_int) :: EG_getTessGeom
    end function

    function EG_getTessLoops(tess, face, count, ends) bind(c, name="EG_getTessLoops")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: face
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: ends
      integer(c_int) :: EG_getTessLoops
    end function

    function EG_getTessQuads(tess, count, faces) bind(c, name="EG_getTessQuads")
      import
      type(c_ptr), value :: tess
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: faces
      integer(c_int) :: EG_getTessQuads
    end function

    function EG_getTolerance(object, tolerance) bind(c, name="EG_getTolerance")
      import
      type(c_ptr), value :: object
      real(c_double), intent(out), optional :: tolerance
      integer(c_int) :: EG_getTolerance
    end function

    function EG_getTopology(object, geometry, oclass, mtype, limits, count, children, senses) bind(c, &
        name="EG_getTopology")
      import
      type(c_ptr), value :: object
      type(c_ptr), intent(out), optional :: geometry
      integer(c_int), intent(out), optional :: oclass
      integer(c_int), intent(out), optional :: mtype
      real(c_double), optional :: limits(*)
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: children
      type(c_ptr), intent(out), optional :: senses
      integer(c_int) :: EG_getTopology
    end function

    function EG_getTransformation(transform, matrix) bind(c, name="EG_getTransformation")
      import
      type(c_ptr), value :: transform
      real(c_double), optional :: matrix(*)
      integer(c_int) :: EG_getTransformation
    end function

    function EG_getUserPointer(context, pointer) bind(c, name="EG_getUserPointer")
      import
      type(c_ptr), value :: context
      type(c_ptr), intent(out), optional :: pointer
      integer(c_int) :: EG_getUserPointer
    end function

    function EG_getWindingAngle(edge, t, degrees) bind(c, name="EG_getWindingAngle")
      import
      type(c_ptr), value :: edge
      real(c_double), value :: t
      real(c_double), intent(out), optional :: degrees
      integer(c_int) :: EG_getWindingAngle
    end function

    function EG_hasGeometry_dot(object) bind(c, name="EG_hasGeometry_dot")
      import
      type(c_ptr), value :: object
      integer(c_int) :: EG_hasGeometry_dot
    end function

    function EG_hollowBody(from, nfaces, faces, offset, join, result, map) bind(c, name="EG_hollowBody")
      import
      type(c_ptr), value :: from
      integer(c_int), value :: nfaces
      type(c_ptr), intent(in), optional :: faces(*)
      real(c_double), value :: offset
      integer(c_int), value :: join
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: EG_hollowBody
    end function

    function EG_imprintBody(body, npairs, pairs, result) bind(c, name="EG_imprintBody")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: npairs
      type(c_ptr), intent(in), optional :: pairs(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_imprintBody
    end function

    function EG_indexBodyTopo(body, part) bind(c, name="EG_indexBodyTopo")
      import
      type(c_ptr), value :: body
      type(c_ptr), value :: part
      integer(c_int) :: EG_indexBodyTopo
    end function

    function EG_inFace(face, uv) bind(c, name="EG_inFace")
      import
      type(c_ptr), value :: face
      real(c_double), intent(in), optional :: uv(*)
      integer(c_int) :: EG_inFace
    end function

    function EG_inFaceOCC(face, tolerance, uv) bind(c, name="EG_inFaceOCC")
      import
      type(c_ptr), value :: face
      real(c_double), value :: tolerance
      real(c_double), intent(in), optional :: uv(*)
      integer(c_int) :: EG_inFaceOCC
    end function

    function EG_initEBody(tess, angle, ebody) bind(c, name="EG_initEBody")
      import
      type(c_ptr), value :: tess
      real(c_double), value :: angle
      type(c_ptr), intent(out), optional :: ebody
      integer(c_int) :: EG_initEBody
    end function

    function EG_initTessBody(body, tess) bind(c, name="EG_initTessBody")
      import
      type(c_ptr), value :: body
      type(c_ptr), intent(out), optional :: tess
      integer(c_int) :: EG_initTessBody
    end function

    function EG_insertEdgeVerts(tess, edge, after, count, ts) bind(c, name="EG_insertEdgeVerts")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: edge
      integer(c_int), value :: after
      integer(c_int), value :: count
      real(c_double), optional :: ts(*)
      integer(c_int) :: EG_insertEdgeVerts
    end function

    function EG_intersection(source, tool, count, pairs, model) bind(c, name="EG_intersection")
      import
      type(c_ptr), value :: source
      type(c_ptr), value :: tool
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: pairs
      type(c_ptr), intent(out), optional :: model
      integer(c_int) :: EG_intersection
    end function

    function EG_inTopology(object, xyz) bind(c, name="EG_inTopology")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: xyz(*)
      integer(c_int) :: EG_inTopology
    end function

    function EG_inTriExact(first, second, third, point, weights) bind(c, name="EG_inTriExact")
      import
      real(c_double), optional :: first(*)
      real(c_double), optional :: second(*)
      real(c_double), optional :: third(*)
      real(c_double), optional :: point(*)
      real(c_double), optional :: weights(*)
      integer(c_int) :: EG_inTriExact
    end function

    function EG_invEvaluate(object, xyz, params, point) bind(c, name="EG_invEvaluate")
      import
      type(c_ptr), value :: object
      real(c_double), optional :: xyz(*)
      real(c_double), optional :: params(*)
      real(c_double), optional :: point(*)
      integer(c_int) :: EG_invEvaluate
    end function

    function EG_invEvaluateGuess(object, xyz, params, point) bind(c, name="EG_invEvaluateGuess")
      import
      type(c_ptr), value :: object
      real(c_double), optional :: xyz(*)
      real(c_double), optional :: params(*)
      real(c_double), optional :: point(*)
      integer(c_int) :: EG_invEvaluateGuess
    end function

    function EG_isEquivalent(first, second) bind(c, name="EG_isEquivalent")
      import
      type(c_ptr), value :: first
      type(c_ptr), value :: second
      integer(c_int) :: EG_isEquivalent
    end function

    function EG_isoCline(surface, which, value, curve) bind(c, name="EG_isoCline")
      import
      type(c_ptr), value :: surface
      integer(c_int), value :: which
      real(c_double), value :: value
      type(c_ptr), intent(out), optional :: curve
      integer(c_int) :: EG_isoCline
    end function

    function EG_isoCurve(ivec, net, i, j, sizes, rvec) bind(c, name="EG_isoCurve")
      import
      integer(c_int), intent(in), optional :: ivec(*)
      real(c_double), intent(in), optional :: net(*)
      integer(c_int), value :: i
      integer(c_int), value :: j
      integer(c_int), optional :: sizes(*)
      type(c_ptr), intent(out), optional :: rvec
      integer(c_int) :: EG_isoCurve
    end function

    function EG_isoCurve_dot(ivec, net, net_rates, i, j, sizes, rvec, rates) bind(c, name="EG_isoCurve_dot")
      import
      integer(c_int), intent(in), optional :: ivec(*)
      real(c_double), intent(in), optional :: net(*)
      real(c_double), intent(in), optional :: net_rates(*)
      integer(c_int), value :: i
      integer(c_int), value :: j
      integer(c_int), optional :: sizes(*)
      type(c_ptr), intent(out), optional :: rvec
      type(c_ptr), intent(out), optional :: rates
      integer(c_int) :: EG_isoCurve_dot
    end function

    function EG_isPlanar(object) bind(c, name="EG_isPlanar")
      import
      type(c_ptr), value :: object
      integer(c_int) :: EG_isPlanar
    end function

    function EG_isSame(first, second) bind(c, name="EG_isSame")
      import
      type(c_ptr), value :: first
      type(c_ptr), value :: second
      integer(c_int) :: EG_isSame
    end function

    function EG_localToGlobal(tess, index, local, global) bind(c, name="EG_localToGlobal")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: index
      integer(c_int), value :: local
      integer(c_int), intent(out), optional :: global
      integer(c_int) :: EG_localToGlobal
    end function

    function EG_locateTessBody(tess, count, faces, uvs, tris, results) bind(c, name="EG_locateTessBody")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: count
      integer(c_int), intent(in), optional :: faces(*)
      real(c_double), intent(in), optional :: uvs(*)
      integer(c_int), optional :: tris(*)
      real(c_double), optional :: results(*)
      integer(c_int) :: EG_locateTessBody
    end function

    function EG_loft(count, sections, options, result) bind(c, name="EG_loft")
      import
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: sections(*)
      integer(c_int), value :: options
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_loft
    end function

    function EG_makeEFace(ebody, count, faces, eface) bind(c, name="EG_makeEFace")
      import
      type(c_ptr), value :: ebody
      integer(c_int), value :: count
      type(c_ptr), optional :: faces(*)
      type(c_ptr), intent(out), optional :: eface
      integer(c_int) :: EG_makeEFace
    end function

    function EG_makeFace(from, sense, limits, face) bind(c, name="EG_makeFace")
      import
      type(c_ptr), value :: from
      integer(c_int), value :: sense
      real(c_double), intent(in), optional :: limits(*)
      type(c_ptr), intent(out), optional :: face
      integer(c_int) :: EG_makeFace
    end function

    function EG_makeFace_dot(face, source, limits, limit_rates) bind(c, name="EG_makeFace_dot")
      import
      type(c_ptr), value :: face
      type(c_ptr), value :: source
      real(c_double), intent(in), optional :: limits(*)
      real(c_double), intent(in), optional :: limit_rates(*)
      integer(c_int) :: EG_makeFace_dot
    end function

    function EG_makeGeometry(context, oclass, mtype, base, ivec, rvec, geometry) bind(c, name="EG_makeGeometry")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: oclass
      integer(c_int), value :: mtype
      type(c_ptr), value :: base
      integer(c_int), intent(in), optional :: ivec(*)
      real(c_double), intent(in), optional :: rvec(*)
      type(c_ptr), intent(out), optional :: geometry
      integer(c_int) :: EG_makeGeometry
    end function

    function EG_makeGeometry_dot(context, oclass, mtype, base, ivec, rvec, rates, geometry) bind(c, &
        name="EG_makeGeometry_dot")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: oclass
      integer(c_int), value :: mtype
      type(c_ptr), value :: base
      integer(c_int), intent(in), optional :: ivec(*)
      real(c_double), intent(in), optional :: rvec(*)
      real(c_double), intent(in), optional :: rates(*)
      type(c_ptr), intent(out), optional :: geometry
      integer(c_int) :: EG_makeGeometry_dot
    end function

    function EG_makeLoop(count, edges, surface, tolerance, ring) bind(c, name="EG_makeLoop")
      import
      integer(c_int), value :: count
      type(c_ptr), optional :: edges(*)
      type(c_ptr), value :: surface
      real(c_double), value :: tolerance
      type(c_ptr), intent(out), optional :: ring
      integer(c_int) :: EG_makeLoop
    end function

    function EG_makeNmWireBody(count, edges, tolerance, body) bind(c, name="EG_makeNmWireBody")
      import
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: edges(*)
      real(c_double), value :: tolerance
      type(c_ptr), intent(out), optional :: body
      integer(c_int) :: EG_makeNmWireBody
    end function

    function EG_makeQuads(tess, params, face) bind(c, name="EG_makeQuads")
      import
      type(c_ptr), value :: tess
      real(c_double), optional :: params(*)
      integer(c_int), value :: face
      integer(c_int) :: EG_makeQuads
    end function

    function EG_makeSolidBody(context, kind, data, body) bind(c, name="EG_makeSolidBody")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: kind
      real(c_double), intent(in), optional :: data(*)
      type(c_ptr), intent(out), optional :: body
      integer(c_int) :: EG_makeSolidBody
    end function

    function EG_makeSolidBody_dot(body, kind, data, rates) bind(c, name="EG_makeSolidBody_dot")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: kind
      real(c_double), intent(in), optional :: data(*)
      real(c_double), intent(in), optional :: rates(*)
      integer(c_int) :: EG_makeSolidBody_dot
    end function

    function EG_makeTessBody(body, params, tess) bind(c, name="EG_makeTessBody")
      import
      type(c_ptr), value :: body
      real(c_double), optional :: params(*)
      type(c_ptr), intent(out), optional :: tess
      integer(c_int) :: EG_makeTessBody
    end function

    function EG_makeTessGeom(geometry, limits, sizes, tess) bind(c, name="EG_makeTessGeom")
      import
      type(c_ptr), value :: geometry
      real(c_double), optional :: limits(*)
      integer(c_int), optional :: sizes(*)
      type(c_ptr), intent(out), optional :: tess
      integer(c_int) :: EG_makeTessGeom
    end function

    function EG_makeTopology(context, geometry, oclass, mtype, limits, count, children, senses, made) bind(c, &
        name="EG_makeTopology")
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: geometry
      integer(c_int), value :: oclass
      integer(c_int), value :: mtype
      real(c_double), optional :: limits(*)
      integer(c_int), value :: count
      type(c_ptr), optional :: children(*)
      integer(c_int), optional :: senses(*)
      type(c_ptr), intent(out), optional :: made
      integer(c_int) :: EG_makeTopology
    end function

    function EG_makeTopology_dot(context, geometry, oclass, mtype, limits, limit_rates, count, children, senses, &
        made) bind(c, name="EG_makeTopology_dot")
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: geometry
      integer(c_int), value :: oclass
      integer(c_int), value :: mtype
      real(c_double), optional :: limits(*)
      real(c_double), optional :: limit_rates(*)
      integer(c_int), value :: count
      type(c_ptr), optional :: children(*)
      integer(c_int), optional :: senses(*)
      type(c_ptr), intent(out), optional :: made
      integer(c_int) :: EG_makeTopology_dot
    end function

    function EG_makeTransform(context, matrix, transform) bind(c, name="EG_makeTransform")
      import
      type(c_ptr), value :: context
      real(c_double), intent(in), optional :: matrix(*)
      type(c_ptr), intent(out), optional :: transform
      integer(c_int) :: EG_makeTransform
    end function

    function EG_mapTessBody(tess, body, mapped) bind(c, name="EG_mapTessBody")
      import
      type(c_ptr), value :: tess
      type(c_ptr), value :: body
      type(c_ptr), intent(out), optional :: mapped
      integer(c_int) :: EG_mapTessBody
    end function

    function EG_matchBodyEdges(first, second, tolerance, count, pairs) bind(c, name="EG_matchBodyEdges")
      import
      type(c_ptr), value :: first
      type(c_ptr), value :: second
      real(c_double), value :: tolerance
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: pairs
      integer(c_int) :: EG_matchBodyEdges
    end function

    function EG_matchBodyFaces(first, second, tolerance, count, pairs) bind(c, name="EG_matchBodyFaces")
      import
      type(c_ptr), value :: first
      type(c_ptr), value :: second
      real(c_double), value :: tolerance
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: pairs
      integer(c_int) :: EG_matchBodyFaces
    end function

    function EG_moveEdgeVert(tess, edge, vertex, t) bind(c, name="EG_moveEdgeVert")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: edge
      integer(c_int), value :: vertex
      real(c_double), value :: t
      integer(c_int) :: EG_moveEdgeVert
    end function

    function EG_objectBodyTopo(body, oclass, index, part) bind(c, name="EG_objectBodyTopo")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: oclass
      integer(c_int), value :: index
      type(c_ptr), intent(out), optional :: part
      integer(c_int) :: EG_objectBodyTopo
    end function

    function EG_open(context) bind(c, name="EG_open")
      import
      type(c_ptr), intent(out), optional :: context
      integer(c_int) :: EG_open
    end function

    function EG_openTessBody(tess) bind(c, name="EG_openTessBody")
      import
      type(c_ptr), value :: tess
      integer(c_int) :: EG_openTessBody
    end function

    function EG_otherCurve(surface, curve, tolerance, other) bind(c, name="EG_otherCurve")
      import
      type(c_ptr), value :: surface
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      type(c_ptr), intent(out), optional :: other
      integer(c_int) :: EG_otherCurve
    end function

    function EG_outLevel(object) bind(c, name="EG_outLevel")
      import
      type(c_ptr), value :: object
      integer(c_int) :: EG_outLevel
    end function

    function EG_quadTess(tess, result) bind(c, name="EG_quadTess")
      import
      type(c_ptr), value :: tess
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_quadTess
    end function

    function EG_reall(block, bytes) bind(c, name="EG_reall")
      import
      type(c_ptr), value :: block
      integer(c_size_t), value :: bytes
      type(c_ptr) :: EG_reall
    end function

    function EG_remakeTess(tess, count, parts, params) bind(c, name="EG_remakeTess")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: count
      type(c_ptr), optional :: parts(*)
      real(c_double), optional :: params(*)
      integer(c_int) :: EG_remakeTess
    end function

    function EG_replaceFaces(body, npairs, pairs, result) bind(c, name="EG_replaceFaces")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: npairs
      type(c_ptr), optional :: pairs(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_replaceFaces
    end function

    subroutine EG_revision(major, minor, kernel) bind(c, name="EG_revision")
      import
      integer(c_int), intent(out), optional :: major
      integer(c_int), intent(out), optional :: minor
      type(c_ptr), intent(out), optional :: kernel
    end subroutine

    function EG_rotate(source, degrees, axis, result) bind(c, name="EG_rotate")
      import
      type(c_ptr), value :: source
      real(c_double), value :: degrees
      real(c_double), intent(in), optional :: axis(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_rotate
    end function

    function EG_rotate_dot(body, source, degrees, degrees_rate, axis, axis_rates) bind(c, name="EG_rotate_dot")
      import
      type(c_ptr), value :: body
      type(c_ptr), value :: source
      real(c_double), value :: degrees
      real(c_double), value :: degrees_rate
      real(c_double), intent(in), optional :: axis(*)
      real(c_double), intent(in), optional :: axis_rates(*)
      integer(c_int) :: EG_rotate_dot
    end function

    function EG_ruled(count, sections, result) bind(c, name="EG_ruled")
      import
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: sections(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_ruled
    end function

    function EG_ruled_dot(body, count, sections) bind(c, name="EG_ruled_dot")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: sections(*)
      integer(c_int) :: EG_ruled_dot
    end function

    function EG_setFullAttrs(context, on) bind(c, name="EG_setFullAttrs")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: on
      integer(c_int) :: EG_setFullAttrs
    end function

    function EG_setGeometry_dot(object, oclass, mtype, ivec, rvec, rates) bind(c, name="EG_setGeometry_dot")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: oclass
      integer(c_int), value :: mtype
      integer(c_int), intent(in), optional :: ivec(*)
      real(c_double), intent(in), optional :: rvec(*)
      real(c_double), intent(in), optional :: rates(*)
      integer(c_int) :: EG_setGeometry_dot
    end function

    function EG_setOutLevel(context, level) bind(c, name="EG_setOutLevel")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: level
      integer(c_int) :: EG_setOutLevel
    end function

    function EG_setRange_dot(edge, oclass, range, rates) bind(c, name="EG_setRange_dot")
      import
      type(c_ptr), value :: edge
      integer(c_int), value :: oclass
      real(c_double), intent(in), optional :: range(*)
      real(c_double), intent(in), optional :: rates(*)
      integer(c_int) :: EG_setRange_dot
    end function

    function EG_setTessEdge(tess, edge, count, xyz, ts) bind(c, name="EG_setTessEdge")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: edge
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), intent(in), optional :: ts(*)
      integer(c_int) :: EG_setTessEdge
    end function

    function EG_setTessFace(tess, face, count, xyz, uv, ntris, tris) bind(c, name="EG_setTessFace")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: face
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), intent(in), optional :: uv(*)
      integer(c_int), value :: ntris
      integer(c_int), intent(in), optional :: tris(*)
      integer(c_int) :: EG_setTessFace
    end function

    function EG_setTessParam(context, which, value, old) bind(c, name="EG_setTessParam")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: which
      real(c_double), value :: value
      real(c_double), intent(out), optional :: old
      integer(c_int) :: EG_setTessParam
    end function

    function EG_setTolerance(object, tolerance) bind(c, name="EG_setTolerance")
      import
      type(c_ptr), value :: object
      real(c_double), value :: tolerance
      integer(c_int) :: EG_setTolerance
    end function

    function EG_setUserPointer(context, pointer) bind(c, name="EG_setUserPointer")
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: pointer
      integer(c_int) :: EG_setUserPointer
    end function

    function EG_sewFaces(count, objects, tolerance, nonmanifold, model) bind(c, name="EG_sewFaces")
      import
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: objects(*)
      real(c_double), value :: tolerance
      integer(c_int), value :: nonmanifold
      type(c_ptr), intent(out), optional :: model
      integer(c_int) :: EG_sewFaces
    end function

    function EG_skinning(count, curves, degree, surface) bind(c, name="EG_skinning")
      import
      integer(c_int), value :: count
      type(c_ptr), optional :: curves(*)
      integer(c_int), value :: degree
      type(c_ptr), intent(out), optional :: surface
      integer(c_int) :: EG_skinning
    end function

    function EG_skinning_dot(surface, count, curves) bind(c, name="EG_skinning_dot")
      import
      type(c_ptr), value :: surface
      integer(c_int), value :: count
      type(c_ptr), optional :: curves(*)
      integer(c_int) :: EG_skinning_dot
    end function

    function EG_solidBoolean(source, tool, operation, model) bind(c, name="EG_solidBoolean")
      import
      type(c_ptr), value :: source
      type(c_ptr), value :: tool
      integer(c_int), value :: operation
      type(c_ptr), intent(out), optional :: model
      integer(c_int) :: EG_solidBoolean
    end function

    function EG_spline1dFit(mode, count, xyz, knots, tolerance, sizes, rvec) bind(c, name="EG_spline1dFit")
      import
      integer(c_int), value :: mode
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), intent(in), optional :: knots(*)
      real(c_double), value :: tolerance
      integer(c_int), optional :: sizes(*)
      type(c_ptr), intent(out), optional :: rvec
      integer(c_int) :: EG_spline1dFit
    end function

    function EG_spline1dFit_dot(mode, count, xyz, xyz_rates, knots, knot_rates, tolerance, sizes, rvec, rates) &
        bind(c, name="EG_spline1dFit_dot")
      import
      integer(c_int), value :: mode
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), intent(in), optional :: xyz_rates(*)
      real(c_double), intent(in), optional :: knots(*)
      real(c_double), intent(in), optional :: knot_rates(*)
      real(c_double), value :: tolerance
      integer(c_int), optional :: sizes(*)
      type(c_ptr), intent(out), optional :: rvec
      type(c_ptr), intent(out), optional :: rates
      integer(c_int) :: EG_spline1dFit_dot
    end function

    function EG_spline1dTan(count, first, xyz, last, knots, tolerance, sizes, rvec) bind(c, name="EG_spline1dTan")
      import
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: first(*)
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), intent(in), optional :: last(*)
      real(c_double), intent(in), optional :: knots(*)
      real(c_double), value :: tolerance
      integer(c_int), optional :: sizes(*)
      type(c_ptr), intent(out), optional :: rvec
      integer(c_int) :: EG_spline1dTan
    end function

    function EG_spline1dTan_dot(count, first, first_rates, xyz, xyz_rates, last, last_rates, knots, knot_rates, &
        tolerance, sizes, rvec, rates) bind(c, name="EG_spline1dTan_dot")
      import
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: first(*)
      real(c_double), intent(in), optional :: first_rates(*)
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), intent(in), optional :: xyz_rates(*)
      real(c_double), intent(in), optional :: last(*)
      real(c_double), intent(in), optional :: last_rates(*)
      real(c_double), intent(in), optional :: knots(*)
      real(c_double), intent(in), optional :: knot_rates(*)
      real(c_double), value :: tolerance
      integer(c_int), optional :: sizes(*)
      type(c_ptr), intent(out), optional :: rvec
      type(c_ptr), intent(out), optional :: rates
      integer(c_int) :: EG_spline1dTan_dot
    end function

    function EG_spline2dAppx(context, mode, uknots, vknots, creases, west, east, south_nose, south, north_nose, &
        north, nu, nv, xyz, tolerance, surface) bind(c, name="EG_spline2dAppx")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: mode
      real(c_double), intent(in), optional :: uknots(*)
      real(c_double), intent(in), optional :: vknots(*)
      integer(c_int), intent(in), optional :: creases(*)
      real(c_double), intent(in), optional :: west(*)
      real(c_double), intent(in), optional :: east(*)
      real(c_double), intent(in), optional :: south_nose(*)
      real(c_double), intent(in), optional :: south(*)
      real(c_double), intent(in), optional :: north_nose(*)
      real(c_double), intent(in), optional :: north(*)
      integer(c_int), value :: nu
      integer(c_int), value :: nv
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), value :: tolerance
      type(c_ptr), intent(out), optional :: surface
      integer(c_int) :: EG_spline2dAppx
    end function

    function EG_statusTessBody(tess, body, state, npoints) bind(c, name="EG_statusTessBody")
      import
      type(c_ptr), value :: tess
      type(c_ptr), intent(out), optional :: body
      integer(c_int), intent(out), optional :: state
      integer(c_int), intent(out), optional :: npoints
      integer(c_int) :: EG_statusTessBody
    end function

    function EG_sweep(source, spine, mode, result) bind(c, name="EG_sweep")
      import
      type(c_ptr), value :: source
      type(c_ptr), value :: spine
      integer(c_int), value :: mode
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: EG_sweep
    end function

    function EG_tessMassProps(tess, values) bind(c, name="EG_tessMassProps")
      import
      type(c_ptr), value :: tess
      real(c_double), optional :: values(*)
      integer(c_int) :: EG_tessMassProps
    end function

    function EG_tessMassProps_dot(tess, xyz_rates, values, rates) bind(c, name="EG_tessMassProps_dot")
      import
      type(c_ptr), value :: tess
      real(c_double), optional :: xyz_rates(*)
      real(c_double), optional :: values(*)
      real(c_double), optional :: rates(*)
      integer(c_int) :: EG_tessMassProps_dot
    end function

    function EG_tolerance(object, tolerance) bind(c, name="EG_tolerance")
      import
      type(c_ptr), value :: object
      real(c_double), intent(out), optional :: tolerance
      integer(c_int) :: EG_tolerance
    end function

    function EG_updateThread(context) bind(c, name="EG_updateThread")
      import
      type(c_ptr), value :: context
      integer(c_int) :: EG_updateThread
    end function

    function LF_arcLength_dot(object, nparams, t1, t2, rates) bind(c, name="LF_arcLength_dot")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: nparams
      real(c_double), value :: t1
      real(c_double), value :: t2
      real(c_double), optional :: rates(*)
      integer(c_int) :: LF_arcLength_dot
    end function

    function LF_beginRates(nparams) bind(c, name="LF_beginRates")
      import
      integer(c_int), value :: nparams
      integer(c_int) :: LF_beginRates
    end function

    function LF_catchInterrupts(on) bind(c, name="LF_catchInterrupts")
      import
      integer(c_int), value :: on
      integer(c_int) :: LF_catchInterrupts
    end function

    function LF_chamfer(body, nedges, edges, faces, distances, angles, result, map) bind(c, name="LF_chamfer")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nedges
      type(c_ptr), intent(in), optional :: edges(*)
      type(c_ptr), intent(in), optional :: faces(*)
      real(c_double), intent(in), optional :: distances(*)
      real(c_double), intent(in), optional :: angles(*)
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: LF_chamfer
    end function

    function LF_chamferCorners(body, count, nodes, distances, result) bind(c, name="LF_chamferCorners")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: nodes(*)
      real(c_double), intent(in), optional :: distances(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_chamferCorners
    end function

    function LF_checkStrict(object, count, findings) bind(c, name="LF_checkStrict")
      import
      type(c_ptr), value :: object
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: findings
      integer(c_int) :: LF_checkStrict
    end function

    function LF_checkTopology(object, count, findings) bind(c, name="LF_checkTopology")
      import
      type(c_ptr), value :: object
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: findings
      integer(c_int) :: LF_checkTopology
    end function

    function LF_classifyCurve(face, curve, limits, tolerance, count, stretches) bind(c, name="LF_classifyCurve")
      import
      type(c_ptr), value :: face
      type(c_ptr), value :: curve
      real(c_double), intent(in), optional :: limits(*)
      real(c_double), value :: tolerance
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: stretches
      integer(c_int) :: LF_classifyCurve
    end function

    function LF_classifyPoint(object, xyz, tolerance, place) bind(c, name="LF_classifyPoint")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), value :: tolerance
      integer(c_int), intent(out), optional :: place
      integer(c_int) :: LF_classifyPoint
    end function

    function LF_classifyUV(face, uv, tolerance, place) bind(c, name="LF_classifyUV")
      import
      type(c_ptr), value :: face
      real(c_double), intent(in), optional :: uv(*)
      real(c_double), value :: tolerance
      integer(c_int), intent(out), optional :: place
      integer(c_int) :: LF_classifyUV
    end function

    function LF_countProducts(assembly, nproducts) bind(c, name="LF_countProducts")
      import
      type(c_ptr), value :: assembly
      integer(c_int), intent(out), optional :: nproducts
      integer(c_int) :: LF_countProducts
    end function

    function LF_distortBody(body, matrix, result) bind(c, name="LF_distortBody")
      import
      type(c_ptr), value :: body
      real(c_double), intent(in), optional :: matrix(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_distortBody
    end function

    function LF_draft(body, nfaces, faces, angles, pull, planes, result, map) bind(c, name="LF_draft")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nfaces
      type(c_ptr), intent(in), optional :: faces(*)
      real(c_double), intent(in), optional :: angles(*)
      real(c_double), intent(in), optional :: pull(*)
      real(c_double), intent(in), optional :: planes(*)
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: LF_draft
    end function

    function LF_edgePoint_dot(edge, nparams, t, velocities) bind(c, name="LF_edgePoint_dot")
      import
      type(c_ptr), value :: edge
      integer(c_int), value :: nparams
      real(c_double), value :: t
      real(c_double), optional :: velocities(*)
      integer(c_int) :: LF_edgePoint_dot
    end function

    function LF_endRates() bind(c, name="LF_endRates")
      import
      integer(c_int) :: LF_endRates
    end function

    function LF_evaluate_dot(object, nparams, count, params, rates) bind(c, name="LF_evaluate_dot")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: nparams
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: params(*)
      real(c_double), optional :: rates(*)
      integer(c_int) :: LF_evaluate_dot
    end function

    function LF_evaluatePoints(object, count, params, order, values) bind(c, name="LF_evaluatePoints")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: params(*)
      integer(c_int), value :: order
      real(c_double), optional :: values(*)
      integer(c_int) :: LF_evaluatePoints
    end function

    function LF_extrudeTapered(source, length, way, degrees, result) bind(c, name="LF_extrudeTapered")
      import
      type(c_ptr), value :: source
      real(c_double), value :: length
      real(c_double), intent(in), optional :: way(*)
      real(c_double), value :: degrees
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_extrudeTapered
    end function

    function LF_fillet(body, nedges, edges, counts, stations, result, map) bind(c, name="LF_fillet")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nedges
      type(c_ptr), intent(in), optional :: edges(*)
      integer(c_int), intent(in), optional :: counts(*)
      real(c_double), intent(in), optional :: stations(*)
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: LF_fillet
    end function

    function LF_filletCorners(body, count, nodes, radii, result) bind(c, name="LF_filletCorners")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: nodes(*)
      real(c_double), intent(in), optional :: radii(*)
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_filletCorners
    end function

    function LF_findHoles(body, radius, nfaces, faces) bind(c, name="LF_findHoles")
      import
      type(c_ptr), value :: body
      real(c_double), value :: radius
      integer(c_int), intent(out), optional :: nfaces
      type(c_ptr), intent(out), optional :: faces
      integer(c_int) :: LF_findHoles
    end function

    function LF_findRounds(body, radius, nfaces, faces) bind(c, name="LF_findRounds")
      import
      type(c_ptr), value :: body
      real(c_double), value :: radius
      integer(c_int), intent(out), optional :: nfaces
      type(c_ptr), intent(out), optional :: faces
      integer(c_int) :: LF_findRounds
    end function

    function LF_flattenAssembly(assembly, model) bind(c, name="LF_flattenAssembly")
      import
      type(c_ptr), value :: assembly
      type(c_ptr), intent(out), optional :: model
      integer(c_int) :: LF_flattenAssembly
    end function

    function LF_getCacheSize(context, bytes) bind(c, name="LF_getCacheSize")
      import
      type(c_ptr), value :: context
      integer(c_size_t), intent(out), optional :: bytes
      integer(c_int) :: LF_getCacheSize
    end function

    function LF_getContinuity(object, count, knots) bind(c, name="LF_getContinuity")
      import
      type(c_ptr), value :: object
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: knots
      integer(c_int) :: LF_getContinuity
    end function

    function LF_getGeometry_dot(geometry, nparams, rates) bind(c, name="LF_getGeometry_dot")
      import
      type(c_ptr), value :: geometry
      integer(c_int), value :: nparams
      real(c_double), optional :: rates(*)
      integer(c_int) :: LF_getGeometry_dot
    end function

    function LF_getMassProperties_dot(object, nparams, moments, areas) bind(c, name="LF_getMassProperties_dot")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: nparams
      real(c_double), optional :: moments(*)
      real(c_double), optional :: areas(*)
      integer(c_int) :: LF_getMassProperties_dot
    end function

    function LF_getOccurrence(assembly, parent, occurrence, product, name, placement, color) bind(c, &
        name="LF_getOccurrence")
      import
      type(c_ptr), value :: assembly
      integer(c_int), value :: parent
      integer(c_int), value :: occurrence
      integer(c_int), intent(out), optional :: product
      type(c_ptr), intent(out), optional :: name
      real(c_double), optional :: placement(*)
      real(c_double), optional :: color(*)
      integer(c_int) :: LF_getOccurrence
    end function

    function LF_getOrientedBox(object, limits, placement, sizes) bind(c, name="LF_getOrientedBox")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: limits(*)
      real(c_double), optional :: placement(*)
      real(c_double), optional :: sizes(*)
      integer(c_int) :: LF_getOrientedBox
    end function

    function LF_getProduct(assembly, product, name, nbodies, bodies, noccurrences) bind(c, name="LF_getProduct")
      import
      type(c_ptr), value :: assembly
      integer(c_int), value :: product
      type(c_ptr), intent(out), optional :: name
      integer(c_int), intent(out), optional :: nbodies
      type(c_ptr), intent(out), optional :: bodies
      integer(c_int), intent(out), optional :: noccurrences
      integer(c_int) :: LF_getProduct
    end function

    function LF_getRange_dot(edge, nparams, rates) bind(c, name="LF_getRange_dot")
      import
      type(c_ptr), value :: edge
      integer(c_int), value :: nparams
      real(c_double), optional :: rates(*)
      integer(c_int) :: LF_getRange_dot
    end function

    function LF_getTessGradient(tess, nparams, weights, gradient) bind(c, name="LF_getTessGradient")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: nparams
      real(c_double), intent(in), optional :: weights(*)
      real(c_double), optional :: gradient(*)
      integer(c_int) :: LF_getTessGradient
    end function

    function LF_getTessMesh(tess, npoints, xyz, ntris, tris, faces) bind(c, name="LF_getTessMesh")
      import
      type(c_ptr), value :: tess
      integer(c_int), intent(out), optional :: npoints
      type(c_ptr), intent(out), optional :: xyz
      integer(c_int), intent(out), optional :: ntris
      type(c_ptr), intent(out), optional :: tris
      type(c_ptr), intent(out), optional :: faces
      integer(c_int) :: LF_getTessMesh
    end function

    function LF_getTessMesh_dot(tess, nparams, velocities) bind(c, name="LF_getTessMesh_dot")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: nparams
      real(c_double), optional :: velocities(*)
      integer(c_int) :: LF_getTessMesh_dot
    end function

    function LF_getTessQuality(tess, ncells, faces, corners, values) bind(c, name="LF_getTessQuality")
      import
      type(c_ptr), value :: tess
      integer(c_int), intent(out), optional :: ncells
      type(c_ptr), intent(out), optional :: faces
      type(c_ptr), intent(out), optional :: corners
      type(c_ptr), intent(out), optional :: values
      integer(c_int) :: LF_getTessQuality
    end function

    function LF_getTransformation_dot(transform, nparams, rates) bind(c, name="LF_getTransformation_dot")
      import
      type(c_ptr), value :: transform
      integer(c_int), value :: nparams
      real(c_double), optional :: rates(*)
      integer(c_int) :: LF_getTransformation_dot
    end function

    function LF_hasRates(object) bind(c, name="LF_hasRates")
      import
      type(c_ptr), value :: object
      integer(c_int) :: LF_hasRates
    end function

    function LF_hollow(body, thicknesses, join, result, map, detached) bind(c, name="LF_hollow")
      import
      type(c_ptr), value :: body
      real(c_double), intent(in), optional :: thicknesses(*)
      integer(c_int), value :: join
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      type(c_ptr), intent(out), optional :: detached
      integer(c_int) :: LF_hollow
    end function

    function LF_invEvaluatePoints(object, count, xyz, params, points) bind(c, name="LF_invEvaluatePoints")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: count
      real(c_double), intent(in), optional :: xyz(*)
      real(c_double), optional :: params(*)
      real(c_double), optional :: points(*)
      integer(c_int) :: LF_invEvaluatePoints
    end function

    function LF_lastError() bind(c, name="LF_lastError")
      import
      type(c_ptr) :: LF_lastError
    end function

    function LF_loftFaces(count, sections, ruled, result) bind(c, name="LF_loftFaces")
      import
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: sections(*)
      integer(c_int), value :: ruled
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_loftFaces
    end function

    function LF_makeHelix(context, start, axis, degrees, rise, result) bind(c, name="LF_makeHelix")
      import
      type(c_ptr), value :: context
      real(c_double), intent(in), optional :: start(*)
      real(c_double), intent(in), optional :: axis(*)
      real(c_double), value :: degrees
      real(c_double), value :: rise
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_makeHelix
    end function

    function LF_makePlacement(context, source, target, transform) bind(c, name="LF_makePlacement")
      import
      type(c_ptr), value :: context
      real(c_double), intent(in), optional :: source(*)
      real(c_double), intent(in), optional :: target(*)
      type(c_ptr), intent(out), optional :: transform
      integer(c_int) :: LF_makePlacement
    end function

    function LF_makeQualityTess(body, params, angle, growth, proximity, callback, data, tess) bind(c, &
        name="LF_makeQualityTess")
      import
      type(c_ptr), value :: body
      real(c_double), intent(in), optional :: params(*)
      real(c_double), value :: angle
      real(c_double), value :: growth
      real(c_double), value :: proximity
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      type(c_ptr), intent(out), optional :: tess
      integer(c_int) :: LF_makeQualityTess
    end function

    function LF_makeView(object, eye, model) bind(c, name="LF_makeView")
      import
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: eye(*)
      type(c_ptr), intent(out), optional :: model
      integer(c_int) :: LF_makeView
    end function

    function LF_moveFaces(body, nfaces, faces, transform, result, map) bind(c, name="LF_moveFaces")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nfaces
      type(c_ptr), intent(in), optional :: faces(*)
      type(c_ptr), value :: transform
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: LF_moveFaces
    end function

    function LF_nextWarning() bind(c, name="LF_nextWarning")
      import
      type(c_ptr) :: LF_nextWarning
    end function

    function LF_offset(body, distance, join, model) bind(c, name="LF_offset")
      import
      type(c_ptr), value :: body
      real(c_double), value :: distance
      integer(c_int), value :: join
      type(c_ptr), intent(out), optional :: model
      integer(c_int) :: LF_offset
    end function

    function LF_offsetFaces(body, nfaces, faces, distances, result, map) bind(c, name="LF_offsetFaces")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nfaces
      type(c_ptr), intent(in), optional :: faces(*)
      real(c_double), intent(in), optional :: distances(*)
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: LF_offsetFaces
    end function

    function LF_removeFaces(body, nfaces, faces, result, map) bind(c, name="LF_removeFaces")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nfaces
      type(c_ptr), intent(in), optional :: faces(*)
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: LF_removeFaces
    end function

    function LF_removeOccurrence(assembly, parent, occurrence) bind(c, name="LF_removeOccurrence")
      import
      type(c_ptr), value :: assembly
      integer(c_int), value :: parent
      integer(c_int), value :: occurrence
      integer(c_int) :: LF_removeOccurrence
    end function

    function LF_renderMarked(object, width, height, eye, nparts, parts, numbered, first, nbytes, png) bind(c, &
        name="LF_renderMarked")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: width
      integer(c_int), value :: height
      real(c_double), intent(in), optional :: eye(*)
      integer(c_int), value :: nparts
      type(c_ptr), intent(in), optional :: parts(*)
      integer(c_int), value :: numbered
      integer(c_int), value :: first
      integer(c_int), intent(out), optional :: nbytes
      type(c_ptr), intent(out), optional :: png
      integer(c_int) :: LF_renderMarked
    end function

    function LF_renderMesh(tess, width, height, eye, nbytes, png) bind(c, name="LF_renderMesh")
      import
      type(c_ptr), value :: tess
      integer(c_int), value :: width
      integer(c_int), value :: height
      real(c_double), intent(in), optional :: eye(*)
      integer(c_int), intent(out), optional :: nbytes
      type(c_ptr), intent(out), optional :: png
      integer(c_int) :: LF_renderMesh
    end function

    function LF_renderPicture(object, width, height, eye, nbytes, png) bind(c, name="LF_renderPicture")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: width
      integer(c_int), value :: height
      real(c_double), intent(in), optional :: eye(*)
      integer(c_int), intent(out), optional :: nbytes
      type(c_ptr), intent(out), optional :: png
      integer(c_int) :: LF_renderPicture
    end function

    function LF_replaceSurfaces(body, nfaces, faces, surfaces, result, map) bind(c, name="LF_replaceSurfaces")
      import
      type(c_ptr), value :: body
      integer(c_int), value :: nfaces
      type(c_ptr), intent(in), optional :: faces(*)
      type(c_ptr), intent(in), optional :: surfaces(*)
      type(c_ptr), intent(out), optional :: result
      type(c_ptr), intent(out), optional :: map
      integer(c_int) :: LF_replaceSurfaces
    end function

    function LF_screw(source, axis, degrees, rise, result) bind(c, name="LF_screw")
      import
      type(c_ptr), value :: source
      real(c_double), intent(in), optional :: axis(*)
      real(c_double), value :: degrees
      real(c_double), value :: rise
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_screw
    end function

    function LF_setAllocator(allocate, release) bind(c, name="LF_setAllocator")
      import
      type(c_funptr), value :: allocate
      type(c_funptr), value :: release
      integer(c_int) :: LF_setAllocator
    end function

    function LF_setCacheLimit(context, bytes) bind(c, name="LF_setCacheLimit")
      import
      type(c_ptr), value :: context
      integer(c_size_t), value :: bytes
      integer(c_int) :: LF_setCacheLimit
    end function

    function LF_setMessageCallback(context, callback, data) bind(c, name="LF_setMessageCallback")
      import
      type(c_ptr), value :: context
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      integer(c_int) :: LF_setMessageCallback
    end function

    function LF_setNative(context, native) bind(c, name="LF_setNative")
      import
      type(c_ptr), value :: context
      integer(c_int), value :: native
      integer(c_int) :: LF_setNative
    end function

    function LF_setProductBodies(assembly, product, nbodies, bodies) bind(c, name="LF_setProductBodies")
      import
      type(c_ptr), value :: assembly
      integer(c_int), value :: product
      integer(c_int), value :: nbodies
      type(c_ptr), intent(in), optional :: bodies(*)
      integer(c_int) :: LF_setProductBodies
    end function

    function LF_setProgressCallback(context, callback, data) bind(c, name="LF_setProgressCallback")
      import
      type(c_ptr), value :: context
      type(c_funptr), value :: callback
      type(c_ptr), value :: data
      integer(c_int) :: LF_setProgressCallback
    end function

    function LF_setRates(argument, nvalues, rates) bind(c, name="LF_setRates")
      import
      integer(c_int), value :: argument
      integer(c_int), value :: nvalues
      real(c_double), intent(in), optional :: rates(*)
      integer(c_int) :: LF_setRates
    end function

    function LF_solve(goal, first, firstLimits, second, secondLimits, tolerance, count, solutions) bind(c, &
        name="LF_solve")
      import
      integer(c_int), value :: goal
      type(c_ptr), value :: first
      real(c_double), intent(in), optional :: firstLimits(*)
      type(c_ptr), value :: second
      real(c_double), intent(in), optional :: secondLimits(*)
      real(c_double), value :: tolerance
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: solutions
      integer(c_int) :: LF_solve
    end function

    function LF_solvePoint(goal, xyz, object, limits, tolerance, count, solutions) bind(c, name="LF_solvePoint")
      import
      integer(c_int), value :: goal
      real(c_double), intent(in), optional :: xyz(*)
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: limits(*)
      real(c_double), value :: tolerance
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: solutions
      integer(c_int) :: LF_solvePoint
    end function

    function LF_solveRay(goal, origin, heading, object, limits, tolerance, count, solutions) bind(c, &
        name="LF_solveRay")
      import
      integer(c_int), value :: goal
      real(c_double), intent(in), optional :: origin(*)
      real(c_double), intent(in), optional :: heading(*)
      type(c_ptr), value :: object
      real(c_double), intent(in), optional :: limits(*)
      real(c_double), value :: tolerance
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: solutions
      integer(c_int) :: LF_solveRay
    end function

    function LF_splitAtBreaks(object, smoothness, count, pieces) bind(c, name="LF_splitAtBreaks")
      import
      type(c_ptr), value :: object
      integer(c_int), value :: smoothness
      integer(c_int), intent(out), optional :: count
      type(c_ptr), intent(out), optional :: pieces
      integer(c_int) :: LF_splitAtBreaks
    end function

    function LF_sweepCorners(source, spine, mode, corners, result) bind(c, name="LF_sweepCorners")
      import
      type(c_ptr), value :: source
      type(c_ptr), value :: spine
      integer(c_int), value :: mode
      integer(c_int), value :: corners
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_sweepCorners
    end function

    function LF_sweepSections(count, sections, spine, nguides, guides, mode, result) bind(c, &
        name="LF_sweepSections")
      import
      integer(c_int), value :: count
      type(c_ptr), intent(in), optional :: sections(*)
      type(c_ptr), value :: spine
      integer(c_int), value :: nguides
      type(c_ptr), intent(in), optional :: guides(*)
      integer(c_int), value :: mode
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_sweepSections
    end function

    function LF_unifyBody(body, result) bind(c, name="LF_unifyBody")
      import
      type(c_ptr), value :: body
      type(c_ptr), intent(out), optional :: result
      integer(c_int) :: LF_unifyBody
    end function
  end interface

contains

  !> A copy of a C string that the library gave out; empty for a null pointer.
  function LF_string(address) result(text)
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)
    interface
      function strlen(address) bind(c, name="strlen")
        import
        type(c_ptr), value :: address
        integer(c_size_t) :: strlen
      end function
    end interface
    text = ""
    if (.not. c_associated(address)) return
    call c_f_pointer(address, letters, [strlen(address)])
    text = repeat(" ", size(letters))
    if (size(letters) > 0) text = transfer(letters, text)
  end function

  function terminated(text) result(letters)
    character(len=*), intent(in) :: text
    character(kind=c_char) :: letters(len_trim(text) + 1)
    letters = transfer(trim(text) // c_null_char, letters)
  end function

  function EG_attributeAdd(object, name, atype, length, ints, reals, text)
    type(c_ptr), value :: object
    character(len=*), intent(in), optional :: name
    integer(c_int), value :: atype
    integer(c_int), value :: length
    integer(c_int), intent(in), optional :: ints(*)
    real(c_double), intent(in), optional :: reals(*)
    character(len=*), intent(in), optional :: text
    character(kind=c_char), allocatable :: c_name(:)
    character(kind=c_char), allocatable :: c_text(:)
    interface
      function c_EG_attributeAdd(object, name, atype, length, ints, reals, text) bind(c, name="EG_attributeAdd")
        import
        type(c_ptr), value :: object
        character(kind=c_char), intent(in), optional :: name(*)
        integer(c_int), value :: atype
        integer(c_int), value :: length
        integer(c_int), intent(in), optional :: ints(*)
        real(c_double), intent(in), optional :: reals(*)
        character(kind=c_char), intent(in), optional :: text(*)
        integer(c_int) :: c_EG_attributeAdd
      end function
    end interface
    integer(c_int) :: EG_attributeAdd
    if (present(name)) allocate (c_name, source=terminated(name))
    if (present(text)) allocate (c_text, source=terminated(text))
    EG_attributeAdd = c_EG_attributeAdd(object, c_name, atype, length, ints, reals, c_text)
  end function

  function EG_attributeAddSeq(object, name, atype, length, ints, reals, text)
    type(c_ptr), value :: object
    character(len=*), intent(in), optional :: name
    integer(c_int), value :: atype
    integer(c_int), value :: length
    integer(c_int), intent(in), optional :: ints(*)
    real(c_double), intent(in), optional :: reals(*)
    character(len=*), intent(in), optional :: text
    character(kind=c_char), allocatable :: c_name(:)
    character(kind=c_char), allocatable :: c_text(:)
    interface
      function c_EG_attributeAddSeq(object, name, atype, length, ints, reals, text) bind(c, &
          name="EG_attributeAddSeq")
        import
        type(c_ptr), value :: object
        character(kind=c_char), intent(in), optional :: name(*)
        integer(c_int), value :: atype
        integer(c_int), value :: length
        integer(c_int), intent(in), optional :: ints(*)
        real(c_double), intent(in), optional :: reals(*)
        character(kind=c_char), intent(in), optional :: text(*)
        integer(c_int) :: c_EG_attributeAddSeq
      end function
    end interface
    integer(c_int) :: EG_attributeAddSeq
    if (present(name)) allocate (c_name, source=terminated(name))
    if (present(text)) allocate (c_text, source=terminated(text))
    EG_attributeAddSeq = c_EG_attributeAddSeq(object, c_name, atype, length, ints, reals, c_text)
  end function

  function EG_attributeDel(object, name)
    type(c_ptr), value :: object
    character(len=*), intent(in), optional :: name
    character(kind=c_char), allocatable :: c_name(:)
    interface
      function c_EG_attributeDel(object, name) bind(c, name="EG_attributeDel")
        import
        type(c_ptr), value :: object
        character(kind=c_char), intent(in), optional :: name(*)
        integer(c_int) :: c_EG_attributeDel
      end function
    end interface
    integer(c_int) :: EG_attributeDel
    if (present(name)) allocate (c_name, source=terminated(name))
    EG_attributeDel = c_EG_attributeDel(object, c_name)
  end function

  function EG_attributeNumSeq(object, root, count)
    type(c_ptr), value :: object
    character(len=*), intent(in), optional :: root
    integer(c_int), intent(out), optional :: count
    character(kind=c_char), allocatable :: c_root(:)
    interface
      function c_EG_attributeNumSeq(object, root, count) bind(c, name="EG_attributeNumSeq")
        import
        type(c_ptr), value :: object
        character(kind=c_char), intent(in), optional :: root(*)
        integer(c_int), intent(out), optional :: count
        integer(c_int) :: c_EG_attributeNumSeq
      end function
    end interface
    integer(c_int) :: EG_attributeNumSeq
    if (present(root)) allocate (c_root, source=terminated(root))
    EG_attributeNumSeq = c_EG_attributeNumSeq(object, c_root, count)
  end function

  function EG_attributeRet(object, name, atype, length, ints, reals, text)
    type(c_ptr), value :: object
    character(len=*), intent(in), optional :: name
    integer(c_int), intent(out), optional :: atype
    integer(c_int), intent(out), optional :: length
    type(c_ptr), intent(out), optional :: ints
    type(c_ptr), intent(out), optional :: reals
    type(c_ptr), intent(out), optional :: text
    character(kind=c_char), allocatable :: c_name(:)
    interface
      function c_EG_attributeRet(object, name, atype, length, ints, reals, text) bind(c, name="EG_attributeRet")
        import
        type(c_ptr), value :: object
        character(kind=c_char), intent(in), optional :: name(*)
        integer(c_int), intent(out), optional :: atype
        integer(c_int), intent(out), optional :: length
        type(c_ptr), intent(out), optional :: ints
        type(c_ptr), intent(out), optional :: reals
        type(c_ptr), intent(out), optional :: text
        integer(c_int) :: c_EG_attributeRet
      end function
    end interface
    integer(c_int) :: EG_attributeRet
    if (present(name)) allocate (c_name, source=terminated(name))
    EG_attributeRet = c_EG_attributeRet(object, c_name, atype, length, ints, reals, text)
  end function

  function EG_attributeRetSeq(object, root, index, atype, length, ints, reals, text)
    type(c_ptr), value :: object
    character(len=*), intent(in), optional :: root
    integer(c_int), value :: index
    integer(c_int), intent(out), optional :: atype
    integer(c_int), intent(out), optional :: length
    type(c_ptr), intent(out), optional :: ints
    type(c_ptr), intent(out), optional :: reals
    type(c_ptr), intent(out), optional :: text
    character(kind=c_char), allocatable :: c_root(:)
    interface
      function c_EG_attributeRetSeq(object, root, index, atype, length, ints, reals, text) bind(c, &
          name="EG_attributeRetSeq")
        import
        type(c_ptr), value :: object
        character(kind=c_char), intent(in), optional :: root(*)
        integer(c_int), value :: index
        integer(c_int), intent(out), optional :: atype
        integer(c_int), intent(out), optional :: length
        type(c_ptr), intent(out), optional :: ints
        type(c_ptr), intent(out), optional :: reals
        type(c_ptr), intent(out), optional :: text
        integer(c_int) :: c_EG_attributeRetSeq
      end function
    end interface
    integer(c_int) :: EG_attributeRetSeq
    if (present(root)) allocate (c_root, source=terminated(root))
    EG_attributeRetSeq = c_EG_attributeRetSeq(object, c_root, index, atype, length, ints, reals, text)
  end function

  function EG_importModel(context, nbytes, stream, model)
    type(c_ptr), value :: context
    integer(c_size_t), value :: nbytes
    character(len=*), intent(in), optional :: stream
    type(c_ptr), intent(out), optional :: model
    character(kind=c_char), allocatable :: c_stream(:)
    interface
      function c_EG_importModel(context, nbytes, stream, model) bind(c, name="EG_importModel")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: nbytes
        character(kind=c_char), intent(in), optional :: stream(*)
        type(c_ptr), intent(out), optional :: model
        integer(c_int) :: c_EG_importModel
      end function
    end interface
    integer(c_int) :: EG_importModel
    if (present(stream)) allocate (c_stream, source=terminated(stream))
    EG_importModel = c_EG_importModel(context, nbytes, c_stream, model)
  end function

  function EG_loadModel(context, flags, path, model)
    type(c_ptr), value :: context
    integer(c_int), value :: flags
    character(len=*), intent(in), optional :: path
    type(c_ptr), intent(out), optional :: model
    character(kind=c_char), allocatable :: c_path(:)
    interface
      function c_EG_loadModel(context, flags, path, model) bind(c, name="EG_loadModel")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: flags
        character(kind=c_char), intent(in), optional :: path(*)
        type(c_ptr), intent(out), optional :: model
        integer(c_int) :: c_EG_loadModel
      end function
    end interface
    integer(c_int) :: EG_loadModel
    if (present(path)) allocate (c_path, source=terminated(path))
    EG_loadModel = c_EG_loadModel(context, flags, c_path, model)
  end function

  function EG_loadTess(body, path, tess)
    type(c_ptr), value :: body
    character(len=*), intent(in), optional :: path
    type(c_ptr), intent(out), optional :: tess
    character(kind=c_char), allocatable :: c_path(:)
    interface
      function c_EG_loadTess(body, path, tess) bind(c, name="EG_loadTess")
        import
        type(c_ptr), value :: body
        character(kind=c_char), intent(in), optional :: path(*)
        type(c_ptr), intent(out), optional :: tess
        integer(c_int) :: c_EG_loadTess
      end function
    end interface
    integer(c_int) :: EG_loadTess
    if (present(path)) allocate (c_path, source=terminated(path))
    EG_loadTess = c_EG_loadTess(body, c_path, tess)
  end function

  function EG_makeAttrEFaces(ebody, name, count, efaces)
    type(c_ptr), value :: ebody
    character(len=*), intent(in), optional :: name
    integer(c_int), intent(out), optional :: count
    type(c_ptr), intent(out), optional :: efaces
    character(kind=c_char), allocatable :: c_name(:)
    interface
      function c_EG_makeAttrEFaces(ebody, name, count, efaces) bind(c, name="EG_makeAttrEFaces")
        import
        type(c_ptr), value :: ebody
        character(kind=c_char), intent(in), optional :: name(*)
        integer(c_int), intent(out), optional :: count
        type(c_ptr), intent(out), optional :: efaces
        integer(c_int) :: c_EG_makeAttrEFaces
      end function
    end interface
    integer(c_int) :: EG_makeAttrEFaces
    if (present(name)) allocate (c_name, source=terminated(name))
    EG_makeAttrEFaces = c_EG_makeAttrEFaces(ebody, c_name, count, efaces)
  end function

  function EG_mapBody(source, target, faceKey, mapped)
    type(c_ptr), value :: source
    type(c_ptr), value :: target
    character(len=*), intent(in), optional :: faceKey
    type(c_ptr), intent(out), optional :: mapped
    character(kind=c_char), allocatable :: c_faceKey(:)
    interface
      function c_EG_mapBody(source, target, faceKey, mapped) bind(c, name="EG_mapBody")
        import
        type(c_ptr), value :: source
        type(c_ptr), value :: target
        character(kind=c_char), intent(in), optional :: faceKey(*)
        type(c_ptr), intent(out), optional :: mapped
        integer(c_int) :: c_EG_mapBody
      end function
    end interface
    integer(c_int) :: EG_mapBody
    if (present(faceKey)) allocate (c_faceKey, source=terminated(faceKey))
    EG_mapBody = c_EG_mapBody(source, target, c_faceKey, mapped)
  end function

  function EG_mapBody2(source, faceKey, edgeKey, target)
    type(c_ptr), value :: source
    character(len=*), intent(in), optional :: faceKey
    character(len=*), intent(in), optional :: edgeKey
    type(c_ptr), value :: target
    character(kind=c_char), allocatable :: c_faceKey(:)
    character(kind=c_char), allocatable :: c_edgeKey(:)
    interface
      function c_EG_mapBody2(source, faceKey, edgeKey, target) bind(c, name="EG_mapBody2")
        import
        type(c_ptr), value :: source
        character(kind=c_char), intent(in), optional :: faceKey(*)
        character(kind=c_char), intent(in), optional :: edgeKey(*)
        type(c_ptr), value :: target
        integer(c_int) :: c_EG_mapBody2
      end function
    end interface
    integer(c_int) :: EG_mapBody2
    if (present(faceKey)) allocate (c_faceKey, source=terminated(faceKey))
    if (present(edgeKey)) allocate (c_edgeKey, source=terminated(edgeKey))
    EG_mapBody2 = c_EG_mapBody2(source, c_faceKey, c_edgeKey, target)
  end function

  function EG_sameBodyTopo(first, second, faceKey)
    type(c_ptr), value :: first
    type(c_ptr), value :: second
    character(len=*), intent(in), optional :: faceKey
    character(kind=c_char), allocatable :: c_faceKey(:)
    interface
      function c_EG_sameBodyTopo(first, second, faceKey) bind(c, name="EG_sameBodyTopo")
        import
        type(c_ptr), value :: first
        type(c_ptr), value :: second
        character(kind=c_char), intent(in), optional :: faceKey(*)
        integer(c_int) :: c_EG_sameBodyTopo
      end function
    end interface
    integer(c_int) :: EG_sameBodyTopo
    if (present(faceKey)) allocate (c_faceKey, source=terminated(faceKey))
    EG_sameBodyTopo = c_EG_sameBodyTopo(first, second, c_faceKey)
  end function

  function EG_saveModel(model, path)
    type(c_ptr), value :: model
    character(len=*), intent(in), optional :: path
    character(kind=c_char), allocatable :: c_path(:)
    interface
      function c_EG_saveModel(model, path) bind(c, name="EG_saveModel")
        import
        type(c_ptr), value :: model
        character(kind=c_char), intent(in), optional :: path(*)
        integer(c_int) :: c_EG_saveModel
      end function
    end interface
    integer(c_int) :: EG_saveModel
    if (present(path)) allocate (c_path, source=terminated(path))
    EG_saveModel = c_EG_saveModel(model, c_path)
  end function

  function EG_saveTess(tess, path)
    type(c_ptr), value :: tess
    character(len=*), intent(in), optional :: path
    character(kind=c_char), allocatable :: c_path(:)
    interface
      function c_EG_saveTess(tess, path) bind(c, name="EG_saveTess")
        import
        type(c_ptr), value :: tess
        character(kind=c_char), intent(in), optional :: path(*)
        integer(c_int) :: c_EG_saveTess
      end function
    end interface
    integer(c_int) :: EG_saveTess
    if (present(path)) allocate (c_path, source=terminated(path))
    EG_saveTess = c_EG_saveTess(tess, c_path)
  end function

  function EG_strdup(text)
    character(len=*), intent(in), optional :: text
    character(kind=c_char), allocatable :: c_text(:)
    interface
      function c_EG_strdup(text) bind(c, name="EG_strdup")
        import
        character(kind=c_char), intent(in), optional :: text(*)
        type(c_ptr) :: c_EG_strdup
      end function
    end interface
    type(c_ptr) :: EG_strdup
    if (present(text)) allocate (c_text, source=terminated(text))
    EG_strdup = c_EG_strdup(c_text)
  end function

  function LF_addOccurrence(assembly, parent, product, name, placement, color, occurrence)
    type(c_ptr), value :: assembly
    integer(c_int), value :: parent
    integer(c_int), value :: product
    character(len=*), intent(in), optional :: name
    real(c_double), intent(in), optional :: placement(*)
    real(c_double), intent(in), optional :: color(*)
    integer(c_int), intent(out), optional :: occurrence
    character(kind=c_char), allocatable :: c_name(:)
    interface
      function c_LF_addOccurrence(assembly, parent, product, name, placement, color, occurrence) bind(c, &
          name="LF_addOccurrence")
        import
        type(c_ptr), value :: assembly
        integer(c_int), value :: parent
        integer(c_int), value :: product
        character(kind=c_char), intent(in), optional :: name(*)
        real(c_double), intent(in), optional :: placement(*)
        real(c_double), intent(in), optional :: color(*)
        integer(c_int), intent(out), optional :: occurrence
        integer(c_int) :: c_LF_addOccurrence
      end function
    end interface
    integer(c_int) :: LF_addOccurrence
    if (present(name)) allocate (c_name, source=terminated(name))
    LF_addOccurrence = c_LF_addOccurrence(assembly, parent, product, c_name, placement, color, occurrence)
  end function

  function LF_addProduct(assembly, name, nbodies, bodies, product)
    type(c_ptr), value :: assembly
    character(len=*), intent(in), optional :: name
    integer(c_int), value :: nbodies
    type(c_ptr), intent(in), optional :: bodies(*)
    integer(c_int), intent(out), optional :: product
    character(kind=c_char), allocatable :: c_name(:)
    interface
      function c_LF_addProduct(assembly, name, nbodies, bodies, product) bind(c, name="LF_addProduct")
        import
        type(c_ptr), value :: assembly
        character(kind=c_char), intent(in), optional :: name(*)
        integer(c_int), value :: nbodies
        type(c_ptr), intent(in), optional :: bodies(*)
        integer(c_int), intent(out), optional :: product
        integer(c_int) :: c_LF_addProduct
      end function
    end interface
    integer(c_int) :: LF_addProduct
    if (present(name)) allocate (c_name, source=terminated(name))
    LF_addProduct = c_LF_addProduct(assembly, c_name, nbodies, bodies, product)
  end function

  function LF_convertUnits(object, unit, result)
    type(c_ptr), value :: object
    character(len=*), intent(in), optional :: unit
    type(c_ptr), intent(out), optional :: result
    character(kind=c_char), allocatable :: c_unit(:)
    interface
      function c_LF_convertUnits(object, unit, result) bind(c, name="LF_convertUnits")
        import
        type(c_ptr), value :: object
        character(kind=c_char), intent(in), optional :: unit(*)
        type(c_ptr), intent(out), optional :: result
        integer(c_int) :: c_LF_convertUnits
      end function
    end interface
    integer(c_int) :: LF_convertUnits
    if (present(unit)) allocate (c_unit, source=terminated(unit))
    LF_convertUnits = c_LF_convertUnits(object, c_unit, result)
  end function

  function LF_loadAssembly(context, flags, tolerance, path, assembly)
    type(c_ptr), value :: context
    integer(c_int), value :: flags
    real(c_double), value :: tolerance
    character(len=*), intent(in), optional :: path
    type(c_ptr), intent(out), optional :: assembly
    character(kind=c_char), allocatable :: c_path(:)
    interface
      function c_LF_loadAssembly(context, flags, tolerance, path, assembly) bind(c, name="LF_loadAssembly")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: flags
        real(c_double), value :: tolerance
        character(kind=c_char), intent(in), optional :: path(*)
        type(c_ptr), intent(out), optional :: assembly
        integer(c_int) :: c_LF_loadAssembly
      end function
    end interface
    integer(c_int) :: LF_loadAssembly
    if (present(path)) allocate (c_path, source=terminated(path))
    LF_loadAssembly = c_LF_loadAssembly(context, flags, tolerance, c_path, assembly)
  end function

  function LF_makeAssembly(context, name, assembly)
    type(c_ptr), value :: context
    character(len=*), intent(in), optional :: name
    type(c_ptr), intent(out), optional :: assembly
    character(kind=c_char), allocatable :: c_name(:)
    interface
      function c_LF_makeAssembly(context, name, assembly) bind(c, name="LF_makeAssembly")
        import
        type(c_ptr), value :: context
        character(kind=c_char), intent(in), optional :: name(*)
        type(c_ptr), intent(out), optional :: assembly
        integer(c_int) :: c_LF_makeAssembly
      end function
    end interface
    integer(c_int) :: LF_makeAssembly
    if (present(name)) allocate (c_name, source=terminated(name))
    LF_makeAssembly = c_LF_makeAssembly(context, c_name, assembly)
  end function

  function LF_makeText(context, text, font, size, style, model)
    type(c_ptr), value :: context
    character(len=*), intent(in), optional :: text
    character(len=*), intent(in), optional :: font
    real(c_double), value :: size
    integer(c_int), value :: style
    type(c_ptr), intent(out), optional :: model
    character(kind=c_char), allocatable :: c_text(:)
    character(kind=c_char), allocatable :: c_font(:)
    interface
      function c_LF_makeText(context, text, font, size, style, model) bind(c, name="LF_makeText")
        import
        type(c_ptr), value :: context
        character(kind=c_char), intent(in), optional :: text(*)
        character(kind=c_char), intent(in), optional :: font(*)
        real(c_double), value :: size
        integer(c_int), value :: style
        type(c_ptr), intent(out), optional :: model
        integer(c_int) :: c_LF_makeText
      end function
    end interface
    integer(c_int) :: LF_makeText
    if (present(text)) allocate (c_text, source=terminated(text))
    if (present(font)) allocate (c_font, source=terminated(font))
    LF_makeText = c_LF_makeText(context, c_text, c_font, size, style, model)
  end function

  function LF_saveAssembly(assembly, path)
    type(c_ptr), value :: assembly
    character(len=*), intent(in), optional :: path
    character(kind=c_char), allocatable :: c_path(:)
    interface
      function c_LF_saveAssembly(assembly, path) bind(c, name="LF_saveAssembly")
        import
        type(c_ptr), value :: assembly
        character(kind=c_char), intent(in), optional :: path(*)
        integer(c_int) :: c_LF_saveAssembly
      end function
    end interface
    integer(c_int) :: LF_saveAssembly
    if (present(path)) allocate (c_path, source=terminated(path))
    LF_saveAssembly = c_LF_saveAssembly(assembly, c_path)
  end function

  function LF_saveMesh(count, tessellations, path)
    integer(c_int), value :: count
    type(c_ptr), intent(in), optional :: tessellations(*)
    character(len=*), intent(in), optional :: path
    character(kind=c_char), allocatable :: c_path(:)
    interface
      function c_LF_saveMesh(count, tessellations, path) bind(c, name="LF_saveMesh")
        import
        integer(c_int), value :: count
        type(c_ptr), intent(in), optional :: tessellations(*)
        character(kind=c_char), intent(in), optional :: path(*)
        integer(c_int) :: c_LF_saveMesh
      end function
    end interface
    integer(c_int) :: LF_saveMesh
    if (present(path)) allocate (c_path, source=terminated(path))
    LF_saveMesh = c_LF_saveMesh(count, tessellations, c_path)
  end function

  function LF_saveNamedMesh(count, tessellations, path, attribute, text)
    integer(c_int), value :: count
    type(c_ptr), intent(in), optional :: tessellations(*)
    character(len=*), intent(in), optional :: path
    character(len=*), intent(in), optional :: attribute
    integer(c_int), value :: text
    character(kind=c_char), allocatable :: c_path(:)
    character(kind=c_char), allocatable :: c_attribute(:)
    interface
      function c_LF_saveNamedMesh(count, tessellations, path, attribute, text) bind(c, name="LF_saveNamedMesh")
        import
        integer(c_int), value :: count
        type(c_ptr), intent(in), optional :: tessellations(*)
        character(kind=c_char), intent(in), optional :: path(*)
        character(kind=c_char), intent(in), optional :: attribute(*)
        integer(c_int), value :: text
        integer(c_int) :: c_LF_saveNamedMesh
      end function
    end interface
    integer(c_int) :: LF_saveNamedMesh
    if (present(path)) allocate (c_path, source=terminated(path))
    if (present(attribute)) allocate (c_attribute, source=terminated(attribute))
    LF_saveNamedMesh = c_LF_saveNamedMesh(count, tessellations, c_path, c_attribute, text)
  end function

  function LF_setOccurrence(assembly, parent, occurrence, product, name, placement, color)
    type(c_ptr), value :: assembly
    integer(c_int), value :: parent
    integer(c_int), value :: occurrence
    integer(c_int), value :: product
    character(len=*), intent(in), optional :: name
    real(c_double), intent(in), optional :: placement(*)
    real(c_double), intent(in), optional :: color(*)
    character(kind=c_char), allocatable :: c_name(:)
    interface
      function c_LF_setOccurrence(assembly, parent, occurrence, product, name, placement, color) bind(c, &
          name="LF_setOccurrence")
        import
        type(c_ptr), value :: assembly
        integer(c_int), value :: parent
        integer(c_int), value :: occurrence
        integer(c_int), value :: product
        character(kind=c_char), intent(in), optional :: name(*)
        real(c_double), intent(in), optional :: placement(*)
        real(c_double), intent(in), optional :: color(*)
        integer(c_int) :: c_LF_setOccurrence
      end function
    end interface
    integer(c_int) :: LF_setOccurrence
    if (present(name)) allocate (c_name, source=terminated(name))
    LF_setOccurrence = c_LF_setOccurrence(assembly, parent, occurrence, product, c_name, placement, color)
  end function

  function LF_setProductName(assembly, product, name)
    type(c_ptr), value :: assembly
    integer(c_int), value :: product
    character(len=*), intent(in), optional :: name
    character(kind=c_char), allocatable :: c_name(:)
    interface
      function c_LF_setProductName(assembly, product, name) bind(c, name="LF_setProductName")
        import
        type(c_ptr), value :: assembly
        integer(c_int), value :: product
        character(kind=c_char), intent(in), optional :: name(*)
        integer(c_int) :: c_LF_setProductName
      end function
    end interface
    integer(c_int) :: LF_setProductName
    if (present(name)) allocate (c_name, source=terminated(name))
    LF_setProductName = c_LF_setProductName(assembly, product, c_name)
  end function
end module
