/* Preloaded, it fails the FAIL_AT-th write, sync or rename of a checkpoint, or with KILL set ends
   the process there. The write that fails is half done, as on a full disk. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int is_due(void) {
    static int calls;
    return ++calls == atoi(getenv("FAIL_AT"));
}

static int fail(void) {
    if (getenv("KILL")) raise(SIGKILL);
    errno = ENOSPC;
    return -1;
}

static int is_draft(int descriptor) {
    char link[64], path[4096] = {0};
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    return readlink(link, path, sizeof path - 1) > 0 && strstr(path, ".new");
}

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

ssize_t write(int descriptor, const void *bytes, size_t count) {
    const int fails = is_draft(descriptor) && is_due();
    const ssize_t written = REAL(write)(descriptor, bytes, fails ? count / 2 : count);
    return fails ? fail() : written;
}

int fsync(int descriptor) { return is_due() ? fail() : REAL(fsync)(descriptor); }

int rename(const char *from, const char *to) { return is_due() ? fail() : REAL(rename)(from, to); }
