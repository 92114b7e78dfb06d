#pragma once

#include "quake/walk/movers.hpp"

namespace sconce::quake {

struct Player {
    glm::dvec3 origin{0};
    glm::dvec3 velocity{0};
    /// Degrees anticlockwise from +X, and upwards.
    float yaw = 0;
    float pitch = 0;
    bool onGround = false;
    /// The mover that it stands on.
    std::uint32_t riding = kNone;
};

/// A level in play: what stops a player, and what a player sets off.
class Arena {
public:
    explicit Arena(const Level::Data& level);

    Sweep sweep(const glm::dvec3& from, const glm::dvec3& to) const;
    bool isSolid(const glm::dvec3& origin) const { return sweep(origin, origin).startsInSolid; }
    bool isLiquid(const glm::dvec3& point) const;
    /// The nearest place with room for the player, if there is one close by.
    glm::dvec3 roomNear(const glm::dvec3& origin) const;
    /// Below everything.
    bool isLost(const glm::dvec3& origin) const { return origin.z < lowest_; }

    /// Moves doors and lifts, and the player with them. One that would crush the player waits instead.
    void moveMovers(Player& player, double seconds, bool ghost);
    /// Sets off what the player is touching. Returns whether that was a teleporter.
    bool touch(Player& player);

    const std::vector<Mover>& movers() const { return movers_; }

private:
    struct Trigger {
        const Entity* entity;
        Box bounds;
        bool wasTouched = false;
    };

    void linkDoors();
    void fire(std::string_view target, int depth = 0);
    void push(const Trigger& trigger, Player& player) const;

    const Level::Data& level_;
    Colliders fixed_;
    std::vector<Mover> movers_;
    std::vector<Trigger> triggers_;
    double lowest_ = 0;
};

} // namespace sconce::quake
