// preimage, kernel and subalgebra membership: maps from the current ring to another one.

#include <algorithm>
#include <string>

#include "interpreter/forms.h"
#include "results/answers.h"

namespace plugin {
namespace {

/// Makes another ring the current one while it lives.
class Visit {
  public:
    explicit Visit(ring other) { rChangeCurrRing(other); }
    ~Visit() { rChangeCurrRing(home_); }
    Visit(const Visit &) = delete;
    Visit &operator=(const Visit &) = delete;

  private:
    const ring home_ = currRing;
};

/// The ideal or map in the current ring that an argument names. Commands pass the
/// bare name, and procedures a string.
idhdl look_up(const Call &call, size_t i) {
    if (!call[i]->name && call.type(i) != STRING_CMD) {
        throw Failure("the map and the ideal must be given by their names");
    }
    const std::string name = call[i]->name ? call[i]->name : call.text(i);
    const idhdl found = currRing->idroot ? currRing->idroot->get(name.c_str(), myynest) : nullptr;
    if (!found) throw Failure("`" + name + "` is not defined in the target ring");
    if (IDTYP(found) != IDEAL_CMD && IDTYP(found) != MAP_CMD) {
        throw Failure("`" + name + "` is neither an ideal nor a map");
    }
    if (!Shape(IDIDEAL(found)).is_empty()) throw Failure("`" + name + "` holds an ncgen");
    return found;
}

/// Whether a map says that it comes from another ring than `home`.
bool is_from_elsewhere(idhdl images, ring home) {
    const idhdl source = IDTYP(images) == MAP_CMD ? ggetid(IDMAP(images)->preimage) : nullptr;
    return source && IDTYP(source) == RING_CMD && IDRING(source) != home;
}

/// The arguments: the target ring, the images, and perhaps further elements of the target.
struct Map {
    explicit Map(const Call &call) {
        const auto other = static_cast<ring>(call[0]->Data());
        if (!rIsLPRing(other)) throw Failure("the target is not a letterplace ring");
        if (other->cf != currRing->cf) throw Failure("the two rings have different coefficients");
        const ring home = currRing;
        const Visit visit(other);
        target = std::make_unique<Translation>(Shape());
        const idhdl named = look_up(call, 1);
        if (is_from_elsewhere(named, home)) {
            Warn("`%s` comes from `%s`, but is taken as a map from the basering", IDID(named),
                 IDMAP(named)->preimage);
        }
        // As in any map, variables without an image go to zero.
        const Polys given = IDIDEAL(named);
        std::vector<poly> all(source.ring().variables);
        for (size_t y = 0; y < std::min(all.size(), given.size()); y++) {
            all[source.ring().renumber(y)] = given[y];
        }
        images = target->read({all.data(), all.size()});
        elements = target->read(call.size() > 2 ? IDIDEAL(look_up(call, 2)) : Polys());
    }

    Own<freegbz_options> options() const {
        return source.options(std::max(source.ring().bound, target->ring().bound));
    }

    const Translation source{Shape()};
    std::unique_ptr<Translation> target;
    Own<freegbz_list> images, elements;
};

void preimage(const Call &call) {
    const Map map(call);
    give_generators(call, IDEAL_CMD, 1, map.source,
                    ask<freegbz_list>(freegbz_preimage, map.source.algebra(), map.target->algebra(),
                                      map.images, map.elements, map.options()));
}

void express(const Call &call) {
    const Map map(call);
    Own<freegbz_list> found;
    freegbz_error error;
    const freegbz_status status =
        freegbz_express(map.source.algebra(), map.target->algebra(), map.images, map.elements,
                        map.options(), found.out(), &error);
    const char *verdict = status == FREEGBZ_OK             ? "yes"
                          : status == FREEGBZ_NOT_A_MEMBER ? "no"
                          : status == FREEGBZ_UNDECIDED    ? "unknown"
                                                           : throw Failure(error.message);
    Ideal expressions = map.source.write(found, 1, "the expression");
    call.give_list({{STRING_CMD, omStrDup(verdict)}, {IDEAL_CMD, expressions.release()}});
}

const Forms forms{
    {"kernel", {RING_CMD, DEF_CMD}, preimage},
    {"preimage", {RING_CMD, DEF_CMD, DEF_CMD}, preimage},
    {"gbzRelations", {RING_CMD, STRING_CMD}, preimage},
    {"gbzInSubalgebra", {RING_CMD, STRING_CMD, STRING_CMD}, express},
};

}  // namespace
}  // namespace plugin
