#pragma once

#include <sconce/cache.hpp>
#include <sconce/camera.hpp>
#include <sconce/canvas.hpp>
#include <sconce/device.hpp>
#include <sconce/error.hpp>
#include <sconce/handle.hpp>
#include <sconce/image.hpp>
#include <sconce/scene.hpp>
#include <sconce/settings.hpp>
#include <sconce/stats.hpp>

#include <filesystem>
#include <memory>
#include <span>
#include <string>

namespace sconce {

struct RendererDesc {
    /// A position in listDevices(), or part of a device's name. Empty takes the best.
    std::string device;
    /// When set, Vulkan's validation layer runs, and each of its messages comes here.
    WarningHandler onValidationMessage;
    /// Compiled shaders are kept here. Empty turns that off.
    std::filesystem::path cacheFolder = defaultCacheFolder();
    /// For preparing textures; 0 uses every core.
    unsigned threads = 0;
};

/// In sconce/surface.hpp.
struct WindowSurface;

using SceneHandle = Handle<struct SceneTag>;

/// Where and how a scene is drawn in one frame.
struct Placement {
    Mat4 transform;
    Pose pose;
    /// Lights the scene's models in place of the environment; see Level::lightAt.
    std::optional<AmbientLight> ambient;
    /// How far each of its World's parts has moved; those left out have not. It is copied.
    std::span<const Vec3> partOffsets;
};

enum class CanvasLayer : std::uint8_t {
    Picture, ///< In the picture's pixels, and scaled with it.
    Window,  ///< In the window's own pixels, over the scaled picture. Without a window, over the other layer.
};

/// Draws scenes on one Vulkan device, with or without a display. Use each renderer from one thread at a time; several
/// renderers are independent. Every call may throw Error.
class Renderer {
public:
    /// Throws ErrorCode::NoDevice, saying what is missing, when no device will do.
    explicit Renderer(const RendererDesc& desc = {});
    /// Also shows each frame in a window; see RenderSettings::window.
    Renderer(const RendererDesc& desc, const WindowSurface& window);
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;
    ~Renderer();

    const DeviceInfo& device() const;

    /// Copies a scene to the device. Its vertices and pixels are not kept on the host.
    SceneHandle add(SceneData scene);
    /// The handle is stale at once, and the scene leaves a frame that has not ended. Its memory is freed when the
    /// frames that drew it have finished.
    void remove(SceneHandle scene);

    /// For 2D drawing. The image has display values and straight alpha.
    TextureHandle addTexture(Image image, const Sampler& sampler = {});
    void remove(TextureHandle texture);

    /// Replaces the light of a scene's World.
    void setLightmap(SceneHandle scene, Lightmap lightmap);

    /// A frame is beginFrame, any number of draws, and endFrame. Nothing carries over to the next.
    void beginFrame(const Camera& camera, const RenderSettings& settings = {});
    /// A scene may be drawn many times in a frame, and like parts then share one instanced draw.
    void draw(SceneHandle scene, const Placement& placement = {});
    /// 2D goes over all the scenes, in the order of these calls. The canvas is copied.
    void draw(const Canvas& canvas, CanvasLayer layer = CanvasLayer::Picture);
    /// Submits the frame, and waits only while two earlier ones are unfinished.
    void endFrame();

    /// The last frame, once the device has finished it.
    Image readPixels();
    /// The same as linear light. Values above 1 survive only with RenderSettings::hdrOutput.
    HdrImage readHdrPixels();

    /// Waits until the device has finished every frame.
    void finish();
    /// Of the latest frame that is known to have finished.
    const FrameStats& stats() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace sconce
