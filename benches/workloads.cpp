// Runs one workload on the kernel that it is linked with: PROGRAM NAME [SIZE]
// It prints the seconds that the work took, an answer to compare between kernels, and how much work there was.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <map>
#include <random>

#include "kernel.hpp"

// A connecting rod of 37 faces, most of them splines, from Debian's package occt-misc.
static const char PART[] = "/usr/share/opencascade/data/step/linkrods.step";

struct Outcome {
    double answer, amount = 1;
};

static double seconds;

template <class Work>
static auto timed(Work work) {
    const auto start = std::chrono::steady_clock::now();
    auto result = work();
    seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return result;
}

static std::vector<Xyz> scattered(int count, Xyz low, Xyz high) {
    std::mt19937_64 dice(7);
    std::vector<Xyz> points(count);
    for (Xyz &point : points) {
        for (int k = 0; k < 3; k++) point[k] = std::uniform_real_distribution<double>(low[k], high[k])(dice);
    }
    return points;
}

static void set_hills() {
    const int side = 32;
    std::vector<Xyz> net;
    for (int k = 0; k < side * side; k++) {
        const double x = k % side, y = k / side;
        net.push_back({x, y, 0.8 * std::sin(0.35 * x + 0.1 * y) + 0.5 * std::cos(0.45 * y)});
    }
    set_surface(side, net);
}

static Solid plate(int side) { return block({0, 0, 0}, {10.0 * side, 10.0 * side, 5}); }

static std::vector<Solid> drills(int side) {
    std::vector<Solid> all;
    for (int k = 0; k < side * side; k++) {
        const double x = 10 * (k % side) + 5, y = 10 * (k / side) + 5;
        all.push_back(rod({x, y, -2}, {x, y, 7}, 3));
    }
    return all;
}

static Solid drilled_one_by_one(int side) {
    Solid solid = plate(side);
    for (const Solid &drill : drills(side)) solid = cut(solid, {drill});
    return solid;
}

// A ball with six skew branches, each of which is then bored.
static Solid manifold() {
    const auto starts = scattered(6, {-3, -3, -3}, {3, 3, 3});
    Solid solid = ball({0, 0, 0}, 10);
    for (double radius : {2.5, 1.2}) {
        for (int k = 0; k < 6; k++) {
            Xyz end = {starts[k][2], starts[k][0], starts[k][1]};
            end[k / 2] = (k % 2 ? -1 : 1) * (radius > 2 ? 16 : 19);
            solid = radius > 2 ? fuse(solid, rod(starts[k], end, radius)) : cut(solid, {rod(starts[k], end, radius)});
        }
    }
    return solid;
}

static Outcome meshed(const Solid &solid, double sag, double degrees) {
    timed([&] { return mesh(solid, sag, degrees), 0; });
    const MeshSize size = mesh_size(solid);
    return {size.area, double(size.triangles)};
}

static std::string plate_file(double side) { return "plate-" + std::to_string(int(side)) + ".step"; }

static const std::map<std::string, std::function<Outcome(double)>> WORKLOADS = {
    {"nothing", [](double) { return Outcome{volume(plate(1))}; }},
    {"evaluate",
     [](double) {
         set_hills();
         const auto places = scattered(10000, {0, 0, 0}, {1, 1, 1});
         return timed([&] {
             double sum = 0;
             for (int round = 0; round < 100; round++) {
                 for (const Xyz &at : places) sum += evaluate(at[0], at[1])[2];
             }
             return Outcome{sum};
         });
     }},
    {"project",
     [](double) {
         set_hills();
         const auto points = scattered(5000, {3, 3, -2}, {28, 28, 2});
         return timed([&] {
             double sum = 0;
             for (const Xyz &point : points) sum += distance_to_surface(point);
             return Outcome{sum};
         });
     }},
    {"classify",
     [](double) {
         const Solid solid = read("fuselage.brep");
         const auto points = scattered(300, {0, -0.8, -0.6}, {10, 0.8, 1});
         return Outcome{double(timed([&] { return count_inside(solid, points); }))};
     }},
    {"mass",
     [](double) {
         const Solid solid = read(PART);
         return Outcome{timed([&] { return volume(solid); })};
     }},
    {"mesh-part", [](double sag) { return meshed(read(PART), sag, 12); }},
    {"mesh-wing", [](double sag) { return meshed(read("wing.brep"), sag, 12); }},
    {"mesh-ball", [](double sag) { return meshed(manifold(), sag, 30); }},
    {"mesh-plate", [](double side) { return meshed(round_sharp_edges(cut(plate(side), drills(side)), 0.8), 2e-3, 12); }},
    {"read-step", [](double) { return Outcome{volume(timed([] { return read(PART); }))}; }},
    {"write-plate", [](double side) { return write(cut(plate(side), drills(side)), plate_file(side)), Outcome{0}; }},
    {"read-plate",
     [](double side) {
         const Solid solid = timed([&] { return read(plate_file(side)); });
         return Outcome{volume(solid), double(std::filesystem::file_size(plate_file(side)))};
     }},
    {"drill", [](double side) { return Outcome{volume(timed([&] { return drilled_one_by_one(side); }))}; }},
    {"drill-at-once",
     [](double side) {
         const auto tools = drills(side);
         return Outcome{volume(timed([&] { return cut(plate(side), tools); })), side * side};
     }},
    {"boolean-quadrics", [](double) { return Outcome{volume(timed(manifold))}; }},
    {"boolean-wing",
     [](double) {
         const Solid fuselage = read("fuselage.brep"), wing = read("wing.brep");
         return Outcome{volume(timed([&] { return fuse(fuselage, wing); }))};
     }},
    {"fillet",
     [](double side) {
         const Solid solid = cut(plate(side), drills(side));
         return Outcome{volume(timed([&] { return round_sharp_edges(solid, 0.8); }))};
     }},
    {"build-and-delete",
     [](double rounds) {
         return timed([&] {
             double sum = 0;
             for (int round = 0; round < rounds; round++) {
                 const Solid solid = cut(plate(1), {rod({5, 5, -2}, {5, 5, 7}, 1 + 2 * round / rounds)});
                 mesh(solid, 0.1, 30);
                 sum += volume(solid);
             }
             return Outcome{sum, rounds};
         });
     }},
};

int main(int argc, char **argv) {
    if (argc < 2 || !WORKLOADS.count(argv[1])) return std::fputs("Usage: PROGRAM WORKLOAD [SIZE]\n", stderr), EXIT_FAILURE;
    const Outcome outcome = WORKLOADS.at(argv[1])(argc > 2 ? std::atof(argv[2]) : 0);
    std::printf("%.9f %.12g %.0f\n", seconds, outcome.answer, outcome.amount);
}
