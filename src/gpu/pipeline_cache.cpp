#include "gpu/pipeline_cache.hpp"

#include "gpu/pipeline_factory.hpp"
#include "gpu/ray_pipeline.hpp"

namespace sconce::gpu {
namespace {

/// Some drivers crash on another driver's data, so each driver and device has a file of its own.
std::uint64_t driverIdentity(const VkPhysicalDeviceProperties& properties) {
    return hashBytes(
        bytesOf(properties.pipelineCacheUUID),
        hashBytes(bytesOf(std::array{properties.vendorID, properties.deviceID, properties.driverVersion})));
}

} // namespace

PipelineCache::PipelineCache(const Device& device, const Layouts& layouts, std::span<const Shader> shaders,
                             const std::filesystem::path& cacheFolder)
    : device_(device), layouts_(layouts), shaders_(shaders),
      file_(cacheFolder, "pipelines", 1, driverIdentity(device.adapter().properties)) {
    const Bytes saved = file_.load().value_or(Bytes{});
    savedSize_ = saved.size();
    driverCache_ = device.create(device.vk().vkCreatePipelineCache, device.vk().vkDestroyPipelineCache,
                                 {.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO,
                                  .initialDataSize = saved.size(),
                                  .pInitialData = saved.data()});
}

const Shader& PipelineCache::shader(std::uint16_t index) const {
    if (index >= shaders_.size()) {
        failArgument("there is no shader {}; the table has {}", index, shaders_.size());
    }
    return shaders_[index];
}

VkPipeline PipelineCache::get(PipelineKey key) {
    // What a pipeline ignores must not make a second one.
    const Shader& row = shader(key.desc.shader);
    if (row.vertexMode == VertexMode::Pulling) {
        key.desc.vertices = {};
    }
    if (device_.hasDynamicBlend()) {
        key.desc.blend = PipelineDesc{}.blend;
        key.desc.writeMask = PipelineDesc{}.writeMask;
    }
    auto found = pipelines_.find(key);
    if (found == pipelines_.end()) {
        const Layout& layout = layouts_[row.layout];
        const auto createWork = row.computeCode.empty() ? createRayPipeline : createComputePipeline;
        found = pipelines_
                    .emplace(key, row.layout == LayoutKind::Trace
                                      ? createWork(device_, *driverCache_, row, layout, key.desc.variant)
                                      : createPipeline(device_, *driverCache_, row, layout, key))
                    .first;
    }
    return *found->second;
}

void PipelineCache::save() {
    const DeviceFunctions& vk = device_.vk();
    std::size_t size = 0;
    if (vk.vkGetPipelineCacheData(device_.handle(), *driverCache_, &size, nullptr) != VK_SUCCESS ||
        size <= savedSize_) {
        return;
    }
    Bytes data(size);
    if (vk.vkGetPipelineCacheData(device_.handle(), *driverCache_, &size, data.data()) == VK_SUCCESS) {
        data.resize(size);
        file_.store(std::move(data));
        savedSize_ = size;
    }
}

} // namespace sconce::gpu
