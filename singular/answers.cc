#include "answers.h"

#include <algorithm>
#include <string>

namespace plugin {

void warn_unless(bool proved) {
    if (!proved) WarnS("not proved: a higher length bound or another ordering may change this");
}

void mark_proved(const Call &call, bool proved) {
    call.set_attribute("isProved", proved);
    warn_unless(proved);
}

bool give_generators(const Call &call, int type, long rank, const Translation &translation,
                     const Answer<freegbz_list> &generators) {
    const size_t bound = translation.ring().bound;
    std::vector<const freegbz_poly *> fitting;
    size_t needed = 0;
    for (const freegbz_poly *f : entries(generators.value)) {
        needed = std::max(needed, translation.length(f));
        if (translation.length(f) <= bound) fitting.push_back(f);
    }
    call.give(type, translation.write(fitting, rank, "the result"));
    if (needed > bound) {
        Warn("the rest of the result needs length %zu, but the ring's bound is %zu", needed, bound);
    }
    mark_proved(call, generators.proved && needed <= bound);
    return needed <= bound;
}

Shape ambient_shape(const Call &call, size_t argument) {
    Shape shape(call.polys(argument));
    if (shape.is_central()) throw Failure("the vectors must be written with ncgen");
    if (call.type(argument) != MODUL_CMD) return shape;
    std::vector<bool> used(call.rank(argument) + 1);
    for (const Generator &generator : shape.generators()) used[generator.component] = true;
    for (size_t k = 1; k < used.size(); k++) {
        if (used[k]) continue;
        if (k > FreeAlgebra::current()->ncgens) {
            throw Failure("the free bimodule needs " + std::to_string(used.size() - 1) + " ncgen");
        }
        shape.add(Generator{static_cast<int>(k), static_cast<long>(k)});
    }
    return shape;
}

}  // namespace plugin
