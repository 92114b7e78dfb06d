#include "quake/props.hpp"

#include "base/files.hpp"
#include "quake/space.hpp"
#include "quake/textures/search_paths.hpp"

namespace sconce::quake {
namespace {

/// A glTF model faces +Z, and an entity faces along its angles.
glm::mat4 placementOf(const Entity& entity) {
    // Pitch, positive downwards, then yaw and roll.
    const glm::vec3 angles = entity.vector("angles").value_or(
        entity.vector("mangle").value_or(glm::vec3(0, entity.number("angle").value_or(0), 0)));
    const glm::vec3 ahead = directionOf(angles.y, -angles.x);
    const glm::vec3 level = directionOf(angles.y + 90, 0);
    const glm::vec3 left =
        level * std::cos(glm::radians(angles.z)) + glm::cross(ahead, level) * std::sin(glm::radians(angles.z));
    const float scale = entity.number("modelscale").value_or(entity.number("scale").value_or(1));
    glm::mat4 placement(
        glm::mat3(toSceneDirection(left), toSceneDirection(glm::cross(ahead, left)), toSceneDirection(ahead)) *
        (scale != 0 ? scale : 1));
    placement[3] = {toScenePoint(entity.vector("origin").value_or(glm::vec3(0))), 1};
    return placement;
}

} // namespace

std::vector<Prop> findProps(const MapFile& map, const std::vector<Role>& roles, const std::filesystem::path& mapPath,
                            Warnings& warnings) {
    std::vector<Prop> props;
    for (std::size_t i = 0; i < roles.size(); ++i) {
        const Entity& entity = map.entities[i];
        const std::string_view name = entity.text("model");
        if (roles[i] == Role::Absent || name.empty() ||
            (lowerExtension(name) != ".glb" && lowerExtension(name) != ".gltf")) {
            continue;
        }
        if (std::optional<std::filesystem::path> file = findNearMap(mapPath, name)) {
            props.push_back({std::move(*file), toApi(placementOf(entity))});
        } else {
            warnings.add("line {}: the model '{}' was not found in or above the map's folder", entity.line, name);
        }
    }
    return props;
}

} // namespace sconce::quake
