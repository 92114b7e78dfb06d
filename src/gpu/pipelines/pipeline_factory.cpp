#include "gpu/pipelines/pipeline_factory.hpp"

#include "base/bytes.hpp"
#include "gpu/memory/image.hpp"
#include "gpu/pipelines/blend.hpp"

namespace sconce::gpu {
namespace {

void checkKey(const Device& device, const Shader& shader, const PipelineKey& key) {
    const VertexLayout& vertices = key.desc.vertices;
    const std::uint32_t most = vertices.rate == VK_VERTEX_INPUT_RATE_INSTANCE ? device.adapter().maxDivisor : 1;
    if (vertices.divisor == 0 || vertices.divisor > most) {
        failArgument("shader '{}' has a vertex divisor of {}; at its rate, this device allows 1 to {}", shader.name,
                     vertices.divisor, most);
    }
    if (key.targets.colorCount == 0 && key.targets.depth == VK_FORMAT_UNDEFINED) {
        failArgument("shader '{}' has no attachment to draw to", shader.name);
    }
    for (std::uint32_t location = 0; location < kMaxVertexAttributes; ++location) {
        if ((shader.attributes >> location & 1U) &&
            key.desc.vertices.attributes[location].format == VK_FORMAT_UNDEFINED) {
            failArgument("shader '{}' reads vertex attribute {}, which the vertex layout lacks", shader.name, location);
        }
    }
}

std::vector<VkVertexInputAttributeDescription> attributesRead(const Shader& shader, const VertexLayout& layout) {
    std::vector<VkVertexInputAttributeDescription> attributes;
    for (std::uint32_t location = 0; location < kMaxVertexAttributes; ++location) {
        if (shader.attributes >> location & 1U) {
            attributes.push_back({location, 0, layout.attributes[location].format, layout.attributes[location].offset});
        }
    }
    return attributes;
}

VkPipelineColorBlendAttachmentState blendState(const PipelineDesc& desc) {
    const VkColorBlendEquationEXT e = blendEquation(desc.blend);
    return {desc.blend == BlendMode::Opaque ? VK_FALSE : VK_TRUE,
            e.srcColorBlendFactor,
            e.dstColorBlendFactor,
            e.colorBlendOp,
            e.srcAlphaBlendFactor,
            e.dstAlphaBlendFactor,
            e.alphaBlendOp,
            desc.writeMask};
}

/// Pass sets every one of these.
std::vector<VkDynamicState> dynamicStates(const Device& device, const TargetFormats& targets) {
    std::vector states{VK_DYNAMIC_STATE_VIEWPORT,
                       VK_DYNAMIC_STATE_SCISSOR,
                       VK_DYNAMIC_STATE_CULL_MODE,
                       VK_DYNAMIC_STATE_FRONT_FACE,
                       VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,
                       VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE,
                       VK_DYNAMIC_STATE_DEPTH_COMPARE_OP,
                       VK_DYNAMIC_STATE_STENCIL_REFERENCE,
                       VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE,
                       VK_DYNAMIC_STATE_STENCIL_OP,
                       VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK,
                       VK_DYNAMIC_STATE_STENCIL_WRITE_MASK,
                       VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY,
                       VK_DYNAMIC_STATE_LINE_WIDTH};
    if (device.hasDynamicPolygonMode()) {
        states.push_back(VK_DYNAMIC_STATE_POLYGON_MODE_EXT);
    }
    if (device.hasDynamicBlend() && targets.colorCount > 0) {
        states.insert(states.end(), {VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
                                     VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT});
    }
    return states;
}

VkPipelineRenderingCreateInfo renderingInfo(const TargetFormats& targets) {
    const auto formatIf = [&](VkImageAspectFlags aspect) {
        return aspectsOf(targets.depth) & aspect ? targets.depth : VK_FORMAT_UNDEFINED;
    };
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
            .colorAttachmentCount = targets.colorCount,
            .pColorAttachmentFormats = targets.colors.data(),
            .depthAttachmentFormat = formatIf(VK_IMAGE_ASPECT_DEPTH_BIT),
            .stencilAttachmentFormat = formatIf(VK_IMAGE_ASPECT_STENCIL_BIT)};
}

} // namespace

