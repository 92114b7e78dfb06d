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
    /// Says so when the view claims more than its buffer has. `bytes` is then what there is.
    std::string overrun;

    /// Returns what `work` makes of the bytes. An overrun is a warning if that succeeds, and otherwise the error.
    template <class Work>
    auto read(Warnings& warnings, Work work) const {
        if (overrun.empty()) {
            return work();
        }
        try {
            auto result = work();
            warnings.addFirstOf("overrun", overrun + "; what is read from it is all there");
            return result;
        } catch (const Error&) {
            failInput("{}", overrun);
        }
    }
};

/// A file's buffers and views, read or decompressed on first use, from any thread.
class Buffers {
public:
    Buffers(const Json& root, std::optional<ByteView> binaryChunk, const UriScope& scope);

    /// The view that `owner`'s "bufferView" names.
    BufferView viewOf(const Json& owner) const;

    /// The content of `owner`'s "uri".
    Bytes uriOf(const Json& owner, UriUse use) const;

    std::size_t viewCount() const { return views_.size(); }

private:
    struct Lazy {
        std::mutex mutex;
        std::optional<Bytes> bytes;
    };

    ByteView buffer(std::uint32_t index) const;
    BufferView rangeOf(const Json& owner) const;

    std::vector<Json> buffers_;
    std::vector<Json> views_;
    std::optional<ByteView> binaryChunk_;
    UriScope scope_;
    mutable std::vector<Lazy> bufferData_;
    mutable std::vector<Lazy> decompressedViews_;
};

} // namespace sconce::gltf
