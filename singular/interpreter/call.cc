#include "interpreter/call.h"

#include <algorithm>
#include <tuple>

#include "base/failure.h"

#include <polys/sbuckets.h>

namespace plugin {
namespace {

bool is_single(int type) { return type == POLY_CMD || type == VECTOR_CMD; }

sleftv copy_of(leftv argument) {
    sleftv copy{};
    if (argument->Typ() == BUCKET_CMD) {
        // A sum such as `x + y` arrives as a bucket, which Singular 4.3.1 copies wrongly.
        const auto sum = static_cast<sBucket_pt>(argument->Data());
        sBucketCanonicalize(sum);
        copy.rtyp = POLY_CMD;
        copy.data = p_Copy(sBucketPeek(sum), currRing);
    } else {
        // `Copy` would follow the chain of arguments.
        leftv next = std::exchange(argument->next, nullptr);
        copy.Copy(argument);
        argument->next = next;
    }
    return copy;
}

}  // namespace

lists new_list(const std::vector<Value> &values) {
    const auto list = static_cast<lists>(omAllocBin(slists_bin));
    list->Init(values.size());
    for (size_t i = 0; i < values.size(); i++) {
        std::tie(list->m[i].rtyp, list->m[i].data) = values[i];
    }
    return list;
}

Call::Call(leftv result, const std::vector<leftv> &arguments, const std::vector<int> &types)
    : result_(result), arguments_(arguments), converted_(types.size()), singles_(types.size()) {
    for (size_t i = 0; i < size(); i++) {
        if (type(i) == types[i] || types[i] == DEF_CMD) continue;
        sleftv copy = copy_of(arguments_[i]);
        const int given = copy.Typ();
        const bool failed =
            iiConvert(given, types[i], iiTestConvert(given, types[i]), &copy, &converted_[i]);
        copy.CleanUp();
        if (failed) {
            for (sleftv &value : converted_) value.CleanUp();
            throw Failure("argument " + std::to_string(i + 1) + " is no " + Tok2Cmdname(types[i]));
        }
        arguments_[i] = &converted_[i];
    }
}

Call::~Call() {
    for (sleftv &value : converted_) value.CleanUp();
}

Polys Call::polys(size_t i) const {
    void *data = arguments_[i]->Data();
    if (!is_single(type(i))) return static_cast<ideal>(data);
    singles_[i] = static_cast<poly>(data);
    return {&singles_[i], 1};
}

long Call::rank(size_t i) const {
    const bool is_module = type(i) == MODUL_CMD || type(i) == SMATRIX_CMD;
    long rank = is_module ? static_cast<ideal>(arguments_[i]->Data())->rank : 1;
    if (is_module || type(i) == VECTOR_CMD) {
        for (poly vector : polys(i)) rank = std::max(rank, p_MaxComp(vector, currRing));
    }
    return rank;
}

void Call::expect_variable(size_t i) const {
    if (arguments_[i]->rtyp != IDHDL || arguments_[i]->e != nullptr) {
        throw Failure("argument " + std::to_string(i + 1) + " must be the name of a " +
                      Tok2Cmdname(type(i)));
    }
}

void Call::assign(size_t i, Ideal value) const {
    const auto variable = static_cast<idhdl>(arguments_[i]->data);
    value.reset(std::exchange(IDIDEAL(variable), value.release()));
    IDFLAG(variable) = arguments_[i]->flag = 0;
    arguments_[i]->attribute = nullptr;
    if (IDATTR(variable)) atKillAll(variable);
}

void Call::give(int type, void *data) const {
    result_->rtyp = type;
    result_->data = data;
}

void Call::give(int type, Ideal value) const {
    if (is_single(type)) return give(type, std::exchange(value->m[0], nullptr));
    give(type, value.release());
}

void Call::set_attribute(const char *name, std::unique_ptr<intvec> value) const {
    atSet(result_, omStrDup(name), value.release(), INTVEC_CMD);
}

void Call::set_attribute(const char *name, long value) const {
    atSet(result_, omStrDup(name), reinterpret_cast<void *>(value), INT_CMD);
}

void Call::set_text_attribute(const char *name, const char *text) const {
    atSet(result_, omStrDup(name), omStrDup(text), STRING_CMD);
}

void Call::mark_basis(bool standard, bool complete) const {
    if (standard) mark_standard();
    set_attribute("isComplete", complete);
}

}  // namespace plugin