void ShaderStages::add(VkShaderStageFlagBits stage, std::span<const std::uint32_t> code) {
    if (!code.empty()) {
        modules_.push_back(device_.create(device_.vk().vkCreateShaderModule, device_.vk().vkDestroyShaderModule,
                                          {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = code.size_bytes(),
                                           .pCode = code.data()}));
        infos_.push_back({VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, stage, *modules_.back(),
                          "main", &specialization_});
    }
}

Owned<VkPipeline> createComputePipeline(const Device& device, VkPipelineCache cache, const Shader& shader,
                                        const Layout& layout, std::uint32_t variant) {
    ShaderStages stages(device, variant);
    stages.add(VK_SHADER_STAGE_COMPUTE_BIT, shader.computeCode);
    const VkComputePipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                           .stage = stages.infos().front(),
                                           .layout = *layout.pipeline};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(device.vk().vkCreateComputePipelines(device.handle(), cache, 1, &info, nullptr, &pipeline),
          fmt::format("compile shader '{}'", shader.name));
    return device.own(pipeline, device.vk().vkDestroyPipeline);
}

Owned<VkPipeline> createPipeline(const Device& device, VkPipelineCache cache, const Shader& shader,
                                 const Layout& layout, const PipelineKey& key) {
    checkKey(device, shader, key);

    ShaderStages stages(device, key.desc.variant);
    stages.add(VK_SHADER_STAGE_VERTEX_BIT, shader.vertexCode);
    stages.add(VK_SHADER_STAGE_FRAGMENT_BIT, shader.fragmentCode);

    const VkVertexInputBindingDescription binding{0, key.desc.vertices.stride, key.desc.vertices.rate};
    const std::vector<VkVertexInputAttributeDescription> attributes = attributesRead(shader, key.desc.vertices);
    const VkVertexInputBindingDivisorDescriptionEXT divisor{0, key.desc.vertices.divisor};
    const VkPipelineVertexInputDivisorStateCreateInfoEXT divisors{
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO_EXT, nullptr, 1, &divisor};
    const VkPipelineVertexInputStateCreateInfo input{.sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                                                     .pNext = divisor.divisor > 1 && !attributes.empty() ? &divisors
                                                                                                         : nullptr,
                                                     .vertexBindingDescriptionCount = attributes.empty() ? 0U : 1U,
                                                     .pVertexBindingDescriptions = &binding,
                                                     .vertexAttributeDescriptionCount = count32(attributes),
                                                     .pVertexAttributeDescriptions = attributes.data()};
    const VkPipelineInputAssemblyStateCreateInfo assembly{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, .topology = key.desc.topology};
    const VkPipelineViewportStateCreateInfo viewport{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
    const VkPipelineRasterizationStateCreateInfo raster{.sType =
                                                            VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                                                        .polygonMode = device.nearestPolygonMode(key.desc.polygonMode)};
    const VkPipelineMultisampleStateCreateInfo multisample{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = static_cast<VkSampleCountFlagBits>(key.targets.samples)};
    const VkPipelineDepthStencilStateCreateInfo depthStencil{
        VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO};
    const std::vector blends(key.targets.colorCount, blendState(key.desc));
    const VkPipelineColorBlendStateCreateInfo blend{.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                    .attachmentCount = count32(blends),
                                                    .pAttachments = blends.data()};
    const std::vector<VkDynamicState> states = dynamicStates(device, key.targets);
    const VkPipelineDynamicStateCreateInfo dynamic{.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                   .dynamicStateCount = count32(states),
                                                   .pDynamicStates = states.data()};
    const VkPipelineRenderingCreateInfo rendering = renderingInfo(key.targets);

    const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                            .pNext = &rendering,
                                            .stageCount = count32(stages.infos()),
                                            .pStages = stages.infos().data(),
                                            .pVertexInputState = &input,
                                            .pInputAssemblyState = &assembly,
                                            .pViewportState = &viewport,
                                            .pRasterizationState = &raster,
                                            .pMultisampleState = &multisample,
                                            .pDepthStencilState = &depthStencil,
                                            .pColorBlendState = &blend,
                                            .pDynamicState = &dynamic,
                                            .layout = *layout.pipeline};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(device.vk().vkCreateGraphicsPipelines(device.handle(), cache, 1, &info, nullptr, &pipeline),
          fmt::format("compile shader '{}'", shader.name));
    return device.own(pipeline, device.vk().vkDestroyPipeline);
}

} // namespace sconce::gpu
