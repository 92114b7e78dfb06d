#include "meshfile/build_scene.hpp"

#include "meshfile/elements.hpp"
#include "meshfile/normals.hpp"

namespace sconce::meshfile {
namespace {

/// The middle of a model that is so far away that floats would lose its detail, or else zero. A float holds it exactly.
glm::dvec3 chooseShift(const Soup& soup) {
    constexpr double kFarInSizes = 1000;
    glm::dvec3 least(std::numeric_limits<double>::max());
    glm::dvec3 most = -least;
    for (const Corner& corner : soup.corners) {
        if (const glm::dvec3& position = soup.positions[corner.position]; isUsable(position)) {
            least = glm::min(least, position);
            most = glm::max(most, position);
        }
    }
    if (least.x > most.x) {
        failInput("has no vertex whose position is a finite number");
    }
    const glm::dvec3 middle = (least + most) / 2.0;
    const double size = glm::distance(least, most);
    return size > 0 && glm::length(middle) > kFarInSizes * size ? glm::vec3(middle) : glm::vec3(0);
}

void givePlainMaterials(std::vector<Primitive>& primitives, std::vector<Material>& materials) {
    // Unlit points and lines must show on white and on black.
    constexpr float kUnlit = 0.2F;
    std::map<float, std::uint32_t> materialOfGrey;
    for (Primitive& primitive : primitives) {
        if (primitive.material == kNone && !primitive.vertices.empty()) {
            const float plain = primitive.vertices.front().normal == Vec3{} ? kUnlit : kUncolored;
            const auto [entry, isNew] =
                materialOfGrey.try_emplace(primitive.colors.empty() ? plain : 1, count32(materials));
            if (isNew) {
                materials.push_back(plainMaterial(entry->first));
            }
            primitive.material = entry->second;
        }
    }
}

void addNodes(const Soup& soup, std::vector<Primitive> primitives, SceneData& scene) {
    std::vector<std::uint32_t> meshOfObject(soup.objects.size(), kNone);
    for (std::size_t i = 0; i < primitives.size(); ++i) {
        if (primitives[i].indices.empty()) {
            continue;
        }
        const std::uint32_t object = soup.parts[i].object;
        if (meshOfObject[object] == kNone) {
            meshOfObject[object] = count32(scene.meshes);
            scene.nodes.push_back({.name = soup.objects[object], .mesh = meshOfObject[object]});
            scene.meshes.push_back({.name = soup.objects[object]});
        }
        scene.meshes[meshOfObject[object]].primitives.push_back(std::move(primitives[i]));
    }
}

} // namespace

LoadedScene buildScene(Soup soup, const Reading& reading) {
    const glm::dvec3 shift = chooseShift(soup);
    const glm::mat3 turn = soup.zUp ? glm::mat3(1, 0, 0, 0, 0, -1, 0, 1, 0) : glm::mat3(1);
    LoadedScene loaded;
    glm::mat4 fileToScene(turn);
    fileToScene[3] = glm::vec4(turn * glm::vec3(-shift) + 0.0F, 1);
    loaded.fileToScene = toApi(fileToScene);
    loaded.origin = {-fileToScene[3].x, -fileToScene[3].y, -fileToScene[3].z};

    std::vector<glm::vec3> positions;
    reading.reserve(positions, soup.positions.size());
    for (const glm::dvec3& position : soup.positions) {
        positions.push_back(isUsable(position) ? turn * glm::vec3(position - shift) : glm::vec3(0));
    }
    for (glm::vec3& normal : soup.normals) {
        normal = turn * normalizeOr(normal, glm::vec3(0));
    }
    Elements elements = separate(soup, positions, reading);
    soup.positions = std::vector<glm::dvec3>();
    soup.corners = std::vector<Corner>();
    soup.shapes = std::vector<Shape>();

    reading.pool.forEach(2, [&](std::size_t job) {
        job == 0
            ? makeMaterials(soup.surfaces, reading, loaded.scene)
            : completeNormals(elements.of(Topology::Triangles), elements.smoothing, positions, soup.normals, reading);
    });
    std::vector<Primitive> primitives(soup.parts.size());
    reading.pool.forEach(primitives.size(), [&](std::size_t i) {
        const Part& part = soup.parts[i];
        if (const auto [first, count] = elements.ranges[i]; count > 0) {
            primitives[i] =
                makePrimitive(soup, part, std::span(elements.of(part.topology)).subspan(first, count), positions,
                              part.surface == kNone ? nullptr : &loaded.scene.materials[part.surface], reading);
        }
    });
    givePlainMaterials(primitives, loaded.scene.materials);
    addNodes(soup, std::move(primitives), loaded.scene);
    return loaded;
}

} // namespace sconce::meshfile
