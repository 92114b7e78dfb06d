#include "gltf/animations.hpp"

namespace sconce::gltf {
namespace {

struct Property {
    std::string_view path;
    AnimatedProperty property;
    std::size_t components;
};

constexpr std::array kProperties{
    Property{"translation", AnimatedProperty::Translation, 3}, Property{"rotation", AnimatedProperty::Rotation, 4},
    Property{"scale", AnimatedProperty::Scale, 3}, Property{"weights", AnimatedProperty::MorphWeights, 1}};

AnimationChannel readKeys(const Accessors& accessors, const Json& sampler, const Property& property) {
    AnimationChannel channel{.property = property.property,
                             .times = accessors.readFinite(accessors.at(sampler, "input"), {1}).values,
                             .values =
                                 accessors.readFinite(accessors.at(sampler, "output"), {property.components}).values};
    if (const std::string_view name = sampler.text("interpolation", "LINEAR"); name == "STEP") {
        channel.interpolation = Interpolation::Step;
    } else if (name == "CUBICSPLINE") {
        channel.interpolation = Interpolation::CubicSpline;
    } else if (name != "LINEAR") {
        sampler.fail("there is no interpolation '{}'", name);
    }
    return channel;
}

} // namespace

std::vector<Animation> readAnimations(const Document& document, const Hierarchy& hierarchy) {
    std::vector<Animation> animations;
    for (const Json& json : document.root.objects("animations")) {
        Animation& animation = animations.emplace_back(Animation{.name = std::string(json.text("name", ""))});
        const std::vector<Json> samplers = json.objects("samplers");
        for (const Json& channel : json.objects("channels")) {
            // Channels without a node, or with another path, belong to extensions.
            const Json target = channel.object("target");
            for (const Property& property : kProperties) {
                if (target.has("node") && target.text("path") == property.path) {
                    const Json& sampler = samplers[channel.index("sampler", samplers.size())];
                    animation.channels.push_back(readKeys(document.accessors, sampler, property));
                    animation.channels.back().node = hierarchy.position[target.index("node", hierarchy.json.size())];
                }
            }
        }
    }
    return animations;
}

} // namespace sconce::gltf
