// A few things that were costly to make, kept in case they are asked for again.
#pragma once

#include <algorithm>
#include <list>
#include <memory>

namespace plugin {

/// The latest four, as far as their `bytes()` are few; the very latest whatever its size.
template <class T>
class Recent {
  public:
    /// The latest that is `wanted`, which becomes the very latest; or null.
    template <class Test>
    std::shared_ptr<T> find(Test wanted) {
        const auto is_wanted = [&](const auto &entry) { return wanted(*entry); };
        const auto found = std::find_if(entries_.begin(), entries_.end(), is_wanted);
        if (found == entries_.end()) return nullptr;
        entries_.splice(entries_.begin(), entries_, found);
        return *found;
    }

    void add(std::shared_ptr<T> entry) {
        entries_.push_front(std::move(entry));
        trim(1);
    }

    void remove(const std::shared_ptr<T> &entry) { entries_.remove(entry); }
    /// Frees even the very latest, if it is large.
    void make_room() { trim(0); }
    void clear() { entries_.clear(); }

  private:
    static constexpr size_t kMostEntries = 4;
    static constexpr size_t kMostBytes = 64 << 20;

    void trim(size_t spared) {
        size_t count = 0, bytes = 0;
        entries_.remove_if([&](const auto &entry) {
            bytes += entry->bytes();
            return ++count > kMostEntries || (count > spared && bytes > kMostBytes);
        });
    }

    /// The latest first. Never destroyed: at exit, Singular may be gone first.
    std::list<std::shared_ptr<T>> &entries_ = *new std::list<std::shared_ptr<T>>;
};

}  // namespace plugin
