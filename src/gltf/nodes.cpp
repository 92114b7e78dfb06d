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
        children.emplace_back();
        for (const std::uint32_t child : node.optionalIndices("children", nodes.size())) {
            if (family.parents[child] == parent) {
                node.forgive("children", fmt::format("lists node {} twice", child));
                continue;
            }
            children.back().push_back(child);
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

std::vector<bool> membersOf(const Json& scene, const Family& family) {
    std::vector<bool> members(family.order.size(), !scene);
    for (const std::uint32_t node : scene.optionalIndices("nodes", members.size())) {
        members[node] = true;
    }
    for (const std::uint32_t node : family.order) {
        members[node] = members[node] || (family.parents[node] != kNone && members[family.parents[node]]);
    }
    return members;
}

/// For each node, whether it or a descendant has a mesh with primitives.
std::vector<bool> findBearers(const std::vector<Json>& nodes, const Family& family, const std::vector<Json>& meshes) {
    std::vector<bool> hasPrimitives;
    hasPrimitives.reserve(meshes.size());
    for (const Json& mesh : meshes) {
        hasPrimitives.push_back(!mesh.objects("primitives").empty());
    }
    std::vector<bool> bears(nodes.size());
    for (const std::uint32_t node : family.order | std::views::reverse) {
        const std::uint32_t mesh = nodes[node].optionalIndex("mesh", meshes.size());
        bears[node] = bears[node] || (mesh != kNone && hasPrimitives[mesh]);
        if (bears[node] && family.parents[node] != kNone) {
            bears[family.parents[node]] = true;
        }
    }
    return bears;
}

/// Sets the hierarchy's scene and members. People expect to see what a file holds, even when it is in no scene.
/// Returns whether the meshes are on no node either, and need one each.
bool chooseScene(const Document& document, std::optional<std::uint32_t> chosen, const Family& family,
                 const std::vector<Json>& meshes, Hierarchy& hierarchy) {
    const std::vector<Json> scenes = document.root.objects("scenes");
    if (chosen && *chosen >= scenes.size()) {
        failArgument("there is no scene {}; the file has {}", *chosen, scenes.size());
    }
    const std::vector<bool> bears = findBearers(hierarchy.json, family, meshes);
    const auto shows = [&](const Json& scene) {
        return std::ranges::any_of(scene.optionalIndices("nodes", bears.size()),
                                   [&](std::uint32_t node) { return bears[node]; });
    };
    const bool loose = !chosen && !meshes.empty() && std::ranges::count(bears, true) == 0;
    if (!scenes.empty()) {
        const std::uint32_t index = chosen ? *chosen : document.root.optionalIndex("scene", scenes.size());
        hierarchy.scene = scenes[index == kNone ? 0 : index];
    }
    if (hierarchy.scene && !chosen && !meshes.empty() && !shows(hierarchy.scene)) {
        const auto other = std::ranges::find_if(scenes, shows);
        const std::string everything = loose ? "every mesh" : "every node";
        document.warnings.add("{}: the default scene is empty, so {} of the file is drawn", hierarchy.scene.place(),
                              other == scenes.end() ? everything : other->place());
        hierarchy.scene = other == scenes.end() ? Json() : *other;
    }
    hierarchy.inScene = membersOf(hierarchy.scene, family);
    return loose;
}

std::vector<Mat4> readInstances(const Document& document, const Json& attributes) {
    std::size_t count = 0;
    const auto read = [&](std::string_view name, std::size_t components) {
        if (!document.accessors.find(attributes, name)) {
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
    Node node{.name = json.name(),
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
    if (json.refers("inverseBindMatrices")) {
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
    const std::vector<Json> meshes = document.root.objects("meshes");
    const bool loose = chooseScene(document, chosenScene, family, meshes, hierarchy);
    hierarchy.position.resize(family.order.size());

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
    for (std::uint32_t mesh = 0; loose && mesh < meshes.size(); ++mesh) {
        scene.nodes.push_back({.mesh = mesh, .morphWeights = meshes[mesh].numbers("weights")});
    }
    return hierarchy;
}

std::vector<glm::dvec3> preciseTranslations(const Hierarchy& hierarchy, const SceneData& scene) {
    std::vector<glm::dvec3> translations(scene.nodes.size(), glm::dvec3(0));
    for (std::size_t i = 0; i < hierarchy.json.size(); ++i) {
        const bool hasMatrix = scene.nodes[hierarchy.position[i]].matrix != Mat4{};
        const std::vector<double> given = hierarchy.json[i].preciseNumbers(hasMatrix ? "matrix" : "translation");
        if (const std::size_t x = hasMatrix ? 12 : 0; !given.empty()) {
            translations[hierarchy.position[i]] = {given[x], given[x + 1], given[x + 2]};
        }
    }
    return translations;
}

} // namespace sconce::gltf
