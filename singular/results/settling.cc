#include "results/settling.h"

#include <algorithm>

namespace plugin {
namespace {

constexpr int kMostAttempts = 3;

bool are_homogeneous(Polys polys) {
    return std::all_of(polys.begin(), polys.end(),
                       [](poly f) { return p_IsHomogeneous(f, currRing); });
}

bool may_have_flaws(const Translation &translation, const freegbz_basis *basis, Polys generators) {
    if (translation.ring().ordering.weights.empty() || translation.has_commutators()) return false;
    if (freegbz_basis_is_complete(basis) || freegbz_basis_is_graded(basis)) return false;
    return !are_homogeneous(generators) || !are_homogeneous(currRing->qideal);
}

bool all_fit(const Translation &translation, const freegbz_list *list) {
    const auto polys = entries(list);
    return std::all_of(polys.begin(), polys.end(), [&](const freegbz_poly *f) {
        return translation.length(f) <= translation.ring().bound;
    });
}

/// What `reduce` and `gbzCheck` would find to be left.
Own<freegbz_list> remainders(const Translation &translation, const freegbz_list *elements,
                             const freegbz_list *generators) {
    const freegbz_algebra *algebra = translation.algebra();
    const auto options = translation.options();
    const auto reducer = make<freegbz_basis>(freegbz_basis_assume, algebra, elements, options);
    const auto forms = make<freegbz_list>(freegbz_basis_normal_forms, reducer, generators, options);
    auto left = make<freegbz_list>(freegbz_list_new);
    for (const freegbz_poly *f : entries(forms)) {
        if (freegbz_poly_term_count(f) > 0) run(freegbz_list_push, left, f);
    }
    if (!currRing->qideal) return left;
    const auto flaw = make<freegbz_ambiguity>(freegbz_check_basis, algebra, elements, options);
    if (flaw) run(freegbz_list_push, left, freegbz_ambiguity_remainder(flaw));
    return left;
}

}  // namespace

Fitted settle(const Translation &translation, Own<freegbz_basis> &basis, Polys generators,
              long rank) {
    for (int attempts = 0; may_have_flaws(translation, basis, generators); attempts++) {
        const freegbz_list *elements = freegbz_basis_elements(basis);
        if (!all_fit(translation, elements)) break;
        const auto given = translation.read(generators);
        const auto known = remainders(translation, elements, given);
        if (freegbz_list_count(known) == 0) break;
        if (attempts == kMostAttempts || !all_fit(translation, known)) {
            return fit(translation, basis, generators, rank, false);
        }
        for (const freegbz_poly *f : entries(elements)) run(freegbz_list_push, known, f);
        for (const freegbz_poly *f : entries(given)) run(freegbz_list_push, known, f);
        run(freegbz_basis_new, translation.algebra(), known, translation.options(), basis.out(),
            nullptr);
    }
    return fit(translation, basis, generators, rank);
}

}  // namespace plugin
