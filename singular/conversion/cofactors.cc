#include "conversion/cofactors.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "conversion/guards.h"

namespace plugin {
namespace {

/// The error also names a length that the ring lacks, so that one new ring will do.
void expect_ncgens(size_t needed, const char *what, size_t length = 0) {
    const size_t present = currRing->LPncGenCount;
    if (needed <= present) return;
    const std::string too_short = length > FreeAlgebra::current()->bound
                                      ? ", and the bound must be " + std::to_string(length)
                                      : "";
    throw Failure(std::string(what) + " needs " + std::to_string(needed) +
                  " ncgen, but the ring has " + std::to_string(present) +
                  "; the third argument of freeAlgebra sets their number" + too_short);
}

std::vector<freegbz_summand> summands_of(const freegbz_cofactors *cofactors, size_t sum,
                                         size_t rank) {
    std::vector<freegbz_summand> summands(freegbz_cofactors_summand_count(cofactors, sum));
    freegbz_cofactors_summands(cofactors, sum, 0, summands.data(), summands.size());
    const auto dropped = [rank](const freegbz_summand &s) { return s.generator >= rank; };
    summands.erase(std::remove_if(summands.begin(), summands.end(), dropped), summands.end());
    return summands;
}

poly write_summand(const FreeAlgebra &ring, const freegbz_summand &s, std::vector<Symbol> &word) {
    count_term(s.coefficient);
    const number coefficient = ring.coefficients->write(s.coefficient);
    const auto renumber = [&](freegbz_letter x) { return ring.renumber(x); };
    word.resize(s.left_length + 1 + s.right_length);
    auto middle = std::transform(s.left, s.left + s.left_length, word.begin(), renumber);
    *middle = ring.variables + s.generator;
    std::transform(s.right, s.right + s.right_length, middle + 1, renumber);
    poly term = ring.places.write(word.data(), word.size(), currRing);
    pSetCoeff0(term, coefficient);
    return term;
}

/// Throws `Failure` unless the sums can be written in the current ring.
void expect_fit(const freegbz_cofactors *cofactors, const std::vector<size_t> &sums, size_t rank,
                const char *what) {
    size_t ncgens = 0, longest = 0, withheld = 0, term_count = 0;
    for (size_t sum : sums) {
        withheld = std::max(withheld, freegbz_cofactors_withheld(cofactors, sum));
        for (const freegbz_summand &s : summands_of(cofactors, sum, rank)) {
            ncgens = std::max(ncgens, s.generator + 1);
            longest = std::max(longest, s.left_length + 1 + s.right_length);
            term_count++;
        }
    }
    longest = std::max(longest, withheld);
    expect_ncgens(ncgens, what, longest);
    expect_room(*FreeAlgebra::current(), longest, term_count, what);
}

void prepend(poly term, poly &terms) { pNext(term) = std::exchange(terms, term); }

/// The engine lists summands roughly in descending order, which `prepend` has reversed.
void sort(poly &terms) { terms = p_SortMerge(terms, currRing, TRUE); }

}  // namespace

std::vector<size_t> all_sums(const freegbz_cofactors *cofactors) {
    std::vector<size_t> sums(freegbz_cofactors_count(cofactors));
    std::iota(sums.begin(), sums.end(), 0);
    return sums;
}

Ideal cofactor_module(const freegbz_cofactors *cofactors, const std::vector<size_t> &sums,
                      size_t rank, const char *what) {
    expect_fit(cofactors, sums, rank, what);
    const auto ring = FreeAlgebra::current();
    Ideal module = zero_ideal(sums.size(), rank);
    std::vector<Symbol> word;
    for (size_t column = 0; column < sums.size(); column++) {
        check_health();
        for (const freegbz_summand &s : summands_of(cofactors, sums[column], rank)) {
            poly term = write_summand(*ring, s, word);
            p_SetComp(term, s.generator + 1, currRing);
            prepend(term, module->m[column]);
        }
        sort(module->m[column]);
    }
    return module;
}

Ideal cofactor_matrix(const freegbz_cofactors *cofactors, const std::vector<size_t> &sums,
                      size_t rank) {
    expect_fit(cofactors, sums, rank, "a cofactor");
    const auto ring = FreeAlgebra::current();
    const size_t columns = std::max<size_t>(sums.size(), 1);
    Ideal entries = zero_matrix(rank, columns);
    std::vector<Symbol> word;
    for (size_t column = 0; column < sums.size(); column++) {
        check_health();
        for (const freegbz_summand &s : summands_of(cofactors, sums[column], rank)) {
            prepend(write_summand(*ring, s, word), entries->m[s.generator * columns + column]);
        }
        for (size_t row = 0; row < rank; row++) sort(entries->m[row * columns + column]);
    }
    return entries;
}

poly ncgen(size_t index, const char *what) {
    expect_ncgens(index + 1, what);
    const auto ring = FreeAlgebra::current();
    const Symbol symbol = ring->variables + index;
    poly letter = ring->places.write(&symbol, 1, currRing);
    pSetCoeff0(letter, n_Init(1, currRing->cf));
    return letter;
}

}  // namespace plugin
