#include "conversion/relations.h"

#include "conversion/recent.h"

namespace plugin {
namespace {

constexpr size_t kMostBimodules = 4;

Recent<Relations> recent;

}  // namespace

std::shared_ptr<Relations> Relations::current() {
    const auto ring = FreeAlgebra::current();
    if (!currRing->qideal) return nullptr;
    auto found = recent.find([&](const Relations &kept) {
        return kept.ring_ == ring && kept.polys_.matches(currRing->qideal);
    });
    if (!found) recent.add(found = std::make_shared<Relations>());
    return found;
}

void Relations::forget_all() { recent.clear(); }

Relations::Relations() : ring_(FreeAlgebra::current()), polys_(*ring_, currRing->qideal) {
    if (!Shape(currRing->qideal).is_empty()) throw NotCovered("relations that hold an ncgen");
}

SharedAlgebra Relations::algebra(const std::vector<Generator> &generators) const {
    const auto found = algebras_.find(generators);
    return found == algebras_.end() ? nullptr : found->second;
}

void Relations::keep(const std::vector<Generator> &generators, SharedAlgebra algebra) {
    // The algebra without a bimodule comes first, and stays.
    if (algebras_.size() > kMostBimodules) algebras_.erase(std::prev(algebras_.end()));
    algebras_[generators] = std::move(algebra);
}

}  // namespace plugin
