#include "render/passes/passes.hpp"
#include "render/shader_table.hpp"
#include "shared/environment.h"
#include "shared/occlusion.h"

namespace sconce::render {
namespace {

gpu::Texture& occlusionTarget(const FrameInputs& in, Target target, VkFormat format, VkImageUsageFlags usage) {
    // Soft shadows need few pixels, but a thumbnail has none to spare.
    constexpr std::uint32_t kFullSizeLimit = 640;
    const std::uint32_t divisor = std::max(in.settings.width, in.settings.height) > kFullSizeLimit ? 2 : 1;
    return in.resources.targets.get(target, {.width = (in.settings.width + divisor - 1) / divisor,
                                             .height = (in.settings.height + divisor - 1) / divisor,
                                             .format = format,
                                             .usage = usage | VK_IMAGE_USAGE_SAMPLED_BIT});
}

gpu::BufferSlice uploadDirections(const FrameInputs& in) {
    std::array<glm::vec4, shader::kLightDirections> directions{};
    const ByteView stored = in.resources.environments.lightDirections(in.settings.environment);
    std::memcpy(directions.data(), stored.data(), sizeof(directions));
    for (glm::vec4& direction : directions) {
        direction = {glm::vec3(direction) * in.view.axes, direction.w};
    }
    return in.frame.copy(bytesOf(directions));
}

} // namespace

gpu::Texture& occlusionTarget(const FrameInputs& in) {
    return occlusionTarget(in, Target::Occlusion, VK_FORMAT_R16G16B16A16_SFLOAT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
}

void drawOcclusion(const FrameInputs& in) {
    if (!in.occlusion) {
        return;
    }
    const VkFormat depthFormat = in.gpu.device().firstFormatWith(VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT |
                                                                     VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT,
                                                                 {VK_FORMAT_D32_SFLOAT, VK_FORMAT_X8_D24_UNORM_PACK32});
    gpu::Texture& depth =
        occlusionTarget(in, Target::OcclusionDepth, depthFormat, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    gpu::Texture& traced =
        occlusionTarget(in, Target::OcclusionRays, VK_FORMAT_R16G16B16A16_SFLOAT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    shader::OcclusionConstants constants{.projection = in.view.projection,
                                         .size = {depth.image().desc().width, depth.image().desc().height},
                                         .reach = in.view.sceneRadius,
                                         .source = depth.slot};
    {
        gpu::Pass pass(in.frame, {.name = "occlusion depth", .depth = {&depth.image(), gpu::Load::Clear}});
        drawModelDepth(in, pass, in.resources.models.opaque);
    }
    {
        gpu::Pass pass(
            in.frame,
            {.name = "occlusion", .colors = {{&traced.image(), gpu::Load::Discard}}, .reads = {&depth.image()}});
        pass.use({.shader = OcclusionTraceShader});
        pass.bind({.table = uploadDirections(in)});
        pass.push(constants);
        pass.draw(3);
    }
    gpu::Pass pass(
        in.frame,
        {.name = "occlusion", .colors = {{&in.occlusion->image(), gpu::Load::Discard}}, .reads = {&traced.image()}});
    constants.source = traced.slot;
    pass.use({.shader = OcclusionBlurShader});
    pass.push(constants);
    pass.draw(3);
}

} // namespace sconce::render
