// Results that may rest on a truncated basis.
#pragma once

#include "conversion/translation.h"
#include "interpreter/call.h"

namespace plugin {

/// A handle from the engine, and whether a higher bound could not change it.
template <class T>
struct Answer {
    Own<T> value;
    bool proved = false;
};

/// Like `make`, for a function whose last arguments are `out`, `proved` and `error`.
template <class T, class Function, class... Arguments>
Answer<T> ask(Function function, Arguments &&...arguments) {
    Answer<T> answer;
    run(function, arguments..., answer.value.out(), &answer.proved);
    return answer;
}

/// "yes", "no" or "unknown".
const char *verdict(freegbz_membership answer);

void warn_unless(bool proved);

/// Sets the attribute `isProved` on the result, and warns if it is 0.
void mark_proved(const Call &call, bool proved);

/// Gives those of the generators that fit the ring, and returns whether all do. If not, the result
/// is not proved, and is followed by the elements of it that are `known` anyway.
bool give_generators(const Call &call, int type, long rank, const Translation &translation,
                     const Answer<freegbz_list> &generators, const freegbz_list *known = nullptr);

/// The shape of `polys`. Throws `Failure` for two-sided vectors without ncgen.
Shape bimodule_shape(Polys polys, freegbz_side side);

/// The free bimodule in which an ideal or module argument lies; none for an ideal without ncgen.
///
/// For other ideals it has all ncgens of the ring. For a module it has `ncgen(k)*gen(k)` for each
/// k up to the rank or, if the module does not lie in that, every `ncgen(j)*gen(k)`. A one-sided
/// module without ncgen lies in the free module on the `gen(k)`.
Shape ambient_shape(const Call &call, size_t argument);

/// Options for a question about a quotient of that module.
Own<freegbz_options> options_in(const Shape &ambient, const Translation &translation);

/// Whether the argument is a module of rank 0. Its shape is that of an ideal, but it is no ideal.
inline bool has_rank_zero(const Call &call, size_t argument) { return call.rank(argument) == 0; }

}  // namespace plugin
