// freeGBasis of freegb.lib, which works in a commutative ring: a module stands for a polynomial,
// and its vector [c, x, y] for the term c*x*y.

#include <algorithm>
#include <numeric>

#include "numbers/choice.h"
#include "conversion/guards.h"
#include "conversion/translation.h"
#include "interpreter/forms.h"
#include "limits/settings.h"

namespace plugin {
namespace {

[[noreturn]] void refuse() { throw NotCovered("a vector that is not a number and a word"); }

class WordVectors {
  public:
    WordVectors() : coefficients_(numbers_for(currRing->cf)), variables_(rVar(currRing)) {
        const Ideal all(id_MaxIdeal(1, currRing));
        std::iota(variables_.begin(), variables_.end(), 1);
        std::sort(variables_.begin(), variables_.end(), [&](int x, int y) {
            return p_LmCmp(all->m[x - 1], all->m[y - 1], currRing) > 0;
        });
        algebra = make<freegbz_algebra>(
            freegbz_algebra_new, coefficients_->engine(), variables_.size(),
            make<freegbz_ordering>(freegbz_ordering_new, FREEGBZ_LEFT_LEX, nullptr, 0, 0));
    }

    /// Raises `longest` to the length of its words, which must all have the same.
    Own<freegbz_poly> read(Polys vectors, size_t &longest) const {
        const auto builder = make<freegbz_builder>(freegbz_builder_new, algebra);
        size_t length = 0;
        for (poly vector : vectors) {
            if (!vector) continue;
            std::vector<freegbz_letter> word;
            const freegbz_number coefficient = coefficients_->read(read_term(vector, word));
            // The library's ordering compares place by place, which suits no other input.
            if (word.empty() || (length > 0 && word.size() != length)) {
                throw NotCovered("input that is inhomogeneous or constant");
            }
            length = word.size();
            run(freegbz_builder_add_word, builder, &coefficient, word.data(), word.size());
        }
        longest = std::max(longest, length);
        return make<freegbz_poly>(freegbz_builder_finish, builder);
    }

    Ideal write(const freegbz_poly *f) const {
        Ideal vectors = zero_ideal(freegbz_poly_term_count(f), freegbz_poly_length(f) + 1);
        freegbz_term term;
        for (size_t i = 0; freegbz_poly_terms(f, i, &term, 1) == 1; i++) {
            count_term(term.coefficient);
            poly &vector = vectors->m[i] = p_NSet(coefficients_->write(term.coefficient), currRing);
            p_SetCompP(vector, 1, currRing);
            for (size_t place = 0; place < term.length; place++) {
                poly letter = p_One(currRing);
                p_SetExp(letter, variables_[term.word[place]], 1, currRing);
                p_SetComp(letter, place + 2, currRing);
                p_Setm(letter, currRing);
                vector = p_Add_q(vector, letter, currRing);
            }
        }
        return vectors;
    }

    Own<freegbz_algebra> algebra;

  private:
    /// Sets `word`, and lends the coefficient.
    number read_term(poly vector, std::vector<freegbz_letter> &word) const {
        std::vector<poly> entries(pLength(vector));
        for (poly term = vector; term; pIter(term)) {
            const size_t place = p_GetComp(term, currRing) - 1;
            if (place >= entries.size() || std::exchange(entries[place], term)) refuse();
        }
        if (!p_LmIsConstantComp(entries[0], currRing)) refuse();
        for (auto entry = entries.begin() + 1; entry != entries.end(); ++entry) {
            if (p_Totaldegree(*entry, currRing) != 1 || !n_IsOne(pGetCoeff(*entry), currRing->cf)) {
                refuse();
            }
            const auto occurs = [&](int x) { return p_GetExp(*entry, x, currRing) != 0; };
            word.push_back(std::find_if(variables_.begin(), variables_.end(), occurs) -
                           variables_.begin());
        }
        return pGetCoeff(entries[0]);
    }

    const std::unique_ptr<const Numbers> coefficients_;
    /// Their numbers in the ring, from the largest down.
    std::vector<int> variables_;
};

/// The library sorts by the first place in which the leading words differ.
bool leads_lower(const freegbz_poly *f, const freegbz_poly *g) {
    freegbz_term s, t;
    freegbz_poly_terms(f, 0, &s, 1);
    freegbz_poly_terms(g, 0, &t, 1);
    return std::lexicographical_compare(s.word, s.word + s.length, t.word, t.word + t.length,
                                        std::greater<>());
}

void free_basis(const Call &call) {
    if (!currRing || rIsNCRing(currRing) || currRing->qideal || !rHasGlobalOrdering(currRing) ||
        TEST_OPT_DEGBOUND) {
        throw NotCovered("degBound, or a ring other than a polynomial ring with a global ordering");
    }
    const WordVectors vectors;
    const auto modules = static_cast<lists>(call[0]->Data());
    const auto generators = make<freegbz_list>(freegbz_list_new);
    size_t longest = 0;
    for (int i = 0; i <= modules->nr; i++) {
        if (modules->m[i].Typ() != MODUL_CMD) throw NotCovered("a list of other things");
        run(freegbz_list_push, generators,
            vectors.read(static_cast<ideal>(modules->m[i].Data()), longest));
    }
    if (call.integer(1) < std::max<long>(longest, 1)) throw NotCovered("so low a degree");

    // The library goes as far beyond the degree that it is given.
    const auto options = engine_options(call.integer(1) + longest, FREEGBZ_TWO_SIDED);
    Own<freegbz_basis> basis;
    run(freegbz_basis_new, vectors.algebra, generators, options, basis.out(), nullptr);
    std::vector<const freegbz_poly *> elements = entries(freegbz_basis_elements(basis));
    if (elements.empty()) throw NotCovered("the zero ideal");
    std::stable_sort(elements.begin(), elements.end(), leads_lower);

    size_t terms = 0;
    for (const freegbz_poly *f : elements) {
        terms += freegbz_poly_term_count(f) * (freegbz_poly_length(f) + 1);
    }
    begin_result(terms);
    std::vector<Ideal> written;
    for (const freegbz_poly *f : elements) {
        check_health();
        written.push_back(vectors.write(f));
    }
    std::vector<Value> values;
    for (Ideal &module : written) values.emplace_back(MODUL_CMD, module.release());
    call.give_list(values);
}

const Forms forms{{"Freegb::freeGBasis", {LIST_CMD, INT_CMD}, free_basis, Rings::others}};

}  // namespace
}  // namespace plugin
