// eliminate, intersect, quotient, saturation and interred.

#include <algorithm>

#include "interpreter/forms.h"
#include "results/answers.h"
#include "results/sides.h"

namespace plugin {
namespace {

/// The variables that the second argument names, as a product or by their numbers.
std::vector<freegbz_letter> named_letters(const Call &call, const FreeAlgebra &ring) {
    std::vector<Symbol> symbols;
    if (call.type(1) == INTVEC_CMD) {
        const auto *numbers = static_cast<const intvec *>(call[1]->Data());
        for (int i = 0; i < numbers->length(); i++) {
            symbols.push_back(std::clamp<long>((*numbers)[i], 0, ring.variables + 1) - 1);
        }
    } else {
        const poly product = call.polys(1)[0];
        if (!product || pNext(product)) throw Failure("argument 2 must be a product of variables");
        ring.places.read(product, symbols);
    }
    for (Symbol &x : symbols) {
        if (x >= ring.variables) throw Failure("argument 2 must name variables only");
        x = ring.renumber(x);
    }
    return symbols;
}

void eliminate(const Call &call) {
    const freegbz_side side = side_of(call, 0);
    const Translation translation(bimodule_shape(call.polys(0), side), side);
    const auto letters = named_letters(call, translation.ring());
    give_generators(
        call, call.type(0), call.rank(0), translation,
        ask<freegbz_list>(freegbz_eliminate, translation.algebra(), translation.read(call.polys(0)),
                          letters.data(), letters.size(), translation.options()));
}

/// Replaces `so_far`, if there is one yet, by its intersection with `next`.
void meet(const Translation &translation, Answer<freegbz_list> &so_far, Answer<freegbz_list> next) {
    if (!so_far.value) {
        so_far = std::move(next);
        return;
    }
    size_t bound = translation.ring().bound;
    for (const Answer<freegbz_list> *ideal : {&so_far, &next}) {
        for (const freegbz_poly *f : entries(ideal->value)) {
            bound = std::max(bound, translation.length(f));
        }
    }
    const bool proved = so_far.proved && next.proved;
    so_far = ask<freegbz_list>(freegbz_intersect, translation.algebra(), so_far.value, next.value,
                               translation.options(bound));
    so_far.proved &= proved;
}

void intersect(const Call &call) {
    Shape shape;
    long rank = 0;
    const freegbz_side side = side_of(call, 0);
    for (size_t i = 0; i < call.size(); i++) {
        if (side_of(call, i) != side) throw Failure("the arguments differ in their `side`");
        shape.add(bimodule_shape(call.polys(i), side));
        rank = std::max(rank, call.rank(i));
    }
    const Translation translation(shape, side);
    Answer<freegbz_list> common;
    for (size_t i = 0; i < call.size(); i++) {
        meet(translation, common, {translation.read(call.polys(i)), true});
    }
    give_generators(call, call.type(0), rank, translation, common);
}

/// By each generator of the second argument, and then the intersection.
template <auto Divide>
void divide(const Call &call) {
    if (!Shape(call.polys(1)).is_empty()) throw Failure("a divisor must not hold an ncgen");
    const Shape ambient = ambient_shape(call, 0);
    const Translation translation(ambient, side_of(call, 0));
    const auto generators = translation.read(call.polys(0));
    const auto divisors = translation.read(call.polys(1));
    Answer<freegbz_list> common;
    for (const freegbz_poly *c : entries(divisors)) {
        meet(translation, common,
             ask<freegbz_list>(Divide, translation.algebra(), generators, c,
                               options_in(ambient, translation)));
    }
    if (has_rank_zero(call, 0)) common = {make<freegbz_list>(freegbz_list_new), true};
    const bool fits =
        give_generators(call, call.type(0), call.rank(0), translation, common, generators);
    // An intersection need not be a basis.
    if (fits && call.polys(1).size() == 1) call.mark_standard();
}

void interred(const Call &call) {
    const Translation translation(bimodule_shape(call.polys(0), FREEGBZ_TWO_SIDED));
    Own<freegbz_list> reduced;
    run(freegbz_interreduce, translation.algebra(), translation.read(call.polys(0)),
        translation.options(), reduced.out());
    call.give(call.type(0), translation.write(reduced, call.rank(0), "an element"));
}

const Forms forms{
    {"eliminate", {IDEAL_CMD, INTVEC_CMD}, eliminate},
    {"eliminate", {MODUL_CMD, INTVEC_CMD}, eliminate},
    {"eliminate", {IDEAL_CMD, POLY_CMD}, eliminate},
    {"eliminate", {MODUL_CMD, POLY_CMD}, eliminate},
    {"intersect", {IDEAL_CMD, kMore}, intersect},
    {"intersect", {MODUL_CMD, kMore}, intersect},
    {"quotient", {IDEAL_CMD, IDEAL_CMD}, divide<freegbz_colon>},
    {"quotient", {MODUL_CMD, IDEAL_CMD}, divide<freegbz_colon>},
    {"interred", {IDEAL_CMD}, interred},
    {"interred", {MODUL_CMD}, interred},
    {"gbzSaturate", {IDEAL_CMD, IDEAL_CMD}, divide<freegbz_saturate>},
    {"gbzSaturate", {MODUL_CMD, IDEAL_CMD}, divide<freegbz_saturate>},
};

}  // namespace
}  // namespace plugin
