#include "quake/walk/movers.hpp"

#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// The game reads 0 as "not set".
double setting(const Entity& entity, std::string_view key, double fallback) {
    const double value = entity.number(key).value_or(0);
    return value != 0 ? value : fallback;
}

glm::dvec3 slide(const glm::dvec3& direction, const Box& bounds, double lip) {
    return direction * (glm::dot(glm::abs(direction), glm::dvec3(bounds.max - bounds.min)) - lip);
}

void setUpDoor(const Entity& entity, Mover& door) {
    constexpr float kApproach = 60;
    door.field = {door.bounds.min - glm::vec3(kApproach, kApproach, 8),
                  door.bounds.max + glm::vec3(kApproach, kApproach, 8)};
    if (entity.classname() == "func_door_secret") {
        const glm::dvec3 back = travelOf(entity);
        const glm::dvec3 aside = glm::dvec3(back.y, -back.x, 0) * (entity.hasSpawnFlag(2) ? -1.0 : 1.0);
        door.stops = {{},
                      slide(back, door.bounds, 0) +
                          slide(entity.hasSpawnFlag(4) ? glm::dvec3(0, 0, -1) : aside, door.bounds, 0)};
        return;
    }
    door.stops = {{}, slide(travelOf(entity), door.bounds, setting(entity, "lip", 8))};
    // Keys and buttons are no bar to a designer's walk, but a door that starts open must not shut in their face.
    if (entity.hasSpawnFlag(1)) {
        std::swap(door.stops[0], door.stops[1]);
        door.field = entity.text("targetname").empty() ? door.field : Box{};
    }
}

void setUpTrain(const MapFile& map, const Entity& entity, Mover& train) {
    std::vector<const Entity*> corners;
    for (const Entity* corner = map.targetOf(entity); corner; corner = map.targetOf(*corner)) {
        if (const auto seen = std::ranges::find(corners, corner); seen != corners.end()) {
            train.loopsTo = seen - corners.begin();
            break;
        }
        corners.push_back(corner);
        train.stops.emplace_back(corner->vector("origin").value_or(glm::vec3(0)) - train.bounds.min);
        train.pauses.push_back(corner->number("wait").value_or(0));
    }
    train.stops.resize(std::max<std::size_t>(train.stops.size(), 1), glm::dvec3(0));
    train.pauses.resize(train.stops.size());
    train.parked = !entity.text("targetname").empty();
}

} // namespace

glm::dvec3 travelOf(const Entity& entity) {
    const glm::vec3 angles = entity.vector("angles").value_or(glm::vec3(0, entity.number("angle").value_or(0), 0));
    if (angles.y == -1 || angles.y == -2) {
        return {0, 0, angles.y == -1 ? 1 : -1};
    }
    // A quarter turn must give exactly one axis, or a door would graze its frame.
    return glm::round(glm::dvec3(directionOf(angles.y, -angles.x)) * 1e5) / 1e5;
}

std::optional<Mover> makeMover(const MapFile& map, std::uint32_t entity, const Box& bounds) {
    const Entity& keys = map.entities[entity];
    Mover mover{.entity = entity, .bounds = bounds};
    if (keys.classname().starts_with("func_door")) {
        setUpDoor(keys, mover);
    } else if (keys.classname() == "func_plat") {
        mover.kind = Mover::Kind::Lift;
        mover.speed = 150;
        mover.stops = {{0, 0, -setting(keys, "height", bounds.max.z - bounds.min.z - 8)}, {}};
    } else if (keys.classname() == "func_button") {
        mover.kind = Mover::Kind::Button;
        mover.speed = 40;
        mover.wait = 1;
        mover.field = grown(bounds, 1);
        mover.stops = {{}, slide(travelOf(keys), bounds, setting(keys, "lip", 4))};
    } else if (keys.classname() == "func_train") {
        mover.kind = Mover::Kind::Train;
        setUpTrain(map, keys, mover);
    } else {
        return std::nullopt;
    }
    mover.speed = std::abs(setting(keys, "speed", mover.speed));
    mover.wait = setting(keys, "wait", mover.wait);
    mover.offset = mover.stops.front();
    return mover;
}

void Mover::setOff() {
    parked = false;
    if (kind != Kind::Train) {
        heading = 1;
        waitLeft = wait;
    }
}

glm::dvec3 Mover::nextOffset(double seconds) {
    if (offset == stops[heading] && kind == Kind::Train) {
        waitLeft -= seconds;
        if (!parked && waitLeft <= 0) {
            heading = heading + 1 < stops.size() ? heading + 1 : loopsTo.value_or(heading);
            waitLeft = pauses[heading];
            parked = waitLeft < 0;
        }
    } else if (offset == stops[heading] && wait >= 0) {
        waitLeft -= seconds;
        heading = waitLeft > 0 ? heading : 0;
    }
    const double left = glm::distance(stops[heading], offset);
    return left <= speed * seconds ? stops[heading] : offset + (stops[heading] - offset) * (speed * seconds / left);
}

} // namespace sconce::quake
