// One call from the interpreter, as the function that answers it sees it.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "base/kernel.h"

namespace plugin {

/// A type, and data that Singular is to own.
using Value = std::pair<int, void *>;

lists new_list(const std::vector<Value> &values);

class Call {
  public:
    /// Converts copies of the `arguments` whose types are not the given ones, so that the kernel
    /// can still have the originals.
    Call(leftv result, const std::vector<leftv> &arguments, const std::vector<int> &types);
    ~Call();
    Call(const Call &) = delete;
    Call &operator=(const Call &) = delete;

    size_t size() const { return arguments_.size(); }
    leftv operator[](size_t i) const { return arguments_[i]; }
    int type(size_t i) const { return arguments_[i]->Typ(); }
    long integer(size_t i) const { return reinterpret_cast<long>(arguments_[i]->Data()); }
    std::string text(size_t i) const { return static_cast<const char *>(arguments_[i]->Data()); }

    /// A poly or vector, or the generators of an ideal or module.
    Polys polys(size_t i) const;
    /// The rank of a module, the last component of a vector, or 1.
    long rank(size_t i) const;

    /// Throws `Failure` unless the argument is a variable, which `assign` can set.
    void expect_variable(size_t i) const;
    /// Replaces the value of an ideal, module or matrix variable.
    void assign(size_t i, Ideal value) const;

    /// Sets the result, which takes over `data`.
    void give(int type, void *data) const;
    /// Sets an ideal, module or matrix as the result, or its first entry as a poly or vector.
    void give(int type, Ideal value) const;
    void give_integer(long value) const { give(INT_CMD, reinterpret_cast<void *>(value)); }
    void give_list(const std::vector<Value> &values) const { give(LIST_CMD, new_list(values)); }
    /// The ideal or module that has been set as the result.
    ideal given() const { return static_cast<ideal>(result_->data); }
    /// Sets an attribute of the result, which takes over `value`.
    void set_attribute(const char *name, std::unique_ptr<intvec> value) const;
    void set_attribute(const char *name, long value) const;
    void set_text_attribute(const char *name, const char *text) const;
    /// Sets `isSB` on the result.
    void mark_standard() const { setFlag(result_, FLAG_STD); }
    /// Sets `isSB` and `isComplete` on the result.
    void mark_basis(bool standard, bool complete) const;

  private:
    leftv result_;
    std::vector<leftv> arguments_;
    std::vector<sleftv> converted_;
    /// A home for each poly or vector argument, for `polys` to point to.
    mutable std::vector<poly> singles_;
};

}  // namespace plugin
