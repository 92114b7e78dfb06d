#include "gltf/draco.hpp"

#include <draco/compression/decode.h>
#include <draco/compression/point_cloud/point_cloud_decoder.h>
#include <draco/core/varint_decoding.h>
#include <draco/metadata/metadata_decoder.h>

namespace sconce::gltf {
namespace {

/// Draco allocates for the counts in its header before it looks at the data, and they need not be the accessors'.
/// Returns the larger of them.
double claimedElements(ByteView compressed) {
    constexpr std::uint16_t kWithMetadata = 0x8000;
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char*>(compressed.data()), compressed.size());
    draco::DracoHeader header{};
    draco::GeometryMetadata metadata;
    if (!draco::PointCloudDecoder::DecodeHeader(&buffer, &header).ok() || header.version_major != 2 ||
        header.version_minor != 2) {
        failInput("the data is not Draco's version 2.2, which glTF requires");
    }
    buffer.set_bitstream_version(DRACO_BITSTREAM_VERSION(2, 2));
    std::uint8_t traversal = 0;
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    if (((header.flags & kWithMetadata) != 0 && !draco::MetadataDecoder().DecodeGeometryMetadata(&buffer, &metadata)) ||
        (header.encoder_method == draco::MESH_EDGEBREAKER_ENCODING && !buffer.Decode(&traversal)) ||
        !draco::DecodeVarint(&first, &buffer) || !draco::DecodeVarint(&second, &buffer)) {
        failInput("the compressed data is damaged");
    }
    return std::max(first, second);
}

} // namespace

DracoMesh::DracoMesh(const Json& extension, ByteView compressed, Allowance& allowance)
    : attributes_(extension.object("attributes")) {
    constexpr double kBytesPerElement = 128;
    blaming(extension.place(), [&] { allowance.spend(claimedElements(compressed) * kBytesPerElement); });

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
