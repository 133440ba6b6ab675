// The procedures of fpadim.lib and fpaprops.lib. They take their argument for a basis, and describe
// the free algebra modulo its leading words.

#include <algorithm>
#include <climits>
#include <numeric>

#include "conversion/free_algebra.h"
#include "conversion/guards.h"
#include "interpreter/forms.h"
#include "limits/settings.h"

namespace plugin {
namespace {

using Word = std::vector<Symbol>;

std::vector<Word> leading_words(Polys polys) {
    const auto ring = FreeAlgebra::current();
    std::vector<Word> words;
    for (poly f : polys) {
        if (!f) continue;
        ring->places.read(f, words.emplace_back());
        for (Symbol x : words.back()) {
            if (x >= ring->variables) throw NotCovered("leading words that hold an ncgen");
        }
    }
    return words;
}

/// The free algebra on the first `letters` symbols, modulo those of the words that lie in it.
struct Monomial {
    Monomial(const std::vector<Word> &words, size_t letters) {
        const auto algebra = make<freegbz_algebra>(
            freegbz_algebra_new, make<freegbz_domain>(freegbz_domain_rationals), letters,
            make<freegbz_ordering>(freegbz_ordering_new, FREEGBZ_LEFT_LEX, nullptr, 0, 0));
        const auto list = make<freegbz_list>(freegbz_list_new);
        const auto builder = make<freegbz_builder>(freegbz_builder_new, algebra);
        const freegbz_number one{FREEGBZ_SMALL, 1, nullptr, nullptr, nullptr};
        for (const Word &word : words) {
            if (!word.empty() && *std::max_element(word.begin(), word.end()) >= letters) continue;
            run(freegbz_builder_add_word, builder, &one, word.data(), word.size());
            run(freegbz_list_push, list, make<freegbz_poly>(freegbz_builder_finish, builder));
        }
        run(freegbz_basis_new, algebra, list, options, basis.out(), nullptr);
    }

    /// Calls a function whose last arguments are `options`, `out`, `proved` and `error`.
    template <class T, class Function, class... Arguments>
    Own<T> ask(Function function, Arguments... arguments) const {
        Own<T> value;
        bool proved;
        run(function, basis, arguments..., options, value.out(), &proved);
        return value;
    }

    bool is_finite() const { return ask<freegbz_integers>(freegbz_basis_dimension) != nullptr; }

