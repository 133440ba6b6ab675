// Hilbert series.

#include <string>

#include "conversion/bigints.h"
#include "results/quotient.h"

namespace plugin {
namespace {

struct Series {
    Own<freegbz_integers> numerator, denominator;
    bool proved = false;
    /// The engine's numerator is ours times this power of t.
    size_t shift = 0;
};

Series hilbert_series(const Call &call) {
    const Quotient quotient(call);
    Series series;
    series.shift = quotient.shift();
    run(freegbz_basis_hilbert_series, quotient.basis, quotient.options, series.numerator.out(),
        series.denominator.out(), &series.proved);
    return series;
}

/// Without the first `skipped` entries, which are zero.
bigintmat *big_row(const freegbz_integers *integers, size_t skipped = 0) {
    const size_t count = freegbz_integers_count(integers);
    std::unique_ptr<bigintmat> all(big_matrix(integers, count));
    if (skipped == 0 || count <= skipped) return all.release();
    auto *rest = new bigintmat(1, count - skipped, coeffs_BIGINT);
    for (size_t i = skipped; i < count; i++) rest->set(i - skipped, (*all)[i]);
    return rest;
}

std::string decimal(const freegbz_number &n) {
    if (n.kind == FREEGBZ_SMALL) return std::to_string(n.value);
    std::string digits(mpz_sizeinbase(n.numerator, 10) + 2, '\0');
    return mpz_get_str(digits.data(), 10, n.numerator);
}

/// A polynomial in t, as Singular reads it.
std::string spelled(const freegbz_integers *coefficients, size_t skipped = 0) {
    std::string text;
    for (size_t k = 0; k + skipped < freegbz_integers_count(coefficients); k++) {
        std::string term = decimal(freegbz_integers_get(coefficients, k + skipped));
        if (term == "0") continue;
        if (k > 0 && (term == "1" || term == "-1")) {
            term.back() = 't';
        } else if (k > 0) {
            term += "*t";
        }
        if (k > 1) term += "^" + std::to_string(k);
        text += text.empty() || term[0] == '-' ? term : "+" + term;
    }
    return text.empty() ? "0" : text;
}

void hilb(const Call &call) {
    const Series series = hilbert_series(call);
    const std::string text = "// Hilbert series: (" + spelled(series.numerator, series.shift) +
                             ")/(" + spelled(series.denominator) + ")\n";
    PrintS(text.c_str());
    warn_unless(series.proved);
}

void hilbert(const Call &call) {
    const Series series = hilbert_series(call);
    call.give_list({{BIGINTMAT_CMD, big_row(series.numerator, series.shift)},
                    {BIGINTMAT_CMD, big_row(series.denominator)}});
    mark_proved(call, series.proved);
}

void hilbert_function(const Call &call) {
    const size_t length = length_argument(call, 1);
    const Quotient quotient(call);
    const auto [counts, proved] =
        ask<freegbz_integers>(freegbz_basis_hilbert_function, quotient.basis,
                              quotient.engine_length(length), quotient.options);
    call.give(BIGINTMAT_CMD, big_row(counts, quotient.shift()));
    mark_proved(call, proved);
}

/// Gives the numerator and, unless there is a third argument to truncate at, the denominator. Each
/// is a matrix with a row for each term: its coefficient, then its exponents.
void multigraded(const Call &call) {
    const size_t length = length_argument(call, 2);
    const Quotient quotient(call);
    const FreeAlgebra &ring = quotient.translation.ring();
    const auto *grading = static_cast<const intvec *>(call[1]->Data());
    const size_t rows = grading->rows(), columns = ring.variables;
    if (size_t(grading->cols()) != columns)
        throw Failure("the grading needs a column per variable");
    std::vector<uint32_t> weights(rows * columns);
    for (size_t i = 0; i < weights.size(); i++) {
        if ((*grading)[i] < 0) throw Failure("the grading has a negative weight");
        weights[i - i % columns + ring.renumber(i % columns)] = (*grading)[i];
    }
    Series series;
    if (length == SIZE_MAX) {
        run(freegbz_basis_multigraded_series, quotient.basis, weights.data(), rows, columns,
            quotient.options, series.numerator.out(), series.denominator.out(), &series.proved);
    } else {
        run(freegbz_basis_multigraded_function, quotient.basis, weights.data(), rows, columns,
            quotient.engine_length(length), quotient.options, series.numerator.out(),
            &series.proved);
    }
    std::vector<std::pair<int, void *>> parts{
        {BIGINTMAT_CMD, big_matrix(series.numerator, rows + 1)}};
    if (series.denominator)
        parts.emplace_back(BIGINTMAT_CMD, big_matrix(series.denominator, rows + 1));
    call.give_list(parts);
    mark_proved(call, series.proved);
}

const Forms forms[] = {
    on_quotients("hilb", hilb),
    on_quotients("gbzHilbert", hilbert),
    on_quotients("gbzHilbert", hilbert_function, {INT_CMD}),
    on_quotients("gbzMultiHilbert", multigraded, {INTMAT_CMD}),
    on_quotients("gbzMultiHilbert", multigraded, {INTMAT_CMD, INT_CMD}),
};

}  // namespace
}  // namespace plugin
