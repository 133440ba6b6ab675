#include "results/fitting.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "conversion/guards.h"
#include "results/bounds.h"

namespace plugin {
namespace {

/// The generators that `elements` do not reduce to zero.
std::vector<size_t> unaccounted(const Translation &translation,
                                const std::vector<const freegbz_poly *> &elements,
                                Polys generators) {
    const auto list = translation.read_generators({});
    for (const freegbz_poly *f : elements) run(freegbz_list_push, list, f);
    const auto options = translation.options();
    const auto reducer =
        make<freegbz_basis>(freegbz_basis_assume, translation.algebra(), list, options);
    const auto remainders = make<freegbz_list>(freegbz_basis_normal_forms, reducer,
                                               translation.read(generators), options);
    std::vector<size_t> indices;
    for (size_t i = 0; i < generators.size(); i++) {
        if (freegbz_poly_term_count(freegbz_list_get(remainders, i)) > 0) indices.push_back(i);
    }
    return indices;
}

/// Leading terms of vectors, in a trie whose first edge is the component.
class Leads {
  public:
    void insert(poly f, const std::vector<Symbol> &word) {
        const auto grow = [&](size_t node, long label) {
            return edges_.try_emplace({node, label}, edges_.size() + 1).first->second;
        };
        size_t node = grow(0, p_GetComp(f, currRing));
        for (Symbol x : word) node = grow(node, x);
        coefficients_[node] = pGetCoeff(f);
    }

    bool divide(poly f, const std::vector<Symbol> &word) const {
        for (size_t start = 0; start <= word.size(); start++) {
            auto edge = edges_.find({0, p_GetComp(f, currRing)});
            for (size_t end = start; edge != edges_.end(); end++) {
                const auto lead = coefficients_.find(edge->second);
                if (lead != coefficients_.end() &&
                    n_DivBy(pGetCoeff(f), lead->second, currRing->cf)) {
                    return true;
                }
                edge = end < word.size() ? edges_.find({edge->second, word[end]}) : edges_.end();
            }
        }
        return false;
    }

  private:
    std::map<std::pair<size_t, long>, size_t> edges_;
    /// Borrowed.
    std::map<size_t, number> coefficients_;
};

/// The engine multiplies a central generator from one side only, so its basis lists multiples
/// from the other side that the ring has no need of.
void drop_multiples(Fitted &fitted, const Places &places) {
    poly *polys = fitted.polys->m;
    Leads leads;
    std::vector<Symbol> word;
    size_t kept = 0;
    for (size_t i = 0; i < fitted.elements.size(); i++) {
        check_health();
        places.read(polys[i], word);
        poly f = std::exchange(polys[i], nullptr);
        if (leads.divide(f, word)) {
            p_Delete(&f, currRing);
        } else {
            fitted.elements[kept] = fitted.elements[i];
            polys[kept++] = f;
            leads.insert(f, word);
        }
    }
    fitted.elements.resize(kept);
}

}  // namespace

Fitted fit(const Translation &translation, const freegbz_basis *basis, Polys generators, long rank,
           bool all, Tails tails) {
    const size_t bound = translation.ring().bound;
    std::vector<const freegbz_poly *> elements = entries(freegbz_basis_elements(basis));
    Own<freegbz_list> shortened;
    const auto is_long = [&](const freegbz_poly *f) { return translation.length(f) > bound; };
    if (tails == Tails::any && std::any_of(elements.begin(), elements.end(), is_long)) {
        const auto options = translation.options();
        run(freegbz_basis_elements_within, basis, bound, options, shortened.out());
        const std::vector<const freegbz_poly *> others = entries(shortened);
        if (std::none_of(others.begin(), others.end(), is_long)) elements = others;
    }
    Fitted fitted;
    std::vector<const freegbz_poly *> fitting;
    fitting.reserve(elements.size());
    fitted.elements.reserve(elements.size());
    size_t needed = 0;
    for (size_t i = 0; i < elements.size(); i++) {
        if (translation.is_commutator(elements[i])) continue;
        const size_t length = translation.length(elements[i]);
        needed = std::max(needed, length);
        if (length > bound) continue;
        fitted.elements.push_back(i);
        fitting.push_back(elements[i]);
    }
    const bool is_set_aside = freegbz_basis_is_partial(basis);
    const bool whole = all && needed <= bound && !is_set_aside;
    if (is_set_aside) {
        // To reduce the generators would be more of the same work.
        fitted.generators.resize(generators.size());
        std::iota(fitted.generators.begin(), fitted.generators.end(), 0);
        needed = std::max(needed, bound + 1);
    } else if (!whole) {
        fitted.generators = unaccounted(translation, fitting, generators);
    }

    fitting.resize(fitting.size() + fitted.generators.size());
    fitted.polys = translation.write(fitting, rank, "the basis");
    if (translation.has_commutators()) drop_multiples(fitted, translation.ring().places);
    poly *end = fitted.polys->m + fitted.elements.size();
    for (size_t i : fitted.generators) *end++ = p_Copy(generators[i], currRing);
    idSkipZeroes(fitted.polys.get());

    fitted.complete = whole && freegbz_basis_is_complete(basis);
    fitted.standard = fitted.complete || (whole && !Bounds::asked().cuts());
    if (needed > bound) {
        Warn(
            "the basis is incomplete: the rest of it needs length %zu, but the ring's bound is %zu",
            needed, bound);
    }
    return fitted;
}

}  // namespace plugin
