#pragma once

#include "gpu/pipelines/layouts.hpp"
#include "gpu/pipelines/pipeline_key.hpp"

namespace sconce::gpu {

/// The stages of one pipeline, each given the variant as specialisation constant 0.
class ShaderStages {
public:
    ShaderStages(const Device& device, std::uint32_t variant) : device_(device), variant_(variant) {}
    ShaderStages(const ShaderStages&) = delete;
    ShaderStages& operator=(const ShaderStages&) = delete;
    ~ShaderStages() = default;

    /// No code adds no stage.
    void add(VkShaderStageFlagBits stage, std::span<const std::uint32_t> code);
    const std::vector<VkPipelineShaderStageCreateInfo>& infos() const { return infos_; }

private:
    const Device& device_;
    std::uint32_t variant_;
    VkSpecializationMapEntry entry_{0, 0, sizeof(variant_)};
    VkSpecializationInfo specialization_{1, &entry_, sizeof(variant_), &variant_};
    std::vector<Owned<VkShaderModule>> modules_;
    std::vector<VkPipelineShaderStageCreateInfo> infos_;
};

Owned<VkPipeline> createComputePipeline(const Device& device, VkPipelineCache cache, const Shader& shader,
                                        const Layout& layout, std::uint32_t variant);

/// Throws ErrorCode::InvalidArgument, naming the shader, for a key that Vulkan would not accept.
Owned<VkPipeline> createPipeline(const Device& device, VkPipelineCache cache, const Shader& shader,
                                 const Layout& layout, const PipelineKey& key);

} // namespace sconce::gpu
