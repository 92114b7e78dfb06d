#pragma once

#include <algorithm>
#include <chrono>

namespace sconce::gpu {

/// Spaces frames out, so that a fast device does not draw thousands a second that nobody sees.
class FramePacer {
public:
    using Clock = std::chrono::steady_clock;

    /// When the program may go on, after a frame that it finished at `now`. A rate of 0 is no limit.
    Clock::time_point nextStart(Clock::time_point now, float framesPerSecond) {
        const std::chrono::duration<double> period(framesPerSecond > 0 ? 1.0 / framesPerSecond : 0);
        // Counting from the last deadline keeps oversleeping from adding up. A slow frame earns no burst of fast ones.
        due_ = std::max(now, due_ + std::chrono::round<Clock::duration>(period));
        return due_;
    }

private:
    Clock::time_point due_;
};

} // namespace sconce::gpu
