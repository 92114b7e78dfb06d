#include "gltf/buffers.hpp"

#include "gltf/meshopt.hpp"

namespace sconce::gltf {
namespace {

template <class Lazy, class Make>
ByteView getOrMake(Lazy& lazy, Make make) {
    const std::scoped_lock lock(lazy.mutex);
    if (!lazy.bytes) {
        lazy.bytes = make();
    }
    return *lazy.bytes;
}

} // namespace

Buffers::Buffers(const Json& root, std::optional<ByteView> binaryChunk, UriScope scope)
    : buffers_(root.objects("buffers")), views_(root.objects("bufferViews")), binaryChunk_(binaryChunk),
      scope_(std::move(scope)), bufferData_(buffers_.size()), decompressedViews_(views_.size()) {}

BufferView Buffers::viewOf(const Json& owner) const {
    const std::uint32_t index = owner.index("bufferView", views_.size());
    const Json& view = views_[index];
    const std::uint64_t stride = view.integer("byteStride", 0);
    constexpr std::uint64_t kMaxStride = 4096;
    if (stride > kMaxStride) {
        view.failAt("byteStride", "is too large");
    }
    // A compressed view's own buffer is a fallback for other readers, and often has no data.
    if (const Json meshopt = view.extension("EXT_meshopt_compression")) {
        return {getOrMake(decompressedViews_[index],
                          [&] { return decodeMeshopt(meshopt, rangeOf(meshopt), scope_.allowance); }),
                stride};
    }
    return {rangeOf(view), stride};
}

Bytes Buffers::uriOf(const Json& owner) const {
    const std::string_view uri = owner.text("uri");
    return blaming(owner.place(), [&] { return readUri(uri, scope_); });
}

ByteView Buffers::buffer(std::uint32_t index) const {
    const Json& buffer = buffers_[index];
    const ByteView bytes = index == 0 && binaryChunk_ && !buffer.has("uri")
                               ? *binaryChunk_
                               : getOrMake(bufferData_[index], [&] { return uriOf(buffer); });
    if (const std::uint64_t length = buffer.integer("byteLength"); length > bytes.size()) {
        buffer.fail("is cut short: it has {} of its {} bytes", bytes.size(), length);
    }
    return bytes;
}

ByteView Buffers::rangeOf(const Json& owner) const {
    const ByteView bytes = buffer(owner.index("buffer", buffers_.size()));
    const std::uint64_t offset = owner.integer("byteOffset", 0);
    const std::uint64_t length = owner.integer("byteLength");
    return blaming(owner.place(), [&] { return slice(bytes, offset, length); });
}

} // namespace sconce::gltf
