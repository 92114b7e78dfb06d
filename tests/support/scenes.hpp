#pragma once

#include "support/pixels.hpp"
#include "support/vulkan_setup.hpp"

#include <sconce/renderer.hpp>

namespace sconce::test {

/// A rectangle that faces +Z, with its image upright.
Primitive quad(glm::vec2 low = glm::vec2(-1), glm::vec2 high = glm::vec2(1), float z = 0);
/// Of radius 1, with tangents.
Primitive sphere();

Material unlit(const Rgba& color);

/// Adds a node with a mesh and a material of its own.
Node& addShape(SceneData& scene, Primitive primitive, Material material);
SceneData sceneOf(Primitive primitive, Material material);

Mat4 translation(float x, float y, float z);

/// Draws 64x64 pixels of the square from -1 to 1, seen along -Z, without tone mapping or anti-aliasing.
class RenderTest : public DeviceTest {
protected:
    static constexpr std::uint32_t kSize = 64;

    Renderer& renderer();
    Image draw(SceneData scene, const Placement& placement = {});
    HdrImage drawHdr(SceneData scene);
    /// A frame of the scene, and of whatever `more` draws.
    void drawWith(SceneData scene, const std::function<void()>& more, const Placement& placement = {});
    /// Of the last frame that was read.
    bool ranPass(std::string_view name);
    void surroundWith(const std::function<glm::vec3(const glm::vec3& direction)>& radiance);

    Camera camera{.eye = {0, 0, 5}, .orthographicHeight = 2};
    RenderSettings settings{.width = kSize,
                            .height = kSize,
                            .ambientOcclusion = false,
                            .toneMap = ToneMap::None,
                            .antialiasing = Antialiasing::None};

private:
    std::optional<Renderer> renderer_;
};

} // namespace sconce::test
