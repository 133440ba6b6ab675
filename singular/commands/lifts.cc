// liftstd, lift, syz and modulo.

#include <algorithm>

#include "commands/bases.h"
#include "conversion/cofactors.h"
#include "conversion/guards.h"
#include "interpreter/forms.h"
#include "results/bounds.h"
#include "results/fitting.h"
#include "results/weights.h"

namespace plugin {
namespace {

bool has_argument(const Call &call, size_t i, int type) {
    return i < call.size() && call.type(i) == type;
}

/// Tells the engine what the ring can hold, and that the kernel lists trivial syzygies.
Own<freegbz_options> for_cofactors(const Translation &translation, Own<freegbz_options> options) {
    run(freegbz_options_set_cofactor_bound, options, translation.ring().bound);
    run(freegbz_options_set_trivial_syzygies, options, true);
    return options;
}

/// Every generator has its row in the result, so none is left out for `degBound`.
Bounds bounds_for(std::initializer_list<Polys> inputs) {
    Bounds bounds = Bounds::asked();
    for (Polys polys : inputs) bounds.raise_to(polys);
    return bounds;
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

/// The syzygies that fit the ring. Warns if the others may be needed.
Ideal syzygy_module(const freegbz_cofactors *syzygies, size_t rank) {
    std::vector<size_t> sums = all_sums(syzygies);
    const size_t needed = sums.empty() ? 0 : freegbz_cofactors_withheld(syzygies, sums.back());
    if (needed > 0) sums.pop_back();
    Ideal module = cofactor_module(syzygies, sums, rank, "a syzygy");
    if (needed > 0) {
        Warn("some syzygies may be missing: the rest needs length %zu, but the ring's bound is %zu",
             needed, FreeAlgebra::current()->bound);
    }
    return module;
}

/// Where lengths fall, the value of a syzygy may be longer than the ring's bound.
Own<freegbz_cofactors> lifted(const Translation &translation, const freegbz_list *generators,
                              const freegbz_list *targets) {
    size_t bound = translation.ring().bound;
    for (const freegbz_poly *f : entries(targets)) bound = std::max(bound, translation.length(f));
    return make<freegbz_cofactors>(freegbz_lift, translation.algebra(), generators, targets,
                                   for_cofactors(translation, translation.options(bound)));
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
    const Bounds bounds = bounds_for({generators});
    const auto options = for_cofactors(translation, bounds.options(translation));
    if (with_syzygies) {
        run(freegbz_lifted_basis, translation.algebra(), list, options, basis.out(),
            cofactors.out(), syzygies.out());
    } else {
        run(freegbz_lifted_basis, translation.algebra(), list, options, basis.out(),
            cofactors.out(), nullptr);
    }

    Fitted fitted = fit(translation, basis, generators, call.rank(0), true, Tails::reduced);
    if (bounds.cuts()) fitted.standard = fitted.complete;
    // A sum past the end is zero, and holds the place of a kept generator.
    std::vector<size_t> sums = fitted.elements;
    sums.resize(sums.size() + fitted.generators.size(), freegbz_cofactors_count(cofactors));
    Ideal transformation;
    try {
        transformation = cofactor_matrix(cofactors, sums, generators.size());
    } catch (const Failure &failure) {
        // In a larger ring the basis would go further, and its cofactors would again not fit.
        const auto is_withheld = [&](size_t i) { return freegbz_cofactors_withheld(cofactors, i); };
        if (fitted.complete || std::none_of(sums.begin(), sums.end(), is_withheld)) throw;
        throw Failure(failure.what() + std::string("; in the larger ring, gbzSet(\"length\", ") +
                      std::to_string(bounds.length) + ") keeps the basis as it is here");
    }
    size_t column = fitted.elements.size();
    for (size_t i : fitted.generators) {
        transformation->m[i * sums.size() + column++] = ncgen(i, "a cofactor");
    }

    // Nothing is assigned until nothing can fail.
    Ideal relations;
    if (with_syzygies) {
        relations = in_order(syzygy_module(syzygies, generators.size()));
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
    const auto cofactors =
        lifted(translation, translation.read_generators(generators), translation.read(targets));
    call.give(MATRIX_CMD, cofactor_matrix(cofactors, all_sums(cofactors), generators.size()));
    // Only local orderings need another unit than the identity.
    if (with_unit) {
        const size_t size = targets.size();
        Ideal unit = zero_matrix(size, size);
        for (size_t i = 0; i < size; i++) unit->m[i * size + i] = p_One(currRing);
        call.assign(2, std::move(unit));
    }
}

void syz(const Call &call) {
    const Polys generators = call.polys(0);
    const Translation translation{Shape(generators)};
    const auto list = translation.read_generators(generators);
    const auto syzygies = make<freegbz_cofactors>(
        freegbz_syzygies, translation.algebra(), list,
        for_cofactors(translation, bounds_for({generators}).options(translation)));
    give_syzygies(call, syzygy_module(syzygies, generators.size()));
    weigh_syzygies(call);
}

void modulo(const Call &call) {
    const bool with_matrix = has_argument(call, 2, MATRIX_CMD);
    if (with_matrix) call.expect_variable(2);
    const Polys generators = call.polys(0), others = call.polys(1);
    const Translation translation(Shape(generators).add(Shape(others)));
    const auto list = translation.read(generators),
               other_list = translation.read_generators(others);
    const auto options =
        for_cofactors(translation, bounds_for({generators, others}).options(translation));
    const auto kernel =
        make<freegbz_cofactors>(freegbz_modulo, translation.algebra(), list, other_list, options);
    if (with_matrix) {
        // This fails if some syzygies do not fit.
        Ideal module = cofactor_module(kernel, all_sums(kernel), generators.size(), "a syzygy");
        const auto values =
            make<freegbz_list>(freegbz_cofactors_expand, kernel, translation.algebra(), list);
        const auto images = lifted(translation, other_list, values);
        Ideal matrix = cofactor_matrix(images, all_sums(images), others.size());
        call.give(MODUL_CMD, std::move(module));
        call.assign(2, std::move(matrix));
    } else {
        give_syzygies(call, syzygy_module(kernel, generators.size()));
    }
    weigh_modulo(call);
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
