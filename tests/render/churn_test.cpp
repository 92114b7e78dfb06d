#include "support/scenes.hpp"

#include <malloc.h>

#include <random>

namespace sconce::test {
namespace {

class Churn : public RenderTest {
protected:
    std::uint32_t below(std::size_t count) { return static_cast<std::uint32_t>(random() % count); }

    void changeSomething() {
        SceneHandle& scene = scenes.at(below(scenes.size()));
        TextureHandle& texture = textures.at(below(textures.size()));
        Primitive shape = quad();
        shape.vertices.resize(4 + below(3000));
        const std::uint32_t action = below(5);
        if (action == 0 || !texture) {
            if (texture) {
                renderer().remove(texture);
            }
            texture = below(2) == 0 ? renderer().addTexture(Image(1 + below(64), 1 + below(64)))
                                    : renderer().addTarget({1 + below(16), 8});
        } else if (action == 1 || !scene) {
            SceneData data =
                sceneOf(shape, {.baseColorTexture = {.image = 0, .texture = below(2) == 0 ? texture : TextureHandle{}},
                                .unlit = true});
            data.images.emplace_back(1 + below(64), 1 + below(64));
            if (scene) {
                renderer().remove(scene);
            }
            scene = renderer().add(std::move(data));
        } else if (action == 2) {
            shape.material = 0;
            renderer().update(scene, 0, {"", {shape}});
        } else if (action == 3 && textures[0] && texture != textures[0]) {
            renderer().copy({textures[0]}, {texture});
        } else {
            settings.width = 1 + below(16);
        }
    }

    void drawFrames(int count) {
        for (int frame = 0; frame < count; ++frame) {
            settings.target.texture = below(8) == 0 ? textures.at(below(textures.size())) : TextureHandle{};
            renderer().beginFrame(camera, settings);
            if (const SceneHandle scene = scenes.at(below(scenes.size()))) {
                renderer().draw(scene);
            }
            changeSomething();
            renderer().endFrame();
        }
        renderer().finish();
    }

    std::mt19937 random{1};
    std::array<SceneHandle, 8> scenes;
    std::array<TextureHandle, 8> textures;
};

TEST_F(Churn, TenThousandFramesOfRandomChangesLeaveNoMessageAndNoGrowth) {
    const auto heapInUse = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
    settings.height = 8;
    drawFrames(3000);
    const std::uint64_t device = renderer().stats().deviceMemory;
    const double host = heapInUse();
    drawFrames(7000);
    EXPECT_EQ(renderer().stats().deviceMemory, device);
    // What is alive at one moment varies. A leak of 300 bytes a frame would exceed this.
    EXPECT_LT(heapInUse() - host, 2e6);
}

} // namespace
} // namespace sconce::test
