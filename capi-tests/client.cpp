// The main job from C++: build, evaluate, measure and mesh.

#include <map>
#include <memory>
#include <string_view>
#include <vector>

#include "check.h"

template <class T> using Block = std::unique_ptr<T[], decltype(&EG_free)>;

static void revision() {
    int major = 0, minor = 0;
    const char *text = nullptr;
    EG_revision(&major, &minor, &text);
    const std::string_view kernel = text;
    CHECK(major == EGADSMAJOR && minor == EGADSMINOR);
    CHECK(kernel.find("Loftsman") != kernel.npos && kernel.substr(kernel.size() - 5) == "7.6.3");
}

static void rational_arc(ego context) {
    const int header[] = {2, 2, 3, 6};
    const double data[] = {0, 0, 0, 1, 1, 1, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, sqrt(0.5), 1};
    ego arc = nullptr;
    double length = 0;
    OK(EG_makeGeometry(context, CURVE, BSPLINE, nullptr, header, data, &arc));
    OK(EG_arcLength(arc, 0, 1, &length));
    NEAR(length, PI, 1e-12);

    const int count = 1000;
    std::vector<double> targets, ts(count), feet(3 * count), again(3 * count);
    for (int i = 0; i < count; i++) targets.insert(targets.end(), {5 * cos(i * 1e-3), 5 * sin(i * 1e-3), 1.0});
    OK(LF_invEvaluatePoints(arc, count, targets.data(), ts.data(), feet.data()));
    OK(LF_evaluatePoints(arc, count, ts.data(), 0, again.data()));
    for (int i = 0; i < 3 * count; i++) {
        NEAR(feet[i], i % 3 == 2 ? 0 : 0.4 * targets[i], 1e-9);
        NEAR(again[i], feet[i], 1e-14);
    }
}

static void watertight_torus(ego context) {
    int npoints = 0, ntris = 0, *tris = nullptr, *faces = nullptr;
    double *xyz = nullptr;
    OK(LF_getTessMesh(make_mesh(make_torus(context)), &npoints, &xyz, &ntris, &tris, &faces));
    const Block<double> points(xyz, EG_free);
    const Block<int> corners(tris, EG_free), owners(faces, EG_free);

    std::map<std::pair<int, int>, int> sides;
    for (int i = 0; i < 3 * ntris; i++) sides[{corners[i], corners[i - i % 3 + (i + 1) % 3]}]++;
    for (const auto &[side, uses] : sides) CHECK(uses == 1 && sides.count({side.second, side.first}) == 1);
    CHECK(ntris > 0 && 2 * npoints == ntris); // Euler's formula for one hole.
    CHECK(owners[0] == 1 && owners[ntris - 1] == 4);
    for (int i = 0; i < npoints; i++) NEAR(hypot(hypot(xyz[3 * i], xyz[3 * i + 1]) - 3, xyz[3 * i + 2]), 1, 1e-12);
}

int main() {
    ego context = quiet_context();
    revision();
    rational_arc(context);
    watertight_torus(context);
    OK(EG_close(context));
    return finish();
}
