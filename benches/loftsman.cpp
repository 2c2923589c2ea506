// The kernel of the benchmarks, through the EGADS interface and in the way that its clients use it.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "kernel.hpp"
#include "loftsman.h"

static void require(int code) {
    if (code >= EGADS_SUCCESS) return;
    std::fprintf(stderr, "%s\n", LF_lastError());
    std::exit(EXIT_FAILURE);
}

static ego context() {
    static ego opened;
    if (!opened) require(EG_open(&opened));
    return opened;
}

struct SolidData {
    ego body, mesh = nullptr;

    explicit SolidData(ego body) : body(body) {}
    ~SolidData() {
        if (mesh) EG_deleteObject(mesh);
        EG_deleteObject(body);
    }
};

static ego copy_of(ego object) {
    ego copy;
    require(EG_copyObject(object, nullptr, &copy));
    return copy;
}

// Takes the one body out of a model, which is then deleted.
static Solid unpacked(ego model) {
    ego *bodies;
    int count;
    require(EG_getTopology(model, nullptr, nullptr, nullptr, nullptr, &count, &bodies, nullptr));
    Solid solid = std::make_shared<SolidData>(copy_of(bodies[0]));
    require(EG_deleteObject(model));
    return solid;
}

static Solid primitive(int kind, std::vector<double> numbers) {
    ego body;
    require(EG_makeSolidBody(context(), kind, numbers.data(), &body));
    return std::make_shared<SolidData>(body);
}

Solid block(Xyz at, Xyz sides) { return primitive(BOX, {at[0], at[1], at[2], sides[0], sides[1], sides[2]}); }
Solid ball(Xyz at, double radius) { return primitive(SPHERE, {at[0], at[1], at[2], radius}); }
Solid rod(Xyz a, Xyz b, double radius) { return primitive(CYLINDER, {a[0], a[1], a[2], b[0], b[1], b[2], radius}); }

Solid read(const std::string &path) {
    ego model;
    require(EG_loadModel(context(), 0, path.c_str(), &model));
    return unpacked(model);
}

void write(const Solid &solid, const std::string &path) {
    std::remove(path.c_str());
    require(EG_saveModel(solid->body, path.c_str()));
}

static Solid combined(ego source, ego tool, int operation) {
    ego model;
    require(EG_generalBoolean(source, tool, operation, 0, &model));
    return unpacked(model);
}

Solid fuse(const Solid &a, const Solid &b) { return combined(a->body, b->body, FUSION); }

Solid cut(const Solid &solid, const std::vector<Solid> &tools) {
    if (tools.size() == 1) return combined(solid->body, tools[0]->body, SUBTRACTION);
    std::vector<ego> bodies;
    for (const Solid &tool : tools) bodies.push_back(copy_of(tool->body));
    ego all;
    require(EG_makeTopology(context(), nullptr, MODEL, 0, nullptr, int(bodies.size()), bodies.data(), nullptr, &all));
    Solid result = combined(solid->body, all, SUBTRACTION);
    require(EG_deleteObject(all));
    return result;
}

Solid round_sharp_edges(const Solid &solid, double radius) {
    ego *edges, result;
    int count;
    require(EG_getBodyTopos(solid->body, nullptr, EDGE, &count, &edges));
    ego *end = std::remove_if(edges, edges + count, [](ego edge) {
        double range[2], degrees;
        require(EG_getRange(edge, range, nullptr));
        require(EG_getWindingAngle(edge, 0.5 * (range[0] + range[1]), &degrees));
        return std::abs(degrees - 180) < 5;
    });
    require(EG_filletBody(solid->body, int(end - edges), edges, radius, &result, nullptr));
    EG_free(edges);
    return std::make_shared<SolidData>(result);
}

double volume(const Solid &solid) {
    double properties[14];
    require(EG_getMassProperties(solid->body, properties));
    return properties[0];
}

int count_inside(const Solid &solid, const std::vector<Xyz> &points) {
    return int(std::count_if(points.begin(), points.end(), [&](const Xyz &point) {
        const int answer = EG_inTopology(solid->body, point.data());
        require(answer);
        return answer == EGADS_SUCCESS;
    }));
}

void mesh(const Solid &solid, double sag, double degrees) {
    double bounds[] = {0, sag, degrees};
    require(EG_makeTessBody(solid->body, bounds, &solid->mesh));
}

MeshSize mesh_size(const Solid &solid) {
    double properties[14];
    int faces;
    require(EG_tessMassProps(solid->mesh, properties));
    require(EG_getBodyTopos(solid->body, nullptr, FACE, &faces, nullptr));
    MeshSize size = {0, properties[1]};
    for (int face = 1; face <= faces; face++) {
        int points, triangles;
        const double *xyz, *uv;
        const int *types, *indices, *corners, *neighbours;
        require(EG_getTessFace(solid->mesh, face, &points, &xyz, &uv, &types, &indices, &triangles, &corners, &neighbours));
        size.triangles += triangles;
    }
    return size;
}

static ego surface;

void set_surface(int side, const std::vector<Xyz> &net) {
    const int sizes[] = {0, 3, side, side + 4, 3, side, side + 4};
    std::vector<double> numbers;
    for (int k = 0; k < 2 * (side + 4); k++) numbers.push_back(std::clamp(k % (side + 4) - 3, 0, side - 3) / (side - 3.0));
    for (const Xyz &point : net) numbers.insert(numbers.end(), point.begin(), point.end());
    require(EG_makeGeometry(context(), SURFACE, BSPLINE, nullptr, sizes, numbers.data(), &surface));
}

Xyz evaluate(double u, double v) {
    double uv[] = {u, v}, jet[18];
    require(EG_evaluate(surface, uv, jet));
    return {jet[0], jet[1], jet[2]};
}

double distance_to_surface(Xyz point) {
    double uv[2], foot[3];
    require(EG_invEvaluate(surface, point.data(), uv, foot));
    return std::hypot(point[0] - foot[0], point[1] - foot[1], point[2] - foot[2]);
}
