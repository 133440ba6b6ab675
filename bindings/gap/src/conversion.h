// NP lists as the engine's polynomials, and back.
//
// GAP counts letters from 1 for the least, and the engine from 0 for the largest. A coefficient is
// a rational number, or a pair [numerator, denominator] of lists of terms [exponents, rational].
#pragma once

#include "session.h"

/// The length of a plain list; fails for anything else, whose access might run code of GAP.
size_t length_of(Session *session, Obj list);
/// The entry of a plain list at `index`, counted from 0; fails if there is none.
Obj entry(Session *session, Obj list, size_t index);
/// Fails unless `n` is an integer from 0 to `most`.
size_t natural(Session *session, Obj n, size_t most, const char *cause);

/// Sets the session's `input`.
void read_polys(Session *session, Obj polys);
Obj write_polys(Session *session, const freegbz_list *polys);
Obj write_rational(freegbz_number number);
