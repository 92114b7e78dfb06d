#include "base/box_tree.hpp"
#include "render/passes/geometry.hpp"
#include "render/passes/passes.hpp"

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
        return std::ranges::find_if(groups, &DrawGroup::isGlass) - groups.begin();
    }
    // Comparing every pair would be slow for a crowd, which then goes without layers.
    constexpr std::size_t kMostCompared = 256;
    if (layer == kMostGlassLayers || groups.size() > kMostCompared) {
        return groups.size();
    }
    std::array<Box, kMostCompared> drawn;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        drawn[i] = onScreen(*groups[i].bounds, view);
        if (groups[i].isGlass() &&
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
        drawWorld(in, pass, in.sight, {left.clusters.begin(), end}, Drawing::Forward);
        left.clusters = {end, left.clusters.end()};
    };
    drawClustersBehindNextGroup();
    for (std::size_t i = 0; i < count; ++i) {
        drawModels(in, pass, in.sight, left.groups.first(1), Drawing::Forward);
        left.groups = left.groups.subspan(1);
        drawClustersBehindNextGroup();
    }
}

void drawOpaque(const FrameInputs& in, gpu::Pass& pass) {
    lightGBuffer(in, pass);
    drawWorld(in, pass, in.sight, in.sight.worlds.opaque, Drawing::Forward);
    drawModels(in, pass, in.sight, in.sight.models.opaque, Drawing::Forward);
    drawSky(in, pass);
    drawFog(in, pass);
}

} // namespace

gpu::Image& sceneDepthTarget(const FrameInputs& in) {
    return in.targets.depth(Target::Depth, in.extent, in.samples, !in.sight.models.marked.empty()).image();
}

void drawScene(FrameInputs& in) {
    gpu::Image& picture = in.toneMapped();
    gpu::Texture* target =
        in.direct && in.samples == 1
            ? nullptr
            : &in.targets.color(Target::Scene, in.extent, in.direct ? picture.desc().format : kLightFormat, in.samples);
    in.scene = in.direct ? nullptr : target;
    gpu::Attachment color{target ? &target->image() : &picture, gpu::Load::Clear};
    gpu::Attachment depth{&sceneDepthTarget(in), in.deferred ? gpu::Load::Keep : gpu::Load::Clear};
    if (const Vec3& c = in.settings.backgroundColor; in.direct && in.settings.background == Background::Color) {
        color.clear.color = {{c.x, c.y, c.z, 1}};
    }
    color.resolveTo = in.direct && in.samples > 1 ? &picture : nullptr;
    color.store = color.resolveTo == nullptr;

    Transparents left{in.sight.models.transparent, in.sight.worlds.blended};
    for (int layer = 0;; ++layer) {
        const std::size_t count = groupsInLayer(left.groups, layer, in.view);
        depth.store = count < left.groups.size();
        {
            gpu::Pass pass(
                in.recorder,
                {.name = layer == 0 ? "scene" : "glass",
                 .colors = {color},
                 .depth = depth,
                 .reads = {layer == 0 ? nullptr : imageOf(in.backdrop), imageOf(in.shadowAtlas), imageOf(in.sceneDepth),
                           imageOf(in.occlusion), imageOf(in.fog), imageOf(in.gbuffer[0]), imageOf(in.gbuffer[1]),
                           imageOf(in.gbuffer[2]), imageOf(in.gbuffer[3]), imageOf(in.gbuffer[4])}});
            if (layer == 0) {
                drawOpaque(in, pass);
            }
            drawTransparents(in, pass, left, count);
            if (left.groups.empty()) {
                drawMarks(in, pass);
                drawParticles(in, pass);
                return;
            }
        }
        in.recorder.copyImage(*color.image, in.backdrop->image());
        in.recorder.generateMipmaps(in.backdrop->image());
        color.load = gpu::Load::Keep;
        depth.load = gpu::Load::Keep;
    }
}

} // namespace sconce::render
