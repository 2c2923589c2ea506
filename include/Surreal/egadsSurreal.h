/* The functions for C++ that take each value with its rate. egads_dot.h includes this.
 * Part of Loftsman; MIT OR Apache-2.0. */

#ifndef EGADSSURREAL_H
#define EGADSSURREAL_H

#include "../egadsTypes.h"

/* C++ programs often include the headers of a C library within extern "C". */
extern "C++" {

#include "SurrealS.h"

/* EG_evaluate_dot. */
int EG_evaluate(const egObject *object, const SurrealS<1> *params, SurrealS<1> *results);

/* As the C functions of these names. NULL in place of the numbers clears the rates. */
int EG_setGeometry_dot(ego object, int oclass, int mtype, const int *ivec, SurrealS<1> *rvec);
int EG_setRange_dot(ego edge, int oclass, const SurrealS<1> *range);

/* EG_spline1dFit if T is double, and EG_spline1dFit_dot if it is SurrealS<1>. Free `rvec` with EG_free. */
template <class T>
int EG_spline1dFit(int mode, int count, const T *xyz, const T *knots, double tolerance, int *sizes, T **rvec);
}

#endif
