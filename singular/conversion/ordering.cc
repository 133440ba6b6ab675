#include "conversion/ordering.h"

#include <algorithm>

#include "base/failure.h"

namespace plugin {
namespace {

using Row = std::vector<int32_t>;

[[noreturn]] void refuse() {
    throw NotCovered("an ordering that is not a monomial ordering of words");
}

bool spans(ring r, int block, int first, int last) {
    return r->block0[block] == first && r->block1[block] == last;
}

/// The weights of a block, which must be the same in every place.
Row weights_of(ring r, int block) {
    const int *weights = r->wvhdl[block];
    if (!spans(r, block, 1, r->N) || !std::equal(weights + r->isLPring, weights + r->N, weights)) {
        refuse();
    }
    return Row(weights, weights + r->isLPring);
}

/// Whether no word has the weights of a proper prefix of itself.
bool weighs_every_letter(const std::vector<Row> &weights, int letters) {
    for (int x = 0; x < letters; x++) {
        const auto weighs = [x](const Row &row) { return row[x] != 0; };
        if (std::none_of(weights.begin(), weights.end(), weighs)) return false;
    }
    return true;
}

/// Skips a block for each place, as `makeLetterplaceRing` builds them: together, `lp`.
bool skip_place_blocks(ring r, int &block) {
    int next = block;
    for (int first = 1; first <= r->N; first += r->isLPring, next++) {
        const rRingOrder_t kind = r->order[next];
        const bool descends = kind == ringorder_dp || kind == ringorder_Dp || kind == ringorder_lp;
        if (!descends || !spans(r, next, first, first + r->isLPring - 1)) return false;
    }
    block = next - 1;
    return true;
}

}  // namespace

Ordering::Ordering(ring r) {
    const Row length(r->isLPring, 1);
    int block = 0;
    const auto read_position = [&] {
        if (r->order[block] != ringorder_c && r->order[block] != ringorder_C) return false;
        position_ascending = r->order[block++] == ringorder_C;
        return true;
    };
    position_first = read_position();
    while (r->order[block] == ringorder_a) weights.push_back(weights_of(r, block++));

    rRingOrder_t scan = r->order[block];
    if (!spans(r, block, 1, r->N)) {
        if (!skip_place_blocks(r, block)) refuse();
        scan = ringorder_lp;
    }
    from_right = scan != ringorder_Dp && scan != ringorder_Wp && scan != ringorder_lp;
    reversed = scan == ringorder_rp;
    if (scan == ringorder_Wp || scan == ringorder_wp) {
        weights.push_back(weights_of(r, block));
        if (!weighs_every_letter({weights.back()}, r->isLPring)) {
            weights.push_back(length);
        } else if (scan == ringorder_wp) {
            // Reverse lexicographically, an empty place is larger than any letter.
            weights.emplace_back(r->isLPring, -1);
        }
    } else if (scan == ringorder_Dp || scan == ringorder_dp || scan == ringorder_rp) {
        weights.push_back(length);
    } else if (scan != ringorder_lp) {
        refuse();
    } else if (!weighs_every_letter(weights, r->isLPring)) {
        graded_only = true;
        weights.push_back(length);
    }
    block++;
    if (!position_first) read_position();
    if (r->order[block] != ringorder_no) refuse();

    // After the length, a comparison of lengths decides nothing.
    const auto compares_length = [&](const Row &row) {
        return std::all_of(row.begin(), row.end(), [&](int32_t w) { return w == row[0]; });
    };
    const bool by_length =
        weights[0][0] > 0 && std::all_of(weights.begin(), weights.end(), compares_length);
    if (by_length) weights.clear();
}

}  // namespace plugin
