#include "quake/light/keys/lights.hpp"

#include "base/text.hpp"
#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// 'a' is dark, 'm' normal and 'z' twice that.
constexpr auto kStyles = std::to_array<std::string_view>(
    {"m", "mmnmmommommnonmmonqnmmo", "abcdefghijklmnopqrstuvwxyzyxwvutsrqponmlkjihgfedcba",
     "mmmmmaaaaammmmmaaaaaabcdefgabcdefg", "mamamamamama", "jklmnopqrstuvwxyzyxwvutsrqponmlkj", "nmonqnmomnmomomno",
     "mmmaaaabcdefgmmmmaaaammmaamm", "mmmaaammmaaammmabcdefaaaammmmabcdefmmmaaaa", "aaaaaaaazzzzzzzz",
     "mmamammmmammamamaaamammma", "abcdefghijklmnopqrrqponmlkjihgfedcba"});

using Keys = std::initializer_list<std::string_view>;

/// Compilers accept several spellings of a key, each with or without a leading underscore.
std::string keyOf(const Entity& entity, Keys spellings) {
    for (const std::string_view spelling : spellings) {
        for (std::string key : {fmt::format("_{}", spelling), std::string(spelling)}) {
            if (entity.number(key)) {
                return key;
            }
        }
    }
    return {};
}

float numberOr(const Entity& entity, Keys spellings, float fallback) {
    return entity.number(keyOf(entity, spellings)).value_or(fallback);
}

/// Written from 0 to 1 or from 0 to 255.
glm::vec3 colorOf(const Entity& entity, Keys spellings) {
    const glm::vec3 color = glm::max(entity.vector(keyOf(entity, spellings)).value_or(glm::vec3(1)), 0.0F);
    return std::max({color.r, color.g, color.b}) > 1 ? color / 255.0F : color;
}

/// Its legacy faces look like Quake 2's, so its tool textures have to tell.
bool isQuake3(const MapFile& map) {
    return std::ranges::any_of(map.textures, [](const std::string& name) { return name.starts_with("common/"); }) ||
           std::ranges::any_of(map.entities, [](const Entity& entity) { return !entity.patches.empty(); });
}

/// q3map2 gives a lamp 7500 times its level over the squared distance, straight into the lightmap.
void lightAsQuake3(Lamp& lamp, const Entity& entity) {
    const float scale = numberOr(entity, {"scale"}, 1);
    lamp.level *= scale > 0 ? scale : 1;
    lamp.angleScale = entity.hasSpawnFlag(1) || entity.hasSpawnFlag(2) ? 0 : 1;
    if (entity.hasSpawnFlag(1)) {
        lamp.level *= 2;
        lamp.distanceScale = 2;
    } else {
        lamp.level *= 2 * 7500.0F / (128 * 128);
        lamp.falloff = Falloff::InverseSquare;
    }
}

class LightReader {
public:
    LightReader(const MapFile& map, const std::vector<Surface>& surfaces)
        : map_(map), world_(map.worldspawn()), surfaces_(surfaces) {}

    Lights read() {
        readWorld();
        const std::vector<bool> exported = findExported(map_);
        for (std::size_t i = 0; i < map_.entities.size(); ++i) {
            const Entity& entity = map_.entities[i];
            lights_.receivers.push_back(receiverOf(entity));
            const bool startsOff = !entity.text("targetname").empty() && entity.hasSpawnFlag(1);
            if (exported[i] && isLight(entity) && !startsOff && entity.integer("_nostaticlight") == 0) {
                readLight(entity);
            }
        }
        if (isQuake3_ && !lights_.lamps.empty()) {
            standInForShaderLights();
        }
        return std::move(lights_);
    }

private:
    Emitter emitter(float level, const glm::vec3& color, float dirt) const {
        Emitter made{std::abs(level), color,
                     std::clamp(numberOr(world_, {"anglescale", "anglesense"}, 0.5F), 0.0F, 1.0F)};
        if (level < 0 || dirt < 0) {
            made.layer.joining = level < 0 ? Joining::Negative : Joining::Clean;
        }
        return made;
    }

