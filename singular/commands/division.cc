// lpDivision and lpGBPres2Poly of freegb.lib.

#include <algorithm>

#include "conversion/cache.h"
#include "conversion/guards.h"
#include "interpreter/forms.h"

namespace plugin {
namespace {

constexpr freegbz_number kOne{FREEGBZ_SMALL, 1, nullptr, nullptr, nullptr};

/// As freegb.lib lists them: descending, as words in which a last variable stands for each divisor.
std::vector<freegbz_summand> in_order(const freegbz_cofactors *cofactors, bool from_right) {
    std::vector<freegbz_summand> summands(freegbz_cofactors_summand_count(cofactors, 0));
    freegbz_cofactors_summands(cofactors, 0, 0, summands.data(), summands.size());
    const auto letter = [](const freegbz_summand &s, size_t place) -> size_t {
        if (place == s.left_length) return UINT16_MAX + s.generator;
        return place < s.left_length ? s.left[place] : s.right[place - s.left_length - 1];
    };
    std::sort(summands.begin(), summands.end(), [&](const auto &s, const auto &t) {
        const size_t last = s.left_length + s.right_length, other = t.left_length + t.right_length;
        if (last != other) return last > other;
        for (size_t step = 0; step <= last; step++) {
            const size_t place = from_right ? last - step : step;
            if (letter(s, place) != letter(t, place)) return letter(s, place) < letter(t, place);
        }
        return false;
    });
    return summands;
}

/// The left factor of each summand, with its coefficient, and then the right one.
Ideal factors(const Translation &translation, const std::vector<freegbz_summand> &summands) {
    const auto list = make<freegbz_list>(freegbz_list_new);
    const auto builder = make<freegbz_builder>(freegbz_builder_new, translation.algebra());
    const auto push = [&](const freegbz_number &c, const freegbz_letter *word, size_t length) {
        run(freegbz_builder_add_word, builder, &c, word, length);
        run(freegbz_list_push, list, make<freegbz_poly>(freegbz_builder_finish, builder));
    };
    for (const freegbz_summand &s : summands) {
        check_health();
        push(s.coefficient, s.left, s.left_length);
        push(kOne, s.right, s.right_length);
    }
    return translation.write(list, 1, "a cofactor");
}

Value integer_value(long n) { return {INT_CMD, reinterpret_cast<void *>(n)}; }

void divide(const Call &call) {
    const Polys dividend = call.polys(0), divisors = call.polys(1);
    const auto indexed = indexed_basis(divisors, Origin::assumed, Shape(dividend));
    const auto &[translation, basis] = *indexed;
    const freegbz_algebra *algebra = translation.algebra();
    const auto options = translation.options();

    // Division removes whole terms, and so cannot find the least residues of a normal form. But a
    // basis divides the rest exactly.
    const auto given = translation.read(dividend);
    const freegbz_poly *f = freegbz_list_get(given, 0);
    const auto form = make<freegbz_poly>(freegbz_basis_normal_form, basis, f, options);
    Own<freegbz_cofactors> cofactors;
    Own<freegbz_poly> rest;
    run(freegbz_divide, algebra, make<freegbz_poly>(freegbz_poly_sub, algebra, f, form),
        translation.read(divisors), options, cofactors.out(), rest.out());

    const Ideal remainder = translation.write(
        {make<freegbz_poly>(freegbz_poly_add, algebra, form, rest)}, 1, "the remainder");
    const auto summands = in_order(cofactors, translation.ring().ordering.from_right);
    expect_memory(summands.size() * (sizeof(slists) + 4 * sizeof(sleftv)));
    const Ideal sides = factors(translation, summands);
    std::vector<Value> steps;
    poly *side = sides->m;
    for (const freegbz_summand &s : summands) {
        // Next to an empty word, the library gives a number on the left and the int 1 on the right.
        const Value left = s.left_length > 0
                               ? Value(POLY_CMD, std::exchange(side[0], nullptr))
                               : Value(NUMBER_CMD, n_Copy(pGetCoeff(side[0]), currRing->cf));
        const Value right = s.right_length > 0 ? Value(POLY_CMD, std::exchange(side[1], nullptr))
                                               : integer_value(1);
        steps.emplace_back(LIST_CMD, new_list({integer_value(s.generator + 1), left, right}));
        side += 2;
    }
    call.give_list(
        {{POLY_CMD, std::exchange(remainder->m[0], nullptr)}, {LIST_CMD, new_list(steps)}});
}

/// Entry `i` of a list, which must have the given type.
template <class T>
T entry(lists list, int i, int type) {
    if (i > list->nr || list->m[i].Typ() != type) throw NotCovered("a list of another form");
    return reinterpret_cast<T>(list->m[i].Data());
}

/// The same for a poly, a number or an int, as a new poly.
poly copied_entry(lists list, int i) {
    const int type = i <= list->nr ? list->m[i].Typ() : NONE;
    if (type == INT_CMD) return p_ISet(entry<long>(list, i, type), currRing);
    if (type != NUMBER_CMD) return p_Copy(entry<poly>(list, i, POLY_CMD), currRing);
    return p_NSet(n_Copy(entry<number>(list, i, type), currRing->cf), currRing);
}

/// The engine's products may outgrow the ring on the way, and leave no term 0*x over ZZ/m.
void multiply_out(const Call &call) {
    const auto division = static_cast<lists>(call[0]->Data());
    const auto steps = entry<lists>(division, 1, LIST_CMD);
    const Polys divisors = call.polys(1);
    // The remainder, then the two factors of each step.
    const Ideal parts = zero_ideal(1 + 2 * (steps->nr + 1));
    std::vector<size_t> indices;
    parts->m[0] = copied_entry(division, 0);
    for (int i = 0; i <= steps->nr; i++) {
        const auto step = entry<lists>(steps, i, LIST_CMD);
        indices.push_back(entry<long>(step, 0, INT_CMD) - 1);
        if (indices.back() >= divisors.size()) throw NotCovered("an index beyond the ideal");
        parts->m[2 * i + 1] = copied_entry(step, 1);
        parts->m[2 * i + 2] = copied_entry(step, 2);
    }
    const Translation translation(Shape(parts).add(Shape(divisors)));
    const freegbz_algebra *algebra = translation.algebra();
    const auto builder = make<freegbz_builder>(freegbz_builder_new, algebra);
    const auto add = [&](const freegbz_poly *f) {
        freegbz_term term;
        for (size_t k = 0; freegbz_poly_terms(f, k, &term, 1) == 1; k++) {
            run(freegbz_builder_add_word, builder, &term.coefficient, term.word, term.length);
        }
    };
    const auto product = [&](const freegbz_poly *f, const freegbz_poly *g) {
        return make<freegbz_poly>(freegbz_poly_mul, algebra, f, g);
    };
    const auto outer = translation.read(parts), inner = translation.read(divisors);
    add(freegbz_list_get(outer, 0));
    for (size_t i = 0; i < indices.size(); i++) {
        check_health();
        const auto left =
            product(freegbz_list_get(outer, 2 * i + 1), freegbz_list_get(inner, indices[i]));
        add(product(left, freegbz_list_get(outer, 2 * i + 2)));
    }
    call.give(POLY_CMD, translation.write({make<freegbz_poly>(freegbz_builder_finish, builder)}, 1,
                                          "the sum"));
}

const Forms forms{
    {"Freegb::lpDivision", {POLY_CMD, IDEAL_CMD}, divide},
    {"Freegb::lpGBPres2Poly", {LIST_CMD, IDEAL_CMD}, multiply_out},
};

}  // namespace
}  // namespace plugin
