#include "base/box_tree.hpp"
#include "render/passes/passes.hpp"
#include "shared/material.h"

#include <algorithm>

namespace sconce::render {
namespace {

/// Glass shows what was drawn before its pass began, so glass behind glass needs a pass each. This many at most.
constexpr int kMostGlassLayers = 4;

/// The transparent things that are still to be drawn, each list from back to front.
struct Transparents {
    std::span<const DrawGroup> groups;
    std::span<const VisibleCluster> clusters;
};

bool isGlass(const DrawGroup& group) {
    return (group.primitive->material.features & shader::kTransmission) != 0;
}

Box onScreen(const Box& box, const View& view) {
    Box covered;
    for (unsigned i = 0; i < 8; ++i) {
        const glm::vec4 clip = view.viewProjection * glm::vec4(box.corner(i), 1);
        covered.include(clip.w > 0 ? Box{{glm::vec2(clip) / clip.w, 0}, {glm::vec2(clip) / clip.w, 0}}
                                   : Box{glm::vec3(-1), glm::vec3(1)});
    }
    return covered;
}

/// How many groups can be drawn before one needs a new backdrop: glass that overlaps something drawn in this pass.
std::size_t groupsInLayer(std::span<const DrawGroup> groups, int layer, const View& view) {
    if (layer == 0) {
        return std::ranges::find_if(groups, isGlass) - groups.begin();
    }
    // Comparing every pair would be slow for a crowd, which then goes without layers.
    constexpr std::size_t kMostCompared = 256;
    if (layer == kMostGlassLayers || groups.size() > kMostCompared) {
        return groups.size();
    }
    std::array<Box, kMostCompared> drawn;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        drawn[i] = onScreen(groups[i].bounds, view);
        if (isGlass(groups[i]) &&
            std::ranges::any_of(std::span(drawn).first(i), [&](const Box& box) { return overlap(box, drawn[i]); })) {
            return i;
        }
    }
    return groups.size();
}

/// Draws `count` groups, with the world's blended clusters in their places between them.
void drawTransparents(const FrameInputs& in, gpu::Pass& pass, Transparents& left, std::size_t count) {
    const auto drawClustersBehindNextGroup = [&] {
        const auto end = std::ranges::find_if(left.clusters, [&](const VisibleCluster& cluster) {
            return !left.groups.empty() && cluster.distance < left.groups.front().distance;
        });
        drawWorld(in, pass, {left.clusters.begin(), end});
        left.clusters = {end, left.clusters.end()};
    };
    drawClustersBehindNextGroup();
    for (std::size_t i = 0; i < count; ++i) {
        drawModels(in, pass, left.groups.first(1));
        left.groups = left.groups.subspan(1);
        drawClustersBehindNextGroup();
    }
}

gpu::Texture& colorTarget(const FrameInputs& in) {
    const VkImageUsageFlags reading = in.direct ? 0 : VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    return in.resources.targets.get(Target::Scene,
                                    {.width = in.extent.width,
                                     .height = in.extent.height,
                                     .format = in.direct ? in.picture->desc().format : VK_FORMAT_R16G16B16A16_SFLOAT,
                                     .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | reading,
                                     .samples = in.samples});
}

gpu::Texture& depthTarget(const FrameInputs& in) {
    const VkFormat format = in.gpu.device().firstFormatWith(VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT,
                                                            {VK_FORMAT_D32_SFLOAT, VK_FORMAT_X8_D24_UNORM_PACK32});
    return in.resources.targets.get(Target::Depth, {.width = in.extent.width,
                                                    .height = in.extent.height,
                                                    .format = format,
                                                    .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
                                                    .samples = in.samples});
}

} // namespace

gpu::Texture* drawScene(const FrameInputs& in) {
    gpu::Texture* target = in.direct && in.samples == 1 ? nullptr : &colorTarget(in);
    gpu::Attachment color{target ? &target->image() : in.picture, gpu::Load::Clear};
    gpu::Attachment depth{&depthTarget(in).image(), gpu::Load::Clear};
    if (const Vec3& c = in.settings.backgroundColor; in.direct && in.settings.background == Background::Color) {
        color.clear.color = {{c.x, c.y, c.z, 1}};
    }
    gpu::Image* backdrop = in.backdrop ? &in.backdrop->image() : nullptr;
    gpu::Image* resolved = in.direct && in.samples > 1 ? in.picture : nullptr;

    Transparents left{in.resources.models.transparent, in.resources.worlds.blended};
    for (int layer = 0;; ++layer) {
        const std::size_t count = groupsInLayer(left.groups, layer, in.view);
        const bool last = count == left.groups.size();
        color.resolveTo = resolved;
        color.store = resolved == nullptr;
        depth.store = !last;
        {
            gpu::Pass pass(in.frame, {.name = layer == 0 ? "scene" : "glass",
                                      .colors = {color},
                                      .depth = depth,
                                      .reads = {layer == 0 ? nullptr : backdrop,
                                                in.occlusion ? &in.occlusion->image() : nullptr}});
            if (layer == 0) {
                drawWorld(in, pass, in.resources.worlds.opaque);
                drawModels(in, pass, in.resources.models.opaque);
                drawSky(in, pass);
            }
            drawTransparents(in, pass, left, count);
        }
        if (last) {
            return in.direct ? nullptr : target;
        }
        in.frame.copyImage(*color.image, *backdrop);
        in.frame.generateMipmaps(*backdrop);
        color.load = gpu::Load::Keep;
        depth.load = gpu::Load::Keep;
    }
}

} // namespace sconce::render
