#include "conversion/free_algebra.h"

#include <algorithm>
#include <deque>

namespace plugin {

/// Scripts often go back and forth between a few rings.
constexpr size_t kRemembered = 4;

/// Reports all that determines the free algebra of a ring and the layout of its monomials.
template <class Report>
static void describe(ring r, Report report) {
    const auto report_all = [&](auto... facts) { (report(facts), ...); };
    report_all(reinterpret_cast<long>(r->cf), r->N, r->isLPring, r->LPncGenCount, r->BitsPerExp,
               r->ExpL_Size, r->pCompIndex);
    for (int block = 0; r->order[block] != ringorder_no; block++) {
        const rRingOrder_t kind = r->order[block];
        const int first = r->block0[block], last = r->block1[block];
        report_all(kind, first, last);
        if (kind == ringorder_a || kind == ringorder_wp || kind == ringorder_Wp) {
            std::for_each_n(r->wvhdl[block], last - first + 1, report);
        }
    }
}

static std::vector<long> signature(ring r) {
    std::vector<long> facts;
    describe(r, [&](long fact) { facts.push_back(fact); });
    return facts;
}

/// Builds nothing, since this is asked several times in each call.
static bool has_signature(ring r, const std::vector<long> &facts) {
    auto next = facts.begin();
    bool agrees = true;
    describe(r, [&](long fact) { agrees = agrees && next != facts.end() && *next++ == fact; });
    return agrees && next == facts.end();
}

std::shared_ptr<const FreeAlgebra> FreeAlgebra::current() {
    if (!currRing || !rIsLPRing(currRing)) throw Failure("the basering is not a letterplace ring");
    // Never destroyed: at exit, Singular may be gone first.
    static auto &recent = *new std::deque<std::shared_ptr<const FreeAlgebra>>;
    for (const auto &algebra : recent) {
        if (has_signature(currRing, algebra->signature_)) return algebra;
    }
    recent.push_front(std::make_shared<FreeAlgebra>(currRing));
    if (recent.size() > kRemembered) recent.pop_back();
    return recent.front();
}

FreeAlgebra::FreeAlgebra(ring r)
    : variables(r->isLPring - r->LPncGenCount),
      ncgens(r->LPncGenCount),
      bound(r->N / r->isLPring),
      ordering(r),
      coefficients(numbers_for(r->cf)),
      places(r),
      engine(ordered_for({})),
      signature_(signature(r)) {}

Own<freegbz_algebra> FreeAlgebra::ordered_for(const std::vector<int> &generators) const {
    std::vector<int32_t> weights;
    for (const auto &row : ordering.weights) {
        for (size_t x = 0; x < variables; x++) weights.push_back(row[renumber(x)]);
        for (size_t ncgen : generators) {
            weights.push_back(ncgen >= 1 && ncgen <= ncgens ? row[variables + ncgen - 1] : 0);
        }
    }
    const auto order = make<freegbz_ordering>(
        freegbz_ordering_new, ordering.from_right ? FREEGBZ_RIGHT_LEX : FREEGBZ_LEFT_LEX,
        weights.data(), ordering.weights.size(), variables + generators.size());
    return make<freegbz_algebra>(freegbz_algebra_new, coefficients->engine(), variables, order);
}

}  // namespace plugin
