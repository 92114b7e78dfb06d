#include "render/model/neighbours.hpp"

#include "scene/deform.hpp"

namespace sconce::render {

Neighbours::Neighbours(std::span<const MeshPiece> pieces, const SceneData& rig)
    : pieces_(pieces), meshes_(pieces.back().mesh + 1) {
    for (const MeshPiece& piece : pieces) {
        ShownMesh& mesh = meshes_[piece.mesh];
        mesh.pieces = {mesh.pieces.empty() ? &piece : mesh.pieces.data(), mesh.pieces.size() + 1};
        mesh.bounds.include(PoseBounds(piece.primitive).at({}));
    }

    std::vector<Box> boxes;
    const auto add = [&](std::uint32_t mesh, const glm::mat4& transform) {
        if (const Box box = meshes_[mesh].bounds.transformed(transform); isFinite(box.halfSize())) {
            meshes_[mesh].places.push_back(places_.size());
            places_.push_back({mesh, transform});
            boxes.push_back(box);
        }
    };
    std::vector<PosedNode> posed;
    poseNodes(rig, {}, posed);
    for (std::size_t i = 0; i < posed.size(); ++i) {
        if (const Node& node = rig.nodes[i]; node.mesh < meshes_.size()) {
            for (const Mat4& instance : instancesOf(node)) {
                add(node.mesh, posed[i].transform * toGlm(instance));
            }
        }
    }
    tree_ = BoxTree(boxes);
}

void Neighbours::narrow(Clearance& clearance, std::uint32_t piece) const {
    const ShownMesh& own = meshes_[pieces_[piece].mesh];
    for (std::size_t i = 0; i < own.pieces.size() && clearance.distance() > 0; ++i) {
        if (&own.pieces[i] != &pieces_[piece]) {
            clearance.compareWith(own.pieces[i].primitive, glm::mat4(1));
        }
    }
    for (std::size_t i = 0; i < own.places.size() && clearance.distance() > 0; ++i) {
        const glm::mat4& transform = places_[own.places[i]].transform;
        const glm::mat4 toOwn = glm::inverse(transform);
        tree_.forEachTouching(grown(own.bounds, clearance.distance()).transformed(transform), [&](std::size_t near) {
            if (near == own.places[i]) {
                return;
            }
            for (const MeshPiece& other : meshes_[places_[near].mesh].pieces) {
                clearance.compareWith(other.primitive, toOwn * places_[near].transform);
            }
        });
    }
}

} // namespace sconce::render
