#include "render/frame/frame_setup.hpp"

#include "image/color.hpp"
#include "render/common/texture_reference.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

/// A level's colours are display values already, so when nothing changes them it needs no second pass.
bool canDrawDirect(const FrameInputs& in) {
    const RenderSettings& s = in.settings;
    const bool changesColors = s.toneMap != ToneMap::None || s.exposure != 0 || s.transfer != Transfer::Srgb ||
                               s.hdrOutput || s.grading != Grading{};
    const bool needsLinearLight = in.backdrop != nullptr || in.deferred || in.traced != nullptr ||
                                  in.hasVolumetricFog() || s.bloom.strength > 0 || s.lightShafts > 0 ||
                                  !in.request.particleBatches.empty();
    return !changesColors && !needsLinearLight && in.supersample == 1 &&
           std::ranges::any_of(in.request.draws,
                               [](const SceneDraw& draw) { return !draw.scene->world.clusters.empty(); });
}

void choosePicture(FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    const VkFormat format = settings.hdrOutput ? kLightFormat : VK_FORMAT_R8G8B8A8_UNORM;
    if (!in.traced && settings.antialiasing >= Antialiasing::Fxaa) {
        in.jagged = &in.targets.color(Target::Jagged, in.pictureSize(), format);
    }
    in.window = in.recorder.windowImage();
    in.premultiplied = in.direct || in.window != nullptr || in.jagged != nullptr || in.request.target != nullptr ||
                       !in.request.pictureCanvas.draws.empty() || !in.request.windowCanvas.draws.empty();
    if (in.window && in.window->desc().width == settings.width && in.window->desc().height == settings.height &&
        !settings.window.keepPicture && !gpu::holdsLinearLight(in.window->desc().format)) {
        in.picture = in.window;
        return;
    }
    gpu::Texture& picture = in.targets.color(Target::Picture, in.pictureSize(), format);
    in.picture = &picture.image();
    in.pictureSlot = picture.slot;
}

bool isTooDenseToMultisample(const FrameInputs& in) {
    const RenderSettings& s = in.settings;
    const std::optional<float> densest = in.gpu.tuning().densestMultisampled;
    if (!densest || s.supersample > 1 || s.debugView != DebugView::None ||
        2 * std::max(s.width, s.height) > in.gpu.device().limits().maxImageDimension2D) {
        return false;
    }
    double triangles = 0;
    for (const DrawGroup& group : in.sight.models.opaque) {
        if (group.primitive->topology != Topology::Triangles) {
            return false;
        }
        triangles += group.indices().indexCount / 3.0 * group.instanceCount;
    }
    return triangles > static_cast<double>(*densest) * s.width * s.height;
}

Fog distanceFogOf(const FrameInputs& in) {
    Fog fog = in.settings.distanceFog;
    for (std::size_t i = 0; fog.density <= 0 && i < in.request.draws.size(); ++i) {
        fog = in.request.draws[i].scene->world.fog;
    }
    return in.settings.fog && in.settings.debugView == DebugView::None ? fog : Fog{};
}

} // namespace

glm::vec4 backgroundLight(const RenderSettings& settings) {
    const Vec3& color = settings.backgroundColor;
    return {srgbToLinear(color.x), srgbToLinear(color.y), srgbToLinear(color.z),
            settings.background == Background::Color};
}

View placeScenes(gpu::Context& gpu, gpu::Recorder& recorder, PictureRequest& request, PlacedScenes& placed) {
    const RenderSettings& settings = request.settings;
    for (Sketch& sketch : request.sketches) {
        sketch.copyTo(recorder);
    }
    for (const SceneDraw& draw : request.draws) {
        GpuScene& scene = *draw.scene;
        if (!scene.isSketch) {
            scene.materialTable = scene.materials.table(gpu, settings.filter, scene.textures);
        }
        if (scene.world.lightmap && settings.worldLight == WorldLight::Lightmap) {
            scene.world.lightmap->animate(recorder, draw.pose.time);
        }
    }
    placed.gather(request, false);

    Box everything = placed.bounds;
    everything.include(request.particleBounds);
    return makeView(request.camera, static_cast<float>(settings.width) / static_cast<float>(settings.height),
                    everything);
}

void cullScenes(FrameInputs& in) {
    in.sight.worlds.build(in.request.draws, in.request.partOffsets, in.view, WorldList::Purpose::Picture);
    const bool keepsTriangles = !in.settings.simplify || in.settings.debugView == DebugView::Wireframe;
    in.sight.models.build(in.caches.placed, in.view,
                          keepsTriangles ? std::numeric_limits<float>::infinity()
                                         : static_cast<float>(in.settings.height * in.settings.supersample));
}

void chooseTargets(FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    in.supersample = settings.supersample;
    in.samples = settings.antialiasing == Antialiasing::Msaa && !in.traced ? shader::kMultisampleCount : 1;
    if (in.samples > 1 && isTooDenseToMultisample(in)) {
        in.supersample = 2;
        in.samples = 1;
    }
    in.extent = {settings.width * in.supersample, settings.height * in.supersample};
    in.deferred = settings.method == RenderMethod::Deferred && settings.debugView == DebugView::None;
    if (!in.traced && std::ranges::any_of(in.sight.models.transparent, &DrawGroup::isGlass)) {
        in.backdrop = &in.targets.get(Target::Backdrop,
                                      {.width = in.extent.width,
                                       .height = in.extent.height,
                                       .format = kLightFormat,
                                       .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                                                VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                       .levels = gpu::levelCount(in.extent)});
    }
    in.direct = canDrawDirect(in);
    choosePicture(in);
}

void uploadView(FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    shader::ViewData& data = in.viewData;
    in.view.describe(data);

    data.background = backgroundLight(settings);
    data.targetSize = {in.extent.width, in.extent.height};
    data.pointSize = std::min(2 * static_cast<float>(in.supersample), in.gpu.device().limits().pointSizeRange[1]);
    data.samples = in.samples;
    data.backdrop = in.backdrop ? textureReference(in.gpu, in.backdrop->slot, kClampedTrilinear) : shader::kNoTexture;
    data.debugView = static_cast<std::uint32_t>(settings.debugView);
    const Fog fog = distanceFogOf(in);
    data.fogColor = toGlm(fog.color);
    data.fogDensity = fog.density;

    if (!in.sight.models.opaque.empty() || !in.sight.models.transparent.empty() || in.deferred) {
        in.caches.environments.bindLight(settings.environment, data);
    }
    if (settings.background == Background::Environment) {
        in.panorama = in.caches.environments.bindPanorama(settings.environment, data);
    }
    in.sight.bindings = {.table = in.recorder.copy(bytesOf(in.sight.models.instances)),
                         .shadingTable = in.recorder.copy(in.request.table.bytes()),
                         .deformations = in.recorder.copy(bytesOf(in.caches.placed.deformations))};
    in.publishView();
}

} // namespace sconce::render
