#include "courtyard.hpp"

#include "shapes.hpp"

#include <algorithm>
#include <cmath>

using namespace sconce;

namespace {

Environment duskSky() {
    HdrImage sky(512, 256);
    for (std::uint32_t y = 0; y < sky.height; ++y) {
        for (std::uint32_t x = 0; x < sky.width; ++x) {
            const float around = (static_cast<float>(x) / 512 - 0.5F) * 6.2832F;
            const float down = (static_cast<float>(y) + 0.5F) / 256 * 3.1416F;
            const Vec3& sun = Courtyard::kTowardsSun;
            const float facing =
                std::sin(down) * (std::cos(around) * sun.x + std::sin(around) * sun.z) + std::cos(down) * sun.y;
            const float glow = 1.2F * std::exp(9 * (facing - 1)) + 9 * std::exp(500 * (facing - 1));
            const float haze = std::exp(-7 * std::abs(std::cos(down)));
            std::ranges::copy(
                std::array{0.035F + 0.3F * haze + glow, 0.07F + 0.13F * haze + 0.45F * glow, 0.2F + 0.16F * glow, 1.0F},
                sky.pixel(x, y).begin());
        }
    }
    return Environment::fromPanorama(std::move(sky));
}

/// From 0 to 1: a ring with a wavy star in it.
float runeAt(float u, float v) {
    const float radius = 2 * std::hypot(u - 0.5F, v - 0.5F);
    const float star = 0.68F + 0.12F * std::cos(8 * std::atan2(v - 0.5F, u - 0.5F));
    return std::clamp(1.5F -
                          45 * std::min({std::abs(radius - 0.92F), std::abs(radius - star), std::abs(radius - 0.48F)}),
                      0.0F, 1.0F);
}

Primitive flagstones() {
    Primitive ground = panel();
    for (Vertex& vertex : ground.vertices) {
        vertex = {
            {14 * vertex.position.x, 0, -14 * vertex.position.y}, {0, 1, 0}, {vertex.uv0.x * 7, vertex.uv0.y * 7}};
    }
    return ground;
}

SceneData stonework(TextureHandle video, TextureHandle overview) {
    SceneData scene;
    scene.images.push_back(paint(512, [](float u, float v) {
        const float row = std::floor(v * 4);
        const float along = u * 4 + row / 2;
        const float joint = std::min(std::abs(along - std::round(along)), std::abs(v * 4 - std::round(v * 4)));
        const float grey =
            (0.5F + 0.14F * chance(static_cast<std::uint32_t>(along) % 4, static_cast<std::uint32_t>(row))) *
            std::min(0.4F + 35 * joint, 1.0F);
        return Vec4{grey, grey * 0.96F, grey * 0.92F, 1};
    }));
    scene.images.push_back(paint(128, [](float u, float v) {
        return Vec4{1, 1, 1, 8 * std::abs(std::sin(12.57F * (u + v)) * std::sin(12.57F * (u - v))) < 2 ? 1.0F : 0.0F};
    }));
    addShape(scene, flagstones(), {.baseColorTexture = {0}, .metallic = 0, .roughness = 0.6F});

    const Material stone{.baseColor = {0.55F, 0.5F, 0.44F, 1}, .metallic = 0, .roughness = 0.8F};
    std::vector<Mat4> columns;
    for (int i = -4; i <= 4; ++i) {
        const float angle = 0.27F * static_cast<float>(i);
        columns.push_back(place({7 * std::sin(angle), 0, 1 - 7 * std::cos(angle)}));
    }
    addShape(scene,
             lathe({{0.5F, 0},
                    {0.5F, 0.25F},
                    {0.5F, 0.25F},
                    {0.36F, 0.35F},
                    {0.36F, 0.35F},
                    {0.3F, 4},
                    {0.3F, 4},
                    {0.5F, 4.2F},
                    {0.5F, 4.2F},
                    {0.5F, 4.4F}}),
             stone, columns);
    addShape(scene, lathe({{6.5F, 4.9F}, {6.5F, 4.4F}, {6.5F, 4.4F}, {7.5F, 4.4F}, {7.5F, 4.4F}, {7.5F, 4.9F}}, 64),
             stone, {place({0, 0, 1})});
    addShape(scene,
             lathe({{0.7F, 0},
                    {0.7F, 0.15F},
                    {0.7F, 0.15F},
                    {0.4F, 0.3F},
                    {0.3F, 0.6F},
                    {0.45F, 0.85F},
                    {0.45F, 0.85F},
                    {0, 0.85F}}),
             stone, {place({0, 0, -0.6F})});

    const Material iron{.baseColor = {0.12F, 0.1F, 0.09F, 1}, .roughness = 0.5F, .doubleSided = true};
    addShape(scene, lathe({{0.3F, 0}, {0.06F, 0.12F}, {0.06F, 0.55F}, {0.35F, 0.7F}, {0.48F, 0.95F}}), iron,
             {place({Courtyard::kFire.x, 0, Courtyard::kFire.z})});
    Material lattice = iron;
    lattice.baseColorTexture = {1};
    lattice.alphaMode = AlphaMode::Mask;
    addShape(scene, panel(), lattice, {place({-4.5F, 1.2F, -2.2F}, 0.7F, {1.2F, 1.2F, 1})});

    for (const auto& [texture, height] : {std::pair{video, 2.35F}, {overview, 1.2F}}) {
        addShape(scene, panel(),
                 {.baseColor = {0, 0, 0, 1},
                  .metallic = 0,
                  .roughness = 0.3F,
                  .emissive = {1, 1, 1},
                  .emissiveTexture = {.texture = texture}},
                 {place({4.1F, height, -2.4F}, -0.5F, {0.9F, 0.5F, 1})});
    }
    addShape(scene, panel(), iron, {place({4.11F, 1.5F, -2.42F}, -0.5F, {0.98F, 1.5F, 1})});
    return scene;
}

SceneData droneParts() {
    Primitive whole = ball(0.16F);
    whole.influences.assign(whole.vertices.size(), {0, 1});
    for (std::uint32_t part = 1; part <= 3; ++part) {
        const float radius = 0.17F + 0.08F * static_cast<float>(part);
        const Primitive ring =
            lathe({{radius, -0.025F}, {radius + 0.025F, 0}, {radius, 0.025F}, {radius - 0.025F, 0}, {radius, -0.025F}});
        for (const std::uint32_t index : ring.indices) {
            whole.indices.push_back(index + static_cast<std::uint32_t>(whole.vertices.size()));
        }
        whole.vertices.insert(whole.vertices.end(), ring.vertices.begin(), ring.vertices.end());
        whole.influences.resize(whole.vertices.size(), {part, 1});
    }
    SceneData scene;
    addShape(scene, std::move(whole), {.baseColor = {1, 0.75F, 0.35F, 1}, .roughness = 0.35F});
    return scene;
}

} // namespace

