#include "tracing.hpp"

#include "console.hpp"
#include "stopwatch.hpp"

#include <csignal>

namespace sconce::app {
namespace {

volatile std::sig_atomic_t interrupted = 0;

/// The first Ctrl-C only asks, and a second ends the program. A scheduler's SIGTERM is taken the same way.
class InterruptCatcher {
public:
    InterruptCatcher() { handleWith(remember); }
    InterruptCatcher(const InterruptCatcher&) = delete;
    InterruptCatcher& operator=(const InterruptCatcher&) = delete;
    ~InterruptCatcher() { handleWith(SIG_DFL); }

private:
    static void handleWith(void (*handler)(int)) {
        std::signal(SIGINT, handler);
        std::signal(SIGTERM, handler);
    }

    static void remember(int /*signal*/) {
        interrupted = 1;
        handleWith(SIG_DFL);
    }
};

} // namespace

void traceShot(Renderer& renderer, const UploadedStage& stage, Look look, const ShotPlan::Shot& shot,
               const Arguments& arguments) {
    const InterruptCatcher catcher;
    const std::function<void(float)> showProgress = progressBar(arguments, "Tracing");
    const Stopwatch stopwatch;
    look.settings.pathTracing.secondsPerFrame = 1e-6F;
    beginShot(renderer, stage, look, shot);
    for (bool more = true; more;) {
        const float done = renderer.trace(0.2F);
        const auto seconds = static_cast<float>(stopwatch.seconds());
        more = done < 1 && interrupted == 0 && seconds < arguments.timeLimit;
        if (showProgress) {
            showProgress(more ? std::max(done, seconds / arguments.timeLimit) : 1);
        }
    }
    renderer.endFrame();
}

bool wasInterrupted() {
    return interrupted != 0;
}

} // namespace sconce::app
