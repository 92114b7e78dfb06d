#include "gltf/draco.hpp"

#include <draco/compression/decode.h>

namespace sconce::gltf {

DracoMesh::DracoMesh(const Json& extension, ByteView compressed) : attributes_(extension.object("attributes")) {
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char*>(compressed.data()), compressed.size());
    auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) {
        extension.fail("the compressed data is damaged: {}", decoded.status().error_msg_string());
    }
    mesh_ = std::move(decoded).value();
}

DracoMesh::~DracoMesh() = default;

Bytes DracoMesh::packed(std::string_view attribute, const ElementType& type) const {
    const draco::PointAttribute* source =
        mesh_->GetAttributeByUniqueId(static_cast<std::uint32_t>(attributes_.integer(attribute)));
    if (!source) {
        attributes_.failAt(attribute, "is not in the compressed data");
    }
    const bool floats = source->data_type() == draco::DT_FLOAT32;
    if (source->num_components() != type.components || floats != (type.componentType == ComponentType::Float) ||
        static_cast<std::size_t>(draco::DataTypeLength(source->data_type())) != type.componentSize) {
        attributes_.failAt(attribute, "the compressed data's type differs from its accessor's");
    }
    Bytes bytes(vertexCount() * type.size());
    for (draco::PointIndex point(0); point < mesh_->num_points(); ++point) {
        const draco::AttributeValueIndex value = source->mapped_index(point);
        if (value.value() >= source->size()) {
            attributes_.failAt(attribute, "the compressed data is damaged");
        }
        std::memcpy(&bytes[point.value() * type.size()], source->GetAddress(value), type.size());
    }
    return bytes;
}

std::size_t DracoMesh::vertexCount() const {
    return mesh_->num_points();
}

std::vector<std::uint32_t> DracoMesh::triangleIndices() const {
    std::vector<std::uint32_t> indices;
    indices.reserve(std::size_t{mesh_->num_faces()} * 3);
    for (draco::FaceIndex face(0); face < mesh_->num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh_->face(face)) {
            indices.push_back(corner.value());
        }
    }
    return indices;
}

} // namespace sconce::gltf
