// vdim, dim, kbase, the ring-theoretic tests, and what only ZZ can tell.

#include <climits>

#include "conversion/bigints.h"
#include "results/quotient.h"

namespace plugin {
namespace {

long or_minus_one(size_t dimension) { return dimension == SIZE_MAX ? -1 : long(dimension); }

void vdim(const Call &call) {
    const Quotient quotient(call);
    const auto [dimension, proved] =
        ask<freegbz_integers>(freegbz_basis_dimension, quotient.basis, quotient.options);
    const freegbz_number n = freegbz_integers_get(dimension, 0);
    if (n.kind == FREEGBZ_SMALL && n.value <= INT_MAX) {
        call.give_integer(dimension ? n.value : -1);
    } else {
        call.give(BIGINT_CMD, big_integer(dimension, 0));
    }
    mark_proved(call, proved);
}

bool is_algebra(const Call &call, const Quotient &quotient) {
    return call.type(0) == IDEAL_CMD && quotient.translation.side() == FREEGBZ_TWO_SIDED &&
           quotient.ambient.is_empty();
}

void dim(const Call &call) {
    const Quotient quotient(call);
    size_t dimension;
    bool proved;
    run(freegbz_basis_gk_dimension, quotient.basis, quotient.options, &dimension, &proved);
    if (dimension == 0 && is_algebra(call, quotient)) {
        // As in the kernel: -1, the commutative answer, stands for infinity here.
        const auto size =
            ask<freegbz_integers>(freegbz_basis_dimension, quotient.basis, quotient.options);
        const freegbz_number n = freegbz_integers_get(size.value, 0);
        if (n.kind == FREEGBZ_SMALL && n.value == 0) throw Failure("not defined for the zero ring");
    }
    call.give_integer(or_minus_one(dimension));
    mark_proved(call, proved);
}

void kbase(const Call &call) {
    // As in commutative rings, a negative degree asks for all words.
    const size_t length =
        call.size() > 1 && call.integer(1) < 0 ? SIZE_MAX : length_argument(call, 1);
    const Quotient quotient(call);
    const size_t letters = quotient.engine_length(length);
    if (length != SIZE_MAX && length > quotient.translation.ring().bound) {
        // Only an empty answer fits, and the words may be far too many to list first.
        const auto counts = ask<freegbz_integers>(freegbz_basis_hilbert_function, quotient.basis,
                                                  letters, quotient.options);
        const freegbz_number n = freegbz_integers_get(counts.value, letters);
        if (n.kind != FREEGBZ_SMALL || n.value != 0) {
            throw Failure("the degree " + std::to_string(length) + " exceeds the ring's bound");
        }
    }
    const auto [words, proved] =
        ask<freegbz_list>(freegbz_basis_normal_words, quotient.basis, letters, quotient.options);
    call.give(call.type(0), quotient.translation.write(words, call.rank(0), "a normal word"));
    if (!words) WarnS("there are infinitely many normal words; ask for those of one degree");
    mark_proved(call, proved);
}

struct Verdict {
    long value;
    bool proved;
};

template <Verdict (*Read)(const freegbz_properties &, const freegbz_proofs &)>
void property(const Call &call) {
    const Quotient quotient(call);
    freegbz_properties found;
    freegbz_proofs proofs;
    run(freegbz_basis_ring_properties, quotient.basis, quotient.options, &found, &proofs);
    const auto [value, proved] = Read(found, proofs);
    call.give_integer(value);
    if (proved || !freegbz_basis_is_complete(quotient.basis)) return mark_proved(call, proved);
    call.set_attribute("isProved", 0);
    WarnS("not proved: what fails for the leading words may still hold for the quotient");
}

/// In the code of lpNoetherian, each value of which but 3 denies something.
Verdict noetherian(const freegbz_properties &found, const freegbz_proofs &proved) {
    const long sides = found.left_noetherian + 2 * found.right_noetherian;
    return {sides == 0 && found.weakly_noetherian ? 4 : sides,
            proved.left_noetherian && proved.right_noetherian && proved.weakly_noetherian};
}
Verdict prime(const freegbz_properties &found, const freegbz_proofs &proved) {
    return {found.prime, proved.prime};
}
Verdict semiprime(const freegbz_properties &found, const freegbz_proofs &proved) {
    return {found.semiprime, proved.semiprime};
}
Verdict global_dimension(const freegbz_properties &found, const freegbz_proofs &proved) {
    return {or_minus_one(found.global_dimension), proved.global_dimension};
}

template <auto Test>
void test(const Call &call) {
    const Quotient quotient(call);
    bool holds, proved;
    run(Test, quotient.basis, quotient.options, &holds, &proved);
    call.give_integer(holds);
    mark_proved(call, proved);
}

void additive_group(const Call &call) {
    const size_t degree = length_argument(call, 1);
    const Quotient quotient(call);
    const auto [pairs, proved] =
        ask<freegbz_integers>(freegbz_basis_additive_group, quotient.basis,
                              quotient.engine_length(degree), quotient.options);
    if (pairs) {
        call.give(BIGINTMAT_CMD, big_matrix(pairs, 2));
    } else {
        call.give_integer(-1);
    }
    mark_proved(call, proved);
}

void torsion(const Call &call) {
    const Quotient quotient(call);
    auto basis = ask<freegbz_list>(freegbz_basis_torsion, quotient.basis, quotient.options);
    if (has_rank_zero(call, 0)) basis.value = make<freegbz_list>(freegbz_list_new);
    if (give_generators(call, call.type(0), call.rank(0), quotient.translation, basis,
                        quotient.translation.read(call.polys(0)))) {
        call.mark_standard();
    }
}

void exceptional_primes(const Call &call) {
    const Quotient quotient(call);
    const auto [primes, proved] =
        ask<freegbz_integers>(freegbz_basis_exceptional_primes, quotient.basis, quotient.options);
    std::vector<std::pair<int, void *>> entries;
    for (size_t i = 0; i < freegbz_integers_count(primes); i++) {
        entries.emplace_back(BIGINT_CMD, big_integer(primes, i));
    }
    call.give_list(entries);
    mark_proved(call, proved);
}

void exceptional_values(const Call &call) {
    // A kept result would answer for the generators that it came from.
    forget_bases();
    const Quotient quotient(call);
    const auto [constants, proved] =
        ask<freegbz_list>(freegbz_basis_exceptional_values, quotient.basis, quotient.options);
    const Ideal written = quotient.translation.write(constants, 1, "a constant");
    std::vector<std::pair<int, void *>> entries;
    for (const poly f : Polys(written)) {
        if (f) entries.emplace_back(NUMBER_CMD, n_Copy(pGetCoeff(f), currRing->cf));
    }
    call.give_list(entries);
    mark_proved(call, proved);
}

const Forms forms[] = {
    on_quotients("vdim", vdim),
    on_quotients("dim", dim),
    on_quotients("kbase", kbase),
    on_quotients("kbase", kbase, {INT_CMD}),
    on_quotients("gbzIsTrivial", test<freegbz_basis_is_trivial>),
    on_quotients("gbzAdditiveGroup", additive_group),
    on_quotients("gbzAdditiveGroup", additive_group, {INT_CMD}),
    on_quotients("gbzTorsion", torsion),
    on_quotients("gbzExceptionalPrimes", exceptional_primes),
    on_quotients("gbzExceptionalValues", exceptional_values),
    {
        {"gbzIsCommutative", {IDEAL_CMD}, test<freegbz_basis_is_commutative>},
        {"gbzNoetherian", {IDEAL_CMD}, property<noetherian>},
        {"gbzIsPrime", {IDEAL_CMD}, property<prime>},
        {"gbzIsSemiPrime", {IDEAL_CMD}, property<semiprime>},
        {"gbzGlDimBound", {IDEAL_CMD}, property<global_dimension>},
    },
};

}  // namespace
}  // namespace plugin
