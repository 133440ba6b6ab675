// reduce and its one-sided relatives.

#include "conversion/cache.h"
#include "interpreter/forms.h"

namespace plugin {
namespace {

/// The bit of `reduce`'s third argument that spares the tails.
constexpr long kLeadOnly = 1;

/// Where the leading term was irreducible, the tail is left as it was.
void restore_tails(const Ideal &remainders, Polys originals) {
    for (size_t i = 0; i < originals.size(); i++) {
        poly &remainder = remainders->m[i];
        const poly original = originals[i];
        if (remainder && p_LmEqual(remainder, original, currRing) &&
            n_Equal(pGetCoeff(remainder), pGetCoeff(original), currRing->cf)) {
            p_Delete(&remainder, currRing);
            remainder = p_Copy(original, currRing);
        }
    }
}

template <freegbz_side Side, bool Warns = true>
void reduce(const Call &call) {
    const Polys targets = call.polys(0);
    const auto indexed = indexed_basis(call.polys(1), Origin::assumed, Shape(targets), Side);
    const auto &[translation, basis] = *indexed;
    // The kernel warns in the same cases.
    if (Warns && (call.polys(1).size() > 1 || currRing->qideal)) assumeStdFlag(call[1]);
    const auto forms = make<freegbz_list>(freegbz_basis_normal_forms, basis,
                                          translation.read(targets), translation.options());
    Ideal remainders = translation.write(forms, call.rank(0), "the normal form");
    if (call.type(1) == MODUL_CMD) {
        remainders->rank =
            std::max(remainders->rank, id_RankFreeModule(remainders.get(), currRing));
    }
    if (call.size() == 3 && (call.integer(2) & kLeadOnly)) restore_tails(remainders, targets);
    call.give(call.type(0), std::move(remainders));
}

/// freegb.lib's own does nothing for the zero ideal, even in a quotient.
void library_reduce(const Call &call) {
    if (!idIs0(static_cast<ideal>(call[1]->Data()))) return reduce<FREEGBZ_TWO_SIDED, false>(call);
    call.give(POLY_CMD, p_Copy(call.polys(0)[0], currRing));
}

/// The rows of a command that divides its first argument by its second.
Forms division(const char *name, void (*answer)(const Call &), const std::vector<int> &rest = {}) {
    std::vector<Form> rows;
    for (std::vector<int> types : {std::vector<int>{POLY_CMD, IDEAL_CMD},
                                   {VECTOR_CMD, IDEAL_CMD},
                                   {VECTOR_CMD, MODUL_CMD},
                                   {IDEAL_CMD, IDEAL_CMD},
                                   {MODUL_CMD, IDEAL_CMD},
                                   {MODUL_CMD, MODUL_CMD}}) {
        types.insert(types.end(), rest.begin(), rest.end());
        rows.push_back({name, types, answer});
    }
    return Forms(rows);
}

const Forms forms[] = {
    division("reduce", reduce<FREEGBZ_TWO_SIDED>),
    division("reduce", reduce<FREEGBZ_TWO_SIDED>, {INT_CMD}),
    division("gbzLeftNF", reduce<FREEGBZ_LEFT>),
    division("gbzRightNF", reduce<FREEGBZ_RIGHT>),
    {{"Freegb::lpNF", {POLY_CMD, IDEAL_CMD}, library_reduce}},
};

}  // namespace
}  // namespace plugin
