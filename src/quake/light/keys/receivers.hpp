#pragma once

#include "quake/entity_rules.hpp"
#include "quake/light/keys/keys.hpp"

#include <algorithm>

namespace sconce::quake {

/// On what an entity's faces cast shadows.
enum class Casting : std::uint8_t {
    Nothing,
    Itself,
    World,
    Switchably, ///< On everything, but only from steady lights.
    Everything,
};

/// Which of a model's luxels get at least the light at its middle.
enum class AutoMinimum : std::uint8_t { None, Buried, All };

/// What an entity's keys say about light and its own faces.
struct Receiver {
    Casting casting = Casting::Nothing;
    /// Below 1, its faces tint the light that passes them.
    float alpha = 1;
    std::uint32_t channels = 1;
    bool takesLight = true;
    bool takesDirt = true;
    bool bounces = true;
    bool litLiquids = true;
    std::optional<bool> twoSided;

    glm::vec3 minimum{0};
    bool mottled = false;
    /// Whether it gets a minimum of any kind, and the textures that do not.
    bool raised = true;
    std::vector<std::uint32_t> unraised;
    AutoMinimum autoMinimum = AutoMinimum::None;
    /// In place of the model's middle.
    std::optional<glm::vec3> autoMinimumAt;
    /// Of the lightmap's values at the usual range. 0 is none.
    float maximum = 0;
    /// 0 makes its light grey.
    float saturation = 1;

    /// Faces that meet at no more than these degrees are smoothed, if they are of one group.
    float convexAngle = 0;
    float concaveAngle = 0;
    int smoothingGroup = 0;

    /// From one luxel to the next: in texels, or else in map units.
    float luxelSpacing = 16;
    bool spacedInUnits = false;

    bool raises(std::uint32_t texture) const { return raised && std::ranges::count(unraised, texture) == 0; }
};

/// One for each entity. `world` has worldspawn's keys and the command line's.
std::vector<Receiver> readReceivers(const MapFile& map, const std::vector<Role>& roles, const Keys& world);

} // namespace sconce::quake
