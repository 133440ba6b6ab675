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
    if (name == "checkpoint") throw Failure("the setting checkpoint takes a string");
    throw Failure("there is no setting " + name +
                  ", only threads, seconds, megabytes, length and checkpoint");
}

void set(const Call &call) {
    if (call.integer(1) < 0) throw Failure("the value must not be negative");
    setting(call.text(0)) = call.integer(1);
}

void set_text(const Call &call) {
    if (call.text(0) != "checkpoint") {
        setting(call.text(0));
        throw Failure("the setting " + call.text(0) + " takes an integer");
    }
    // The old one goes first, since it may hold the lock of the same file.
    settings.checkpoint = {};
    settings.checkpoint_path.clear();
    if (call.text(1).empty()) return;
    settings.checkpoint = make<freegbz_checkpoint>(freegbz_checkpoint_open, call.text(1).c_str());
    settings.checkpoint_path = call.text(1);
}

void get(const Call &call) {
    if (call.text(0) != "checkpoint") return call.give_integer(setting(call.text(0)));
    call.give(STRING_CMD, omStrDup(settings.checkpoint_path.c_str()));
}

void switch_on(const Call &) { route = Route::preferred; }

void switch_off(const Call &) {
    route = Route::kernel;
    forget_bases();
}

const Forms forms{
    {"gbzSet", {STRING_CMD, INT_CMD}, set},
    {"gbzSet", {STRING_CMD, STRING_CMD}, set_text},
    {"gbzGet", {STRING_CMD}, get},
    {"gbzOn", {}, switch_on},
    {"gbzOff", {}, switch_off},
};

}  // namespace
}  // namespace plugin
