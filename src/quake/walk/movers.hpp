#pragma once

#include "quake/walk/collision.hpp"

namespace sconce::quake {

/// A solid entity that can move: a door, a lift, a button or a train.
struct Mover {
    enum class Kind : std::uint8_t { Door, Lift, Button, Train };

    Kind kind = Kind::Door;
    std::uint32_t entity = 0;
    Colliders colliders;
    /// Where the map draws it.
    Box bounds;
    /// A player in here sets it off; empty when only another entity can.
    Box field;

    /// Offsets from where the map draws it. It rests at the first.
    std::vector<glm::dvec3> stops;
    double speed = 100;
    /// Seconds before it goes back; below 0, never.
    double wait = 3;

    glm::dvec3 offset{0};
    std::size_t heading = 0;
    double waitLeft = 0;
    /// A train's seconds at each stop, below 0 until it is set off, and the stop that follows its last, if any.
    std::vector<double> pauses;
    std::optional<std::size_t> loopsTo;
    /// A train that waits to be set off.
    bool parked = false;

    void setOff();
    /// Where it would be after this long, unhindered.
    glm::dvec3 nextOffset(double seconds);
};

/// Nothing for an entity that does not move. `bounds` holds its brushes.
std::optional<Mover> makeMover(const MapFile& map, std::uint32_t entity, const Box& bounds);

/// The way that an entity's "angle" points: -1 is up and -2 is down.
glm::dvec3 travelOf(const Entity& entity);

} // namespace sconce::quake
