// A checkpoint and a saved basis, through freegbz.hpp. It writes into the present directory.
#include <freegbz.hpp>

#include "check.h"

using namespace freegbz;

template <class Call>
static bool is_refused(Call call, const char *cause) {
    try {
        call();
    } catch (const Error &error) {
        return error.status() == FREEGBZ_INVALID_INPUT &&
               std::string(error.what()).find(cause) != std::string::npos;
    }
    return false;
}

int main() {
    const Algebra R(Domain::integers(), "x,y");
    const Polynomials braid = parse(R, "x*y*x - y*x*y");
    size_t first = 0;
    for (const size_t bound : {6, 8}) {
        Options options = up_to(bound);
        options.checkpoint = Checkpoint("state");
        options.progress = [&](const freegbz_progress &round) {
            first = std::min(first, round.length);
        };
        first = SIZE_MAX;
        CHECK(Basis(R, braid, options).elements() == Basis(R, braid, up_to(bound)).elements());
        CHECK(is_refused([] { Checkpoint("state"); }, "in use"));
    }
    CHECK(first == 7);

    Basis loaded = Basis::load(R, "state");
    CHECK(loaded.bound() == 8 && loaded.size() == 5);
    loaded.extend(up_to(9));
    loaded.save("basis");
    CHECK(Basis::load(R, "basis").elements().back().str() == "x*y*y*y*y*y*y*x*y-y*x*y*y*x*x*x*x*x");
    CHECK(is_refused([] { Basis::load(Algebra(Domain::rationals(), "x,y"), "basis"); },
                     "another algebra"));
}
