#include "quake/light/keys/light_reader.hpp"
#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

int sunSamples(const Keys& world) {
    return std::clamp(world.integer({"sunsamples"}, 64), 8, 2048);
}

} // namespace

void LightReader::readWorldsSuns() {
    const auto light = [&](Keys::Names level, Keys::Names color, Keys::Names dirt) {
        return emitter(world_.number(level).value_or(0), world_.color(color).value_or(glm::vec3(1)),
                       world_.integer(dirt));
    };
    const auto towards = [&](Keys::Names mangle) { return -world_.direction(mangle).value_or(glm::vec3(0, 0, -1)); };
    const float penumbra = world_.number({"sunlight_penumbra"}, 0, 0, 180);
    addSun(light({"sunlight", "sun_light"}, {"sunlight_color", "sun_color"}, {"sunlight_dirt"}),
           towards({"sun_mangle", "sunlight_mangle", "sun_angle"}), penumbra);
    addSun(light({"sun2"}, {"sun2_color"}, {"sunlight_dirt"}), towards({"sun2_mangle"}), penumbra);
    addDome(light({"sunlight2"}, {"sunlight2_color", "sunlight_color2"}, {"sunlight2_dirt"}), 1);
    addDome(light({"sunlight3"}, {"sunlight3_color", "sunlight_color3"}, {"sunlight2_dirt"}), -1);
}

/// A penumbra is a square of yaw and pitch, not a disc.
void LightReader::addSun(const Emitter& light, const glm::vec3& towards, float penumbra, std::uint32_t texture) {
    const float yaw = glm::degrees(std::atan2(towards.y, towards.x));
    const float pitch = glm::degrees(std::asin(std::clamp(towards.z, -1.0F, 1.0F)));
    std::vector<glm::vec3> directions{towards};
    for (int i = 1; i < sunSamples(world_) && penumbra > 0; ++i) {
        const glm::vec3 turn = (evenlySpread(i) * 2.0F - 1.0F) * penumbra;
        directions.push_back(directionOf(yaw + turn.x, pitch + turn.y));
    }
    addSunFrom(light, std::move(directions), texture);
}

/// Rings of equal suns that leave out the highest step of elevation, and one more at the pole.
void LightReader::addDome(const Emitter& light, float upwards, std::uint32_t texture) {
    const float rings =
        std::max(std::rint(std::sqrt(std::floor(static_cast<float>(sunSamples(world_) - 1) / 4))), 1.0F);
    const int perRing = 4 * static_cast<int>(rings);
    std::vector<glm::vec3> directions{{0, 0, upwards}};
    for (int i = 0; i < perRing * perRing / 4; ++i) {
        const float ring = std::floor(static_cast<float>(i) / static_cast<float>(perRing));
        directions.push_back(directionOf((static_cast<float>(i) + ring / rings) * 90 / rings,
                                         upwards * (ring + 0.5F) * 90 / (rings + 1)));
    }
    if (light.layer.joining == Joining::Added) {
        addSunFrom(light, std::move(directions), texture);
    }
}

void LightReader::addSunFrom(const Emitter& light, std::vector<glm::vec3> directions, std::uint32_t texture) {
    constexpr std::size_t kMostSuns = 256;
    if (light.level > 0 && lights_.suns.size() == kMostSuns) {
        warnings_.add("the map has more than {} suns and domes, and the rest give no light", kMostSuns);
    } else if (light.level > 0) {
        Sun& sun = lights_.suns.emplace_back(Sun{light, std::move(directions), texture});
        sun.level /= static_cast<float>(sun.directions.size());
    }
}

} // namespace sconce::quake
