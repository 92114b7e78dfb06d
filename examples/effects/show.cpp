#include "show.hpp"

#include "shapes.hpp"

#include <cmath>

using namespace sconce;

namespace {

void playVideo(Renderer& renderer, TextureHandle screen, float time) {
    std::vector<std::uint8_t> luma;
    std::vector<std::uint8_t> blue;
    std::vector<std::uint8_t> red;
    for (int y = 0; y < 90; ++y) {
        for (int x = 0; x < 160; ++x) {
            const float wave =
                std::sin(static_cast<float>(x) / 17 + time) +
                std::sin(std::hypot(static_cast<float>(x - 60), static_cast<float>(y - 30)) / 9 - 2 * time);
            luma.push_back(static_cast<std::uint8_t>(130 + 35 * wave));
            if (x % 2 == 0 && y % 2 == 0) {
                blue.push_back(static_cast<std::uint8_t>(140 - 40 * std::sin(wave)));
                red.push_back(static_cast<std::uint8_t>(128 + 50 * std::sin(1.3F * wave)));
            }
        }
    }
    renderer.update(screen, VideoFrame{{luma}, {blue}, {red}});
}

void drawStonesAndLights(Renderer& renderer, const Courtyard& yard, float time) {
    const Vec3& sun = Courtyard::kTowardsSun;
    const Vec3& fire = Courtyard::kFire;
    renderer.draw(yard.stones);
    renderer.draw(Light{.kind = LightKind::Directional,
                        .color = {1, 0.6F, 0.32F},
                        .intensity = 5,
                        .direction = {-sun.x, -sun.y, -sun.z},
                        .castsShadow = true});
    renderer.draw(Light{.color = {1, 0.45F, 0.12F},
                        .intensity = 9 + std::sin(17 * time),
                        .range = 8,
                        .position = {fire.x, fire.y + 0.7F, fire.z},
                        .castsShadow = true});
    renderer.draw(Light{.kind = LightKind::Spot,
                        .color = {0.4F, 0.7F, 1},
                        .intensity = 70,
                        .range = 8,
                        .innerConeAngle = 0.2F,
                        .outerConeAngle = 0.3F,
                        .position = {2.6F, 4.3F, 2},
                        .direction = {-0.1F, -1, -0.15F},
                        .castsShadow = true});
    renderer.draw(Decal{lyingFlat({0, 0, -0.6F}, 3.6F), {0.9F, 0.6F, 0.2F, 1}, yard.rune, yard.runeBumps, 0.3F});
    renderer.draw(Decal{lyingFlat({fire.x, 0, fire.z}, 2.2F), {0, 0, 0, 0.9F}});
}

void drawFireflies(Renderer& renderer, float time) {
    std::vector<Particle> flies;
    for (std::uint32_t i = 0; i < 120; ++i) {
        const float angle = 6.28F * chance(i, 0) + 0.1F * time;
        const float out = 3 + 4 * chance(i, 1);
        const Vec3 position{out * std::sin(angle), 0.25F + 0.1F * std::sin(time + 9 * angle),
                            out * std::cos(angle) - 1};
        renderer.draw(Light{.color = {0.5F, 1, 0.3F}, .intensity = 0.06F, .range = 0.7F, .position = position});
        flies.push_back({position, 0.018F, {4, 8, 2, 1}});
    }
    renderer.draw(flies, {.blend = BlendMode::Additive});
}

void drawFire(Renderer& renderer, float time) {
    // Each particle rises for one lifetime, and starts again.
    const auto rising = [&](std::uint32_t count, float lifetime, float height, float spread,
                            const std::function<void(Particle&, float age)>& shape) {
        std::vector<Particle> particles(count);
        for (std::uint32_t i = 0; i < count; ++i) {
            const float age = std::fmod(time / lifetime + chance(i, count), 1.0F);
            const float reach = 0.5F + spread * age;
            const Vec3& fire = Courtyard::kFire;
            particles[i] = {.position = {fire.x + (chance(i, 2) - 0.5F) * reach, fire.y + age * height,
                                         fire.z + (chance(i, 3) - 0.5F) * reach},
                            .rotation = 6 * chance(i, 4) + time};
            shape(particles[i], age);
        }
        return particles;
    };
    renderer.draw(rising(30, 5, 3, 0.8F,
                         [](Particle& p, float age) {
                             p.radius = 0.3F + 0.5F * age;
                             p.color = {0.05F, 0.045F, 0.05F, 1.2F * age * (1 - age)};
                         }),
                  {.softness = 0.4F});
    renderer.draw(rising(90, 0.9F, 0.8F, -0.45F,
                         [](Particle& p, float age) {
                             p.radius = 0.17F * (1 - 0.8F * age);
                             p.stretch = {0, 0.08F, 0};
                             p.color = {2.2F, 0.75F * (1 - age), 0.1F * (1 - age), 1 - age};
                         }),
                  {.blend = BlendMode::AlphaAdditive, .softness = 0.1F});
    renderer.draw(rising(40, 2, 2.4F, 1.2F,
                         [](Particle& p, float age) {
                             p.radius = 0.008F;
                             p.stretch = {0.005F, 0.03F, 0};
                             p.color = {14, 5, 1, 1 - age};
                         }),
                  {.blend = BlendMode::AlphaAdditive});
    renderer.draw(rising(8, 1.5F, 1.6F, 0, [](Particle& p, float age) { p.color.w = 4 * age * (1 - age); }),
                  {.distortion = 0.003F});
}

void drawDrone(Renderer& renderer, const Courtyard& yard, float time) {
    const Mat4 where = place({2.1F, 2.1F + 0.1F * std::sin(2 * time), 0.2F});
    std::array<Mat4, 4> parts;
    for (std::size_t ring = 1; ring < parts.size(); ++ring) {
        const float c = std::cos(time * static_cast<float>(ring) + 1);
        const float s = std::sin(time * static_cast<float>(ring) + 1);
        parts[ring] = ring == 2 ? Mat4{{c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}}
                                : Mat4{{1, 0, 0, 0, 0, c, s, 0, 0, -s, c, 0, 0, 0, 0, 1}};
    }
    renderer.draw(yard.drone, {.transform = where, .partTransforms = parts});
    renderer.draw(yard.flame,
                  {.transform = where, .style = {.stretch = {4 + std::sin(30 * time), {0, -1, 0}, {0, -0.15F, 0}}}});
    const float age = std::fmod(time / 2, 1.0F);
    const std::array hits{
        Decal{place({-0.3F, 0.1F, 0.45F}, -0.6F, {0.3F + age, 0.3F + age, 1}), {1, 4, 9, 1 - age}, yard.rune}};
    renderer.draw(yard.shield, {.transform = where, .style = {.impacts = hits}});
}

void drawBanner(Renderer& renderer, float time) {
    Primitive cloth = panel(16);
    for (Vertex& vertex : cloth.vertices) {
        const float phase = 9 * vertex.uv0.y + 3 * vertex.uv0.x - 3 * time;
        vertex.position.z = 0.12F * vertex.uv0.y * std::sin(phase);
        vertex.normal = {0, 0.6F * vertex.uv0.y * std::cos(phase), 1};
    }
    renderer.draw(std::move(cloth),
                  {.baseColor = {0.5F, 0.03F, 0.04F, 1},
                   .metallic = 0,
                   .doubleSided = true,
                   .diffuseTransmission = {.factor = 0.4F, .color = {0.8F, 0.04F, 0.03F}}},
                  {place({0.9F, 3.2F, -5.5F}, -0.13F, {0.5F, 1.2F, 1})});
}

Canvas gauge(const RenderSettings& settings, TextureHandle video, float time) {
    const Vec2 middle{58, static_cast<float>(settings.height) - 58};
    Canvas canvas;
    canvas.fill(Path().rectangle({14, middle.y - 44, 250, 88}, 44),
                Paint::linear({14, 0}, {264, 0}, {4, 8, 20, 220}, {0, 0, 0, 40}));
    canvas.stroke(Path().circle(middle, 30), Paint::solid({30, 36, 50, 120}), {8});
    canvas.stroke(Path().arc(middle, 30, 2.2F, 5.6F + std::sin(time)),
                  Paint::linear({28, 0}, {88, 0}, {255, 120, 40}, {90, 200, 255}), {8, LineCap::Round});
    canvas.quad({middle.x - 13, middle.y - 13, 26, 26}, {}, video);
    canvas.text({108, middle.y - 12}, "Sconce", {}, 2);
    return canvas;
}

} // namespace

