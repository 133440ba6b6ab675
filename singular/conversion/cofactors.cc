#include "conversion/cofactors.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "conversion/guards.h"

namespace plugin {
namespace {

/// Summands are fetched this many at a time.
constexpr size_t kBatch = 128;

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

/// Visits the summands of a sum, but for those of generators from `rank` on.
template <class Visit>
void each_summand(const freegbz_cofactors *cofactors, size_t sum, size_t rank, Visit visit) {
    freegbz_summand batch[kBatch];
    for (size_t first = 0, count = kBatch; count == kBatch; first += count) {
        count = freegbz_cofactors_summands(cofactors, sum, first, batch, kBatch);
        for (size_t k = 0; k < count; k++) {
            if (batch[k].generator < rank) visit(batch[k]);
        }
    }
}

poly write_summand(const FreeAlgebra &ring, const freegbz_summand &s) {
    count_term(s.coefficient);
    const number coefficient = ring.coefficients->write(s.coefficient);
    const auto spell = [&](auto put) {
        for (auto x = s.left, end = x + s.left_length; x != end; x++) put(ring.renumber(*x));
        put(ring.variables + s.generator);
        for (auto x = s.right, end = x + s.right_length; x != end; x++) put(ring.renumber(*x));
    };
    poly term = ring.places.write_with(spell, currRing);
    pSetCoeff0(term, coefficient);
    return term;
}

/// Throws `Failure` unless the sums can be written in the current ring.
void expect_fit(const freegbz_cofactors *cofactors, const std::vector<size_t> &sums, size_t rank,
                const char *what) {
    size_t ncgens = 0, longest = 0, withheld = 0, term_count = 0;
    for (size_t sum : sums) {
        withheld = std::max(withheld, freegbz_cofactors_withheld(cofactors, sum));
        each_summand(cofactors, sum, rank, [&](const freegbz_summand &s) {
            ncgens = std::max(ncgens, s.generator + 1);
            longest = std::max(longest, s.left_length + 1 + s.right_length);
            term_count++;
        });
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
    for (size_t column = 0; column < sums.size(); column++) {
        check_health();
        each_summand(cofactors, sums[column], rank, [&](const freegbz_summand &s) {
            poly term = write_summand(*ring, s);
            p_SetComp(term, s.generator + 1, currRing);
            prepend(term, module->m[column]);
        });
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
    for (size_t column = 0; column < sums.size(); column++) {
        check_health();
        each_summand(cofactors, sums[column], rank, [&](const freegbz_summand &s) {
            prepend(write_summand(*ring, s), entries->m[s.generator * columns + column]);
        });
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
