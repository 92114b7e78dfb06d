#pragma once

#include "base/disk_cache.hpp"
#include "base/thread_pool.hpp"
#include "gpu/pipelines/layouts.hpp"
#include "gpu/pipelines/pipeline_key.hpp"

#include <deque>
#include <mutex>
#include <thread>
#include <unordered_map>

namespace sconce::gpu {

/// Makes each pipeline when it is first asked for, with the driver's own cache kept on disk between runs. Those that
/// the last run began with are made ahead on another thread, since even a cached one can take a driver 50 ms.
class PipelineCache {
public:
    PipelineCache(const Device& device, const Layouts& layouts, std::span<const Shader> shaders,
                  const std::filesystem::path& cacheFolder);

    VkPipeline get(const PipelineKey& key);
    /// Null unless it has been made.
    VkPipeline find(const PipelineKey& key) const;
    /// Compiles side by side those that are missing. A key may be repeated.
    void makeAll(std::span<const PipelineKey> keys, ThreadPool& pool);

    const Shader& shader(std::uint16_t index) const;
    std::size_t size() const { return pipelines_.size(); }
    std::size_t expectedCount() const { return expected_.size(); }

    /// Writes the driver's cache if it has grown, and the first pipelines of this run if they are new.
    void save();

private:
    struct Hash {
        std::size_t operator()(const PipelineKey& key) const { return hashBytes(bytesOfValue(key)); }
    };

    /// Whichever thread comes to it first makes it.
    struct Expected {
        PipelineKey key;
        std::mutex making;
        bool made = false;
        Owned<VkPipeline> pipeline;
    };

    PipelineKey essentials(PipelineKey key) const;
    VkPipeline keep(const PipelineKey& key, Owned<VkPipeline> pipeline);
    Owned<VkPipeline> create(const PipelineKey& key) const;
    Owned<VkPipeline> claim(const PipelineKey& key);
    void makeExpected(const std::stop_token& stop);

    const Device& device_;
    const Layouts& layouts_;
    std::span<const Shader> shaders_;
    CacheEntry file_;
    std::size_t savedSize_ = 0;
    Owned<VkPipelineCache> driverCache_;
    std::unordered_map<PipelineKey, Owned<VkPipeline>, Hash> pipelines_;
    CacheEntry firstKeysFile_;
    std::vector<PipelineKey> firstKeys_;
    std::deque<Expected> expected_;
    std::jthread maker_;
};

} // namespace sconce::gpu