Courtyard::Courtyard(Renderer& renderer)
    : dusk(duskSky()), reflection(renderer.addTarget({.width = 128, .height = 128, .cube = true, .hdr = true})),
      video(renderer.addTarget({.width = 160, .height = 90})),
      overview(renderer.addTarget({.width = 256, .height = 144})),
      rune(renderer.addTexture(paint(512, [](float u, float v) { return Vec4{1, 1, 1, runeAt(u, v)}; }))),
      runeBumps(renderer.addTexture(paint(512,
                                          [](float u, float v) {
                                              return Vec4{0.5F + runeAt(u - 0.002F, v) - runeAt(u + 0.002F, v),
                                                          0.5F + runeAt(u, v + 0.002F) - runeAt(u, v - 0.002F), 1, 1};
                                          }))),
      stones(renderer.add(stonework(video, overview))), drone(renderer.add(droneParts())) {
    const auto single = [&](Primitive shape, const Material& material) {
        SceneData scene;
        addShape(scene, std::move(shape), material);
        return renderer.add(std::move(scene));
    };
    mirror = single(ball(0.7F), {.roughness = 0.08F});
    flame = single(lathe({{0, -0.3F}, {0.05F, -0.22F}, {0.08F, -0.15F}, {0, -0.1F}}),
                   {.baseColor = {0, 0, 0, 1}, .emissive = {2, 5, 12}});
    shield = single(ball(0.62F), {.baseColor = {0.2F, 0.6F, 1, 0.1F}, .alphaMode = AlphaMode::Blend, .unlit = true});
    urn = single(lathe({{0, 0},
                        {0.2F, 0},
                        {0.2F, 0},
                        {0.14F, 0.1F},
                        {0.3F, 0.35F},
                        {0.36F, 0.6F},
                        {0.28F, 0.82F},
                        {0.14F, 0.95F},
                        {0.22F, 1.1F}}),
                 {.metallic = 0, .roughness = 0.3F, .doubleSided = true});
}
