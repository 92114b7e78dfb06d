#include "console.hpp"
#include "viewer/overlay.hpp"
#include "viewer/panel.hpp"
#include "viewer/viewer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sconce::app {

void Viewer::drawOverlay(Size size, float seconds) {
    // Not every system says that its display is dense, but none makes a window this tall otherwise.
    constexpr std::uint32_t kRowsPerScale = 900;
    const float scale = std::max(
        {1.0F, std::round(window_.pixelsPerPoint()), std::floor(static_cast<float>(size.height) / kRowsPerScale)});
    const Vec2 area{static_cast<float>(size.width), static_cast<float>(size.height)};
    canvas_.clear();
    Overlay overlay(canvas_, area, scale);
    if (choices_.showHud) {
        overlay.hud(renderer_.stats(), 1 / std::max(secondsPerFrame_, 1e-5F));
    }
    if (choices_.showKeys) {
        overlay.keys(walker_.has_value());
    }
    if (!live_.error().empty()) {
        overlay.error(live_.error());
    }
    if (const std::optional<float> done = live_.loadProgress()) {
        overlay.progress("Loading", *done);
    }
    if (const std::optional<float> done = live_.bakeProgress()) {
        overlay.progress("Baking light", *done);
    }
    if (isRefining()) {
        overlay.progress("Tracing", renderer_.stats().traced);
    }
    if (!notice_.empty()) {
        overlay.notice(notice_);
    }
    if (choices_.showPanel && live_.stage()) {
        imgui_.draw(canvas_, area, scale, seconds, [&] { showPanel(choices_, live_); });
    }
}

void Viewer::tell(std::string text) {
    notice_ = std::move(text);
    noticeEnd_ = Clock::now() + std::chrono::milliseconds(2500);
}

std::string Viewer::title() const {
    std::string_view state = live_.error().empty() ? "" : " (error)";
    state = isRefining() ? " (tracing)" : state;
    state = live_.bakeProgress() ? " (baking)" : state;
    state = live_.loadProgress() ? " (loading)" : state;
    return fmt::format("{}{} - Sconce", printable(live_.files().front().filename().string()), state);
}

} // namespace sconce::app
