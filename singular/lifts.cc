// liftstd, lift, syz and modulo.

#include <algorithm>

#include "bases.h"
#include "cofactors.h"
#include "fitting.h"
#include "forms.h"
#include "guards.h"

namespace plugin {
namespace {

bool has_argument(const Call &call, size_t i, int type) {
    return i < call.size() && call.type(i) == type;
}

/// Every generator has its row in the result, so none is left out for `degBound`.
Own<freegbz_options> options_for(const Translation &translation,
                                 std::initializer_list<const freegbz_list *> inputs) {
    size_t bound = working_bound(translation);
    for (const freegbz_list *list : inputs) {
        for (const freegbz_poly *f : entries(list)) bound = std::max(bound, translation.length(f));
    }
    return translation.options(bound);
}

/// As the kernel lists syzygies: ascending, and with leading coefficients as in a basis.
Ideal in_order(Ideal syzygies) {
    idSkipZeroes(syzygies.get());
    if (!syzygies->m[0]) return syzygies;
    const bool integral =
        rField_is_Ring(currRing) || (rField_is_Q(currRing) && TEST_OPT_INTSTRATEGY);
    poly *const first = syzygies->m, *const last = first + IDELEMS(syzygies);
    for (poly *f = first; f != last; f++) {
        if (!integral) {
            p_Norm(*f, currRing);
        } else if (!n_GreaterZero(pGetCoeff(*f), currRing->cf)) {
            *f = p_Neg(*f, currRing);
        }
    }
    std::stable_sort(first, last, [](poly f, poly g) { return p_LmCmp(f, g, currRing) < 0; });
    return syzygies;
}

void give_syzygies(const Call &call, Ideal module) {
    if (!TEST_OPT_RETURN_SB) return call.give(MODUL_CMD, in_order(std::move(module)));
    give_basis(call, MODUL_CMD, module, module->rank);
    // Even a whole basis of these lacks the trivial syzygies, and those beyond the bound.
    call.set_attribute("isComplete", false);
}

/// Makes room for `more` vectors after the first `used`.
poly *room_after(size_t used, size_t more, ideal module) {
    pEnlargeSet(&module->m, IDELEMS(module), used + more - IDELEMS(module));
    IDELEMS(module) = used + more;
    return module->m + used;
}

/// Appends `ncgen(i)*h` and `h*ncgen(i)` to the `used` vectors of `kernel`, for each poly h of
/// `others` whose product with generator i fits the bound, and their images in terms of `others`
/// to `images`, if any. To the engine they are trivial, but without them `modulo(x, y)` would look
/// injective.
void add_products(Polys generators, Polys others, const Translation &translation, size_t used,
                  ideal kernel, ideal images) {
    const auto length = [](poly f) -> size_t { return std::max(1, p_LastVblock(f, currRing)); };
    const auto for_each_pair = [&, bound = working_bound(translation)](auto visit) {
        for (size_t j = 0; j < others.size(); j++) {
            check_health();
            for (size_t i = 0; i < generators.size() && others[j]; i++) {
                if (generators[i] && length(generators[i]) + length(others[j]) <= bound)
                    visit(i, j);
            }
        }
    };
    size_t count = 0, terms = 0;
    for_each_pair([&](size_t i, size_t j) {
        count += 2;
        terms += 2 * (pLength(others[j]) + (images ? pLength(generators[i]) : 0));
    });
    if (count == 0) return;
    expect_room(translation.ring(), 0, terms, "a syzygy");

    const auto product = [](size_t index, poly factor, bool on_right) {
        poly unit = ncgen(index, "a syzygy"), copy = p_Copy(factor, currRing);
        p_SetComp(unit, index + 1, currRing);
        return on_right ? p_Mult_q(unit, copy, currRing) : p_Mult_q(copy, unit, currRing);
    };
    poly *vector = room_after(used, count, kernel);
    poly *image = images ? room_after(used, count, images) : nullptr;
    for_each_pair([&](size_t i, size_t j) {
        for (bool on_right : {true, false}) {
            *vector++ = product(i, others[j], on_right);
            if (images) *image++ = product(j, generators[i], !on_right);
        }
    });
}

Own<freegbz_cofactors> lifted(const Translation &translation, Polys generators,
                              const freegbz_list *targets) {
    const auto list = translation.read_generators(generators);
    return make<freegbz_cofactors>(freegbz_lift, translation.algebra(), list, targets,
                                   translation.options());
}

void liftstd(const Call &call) {
    const bool with_syzygies = has_argument(call, 2, MODUL_CMD);
    call.expect_variable(1);
    if (with_syzygies) call.expect_variable(2);
    const Polys generators = call.polys(0);
    const Translation translation{Shape(generators)};
    const auto list = translation.read_generators(generators);
    Own<freegbz_basis> basis;
    Own<freegbz_cofactors> cofactors, syzygies;
    if (with_syzygies) {
        run(freegbz_lifted_basis, translation.algebra(), list, options_for(translation, {list}),
            basis.out(), cofactors.out(), syzygies.out());
    } else {
        run(freegbz_lifted_basis, translation.algebra(), list, options_for(translation, {list}),
            basis.out(), cofactors.out(), nullptr);
    }

    Fitted fitted = fit(translation, basis, generators, call.rank(0));
    // A sum past the end is zero, and holds the place of a kept generator.
    std::vector<size_t> sums = fitted.elements;
    sums.resize(sums.size() + fitted.generators.size(), freegbz_cofactors_count(cofactors));
    Ideal transformation = cofactor_matrix(cofactors, sums, generators.size());
    size_t column = fitted.elements.size();
    for (size_t i : fitted.generators) {
        transformation->m[i * sums.size() + column++] = ncgen(i, "a cofactor");
    }

    // Nothing is assigned until nothing can fail.
    Ideal relations;
    if (with_syzygies) {
        relations = in_order(cofactor_module(syzygies, generators.size(), "a syzygy"));
    }
    call.give(call.type(0), std::move(fitted.polys));
    call.mark_basis(fitted.standard, fitted.complete);
    call.assign(1, std::move(transformation));
    if (with_syzygies) call.assign(2, std::move(relations));
}

void lift(const Call &call) {
    const bool with_unit = has_argument(call, 2, MATRIX_CMD);
    if (with_unit) call.expect_variable(2);
    const Polys generators = call.polys(0), targets = call.polys(1);
    const Translation translation(Shape(generators).add(Shape(targets)));
    const auto cofactors = lifted(translation, generators, translation.read(targets));
    call.give(MATRIX_CMD, cofactor_matrix(cofactors, all_sums(cofactors), generators.size()));
    // Only local orderings need another unit than the identity.
    if (with_unit) {
        const int size = targets.size();
        call.assign(2, Ideal(reinterpret_cast<ideal>(mp_InitI(size, size, 1, currRing))));
    }
}

void syz(const Call &call) {
    const Polys generators = call.polys(0);
    const Translation translation{Shape(generators)};
    const auto list = translation.read_generators(generators);
    const auto syzygies = make<freegbz_cofactors>(freegbz_syzygies, translation.algebra(), list,
                                                  options_for(translation, {list}));
    give_syzygies(call, cofactor_module(syzygies, generators.size(), "a syzygy"));
}

void modulo(const Call &call) {
    const bool with_matrix = has_argument(call, 2, MATRIX_CMD);
    if (with_matrix) call.expect_variable(2);
    const Polys generators = call.polys(0), others = call.polys(1);
    const Shape shape = Shape(generators).add(Shape(others));
    const Translation translation(shape);
    const auto list = translation.read(generators),
               other_list = translation.read_generators(others);
    const auto kernel =
        make<freegbz_cofactors>(freegbz_modulo, translation.algebra(), list, other_list,
                                options_for(translation, {list, other_list}));
    Ideal module = cofactor_module(kernel, generators.size(), "a syzygy"), images;
    if (with_matrix) {
        const auto expanded =
            make<freegbz_list>(freegbz_cofactors_expand, kernel, translation.algebra(), list);
        images =
            cofactor_module(lifted(translation, others, expanded), others.size(), "a cofactor");
    }
    if (shape.is_empty()) {
        add_products(generators, others, translation, freegbz_cofactors_count(kernel), module.get(),
                     images.get());
    }
    if (!with_matrix) return give_syzygies(call, std::move(module));
    call.give(MODUL_CMD, std::move(module));
    call.assign(2, Ideal(reinterpret_cast<ideal>(id_Module2Matrix(images.release(), currRing))));
}

void with_extra_module(const Call &) {
    throw NotCovered("a further ideal or module as last argument");
}

/// A string among the arguments chooses one of the kernel's algorithms, and is ignored.
Forms forms_for(int type) {
    return {
        {"liftstd", {type, MATRIX_CMD}, liftstd},
        {"liftstd", {type, MATRIX_CMD, MODUL_CMD}, liftstd},
        {"liftstd", {type, MATRIX_CMD, STRING_CMD}, liftstd},
        {"liftstd", {type, MATRIX_CMD, MODUL_CMD, STRING_CMD}, liftstd},
        {"liftstd", {type, MATRIX_CMD, DEF_CMD, type}, with_extra_module},
        {"liftstd", {type, MATRIX_CMD, MODUL_CMD, STRING_CMD, type}, with_extra_module},
        {"lift", {type, type}, lift},
        {"lift", {type, type, MATRIX_CMD}, lift},
        {"lift", {type, type, MATRIX_CMD, STRING_CMD}, lift},
        {"syz", {type}, syz},
        {"syz", {type, STRING_CMD}, syz},
        {"modulo", {type, type}, modulo},
        {"modulo", {type, type, MATRIX_CMD}, modulo},
        {"modulo", {type, type, STRING_CMD}, modulo},
        {"modulo", {type, type, MATRIX_CMD, STRING_CMD}, modulo},
    };
}

const Forms forms[] = {forms_for(IDEAL_CMD), forms_for(MODUL_CMD)};

}  // namespace
}  // namespace plugin
