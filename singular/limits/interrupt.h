// Ctrl-C while the engine runs.
//
// A signal handler may leave by a jump, which would abandon the engine's threads and memory. So the
// signal is only noted. Singular's own handler, which holds a dialogue, is called where the engine
// asks whether to stop; its jump is caught, and repeated after the engine is done. Any other
// handler, such as Sage's, gets the signal when the engine has stopped and all is freed.
#pragma once

#include <functional>

namespace plugin {

/// While one of these lives, SIGINT is noted for `stop_requested`. So are SIGALRM, SIGHUP and
/// SIGTERM, if a host other than Singular has given them the same handler.
class InterruptScope {
  public:
    InterruptScope();
    ~InterruptScope();
    InterruptScope(const InterruptScope &) = delete;
    InterruptScope &operator=(const InterruptScope &) = delete;

  private:
    /// An inner scope leaves all to the outermost.
    const bool outermost_;
};

/// Holds Singular's dialogue if an interrupt is pending, and says whether the user chose to abort.
bool stop_requested();

/// Runs Singular's own code. If that jumps to the top level, returns instead and owes the jump.
void defer_restart(const std::function<void()> &body);

/// Does what an interrupt has left to do, which may be a jump to the top level. Call it outside
/// any `InterruptScope`, with nothing left to destroy.
void finish_interrupt();

}  // namespace plugin
