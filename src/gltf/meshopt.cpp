#include "gltf/meshopt.hpp"

#include "gltf/meshopt_version1.hpp"

#include <meshoptimizer.h>

namespace sconce::gltf {
namespace {

void unfilter(const Json& extension, Bytes& bytes, std::size_t count, std::size_t stride) {
    const std::string_view filter = extension.text("filter", "NONE");
    if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(bytes.data(), count, stride);
    } else if (filter == "QUATERNION" && stride == 8) {
        meshopt_decodeFilterQuat(bytes.data(), count, stride);
    } else if (filter == "EXPONENTIAL") {
        meshopt_decodeFilterExp(bytes.data(), count, stride);
    } else if (filter == "COLOR" && (stride == 4 || stride == 8)) {
        undoColorFilter(bytes, stride);
    } else if (filter != "NONE") {
        extension.fail("there is no filter '{}' for a stride of {}", filter, stride);
    }
}

} // namespace

// meshoptimizer asserts on sizes that it does not expect, so they are checked here.
Bytes decodeMeshopt(const Json& extension, ByteView compressed, Allowance& allowance) {
    const std::uint64_t count = extension.integer("count");
    const std::uint64_t stride = extension.integer("byteStride");
    const std::string_view mode = extension.text("mode");

    const bool attributes = mode == "ATTRIBUTES" && stride > 0 && stride <= 256 && stride % 4 == 0;
    const bool indices = (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0)) && (stride == 2 || stride == 4);
    if (!attributes && !indices) {
        extension.fail("there is no mode '{}' for {} elements with a stride of {}", mode, count, stride);
    }
    // The codec spends at least two bits on 16 bytes, or in version 1 on 256.
    const bool version1 = attributes && !compressed.empty() && compressed.front() == kMeshoptVersion1;
    if (count > compressed.size() * (version1 ? 1024 : 64) / stride) {
        extension.fail("{} bytes cannot hold {} elements of {} bytes", compressed.size(), count, stride);
    }

    auto* decode = meshopt_decodeVertexBuffer;
    if (mode == "TRIANGLES") {
        decode = meshopt_decodeIndexBuffer;
    } else if (mode == "INDICES") {
        decode = meshopt_decodeIndexSequence;
    }
    blaming(extension.place(), [&] { allowance.spend(static_cast<double>(count * stride)); });
    Bytes bytes(count * stride);
    if (version1) {
        blaming(extension.place(), [&] { decodeAttributesVersion1(compressed, stride, bytes); });
    } else if (decode(bytes.data(), count, stride, compressed.data(), compressed.size()) != 0) {
        extension.fail("the compressed data is damaged");
    }
    if (attributes) {
        unfilter(extension, bytes, count, stride);
    }
    return bytes;
}

} // namespace sconce::gltf
