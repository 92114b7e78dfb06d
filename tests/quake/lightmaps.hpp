#pragma once

#include "inputs/map_text.hpp"
#include "quake/light/styles.hpp"
#include "quake/space.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {

/// Reads a lightmap as the values that a compiler would have written, which an engine shows a little brighter.
class LitLevel : public testing::Test {
protected:
    /// What a texel that leaves its texture as it is reads as.
    static constexpr float kNeutral = 125;

    static glm::vec3 compiledValue(const Image& image, std::uint32_t x, std::uint32_t y) {
        glm::vec3 value(0);
        for (int channel = 0; channel < 3; ++channel) {
            while (quake::shownValue(static_cast<std::uint8_t>(value[channel])) < image.pixel(x, y)[channel]) {
                ++value[channel];
            }
        }
        return value;
    }

    glm::vec3 sample(glm::vec2 uv) const {
        const glm::vec2 at = glm::max(uv * glm::vec2(lightmap.steady.width, lightmap.steady.height) - 0.5F, 0.0F);
        const glm::uvec2 low = glm::floor(at);
        const auto row = [&](std::uint32_t y) {
            y = std::min(y, lightmap.steady.height - 1);
            return glm::mix(compiledValue(lightmap.steady, low.x, y),
                            compiledValue(lightmap.steady, std::min(low.x + 1, lightmap.steady.width - 1), y),
                            glm::fract(at.x));
        };
        return glm::round(glm::mix(row(low.y), row(low.y + 1), glm::fract(at.y)) * 64.0F) / 64.0F;
    }

    /// One for each triangle that faces up and has that point.
    std::vector<glm::vec3> lightsAt(glm::vec3 point) const {
        const World& world = loaded.scene.world;
        std::vector<glm::vec3> found;
        for (std::size_t i = 0; i < world.indices.size(); i += 3) {
            glm::mat3 corners;
            glm::mat3x2 uvs;
            bool level = true;
            for (int k = 0; k < 3; ++k) {
                const WorldVertex& vertex = world.vertices[world.indices[i + k]];
                corners[k] = quake::toMapPoint(toGlm(vertex.position));
                level =
                    level && std::abs(std::exchange(corners[k].z, 1.0F) - point.z) < 0.01F && vertex.normal.y > 0.5F;
                uvs[k] = toGlm(vertex.lightmapUv);
            }
            if (const glm::vec3 weights = glm::inverse(corners) * glm::vec3(point.x, point.y, 1);
                level && glm::all(glm::greaterThan(weights, glm::vec3(-1e-5F)))) {
                found.push_back(sample(uvs * weights));
            }
        }
        return found;
    }
    glm::vec3 colorAt(glm::vec3 point) const { return lightsAt(point).at(0); }
    float floorAt(float x, float y = 0) const { return colorAt({x, y, 0}).r; }

    Loader loader;
    LoadedScene loaded;
    Lightmap lightmap;
};

/// Bakes a room of 512x512x256 whose floor is at 0. A lightmap holds half of the light's value.
class Baking : public LitLevel {
protected:
    /// The wall is white, the lamp red, and the slide white on its left half and black on its right.
    void bake(const std::string& worldspawn, const std::string& entities, std::string_view ceiling = "wall") {
        Bytes palette(768, 0);
        std::fill_n(palette.begin() + 12, 4, 255);
        loader.options.map.palette = loader.folder.write("palette.lmp", palette);
        loader.folder.write("t.wad", wadOf({{"wall"},
                                            {"lamp", 16, 16, {5}},
                                            {"sky1", 32, 16},
                                            {"sky2", 32, 16},
                                            {"*water"},
                                            {"slide", 8, 8, {4, 4, 4, 4, 0, 0, 0, 0}},
                                            {"{grate", 16, 16, {255}}}));
        loader.warnings.clear();
        loaded = loader.load("a.map", entity("worldspawn", key("wad", "t.wad") + worldspawn +
                                                               room({-256, -256, 0}, {256, 256, 256}, ceiling)) +
                                          entities);
        lightmap = *loaded.level->bake(options);
    }

    static std::string lamp(const std::string& keys, glm::vec3 origin = {0, 0, 128}) {
        return pointEntity("light", origin, keys);
    }
    static std::string even(int level) {
        return key("light", std::to_string(level)) + key("delay", "3") + key("_anglescale", "0");
    }

    /// Without an entity, that side would be outside the level.
    const std::string eastOfTheWall = pointEntity("info_null", {128, 0, 64});
    BakeOptions options{.quality = BakeQuality::Direct, .cacheFolder = {}};
};

} // namespace sconce::test
