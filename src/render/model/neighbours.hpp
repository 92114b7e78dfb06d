#pragma once

#include "render/model/repeats.hpp"
#include "scene/clearance.hpp"

namespace sconce::render {

/// Which pieces lie near which, in a scene at rest.
class Neighbours {
public:
    /// There is at least one piece, and they outlive this.
    Neighbours(std::span<const MeshPiece> pieces, const SceneData& rig);

    /// Compares a piece's clearance with the rest of its mesh, and with what is near each place that shows it.
    void narrow(Clearance& clearance, std::uint32_t piece) const;

private:
    struct ShownMesh {
        std::span<const MeshPiece> pieces;
        Box bounds;
        std::vector<std::size_t> places;
    };
    struct Place {
        std::uint32_t mesh;
        glm::mat4 transform;
    };

    std::span<const MeshPiece> pieces_;
    std::vector<ShownMesh> meshes_;
    std::vector<Place> places_;
    BoxTree tree_;
};

} // namespace sconce::render
