#pragma once

#include "base/bytes.hpp"
#include "gltf/json.hpp"
#include "gltf/uri.hpp"

#include <mutex>
#include <optional>
#include <vector>

namespace sconce::gltf {

struct BufferView {
    ByteView bytes;
    /// 0 when the elements are packed.
    std::uint64_t stride = 0;
};

/// A file's buffers and views, read or decompressed on first use, from any thread.
class Buffers {
public:
    Buffers(const Json& root, std::optional<ByteView> binaryChunk, UriScope scope);

    /// The view that `owner`'s "bufferView" names.
    BufferView viewOf(const Json& owner) const;

    /// The content of `owner`'s "uri".
    Bytes uriOf(const Json& owner) const;

private:
    struct Lazy {
        std::mutex mutex;
        std::optional<Bytes> bytes;
    };

    ByteView buffer(std::uint32_t index) const;
    ByteView rangeOf(const Json& owner) const;

    std::vector<Json> buffers_;
    std::vector<Json> views_;
    std::optional<ByteView> binaryChunk_;
    UriScope scope_;
    mutable std::vector<Lazy> bufferData_;
    mutable std::vector<Lazy> decompressedViews_;
};

} // namespace sconce::gltf
