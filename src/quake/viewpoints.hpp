#pragma once

#include "quake/entity_rules.hpp"

namespace sconce::quake {

/// 90 degrees across a 4:3 picture, as in the game.
inline constexpr float kFieldOfView = 73.74F;
/// Above a player's origin.
inline constexpr float kEyeHeight = 22;

/// The scene's camera for an eye and a unit direction in the map's space.
Camera cameraAt(const glm::vec3& eye, const glm::vec3& ahead, float fieldOfView);

/// Where a player at this skill starts, then the other spawn points, then the intermission cameras.
std::vector<Viewpoint> findViewpoints(const MapFile& map, const std::vector<Role>& roles, Skill skill);

} // namespace sconce::quake