    void readWorld() {
        lights_.range = numberOr(world_, {"range"}, lights_.range);
        lights_.gamma = std::max(numberOr(world_, {"gamma"}, 1), 0.01F);
        lights_.dirtDepth = std::max(numberOr(world_, {"dirtdepth"}, lights_.dirtDepth), 1.0F);
        lights_.dirtScale = numberOr(world_, {"dirt"}, 0) < 0 ? 0 : numberOr(world_, {"dirtscale"}, 1);
        lights_.dirtGain = std::max(numberOr(world_, {"dirtgain"}, 1), 0.01F);
        lights_.dirtAngle = std::clamp(numberOr(world_, {"dirtangle"}, lights_.dirtAngle), 1.0F, 90.0F);
        // q3map2 does not share the extra factor of pi that ericw-tools bounces with.
        lights_.bounceScale = numberOr(world_, {"bouncescale"}, isQuake3_ ? 1 / kPi : 1);
        lights_.bounceColor = std::clamp(numberOr(world_, {"bouncecolorscale"}, 0), 0.0F, 1.0F);

        const glm::vec3 angles =
            world_.vector(keyOf(world_, {"sun_mangle", "sunlight_mangle", "sun_angle"})).value_or(glm::vec3(0, -90, 0));
        addSun(emitter(numberOr(world_, {"sunlight", "sun_light"}, 0), colorOf(world_, {"sunlight_color", "sun_color"}),
                       numberOr(world_, {"sunlight_dirt"}, 0)),
               -directionOf(angles.x, angles.y), numberOr(world_, {"sunlight_penumbra"}, 0));
        const float domeDirt = numberOr(world_, {"sunlight2_dirt"}, 0);
        addDome(emitter(numberOr(world_, {"sunlight2"}, 0), colorOf(world_, {"sunlight2_color", "sunlight_color2"}),
                        domeDirt),
                1);
        addDome(emitter(numberOr(world_, {"sunlight3"}, 0), colorOf(world_, {"sunlight3_color", "sunlight_color3"}),
                        domeDirt),
                -1);
    }

    /// Most of a Quake 3 map's light is set in shader scripts, which are not read. Its lamps alone leave it black.
    void standInForShaderLights() {
        constexpr float kSky = 240;
        constexpr float kFill = 80;
        addDome(emitter(kSky, glm::vec3(1), 0), 1);
        for (Receiver& receiver : lights_.receivers) {
            receiver.minimum = glm::max(receiver.minimum, kFill);
        }
    }

    Receiver receiverOf(const Entity& entity) const {
        const auto minimumOf = [](const Entity& owner, Keys level) {
            return numberOr(owner, level, 0) * colorOf(owner, {"minlight_color", "mincolor"});
        };
        return {.minimum =
                    glm::max(minimumOf(world_, {"minlight", "light", "ambient"}), minimumOf(entity, {"minlight"})),
                .takesDirt = entity.integer("_dirt") >= 0,
                .takesLight = entity.integer("_lightignore") == 0,
                .bounces = entity.integer("_bounce") >= 0};
    }

    void addSoftSuns(Emitter light, std::size_t count, const std::function<glm::vec3(float index)>& direction) {
        light.level /= static_cast<float>(count);
        for (std::size_t i = 0; i < count && light.level > 0; ++i) {
            lights_.softSuns.push_back({light, direction(static_cast<float>(i))});
        }
    }

    void addSun(const Emitter& light, const glm::vec3& towards, float penumbra) {
        if (penumbra > 0) {
            constexpr std::size_t kCount = 16;
            const glm::mat3 axes = viewAxes(towards, {0, 0, 1});
            addSoftSuns(light, kCount, [&](float i) {
                return axes * directionOf(i * kGoldenAngle, 90 - penumbra * std::sqrt((i + 0.5F) / kCount));
            });
        } else if (light.level > 0) {
            lights_.suns.push_back({light, towards});
        }
    }

    /// ericw-tools spreads a dome's suns evenly over the lowest 72 degrees of elevation.
    void addDome(const Emitter& light, float upwards) {
        constexpr std::size_t kCount = 64;
        addSoftSuns(light, kCount,
                    [&](float i) { return directionOf(i * kGoldenAngle, upwards * 72 * (i + 0.5F) / kCount); });
    }

    /// Zero when it is not aimed.
    glm::vec3 aimOf(const Entity& entity, const glm::vec3& position) const {
        if (const Entity* target = map_.targetOf(entity)) {
            return normalizeOr(target->vector("origin").value_or(glm::vec3(0)) - position, glm::vec3(0));
        }
        const std::optional<glm::vec3> angles = entity.vector(keyOf(entity, {"mangle"}));
        return angles ? directionOf(angles->x, angles->y) : glm::vec3(0);
    }

    static void aim(Lamp& lamp, const Entity& entity, const glm::vec3& direction) {
        if (direction != glm::vec3(0)) {
            constexpr float kUsualCone = 40;
            const float cone = numberOr(entity, {"angle"}, 0) != 0 ? numberOr(entity, {"angle"}, 0) : kUsualCone;
            const float soft = numberOr(entity, {"softangle"}, 0);
            lamp.spotDirection = direction;
            lamp.outerCosine = std::cos(glm::radians(cone / 2));
            lamp.innerCosine = soft > 0 && soft < cone ? std::cos(glm::radians(soft / 2)) : lamp.outerCosine;
        }
    }

