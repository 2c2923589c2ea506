/* The spline fits of egadsExtras.h, with their forms for C++.
 * Part of Loftsman; MIT OR Apache-2.0. Written by `make generate` from src/capi/surreal.rs: do not edit. */

#ifndef EGADSSPLINEFIT_H
#define EGADSSPLINEFIT_H

#include "egadsExtras.h"
#include "egads_dot.h"

#endif  /* EGADSSPLINEFIT_H */
