#include "quake/viewpoints.hpp"

#include "quake/space.hpp"

#include <algorithm>
#include <map>

namespace sconce::quake {
namespace {

bool isIntermission(const Entity& entity) {
    return entity.classname().ends_with("_intermission");
}

int rankOf(const Entity& entity, Skill skill) {
    if (entity.classname() == (skill == Skill::Deathmatch ? "info_player_deathmatch" : "info_player_start")) {
        return 0;
    }
    return isIntermission(entity) ? 2 : 1;
}

Camera cameraOf(const Entity& entity, const MapFile& map) {
    const glm::vec3 eye =
        entity.vector("origin").value_or(glm::vec3(0)) + glm::vec3(0, 0, isIntermission(entity) ? 0 : kEyeHeight);
    // Pitch, positive downwards, and then yaw.
    const glm::vec3 angles = entity.vector("mangle").value_or(
        entity.vector("angles").value_or(glm::vec3(0, entity.number("angle").value_or(0), 0)));
    glm::vec3 ahead = directionOf(angles.y, -angles.x);
    for (const Entity& other : map.entities) {
        if (isIntermission(entity) && !entity.text("target").empty() &&
            other.text("targetname") == entity.text("target")) {
            ahead = normalizeOr(other.vector("origin").value_or(eye) - eye, ahead);
        }
    }
    return cameraAt(eye, ahead, kFieldOfView);
}

} // namespace

Camera cameraAt(const glm::vec3& eye, const glm::vec3& ahead, float fieldOfView) {
    constexpr float kReach = 512;
    return {.eye = toApi(toScenePoint(eye)),
            .target = toApi(toScenePoint(eye + ahead * kReach)),
            .fieldOfView = fieldOfView};
}

std::vector<Viewpoint> findViewpoints(const MapFile& map, const std::vector<Role>& roles, Skill skill) {
    std::multimap<int, const Entity*> ranked;
    for (std::size_t i = 0; i < roles.size(); ++i) {
        const Entity& entity = map.entities[i];
        if (roles[i] != Role::Absent && (entity.classname().starts_with("info_player_") || isIntermission(entity))) {
            ranked.emplace(rankOf(entity, skill), &entity);
        }
    }
    std::vector<Viewpoint> viewpoints;
    for (const auto& [rank, entity] : ranked) {
        const std::string_view name = entity->text("targetname");
        viewpoints.push_back(
            {.name = std::string(name.empty() ? entity->classname() : name), .camera = cameraOf(*entity, map)});
    }
    return viewpoints;
}

} // namespace sconce::quake