void drawShow(Renderer& renderer, const Courtyard& yard, RenderSettings settings, float time) {
    playVideo(renderer, yard.video, time);
    settings.environment = yard.dusk;
    settings.background = Background::Environment;
    settings.toneMap = ToneMap::Aces;

    RenderSettings offscreen{.environment = yard.dusk,
                             .ambientOcclusion = false,
                             .background = Background::Environment,
                             .toneMap = ToneMap::Aces,
                             .antialiasing = Antialiasing::None,
                             .shadows = {.resolution = 128}};
    for (int face = 0; face <= 6; ++face) {
        offscreen.target =
            face < 6 ? TextureFace{yard.reflection, static_cast<CubeFace>(face)} : TextureFace{yard.overview};
        renderer.beginFrame(face < 6 ? cubeFaceCamera(Courtyard::kMirror, offscreen.target.face)
                                     : Camera{{-3, 3.5F, -4}, {0, 0, 0}},
                            offscreen);
        drawStonesAndLights(renderer, yard, time);
        drawFire(renderer, time);
        drawDrone(renderer, yard, time);
        renderer.endFrame();
    }

    settings.shadows.distance = 22;
    settings.distanceFog = {0.035F, {0.55F, 0.42F, 0.45F}};
    settings.volumetricFog = {.density = 0.022F,
                              .ambient = {0.05F, 0.06F, 0.12F},
                              .thinningHeight = 2.5F,
                              .noise = 0.6F,
                              .drift = {0.3F * time, 0, 0}};
    settings.exposure = -0.6F;
    settings.lightShafts = 0.25F;
    settings.bloom.strength = 0.4F;
    settings.grading = {
        .saturation = 1.1F, .contrast = 1.05F, .tint = {1, 0.98F, 1}, .vignette = 0.45F, .dither = true};
    renderer.beginFrame({{0.8F + std::sin(0.3F * time - 0.2F), 1.9F, 6.6F}, {0, 1.6F, -1}}, settings);
    drawStonesAndLights(renderer, yard, time);
    renderer.draw(yard.mirror, {.transform = place(Courtyard::kMirror), .style = {.reflection = yard.reflection}});
    renderer.draw(yard.urn, {.transform = place({2.2F, 0, 1.4F}),
                             .style = {.tint = {0.05F, 0.3F, 0.35F, 1}, .outline = {2, {1, 0.8F, 0.3F}}}});
    renderer.draw(yard.urn, {.transform = place({3.1F, 0, 0.7F}),
                             .style = {.tint = {0.6F, 0.2F, 0.1F, 1},
                                       .clipPlane = Vec4{0, -1, -0.5F, 1 + 0.2F * std::sin(time)}}});
    drawDrone(renderer, yard, time);
    drawBanner(renderer, time);
    drawFireflies(renderer, time);
    drawFire(renderer, time);
    renderer.draw(gauge(settings, yard.video, time));
    renderer.endFrame();
}
