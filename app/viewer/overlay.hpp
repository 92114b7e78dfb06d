#pragma once

#include <sconce/canvas.hpp>
#include <sconce/stats.hpp>

#include <string>

namespace sconce::app {

/// Lays boxes of text over a window: some down from the top left, some up from the bottom left.
class Overlay {
public:
    Overlay(Canvas& canvas, Vec2 size, float scale);

    void hud(const FrameStats& stats, float framesPerSecond);
    void keys(bool walking);

    void error(std::string_view text);
    void notice(std::string_view text);
    void progress(std::string_view label, float done);

private:
    enum class Corner : std::uint8_t { Top, Bottom };
    Rect box(Corner corner, std::string_view text, Color backing);

    Canvas& canvas_;
    Vec2 size_;
    float scale_;
    float top_ = 0;
    float bottom_;
};

} // namespace sconce::app
