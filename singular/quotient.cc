#include "quotient.h"

namespace plugin {

Quotient::Quotient(const Call &call)
    : indexed(indexed_basis(call.polys(0), Origin::computed, ambient_shape(call, 0))) {}

size_t length_argument(const Call &call, size_t i) {
    if (i >= call.size()) return SIZE_MAX;
    if (call.integer(i) < 0) throw Failure("the degree is negative");
    return call.integer(i);
}

Forms on_quotients(const char *name, void (*answer)(const Call &), std::vector<int> rest) {
    rest.insert(rest.begin(), IDEAL_CMD);
    const Form on_ideals{name, rest, answer};
    rest[0] = MODUL_CMD;
    return {on_ideals, {name, rest, answer}};
}

}  // namespace plugin
