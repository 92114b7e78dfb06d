#pragma once

#include "gpu/commands/work.hpp"
#include "gpu/ray_tracing/acceleration_structure.hpp"

namespace sconce::gpu {

/// Triangles in buffers that are already on the device. Vertices start with three floats, and indices have 32 bits.
struct TriangleSet {
    VkDeviceAddress vertices = 0;
    std::uint32_t stride = 0;
    std::uint32_t vertexCount = 0;
    VkDeviceAddress indices = 0;
    std::uint32_t triangleCount = 0;
    /// The any-hit shader runs only for rays that insist.
    bool opaque = true;
};

/// Builds acceleration structures in one command, so that small ones fill the device together. None may refer to
/// another of the same batch. Their inputs are not needed once the work has finished.
class StructureBatch {
public:
    explicit StructureBatch(Context& gpu) : gpu_(gpu) {}

    AccelerationStructure add(std::span<const TriangleSet> sets, bool compactable);
    AccelerationStructure add(std::span<const VkAccelerationStructureInstanceKHR> instances);

    /// Builds all that were added, and starts another batch. Later commands of the work see them.
    void record(Work& work);

private:
    struct Build {
        VkAccelerationStructureBuildGeometryInfoKHR info;
        std::vector<VkAccelerationStructureGeometryKHR> geometries;
        std::vector<VkAccelerationStructureBuildRangeInfoKHR> ranges;
    };

    AccelerationStructure add(Build build);

    Context& gpu_;
    /// Until they are recorded, their scratch addresses are offsets into one buffer of this size.
    std::vector<Build> builds_;
    VkDeviceSize scratchSize_ = 0;
};

} // namespace sconce::gpu
