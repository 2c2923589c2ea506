// What the workloads ask of a geometry kernel. loftsman.cpp and opencascade.cpp each define these functions.
// A call that fails ends the program.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

using Xyz = std::array<double, 3>;

struct SolidData;
using Solid = std::shared_ptr<SolidData>;

struct MeshSize {
    long triangles;
    double area;
};

Solid block(Xyz corner, Xyz sides);
Solid ball(Xyz centre, double radius);
Solid rod(Xyz from, Xyz to, double radius);
Solid read(const std::string &path);
void write(const Solid &solid, const std::string &path);

Solid fuse(const Solid &a, const Solid &b);
Solid cut(const Solid &solid, const std::vector<Solid> &tools);
Solid round_sharp_edges(const Solid &solid, double radius);

// Finds the area and the inertia too.
double volume(const Solid &solid);
int count_inside(const Solid &solid, const std::vector<Xyz> &points);
void mesh(const Solid &solid, double sag, double degrees);
MeshSize mesh_size(const Solid &solid);

// Makes the surface that the next two work on: a clamped, uniform bicubic over the unit square.
void set_surface(int side, const std::vector<Xyz> &net);
// Finds the first and second derivatives too.
Xyz evaluate(double u, double v);
double distance_to_surface(Xyz point);
