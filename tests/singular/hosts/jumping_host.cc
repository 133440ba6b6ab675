// Embeds Singular as Sage does: its handler for Ctrl-C and for alarms leaves by a long jump.
//
// Usage: jumping_host PATH-OF-SINGULAR SETUP ENDLESS CHECK, the last three in Singular's language.
// ENDLESS is interrupted several times, each time once it has started a second thread.

#include <Singular/libsingular.h>
#include <dirent.h>
#include <malloc.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <unistd.h>

#include <cstdio>
#include <string>

static sigjmp_buf prompt;

static void jump(int number) { siglongjmp(prompt, number); }

static int threads() {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    while (const dirent *entry = readdir(tasks)) count += entry->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/// A thread that has been joined may be listed for a moment longer.
static int lasting_threads() {
    for (int tries = 0; tries < 1000 && threads() > 1; tries++) usleep(1000);
    return threads();
}

static void *interrupt(void *number) {
    while (threads() < 3) usleep(100);
    kill(getpid(), *static_cast<int *>(number));
    return nullptr;
}

static void interpret(const char *text) {
    static std::string program;
    program = std::string(text) + "\n;return();\n";
    errorreported = 0;
    iiAllStart(nullptr, program.c_str(), BT_proc, 0);
}

static void interpret_until(int number, const char *text) {
    static pthread_t user;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    pthread_create(&user, nullptr, interrupt, &number);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    const int caught = sigsetjmp(prompt, 1);
    if (caught == 0) interpret(text);
    pthread_join(user, nullptr);
    const struct mallinfo2 heap = mallinfo2();
    std::printf("@ caught %d, threads %d, kilobytes %zu\n", caught, lasting_threads(),
                (heap.uordblks + heap.hblkhd) >> 10);
}

int main(int, char **arguments) {
    setvbuf(stdout, nullptr, _IONBF, 0);
    siInit(arguments[1]);
    currentVoice = feInitStdin(nullptr);
    interpret(arguments[2]);
    for (int number : {SIGINT, SIGALRM}) signal(number, jump);
    for (int number : {SIGINT, SIGINT, SIGALRM, SIGINT}) interpret_until(number, arguments[3]);
    interpret(arguments[4]);
    return signal(SIGINT, SIG_DFL) != jump;
}
