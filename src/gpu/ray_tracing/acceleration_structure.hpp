#pragma once

#include "gpu/context.hpp"

namespace sconce::gpu {

/// Empty until a StructureBatch has built it.
class AccelerationStructure {
public:
    AccelerationStructure(Allocator& allocator, VkAccelerationStructureTypeKHR type, VkDeviceSize size);

    VkAccelerationStructureKHR handle() const { return *structure_; }
    VkDeviceAddress address() const { return address_; }
    VkDeviceSize size() const { return storage_.whole().size; }

private:
    Buffer storage_;
    Owned<VkAccelerationStructureKHR> structure_;
    VkDeviceAddress address_ = 0;
};

/// Moves built structures of triangles into just the memory that they need, which changes their addresses. They must
/// have been added as compactable. It waits for the device.
void compactStructures(Context& gpu, std::span<AccelerationStructure* const> structures);

} // namespace sconce::gpu
