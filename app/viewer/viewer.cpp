#include "viewer/viewer.hpp"

#include "console.hpp"
#include "viewer/overlay.hpp"
#include "viewer/panel.hpp"
#include "viewer/sdl.hpp"
#include "viewer/walk_controls.hpp"

#include <sconce/framing.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace sconce::app {
namespace {

using namespace std::chrono_literals;

/// The files load while the device is made.
Renderer& startBoth(LiveStage& live, Arguments arguments, const Window& window, Startup& startup) {
    if (const Size size = arguments.resolution.value_or(window.pixelSize()); size.width > 0 && size.height > 0) {
        arguments.size = size;
    }
    live.open(std::move(arguments));
    return startup.renderer();
}

std::filesystem::path unusedScreenshotName() {
    for (int number = 1;; ++number) {
        std::error_code error;
        if (std::filesystem::path name = fmt::format("sconce-{:04}.png", number);
            !std::filesystem::exists(name, error)) {
            return name;
        }
    }
}

} // namespace

Viewer::Viewer(const Arguments& arguments, Window& window, Startup& startup, std::optional<Resumption> resumed)
    : arguments_(arguments), window_(window), startup_(startup),
      renderer_(startBoth(live_, arguments, window, startup)),
      choices_{.settings = arguments.settings, .resolution = arguments.resolution, .light = arguments.light},
      resumed_(std::move(resumed)) {
    choices_.tracing = arguments.settings.method == RenderMethod::PathTrace;
    choices_.settings.method = choices_.tracing ? RenderMethod::Forward : arguments.settings.method;
    const bool inSoftware = renderer_.device().kind == DeviceKind::Cpu;
    choices_.settings.antialiasing =
        arguments.antialiasing.value_or(inSoftware ? Antialiasing::None : Antialiasing::Msaa);
}

std::optional<Resumption> Viewer::resumption() const {
    return live_.stage() ? Resumption{arguments_, choices_, camera_, time_} : resumed_;
}

void Viewer::run() {
    Clock::time_point last = Clock::now();
    for (bool drew = false; !quitting_;) {
        // The wait is short, since the files are watched between waits.
        constexpr int kIdleMilliseconds = 15;
        SDL_Event event;
        for (int wait = drew ? 0 : kIdleMilliseconds; sdl().SDL_WaitEventTimeout(&event, wait) != 0; wait = 0) {
            handle(event);
        }
        follow(live_.update(renderer_, sdl().SDL_PumpEvents));
        if (const Stage* stage = live_.stage()) {
            follow(live_.light(choices_.light.value_or(stage->light()), camera_));
        }

        // Work in the background, and the editor next door, need the processor more than a window left alone does.
        const Clock::time_point now = Clock::now();
        const bool busy = live_.loadProgress() || live_.bakeProgress();
        const bool lively =
            now < awakeUntil_ || isRefining() || (isMoving() && window_.hasFocus() && !live_.loadProgress());
        const bool ticking = busy || isMoving() || !notice_.empty();
        drew = (lively || (ticking && now - last > 100ms)) && window_.pixelSize().height > 0;
        if (drew) {
            const float seconds = std::chrono::duration<float>(now - std::exchange(last, now)).count();
            advance(seconds);
            draw(seconds);
        }
        last = ticking || lively ? last : now;
        window_.setTitle(title());
    }
}

void Viewer::follow(LiveStage::Change change) {
    if (change == LiveStage::Change::None) {
        return;
    }
    awakeUntil_ = Clock::now() + kAwakeTime;
    if (change == LiveStage::Change::Looks) {
        return;
    }
    Stage& stage = *live_.stage();
    if (change == LiveStage::Change::Reloaded && walker_ && stage.level()) {
        walker_->setLevel(*stage.level(), live_.home().camera);
    } else if (change == LiveStage::Change::Opened || walker_ || stage.level()) {
        choices_.settings.environment = stage.environmentOr(startup_.environment());
        choices_.settings.exposure = live_.home().exposure;
        choices_.settings.toneMap = stage.settings().toneMap;
        choices_.sun = stage.sun();
        if (arguments_.settings.background == Background::Transparent) {
            choices_.settings.background = stage.level() ? Background::Transparent : Background::Color;
            choices_.settings.backgroundColor = {0.2F, 0.2F, 0.22F};
        }
        choices_.playing = stage.level() != nullptr || !arguments_.animation.empty();
        choices_.animation = arguments_.time || choices_.playing ? std::optional(arguments_.animation) : std::nullopt;
        // Any other camera may be in mid-air.
        choices_.noclip = !live_.home().isPlayerStart;
        time_ = arguments_.time.value_or(0);
        releaseMouse();
        goHome();
    }
    if (const std::optional<Resumption> resumed = std::exchange(resumed_, {})) {
        choices_ = resumed->choices;
        camera_ = resumed->camera;
        time_ = resumed->time;
        if (walker_) {
            walker_.emplace(*stage.level(), camera_);
            walker_->setLevel(*stage.level(), live_.home().camera);
        }
    }
    if (const std::size_t count = live_.warnings().size(); count > 0) {
        tell(fmt::format("{} warning{}: Tab shows the list", count, count == 1 ? "" : "s"));
    }
}

void Viewer::goHome() {
    const Stage* stage = live_.stage();
    if (!stage) {
        return;
    }
    const Home& home = live_.home();
    camera_ = home.camera;
    walker_.reset();
    if (stage->level()) {
        walker_.emplace(*stage->level(), camera_);
    } else if (const Size size = choices_.resolution.value_or(window_.pixelSize()); !home.isGiven && size.height > 0) {
        camera_ =
            frameSubject(home.subject, {.up = camera_.up,
                                        .fieldOfView = camera_.fieldOfView,
                                        .aspect = static_cast<float>(size.width) / static_cast<float>(size.height)});
    }
}

