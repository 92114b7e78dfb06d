#pragma once

#include "quake/walk/arena.hpp"

#include <sconce/walker.hpp>

namespace sconce::quake {

/// In map units and seconds.
inline constexpr double kGravity = 800;
inline constexpr double kRunSpeed = 320;
inline constexpr double kJumpSpeed = 270;
inline constexpr double kStepHeight = 18;

/// One step of running, jumping, falling, swimming or flying.
void movePlayer(Player& player, const WalkInput& input, const Arena& arena, double seconds);

} // namespace sconce::quake
