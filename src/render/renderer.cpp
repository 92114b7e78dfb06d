#include "base/handle_pool.hpp"
#include "image/color.hpp"
#include "render/canvas_textures.hpp"
#include "render/draw_frame.hpp"
#include "render/shader_table.hpp"

#include <sconce/renderer.hpp>

#include <algorithm>

namespace sconce {
namespace {

void checkSettings(const RenderSettings& settings, const VkPhysicalDeviceLimits& limits) {
    constexpr std::uint32_t kMostSupersampling = 8;
    if (settings.supersample < 1 || settings.supersample > kMostSupersampling) {
        failArgument("supersampling must be from 1 to {}, not {}", kMostSupersampling, settings.supersample);
    }
    const std::uint32_t largest =
        std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight}) /
        settings.supersample;
    if (std::min(settings.width, settings.height) == 0 || std::max(settings.width, settings.height) > largest) {
        failArgument("cannot draw {}x{} pixels: this device allows 1 to {} a side{}", settings.width, settings.height,
                     largest, settings.supersample > 1 ? " with that supersampling" : "");
    }
}

} // namespace

struct Renderer::State {
    State(const RendererDesc& desc, const WindowSurface* window)
        : gpu({.instance = {desc.onValidationMessage, window},
               .device = desc.device,
               .shaders = render::shaderTable(),
               .cacheFolder = desc.cacheFolder}),
          pool(desc.threads), resources(gpu, {desc.cacheFolder, desc.threads}) {}
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State() { gpu.finishQuietly(); }

    void requireFrame(bool begun, std::string_view call) const {
        if (inFrame != begun) {
            failArgument("{} must be called {} beginFrame and endFrame", call, begun ? "between" : "outside");
        }
    }

    gpu::Image& lastPicture() const {
        if (!picture.image) {
            failArgument("there is no picture to read: no frame has been drawn, or it went straight into the window "
                         "(see keepPicture)");
        }
        return *picture.image;
    }

    gpu::Context gpu;
    ThreadPool pool;
    HandlePool<SceneTag, std::unique_ptr<render::GpuScene>> scenes{"scene"};
    render::FrameResources resources;
    render::CanvasTextures canvasTextures{gpu};
    render::FrameRequest request;
    bool inFrame = false;
    render::Picture picture;
};

Renderer::Renderer(const RendererDesc& desc) : state_(std::make_unique<State>(desc, nullptr)) {}
Renderer::Renderer(const RendererDesc& desc, const WindowSurface& window)
    : state_(std::make_unique<State>(desc, &window)) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

const DeviceInfo& Renderer::device() const {
    return state_->gpu.device().adapter().info;
}

SceneHandle Renderer::add(SceneData scene) {
    return state_->scenes.add(render::GpuScene::upload(state_->gpu, std::move(scene), state_->pool));
}

void Renderer::remove(SceneHandle scene) {
    std::unique_ptr<render::GpuScene> removed = state_->scenes.remove(scene);
    std::erase_if(state_->request.draws, [&](const render::SceneDraw& draw) { return draw.scene == removed.get(); });
    state_->gpu.retire(std::move(removed));
}

TextureHandle Renderer::addTexture(Image image, const Sampler& sampler) {
    return state_->canvasTextures.add(std::move(image), sampler);
}

void Renderer::remove(TextureHandle texture) {
    state_->canvasTextures.remove(texture);
    if (!state_->inFrame) {
        state_->canvasTextures.retireRemoved();
    }
}

void Renderer::setLightmap(SceneHandle scene, Lightmap lightmap) {
    std::optional<render::GpuLightmap>& current = state_->scenes.get(scene)->world.lightmap;
    validate(lightmap);
    state_->gpu.retire(std::exchange(current, std::nullopt));
    if (!lightmap.steady.empty()) {
        current.emplace(state_->gpu, std::move(lightmap));
    }
}

void Renderer::beginFrame(const Camera& camera, const RenderSettings& settings) {
    state_->requireFrame(false, "beginFrame");
    render::checkCamera(camera);
    checkSettings(settings, state_->gpu.device().limits());
    if (gpu::Swapchain* swapchain = state_->gpu.swapchain()) {
        if (settings.hdrOutput) {
            failArgument("hdrOutput is for a renderer without a window");
        }
        swapchain->request({settings.window.width, settings.window.height}, settings.window.vsync);
    }
    state_->request.camera = camera;
    state_->request.settings = settings;
    state_->request.draws.clear();
    state_->request.partOffsets.clear();
    state_->request.pictureCanvas.clear();
    state_->request.windowCanvas.clear();
    state_->inFrame = true;
}

void Renderer::draw(SceneHandle scene, const Placement& placement) {
    state_->requireFrame(true, "draw");
    render::GpuScene* uploaded = state_->scenes.get(scene).get();
    if (placement.pose.animation && *placement.pose.animation >= uploaded->rig.animations.size()) {
        failArgument("there is no animation {}; the scene has {}", *placement.pose.animation,
                     uploaded->rig.animations.size());
    }
    if (!std::isfinite(placement.pose.time) ||
        !std::ranges::all_of(placement.transform.elements, [](float v) { return std::isfinite(v); })) {
        failArgument("a placement's transform and time must be finite");
    }
    std::vector<Vec3>& offsets = state_->request.partOffsets;
    state_->request.draws.push_back({uploaded, toGlm(placement.transform), placement.pose, placement.ambient,
                                     count32(offsets), count32(placement.partOffsets)});
    offsets.insert(offsets.end(), placement.partOffsets.begin(), placement.partOffsets.end());
}

void Renderer::draw(const Canvas& canvas, CanvasLayer layer) {
    State& s = *state_;
    s.requireFrame(true, "draw");
    (layer == CanvasLayer::Picture ? s.request.pictureCanvas : s.request.windowCanvas)
        .add(canvas, [&s](const Canvas::Run& run) { return s.canvasTextures.referenceFor(run); });
}

void Renderer::endFrame() {
    State& s = *state_;
    s.requireFrame(true, "endFrame");
    s.inFrame = false;
    s.picture = {};
    s.gpu.submit([&s](gpu::Frame& frame) { s.picture = render::drawFrame(s.gpu, frame, s.request, s.resources); },
                 true);
    s.canvasTextures.retireRemoved();
}

Image Renderer::readPixels() {
    gpu::Image& source = state_->lastPicture();
    if (source.desc().format != VK_FORMAT_R8G8B8A8_UNORM) {
        return toSrgbImage(readHdrPixels());
    }
    Image image;
    image.width = source.desc().width;
    image.height = source.desc().height;
    image.channels = state_->gpu.download(source);
    if (state_->picture.premultiplied) {
        unpremultiply(image);
    }
    return image;
}

HdrImage Renderer::readHdrPixels() {
    gpu::Image& source = state_->lastPicture();
    if (source.desc().format == VK_FORMAT_R8G8B8A8_UNORM) {
        return toLinearImage(readPixels());
    }
    const Bytes halves = state_->gpu.download(source);
    HdrImage image(source.desc().width, source.desc().height);
    for (std::size_t i = 0; i < image.channels.size(); ++i) {
        image.channels[i] = fromHalf(readValue<std::uint16_t>(halves, 2 * i));
    }
    if (state_->picture.premultiplied) {
        unpremultiply(image);
    }
    return image;
}

void Renderer::finish() {
    state_->gpu.finish();
}

const FrameStats& Renderer::stats() const {
    return state_->gpu.stats();
}

} // namespace sconce
