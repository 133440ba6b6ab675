// Results that may rest on a truncated basis.
#pragma once

#include "call.h"
#include "translation.h"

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

void warn_unless(bool proved);

/// Sets the attribute `isProved` on the result, and warns if it is 0.
void mark_proved(const Call &call, bool proved);

/// Gives those of the generators that fit the ring. If some do not, the result is not proved.
/// Returns whether all do.
bool give_generators(const Call &call, int type, long rank, const Translation &translation,
                     const Answer<freegbz_list> &generators);

/// The generators of the bimodule in which an ideal or module argument lies; none for an ordinary
/// ideal. A component in which no vector has an entry belongs to the ncgen of its own number.
Shape ambient_shape(const Call &call, size_t argument);

}  // namespace plugin
