#include "gltf/animations.hpp"

#include "scene/animated_members.hpp"

#include <algorithm>
#include <charconv>

namespace sconce::gltf {
namespace {

struct NodeProperty {
    std::string_view path;
    AnimatedProperty property;
    std::size_t components;
};

constexpr std::array kNodeProperties{NodeProperty{"translation", AnimatedProperty::Translation, 3},
                                     NodeProperty{"rotation", AnimatedProperty::Rotation, 4},
                                     NodeProperty{"scale", AnimatedProperty::Scale, 3},
                                     NodeProperty{"weights", AnimatedProperty::MorphWeights, 1}};

/// One member of the scene's objects of those numbers.
struct Target {
    AnimatedObject object = AnimatedObject::Node;
    std::vector<std::uint32_t> indices;
    std::string_view member;
};

/// Takes "/list/7/" off the front of a pointer and gives the 7, or else kNone.
std::uint32_t takeItem(std::string_view& pointer, std::string_view list, std::size_t count) {
    if (!pointer.starts_with(list)) {
        return kNone;
    }
    std::uint32_t index = kNone;
    const char* end = std::to_address(pointer.end());
    const char* after = std::from_chars(pointer.data() + list.size(), end, index).ptr;
    if (after == end || *after != '/' || index >= count) {
        return kNone;
    }
    pointer = {after + 1, end};
    return index;
}

class AnimationReader {
public:
    AnimationReader(const Document& document, const AnimationTargets& targets)
        : document_(document), targets_(targets), nodesOfMesh_(document.root.objects("meshes").size()) {
        const Hierarchy& hierarchy = targets.hierarchy;
        for (std::size_t node = 0; node < hierarchy.json.size(); ++node) {
            const std::uint32_t mesh = hierarchy.json[node].optionalIndex("mesh", nodesOfMesh_.size());
            if (mesh != kNone && !hierarchy.json[node].has("weights")) {
                nodesOfMesh_[mesh].push_back(hierarchy.position[node]);
            }
        }
    }

    Animation read(const Json& json) const {
        Animation animation{.name = json.name()};
        const std::vector<Json> samplers = json.objects("samplers");
        for (const Json& channel : json.objects("channels")) {
            if (const std::uint32_t sampler = channel.optionalIndex("sampler", samplers.size()); sampler != kNone) {
                addChannel(channel.object("target"), samplers[sampler], animation);
            }
        }
        return animation;
    }

private:
    std::optional<Target> resolve(std::string_view pointer) const {
        const std::vector<std::uint32_t>& nodes = targets_.hierarchy.position;
        if (const std::uint32_t i = takeItem(pointer, "/nodes/", nodes.size()); i != kNone) {
            return Target{AnimatedObject::Node, {nodes[i]}, pointer};
        }
        if (const std::uint32_t i = takeItem(pointer, "/meshes/", nodesOfMesh_.size()); i != kNone) {
            return pointer.starts_with("weights")
                       ? std::optional(Target{AnimatedObject::Node, nodesOfMesh_[i], pointer})
                       : std::nullopt;
        }
        if (const std::uint32_t i = takeItem(pointer, "/materials/", targets_.materialCount); i != kNone) {
            return Target{AnimatedObject::Material, {i}, pointer};
        }
        if (const std::uint32_t i = takeItem(pointer, "/cameras/", targets_.cameras.size()); i != kNone) {
            return Target{AnimatedObject::Viewpoint, targets_.cameras[i], pointer};
        }
        const std::uint32_t i = takeItem(pointer, "/extensions/KHR_lights_punctual/lights/", targets_.lights.size());
        return i == kNone ? std::nullopt : std::optional(Target{AnimatedObject::Light, targets_.lights[i], pointer});
    }

    /// Channels without a node, or with another path, belong to other extensions.
    std::optional<Target> targetOf(const Json& json) const {
        if (const Json extension = json.extension("KHR_animation_pointer"); json.text("path", "") == "pointer") {
            const std::string_view pointer = extension.text("pointer", "");
            std::optional<Target> target = resolve(pointer);
            if (extension && !target) {
                extension.forgive("pointer", fmt::format("'{}' leads nowhere, so it is ignored", pointer));
            }
            return target;
        }
        const std::uint32_t node = json.optionalIndex("node", targets_.hierarchy.position.size());
        return node == kNone ? std::nullopt
                             : std::optional(Target{
                                   AnimatedObject::Node, {targets_.hierarchy.position[node]}, json.text("path")});
    }

    void addChannel(const Json& json, const Json& sampler, Animation& animation) const {
        const std::optional<Target> target = targetOf(json);
        if (!target) {
            return;
        }
        const auto* own = std::ranges::find(kNodeProperties, target->member, &NodeProperty::path);
        if (target->object == AnimatedObject::Node && own != kNodeProperties.end()) {
            addCopies(AnimationChannel{.property = own->property}, &AnimationChannel::node, sampler, own->components,
                      *target, animation.channels);
        } else if (const std::size_t components = componentsOfMember(target->object, target->member)) {
            if (elementType(document_.accessors.at(sampler, "output"), {1, 2, 3, 4}).components != components) {
                sampler.forgive("output", fmt::format("does not suit '{}', so it is ignored", target->member));
                return;
            }
            addCopies(PropertyChannel{.object = target->object, .member = std::string(target->member)},
                      &PropertyChannel::index, sampler, components, *target, animation.properties);
        } else {
            document_.warnings.note("'{}' cannot be animated, so it stays as it is", target->member);
        }
    }

    template <class Channel>
    void addCopies(Channel channel, std::uint32_t Channel::* number, const Json& sampler, std::size_t components,
                   const Target& target, std::vector<Channel>& channels) const {
        const Accessors& accessors = document_.accessors;
        channel.times = accessors.readFinite(accessors.at(sampler, "input"), {1}).values;
        channel.values = accessors.readFinite(accessors.at(sampler, "output"), {components}).values;
        if (const std::string_view name = sampler.text("interpolation", "LINEAR"); name == "STEP") {
            channel.interpolation = Interpolation::Step;
        } else if (name == "CUBICSPLINE") {
            channel.interpolation = Interpolation::CubicSpline;
        } else if (name != "LINEAR") {
            sampler.fail("there is no interpolation '{}'", name);
        }
        // The first copy has been paid for with the file's other claims.
        const std::size_t size = sizeof(Channel) + bytesOf(channel.times).size() + bytesOf(channel.values).size();
        blaming(sampler.place(), [&] {
            document_.allowance.spend(std::max(static_cast<double>(target.indices.size()) - 1, 0.0) *
                                      static_cast<double>(size));
        });
        for (const std::uint32_t index : target.indices) {
            channels.emplace_back(channel).*number = index;
        }
    }

    const Document& document_;
    const AnimationTargets& targets_;
    /// Those that take their morph weights from it.
    Copies nodesOfMesh_;
};

} // namespace

std::vector<Animation> readAnimations(const Document& document, const AnimationTargets& targets) {
    std::vector<Animation> animations;
    if (document.root.has("animations")) {
        const AnimationReader reader(document, targets);
        for (const Json& json : document.root.objects("animations")) {
            animations.push_back(reader.read(json));
        }
    }
    return animations;
}

} // namespace sconce::gltf
