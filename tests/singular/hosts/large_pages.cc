// A stand-in for Singular's interpreter on a system with pages of 64 KiB.
//
// It is linked, with the plugin's tables.cc, into a shared library that is laid out for such pages.

#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <string>

#include "interpreter/tables.h"

constexpr size_t kPage = 64 << 10;

extern "C" long sysconf(int) noexcept { return kPage; }

extern "C" int mprotect(void *start, size_t size, int access) noexcept {
    if (reinterpret_cast<uintptr_t>(start) % kPage != 0) return errno = EINVAL, -1;
    return syscall(SYS_mprotect, start, (size + kPage - 1) / kPage * kPage, access);
}

BOOLEAN iiExprArith1Tab(leftv, leftv, int, const sValCmd1 *, int, const sConvertTypes *) {
    return FALSE;
}

template <class... Arguments>
static BOOLEAN nothing(Arguments...) {
    return FALSE;
}

// The empty rows keep the tables apart.
static const struct {
    sValCmd1 unary[3];
    sValCmd2 binary[3];
    sValCmd3 ternary[3];
    sValCmdM variadic[3];
} interpreter __attribute__((used)) = {
    {{}, {nothing, TWOSTD_CMD, IDEAL_CMD, IDEAL_CMD, 0}, {}},
    {{}, {nothing, QUOTIENT_CMD, IDEAL_CMD, IDEAL_CMD, IDEAL_CMD, 0}, {}},
    {{}, {nothing, RESULTANT_CMD, POLY_CMD, POLY_CMD, POLY_CMD, POLY_CMD, 0}, {}},
    {{}, {nothing, SIMPLEX_CMD, LIST_CMD, 6, 0}, {}},
};

/// Without RELRO this shares a page with the tables.
static volatile int variable = 1;
/// Makes the last page whole, as the system would.
static char padding[kPage] __attribute__((used));

static std::string protection(const void *address) {
    std::ifstream maps("/proc/self/maps");
    const auto at = reinterpret_cast<uintptr_t>(address);
    uintptr_t start, end;
    char dash;
    std::string access, rest;
    while (maps >> std::hex >> start >> dash >> end >> access && getline(maps, rest)) {
        if (start <= at && at < end) break;
    }
    return access;
}

int main() {
    const std::string before = protection(&interpreter);
    const sValCmd1 *row = plugin::find_tables().unary.first;
    sValCmd1 changed = *row;
    changed.res = MODUL_CMD;
    plugin::overwrite(row, &changed, sizeof changed);
    variable = 2;
    std::printf("%s %s %d\n", before.c_str(), protection(row).c_str(), row->res == MODUL_CMD);
}
