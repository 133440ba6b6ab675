// Preloaded, plays a system that lets no constant become writable.

#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

extern "C" int mprotect(void *start, size_t size, int access) noexcept {
    if (access & PROT_WRITE) return errno = EPERM, -1;
    return syscall(SYS_mprotect, start, size, access);
}
