// The numbers that carry a rate, the overloads that take them, and the spline fits with rates.

#include "egadsSplineFit.h"
#include "shapes.h"

using Number = SurrealS<1>;

// Compares the rate of a function with a central difference of its plain form.
template <class Function> static void expect_rate(Function function) {
    const double at = 0.4, step = 1e-6;
    const Number result = function(Number(at, 1));
    NEAR(result.value(), function(at), 1e-15);
    NEAR(result.deriv(), (function(at + step) - function(at - step)) / (2 * step), 1e-8);
}

static void arithmetic() {
    expect_rate([](auto x) { return (3 - x) * x / (1 + x * x) - -x; });
    expect_rate([](auto x) { return sqrt(x) + exp(x) * log(x) + log10(x) + fabs(x - 1); });
    expect_rate([](auto x) { return sin(x) + 2 * cos(x) + 3 * tan(x) + asin(x) + 2 * acos(x) + atan(x); });
    expect_rate([](auto x) { return sinh(x) + 2 * cosh(x) + 3 * tanh(x) + atan2(x, 1 - x * x) + floor(x) + ceil(x); });
    expect_rate([](auto x) { return pow(-x, 3) + pow(2, x) + pow(x, x); });
    // The leading edge of an airfoil does not move, though the slope of the root is infinite there.
    CHECK(sqrt(Number(0)).deriv() == 0);
}

// A cubic through points of a line that stretches, so that its point at t is at t times the length.
static void a_moving_spline(ego context) {
    const Number length(2, 1), xyz[] = {0, 0, 0, length / 2, 0, 0, length, 0, 0};
    const double plain[] = {0, 0, 0, 1, 0, 0, 2, 0, 0}, plain_rates[] = {0, 0, 0, 0.5, 0, 0, 1, 0, 0};
    int sizes[4];
    Number *moving = nullptr, results[9];
    double *reals = nullptr, *again = nullptr, *rates = nullptr;
    ego curve = nullptr;
    OK(EG_spline1dFit<double>(0, 3, plain, nullptr, 1e-6, sizes, &reals));
    OK(EG_spline1dFit<Number>(0, 3, xyz, nullptr, 1e-6, sizes, &moving));
    OK(EG_spline1dFit_dot(0, 3, plain, plain_rates, nullptr, nullptr, 1e-6, sizes, &again, &rates));
    for (int i = 0; i < sizes[3] + 3 * sizes[2]; i++) CHECK(moving[i].value() == again[i] && moving[i].deriv() == rates[i]);
    OK(EG_makeGeometry(context, CURVE, BSPLINE, nullptr, sizes, reals, &curve));
    OK(EG_setGeometry_dot(curve, CURVE, BSPLINE, sizes, moving));
    const Number t(0.3, 5);
    OK(EG_evaluate(curve, &t, results));
    NEAR(results[0].value(), 0.6, 1e-14);
    NEAR(results[0].deriv(), 0.3 * 1 + 5 * 2, 1e-13);

    const Number range[] = {0, Number(1, 7)};
    double ends[2], end_rates[2];
    int periodic;
    ego edge = edge_on(context, curve, 0, 1, node_at(context, 0, 0, 0), node_at(context, 2, 0, 0));
    OK(EG_setRange_dot(edge, EDGE, range));
    OK(EG_getRange_dot(edge, ends, end_rates, &periodic));
    CHECK(end_rates[0] == 0 && end_rates[1] == 7);
    CODE(EG_setGeometry_dot(curve, CURVE, CIRCLE, nullptr, nullptr, nullptr), EGADS_GEOMERR);
    for (void *block : {(void *)moving, (void *)reals, (void *)again, (void *)rates}) EG_free(block);
}

static void a_line_of_a_moving_net() {
    const int header[] = {0, 1, 2, 4, 1, 2, 4};
    const double net[] = {0, 0, 1, 1, 0, 0, 2, 2, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 5};
    double net_rates[20], *reals = nullptr, *rates = nullptr;
    int sizes[4];
    for (int i = 0; i < 20; i++) net_rates[i] = i;
    OK(EG_isoCurve_dot(header, net, net_rates, 1, -1, sizes, &reals, &rates));
    const int places[] = {4, 5, 6, 7, 11, 12, 13, 17, 18, 19};
    CHECK(sizes[1] == 1 && sizes[2] == 2 && sizes[3] == 4);
    for (int i = 0; i < 10; i++) CHECK(reals[i] == net[places[i]] && rates[i] == places[i]);
    EG_free(reals);
    EG_free(rates);
}

int main() {
    ego context = quiet_context();
    arithmetic();
    a_moving_spline(context);
    a_line_of_a_moving_net();
    OK(EG_close(context));
    return finish();
}