    void readLight(const Entity& entity) {
        const float level = numberOr(entity, {"light"}, 0);
        Lamp lamp{
            emitter(level != 0 ? level : Emitter{}.level, colorOf(entity, {"color"}), numberOr(entity, {"dirt"}, 0))};
        if (const float scale = numberOr(entity, {"anglescale", "anglesense"}, -1); scale >= 0 && scale <= 1) {
            lamp.angleScale = scale;
        }
        // A light that can be switched gets a style of its own from the compiler, and so does not flicker.
        if (const std::size_t style = entity.integer("style");
            style < kStyles.size() && entity.text("targetname").empty()) {
            lamp.layer.style = static_cast<std::uint8_t>(style);
        }
        lamp.position = entity.vector("origin").value_or(glm::vec3(0));
        const glm::vec3 direction = aimOf(entity, lamp.position);
        if (entity.integer("_sun") == 1) {
            addSun(lamp, direction == glm::vec3(0) ? glm::vec3(0, 0, 1) : -direction,
                   numberOr(entity, {"deviance"}, 0));
        } else if (entity.integer("_sunlight2") == 1 || entity.integer("_sunlight3") == 1) {
            addDome(lamp, entity.integer("_sunlight2") == 1 ? 1 : -1);
        } else {
            const auto delay = static_cast<int>(numberOr(entity, {"delay"}, 0));
            lamp.falloff = delay >= 0 && delay <= 5 ? static_cast<Falloff>(delay) : Falloff::Linear;
            lamp.layer.joining = lamp.falloff == Falloff::LocalMinimum ? Joining::Minimum : lamp.layer.joining;
            const float wait = numberOr(entity, {"wait"}, 1);
            lamp.distanceScale = (wait > 0 ? wait : 1) * std::max(numberOr(world_, {"dist"}, 1), 0.0F);
            lamp.reach = numberOr(entity, {"falloff"}, 0);
            if (isQuake3_) {
                lightAsQuake3(lamp, entity);
            }
            aim(lamp, entity, direction);
            addLamp(lamp, entity);
        }
    }

    /// A lamp with "_surface" is only a pattern, for copies over every face with that texture.
    void addLamp(Lamp lamp, const Entity& entity) {
        const std::string texture = toLower(entity.text("_surface"));
        if (texture.empty()) {
            lights_.lamps.push_back(lamp);
            return;
        }
        const std::size_t wanted = std::ranges::find(map_.textures, texture) - map_.textures.begin();
        for (const Surface& surface : surfaces_) {
            if (surface.texture == wanted && !surface.exterior && !surface.curved) {
                aim(lamp, entity, entity.integer("_surface_spotlight") == 1 ? surface.normal : glm::vec3(0));
                Polygon polygon;
                std::ranges::transform(surface.vertices, std::back_inserter(polygon), &SurfaceVertex::position);
                scatterOver(std::move(polygon), surface.normal * numberOr(entity, {"surface_offset"}, 2), lamp);
            }
        }
    }

    void scatterOver(Polygon polygon, const glm::vec3& offset, Lamp& lamp) {
        constexpr float kSpacing = 128;
        constexpr float kNarrowest = 8;
        constexpr std::size_t kMostLamps = 100'000;
        const Box bounds = boundsOf(polygon);
        for (int axis = 0; axis < 3 && lights_.lamps.size() < kMostLamps; ++axis) {
            const float cut = kSpacing * std::round(bounds.centre()[axis] / kSpacing);
            if (cut - bounds.min[axis] >= kNarrowest && bounds.max[axis] - cut >= kNarrowest) {
                Plane plane{.offset = cut};
                plane.normal[axis] = 1;
                scatterOver(clipBehind(polygon, plane), offset, lamp);
                scatterOver(clipBehind(std::move(polygon), plane.flipped()), offset, lamp);
                return;
            }
        }
        lamp.position = glm::vec3(centreOf(polygon)) + offset;
        lights_.lamps.push_back(lamp);
    }

    const MapFile& map_;
    const Entity& world_;
    const std::vector<Surface>& surfaces_;
    bool isQuake3_ = isQuake3(map_);
    Lights lights_;
};

} // namespace

Lights readLights(const MapFile& map, const std::vector<Surface>& surfaces) {
    return LightReader(map, surfaces).read();
}

std::vector<std::vector<float>> standardStyles() {
    std::vector<std::vector<float>> styles;
    for (const std::string_view letters : kStyles) {
        std::ranges::transform(letters, std::back_inserter(styles.emplace_back()),
                               [](char letter) { return static_cast<float>(letter - 'a') / ('m' - 'a'); });
    }
    return styles;
}

} // namespace sconce::quake
