#include "scene/finish_model.hpp"

#include "scene/move_origin.hpp"

#include <sconce/sight.hpp>

namespace sconce {

void finishModel(LoadedScene& loaded, Warnings& warnings, const PreciseTranslations& precise) {
    SceneData& scene = loaded.scene;
    if (const std::optional<glm::vec3> centre = farCentre(scene)) {
        moveOrigin(scene, *centre, precise ? precise() : std::vector<glm::dvec3>());
        for (int axis = 0; axis < 3; ++axis) {
            loaded.fileToScene.elements[12 + axis] -= (*centre)[axis];
            loaded.origin[axis] += (*centre)[axis];
        }
    }

    // A file of lights or cameras alone is meant to be drawn with another.
    const bool isRig =
        scene.meshes.empty() && !(scene.lights.empty() && scene.viewpoints.empty() && loaded.environment.empty());
    if (scene.animations.empty() && !isRig) {
        if (const std::string reason = whyNothingShows(std::array{ShownScene{&scene}}); !reason.empty()) {
            warnings.add("nothing is visible: {}", reason);
        }
    }
}

} // namespace sconce
