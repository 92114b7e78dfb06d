#pragma once

#include "gpu/commands/work.hpp"
#include "gpu/context.hpp"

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

/// Each constructor records the build. Its inputs are not needed once the work has finished.
class AccelerationStructure {
public:
    AccelerationStructure(Context& gpu, Work& work, std::span<const TriangleSet> sets);
    AccelerationStructure(Context& gpu, Work& work, std::span<const VkAccelerationStructureInstanceKHR> instances);

    VkDeviceAddress address() const { return address_; }

private:
    void build(Context& gpu, Work& work, VkAccelerationStructureTypeKHR type,
               std::span<const VkAccelerationStructureGeometryKHR> geometries, std::span<const std::uint32_t> counts);

    std::optional<Buffer> storage_;
    Owned<VkAccelerationStructureKHR> structure_;
    VkDeviceAddress address_ = 0;
};

} // namespace sconce::gpu
