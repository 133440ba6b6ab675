// Preloaded, shows the process a control group of its own, which takes no privileges.
//
// GROUP_FILE names the file that holds the limit, GROUP_LIMIT bytes, in the parent of that group.

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <string>

static int file_with(const std::string &text) {
    const int file = memfd_create("control group", 0);
    return pwrite(file, text.data(), text.size(), 0) < 0 ? -1 : file;
}

static std::string anonymous_bytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "RssAnon:") continue;
    status >> word;
    return std::to_string(std::stoul(word) << 10);
}

extern "C" int open64(const char *name, int flags, ...) {
    const std::string path = name, limit = std::getenv("GROUP_FILE");
    const bool is_old = limit == "memory.limit_in_bytes";
    const std::string parent = is_old ? "/sys/fs/cgroup/memory/jobs/" : "/sys/fs/cgroup/jobs/";
    if (path == "/proc/self/cgroup") {
        return file_with(is_old ? "4:cpu,memory:/jobs/7\n" : "0::/jobs/7\n");
    }
    if (path == parent + limit) return file_with(std::getenv("GROUP_LIMIT"));
    if (path == parent + "memory.stat") {
        return file_with("file 999999999\n" +
                         ((is_old ? "total_rss " : "anon ") + anonymous_bytes()));
    }
    if (path.rfind("/sys/fs/cgroup/", 0) == 0) return file_with("max\n");
    return reinterpret_cast<decltype(&open64)>(dlsym(RTLD_NEXT, "open64"))(name, flags, 0600);
}
