#include "results/answers.h"

#include <algorithm>

#include "results/sides.h"

namespace plugin {

const char *verdict(freegbz_membership answer) {
    return answer == FREEGBZ_YES ? "yes" : answer == FREEGBZ_NO ? "no" : "unknown";
}

void warn_unless(bool proved) {
    if (!proved) WarnS("not proved: a higher length bound or another ordering may change this");
}

void mark_proved(const Call &call, bool proved) {
    call.set_attribute("isProved", proved);
    warn_unless(proved);
}

bool give_generators(const Call &call, int type, long rank, const Translation &translation,
                     const Answer<freegbz_list> &generators, const freegbz_list *known) {
    const size_t bound = translation.ring().bound;
    std::vector<const freegbz_poly *> fitting;
    size_t needed = 0;
    for (const freegbz_poly *f : entries(generators.value)) {
        needed = std::max(needed, translation.length(f));
        if (translation.length(f) <= bound) fitting.push_back(f);
    }
    if (needed > bound) {
        for (const freegbz_poly *f : entries(known)) {
            if (freegbz_poly_term_count(f) > 0) fitting.push_back(f);
        }
    }
    call.give(type, translation.write(fitting, rank, "the result"));
    mark_side(call, translation.side());
    if (needed > bound) {
        Warn("the rest of the result needs length %zu, but the ring's bound is %zu", needed, bound);
    }
    mark_proved(call, generators.proved && needed <= bound);
    return needed <= bound;
}

Shape bimodule_shape(Polys polys, freegbz_side side) {
    Shape shape(polys);
    if (shape.is_central() && side == FREEGBZ_TWO_SIDED) {
        throw Failure("the vectors must be written with ncgen, unless the module is one-sided");
    }
    return shape;
}

Own<freegbz_options> options_in(const Shape &ambient, const Translation &translation) {
    auto options = translation.options();
    run(freegbz_options_set_free_module, options, ambient.is_central());
    return options;
}

Shape ambient_shape(const Call &call, size_t argument) {
    const freegbz_side side = side_of(call, argument);
    Shape shape = bimodule_shape(call.polys(argument), side);
    const int ncgens = FreeAlgebra::current()->ncgens;
    if (call.type(argument) != MODUL_CMD) {
        for (int j = 1; j <= ncgens && !shape.is_empty(); j++) shape.add(Generator{j, 0});
        return shape;
    }
    const long rank = call.rank(argument);
    if (side != FREEGBZ_TWO_SIDED && (shape.is_central() || shape.is_empty())) {
        for (long k = 1; k <= rank; k++) shape.add(Generator{0, k});
        return shape;
    }
    if (rank > 0 && ncgens == 0) throw Failure("a module needs a ring with ncgen");
    const bool is_diagonal =
        rank <= ncgens && std::all_of(shape.generators().begin(), shape.generators().end(),
                                      [](Generator e) { return e.ncgen == e.component; });
    for (long k = 1; k <= rank; k++) {
        for (int j = 1; j <= ncgens; j++) {
            if (j == k || !is_diagonal) shape.add(Generator{j, k});
        }
    }
    return shape;
}

}  // namespace plugin
