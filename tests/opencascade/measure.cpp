// Reads STEP, IGES and BREP files with OpenCASCADE, which only the tests use, and prints a line for each:
// whether it is valid, its numbers of solids and faces, its volume and its area.
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <IGESControl_Reader.hxx>
#include <Message.hxx>
#include <Message_PrinterOStream.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <cstdio>
#include <string>

template <class Reader>
static TopoDS_Shape transferred(const char *path) {
    Reader reader;
    if (reader.ReadFile(path) != IFSelect_RetDone) return {};
    reader.TransferRoots();
    return reader.OneShape();
}

static TopoDS_Shape read(const std::string &path) {
    const std::string extension = path.substr(path.rfind('.') + 1);
    if (extension == "step") return transferred<STEPControl_Reader>(path.c_str());
    if (extension == "iges") return transferred<IGESControl_Reader>(path.c_str());
    TopoDS_Shape shape;
    BRepTools::Read(shape, path.c_str(), BRep_Builder());
    return shape;
}

static int count(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind) {
    int found = 0;
    for (TopExp_Explorer each(shape, kind); each.More(); each.Next()) found++;
    return found;
}

int main(int argc, char **argv) {
    const double accuracy = 1e-9;
    Message::DefaultMessenger()->RemovePrinters(STANDARD_TYPE(Message_PrinterOStream));
    for (int i = 1; i < argc; i++) {
        const TopoDS_Shape shape = read(argv[i]);
        GProp_GProps volume, area;
        if (!shape.IsNull()) {
            BRepGProp::VolumeProperties(shape, volume, accuracy, true);
            BRepGProp::SurfaceProperties(shape, area, accuracy);
        }
        const bool is_valid = !shape.IsNull() && BRepCheck_Analyzer(shape).IsValid();
        std::printf("%d %d %d %.15g %.15g\n", is_valid, count(shape, TopAbs_SOLID), count(shape, TopAbs_FACE), volume.Mass(),
                    area.Mass());
    }
}