    const Own<freegbz_options> options = engine_options(SIZE_MAX, FREEGBZ_TWO_SIDED);
    Own<freegbz_basis> basis;
};

/// That of the first argument. The libraries have their own errors for the zero ring.
Monomial non_zero_algebra(const Call &call, size_t letters = FreeAlgebra::current()->variables) {
    const std::vector<Word> words = leading_words(call.polys(0));
    if (std::count(words.begin(), words.end(), Word())) throw NotCovered("the zero ring");
    return Monomial(words, letters);
}

int narrowed(long count) {
    if (count > INT_MAX) throw Failure("a count is too large for an int; gbzHilbert has no limit");
    return count;
}

/// The numbers of normal words by length, without final zeros. A second argument is the highest
/// length, with 0 for none, and a third the number of variables.
std::vector<long> counts(const Call &call) {
    const auto ring = FreeAlgebra::current();
    const size_t length = call.size() > 1 && call.integer(1) >= 0 ? call.integer(1) : ring->bound;
    if (length > ring->bound) throw NotCovered("a degree beyond the ring's bound");
    const bool has_letters = call.size() > 2 && call.integer(2) > 0;
    const Monomial algebra =
        non_zero_algebra(call, has_letters ? call.integer(2) : ring->variables);

    Own<freegbz_integers> series, denominator;
    if (length > 0) {
        series = algebra.ask<freegbz_integers>(freegbz_basis_hilbert_function, length);
    } else if (algebra.is_finite()) {
        bool proved;
        run(freegbz_basis_hilbert_series, algebra.basis, algebra.options, series.out(),
            denominator.out(), &proved);
    } else {
        throw Failure("there are infinitely many normal words; give a degree bound");
    }
    std::vector<long> found;
    for (size_t k = 0; k < freegbz_integers_count(series); k++) {
        const freegbz_number n = freegbz_integers_get(series, k);
        const long count = narrowed(n.kind == FREEGBZ_SMALL ? n.value : LONG_MAX);
        if (count > 0) found.push_back(count);
    }
    return found;
}

void hilbert(const Call &call) {
    const std::vector<long> found = counts(call);
    auto *series = new intvec(static_cast<int>(found.size()));
    std::copy(found.begin(), found.end(), series->ivGetVec());
    call.give(INTVEC_CMD, series);
}

void dimension(const Call &call) {
    const std::vector<long> found = counts(call);
    call.give_integer(narrowed(std::accumulate(found.begin(), found.end(), 0L)));
}

void is_infinite(const Call &call) { call.give_integer(!non_zero_algebra(call).is_finite()); }

long or_minus_one(size_t dimension) { return dimension == SIZE_MAX ? -1 : long(dimension); }

void gk_dimension(const Call &call) {
    if (printlevel > myynest) throw NotCovered("a printlevel that asks for the library's steps");
    const Monomial algebra = non_zero_algebra(call);
    size_t dimension;
    bool proved;
    run(freegbz_basis_gk_dimension, algebra.basis, algebra.options, &dimension, &proved);
    call.give_integer(or_minus_one(dimension));
}

freegbz_properties properties(const Call &call) {
    const Monomial algebra = non_zero_algebra(call);
    freegbz_properties found;
    bool proved;
    run(freegbz_basis_properties, algebra.basis, algebra.options, &found, &proved);
    return found;
}

void noetherian(const Call &call) {
    const freegbz_properties found = properties(call);
    const long sides = found.left_noetherian + 2 * found.right_noetherian;
    call.give_integer(sides == 0 && found.weakly_noetherian ? 4 : sides);
}

void prime(const Call &call) { call.give_integer(properties(call).prime); }
void semiprime(const Call &call) { call.give_integer(properties(call).semiprime); }
void global_dimension(const Call &call) {
    call.give_integer(or_minus_one(properties(call).global_dimension));
}

/// In the order of `maxideal`: by length, and then with the first letter changing fastest.
bool is_listed_before(const freegbz_term &s, const freegbz_term &t) {
    if (s.length != t.length) return s.length < t.length;
    using Backwards = std::reverse_iterator<const freegbz_letter *>;
    return std::lexicographical_compare(Backwards(s.word + s.length), Backwards(s.word),
                                        Backwards(t.word + t.length), Backwards(t.word));
}

void monomial_basis(const Call &call) {
    const auto ring = FreeAlgebra::current();
    const size_t longest = call.integer(0), shortest = call.integer(1) ? longest : 0;
    if (longest > ring->bound) throw NotCovered("a degree outside the ring's bounds");
    const Monomial algebra(leading_words(call.polys(2)), ring->variables);
    std::vector<Own<freegbz_list>> lists;
    std::vector<freegbz_term> words;
    for (size_t length = shortest; length <= longest; length++) {
        lists.push_back(algebra.ask<freegbz_list>(freegbz_basis_normal_words, length));
        for (size_t i = 0; i < freegbz_list_count(lists.back()); i++) {
            freegbz_poly_terms(freegbz_list_get(lists.back(), i), 0, &words.emplace_back(), 1);
        }
    }
    expect_room(*ring, longest, words.size(), "a normal word");
    std::sort(words.begin(), words.end(), is_listed_before);
    // Without words the library's ideal has no column at all, not even a zero.
    Ideal basis(idInit(words.size(), 1));
    for (size_t i = 0; i < words.size(); i++) {
        basis->m[i] = ring->places.write(words[i].word, words[i].length, currRing);
        pSetCoeff0(basis->m[i], n_Init(1, currRing->cf));
    }
    call.give(IDEAL_CMD, std::move(basis));
}

const Forms forms{
    {"Fpadim::lpHilbert", {IDEAL_CMD}, hilbert},
    {"Fpadim::lpHilbert", {IDEAL_CMD, INT_CMD, kMore}, hilbert},
    {"Fpadim::teach_lpKDim", {IDEAL_CMD}, dimension},
    {"Fpadim::teach_lpKDim", {IDEAL_CMD, INT_CMD, kMore}, dimension},
    {"Fpadim::teach_lpKDimCheck", {IDEAL_CMD}, is_infinite},
    {"Fpadim::lpMonomialBasis", {INT_CMD, INT_CMD, IDEAL_CMD}, monomial_basis},
    {"Fpaprops::teach_lpGkDim", {IDEAL_CMD}, gk_dimension},
    {"Fpaprops::lpNoetherian", {IDEAL_CMD}, noetherian},
    {"Fpaprops::lpIsPrime", {IDEAL_CMD}, prime},
    {"Fpaprops::lpIsSemiPrime", {IDEAL_CMD}, semiprime},
    {"Fpaprops::lpGlDimBound", {IDEAL_CMD}, global_dimension},
};

}  // namespace
}  // namespace plugin
