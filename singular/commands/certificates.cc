// Proofs that can be checked without the engine.

#include <cstring>
#include <sstream>

#include "conversion/guards.h"
#include "interpreter/forms.h"
#include "limits/settings.h"
#include "results/answers.h"
#include "results/sides.h"

namespace plugin {
namespace {

/// How long a proof is sought past the ring's bound, if the user has set no limit.
constexpr int kGraceSeconds = 5;

/// An ideal in an algebra that has the ring's names, which a proof states.
struct Statement {
    Statement(const Call &call, size_t argument)
        : translation(Shape(), side_of(call, argument)), generators(read(call.polys(argument))) {
        const FreeAlgebra &ring = translation.ring();
        std::string names;
        for (size_t x = 0; x < ring.variables; x++) {
            names += (x > 0 ? "," : "") + std::string(currRing->names[ring.renumber(x)]);
        }
        algebra =
            make<freegbz_algebra>(freegbz_algebra_renamed, translation.algebra(), names.c_str());
    }

    Own<freegbz_list> read(Polys polys) const {
        if (!Shape(polys).is_empty()) throw NotCovered("proofs about elements with ncgen");
        return translation.read(polys);
    }

    const Translation translation;
    const Own<freegbz_list> generators;
    Own<freegbz_algebra> algebra;
};

template <auto Prove>
void give_proof(const Call &call, size_t ideal, Polys polys) {
    const Statement statement(call, ideal);
    const auto targets = statement.read(polys);
    Own<char> proof;
    const auto attempt = [&](const freegbz_options *options, freegbz_status failure) {
        return run_unless(failure, Prove, statement.algebra, statement.generators, targets, options,
                          proof.out());
    };
    const bool is_limited = settings.seconds > 0;
    if (is_limited || !attempt(statement.translation.options(), FREEGBZ_UNDECIDED)) {
        const auto options = statement.translation.options();
        run(freegbz_options_set_bound, options, SIZE_MAX);
        if (!is_limited) run(freegbz_options_set_time_limit, options, kGraceSeconds);
        if (!attempt(options, FREEGBZ_TIME_LIMIT)) {
            throw Failure("the time limit ran out before the question was settled; " +
                          std::string("gbzSet(\"seconds\", n) allows for more"));
        }
    }
    expect_memory(2 * std::strlen(proof));
    call.give(STRING_CMD, omStrDup(proof));
}

void prove(const Call &call) { give_proof<freegbz_prove>(call, 1, call.polys(0)); }

void prove_basis(const Call &call) {
    give_proof<freegbz_prove_basis>(call, 0, call.size() > 1 ? call.polys(1) : Polys());
}

void check_proof(const Call &call) {
    const Statement statement(call, 0);
    const auto claims =
        make<char>(freegbz_check_proof, statement.algebra, statement.generators,
                   static_cast<const char *>(call[1]->Data()), statement.translation.options());
    std::istringstream lines{std::string(claims)};
    std::vector<Value> values;
    for (std::string line; std::getline(lines, line);) {
        values.emplace_back(STRING_CMD, omStrDup(line.c_str()));
    }
    call.give_list(values);
}

const Forms forms{
    {"gbzProve", {IDEAL_CMD, IDEAL_CMD}, prove},
    {"gbzProveBasis", {IDEAL_CMD}, prove_basis},
    {"gbzProveBasis", {IDEAL_CMD, IDEAL_CMD}, prove_basis},
    {"gbzCheckProof", {IDEAL_CMD, STRING_CMD}, check_proof},
};

}  // namespace
}  // namespace plugin
