#include "gpu/ray_tracing/acceleration_structure.hpp"

#include "gpu/commands/work.hpp"

namespace sconce::gpu {
namespace {

std::vector<VkDeviceSize> compactedSizes(Context& gpu, std::span<AccelerationStructure* const> structures) {
    constexpr VkQueryType kType = VK_QUERY_TYPE_ACCELERATION_STRUCTURE_COMPACTED_SIZE_KHR;
    const Device& device = gpu.device();
    const DeviceFunctions& vk = device.vk();
    const std::uint32_t count = count32(structures);
    const Owned<VkQueryPool> queries =
        device.create(vk.vkCreateQueryPool, vk.vkDestroyQueryPool,
                      {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryType = kType, .queryCount = count});
    std::vector<VkAccelerationStructureKHR> handles(count);
    std::ranges::transform(structures, handles.begin(), &AccelerationStructure::handle);
    gpu.submit([&](Recorder& recorder) {
        const Work work(recorder, "structures");
        vk.vkCmdResetQueryPool(recorder.commands(), *queries, 0, count);
        vk.vkCmdWriteAccelerationStructuresPropertiesKHR(recorder.commands(), count, handles.data(), kType, *queries,
                                                         0);
    });
    gpu.finish();

    std::vector<VkDeviceSize> sizes(count);
    check(vk.vkGetQueryPoolResults(device.handle(), *queries, 0, count, count * sizeof(VkDeviceSize), sizes.data(),
                                   sizeof(VkDeviceSize), VK_QUERY_RESULT_64_BIT),
          "measure acceleration structures");
    return sizes;
}

} // namespace

AccelerationStructure::AccelerationStructure(Allocator& allocator, VkAccelerationStructureTypeKHR type,
                                             VkDeviceSize size)
    : storage_(allocator, size,
               VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT,
               MemoryUse::Device) {
    const Device& device = allocator.device();
    const DeviceFunctions& vk = device.vk();
    structure_ = device.create(vk.vkCreateAccelerationStructureKHR, vk.vkDestroyAccelerationStructureKHR,
                               {.sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_CREATE_INFO_KHR,
                                .buffer = storage_.whole().buffer,
                                .size = size,
                                .type = type});
    const VkAccelerationStructureDeviceAddressInfoKHR which{
        .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_DEVICE_ADDRESS_INFO_KHR,
        .accelerationStructure = *structure_};
    address_ = vk.vkGetAccelerationStructureDeviceAddressKHR(device.handle(), &which);
}

void compactStructures(Context& gpu, std::span<AccelerationStructure* const> structures) {
    if (structures.empty()) {
        return;
    }
    const std::vector<VkDeviceSize> sizes = compactedSizes(gpu, structures);
    gpu.submit([&](Recorder& recorder) {
        const Work work(recorder, "structures");
        for (std::size_t i = 0; i < structures.size(); ++i) {
            if (sizes[i] == 0 || sizes[i] > structures[i]->size()) {
                continue;
            }
            AccelerationStructure compact(gpu.allocator(), VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR, sizes[i]);
            const VkCopyAccelerationStructureInfoKHR copy{VK_STRUCTURE_TYPE_COPY_ACCELERATION_STRUCTURE_INFO_KHR,
                                                          nullptr, structures[i]->handle(), compact.handle(),
                                                          VK_COPY_ACCELERATION_STRUCTURE_MODE_COMPACT_KHR};
            gpu.device().vk().vkCmdCopyAccelerationStructureKHR(recorder.commands(), &copy);
            gpu.retire(std::exchange(*structures[i], std::move(compact)));
        }
    });
}

} // namespace sconce::gpu
