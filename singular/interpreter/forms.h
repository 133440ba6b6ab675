// What freegbz answers in letterplace rings: a row for each form of each command or procedure.
//
// A file adds its rows by defining a `Forms` object. A name that Singular reserves is taken over.
// So is a procedure of one of its libraries, named as `Package::procedure`. Any other name is for a
// procedure of freegbz.lib, which reaches it as `Freegbzmodule::call(name, …)`.
#pragma once

#include <initializer_list>
#include <vector>

#include "interpreter/call.h"

namespace plugin {

/// As the last of a form's types: the one before may repeat.
constexpr int kMore = -1;

/// The rings in which a library's procedure is taken over.
enum class Rings { letterplace, others };

struct Form {
    const char *name;
    /// `DEF_CMD` accepts any argument as it is.
    std::vector<int> types;
    /// Gives a result, or throws `Failure` or `NotCovered`.
    void (*answer)(const Call &);
    Rings rings = Rings::letterplace;
};

struct Forms {
    Forms(std::initializer_list<Form> rows) : Forms(std::vector<Form>(rows)) {}
    explicit Forms(const std::vector<Form> &rows);
};

/// The first row of each name.
std::vector<Form> first_forms();

/// Answers by the kernel's rule: with the form that has the arguments' types, or else the first to
/// which they convert. Returns false if there is none.
bool answer(const char *name, leftv result, const std::vector<leftv> &arguments);

}  // namespace plugin
