#include "base/files.hpp"
#include "support/allocations.hpp"
#include "support/scenes.hpp"

namespace sconce::test {
namespace {

/// A frame with nearly every pass in it.
class WholeFrame : public RenderTest {
protected:
    WholeFrame() {
        camera = {.eye = {0, 0, 5}};
        settings.ambientOcclusion = true;
        settings.antialiasing = Antialiasing::Smaa;
        settings.method = RenderMethod::Deferred;
        settings.volumetricFog.density = 0.01F;
        settings.lightShafts = 0.5F;
        settings.bloom.strength = 0.3F;
        canvas_.quad({0, 0, 8, 8}, {255, 0, 0, 255});
    }

    static SceneHandle addGlassAndWall(Renderer& to) {
        SceneData scene = sceneOf(quad(), {});
        addShape(scene, quad({-1, -1}, {0, 0}, 1), {.transmission = {.factor = 1}});
        return to.add(std::move(scene));
    }

    void drawEverything(Renderer& with, SceneHandle scene) {
        const std::array<Particle, 2> particles{};
        with.beginFrame(camera, settings);
        with.draw(scene);
        with.draw(Light{.kind = LightKind::Directional, .direction = {0, 0, 1}, .castsShadow = true});
        with.draw(particles, {.softness = 1});
        with.draw(particles, {.distortion = 0.1F});
        with.draw(canvas_);
        with.endFrame();
    }

private:
    Canvas canvas_;
};

TEST_F(WholeFrame, IsTheGraphOnTheArchitecturePage) {
    drawEverything(renderer(), addGlassAndWall(renderer()));
    const std::string chart = "```mermaid\n" + renderer().describePasses() + "```\n";
    const Bytes page = readFile(sourcePath("docs/architecture.md"));
    EXPECT_TRUE(textOf(page).find(chart) != std::string_view::npos) << "the page should show:\n" << chart;
}

TEST_F(WholeFrame, AllocatesNothingOnceItIsSteady) {
    if (SCONCE_SANITIZED) {
        GTEST_SKIP() << "the sanitizers have their own operator new";
    }
    // The validation layer allocates.
    Renderer plain;
    const SceneHandle scene = addGlassAndWall(plain);
    const auto allocationsOf = [&](int frames) {
        const std::size_t before = allocationsOnThisThread();
        for (int frame = 0; frame < frames; ++frame) {
            camera.eye.x += 0.001F;
            drawEverything(plain, scene);
        }
        return allocationsOnThisThread() - before;
    };
    EXPECT_GT(allocationsOf(6), 0U);
    EXPECT_EQ(allocationsOf(10), 0U);
}

} // namespace
} // namespace sconce::test
