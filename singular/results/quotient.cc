#include "results/quotient.h"

#include "results/sides.h"

namespace plugin {
namespace {

std::shared_ptr<const IndexedBasis> basis_of_argument(const Call &call, const Shape &ambient) {
    if (!has_rank_zero(call, 0)) {
        return indexed_basis(call.polys(0), Origin::computed, ambient, side_of(call, 0));
    }
    // The unit ideal has the same quotient.
    const Ideal unit = zero_ideal(1);
    unit->m[0] = p_One(currRing);
    return indexed_basis(unit, Origin::computed);
}

}  // namespace

Quotient::Quotient(const Call &call)
    : ambient(ambient_shape(call, 0)), indexed(basis_of_argument(call, ambient)) {}

Own<freegbz_basis> Quotient::past(const Call &call, size_t length) const {
    Own<freegbz_basis> longer;
    if (length == SIZE_MAX || length < translation.ring().bound) return longer;
    if (freegbz_basis_is_graded(basis) && !freegbz_basis_is_complete(basis)) {
        run(freegbz_basis_new, translation.algebra(), translation.read(call.polys(0)),
            translation.options(length + 1), longer.out(), nullptr);
    }
    return longer;
}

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
