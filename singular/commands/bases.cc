// twostd, std, rightstd and their relatives.

#include "commands/bases.h"

#include <algorithm>

#include "conversion/cache.h"
#include "interpreter/forms.h"
#include "results/bounds.h"
#include "results/settling.h"
#include "results/sides.h"
#include "results/weights.h"

namespace plugin {
namespace {

Polys view(const std::vector<poly> &polys) { return {polys.data(), polys.size()}; }

Own<freegbz_basis> completed(const Translation &translation, Polys generators,
                             const Bounds &bounds) {
    Own<freegbz_basis> basis;
    run(freegbz_basis_new, translation.algebra(), translation.read_generators(generators),
        bounds.options(translation), basis.out(), nullptr);
    return basis;
}

/// Replaces each of `polys` by its normal form, if that fits the ring. The result owns those.
Ideal reduce_in_place(std::vector<poly> &polys, const Translation &translation,
                      const freegbz_basis *basis, long rank) {
    const auto forms = make<freegbz_list>(freegbz_basis_normal_forms, basis,
                                          translation.read(view(polys)), translation.options());
    std::vector<const freegbz_poly *> fitting = entries(forms);
    for (const freegbz_poly *&f : fitting) {
        if (translation.length(f) > translation.ring().bound) f = nullptr;
    }
    Ideal written = translation.write(fitting, rank, "a generator");
    for (size_t i = 0; i < polys.size(); i++) {
        if (!fitting[i]) continue;
        if (!rField_is_Ring(currRing)) p_Norm(written->m[i], currRing);
        if (written->m[i] && rField_is_Q(currRing) && TEST_OPT_INTSTRATEGY) {
            written->m[i] = p_Cleardenom(written->m[i], currRing);
        }
        polys[i] = written->m[i];
    }
    return written;
}

/// As in the kernel, a generator beyond the bounds is reduced, and takes part if that brings it
/// within them.
Fitted cut_basis(const Translation &translation, Polys generators, long rank, const Bounds &bounds,
                 bool certified) {
    std::vector<poly> used, waiting(generators.begin(), generators.end());
    const auto admit = [&] {
        const auto is_beyond = [&](poly f) { return !bounds.admits(f); };
        const auto admitted = std::stable_partition(waiting.begin(), waiting.end(), is_beyond);
        const size_t before = used.size();
        std::copy_if(admitted, waiting.end(), std::back_inserter(used), [](poly f) { return f; });
        waiting.erase(admitted, waiting.end());
        return used.size() > before;
    };
    std::vector<Ideal> remainders;
    Own<freegbz_basis> basis;
    admit();
    do {
        basis = completed(translation, view(used), bounds);
        remainders.push_back(reduce_in_place(waiting, translation, basis, rank));
    } while (admit());
    if (certified) run(freegbz_basis_certify, basis, bounds.options(translation));
    used.insert(used.end(), waiting.begin(), waiting.end());
    Fitted fitted = fit(translation, basis, view(used), rank, waiting.empty());
    fitted.standard = fitted.complete;
    return fitted;
}

/// Relations that are no basis may turn out to hold 1. The engine then lists it with them, but a
/// user tells the unit ideal by it.
void show_unit(const Translation &translation, const freegbz_basis *basis, Fitted &fitted) {
    const freegbz_poly *least = freegbz_list_get(freegbz_basis_relations(basis), 0);
    if (!least || freegbz_poly_length(least) > 0) return;
    Ideal constant = translation.write({least}, 1, "the basis");
    if (n_IsUnit(pGetCoeff(constant->m[0]), currRing->cf)) fitted.polys = std::move(constant);
}

void give_fitted(const Call &call, int type, Fitted &fitted) {
    call.give(type, std::move(fitted.polys));
    call.mark_basis(fitted.standard, fitted.complete);
}

template <freegbz_side Side, bool Certified = false>
void basis(const Call &call) {
    const Polys generators = call.polys(0);
    const bool is_zero =
        std::all_of(generators.begin(), generators.end(), [](poly f) { return !f; });
    // Scripts write `reduce(f, std(0))` in loops, and must not pay for the relations each time.
    if (is_zero && currRing->qideal && !Certified && !Bounds::asked().cuts()) {
        const auto kept = indexed_basis(generators, Origin::computed, {}, Side);
        Fitted fitted = fit(kept->translation, kept->basis, generators, call.rank(0));
        give_fitted(call, call.type(0), fitted);
    } else {
        give_basis(call, call.type(0), generators, call.rank(0), Side, Certified);
    }
    mark_side(call, Side);
    if (Side == FREEGBZ_TWO_SIDED) weigh_basis(call);
}

void extended_basis(const Call &call) {
    std::vector<poly> generators(call.polys(0).begin(), call.polys(0).end());
    generators.insert(generators.end(), call.polys(1).begin(), call.polys(1).end());
    give_basis(call, call.type(0), view(generators), std::max(call.rank(0), call.rank(1)));
}

const Forms forms{
    {"twostd", {IDEAL_CMD}, basis<FREEGBZ_TWO_SIDED>},
    {"twostd", {MODUL_CMD}, basis<FREEGBZ_TWO_SIDED>},
    {"std", {IDEAL_CMD}, basis<FREEGBZ_TWO_SIDED>},
    {"std", {MODUL_CMD}, basis<FREEGBZ_TWO_SIDED>},
    {"std", {SMATRIX_CMD}, basis<FREEGBZ_TWO_SIDED>},
    {"std", {IDEAL_CMD, IDEAL_CMD}, extended_basis},
    {"std", {MODUL_CMD, MODUL_CMD}, extended_basis},
    {"rightstd", {IDEAL_CMD}, basis<FREEGBZ_RIGHT>},
    {"rightstd", {MODUL_CMD}, basis<FREEGBZ_RIGHT>},
    {"gbzLeftStd", {IDEAL_CMD}, basis<FREEGBZ_LEFT>},
    {"gbzLeftStd", {MODUL_CMD}, basis<FREEGBZ_LEFT>},
    {"gbzCertifiedStd", {IDEAL_CMD}, basis<FREEGBZ_TWO_SIDED, true>},
    {"gbzCertifiedStd", {MODUL_CMD}, basis<FREEGBZ_TWO_SIDED, true>},
};

}  // namespace

void give_basis(const Call &call, int type, Polys generators, long rank, freegbz_side side,
                bool certified) {
    const Shape shape(generators);
    Translation translation(shape, side);
    const Bounds bounds = Bounds::asked();
    make_room_for_result();
    if (bounds.cuts()) {
        Fitted fitted = cut_basis(translation, generators, rank, bounds, certified);
        return give_fitted(call, type, fitted);
    }
    auto basis = completed(translation, generators, bounds);
    Fitted fitted = settle(translation, basis, generators, rank);
    if (certified) run(freegbz_basis_certify, basis, bounds.options(translation));
    if (shape.is_empty() && type == IDEAL_CMD) show_unit(translation, basis, fitted);
    if (fitted.standard) {
        keep_result({std::move(translation), std::move(basis)}, shape, fitted.polys,
                    std::move(fitted.elements));
    }
    give_fitted(call, type, fitted);
}

}  // namespace plugin
