// A model to a picture, with no display: picture MODEL OUT.png

#include <sconce/sconce.hpp>

#include <cstdio>

int main(int argc, char** argv) try {
    sconce::LoadedScene loaded = sconce::loadScene(argc > 1 ? argv[1] : "examples/lantern.glb");
    const sconce::Camera camera = sconce::frame(sconce::outlinePoints(loaded.scene));

    sconce::Renderer renderer;
    const sconce::SceneHandle model = renderer.add(std::move(loaded.scene));
    renderer.beginFrame(camera, {.width = 512, .height = 512});
    renderer.draw(model);
    renderer.endFrame();
    sconce::writeImage(argc > 2 ? argv[2] : "picture.png", renderer.readPixels());
} catch (const sconce::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
