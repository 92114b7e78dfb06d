#pragma once

#include "quake/level_data.hpp"

// Which faces are in the way of which rays.
namespace sconce::quake {

/// What decides whether a face stops a ray.
struct RayKind {
    /// The one that it starts on, since some cast shadows only on themselves or on the world.
    std::uint32_t entity = kNone;
    std::uint32_t channels = 1;
    /// It is steady light, which switchable shadows stop.
    bool steady = false;
};

/// Whether a surface can stop or tint any ray.
bool castsAnyShadow(const Level::Data& level, const Surface& surface);
/// Whether it stops every ray of the usual channel.
bool castsSolidShadow(const Level::Data& level, const Surface& surface);
/// Whether an entity that casts some shadow casts it on these rays.
bool castsShadowOn(const Level::Data& level, std::uint32_t entity, const RayKind& kind);

/// Faces that are not drawn, and stop every ray of the usual channel.
std::vector<const SolidFace*> unseenWalls(const Level::Data& level);

} // namespace sconce::quake
