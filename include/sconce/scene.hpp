#pragma once

#include <sconce/animation.hpp>
#include <sconce/camera.hpp>
#include <sconce/export.h>
#include <sconce/image.hpp>
#include <sconce/light.hpp>
#include <sconce/material.hpp>
#include <sconce/math.hpp>
#include <sconce/mesh.hpp>
#include <sconce/world.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sconce {

/// A place in the hierarchy. Its transform is matrix * translation * rotation * scale.
struct Node {
    std::string name;
    std::uint32_t parent = kNone; ///< An earlier node.
    Vec3 translation;
    Quat rotation;
    Vec3 scale{1, 1, 1};
    Mat4 matrix;
    bool visible = true; ///< False hides the meshes and lights of its descendants too.

    std::uint32_t mesh = kNone;
    /// With a skin the joints alone place the mesh, and this node's transform does not.
    std::uint32_t skin = kNone;
    /// One for each morph target; missing ones are 0.
    std::vector<float> morphWeights;
    /// When not empty, the mesh is drawn once at each, in this node's space.
    std::vector<Mat4> instances;
};

/// A camera that the file provides.
struct Viewpoint {
    std::string name;
    /// The node in whose space the camera is given, or kNone for the scene's.
    std::uint32_t node = kNone;
    Camera camera;
    /// What it sees across: a perspective camera's width over its height, or an orthographic one's metres. 0 leaves
    /// that to the picture.
    float aspect = 0;
    float orthographicWidth = 0;
};

/// A scene in memory, as loadScene makes it or a program fills it in.
struct SceneData {
    std::vector<Image> images;
    std::vector<Material> materials;
    std::vector<Mesh> meshes;
    std::vector<Node> nodes;
    std::vector<Skin> skins;
    std::vector<Animation> animations;
    std::vector<Light> lights;
    std::vector<Viewpoint> viewpoints;
    World world;
};

/// A moment in a scene's life. The default is the rest pose.
struct Pose {
    /// Into SceneData::animations.
    std::optional<std::uint32_t> animation;
    /// Seconds. An animation holds its first and last keys outside them. Skies and liquids move with it too.
    float time = 0;
};

/// Throws ErrorCode::InvalidArgument, naming the element, when an index or an array's length is wrong.
/// Every function that takes a SceneData needs it to pass; loadScene's always do.
SCONCE_API void validate(const SceneData& scene);
SCONCE_API void validate(const Lightmap& lightmap);

/// The box around everything that is drawn.
SCONCE_API Bounds sceneBounds(const SceneData& scene, const Pose& pose = {});

/// How many triangles are drawn, counting each instance.
SCONCE_API std::size_t triangleCount(const SceneData& scene);

/// Viewpoint `index` as a camera in the scene's space.
SCONCE_API Camera viewpointCamera(const SceneData& scene, std::size_t index, const Pose& pose = {});
/// The same, widened where need be, so that a picture whose width over its height is `aspect` holds all that it sees.
SCONCE_API Camera viewpointCamera(const SceneData& scene, std::size_t index, const Pose& pose, float aspect);

} // namespace sconce
