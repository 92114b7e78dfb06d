#pragma once

#include <sconce/export.h>
#include <sconce/math.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace sconce {

enum class AnimatedProperty : std::uint8_t { Translation, Rotation, Scale, MorphWeights };
enum class Interpolation : std::uint8_t { Linear, Step, CubicSpline };

/// Key frames for one property of one node.
struct AnimationChannel {
    std::uint32_t node = 0; ///< Into SceneData::nodes.
    AnimatedProperty property = AnimatedProperty::Translation;
    Interpolation interpolation = Interpolation::Linear;
    /// Seconds, rising.
    std::vector<float> times;
    /// The property's components for each key. A cubic spline has in-tangent, value and out-tangent for each.
    std::vector<float> values;
};

enum class AnimatedObject : std::uint8_t { Node, Material, Light, Viewpoint };

/// Key frames for any other property, with times and values as above.
struct PropertyChannel {
    AnimatedObject object = AnimatedObject::Material;
    std::uint32_t index = 0; ///< Into SceneData's list of those.
    /// Its path within the glTF object, whose units it has: "pbrMetallicRoughness/baseColorFactor", "intensity",
    /// "normalTexture/extensions/KHR_texture_transform/offset", "perspective/yfov", and for a node "weights/2" or
    /// "extensions/KHR_node_visibility/visible".
    std::string member;
    Interpolation interpolation = Interpolation::Linear;
    std::vector<float> times;
    std::vector<float> values;
};

struct Animation {
    std::string name;
    std::vector<AnimationChannel> channels;
    std::vector<PropertyChannel> properties;

    /// The time of the last key, in seconds.
    SCONCE_API float duration() const;
};

struct Skin {
    std::vector<std::uint32_t> joints;     ///< Into SceneData::nodes.
    std::vector<Mat4> inverseBindMatrices; ///< One for each joint.
};

} // namespace sconce
