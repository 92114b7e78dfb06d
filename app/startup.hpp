#pragma once

#include "arguments.hpp"

#include <sconce/renderer.hpp>
#include <sconce/surface.hpp>

#include <atomic>
#include <future>

namespace sconce::app {

/// The device and the environment. Both start being made at once, in the background, while the caller reads its files.
class Startup {
public:
    /// With a window, which must outlive this, the device is made by the thread that first asks for it.
    explicit Startup(const Arguments& arguments, std::optional<WindowSurface> window = {});

    /// Each waits until it is ready, and throws what making it threw.
    Renderer& renderer();
    const Environment& environment();
    /// Closes a device that was lost, which nothing may use any more. The next call of `renderer` makes another.
    void reopen();

    /// One of those has thrown, so there is no use in going on to another file.
    bool failed() const { return failed_; }

    /// Closes the device, and turns success into failure if validation had anything to say.
    ExitStatus close(ExitStatus status);

private:
    WarningHandler onWarning_;
    std::atomic<bool> validationSpoke_ = false;
    bool failed_ = false;
    std::function<std::unique_ptr<Renderer>()> open_;
    std::future<std::unique_ptr<Renderer>> opening_;
    std::unique_ptr<Renderer> renderer_;
    std::shared_future<Environment> environment_;
};

} // namespace sconce::app
