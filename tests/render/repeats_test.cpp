#include "support/scenes.hpp"

namespace sconce::test {
namespace {

class Repeats : public RenderTest {
protected:
    /// Four rows of four, which is often enough to be simplified, and as instances of one node or as nodes.
    static SceneData gridOf(Primitive primitive, const Material& material, bool instanced = false) {
        SceneData scene = sceneOf(std::move(primitive), material);
        scene.nodes.resize(instanced ? 1 : 0);
        for (int i = 0; i < 16; ++i) {
            const glm::vec3 place = glm::vec3(glm::vec2(i % 4, i / 4) / 2.0F - 0.75F, 0);
            if (instanced) {
                scene.nodes[0].instances.push_back(
                    toApi(glm::mat4({0.2F, 0, 0, 0}, {0, 0.2F, 0, 0}, {0, 0, 0.2F, 0}, {place, 1})));
            } else {
                scene.nodes.push_back({.translation = toApi(place), .scale = {0.2F, 0.2F, 0.2F}, .mesh = 0});
            }
        }
        return scene;
    }

    /// Colours, even white ones, keep a primitive whole.
    static Primitive keptWhole(Primitive primitive) {
        primitive.colors.assign(primitive.vertices.size(), {1, 1, 1, 1});
        return primitive;
    }

    /// Turned, so that its corners are not over the sphere's. A negative radius turns it inside out.
    static Primitive shell(float radius) {
        Primitive primitive = sphere();
        for (Vertex& vertex : primitive.vertices) {
            vertex.normal = {vertex.normal.y, vertex.normal.z, vertex.normal.x};
            vertex.position = toApi(radius * toGlm(vertex.normal));
            vertex.tangent = {};
        }
        return primitive;
    }

    /// Red is the inner layer. A coarse rasteriser lets a little of it through even with every triangle.
    void expectNoTears(const SceneData& scene, const char* arrangement) {
        const auto redPixels = [&](bool simplify) {
            settings.simplify = simplify;
            const Image image = draw(scene);
            EXPECT_TRUE(pixelIs(image, 8, 8, kGreen)) << arrangement;
            int red = 0;
            for (std::size_t i = 0; i < image.channels.size(); i += 4) {
                red += image.channels[i] > 128 ? 1 : 0;
            }
            return red;
        };
        EXPECT_LE(redPixels(true), redPixels(false)) << arrangement;
    }

