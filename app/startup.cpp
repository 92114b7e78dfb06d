#include "startup.hpp"

#include "console.hpp"

namespace sconce::app {

Startup::Startup(const Arguments& arguments, std::optional<WindowSurface> window)
    : onWarning_(warningPrinter(arguments)) {
    RendererDesc desc{.device = arguments.device,
                      .threads = arguments.load.threads,
                      .needsRayTracing = arguments.settings.method == RenderMethod::PathTrace};
    if (arguments.validate) {
        desc.onValidationMessage = [this](std::string_view message) {
            validationSpoke_ = true;
            reportError(message);
        };
    }
    const std::launch when = window ? std::launch::deferred : std::launch::async;
    open_ = [desc, window = std::move(window)] {
        return window ? std::make_unique<Renderer>(desc, *window) : std::make_unique<Renderer>(desc);
    };
    opening_ = std::async(when, open_);

    const EnvironmentOptions options{.threads = arguments.load.threads, .confine = arguments.load.confine};
    environment_ = std::async(std::launch::async, [path = arguments.environment, options] {
        return path.empty() ? Environment() : Environment::load(path, options);
    });
}

Renderer& Startup::renderer() {
    if (!renderer_) {
        failed_ = true;
        renderer_ = opening_.get();
        for (const std::string& failure : renderer_->device().failedStarts) {
            onWarning_(failure);
        }
        failed_ = false;
    }
    return *renderer_;
}

void Startup::reopen() {
    renderer_.reset();
    opening_ = std::async(std::launch::deferred, open_);
}

const Environment& Startup::environment() {
    failed_ = true;
    const Environment& environment = environment_.get();
    failed_ = false;
    return environment;
}

ExitStatus Startup::close(ExitStatus status) {
    renderer_.reset();
    return status == ExitStatus::Success && validationSpoke_ ? ExitStatus::Failure : status;
}

} // namespace sconce::app
