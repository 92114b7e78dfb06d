#pragma once

#include "gpu/commands/pass.hpp"
#include "render/lights/item_grid.hpp"
#include "render/lights/shadow_plan.hpp"
#include "render/lists/model_list.hpp"
#include "render/lists/world_list.hpp"
#include "render/textures/gpu_environment.hpp"
#include "shared/trace.h"

namespace sconce::render {

/// What one view sees, and the buffers to draw it with.
struct Sight {
    ModelList models;
    WorldList worlds;
    gpu::Bindings bindings;
};

/// What frames keep from one to the next.
struct RenderCaches {
    explicit RenderCaches(gpu::Context& gpu) : targets(gpu), environments(gpu) {}

    Targets targets;
    GpuEnvironments environments;
    /// SMAA's areas and searches, once it has been used.
    std::vector<gpu::Texture> smaaTables;

    // The rest is kept only for its memory.
    PlacedScenes placed;
    Sight cameraSight;
    Sight lightSight;
    std::vector<shader::LightData> lights;
    std::vector<glm::vec4> lightSpheres;
    ItemGrid grid;
    ShadowPlan shadows;
    std::vector<shader::WorldTextureData> textureTable;
    std::vector<VkDrawIndexedIndirectCommand> indirectDraws;
    std::vector<std::pair<float, std::uint32_t>> particleOrder;
    std::vector<Particle> sortedParticles;
};

/// What every pass of one frame works from. A pass leaves here what later ones read; null means that it did not run.
struct FrameInputs {
    gpu::Context& gpu;
    gpu::Recorder& recorder;
    PictureRequest& request;
    const RenderSettings& settings;
    RenderCaches& caches;
    Targets& targets;
    View view;
    /// The camera's.
    Sight& sight;
    /// What the path tracer has gathered; null for a rasterised frame.
    const shader::TraceData* traced;
    /// As passes change it, they call publishView.
    shader::ViewData viewData{};

    /// Null when nothing is shown.
    gpu::Image* window = nullptr;
    /// The finished picture goes here, which may be the window's own image.
    gpu::Image* picture = nullptr;
    std::uint32_t pictureSlot = 0;
    /// The picture before FXAA or SMAA.
    gpu::Texture* jagged = nullptr;
    /// The picture's colour is to be multiplied by its alpha, as blending 2D over it needs.
    bool premultiplied = false;
    /// The scene is drawn straight to the picture, in display values.
    bool direct = false;
    bool deferred = false;
    /// Of the scene's targets, which supersampling makes larger than the picture.
    VkExtent2D extent{};
    std::uint32_t samples = 1;
    std::uint32_t supersample = 1;

    gpu::Texture* shadowAtlas = nullptr;
    gpu::Texture* sceneDepth = nullptr;
    gpu::Texture* occlusion = nullptr;
    gpu::Texture* fog = nullptr;
    std::array<gpu::Texture*, gpu::kMaxColorTargets> gbuffer{};
    gpu::Texture* backdrop = nullptr;
    /// Linear light.
    gpu::Texture* scene = nullptr;
    gpu::Texture* distortion = nullptr;
    gpu::Texture* bloom = nullptr;
    gpu::Texture* shafts = nullptr;

    std::uint32_t panorama = shader::kNoTexture;
    /// Variant flags, for shaders that light a surface and for those that read one.
    std::uint32_t lightVariant = 0;
    std::uint32_t decalVariant = 0;

    void publishView() { sight.bindings.uniforms = recorder.copy(bytesOfValue(viewData)); }
    /// For a shader of the deferred layout.
    gpu::Bindings lightingBindings() const {
        return {.uniforms = sight.bindings.uniforms, .shadingTable = sight.bindings.shadingTable};
    }

    VkExtent2D pictureSize() const { return {settings.width, settings.height}; }
    gpu::Image& toneMapped() const { return jagged ? jagged->image() : *picture; }
    bool hasVolumetricFog() const {
        return settings.fog && settings.volumetricFog.density > 0 && settings.debugView == DebugView::None &&
               traced == nullptr;
    }

    /// For every shader that draws to the scene's target.
    std::uint32_t targetVariant() const {
        return (direct ? shader::kDisplayTarget : 0) | (settings.debugView != DebugView::None ? shader::kDebugging : 0);
    }
    std::uint32_t samplesVariant() const { return samples > 1 ? shader::kMultisampled : 0; }
    VkPolygonMode polygonMode() const {
        return settings.debugView == DebugView::Wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL;
    }
};

} // namespace sconce::render
