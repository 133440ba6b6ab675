// Questions with an answer that can be relied on: membership, and whether a set is a basis.

#include <chrono>

#include "conversion/cache.h"
#include "interpreter/forms.h"
#include "limits/settings.h"
#include "results/answers.h"
#include "results/sides.h"

namespace plugin {
namespace {

void member(const Call &call) {
    const auto started = std::chrono::steady_clock::now();
    const auto indexed =
        indexed_basis(call.polys(1), Origin::computed, Shape(call.polys(0)), side_of(call, 1));
    const auto &[translation, basis] = *indexed;
    const auto targets = translation.read(call.polys(0));
    const freegbz_poly *f = freegbz_list_get(targets, 0);
    freegbz_membership answer;
    run(freegbz_basis_contains, basis, f, translation.options(), &answer);

    // Membership is undecidable, so only a time limit makes it safe to go past the bound.
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - started;
    if (answer == FREEGBZ_UNKNOWN && settings.seconds > spent.count()) {
        const auto options = translation.options();
        run(freegbz_options_set_bound, options, SIZE_MAX);
        run(freegbz_options_set_time_limit, options, settings.seconds - spent.count());
        run_unless(FREEGBZ_TIME_LIMIT, freegbz_contains, translation.algebra(),
                   translation.read_generators(call.polys(1)), f, options, &answer);
    }
    call.give(STRING_CMD, omStrDup(verdict(answer)));
}

void check(const Call &call) {
    const Polys elements = call.polys(0);
    const Translation translation{Shape(elements), side_of(call, 0)};
    if (translation.has_commutators()) throw NotCovered("vectors without ncgen");
    const auto ambiguity =
        make<freegbz_ambiguity>(freegbz_check_basis, translation.algebra(),
                                translation.read(elements), translation.options());
    if (!ambiguity) return call.give_list({});

    const auto builder = make<freegbz_builder>(freegbz_builder_new, translation.algebra());
    const freegbz_number one{FREEGBZ_SMALL, 1, nullptr, nullptr, nullptr};
    run(freegbz_builder_add_word, builder, &one, freegbz_ambiguity_word(ambiguity),
        freegbz_ambiguity_length(ambiguity));
    const Ideal found = translation.write({make<freegbz_poly>(freegbz_builder_finish, builder),
                                           freegbz_ambiguity_remainder(ambiguity)},
                                          call.rank(0), "the unresolved ambiguity");
    auto *indices = new intvec(2), *places = new intvec(2);
    for (bool second : {false, true}) {
        const size_t index = freegbz_ambiguity_element(ambiguity, second);
        (*indices)[second] = index < elements.size() ? index + 1 : 0;
        (*places)[second] = freegbz_ambiguity_offset(ambiguity, second) + 1;
    }
    const int type = call.type(0) == MODUL_CMD ? VECTOR_CMD : POLY_CMD;
    call.give_list({{type, std::exchange(found->m[0], nullptr)},
                    {INTVEC_CMD, indices},
                    {INTVEC_CMD, places},
                    {type, std::exchange(found->m[1], nullptr)}});
}

const Forms forms{
    {"gbzMember", {POLY_CMD, IDEAL_CMD}, member},
    {"gbzMember", {VECTOR_CMD, MODUL_CMD}, member},
    {"gbzCheck", {IDEAL_CMD}, check},
    {"gbzCheck", {MODUL_CMD}, check},
};

}  // namespace
}  // namespace plugin
