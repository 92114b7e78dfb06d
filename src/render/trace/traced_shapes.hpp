#pragma once

#include "base/thread_pool.hpp"
#include "gpu/ray_tracing/structure_batch.hpp"
#include "render/scene/gpu_scene.hpp"
#include "shared/trace.h"

namespace sconce::render {

/// A mesh, or a part of a world, as rays meet it. Its vertices and indices stay where they are in the heap.
struct TracedShape {
    /// Without their transforms, materials or emitters.
    std::vector<shader::TraceGeometry> geometries;
    std::vector<gpu::TriangleSet> sets;
    /// Of a mesh: each geometry's primitive.
    std::vector<std::uint32_t> primitives;

    std::shared_ptr<gpu::Buffer> order;
    /// Both are for a shape that bends, which is built afresh for each pose, and has no structure of its own.
    bool bends = false;
    std::shared_ptr<gpu::Buffer> orderedIndices;
    std::optional<gpu::AccelerationStructure> structure;

    /// Of a world.
    std::uint32_t part = 0;
    bool blocksLight = true;
    Box bounds;
};

/// A scene's shapes, made when it is first traced.
struct TracedShapes {
    /// One for each mesh; that of a mesh without triangles has no geometries.
    std::vector<TracedShape> meshes;
    std::vector<TracedShape> world;

    /// Waits for the device.
    static std::shared_ptr<TracedShapes> build(gpu::Context& gpu, const GpuScene& scene, ThreadPool& pool);
};

inline glm::uvec2 shaderAddress(VkDeviceAddress address) {
    return std::bit_cast<glm::uvec2>(address);
}

inline glm::uvec2 shaderAddress(const gpu::Context& gpu, const gpu::BufferSlice& slice) {
    return shaderAddress(gpu::addressOf(gpu.device(), slice));
}

} // namespace sconce::render
