#include "gpu/ray_tracing/acceleration_structure.hpp"

namespace sconce::gpu {

AccelerationStructure::AccelerationStructure(Context& gpu, Work& work, std::span<const TriangleSet> sets) {
    std::vector<VkAccelerationStructureGeometryKHR> geometries;
    std::vector<std::uint32_t> counts;
    for (const TriangleSet& set : sets) {
        const VkAccelerationStructureGeometryTrianglesDataKHR triangles{
            .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_TRIANGLES_DATA_KHR,
            .vertexFormat = VK_FORMAT_R32G32B32_SFLOAT,
            .vertexData = {set.vertices},
            .vertexStride = set.stride,
            .maxVertex = set.vertexCount - 1,
            .indexType = VK_INDEX_TYPE_UINT32,
            .indexData = {set.indices}};
        // Glass tints a ray each time that it is met.
        const VkGeometryFlagsKHR once = VK_GEOMETRY_NO_DUPLICATE_ANY_HIT_INVOCATION_BIT_KHR;
        geometries.push_back({.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR,
                              .geometryType = VK_GEOMETRY_TYPE_TRIANGLES_KHR,
                              .geometry = {triangles},
                              .flags = set.opaque ? once | VK_GEOMETRY_OPAQUE_BIT_KHR : once});
        counts.push_back(set.triangleCount);
    }
    build(gpu, work, VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR, geometries, counts);
}

AccelerationStructure::AccelerationStructure(Context& gpu, Work& work,
                                             std::span<const VkAccelerationStructureInstanceKHR> instances) {
    const std::shared_ptr<Buffer> list = gpu.addressable(bytesOf(instances));
    VkAccelerationStructureGeometryKHR geometry{.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR,
                                                .geometryType = VK_GEOMETRY_TYPE_INSTANCES_KHR};
    geometry.geometry.instances = {.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_INSTANCES_DATA_KHR,
                                   .data = {addressOf(gpu.device(), list->whole())}};
    build(gpu, work, VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR, {&geometry, 1}, std::array{count32(instances)});
}

void AccelerationStructure::build(Context& gpu, Work& work, VkAccelerationStructureTypeKHR type,
                                  std::span<const VkAccelerationStructureGeometryKHR> geometries,
                                  std::span<const std::uint32_t> counts) {
    const Device& device = gpu.device();
    const DeviceFunctions& vk = device.vk();
    VkAccelerationStructureBuildGeometryInfoKHR info{
        .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_GEOMETRY_INFO_KHR,
        .type = type,
        .flags = VK_BUILD_ACCELERATION_STRUCTURE_PREFER_FAST_TRACE_BIT_KHR,
        .geometryCount = count32(geometries),
        .pGeometries = geometries.data()};
    VkAccelerationStructureBuildSizesInfoKHR sizes{.sType =
                                                       VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_SIZES_INFO_KHR};
    vk.vkGetAccelerationStructureBuildSizesKHR(device.handle(), VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR, &info,
                                               counts.data(), &sizes);

    storage_.emplace(gpu.allocator(), sizes.accelerationStructureSize,
                     VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT,
                     MemoryUse::Device);
    structure_ = device.create(vk.vkCreateAccelerationStructureKHR, vk.vkDestroyAccelerationStructureKHR,
                               {.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_CREATE_INFO_KHR,
                                .buffer = storage_->whole().buffer,
                                .size = sizes.accelerationStructureSize,
                                .type = type});
    const VkAccelerationStructureDeviceAddressInfoKHR which{
        .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_DEVICE_ADDRESS_INFO_KHR,
        .accelerationStructure = *structure_};
    address_ = vk.vkGetAccelerationStructureDeviceAddressKHR(device.handle(), &which);

    info.dstAccelerationStructure = *structure_;
    info.scratchData.deviceAddress = addressOf(device, gpu.addressable(sizes.buildScratchSize)->whole());
    std::vector<VkAccelerationStructureBuildRangeInfoKHR> ranges;
    ranges.reserve(counts.size());
    for (const std::uint32_t count : counts) {
        ranges.push_back({count});
    }
    const VkAccelerationStructureBuildRangeInfoKHR* allRanges = ranges.data();
    vk.vkCmdBuildAccelerationStructuresKHR(work.recorder().commands(), 1, &info, &allRanges);
}

} // namespace sconce::gpu
