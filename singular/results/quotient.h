// The quotient by an ideal or module argument.
#pragma once

#include "conversion/cache.h"
#include "interpreter/forms.h"
#include "results/answers.h"

namespace plugin {

/// The basis of the first argument, on its side. It is computed, not assumed, so that what is said
/// to be proved does not rest on `isSB`.
struct Quotient {
    explicit Quotient(const Call &call);

    /// The engine's length for a word of the ring, in which a `gen(k)` by itself takes no place.
    size_t engine_length(size_t length) const {
        return length == SIZE_MAX ? length : length + shift();
    }
    size_t shift() const { return ambient.is_central(); }

    /// A basis that goes one letter past this length, if the ring's bound keeps `basis` from it and
    /// the grading makes that final. Null otherwise, and for SIZE_MAX.
    Own<freegbz_basis> past(const Call &call, size_t length) const;

    const Shape ambient;
    const std::shared_ptr<const IndexedBasis> indexed;
    const Translation &translation = indexed->translation;
    const freegbz_basis *const basis = indexed->basis;
    const Own<freegbz_options> options = options_in(ambient, translation);
};

/// An argument that is a length or degree; SIZE_MAX if there is none.
size_t length_argument(const Call &call, size_t i);

/// The rows of a procedure whose first argument is an ideal or a module.
Forms on_quotients(const char *name, void (*answer)(const Call &), std::vector<int> rest = {});

}  // namespace plugin
