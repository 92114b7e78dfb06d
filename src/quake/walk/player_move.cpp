#include "quake/walk/player_move.hpp"

#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

constexpr glm::dvec3 kUp(0, 0, 1);
/// The normal's z on the steepest slope that can be stood on.
constexpr double kSteepestGround = 0.7;
constexpr double kFriction = 4;
constexpr double kAcceleration = 10;

glm::dvec3 along(const glm::dvec3& velocity, const glm::dvec3& normal) {
    return velocity - normal * std::min(glm::dot(velocity, normal), 0.0);
}

/// The nearest velocity that goes into none of the planes: along one of them, along a crease of two, or none.
glm::dvec3 deflect(const glm::dvec3& velocity, std::span<const glm::dvec3> normals) {
    const auto isClear = [&](const glm::dvec3& v) {
        return std::ranges::all_of(normals, [&](const auto& n) { return glm::dot(v, n) > -1e-6; });
    };
    for (const glm::dvec3& normal : normals) {
        if (isClear(along(velocity, normal))) {
            return along(velocity, normal);
        }
    }
    for (const glm::dvec3& normal : normals.first(normals.size() - 1)) {
        const glm::dvec3 crease = glm::cross(normal, normals.back());
        const glm::dvec3 sliding = crease * (glm::dot(crease, velocity) / std::max(glm::dot(crease, crease), 1e-12));
        if (isClear(sliding)) {
            return sliding;
        }
    }
    return glm::dvec3(0);
}

/// Returns whether anything was in the way.
bool slide(Player& player, const Arena& arena, double seconds) {
    std::array<glm::dvec3, 5> normals{};
    const glm::dvec3 wanted = player.velocity;
    for (std::size_t hits = 0; hits < normals.size(); ++hits) {
        const Sweep sweep = arena.sweep(player.origin, player.origin + player.velocity * seconds);
        player.origin += player.velocity * seconds * sweep.fraction;
        if (sweep.fraction == 1) {
            return hits > 0;
        }
        seconds *= 1 - sweep.fraction;
        normals[hits] = sweep.normal;
        player.velocity = deflect(wanted, std::span(normals).first(hits + 1));
    }
    return true;
}

/// Moves as far along `way` as there is room for.
Sweep shift(Player& player, const glm::dvec3& way, const Arena& arena) {
    const Sweep sweep = arena.sweep(player.origin, player.origin + way);
    player.origin += way * sweep.fraction;
    return sweep;
}

/// Tries the move again from a step higher, and takes whichever goes farther.
void slideAndStep(Player& player, const Arena& arena, double seconds) {
    const Player start = player;
    if (!slide(player, arena, seconds)) {
        return;
    }
    Player raised = start;
    const double rise = kStepHeight * shift(raised, kUp * kStepHeight, arena).fraction;
    slide(raised, arena, seconds);
    const auto progress = [&](const Player& p) { return glm::length(glm::dvec2(p.origin - start.origin)); };
    if (shift(raised, -kUp * (rise + 1), arena).normal.z >= kSteepestGround &&
        progress(raised) > progress(player) + 1e-3) {
        player = raised;
    }
}

/// Sticks to ground that is within `reach` below.
void findGround(Player& player, const Arena& arena, double reach) {
    Player lowered = player;
    const Sweep sweep = shift(lowered, -kUp * reach, arena);
    // Running up a slope is not leaving it.
    constexpr double kTakeOffSpeed = 180;
    player.onGround = sweep.normal.z >= kSteepestGround && glm::dot(player.velocity, sweep.normal) < kTakeOffSpeed / 2;
    player.riding = player.onGround ? sweep.mover : kNone;
    if (player.onGround) {
        player.origin = lowered.origin;
        player.velocity.z = 0;
    }
}

/// `limit` caps the speed that is gained along the wish, which in the air is very little.
void accelerate(Player& player, const glm::dvec3& wish, double limit, double seconds) {
    if (const double speed = glm::length(wish); speed > 0) {
        const double room = std::min(speed, limit) - glm::dot(player.velocity, wish / speed);
        player.velocity += wish / speed * std::clamp(room, 0.0, kAcceleration * speed * seconds);
    }
}

void brake(Player& player, double leastSpeed, double seconds) {
    if (const double speed = glm::length(player.velocity); speed > 0) {
        player.velocity *= std::max(1 - std::max(speed, leastSpeed) * kFriction * seconds / speed, 0.0);
    }
}

glm::dvec3 wishOf(const Player& player, const WalkInput& input, bool free) {
    const glm::vec3 wish = directionOf(player.yaw, free ? player.pitch : 0) * input.forward +
                           directionOf(player.yaw - 90, 0) * input.right + glm::vec3(0, 0, free ? input.up : 0);
    return isFinite(wish) ? glm::dvec3(wish / std::max(glm::length(wish), 1.0F)) * kRunSpeed : glm::dvec3(0);
}

void swim(Player& player, const WalkInput& input, const Arena& arena, double seconds) {
    const glm::dvec3 wish = wishOf(player, input, true);
    constexpr double kSinking = 60;
    brake(player, 0, seconds);
    accelerate(player, 0.7 * (wish == glm::dvec3(0) ? -kUp * kSinking : wish), kRunSpeed, seconds);

    // At the surface, swimming at a low bank leaps onto it.
    const glm::dvec3 ahead = glm::dvec3(directionOf(player.yaw, 0)) * 8.0;
    constexpr double kHighestBank = 56;
    constexpr double kLeapSpeed = 310;
    if (input.forward > 0 && !arena.isLiquid(player.origin + kUp * 22.0) && arena.isSolid(player.origin + ahead) &&
        !arena.isSolid(player.origin + ahead + kUp * kHighestBank)) {
        player.velocity.z = kLeapSpeed;
    }
    slideAndStep(player, arena, seconds);
    player.onGround = false;
    player.riding = kNone;
}

void run(Player& player, const WalkInput& input, const Arena& arena, double seconds) {
    constexpr double kStopSpeed = 100;
    constexpr double kAirSpeed = 30;
    findGround(player, arena, 0.25);
    if (player.onGround && input.up > 0) {
        player.velocity.z = kJumpSpeed;
        player.onGround = false;
    }
    if (player.onGround) {
        brake(player, kStopSpeed, seconds);
        accelerate(player, wishOf(player, input, false), kRunSpeed, seconds);
        slideAndStep(player, arena, seconds);
        player.velocity.z = std::min(player.velocity.z, 0.0);
        findGround(player, arena, kStepHeight + 1);
        return;
    }
    accelerate(player, wishOf(player, input, false), kAirSpeed, seconds);
    // Half before and half after follows the parabola exactly.
    player.velocity.z -= kGravity * seconds / 2;
    slide(player, arena, seconds);
    player.velocity.z -= kGravity * seconds / 2;
    findGround(player, arena, 0.25);
}

} // namespace

void movePlayer(Player& player, const WalkInput& input, const Arena& arena, double seconds) {
    // A player who is stuck flies until free.
    if (input.noclip || arena.isSolid(player.origin)) {
        player = {player.origin + wishOf(player, input, true) * (2 * seconds), glm::dvec3(0), player.yaw, player.pitch};
        return;
    }
    constexpr double kFastest = 2000;
    player.velocity = glm::clamp(player.velocity, -kFastest, kFastest);
    const glm::dvec3 before = player.origin;
    (arena.isLiquid(player.origin + kUp * 4.0) ? swim : run)(player, input, arena, seconds);
    if (arena.isSolid(player.origin)) {
        player.origin = before;
    }
}

} // namespace sconce::quake
