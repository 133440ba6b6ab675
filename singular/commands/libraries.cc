// Loads freegb.lib such that a script which loads it, or a library that it needs, notices nothing.
//
// `LIB` reads a library again even if it is loaded, and warns of each procedure that it redefines.
// Without freegbz that would have been the first time, so each such warning is held back once.

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "interpreter/forms.h"

namespace plugin {
namespace {

/// The procedures that have not been redefined yet, each with its library.
auto &fresh = *new std::set<std::pair<std::string, std::string>>;

/// The one that was redefined in its package just now, and is about to be exported again.
auto &exporting = *new std::string;

void (*hosts_callback)(const char *);

bool is_held_back(std::string_view warning) {
    constexpr std::string_view kStart = "redefining ";
    if (warning.substr(0, kStart.size()) != kStart) return false;
    warning.remove_prefix(kStart.size());
    const std::string name(warning.substr(0, warning.find(' ')));
    if (std::exchange(exporting, {}) == name && currPack == basePack) return true;
    if (!currPack->libname || !fresh.erase({name, currPack->libname})) return false;
    // If the user has taken the exported name since, its warning is due.
    const idhdl old = basePack->idroot->get(name.c_str(), 0);
    if (old && IDTYP(old) == PROC_CMD && IDPROC(old)->pack == currPack) exporting = name;
    return true;
}

void filter_warning(const char *warning) noexcept {
    if (is_held_back(warning)) return;
    WarnS_callback = hosts_callback;
    WarnS(warning);
    WarnS_callback = filter_warning;
}

void load_library(const Call &call) {
    const auto packages = [] {
        std::map<std::string, package> found;
        for (idhdl h = basePack->idroot; h; h = IDNEXT(h)) {
            if (IDTYP(h) == PACKAGE_CMD && IDPACKAGE(h)->libname) found[IDID(h)] = IDPACKAGE(h);
        }
        return found;
    };
    const auto before = packages();
    // `load`, unlike `LIB`, leaves all procedures in their packages.
    const bool exported = basePack->idroot->get("gbzOff", 0) != nullptr;
    if (iiLibCmd(call.text(0).c_str(), exported, TRUE, FALSE)) return;
    for (const auto &[name, library] : packages()) {
        for (idhdl h = before.count(name) ? nullptr : library->idroot; h; h = IDNEXT(h)) {
            if (IDTYP(h) == PROC_CMD) fresh.emplace(IDID(h), library->libname);
        }
    }
    if (WarnS_callback != filter_warning) {
        hosts_callback = std::exchange(WarnS_callback, filter_warning);
    }
}

const Forms forms{{"gbzLoad", {STRING_CMD}, load_library}};

}  // namespace
}  // namespace plugin
