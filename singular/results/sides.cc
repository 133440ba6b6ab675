#include "results/sides.h"

#include <string_view>

namespace plugin {
namespace {

constexpr const char *kAttribute = "side";

}  // namespace

freegbz_side side_of(const Call &call, size_t argument) {
    attr *const attributes = call[argument]->Attribute();
    const attr found = attributes && *attributes ? (*attributes)->get(kAttribute) : nullptr;
    if (!found) return FREEGBZ_TWO_SIDED;
    const std::string_view name = found->atyp == STRING_CMD ? static_cast<char *>(found->data) : "";
    if (name == "both") return FREEGBZ_TWO_SIDED;
    if (name == "left") return FREEGBZ_LEFT;
    if (name == "right") return FREEGBZ_RIGHT;
    throw Failure("the attribute `side` must be \"left\", \"right\" or \"both\"");
}

void mark_side(const Call &call, freegbz_side side) {
    if (side == FREEGBZ_TWO_SIDED) return;
    call.set_text_attribute(kAttribute, side == FREEGBZ_LEFT ? "left" : "right");
}

}  // namespace plugin
