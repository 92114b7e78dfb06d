#include "gltf/nodes.hpp"

#include "scene/pose.hpp"

#include <algorithm>

namespace sconce::gltf {
namespace {

struct Family {
    std::vector<std::uint32_t> parents;
    /// Every node, after its parent.
    std::vector<std::uint32_t> order;
};

Family readFamily(const std::vector<Json>& nodes) {
    Family family{.parents = std::vector(nodes.size(), kNone)};
    std::vector<std::vector<std::uint32_t>> children;
    for (const Json& node : nodes) {
        const std::uint32_t parent = count32(children);
        for (const std::uint32_t child : children.emplace_back(node.indices("children", nodes.size()))) {
            if (family.parents[child] != kNone) {
                nodes[child].fail("is a child of both node {} and node {}", family.parents[child], parent);
            }
            family.parents[child] = parent;
        }
    }
    for (std::uint32_t node = 0; node < nodes.size(); ++node) {
        if (family.parents[node] == kNone) {
            family.order.push_back(node);
        }
    }
    for (std::size_t i = 0; i < family.order.size(); ++i) {
        const std::vector<std::uint32_t> next = std::exchange(children[family.order[i]], {});
        family.order.insert(family.order.end(), next.begin(), next.end());
    }
    // What no root leads to hangs from a cycle.
    if (family.order.size() < nodes.size()) {
        std::uint32_t node = 0;
        while (children[node].empty()) {
            ++node;
        }
        for (std::size_t step = 0; step < nodes.size(); ++step) {
            node = family.parents[node];
        }
        nodes[node].fail("is its own ancestor");
    }
    return family;
}

/// A file with no scenes is a library of nodes, which people still expect to see.
std::vector<bool> readSceneMembers(const Json& root, std::optional<std::uint32_t> chosen, const Family& family) {
    const std::vector<Json> scenes = root.objects("scenes");
    if (chosen && *chosen >= scenes.size()) {
        failArgument("there is no scene {}; the file has {}", *chosen, scenes.size());
    }
    std::vector<bool> members(family.order.size(), scenes.empty());
    if (!scenes.empty()) {
        const std::uint32_t scene = chosen.value_or(root.has("scene") ? root.index("scene", scenes.size()) : 0);
        for (const std::uint32_t node : scenes[scene].indices("nodes", members.size())) {
            members[node] = true;
        }
    }
    for (const std::uint32_t node : family.order) {
        members[node] = members[node] || (family.parents[node] != kNone && members[family.parents[node]]);
    }
    return members;
}

std::vector<Mat4> readInstances(const Document& document, const Json& attributes) {
    std::size_t count = 0;
    const auto read = [&](std::string_view name, std::size_t components) {
        if (!attributes.has(name)) {
            return Elements<float>{};
        }
        Elements<float> values = document.accessors.readFinite(document.accessors.at(attributes, name), {components});
        if (count != 0 && values.size() != count) {
            attributes.failAt(name,
                              fmt::format("has {} instances, but another attribute has {}", values.size(), count));
        }
        count = values.size();
        return values;
    };
    const Elements<float> t = read("TRANSLATION", 3);
    const Elements<float> r = read("ROTATION", 4);
    const Elements<float> s = read("SCALE", 3);
    std::vector<Mat4> instances(count);
    for (std::size_t i = 0; i < count; ++i) {
        instances[i] =
            toApi(composeTransform(t.empty() ? glm::vec3(0) : glm::vec3(t[i][0], t[i][1], t[i][2]),
                                   r.empty() ? glm::quat(1, 0, 0, 0) : glm::quat(r[i][3], r[i][0], r[i][1], r[i][2]),
                                   s.empty() ? glm::vec3(1) : glm::vec3(s[i][0], s[i][1], s[i][2])));
    }
    return instances;
}

Node readNode(const Document& document, const Json& json, const std::vector<Json>& meshes, std::size_t skinCount) {
    Node node{.name = std::string(json.text("name", "")),
              .translation = json.vector("translation", Vec3{}),
              .rotation = json.vector("rotation", Quat{}),
              .scale = json.vector("scale", Vec3{1, 1, 1}),
              .mesh = json.optionalIndex("mesh", meshes.size()),
              .skin = json.optionalIndex("skin", skinCount)};
    // A node may not have both. Exporters that write both mean the same transform twice.
    if (node.translation == Vec3{} && node.rotation == Quat{} && node.scale == Vec3{1, 1, 1}) {
        node.matrix = json.vector("matrix", Mat4{});
    }
    if (node.mesh != kNone) {
        node.morphWeights = (json.has("weights") ? json : meshes[node.mesh]).numbers("weights");
    }
    if (json.has("extensions")) {
        node.visible = json.extension("KHR_node_visibility").flag("visible", true);
        node.instances = readInstances(document, json.extension("EXT_mesh_gpu_instancing").object("attributes"));
    }
    return node;
}

Skin readSkin(const Document& document, const Json& json, const Hierarchy& hierarchy) {
    Skin skin{.joints = json.indices("joints", hierarchy.json.size())};
    for (std::uint32_t& joint : skin.joints) {
        joint = hierarchy.position[joint];
    }
    skin.inverseBindMatrices.resize(skin.joints.size());
    if (json.has("inverseBindMatrices")) {
        const Elements<float> matrices =
            document.accessors.readFinite(document.accessors.at(json, "inverseBindMatrices"), {16});
        if (matrices.size() < skin.joints.size()) {
            json.fail("has {} joints, but only {} inverse bind matrices", skin.joints.size(), matrices.size());
        }
        for (std::size_t i = 0; i < skin.joints.size(); ++i) {
            std::ranges::copy(matrices[i], skin.inverseBindMatrices[i].elements.begin());
        }
    }
    return skin;
}

} // namespace

Hierarchy readNodes(const Document& document, std::optional<std::uint32_t> chosenScene, SceneData& scene) {
    Hierarchy hierarchy{.json = document.root.objects("nodes")};
    const Family family = readFamily(hierarchy.json);
    hierarchy.inScene = readSceneMembers(document.root, chosenScene, family);
    hierarchy.position.resize(family.order.size());

    const std::vector<Json> meshes = document.root.objects("meshes");
    const std::vector<Json> skins = document.root.objects("skins");
    for (const std::uint32_t index : family.order) {
        hierarchy.position[index] = count32(scene.nodes);
        Node& node = scene.nodes.emplace_back(readNode(document, hierarchy.json[index], meshes, skins.size()));
        node.parent = family.parents[index] == kNone ? kNone : hierarchy.position[family.parents[index]];
        if (!hierarchy.inScene[index]) {
            node.mesh = kNone;
        }
    }
    for (const Json& skin : skins) {
        scene.skins.push_back(readSkin(document, skin, hierarchy));
    }
    for (std::uint32_t mesh = 0; hierarchy.json.empty() && mesh < meshes.size(); ++mesh) {
        scene.nodes.push_back({.mesh = mesh, .morphWeights = meshes[mesh].numbers("weights")});
    }
    return hierarchy;
}

} // namespace sconce::gltf
