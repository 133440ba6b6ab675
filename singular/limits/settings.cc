#include "limits/settings.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>

#include "base/kernel.h"
#include "limits/interrupt.h"

#include <Singular/feOpt.h>

namespace plugin {

Settings settings;

namespace {

size_t thread_count() {
    if (settings.threads > 0) return settings.threads;
    static const long processors = sysconf(_SC_NPROCESSORS_ONLN);
    const auto wanted = reinterpret_cast<long>(feOptValue(FE_OPT_CPUS));
    if (wanted < 1 || wanted >= processors) return 0;
    cpu_set_t allowed;
    if (wanted == 1 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return wanted;
    return std::min<long>(wanted, CPU_COUNT(&allowed));
}

void print_progress(void *, const freegbz_progress *round) noexcept {
    Print("// freegbz: length %zu, %zu pairs, %zu new, %zu elements\n", round->length, round->pairs,
          round->new_elements, round->elements);
    mflush();
}

/// Singular's arithmetic reports an error, such as a reducible minimal polynomial, and goes on.
bool should_stop(void *) noexcept { return stop_requested() || errorreported || noted_failure; }

}  // namespace

Own<freegbz_options> engine_options(size_t bound, freegbz_side side) {
    auto options = make<freegbz_options>(freegbz_options_new);
    run(freegbz_options_set_bound, options, bound);
    run(freegbz_options_set_side, options, side);
    run(freegbz_options_set_primitive, options, TEST_OPT_INTSTRATEGY != 0);
    run(freegbz_options_set_threads, options, thread_count());
    run(freegbz_options_set_cancel, options, should_stop, nullptr);
    if (TEST_OPT_PROT) run(freegbz_options_set_progress, options, print_progress, nullptr);
    if (settings.seconds > 0) run(freegbz_options_set_time_limit, options, settings.seconds);
    if (settings.megabytes > 0) {
        run(freegbz_options_set_memory_limit, options, settings.megabytes * kMegabyte);
    }
    if (settings.checkpoint) run(freegbz_options_set_checkpoint, options, settings.checkpoint);
    return options;
}

}  // namespace plugin
