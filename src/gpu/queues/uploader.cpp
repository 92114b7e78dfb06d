#include "gpu/queues/uploader.hpp"

namespace sconce::gpu {
namespace {

constexpr std::size_t kSegments = 4;
/// A multiple of every texel size, and of the 4 bytes that a transfer queue asks for.
constexpr VkDeviceSize kAlignment = 16;

} // namespace

Uploader::Uploader(Allocator& allocator, VkDeviceSize ringSize)
    : device_(allocator.device()), segmentSize_(ringSize / kSegments),
      ring_(allocator, ringSize, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, MemoryUse::Upload),
      timeline_(device_, device_.transferQueue()) {
    while (segments_.size() < kSegments) {
        segments_.push_back({Commands(device_, device_.transferQueue())});
    }
}

void Uploader::upload(const BufferSlice& target, ByteView bytes) {
    if (bytes.size() > target.size) {
        failArgument("{} bytes do not fit a buffer of {}", bytes.size(), target.size);
    }
    for (VkDeviceSize done = 0; done < bytes.size();) {
        const BufferSlice staged = stage(bytes.subspan(done), 1);
        const VkBufferCopy region{staged.offset, target.offset + done, staged.size};
        device_.vk().vkCmdCopyBuffer(recording(), staged.buffer, target.buffer, 1, &region);
        done += staged.size;
    }
}

void Uploader::upload(Image& image, std::span<const ByteView> levels) {
    const ImageDesc& desc = image.desc();
    for (std::uint32_t level = 0; level < desc.levels; ++level) {
        const VkExtent2D extent = desc.extent(level);
        const std::size_t size = std::size_t{extent.width} * extent.height * desc.layers() * bytesPerTexel(desc.format);
        if (level >= levels.size() || levels[level].size() != size) {
            failArgument("level {} of an image of {}x{} needs {} bytes", level, desc.width, desc.height, size);
        }
    }

    barriers_.prepare(image, ImageUse::CopyTarget, Contents::Discard);
    barriers_.record(device_.vk(), recording());
    for (std::uint32_t level = 0; level < desc.levels; ++level) {
        const std::size_t layerSize = levels[level].size() / desc.layers();
        for (std::uint32_t layer = 0; layer < desc.layers(); ++layer) {
            uploadLayer(image, level, layer, levels[level].subspan(layer * layerSize, layerSize));
        }
    }
    // A transfer queue cannot name a shader stage. The semaphore that frames wait on makes the texels visible.
    barriers_.add({.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                   .srcStageMask = VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT,
                   .srcAccessMask = VK_ACCESS_2_TRANSFER_WRITE_BIT,
                   .dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                   .oldLayout = layoutFor(ImageUse::CopyTarget),
                   .newLayout = layoutFor(ImageUse::Sampled)},
                  image);
    barriers_.record(device_.vk(), recording());
    image.setUse(ImageUse::Sampled);
}

void Uploader::uploadLayer(const Image& image, std::uint32_t level, std::uint32_t layer, ByteView texels) {
    const VkExtent2D extent = image.desc().extent(level);
    const std::size_t rowSize = texels.size() / extent.height;
    for (std::uint32_t row = 0; row < extent.height;) {
        const BufferSlice staged =
            stage(texels.subspan(row * rowSize), rowSize * device_.adapter().queues.transferRows);
        const auto rows = static_cast<std::uint32_t>(staged.size / rowSize);
        const VkBufferImageCopy region{.bufferOffset = staged.offset,
                                       .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, layer, 1},
                                       .imageOffset = {0, static_cast<std::int32_t>(row), 0},
                                       .imageExtent = {extent.width, rows, 1}};
        device_.vk().vkCmdCopyBufferToImage(recording(), staged.buffer, image.handle(), layoutFor(ImageUse::CopyTarget),
                                            1, &region);
        row += rows;
    }
}

BufferSlice Uploader::stage(ByteView bytes, std::size_t unit) {
    if (std::min(unit, bytes.size()) > segmentSize_ - filled_) {
        flush();
    }
    recording();
    const VkDeviceSize room = segmentSize_ - filled_;
    const VkDeviceSize size = bytes.size() <= room ? bytes.size() : room / unit * unit;
    if (size == 0) {
        failArgument("an image's rows are too long to upload");
    }
    const VkDeviceSize offset = current_ * segmentSize_ + filled_;
    std::memcpy(&ring_.mapped()[offset], bytes.data(), size);
    uploadedBytes_ += size;
    filled_ = alignUp(filled_ + size, kAlignment);
    return ring_.whole().part(offset, size);
}

VkCommandBuffer Uploader::recording() {
    Segment& segment = segments_[current_];
    if (!isRecording_) {
        timeline_.waitFor(segment.submission);
        segment.commands.begin();
        isRecording_ = true;
    }
    return *segment.commands;
}

VkSemaphoreSubmitInfo Uploader::flush() {
    if (std::exchange(isRecording_, false)) {
        Segment& segment = segments_[std::exchange(current_, (current_ + 1) % kSegments)];
        filled_ = 0;
        segment.submission = timeline_.submit(std::array{*segment.commands});
    }
    return timeline_.afterAll();
}

void Uploader::finish() {
    timeline_.waitFor(flush().value);
}

} // namespace sconce::gpu
