#include <sconce/sconce.hpp>

#include <cstdio>

int main() {
    sconce::Renderer renderer;
    sconce::Canvas canvas;
    canvas.fill(sconce::Path().circle({0, 0}, 9), sconce::Paint::solid({0x33, 0x66, 0x99}));
    renderer.beginFrame({}, {.width = 1, .height = 1});
    renderer.draw(canvas);
    renderer.endFrame();
    try {
        sconce::loadScene("no such file");
    } catch (const sconce::Error&) {
        const sconce::Image image = renderer.readPixels();
        std::printf("%02x%02x%02x\n", image.channels[0], image.channels[1], image.channels[2]);
    }
}
