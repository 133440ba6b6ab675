#include "limits/interrupt.h"

#include <algorithm>
#include <atomic>
#include <csetjmp>
#include <csignal>
#include <cstring>
#include <iterator>
#include <utility>

#include "base/kernel.h"

#include <Singular/cntrlc.h>

// Singular exports its handler, but no header declares it.
void sigint_handler(int) __attribute__((weak));

namespace plugin {
namespace {

/// A signal that may stand for an interrupt.
struct Interrupt {
    const int number;
    bool is_diverted = false;
    std::atomic<bool> pending = false;
    struct sigaction host_action {};
};

Interrupt interrupts[] = {{SIGINT}, {SIGALRM}, {SIGHUP}, {SIGTERM}};
Interrupt &control_c = interrupts[0];
bool in_scope, restart_owed;

void note(int number) {
    for (Interrupt &interrupt : interrupts) {
        if (interrupt.number == number) interrupt.pending = true;
    }
}

void divert(Interrupt &interrupt, struct sigaction *previous) {
    struct sigaction action {};
    action.sa_handler = note;
    action.sa_flags = SA_RESTART;
    sigaction(interrupt.number, &action, previous);
    interrupt.is_diverted = true;
}

bool host_has_dialogue() {
    return sigint_handler && control_c.host_action.sa_handler == sigint_handler;
}

/// Diverts the signals that the host treats as it does Ctrl-C. Other handlers, such as a periodic
/// timer's, do not mean that the computation is to end.
void divert_the_like() {
    const auto handler = control_c.host_action.sa_handler;
    if (host_has_dialogue() || handler == SIG_DFL || handler == SIG_IGN) return;
    for (Interrupt &other : interrupts) {
        if (other.is_diverted) continue;
        sigaction(other.number, nullptr, &other.host_action);
        if (other.host_action.sa_handler == handler) divert(other, nullptr);
    }
}

void hold_dialogue() {
    defer_restart([] { sigint_handler(SIGINT); });
    // The handler has installed itself again.
    divert(control_c, nullptr);
    control_c.pending = false;
}

}  // namespace

InterruptScope::InterruptScope() : outermost_(!std::exchange(in_scope, true)) {
    if (!outermost_) return;
    divert(control_c, &control_c.host_action);
    divert_the_like();
}

InterruptScope::~InterruptScope() {
    if (!outermost_) return;
    in_scope = false;
    for (Interrupt &interrupt : interrupts) {
        if (std::exchange(interrupt.is_diverted, false)) {
            sigaction(interrupt.number, &interrupt.host_action, nullptr);
        }
    }
}

bool stop_requested() {
    if (control_c.pending && host_has_dialogue()) hold_dialogue();
    if (control_c.host_action.sa_handler == SIG_IGN) control_c.pending = false;
    const auto is_pending = [](const Interrupt &interrupt) { return interrupt.pending.load(); };
    return std::any_of(std::begin(interrupts), std::end(interrupts), is_pending) || restart_owed ||
           siCntrlc;
}

void defer_restart(const std::function<void()> &body) {
    jmp_buf top_level;
    std::memcpy(top_level, si_start_jmpbuf, sizeof top_level);
    if (setjmp(si_start_jmpbuf) == 0) {
        body();
    } else {
        restart_owed = true;
    }
    std::memcpy(si_start_jmpbuf, top_level, sizeof top_level);
}

void finish_interrupt() {
    if (in_scope) return;
    if (restart_owed) {
        restart_owed = control_c.pending = false;
        longjmp(si_start_jmpbuf, 1);
    }
    // A handler may not return, so all are taken off the list before the first is raised.
    int owed[std::size(interrupts)], count = 0;
    for (Interrupt &interrupt : interrupts) {
        if (interrupt.pending && interrupt.pending.exchange(false))
            owed[count++] = interrupt.number;
    }
    while (count > 0) raise(owed[--count]);
}

}  // namespace plugin
