#pragma once

#include "base/disk_cache.hpp"
#include "gpu/layouts.hpp"
#include "gpu/pipeline_key.hpp"

#include <unordered_map>

namespace sconce::gpu {

/// Makes each pipeline when it is first asked for, with the driver's own cache kept on disk between runs.
class PipelineCache {
public:
    PipelineCache(const Device& device, const Layouts& layouts, std::span<const Shader> shaders,
                  const std::filesystem::path& cacheFolder);

    VkPipeline get(PipelineKey key);
    const Shader& shader(std::uint16_t index) const;
    std::size_t size() const { return pipelines_.size(); }

    /// Writes the driver's cache if it has grown.
    void save();

private:
    struct Hash {
        std::size_t operator()(const PipelineKey& key) const { return hashBytes(bytesOfValue(key)); }
    };

    const Device& device_;
    const Layouts& layouts_;
    std::span<const Shader> shaders_;
    CacheEntry file_;
    std::size_t savedSize_ = 0;
    Owned<VkPipelineCache> driverCache_;
    std::unordered_map<PipelineKey, Owned<VkPipeline>, Hash> pipelines_;
};

} // namespace sconce::gpu
