#pragma once

#include "render/model/posed_model.hpp"

namespace sconce::render {

/// The instances of meshes that a scene repeats often and never moves. They stay on the device in spatial order, so
/// a frame culls and draws them by the hundred.
struct Crowd {
    /// Neighbouring instances of one primitive.
    struct Chunk {
        Box bounds;
        std::uint32_t firstInstance;
        std::uint32_t instanceCount;
        std::uint32_t primitive;
        bool mirrored;
        /// Of its largest member.
        float scale = 0;
    };

    std::vector<Chunk> chunks;
    gpu::HeapRange instances;
    /// The same on the host, for draws that must treat them one by one.
    PosedModel members;

    /// Fills in a crowd that is still empty. Returns, for each node, whether it is in the crowd.
    std::vector<bool> upload(gpu::Context& gpu, const SceneData& rig, const GpuMeshes& meshes);
};

} // namespace sconce::render
