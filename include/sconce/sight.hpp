#pragma once

#include <sconce/camera.hpp>
#include <sconce/scene.hpp>

#include <span>
#include <string>

// What a camera would see of some models, found without Vulkan.
namespace sconce {

/// One of a picture's scenes, which must outlive this.
struct ShownScene {
    const SceneData* scene = nullptr;
    Pose pose;
    Mat4 transform;
};

/// Why no camera could see any of them, such as "every mesh is on a hidden node". Empty when one could.
SCONCE_API std::string whyNothingShows(std::span<const ShownScene> scenes);
/// The same for one camera, in a picture whose width over its height is `aspect`.
SCONCE_API std::string whyNothingShows(std::span<const ShownScene> scenes, const Camera& camera, float aspect);

/// A RenderSettings::exposure at which the scenes' own lights leave most of what the camera sees its colour. It is 0
/// for modest lights, and never more. `environment` is a LoadedScene's, when it is to light them too.
SCONCE_API float suggestExposure(std::span<const ShownScene> scenes, const Camera& camera, float aspect,
                                 const HdrImage& environment = {});

} // namespace sconce
