#pragma once

#include "gpu/pass.hpp"
#include "render/canvas_list.hpp"
#include "render/gpu_environment.hpp"
#include "render/model/model_list.hpp"
#include "render/targets.hpp"
#include "render/world/world_list.hpp"

namespace sconce::render {

/// What the program asked for between beginFrame and endFrame.
struct FrameRequest {
    Camera camera;
    RenderSettings settings;
    std::vector<SceneDraw> draws;
    /// What each draw's partOffsets refers to.
    std::vector<Vec3> partOffsets;
    CanvasList pictureCanvas;
    CanvasList windowCanvas;
};

/// What frames keep from one to the next.
struct FrameResources {
    FrameResources(gpu::Context& gpu, const EnvironmentOptions& studioOptions)
        : targets(gpu), environments(gpu, studioOptions) {}

    Targets targets;
    GpuEnvironments environments;
    ModelList models;
    WorldList worlds;
    /// Scratch space for the world pass.
    std::vector<shader::WorldTextureData> textureTable;
    std::vector<VkDrawIndexedIndirectCommand> indirectDraws;
};

/// What every pass of one frame works from.
struct FrameInputs {
    gpu::Context& gpu;
    gpu::Frame& frame;
    const FrameRequest& request;
    const RenderSettings& settings;
    FrameResources& resources;
    View view;

    /// Null when nothing is shown.
    gpu::Image* window = nullptr;
    /// The finished picture goes here, which may be the window's own image.
    gpu::Image* picture = nullptr;
    std::uint32_t pictureSlot = 0;
    /// The picture's colour is to be multiplied by its alpha, as blending 2D over it needs.
    bool premultiplied = false;

    /// The scene is drawn straight to the picture, in display values.
    bool direct = false;
    /// Of the scene's targets, which supersampling makes larger than the picture.
    VkExtent2D extent{};
    std::uint32_t samples = 1;
    gpu::Texture* occlusion = nullptr;
    gpu::Texture* backdrop = nullptr;
    std::uint32_t panorama = shader::kNoTexture;
    bool fogged = false;

    /// On the device: the ViewData, and the model list's arrays.
    gpu::Bindings bindings;

    /// For every shader that draws to the scene's target.
    std::uint32_t targetVariant() const {
        return (direct ? shader::kDisplayTarget : 0) | (settings.debugView != DebugView::None ? shader::kDebugging : 0);
    }
    VkPolygonMode polygonMode() const {
        return settings.debugView == DebugView::Wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL;
    }
};

} // namespace sconce::render
