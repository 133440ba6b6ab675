// The engine's C interface, with owners for its handles and exceptions for its errors.
#pragma once

#include <freegbz.h>

#include <memory>

#include "base/callbacks.h"
#include "base/failure.h"

namespace plugin {

inline void release(freegbz_algebra *handle) { freegbz_algebra_free(handle); }
inline void release(freegbz_ambiguity *handle) { freegbz_ambiguity_free(handle); }
inline void release(freegbz_basis *handle) { freegbz_basis_free(handle); }
inline void release(freegbz_builder *handle) { freegbz_builder_free(handle); }
inline void release(freegbz_checkpoint *handle) { freegbz_checkpoint_free(handle); }
inline void release(freegbz_cofactors *handle) { freegbz_cofactors_free(handle); }
inline void release(freegbz_domain *handle) { freegbz_domain_free(handle); }
inline void release(freegbz_fraction *handle) { freegbz_fraction_free(handle); }
inline void release(freegbz_graph *handle) { freegbz_graph_free(handle); }
inline void release(freegbz_integers *handle) { freegbz_integers_free(handle); }
inline void release(freegbz_list *handle) { freegbz_list_free(handle); }
inline void release(freegbz_options *handle) { freegbz_options_free(handle); }
inline void release(freegbz_ordering *handle) { freegbz_ordering_free(handle); }
inline void release(freegbz_poly *handle) { freegbz_poly_free(handle); }
inline void release(freegbz_representation *handle) { freegbz_representation_free(handle); }
inline void release(char *text) { freegbz_text_free(text); }

/// Owns a handle, and passes for it.
template <class T>
class Own {
  public:
    Own() = default;
    operator T *() const { return handle_.get(); }

    /// Passes for the `T **` to which a function writes a new handle.
    class Out {
      public:
        explicit Out(Own &owner) : owner_(owner) {}
        ~Out() { owner_.handle_.reset(handle_); }
        operator T **() { return &handle_; }

      private:
        Own &owner_;
        T *handle_ = nullptr;
    };

    Out out() { return Out(*this); }

  private:
    struct Deleter {
        void operator()(T *handle) const { release(handle); }
    };

    std::unique_ptr<T, Deleter> handle_;
};

/// Calls a function of the engine, supplying its last argument, and returns whether it succeeds.
/// Throws `Failure` if it fails with another status than the `expected` one.
template <class Function, class... Arguments>
bool run_unless(freegbz_status expected, Function function, Arguments &&...arguments) {
    freegbz_error error;
    const freegbz_status status = function(arguments..., &error);
    throw_noted_failure();
    if (status != FREEGBZ_OK && status != expected) throw Failure(error.message);
    return status == FREEGBZ_OK;
}

/// The same for a call that is not expected to fail.
template <class Function, class... Arguments>
void run(Function function, Arguments &&...arguments) {
    run_unless(FREEGBZ_OK, function, arguments...);
}

/// Like `run`, for a function whose last argument but one receives a new `T`.
template <class T, class Function, class... Arguments>
Own<T> make(Function function, Arguments &&...arguments) {
    Own<T> made;
    run(function, arguments..., made.out());
    return made;
}

}  // namespace plugin
