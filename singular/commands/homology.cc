// Betti numbers, quadratic duals and the test for Koszul algebras.

#include <climits>

#include "conversion/bigints.h"
#include "limits/room.h"
#include "results/quotient.h"
#include "results/sides.h"

namespace plugin {
namespace {

/// The argument if there is one, and else the ring's bound.
size_t degree_argument(const Call &call, size_t i) {
    return i < call.size() ? length_argument(call, i) : FreeAlgebra::current()->bound;
}

void betti(const Call &call) {
    if (call.integer(1) < 0) throw Failure("the number of steps is negative");
    const size_t steps = call.integer(1), degree = degree_argument(call, 2);
    const Quotient quotient(call);
    const auto [table, proved] = ask<freegbz_integers>(freegbz_basis_betti_numbers, quotient.basis,
                                                       steps, degree, quotient.options);
    const size_t count = freegbz_integers_count(table), columns = count / (steps + 1);
    if (count > INT_MAX) throw Failure("the table has more entries than Singular can index");
    expect_memory(count * sizeof(int));
    auto matrix = std::make_unique<intvec>(steps + 1, columns, 0);
    for (size_t i = 0; matrix && i < count; i++) {
        const freegbz_number n = freegbz_integers_get(table, i);
        (*matrix)[i] = n.value;
        if (n.kind != FREEGBZ_SMALL || n.value > INT_MAX) matrix.reset();
    }
    if (matrix) {
        call.give(INTMAT_CMD, matrix.release());
    } else {
        call.give(BIGINTMAT_CMD, big_matrix(table, columns));
    }
    mark_proved(call, proved);
}

void quadratic_dual(const Call &call) {
    // The generators are enough.
    const auto indexed = indexed_basis(call.polys(0), Origin::assumed, {}, side_of(call, 0));
    const auto &[translation, basis] = *indexed;
    const auto dual =
        make<freegbz_list>(freegbz_basis_quadratic_dual, basis, translation.options());
    call.give(IDEAL_CMD, translation.write(dual, 1, "a relation"));
    mark_proved(call, true);
}

void is_koszul(const Call &call) {
    const size_t degree = degree_argument(call, 1);
    const Quotient quotient(call);
    freegbz_koszul found;
    const auto reason =
        make<char>(freegbz_basis_is_koszul, quotient.basis, degree, quotient.options, &found);
    const auto integer = [](size_t n) { return Value{INT_CMD, reinterpret_cast<void *>(n)}; };
    call.give_list({{STRING_CMD, omStrDup(verdict(found.answer))},
                    integer(found.degree),
                    integer(found.step),
                    {STRING_CMD, omStrDup(reason)}});
    call.set_attribute("isProved", found.answer != FREEGBZ_UNKNOWN);
}

const Forms forms{
    {"gbzBetti", {IDEAL_CMD, INT_CMD}, betti},
    {"gbzBetti", {IDEAL_CMD, INT_CMD, INT_CMD}, betti},
    {"gbzQuadraticDual", {IDEAL_CMD}, quadratic_dual},
    {"gbzIsKoszul", {IDEAL_CMD}, is_koszul},
    {"gbzIsKoszul", {IDEAL_CMD, INT_CMD}, is_koszul},
};

}  // namespace
}  // namespace plugin
