#pragma once

#include "base/bytes.hpp"
#include "gpu/memory/buffer.hpp"

namespace sconce::gpu {

/// Memory that the host writes for one frame: uniforms, transforms, vertices, texels. It grows to what frames need.
class TransientMemory {
public:
    explicit TransientMemory(Allocator& allocator);

    /// A copy, aligned for any use. Empty for no bytes.
    BufferSlice copy(ByteView bytes);

    /// Before the frame is submitted.
    void flush() const;
    void reset();

private:
    Allocator& allocator_;
    VkDeviceSize alignment_;
    /// The last is being filled.
    std::vector<Buffer> buffers_;
    VkDeviceSize filled_ = 0;
};

} // namespace sconce::gpu
