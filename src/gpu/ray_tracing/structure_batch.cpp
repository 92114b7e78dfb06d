#include "gpu/ray_tracing/structure_batch.hpp"

namespace sconce::gpu {
namespace {

VkAccelerationStructureBuildGeometryInfoKHR buildInfo(VkAccelerationStructureTypeKHR type, bool compactable) {
    const VkBuildAccelerationStructureFlagsKHR fast = VK_BUILD_ACCELERATION_STRUCTURE_PREFER_FAST_TRACE_BIT_KHR;
    return {.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_GEOMETRY_INFO_KHR,
            .type = type,
            .flags = compactable ? fast | VK_BUILD_ACCELERATION_STRUCTURE_ALLOW_COMPACTION_BIT_KHR : fast};
}

} // namespace

AccelerationStructure StructureBatch::add(std::span<const TriangleSet> sets, bool compactable) {
    Build build{buildInfo(VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR, compactable)};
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
        build.geometries.push_back({.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR,
                                    .geometryType = VK_GEOMETRY_TYPE_TRIANGLES_KHR,
                                    .geometry = {triangles},
                                    .flags = set.opaque ? once | VK_GEOMETRY_OPAQUE_BIT_KHR : once});
        build.ranges.push_back({set.triangleCount});
    }
    return add(std::move(build));
}

AccelerationStructure StructureBatch::add(std::span<const VkAccelerationStructureInstanceKHR> instances) {
    const std::shared_ptr<Buffer> list = gpu_.addressable(bytesOf(instances));
    VkAccelerationStructureGeometryKHR geometry{.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR,
                                                .geometryType = VK_GEOMETRY_TYPE_INSTANCES_KHR};
    geometry.geometry.instances = {.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_INSTANCES_DATA_KHR,
                                   .data = {addressOf(gpu_.device(), list->whole())}};
    return add(
        Build{buildInfo(VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR, false), {geometry}, {{count32(instances)}}});
}

AccelerationStructure StructureBatch::add(Build build) {
    const Device& device = gpu_.device();
    std::vector<std::uint32_t> counts(build.ranges.size());
    std::ranges::transform(build.ranges, counts.begin(), &VkAccelerationStructureBuildRangeInfoKHR::primitiveCount);
    build.info.geometryCount = count32(build.geometries);
    build.info.pGeometries = build.geometries.data();
    VkAccelerationStructureBuildSizesInfoKHR sizes{VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_SIZES_INFO_KHR};
    device.vk().vkGetAccelerationStructureBuildSizesKHR(
        device.handle(), VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR, &build.info, counts.data(), &sizes);

    AccelerationStructure structure(gpu_.allocator(), build.info.type, sizes.accelerationStructureSize);
    // The most that a device may ask of scratch space.
    constexpr VkDeviceSize kScratchAlignment = 256;
    build.info.dstAccelerationStructure = structure.handle();
    build.info.scratchData.deviceAddress = scratchSize_;
    scratchSize_ += alignUp(sizes.buildScratchSize, kScratchAlignment);
    builds_.push_back(std::move(build));
    return structure;
}

void StructureBatch::record(Work& work) {
    const std::vector<Build> builds = std::exchange(builds_, {});
    if (builds.empty()) {
        return;
    }
    const VkDeviceAddress scratch = addressOf(gpu_.device(), gpu_.addressable(std::exchange(scratchSize_, 0))->whole());
    std::vector<VkAccelerationStructureBuildGeometryInfoKHR> infos;
    std::vector<const VkAccelerationStructureBuildRangeInfoKHR*> ranges;
    for (const Build& build : builds) {
        infos.emplace_back(build.info).scratchData.deviceAddress += scratch;
        ranges.push_back(build.ranges.data());
    }
    gpu_.device().vk().vkCmdBuildAccelerationStructuresKHR(work.recorder().commands(), count32(infos), infos.data(),
                                                           ranges.data());
    work.barrier();
}

} // namespace sconce::gpu
