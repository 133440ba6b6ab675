// The interpreter's dispatch tables, which Singular declares but does not export.
#pragma once

#include "base/kernel.h"

namespace plugin {

/// The rows of one table. Those of a command are adjacent.
template <class Row>
struct Table {
    const Row *first;
    const Row *last;

    const Row *begin() const { return first; }
    const Row *end() const { return last; }
};

/// The tables for one, two, three and any number of arguments.
struct Tables {
    Table<sValCmd1> unary;
    Table<sValCmd2> binary;
    Table<sValCmd3> ternary;
    Table<sValCmdM> variadic;
};

/// Finds the tables in the running program. Throws `Failure` unless each is found exactly once,
/// and can be changed.
Tables find_tables();

/// Copies `size` bytes over part of a table, and leaves its pages protected as they were.
void overwrite(const void *target, const void *source, size_t size);

}  // namespace plugin
