#include "guards.h"

#include <sys/mman.h>

#include <string>

#include "interrupt.h"
#include "settings.h"

namespace plugin {

void check_health() {
    throw_noted_failure();
    if (stop_requested()) throw Failure("interrupted");
    // Singular's arithmetic reports an error and goes on, which makes all that follows worthless.
    if (errorreported) throw Failure("the arithmetic of the coefficients failed");
}

void expect_memory(size_t bytes) {
    if (bytes < kMegabyte) return;
    if (settings.megabytes == 0 || bytes <= settings.megabytes * kMegabyte) {
        // Singular's allocator asks for whole regions, and keeps some of each for itself.
        const size_t margin = bytes / 8 + 4 * kMegabyte;
        const int flags = MAP_PRIVATE | MAP_ANONYMOUS;
        void *trial = mmap(nullptr, bytes + margin, PROT_READ | PROT_WRITE, flags, -1, 0);
        if (trial != MAP_FAILED && munmap(trial, bytes + margin) == 0) return;
    }
    throw Failure("the result needs " + std::to_string(bytes / kMegabyte + 1) +
                  " MB in this ring, which is beyond the memory limit");
}

void expect_room(const FreeAlgebra &ring, size_t longest, size_t term_count, const char *what) {
    if (longest > ring.bound) {
        throw Failure(std::string(what) + " needs length " + std::to_string(longest) +
                      ", but the ring's bound is " + std::to_string(ring.bound));
    }
    expect_memory(term_count * omSizeWOfBin(currRing->PolyBin) * sizeof(long));
}

}  // namespace plugin
