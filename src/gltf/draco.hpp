#pragma once

#include "gltf/accessors.hpp"

#include <memory>

namespace draco {
class Mesh;
}

namespace sconce::gltf {

/// A primitive's KHR_draco_mesh_compression data, decoded.
class DracoMesh {
public:
    DracoMesh(const Json& extension, ByteView compressed, Allowance& allowance);
    ~DracoMesh();

    bool has(std::string_view attribute) const { return attributes_.has(attribute); }

    /// The attribute's elements, packed in the type that its accessor declares.
    Bytes packed(std::string_view attribute, const ElementType& type) const;

    std::size_t vertexCount() const;
    std::vector<std::uint32_t> triangleIndices() const;

private:
    Json attributes_;
    std::unique_ptr<draco::Mesh> mesh_;
};

} // namespace sconce::gltf
