#include "gltf/claims.hpp"

#include "gltf/meshes.hpp"

#include <algorithm>

namespace sconce::gltf {
namespace {

struct MeshClaim {
    double primitives = 0;
    double triangles = 0;
    double weights = 0;
};

double countAt(const Document& document, const Json& owner, std::string_view key) {
    return owner.refers(key) ? static_cast<double>(document.accessors.at(owner, key).integer("count")) : 0;
}

/// Each of an object's accessors is read, whether or not it agrees with the others.
double largestCount(const Document& document, const Json& attributes) {
    double largest = 0;
    for (const std::string_view name : attributes.keys()) {
        if (name == "POSITION" || document.accessors.find(attributes, name)) {
            largest = std::max(largest, countAt(document, attributes, name));
        }
    }
    return largest;
}

MeshClaim claimOfMesh(const Document& document, const Json& mesh) {
    MeshClaim claim{.weights = static_cast<double>(mesh.numbers("weights").size())};
    for (const Json& primitive : mesh.objects("primitives")) {
        const Json attributes = primitive.object("attributes");
        const std::vector<Json> targets = primitive.objects("targets");
        double vertices = largestCount(document, attributes);
        for (const Json& target : targets) {
            vertices = std::max(vertices, largestCount(document, target));
        }
        // Strips and fans become lists, and flat shading gives each corner a vertex of its own.
        const std::uint64_t mode = primitive.integer("mode", 4);
        const double corners =
            (primitive.refers("indices") ? countAt(document, primitive, "indices") : vertices) * (mode > 4 ? 3 : 1);
        vertices = document.accessors.find(attributes, "NORMAL") ? vertices : std::max(vertices, corners);
        const std::size_t deltaSize = sizeof(MorphDelta) + (morphsPaint(targets) ? sizeof(PaintDelta) : 0);
        const std::size_t vertexSize =
            sizeof(Vertex) + sizeof(Vec4) * attributes.keys().size() + deltaSize * targets.size();
        blaming(primitive.place(), [&] {
            document.allowance.spend(vertices * static_cast<double>(vertexSize) + corners * sizeof(std::uint32_t));
        });
        claim.primitives += 1;
        claim.triangles += mode >= 4 ? corners / 3 : corners;
    }
    return claim;
}

void checkNodes(const Document& document, const std::vector<MeshClaim>& meshes) {
    std::vector<double> joints;
    for (const Json& skin : document.root.objects("skins")) {
        joints.push_back(static_cast<double>(skin.indices("joints", kNone).size()));
        blaming(skin.place(),
                [&] { document.allowance.spend(countAt(document, skin, "inverseBindMatrices") * sizeof(Mat4)); });
    }
    double instances = 0;
    double triangles = 0;
    for (const Json& node : document.root.objects("nodes")) {
        const std::uint32_t meshIndex = node.optionalIndex("mesh", meshes.size());
        const std::uint32_t skin = node.optionalIndex("skin", joints.size());
        const MeshClaim mesh = meshIndex == kNone ? MeshClaim{} : meshes[meshIndex];
        const double copies =
            node.has("extensions")
                ? std::max(largestCount(document, node.extension("EXT_mesh_gpu_instancing").object("attributes")), 1.0)
                : 1;
        const double posedJoints = skin == kNone ? 0 : joints[skin];
        instances += copies * mesh.primitives;
        triangles += copies * mesh.triangles;
        blaming(node.place(), [&] {
            document.allowance.checkDrawn(instances, triangles);
            document.allowance.spend((copies + posedJoints) * 2 * sizeof(Mat4) + mesh.weights * sizeof(Vec4));
        });
    }
}

} // namespace

void checkClaims(const Document& document) {
    std::vector<MeshClaim> meshes;
    for (const Json& mesh : document.root.objects("meshes")) {
        meshes.push_back(claimOfMesh(document, mesh));
    }
    checkNodes(document, meshes);
    for (const Json& animation : document.root.objects("animations")) {
        const std::vector<Json> samplers = animation.objects("samplers");
        for (const Json& channel : animation.objects("channels")) {
            if (const std::uint32_t index = channel.optionalIndex("sampler", samplers.size()); index != kNone) {
                const Json& sampler = samplers[index];
                const double keys = countAt(document, sampler, "input") + 4 * countAt(document, sampler, "output");
                blaming(channel.place(), [&] { document.allowance.spend(keys * sizeof(float)); });
            }
        }
    }
}

} // namespace sconce::gltf
