#include "viewer/background_bake.hpp"

#include <utility>

namespace sconce::app {

BackgroundBake::BackgroundBake(Level level, BakeOptions options) {
    options.stop = stop_.get_token();
    options.onProgress = [this](float done) { progress_ = done; };
    options.onPreview = [this](Lightmap preview) {
        const std::scoped_lock lock(mutex_);
        preview_ = std::move(preview);
    };
    result_ = std::async(std::launch::async,
                         [level = std::move(level), options = std::move(options)] { return level.bake(options); });
}

std::optional<Lightmap> BackgroundBake::take() {
    if (finished()) {
        return std::nullopt;
    }
    if (result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        return result_.get();
    }
    const std::scoped_lock lock(mutex_);
    return std::exchange(preview_, std::nullopt);
}

} // namespace sconce::app
