#pragma once

#include "render/model/posed_model.hpp"
#include "render/world/gpu_world.hpp"

#include <sconce/renderer.hpp>

namespace sconce::render {

/// A SceneData on the device.
struct GpuScene {
    SceneTextures textures;
    GpuMaterials materials;
    GpuMeshes meshes;
    GpuWorld world;
    /// The nodes, skins, animations and lights, which stay on the host.
    SceneData rig;
    PosedModel posed;

    /// When it throws, it first retires whatever it had begun to upload.
    static std::unique_ptr<GpuScene> upload(gpu::Context& gpu, SceneData scene, ThreadPool& pool);
};

/// One call of Renderer::draw.
struct SceneDraw {
    GpuScene* scene;
    glm::mat4 transform;
    Pose pose;
    std::optional<AmbientLight> ambient;
    /// A range of FrameRequest::partOffsets.
    std::uint32_t firstPartOffset = 0;
    std::uint32_t partOffsetCount = 0;
};

} // namespace sconce::render
