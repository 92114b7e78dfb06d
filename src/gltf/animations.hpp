#pragma once

#include "gltf/node_attachments.hpp"

namespace sconce::gltf {

/// What the file's numbers for things have become in the scene.
struct AnimationTargets {
    const Hierarchy& hierarchy;
    Copies cameras;
    Copies lights;
    std::size_t materialCount;
};

/// With KHR_animation_pointer.
std::vector<Animation> readAnimations(const Document& document, const AnimationTargets& targets);

} // namespace sconce::gltf
