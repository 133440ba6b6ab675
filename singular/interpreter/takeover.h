// Routes Singular's own commands, and some procedures of its libraries, to freegbz in letterplace
// rings.
//
// The reserved words, the grammar and the overloads of user types stay as they are. Only the rows
// of the dispatch tables change: each leads here, and a call that is not for freegbz is dispatched
// again on a copy of the original rows, so that the kernel checks, converts and complains as ever.
#pragma once

#include <vector>

#include "base/kernel.h"

namespace plugin {

/// Who answers in letterplace rings.
enum class Route {
    kernel,
    /// freegbz, and the kernel for what freegbz does not cover.
    preferred,
    /// freegbz, with an error for what it does not cover.
    engine,
};

extern Route route;

/// Takes over every reserved word and procedure that has forms. Later calls do nothing.
void take_over();

bool is_taken_over(int token);

/// A chain of arguments, one by one.
std::vector<leftv> unchain(leftv first);

}  // namespace plugin
