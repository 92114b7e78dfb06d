#pragma once

#include <sconce/renderer.hpp>

#include <SDL_events.h>

namespace sconce::app {

/// Gives Dear ImGui the mouse, and draws it on a Canvas.
class ImGuiBridge {
public:
    explicit ImGuiBridge(Renderer& renderer);
    ImGuiBridge(const ImGuiBridge&) = delete;
    ImGuiBridge& operator=(const ImGuiBridge&) = delete;
    ~ImGuiBridge();

    /// Whether the event was ImGui's alone.
    bool take(const SDL_Event& event, float pixelsPerPoint);

    /// `widgets` makes the ImGui calls. They are drawn `scale` times as large.
    void draw(Canvas& canvas, Vec2 size, float scale, float seconds, const std::function<void()>& widgets);

private:
    Renderer& renderer_;
    TextureHandle font_;
    Vec2 pointer_{-1, -1};
    bool held_ = false;
    /// So that a click between two frames is not lost.
    bool pressed_ = false;
};

} // namespace sconce::app
