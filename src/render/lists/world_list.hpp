#pragma once

#include "render/common/view.hpp"
#include "render/scene/gpu_scene.hpp"

namespace sconce::render {

/// What a run of clusters must have in common to be one draw call.
struct WorldBatchKey {
    SurfaceKind kind;
    /// Into the frame's draws.
    std::uint32_t draw;
    std::uint16_t piece;
    /// Not the first part, so it gives way to that where they coincide.
    bool isFitting;
    bool exterior;
    /// kNone for a part that is where the world has it.
    std::uint32_t movedPart;

    auto operator<=>(const WorldBatchKey&) const = default;
};

struct VisibleCluster {
    WorldBatchKey key;
    float distance;
    const WorldCluster* cluster;
};

/// What one view sees of a frame's worlds, in the order to draw it. Its memory is reused from frame to frame.
struct WorldList {
    /// Skies, liquids and the outside of a sealed level cast no shadow.
    enum class Purpose : std::uint8_t { Picture, Shadow };

    /// By batch, and then from front to back.
    std::vector<VisibleCluster> opaque;
    /// From back to front.
    std::vector<VisibleCluster> blended;

    void build(std::span<const SceneDraw> draws, std::span<const Vec3> partOffsets, const View& view, Purpose purpose);
};

} // namespace sconce::render