    std::uint64_t trianglesDrawn() { return renderer().stats().triangles; }
};

TEST_F(Repeats, SmallCopiesHaveFewerTrianglesAndChangeLessThanByAShiftOfHalfASample) {
    const Material plastic{.metallic = 0, .roughness = 0.5F};
    settings.supersample = 2;
    settings.background = Background::Color;
    for (const bool instanced : {false, true}) {
        const Image whole = draw(gridOf(keptWhole(sphere()), plastic, instanced));
        const std::uint64_t all = trianglesDrawn();
        const Image simplified = draw(gridOf(sphere(), plastic, instanced));
        EXPECT_LT(trianglesDrawn(), all * 2 / 3);
        const Image shifted = draw(gridOf(keptWhole(sphere()), plastic, instanced), {translation(0.5F / kSize, 0, 0)});
        EXPECT_LT(compareImages(simplified, whole).rmse, compareImages(shifted, whole).rmse / 2);
    }
}

TEST_F(Repeats, ACloseViewAWireframeAndTheSettingKeepEveryTriangle) {
    const std::uint64_t one = sphere().indices.size() / 3;
    settings.simplify = false;
    draw(gridOf(sphere(), {}));
    EXPECT_GE(trianglesDrawn(), 16 * one);

    settings.simplify = true;
    settings.debugView = DebugView::Wireframe;
    draw(gridOf(sphere(), {}));
    EXPECT_GE(trianglesDrawn(), 16 * one);

    settings.debugView = DebugView::None;
    camera = {.eye = {0.25F, 0.25F, 5}, .target = {0.25F, 0.25F, 0}, .orthographicHeight = 0.01F};
    draw(gridOf(sphere(), {}));
    EXPECT_GE(trianglesDrawn(), one);
}

TEST_F(Repeats, DetailThatIsOnlyInNormalsOrUvsIsKept) {
    Primitive flat = sphere();
    for (Vertex& vertex : flat.vertices) {
        vertex = {{2 * vertex.uv0.x - 1, 1 - 2 * vertex.uv0.y, 0}, {0, 0, 1}, vertex.uv0, {1, 0, 0, 1}};
    }
    const std::uint64_t all = 16 * flat.indices.size() / 3;
    settings.width = settings.height = 512;
    draw(gridOf(flat, {}));
    EXPECT_LT(trianglesDrawn(), all / 4);

    Primitive rippled = flat;
    Primitive warped = flat;
    for (std::size_t i = 0; i < flat.vertices.size(); i += 2) {
        rippled.vertices[i].normal = {0.6F, 0, 0.8F};
        warped.vertices[i].uv0.x += 0.02F;
    }
    for (const Primitive& detailed : {rippled, warped}) {
        draw(gridOf(detailed, {}));
        EXPECT_GE(trianglesDrawn(), all);
    }
}

TEST_F(Repeats, ALayerDoesNotSinkThroughTheOneBeneath) {
    const auto over = [](float radius) {
        SceneData scene = gridOf(sphere(), unlit(kGreen));
        scene.materials.push_back(unlit(kRed));
        scene.materials.back().doubleSided = true;
        scene.meshes[0].primitives.push_back(keptWhole(shell(radius)));
        scene.meshes[0].primitives.back().material = 1;
        return scene;
    };
    for (const float radius : {0.996F, 0.99F, 0.98F, 0.95F}) {
        expectNoTears(over(radius), "in one mesh");
        expectNoTears(over(-radius), "as a lining");

        SceneData apart = over(radius);
        apart.meshes.push_back({.primitives = {apart.meshes[0].primitives.back()}});
        apart.meshes[0].primitives.pop_back();
        apart.nodes.push_back({.parent = 12, .scale = {-1, 1, 1}, .mesh = 1});
        expectNoTears(apart, "in another mesh, under one copy");
    }
}

TEST_F(Repeats, AFloorOrADistantLayerIsNoObstacle) {
    const std::uint64_t all = 16 * sphere().indices.size() / 3;
    SceneData nested = gridOf(sphere(), {});
    nested.meshes[0].primitives.push_back(shell(0.5F));
    draw(std::move(nested));
    EXPECT_LT(trianglesDrawn(), all * 4 / 3);

    SceneData standing = gridOf(sphere(), {});
    addShape(standing, quad(glm::vec2(-1), glm::vec2(1), -0.2F), {});
    draw(std::move(standing));
    EXPECT_LT(trianglesDrawn(), all * 2 / 3);
}

TEST_F(Repeats, EqualGeometryIsUploadedOnceAndKeepsItsMaterialsAndOutlivesAReplacement) {
    SceneData scene;
    for (const auto& [x, color] : {std::pair{-1.0F, kRed}, {1.0F, kGreen}}) {
        addShape(scene, sphere(), unlit(color)).translation = {x, 0, 0};
    }
    draw(sceneOf(quad(), {}));
    const std::uint64_t before = renderer().stats().uploadedBytes;
    const SceneHandle handle = renderer().add(scene);
    const auto picture = [&] {
        renderer().beginFrame(camera, settings);
        renderer().draw(handle);
        renderer().endFrame();
        return renderer().readPixels();
    };
    const Image both = picture();
    EXPECT_LT(renderer().stats().uploadedBytes - before, 2 * bytesOf(sphere().vertices).size());
    EXPECT_TRUE(pixelIs(both, 8, 32, kRed));
    EXPECT_TRUE(pixelIs(both, 56, 32, kGreen));

    renderer().update(handle, 0, Mesh{});
    picture();
    const Image second = picture();
    EXPECT_TRUE(pixelIs(second, 8, 32, kClear));
    EXPECT_TRUE(pixelIs(second, 56, 32, kGreen));
}

TEST_F(Repeats, MeshesThatBeginAlikeAreNotConfused) {
    Primitive dented = sphere();
    for (Vertex& vertex : std::span(dented.vertices).subspan(dented.vertices.size() / 2)) {
        vertex.position.y = 0;
    }
    SceneData scene;
    addShape(scene, sphere(), unlit(kRed)).translation = {-1, 0, 0};
    addShape(scene, dented, unlit(kRed)).translation = {1, 0, 0};
    const Image image = draw(scene);
    EXPECT_TRUE(pixelIs(image, 4, 48, kRed));
    EXPECT_TRUE(pixelIs(image, 60, 16, kRed));
    EXPECT_TRUE(pixelIs(image, 60, 48, kClear));
}

} // namespace
} // namespace sconce::test
