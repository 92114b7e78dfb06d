#include "render/draw_frame.hpp"

#include "image/color.hpp"
#include "render/passes/passes.hpp"
#include "render/texture_reference.hpp"
#include "shared/material.h"
#include "shared/resolve.h"

#include <algorithm>

namespace sconce::render {
namespace {

View viewOf(const FrameRequest& request) {
    Box bounds;
    for (const SceneDraw& draw : request.draws) {
        GpuScene& scene = *draw.scene;
        scene.posed.update(scene.rig, scene.meshes, draw.pose);
        bounds.include(scene.posed.bounds().transformed(draw.transform));
        bounds.include(scene.world.bounds.transformed(draw.transform));
    }
    return makeView(request.camera,
                    static_cast<float>(request.settings.width) / static_cast<float>(request.settings.height), bounds);
}

void chooseTargets(FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    in.extent = {settings.width * settings.supersample, settings.height * settings.supersample};
    in.samples = settings.antialiasing == Antialiasing::Msaa ? shader::kMultisampleCount : 1;

    const bool hasGlass = std::ranges::any_of(in.resources.models.transparent, [](const DrawGroup& group) {
        return (group.primitive->material.features & shader::kTransmission) != 0;
    });
    if (hasGlass) {
        in.backdrop = &in.resources.targets.get(
            Target::Backdrop,
            {.width = in.extent.width,
             .height = in.extent.height,
             .format = VK_FORMAT_R16G16B16A16_SFLOAT,
             .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT |
                      VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
             .levels = static_cast<std::uint32_t>(std::bit_width(std::max(in.extent.width, in.extent.height)))});
    }
    // A level's colours are display values already, so when nothing changes them it needs no second pass.
    const bool hasWorld = std::ranges::any_of(
        in.request.draws, [](const SceneDraw& draw) { return !draw.scene->world.clusters.empty(); });
    in.direct = hasWorld && !hasGlass && settings.toneMap == ToneMap::None && settings.exposure == 0 &&
                settings.transfer == Transfer::Srgb && settings.supersample == 1 && !settings.hdrOutput;

    const bool hasLitModel = std::ranges::any_of(in.resources.models.opaque, [](const DrawGroup& group) {
        return (group.primitive->material.features & shader::kUnlit) == 0;
    });
    if (settings.ambientOcclusion && hasLitModel && !hasWorld) {
        in.occlusion = &occlusionTarget(in);
    }
}

void choosePicture(FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    in.window = in.frame.windowImage();
    in.premultiplied = in.direct || in.window != nullptr || !in.request.pictureCanvas.indices.empty() ||
                       !in.request.windowCanvas.indices.empty();
    if (in.window && in.window->desc().width == settings.width && in.window->desc().height == settings.height &&
        !settings.window.keepPicture && !gpu::holdsLinearLight(in.window->desc().format)) {
        in.picture = in.window;
        return;
    }
    gpu::Texture& picture = in.resources.targets.get(
        Target::Picture,
        {.width = settings.width,
         .height = settings.height,
         .format = settings.hdrOutput ? VK_FORMAT_R16G16B16A16_SFLOAT : VK_FORMAT_R8G8B8A8_UNORM,
         .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_SAMPLED_BIT});
    in.picture = &picture.image();
    in.pictureSlot = picture.slot;
}

void uploadView(FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    const ModelList& models = in.resources.models;
    const Vec3& color = settings.backgroundColor;
    shader::ViewData data{
        .viewProjection = in.view.viewProjection,
        .clipToDirection = in.view.clipToDirection,
        .eye = in.view.orthographic ? glm::vec4(in.view.axes[2], 0) : glm::vec4(in.view.eye, 1),
        .background = {srgbToLinear(color.x), srgbToLinear(color.y), srgbToLinear(color.z),
                       settings.background == Background::Color},
        .occlusionDepthPlane =
            glm::vec4(-in.view.axes[2], glm::dot(in.view.axes[2], in.view.eye)) / in.view.sceneRadius,
        .targetSize = {in.extent.width, in.extent.height},
        .pointSize = std::min(2 * static_cast<float>(settings.supersample), in.gpu.device().limits().pointSizeRange[1]),
        .samples = in.samples,
        .backdrop = in.backdrop ? textureReference(in.gpu, in.backdrop->slot, kClampedTrilinear) : shader::kNoTexture,
        .occlusion = in.occlusion ? textureReference(in.gpu, in.occlusion->slot, kClampedBilinear) : shader::kNoTexture,
        .lightCount = count32(models.lights),
        .debugView = static_cast<std::uint32_t>(settings.debugView)};
    for (const SceneDraw& draw : in.request.draws) {
        if (const Fog& fog = draw.scene->world.fog;
            settings.fog && settings.debugView == DebugView::None && fog.density > 0) {
            data.fogColor = toGlm(fog.color);
            data.fogDensity = fog.density;
            in.fogged = true;
        }
    }
    if (!models.instances.empty()) {
        in.resources.environments.bindLight(settings.environment, data);
    }
    if (settings.background == Background::Environment) {
        in.panorama = in.resources.environments.bindPanorama(settings.environment, data);
    }
    in.bindings = {.uniforms = in.frame.copy(bytesOfValue(data)),
                   .table = in.frame.copy(bytesOf(models.instances)),
                   .lights = in.frame.copy(bytesOf(models.lights)),
                   .deformations = in.frame.copy(bytesOf(models.deformations))};
}

void animateLightmaps(const FrameInputs& in) {
    for (const SceneDraw& draw : in.request.draws) {
        if (std::optional<GpuLightmap>& lightmap = draw.scene->world.lightmap;
            lightmap && in.settings.worldLight == WorldLight::Lightmap) {
            lightmap->animate(in.frame, draw.pose.time);
        }
    }
}

} // namespace

Picture drawFrame(gpu::Context& gpu, gpu::Frame& frame, const FrameRequest& request, FrameResources& resources) {
    FrameInputs in{gpu, frame, request, request.settings, resources, viewOf(request)};
    resources.targets.dropUnused();
    resources.worlds.build(request.draws, request.partOffsets, in.view);
    resources.models.build(request.draws, in.view);
    chooseTargets(in);
    choosePicture(in);
    uploadView(in);

    animateLightmaps(in);
    drawOcclusion(in);
    resolvePicture(in, drawScene(in));
    drawCanvas(in, request.pictureCanvas, *in.picture);
    composeIntoWindow(in);
    drawCanvas(in, request.windowCanvas, in.window ? *in.window : *in.picture);
    return {in.picture == in.window ? nullptr : in.picture, in.premultiplied};
}

} // namespace sconce::render
