#pragma once

#include "base/bytes.hpp"
#include "gpu/memory/buffer.hpp"
#include "gpu/queues/barriers.hpp"
#include "gpu/queues/command_buffer.hpp"
#include "gpu/queues/timeline.hpp"

namespace sconce::gpu {

/// Copies data of any size to device memory on the transfer queue, through a staging ring of fixed size. The
/// caller's bytes are not needed after a call returns. The target must be one that no frame is using.
class Uploader {
public:
    Uploader(Allocator& allocator, VkDeviceSize ringSize);

    void upload(const BufferSlice& target, ByteView bytes);
    /// Fills a new image and leaves it ready to sample. Each level holds all its layers, in order.
    void upload(Image& image, std::span<const ByteView> levels);

    /// Starts what is still only staged, and returns what a submission must wait on to see every upload.
    VkSemaphoreSubmitInfo flush();
    void finish();

    std::uint64_t uploadedBytes() const { return uploadedBytes_; }

private:
    /// A quarter of the ring, which the host fills while the device drains the others.
    struct Segment {
        Commands commands;
        std::uint64_t submission = 0;
    };

    /// Stages as many whole units from the front of `bytes` as fit, and at least one.
    BufferSlice stage(ByteView bytes, std::size_t unit);
    void uploadLayer(const Image& image, std::uint32_t level, std::uint32_t layer, ByteView texels);
    VkCommandBuffer recording();

    const Device& device_;
    VkDeviceSize segmentSize_;
    Buffer ring_;
    Timeline timeline_;
    std::vector<Segment> segments_;
    std::size_t current_ = 0;
    VkDeviceSize filled_ = 0;
    std::uint64_t uploadedBytes_ = 0;
    bool isRecording_ = false;
    Barriers barriers_;
};

} // namespace sconce::gpu
