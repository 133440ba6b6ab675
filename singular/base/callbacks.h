// Exceptions in code that the engine calls.
//
// None may unwind through the engine. A callback catches it and notes it here; the engine is then
// told to stop, and the exception is thrown again when the engine has returned.
#pragma once

#include <exception>
#include <utility>

namespace plugin {

/// The first exception that a callback has caught and that is yet to be thrown again.
inline std::exception_ptr noted_failure;

/// Call it in a `catch` block.
inline void note_failure() noexcept {
    if (!noted_failure) noted_failure = std::current_exception();
}

inline void throw_noted_failure() {
    if (noted_failure) std::rethrow_exception(std::exchange(noted_failure, nullptr));
}

}  // namespace plugin
