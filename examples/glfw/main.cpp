// A turning model in a GLFW window: glfw_window MODEL

#include <sconce/sconce.hpp>
#include <sconce/surface.hpp>

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace {

void show(GLFWwindow* window, const char* path) {
    std::uint32_t count = 0;
    const char** extensions = glfwGetRequiredInstanceExtensions(&count);
    sconce::Renderer renderer({}, {{extensions, extensions + count}, [window](VkInstance instance) {
                                       VkSurfaceKHR surface = VK_NULL_HANDLE;
                                       glfwCreateWindowSurface(instance, window, nullptr, &surface);
                                       return surface;
                                   }});
    sconce::LoadedScene loaded = sconce::loadScene(path);
    const sconce::Camera camera = sconce::frame(sconce::outlinePoints(loaded.scene), {.fill = 0.7F});
    const sconce::SceneHandle model = renderer.add(std::move(loaded.scene));

    sconce::RenderSettings settings{.background = sconce::Background::Color, .backgroundColor = {0.2F, 0.4F, 0.6F}};
    while (glfwWindowShouldClose(window) == GLFW_FALSE && glfwGetKey(window, GLFW_KEY_ESCAPE) != GLFW_PRESS) {
        int width = 0;
        int height = 0;
        glfwGetFramebufferSize(window, &width, &height);
        settings.window = {
            .width = static_cast<std::uint32_t>(width), .height = static_cast<std::uint32_t>(height), .vsync = true};
        settings.width = std::max(width, 1);
        settings.height = std::max(height, 1);

        const auto c = static_cast<float>(std::cos(glfwGetTime()));
        const auto s = static_cast<float>(std::sin(glfwGetTime()));
        renderer.beginFrame(camera, settings);
        renderer.draw(model, {.transform = {{c, 0, -s, 0, 0, 1, 0, 0, s, 0, c, 0, 0, 0, 0, 1}}});
        renderer.endFrame();
        glfwPollEvents();
    }
}

} // namespace

int main(int argc, char** argv) try {
    glfwInit();
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    GLFWwindow* window = glfwCreateWindow(640, 480, "Sconce in GLFW", nullptr, nullptr);
    if (!window) {
        throw std::runtime_error("cannot open a window");
    }
    show(window, argc > 1 ? argv[1] : "examples/lantern.glb");
    glfwTerminate();
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
