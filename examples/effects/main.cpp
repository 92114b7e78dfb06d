// Every effect in one scene: "effects" opens a window, and "effects picture.png [deferred]" writes a file.

#include "show.hpp"

#include <sconce/surface.hpp>

#include <SDL.h>
#include <SDL_vulkan.h>

#include <cstdio>
#include <memory>
#include <string_view>

using namespace sconce;

namespace {

void writePicture(const char* path, RenderMethod method) {
    Renderer renderer;
    drawShow(renderer, Courtyard(renderer), {.width = 1280, .height = 720, .method = method}, 0.7F);
    writeImage(path, renderer.readPixels());
}

WindowSurface surfaceOf(SDL_Window* window) {
    unsigned count = 0;
    SDL_Vulkan_GetInstanceExtensions(window, &count, nullptr);
    std::vector<const char*> names(count);
    SDL_Vulkan_GetInstanceExtensions(window, &count, names.data());
    return {{names.begin(), names.end()}, [window](VkInstance instance) {
                VkSurfaceKHR surface = VK_NULL_HANDLE;
                SDL_Vulkan_CreateSurface(window, instance, &surface);
                return surface;
            }};
}

void showInWindow() {
    const std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window(
        SDL_CreateWindow("Sconce effects: D for deferred, A for anti-aliasing", 0, 0, 1280, 720,
                         SDL_WINDOW_VULKAN | SDL_WINDOW_RESIZABLE),
        SDL_DestroyWindow);
    if (!window) {
        throw std::runtime_error(SDL_GetError());
    }
    Renderer renderer({}, surfaceOf(window.get()));
    const Courtyard yard(renderer);
    RenderSettings settings{.antialiasing = Antialiasing::Smaa};
    for (SDL_Event event{}; event.type != SDL_QUIT;) {
        if (SDL_PollEvent(&event) == 0) {
            int width = 0;
            int height = 0;
            SDL_Vulkan_GetDrawableSize(window.get(), &width, &height);
            settings.width = settings.window.width = std::max(width, 1);
            settings.height = settings.window.height = std::max(height, 1);
            drawShow(renderer, yard, settings, static_cast<float>(SDL_GetTicks()) / 1000);
        } else if (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_d) {
            settings.method = settings.method == RenderMethod::Forward ? RenderMethod::Deferred : RenderMethod::Forward;
        } else if (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_a) {
            settings.antialiasing = static_cast<Antialiasing>((static_cast<int>(settings.antialiasing) + 1) % 4);
        }
    }
}

} // namespace

int main(int argc, char** argv) try {
    if (argc > 1) {
        writePicture(argv[1], argc > 2 && argv[2] == std::string_view("deferred") ? RenderMethod::Deferred
                                                                                  : RenderMethod::Forward);
    } else {
        showInWindow();
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "effects: %s\n", error.what());
    return 1;
}
