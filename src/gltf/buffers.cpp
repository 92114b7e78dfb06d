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

Buffers::Buffers(const Json& root, std::optional<ByteView> binaryChunk, const UriScope& scope)
    : buffers_(root.objects("buffers")), views_(root.objects("bufferViews")), binaryChunk_(binaryChunk), scope_(scope),
      bufferData_(buffers_.size()), decompressedViews_(views_.size()) {}

BufferView Buffers::viewOf(const Json& owner) const {
    const std::uint32_t index = owner.index("bufferView", views_.size());
    const Json& view = views_[index];
    const std::uint64_t stride = view.integer("byteStride", 0);
    constexpr std::uint64_t kMaxStride = 4096;
    if (stride > kMaxStride) {
        view.failAt("byteStride", "is too large");
    }
    // A compressed view's own buffer is a fallback for other readers, and often has no data.
    for (const std::string_view name : {"KHR_meshopt_compression", "EXT_meshopt_compression"}) {
        if (const Json meshopt = view.extension(name)) {
            const auto decode = [&] {
                const BufferView compressed = rangeOf(meshopt);
                // Its last bytes are the ones that decoding starts from.
                if (!compressed.overrun.empty()) {
                    failInput("{}", compressed.overrun);
                }
                return decodeMeshopt(meshopt, compressed.bytes, scope_.allowance);
            };
            return {getOrMake(decompressedViews_[index], decode), stride};
        }
    }
    BufferView range = rangeOf(view);
    range.stride = stride;
    return range;
}

Bytes Buffers::uriOf(const Json& owner, UriUse use) const {
    const std::string_view uri = owner.text("uri");
    return blaming(owner.place(), [&] { return readUri(uri, use, scope_); });
}

ByteView Buffers::buffer(std::uint32_t index) const {
    const Json& buffer = buffers_[index];
    return index == 0 && binaryChunk_ && !buffer.has("uri")
               ? *binaryChunk_
               : getOrMake(bufferData_[index], [&] { return uriOf(buffer, UriUse::Buffer); });
}

BufferView Buffers::rangeOf(const Json& owner) const {
    const std::uint32_t index = owner.index("buffer", buffers_.size());
    const ByteView bytes = buffer(index);
    const std::uint64_t stated = buffers_[index].integer("byteLength", 0);
    const std::uint64_t offset = owner.integer("byteOffset", 0);
    const std::uint64_t length = owner.integer("byteLength");
    if (offset + length <= bytes.size()) {
        if (stated > bytes.size()) {
            buffers_[index].forgive("byteLength", fmt::format("is {}, but there are {} bytes", stated, bytes.size()));
        }
        return {bytes.subspan(offset, length)};
    }
    return {.bytes = bytes.subspan(std::min<std::uint64_t>(offset, bytes.size())),
            .overrun = stated > bytes.size() ? fmt::format("{}: is cut short: it has {} of its {} bytes",
                                                           buffers_[index].place(), bytes.size(), stated)
                                             : fmt::format("{}: needs {} bytes at offset {}, but the data ends at {}",
                                                           owner.place(), length, offset, bytes.size())};
}

} // namespace sconce::gltf
