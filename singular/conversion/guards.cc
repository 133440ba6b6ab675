#include "conversion/guards.h"

#include <string>

#include "limits/interrupt.h"

namespace plugin {

void check_health() {
    throw_noted_failure();
    if (stop_requested()) throw Failure("interrupted");
    // Singular's arithmetic reports an error and goes on, which makes all that follows worthless.
    if (errorreported) throw Failure("the arithmetic of the coefficients failed");
}

void expect_room(const FreeAlgebra &ring, size_t longest, size_t term_count, const char *what) {
    if (longest > ring.bound) {
        throw Failure(std::string(what) + " needs length " + std::to_string(longest) +
                      ", but the ring's bound is " + std::to_string(ring.bound));
    }
    begin_result(term_count);
}

}  // namespace plugin
