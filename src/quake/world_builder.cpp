#include "quake/world_builder.hpp"

#include "quake/space.hpp"

#include <algorithm>
#include <map>

namespace sconce::quake {
namespace {

/// The pictures of one texture name, in the order in which they are shown.
struct Reel {
    std::vector<Picture> pictures;
    bool missing = false;
    std::vector<WorldTexture::Frame> frames;
};

Reel loadReel(const std::string& name, SurfaceKind kind, const TextureLibrary& library) {
    Reel reel;
    std::size_t own = kNone;
    for (std::string frame = firstFrameName(name); !frame.empty(); frame = nextFrameName(frame)) {
        std::optional<Picture> picture = library.find(frame, kind);
        if (!picture) {
            break;
        }
        own = frame == name ? reel.pictures.size() : own;
        reel.pictures.push_back(std::move(*picture));
    }
    if (own != kNone) {
        std::ranges::rotate(reel.pictures, reel.pictures.begin() + static_cast<std::ptrdiff_t>(own));
        return reel;
    }
    // An animation with a gap before this frame stands still on it.
    std::optional<Picture> alone = name != firstFrameName(name) ? library.find(name, kind) : std::nullopt;
    reel.missing = !alone && name != kNoTexture;
    reel.pictures = {alone ? std::move(*alone) : Picture{checkerFor(name)}};
    return reel;
}

void moveIntoImages(Reel& reel, std::vector<Image>& images) {
    const auto add = [&](Image& image) {
        if (image.empty()) {
            return kNone;
        }
        images.push_back(std::move(image));
        return count32(images) - 1;
    };
    for (Picture& picture : reel.pictures) {
        reel.frames.push_back({add(picture.image), add(picture.glow)});
        if (!picture.nearSky.empty()) {
            reel.frames.push_back({add(picture.nearSky)});
        }
    }
}

float liquidOpacity(const Entity& worldspawn, std::string_view texture) {
    const auto setting = [&](const std::string& liquid) {
        const std::optional<float> value = worldspawn.number("_" + liquid + "alpha");
        return value ? value : worldspawn.number(liquid + "alpha");
    };
    for (const std::string liquid : {"lava", "slime", "tele"}) {
        if (texture.substr(1).starts_with(liquid) && setting(liquid).value_or(0) > 0) {
            return setting(liquid).value_or(1);
        }
    }
    return setting("water").value_or(1);
}

float opacityOf(const Surface& surface, const MapFile& map, Role role) {
    // 0 is the game's way to say that alpha is not set.
    const float own = role == Role::Model ? map.entities[surface.entity].number("alpha").value_or(0) : 0;
    if (own > 0 && surface.appearance.kind != SurfaceKind::Sky) {
        return std::min(own, 1.0F);
    }
    if (surface.appearance.kind == SurfaceKind::Liquid && surface.appearance.opacity == 1) {
        return std::clamp(liquidOpacity(map.worldspawn(), map.textures[surface.texture]), 0.0F, 1.0F);
    }
    return surface.appearance.opacity;
}

/// The key holds a density and a colour, or either alone.
Fog fogOf(const Entity& worldspawn) {
    const std::vector<float> values = worldspawn.numbers(worldspawn.text("fog").empty() ? "_fog" : "fog");
    if (values.empty() || values.size() == 3) {
        return {};
    }
    constexpr float kUnitsPerDensity = 64;
    const glm::vec3 color = values.size() > 3 ? glm::vec3(values[1], values[2], values[3]) : glm::vec3(0.3F);
    return {std::max(values[0], 0.0F) * kUnitsPerMetre / kUnitsPerDensity, toApi(glm::clamp(color, 0.0F, 1.0F))};
}

void appendSurface(const Surface& surface, std::uint32_t texture, const Image& image, World& world) {
    // The game repeats a liquid every 64 texels, whatever its size.
    glm::dvec2 size =
        surface.appearance.kind == SurfaceKind::Liquid ? glm::dvec2(64) : glm::dvec2(image.width, image.height);
    size = surface.uvInRepeats ? glm::dvec2(1) : size;
    // Far from the origin a float cannot place a texel, so whole repeats are taken off; in pairs, as liquids warp.
    const glm::dvec2 shift = 2.0 * glm::floor(surface.vertices.front().uv / size / 2.0);

    const std::uint32_t first = count32(world.vertices);
    for (const SurfaceVertex& vertex : surface.vertices) {
        world.vertices.push_back({.position = toApi(toScenePoint(vertex.position)),
                                  .normal = toApi(toSceneDirection(vertex.normal)),
                                  .uv = toApi(glm::vec2(vertex.uv / size - shift)),
                                  .texture = texture});
    }
    for (const std::uint32_t index : surface.indices) {
        world.indices.push_back(first + index);
    }
}

} // namespace

BuiltWorld buildWorld(const MapFile& map, const std::vector<Role>& roles, const std::vector<Surface>& surfaces,
                      const TextureLibrary& library, ThreadPool& pool) {
    BuiltWorld built{.partOfEntity = std::vector(roles.size(), kNone),
                     .firstVertices = std::vector(surfaces.size(), 0U)};
    std::map<std::pair<std::uint32_t, SurfaceKind>, Reel> reels;
    // The level, its outside, and then each model.
    std::map<std::pair<std::uint32_t, bool>, std::vector<std::size_t>> parts;
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        const Surface& surface = surfaces[i];
        reels.try_emplace({surface.texture, surface.appearance.kind});
        parts[{isWorld(roles[surface.entity]) ? 0 : surface.entity + 1, surface.exterior}].push_back(i);
    }
    pool.forEach(reels.size(), [&](std::size_t i) {
        auto& [key, reel] = *std::next(reels.begin(), static_cast<std::ptrdiff_t>(i));
        reel = loadReel(map.textures[key.first], key.second, library);
    });
    for (auto& [key, reel] : reels) {
        moveIntoImages(reel, built.images);
        if (reel.missing && std::ranges::count(built.missingTextures, map.textures[key.first]) == 0) {
            built.missingTextures.push_back(map.textures[key.first]);
        }
    }
    std::ranges::sort(built.missingTextures);

    World& world = built.world;
    world.fog = fogOf(map.worldspawn());
    std::map<std::pair<const Reel*, float>, std::uint32_t> textures;
    for (const auto& [owner, members] : parts) {
        const std::uint32_t firstIndex = count32(world.indices);
        for (const std::size_t i : members) {
            const Surface& surface = surfaces[i];
            const Reel& reel = reels.at({surface.texture, surface.appearance.kind});
            const float opacity = opacityOf(surface, map, roles[surface.entity]);
            const auto [texture, isNew] = textures.try_emplace({&reel, opacity}, count32(world.textures));
            if (isNew) {
                world.textures.push_back(
                    {map.textures[surface.texture], surface.appearance.kind, reel.frames, opacity});
            }
            built.firstVertices[i] = count32(world.vertices);
            appendSurface(surface, texture->second, built.images[reel.frames.front().image], world);
        }
        if (owner.first > 0) {
            built.partOfEntity[owner.first - 1] = count32(world.parts);
        }
        world.parts.push_back({firstIndex, count32(world.indices) - firstIndex, owner.second});
    }
    return built;
}

} // namespace sconce::quake
