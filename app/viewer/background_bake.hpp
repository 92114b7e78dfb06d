#pragma once

#include <sconce/level.hpp>

#include <atomic>
#include <future>
#include <mutex>

namespace sconce::app {

/// Bakes a level on other threads. Destroying it cancels the bake.
class BackgroundBake {
public:
    BackgroundBake(Level level, BakeOptions options);
    BackgroundBake(const BackgroundBake&) = delete;
    BackgroundBake& operator=(const BackgroundBake&) = delete;
    ~BackgroundBake() { stop_.request_stop(); }

    /// The best light so far, if it is newer than the last one taken. Throws what the bake threw.
    std::optional<Lightmap> take();
    /// The final light has been taken.
    bool finished() const { return !result_.valid(); }
    float progress() const { return progress_; }

private:
    std::stop_source stop_;
    std::atomic<float> progress_ = 0;
    std::mutex mutex_;
    std::optional<Lightmap> preview_;
    // Last, so that it is waited for first.
    std::future<std::optional<Lightmap>> result_;
};

} // namespace sconce::app
