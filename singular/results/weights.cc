#include "results/weights.h"

namespace plugin {
namespace {

constexpr const char *kAttribute = "isHomog";

ideal argument(const Call &call, size_t i) { return static_cast<ideal>(call[i]->Data()); }

intvec *carried(const Call &call, size_t i) {
    return static_cast<intvec *>(atGet(call[i], kAttribute, INTVEC_CMD));
}

bool suit(intvec *weights, ideal generators) {
    return idTestHomModule(generators, currRing->qideal, weights);
}

/// Weighs each component of the result by the degree of the generator that it stands for.
void weigh_by_degrees(const Call &call, const intvec *shifts) {
    const Polys generators = call.polys(0);
    auto degrees = std::make_unique<intvec>(static_cast<int>(generators.size()));
    for (size_t i = 0; i < generators.size(); i++) {
        const poly f = generators[i];
        if (!f) continue;
        const int component = std::max<int>(p_GetComp(f, currRing), 1);
        (*degrees)[i] = p_FDeg(f, currRing) + (shifts ? (*shifts)[component - 1] : 0);
    }
    if (suit(degrees.get(), call.given())) call.set_attribute(kAttribute, std::move(degrees));
}

}  // namespace

void weigh_basis(const Call &call) {
    if (intvec *weights = carried(call, 0)) {
        if (suit(weights, argument(call, 0))) {
            return call.set_attribute(kAttribute, std::make_unique<intvec>(weights));
        }
        WarnS("wrong weights");
    }
    if (call.type(0) == IDEAL_CMD || idIs0(argument(call, 0)) || TEST_OPT_DEGBOUND) return;
    intvec *found = nullptr;
    const bool is_homogeneous = idHomModule(argument(call, 0), currRing->qideal, &found);
    std::unique_ptr<intvec> weights(found);
    if (is_homogeneous && weights) call.set_attribute(kAttribute, std::move(weights));
}

void weigh_syzygies(const Call &call) {
    intvec *weights = carried(call, 0);
    if (call.type(0) == IDEAL_CMD) {
        if (idHomIdeal(argument(call, 0), currRing->qideal)) weigh_by_degrees(call, nullptr);
    } else if (weights && suit(weights, argument(call, 0))) {
        weigh_by_degrees(call, weights);
    }
}

void weigh_modulo(const Call &call) {
    intvec *weights = carried(call, 0) ? carried(call, 0) : carried(call, 1);
    if (!weights) return;
    if (carried(call, 1) && weights->compare(carried(call, 1)) != 0) {
        WarnS("incompatible weights");
    } else if (suit(weights, argument(call, 0)) && suit(weights, argument(call, 1))) {
        weigh_by_degrees(call, weights);
    } else {
        WarnS("wrong weights");
    }
}

}  // namespace plugin
