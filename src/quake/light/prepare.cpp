#include "quake/light/prepare.hpp"

#include "base/disk_cache.hpp"
#include "quake/light/phong.hpp"
#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

TextureOptics opticsOf(const WorldTexture& texture, const Image& image) {
    glm::dvec3 sum(0);
    for (std::size_t i = 0; i < image.channels.size(); i += 4) {
        sum += glm::dvec3(image.channels[i], image.channels[i + 1], image.channels[i + 2]);
    }
    return {sum / (255.0 * image.width * image.height), texture.opacity,
            texture.kind == SurfaceKind::Cutout ? image : Image{}};
}

} // namespace

void prepareForLight(Level::Data& level, BuiltWorld& built, float luxelSize, std::uint64_t mapHash,
                     Warnings& warnings) {
    constexpr float kUsualSize = 16;
    const float asked =
        luxelSize > 0 ? luxelSize
                      : std::clamp(level.map.worldspawn().number("_lightmap_scale").value_or(kUsualSize), 1.0F, 128.0F);
    level.atlas = layOutAtlas(level.surfaces, asked);
    if (level.atlas.spacing != asked) {
        warnings.add("light is sampled every {} units, because every {} would not fit in one lightmap",
                     level.atlas.spacing, asked);
    }
    smoothNormals(level.map, level.surfaces);

    level.contentHash = hashBytes(bytesOfValue(level.atlas.spacing), mapHash);
    for (const WorldTexture& texture : built.world.textures) {
        const TextureOptics& optics =
            level.optics.emplace_back(opticsOf(texture, built.images[texture.frames.front().image]));
        level.contentHash = hashBytes(optics.holes.channels, hashBytes(bytesOfValue(optics.color), level.contentHash));
    }
    for (std::size_t i = 0; i < level.surfaces.size(); ++i) {
        const Chart& chart = level.atlas.charts[i];
        WorldVertex* placed = &built.world.vertices[built.firstVertices[i]];
        level.opticsOfSurface.push_back(placed->texture);
        for (SurfaceVertex& vertex : level.surfaces[i].vertices) {
            if (chart.luxelCount() > 0) {
                placed->lightmapUv =
                    toApi((glm::vec2(chart.corner) + chart.luxelAt(vertex.flat) + 0.5F) / glm::vec2(level.atlas.size));
            }
            placed->normal = toApi(toSceneDirection(vertex.normal));
            vertex.uv = toGlm(placed->uv);
            ++placed;
        }
        level.surfaces[i].uvInRepeats = true;
    }
}

} // namespace sconce::quake
