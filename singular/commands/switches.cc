// The procedures that change how freegbz works.

#include "conversion/cache.h"
#include "interpreter/forms.h"
#include "interpreter/takeover.h"
#include "limits/settings.h"
#include "results/bounds.h"

namespace plugin {
namespace {

int &setting(const std::string &name) {
    if (name == "threads") return settings.threads;
    if (name == "seconds") return settings.seconds;
    if (name == "megabytes") return settings.megabytes;
    if (name == "length") return length_setting;
    throw Failure("there is no setting " + name + ", only threads, seconds, megabytes and length");
}

void set(const Call &call) {
    if (call.integer(1) < 0) throw Failure("the value must not be negative");
    setting(call.text(0)) = call.integer(1);
}

void get(const Call &call) { call.give_integer(setting(call.text(0))); }

void switch_on(const Call &) { route = Route::preferred; }

void switch_off(const Call &) {
    route = Route::kernel;
    forget_bases();
}

const Forms forms{
    {"gbzSet", {STRING_CMD, INT_CMD}, set},
    {"gbzGet", {STRING_CMD}, get},
    {"gbzOn", {}, switch_on},
    {"gbzOff", {}, switch_off},
};

}  // namespace
}  // namespace plugin
