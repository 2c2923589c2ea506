// The kernel of the benchmarks, on OpenCASCADE at its best: parallel modes on, no history, and solvers kept between calls.
#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <STEPControl_Reader.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS.hxx>
#include <cstdio>
#include <cstdlib>

#include "kernel.hpp"

struct SolidData {
    TopoDS_Shape shape;
};

static void require(bool holds, const char *what) {
    if (holds) return;
    std::fprintf(stderr, "%s failed\n", what);
    std::exit(EXIT_FAILURE);
}

static Solid held(const TopoDS_Shape &shape) { return std::make_shared<SolidData>(SolidData{shape}); }
static gp_Pnt point(Xyz at) { return {at[0], at[1], at[2]}; }

Solid block(Xyz at, Xyz sides) { return held(BRepPrimAPI_MakeBox(point(at), sides[0], sides[1], sides[2])); }
Solid ball(Xyz at, double radius) { return held(BRepPrimAPI_MakeSphere(point(at), radius)); }

Solid rod(Xyz from, Xyz to, double radius) {
    const gp_Vec axis(point(from), point(to));
    return held(BRepPrimAPI_MakeCylinder(gp_Ax2(point(from), axis), radius, axis.Magnitude()));
}

Solid read(const std::string &path) {
    TopoDS_Shape shape;
    if (path.substr(path.rfind('.')) == ".brep") {
        require(BRepTools::Read(shape, path.c_str(), BRep_Builder()), "reading");
    } else {
        STEPControl_Reader reader;
        require(reader.ReadFile(path.c_str()) == IFSelect_RetDone && reader.TransferRoots() > 0, "reading");
        shape = reader.OneShape();
    }
    return held(TopExp_Explorer(shape, TopAbs_SOLID).Current());
}

void write(const Solid &solid, const std::string &path) { require(BRepTools::Write(solid->shape, path.c_str()), "writing"); }

static Solid combined(BRepAlgoAPI_BooleanOperation &&operation, const Solid &source, const std::vector<Solid> &tools) {
    TopTools_ListOfShape own, theirs;
    own.Append(source->shape);
    for (const Solid &tool : tools) theirs.Append(tool->shape);
    operation.SetArguments(own);
    operation.SetTools(theirs);
    operation.SetRunParallel(true);
    operation.SetToFillHistory(false);
    operation.Build();
    require(operation.IsDone(), "a Boolean");
    return held(operation.Shape());
}

Solid fuse(const Solid &a, const Solid &b) { return combined(BRepAlgoAPI_Fuse(), a, {b}); }
Solid cut(const Solid &solid, const std::vector<Solid> &tools) { return combined(BRepAlgoAPI_Cut(), solid, tools); }

// The edges that are not sharp, in the bodies that are rounded here, are the seams.
Solid round_sharp_edges(const Solid &solid, double radius) {
    TopTools_IndexedDataMapOfShapeListOfShape faces_at;
    TopExp::MapShapesAndUniqueAncestors(solid->shape, TopAbs_EDGE, TopAbs_FACE, faces_at);
    BRepFilletAPI_MakeFillet fillet(solid->shape);
    for (int i = 1; i <= faces_at.Extent(); i++) {
        if (faces_at(i).Extent() == 2) fillet.Add(radius, TopoDS::Edge(faces_at.FindKey(i)));
    }
    fillet.Build();
    require(fillet.IsDone(), "a fillet");
    return held(fillet.Shape());
}

double volume(const Solid &solid) {
    GProp_GProps of_skin, of_material;
    BRepGProp::SurfaceProperties(solid->shape, of_skin);
    BRepGProp::VolumeProperties(solid->shape, of_material);
    return of_material.Mass();
}

int count_inside(const Solid &solid, const std::vector<Xyz> &points) {
    BRepClass3d_SolidClassifier classifier(solid->shape);
    int count = 0;
    for (const Xyz &at : points) {
        classifier.Perform(point(at), 1e-7);
        count += classifier.State() != TopAbs_OUT;
    }
    return count;
}

void mesh(const Solid &solid, double sag, double degrees) {
    require(BRepMesh_IncrementalMesh(solid->shape, sag, false, degrees / 180 * M_PI, true).IsDone(), "meshing");
}

MeshSize mesh_size(const Solid &solid) {
    GProp_GProps of_triangles;
    BRepGProp::SurfaceProperties(solid->shape, of_triangles, false, true);
    MeshSize size = {0, of_triangles.Mass()};
    for (TopExp_Explorer each(solid->shape, TopAbs_FACE); each.More(); each.Next()) {
        TopLoc_Location location;
        size.triangles += BRep_Tool::Triangulation(TopoDS::Face(each.Current()), location)->NbTriangles();
    }
    return size;
}

static GeomAdaptor_Surface surface;

void set_surface(int side, const std::vector<Xyz> &net) {
    TColgp_Array2OfPnt poles(0, side - 1, 0, side - 1);
    for (int k = 0; k < side * side; k++) poles(k % side, k / side) = point(net[k]);
    TColStd_Array1OfReal knots(0, side - 3);
    TColStd_Array1OfInteger repeats(0, side - 3);
    for (int k = 0; k <= side - 3; k++) {
        knots(k) = k / (side - 3.0);
        repeats(k) = k == 0 || k == side - 3 ? 4 : 1;
    }
    surface.Load(new Geom_BSplineSurface(poles, knots, knots, repeats, repeats, 3, 3));
}

// The adaptor's cache of one span is of no use at scattered parameters, so the surface is asked itself.
Xyz evaluate(double u, double v) {
    gp_Pnt at;
    gp_Vec du, dv, duu, dvv, duv;
    surface.Surface()->D2(u, v, at, du, dv, duu, dvv, duv);
    return {at.X(), at.Y(), at.Z()};
}

double distance_to_surface(Xyz at) {
    static GeomAPI_ProjectPointOnSurf *projector;
    if (!projector) {
        projector = new GeomAPI_ProjectPointOnSurf;
        projector->Init(surface.Surface(), 0, 1, 0, 1, Extrema_ExtAlgo_Tree);
        projector->SetExtremaFlag(Extrema_ExtFlag_MIN);
    }
    projector->Perform(point(at));
    require(projector->NbPoints() > 0, "a projection");
    return projector->LowerDistance();
}
