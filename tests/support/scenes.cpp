#include "support/scenes.hpp"

#include "image/color.hpp"

namespace sconce::test {

Primitive quad(glm::vec2 low, glm::vec2 high, float z) {
    Primitive primitive{.indices = {0, 1, 2, 2, 1, 3}};
    for (const glm::vec2 corner : {glm::vec2(0, 0), glm::vec2(1, 0), glm::vec2(0, 1), glm::vec2(1, 1)}) {
        primitive.vertices.push_back(
            {toApi(glm::vec3(glm::mix(low, high, corner), z)), {0, 0, 1}, {corner.x, 1 - corner.y}, {1, 0, 0, 1}});
    }
    return primitive;
}

Primitive sphere() {
    constexpr std::uint32_t kSide = 49;
    Primitive primitive;
    for (std::uint32_t i = 0; i < kSide * kSide; ++i) {
        const glm::vec2 uv = glm::vec2(i % kSide, i / kSide) / float{kSide - 1};
        const glm::vec2 angles = uv * glm::vec2(2 * kPi, kPi);
        const Vec3 point{std::sin(angles.x) * std::sin(angles.y), std::cos(angles.y),
                         std::cos(angles.x) * std::sin(angles.y)};
        primitive.vertices.push_back({point, point, toApi(uv), {std::cos(angles.x), 0, -std::sin(angles.x), 1}});
        if (uv.x < 1 && uv.y < 1) {
            primitive.indices.insert(primitive.indices.end(), {i, i + kSide, i + 1, i + 1, i + kSide, i + kSide + 1});
        }
    }
    return primitive;
}

Material unlit(const Rgba& color) {
    const glm::vec4 c = glm::vec4(color) / 255.0F;
    return {.baseColor = {srgbToLinear(c.r), srgbToLinear(c.g), srgbToLinear(c.b), c.a}, .unlit = true};
}

Node& addShape(SceneData& scene, Primitive primitive, Material material) {
    primitive.material = count32(scene.materials);
    scene.materials.push_back(std::move(material));
    scene.meshes.emplace_back().primitives.push_back(std::move(primitive));
    return scene.nodes.emplace_back(Node{.mesh = count32(scene.meshes) - 1});
}

SceneData sceneOf(Primitive primitive, Material material) {
    SceneData scene;
    addShape(scene, std::move(primitive), std::move(material));
    return scene;
}

Mat4 translation(float x, float y, float z) {
    return {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1}};
}

Renderer& RenderTest::renderer() {
    return renderer_ ? *renderer_ : renderer_.emplace(RendererDesc{.onValidationMessage = failOnValidationMessage});
}

void RenderTest::drawWith(SceneData scene, const std::function<void()>& more, const Placement& placement) {
    const SceneHandle handle = renderer().add(std::move(scene));
    renderer().beginFrame(camera, settings);
    renderer().draw(handle, placement);
    more();
    renderer().endFrame();
    renderer().remove(handle);
}

bool RenderTest::ranPass(std::string_view name) {
    return std::ranges::count(renderer().stats().passes, name, &PassTime::name) > 0;
}

Image RenderTest::draw(SceneData scene, const Placement& placement) {
    drawWith(std::move(scene), [] {}, placement);
    return renderer().readPixels();
}

HdrImage RenderTest::drawHdr(SceneData scene) {
    settings.hdrOutput = true;
    draw(std::move(scene));
    return renderer().readHdrPixels();
}

void RenderTest::surroundWith(const std::function<glm::vec3(const glm::vec3&)>& radiance) {
    settings.environment = Environment::fromPanorama(panoramaOf(128, radiance));
}

} // namespace sconce::test