void Viewer::advance(float seconds) {
    if (choices_.playing && !choices_.tracing) {
        time_ += seconds;
        choices_.animation = choices_.animation.value_or("");
    }
    if (walker_) {
        walk(*walker_, seconds, choices_.noclip);
        camera_ = walker_->camera();
    }
    constexpr float kSmoothingSeconds = 0.3F;
    secondsPerFrame_ =
        std::lerp(secondsPerFrame_, seconds, secondsPerFrame_ > 0 ? std::min(seconds / kSmoothingSeconds, 1.0F) : 1);
    if (Clock::now() > noticeEnd_) {
        notice_.clear();
    }
}

bool Viewer::isRefining() const {
    return choices_.tracing && live_.stage() != nullptr && choices_.settings.debugView == DebugView::None &&
           renderer_.stats().traced < 1;
}

void Viewer::chooseMethod(RenderSettings& settings) {
    if (choices_.tracing && !renderer_.device().rayTracing) {
        choices_.tracing = false;
        tell("This device has no ray tracing. Start with --renderer pathtrace to choose one that has");
    }
    const bool still = std::exchange(lastCamera_, camera_) == camera_;
    if (choices_.tracing && still && live_.stage()) {
        settings.method = RenderMethod::PathTrace;
        // Each frame costs a denoising, which on a CPU is as slow as many samples.
        settings.pathTracing.secondsPerFrame = renderer_.device().kind == DeviceKind::Cpu ? 0.4F : 0.02F;
        settings.pathTracing.preview = true;
    }
}

bool Viewer::isMoving() const {
    return walker_ || (choices_.playing && live_.stage() != nullptr && !live_.stage()->clips().empty());
}

void Viewer::draw(float seconds) {
    const Size window = window_.pixelSize();
    const Size picture = choices_.resolution.value_or(window);
    RenderSettings settings = choices_.settings;
    settings.width = picture.width;
    settings.height = picture.height;
    settings.window.width = window.width;
    settings.window.height = window.height;
    settings.window.keepPicture = wantsScreenshot_;
    chooseMethod(settings);
    drawOverlay(window, seconds);
    try {
        drawScene(settings);
    } catch (const Error& error) {
        if (error.code() != ErrorCode::InvalidArgument || settings.supersample == 1) {
            throw;
        }
        // The window has grown past what the device can supersample.
        --choices_.settings.supersample;
        tell(error.what());
        return;
    }
    renderer_.draw(canvas_, CanvasLayer::Window);
    renderer_.endFrame();
    if (std::exchange(wantsScreenshot_, false)) {
        saveScreenshot();
    }
}

void Viewer::drawScene(const RenderSettings& settings) {
    Stage* stage = live_.stage();
    if (!stage) {
        renderer_.beginFrame(camera_, settings);
        return;
    }
    stage->settings() = settings;
    stage->sun() = choices_.sun;
    stage->settings().worldLight = worldLightFor(choices_.light.value_or(stage->light()));
    if (choices_.animation) {
        stage->chooseAnimation(*choices_.animation);
    }
    renderer_.beginFrame(camera_, stage->settings());
    stage->drawScenes(time_, true, walker_ ? walker_->partOffsets() : std::span<const Vec3>());
}

void Viewer::drawOverlay(Size size, float seconds) {
    // Not every system says that its display is dense, but none makes a window this tall otherwise.
    constexpr std::uint32_t kRowsPerScale = 900;
    const float scale = std::max(
        {1.0F, std::round(window_.pixelsPerPoint()), std::floor(static_cast<float>(size.height) / kRowsPerScale)});
    const Vec2 area{static_cast<float>(size.width), static_cast<float>(size.height)};
    canvas_.clear();
    Overlay overlay(canvas_, area, scale);
    if (choices_.showHud) {
        overlay.hud(renderer_.stats(), 1 / std::max(secondsPerFrame_, 1e-5F));
    }
    if (choices_.showKeys) {
        overlay.keys(walker_.has_value());
    }
    if (!live_.error().empty()) {
        overlay.error(live_.error());
    }
    if (const std::optional<float> done = live_.loadProgress()) {
        overlay.progress("Loading", *done);
    }
    if (const std::optional<float> done = live_.bakeProgress()) {
        overlay.progress("Baking light", *done);
    }
    if (isRefining()) {
        overlay.progress("Tracing", renderer_.stats().traced);
    }
    if (!notice_.empty()) {
        overlay.notice(notice_);
    }
    if (choices_.showPanel && live_.stage()) {
        imgui_.draw(canvas_, area, scale, seconds, [&] { showPanel(choices_, live_); });
    }
}

void Viewer::saveScreenshot() {
    try {
        const std::filesystem::path name = unusedScreenshotName();
        writeImage(name, renderer_.readPixels());
        tell("Saved " + name.string());
    } catch (const Error& error) {
        reportError(error.what());
        tell(printable(error.what()));
    }
}

void Viewer::tell(std::string text) {
    notice_ = std::move(text);
    noticeEnd_ = Clock::now() + 2500ms;
}

std::string Viewer::title() const {
    std::string_view state = live_.error().empty() ? "" : " (error)";
    state = isRefining() ? " (tracing)" : state;
    state = live_.bakeProgress() ? " (baking)" : state;
    state = live_.loadProgress() ? " (loading)" : state;
    return fmt::format("{}{} - Sconce", printable(live_.files().front().filename().string()), state);
}

} // namespace sconce::app
