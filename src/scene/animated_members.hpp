#pragma once

#include <sconce/scene.hpp>

#include <span>
#include <string_view>

// What a PropertyChannel's member means.
namespace sconce {

inline constexpr std::string_view kVisibleMember = "extensions/KHR_node_visibility/visible";

/// How many floats make its value. 0 when there is no such member.
std::size_t componentsOfMember(AnimatedObject object, std::string_view member);

/// The 2 of "weights/2", or else kNone.
std::uint32_t morphWeightOf(std::string_view member);

/// The pose's animation's, or none.
std::span<const PropertyChannel> propertiesAt(const SceneData& scene, const Pose& pose);
bool animates(const SceneData& scene, const Pose& pose, AnimatedObject object);

/// Each sets the channel's member to its value at that time.
void animate(Material& material, const PropertyChannel& channel, float time);
void animate(Light& light, const PropertyChannel& channel, float time);
void animate(Viewpoint& viewpoint, const PropertyChannel& channel, float time);

/// In the spaces of their nodes.
std::vector<Light> lightsAt(const SceneData& scene, const Pose& pose);

/// With each animated member at a value other than its default, so that what these materials need of shaders
/// and vertices will do at any time.
std::vector<Material> atTheirFullest(std::vector<Material> materials, std::span<const Animation> animations);

} // namespace sconce
