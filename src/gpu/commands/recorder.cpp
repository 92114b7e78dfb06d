#include "gpu/commands/recorder.hpp"

namespace sconce::gpu {
namespace {

VkOffset3D farCorner(const Image& image, std::uint32_t level) {
    const VkExtent2D extent = image.desc().extent(level);
    return {static_cast<std::int32_t>(extent.width), static_cast<std::int32_t>(extent.height), 1};
}

} // namespace

Recorder::Recorder(Allocator& allocator, const Layouts& layouts, PipelineCache& pipelines, TextureTable& textures,
                   std::uint32_t index)
    : device_(allocator.device()), allocator_(allocator), layouts_(layouts), pipelines_(pipelines), textures_(textures),
      index_(index), memory_(allocator), descriptors_(device_), timer_(device_) {}

void Recorder::begin() {
    memory_.reset();
    descriptors_.reset();
    placeholder_ = memory_.copy(bytesOf(std::array<std::uint32_t, 64>{}));
    hasPasses_ = false;
    stats_.drawCalls = 0;
    stats_.triangles = 0;
    recorded_.clear();
    lastIsOpen_ = false;
    timer_.keepFirst(0);
}

VkCommandBuffer Recorder::commands() {
    if (!lastIsOpen_) {
        if (recorded_.size() == buffers_.size()) {
            buffers_.emplace_back(device_, device_.graphicsQueue());
        }
        buffers_[recorded_.size()].begin();
        recorded_.push_back(*buffers_[recorded_.size()]);
        lastIsOpen_ = true;
    }
    return recorded_.back();
}

void Recorder::recordWithPipelines(ThreadPool& pool, const std::function<void()>& record,
                                   const std::function<void()>& undo) {
    const auto before = std::tuple(stats_.drawCalls, stats_.triangles);
    const std::size_t buffers = recorded_.size();
    const std::size_t passes = timer_.count();
    const Cleanup endAttempt([this] {
        attempting_ = false;
        missing_.clear();
    });
    lastIsOpen_ = false;
    attempting_ = true;
    record();
    attempting_ = false;
    if (missing_.empty()) {
        return;
    }
    std::tie(stats_.drawCalls, stats_.triangles) = before;
    recorded_.resize(buffers);
    lastIsOpen_ = false;
    timer_.keepFirst(passes);
    undo();
    pipelines_.makeAll(std::exchange(missing_, {}), pool);
    record();
}

VkPipeline Recorder::pipeline(const PipelineKey& key) {
    VkPipeline found = attempting_ ? pipelines_.find(key) : pipelines_.get(key);
    if (!found) {
        missing_.push_back(key);
    }
    return found;
}

void Recorder::bindTextures(VkPipelineBindPoint point, LayoutKind layout) {
    VkDescriptorSet set = textures_.set(index_);
    device_.vk().vkCmdBindDescriptorSets(commands(), point, *layouts_[layout].pipeline, 0, 1, &set, 0, nullptr);
}

void Recorder::bind(VkPipelineBindPoint point, const Shader& shader, Bindings bindings) {
    const Layout& layout = layouts_[shader.layout];
    for (std::uint32_t i = 0; i < Bindings::kCount; ++i) {
        BufferSlice& slice = bindings.at(i);
        if (slice.buffer && i >= layout.bindingCount) {
            failArgument("shader '{}' was given buffer {}, which its layout lacks", shader.name, i);
        }
        if (slice.size > device_.limits().maxStorageBufferRange) {
            fail(ErrorCode::OutOfMemory, "shader '{}' needs a table of {} bytes; this device allows {}", shader.name,
                 slice.size, device_.limits().maxStorageBufferRange);
        }
        slice = slice.buffer ? slice : placeholder_;
    }
    VkDescriptorSet set = descriptors_.setFor(layout, bindings);
    const std::array offsets{static_cast<std::uint32_t>(bindings.uniforms.offset),
                             static_cast<std::uint32_t>(bindings.table.offset)};
    device_.vk().vkCmdBindDescriptorSets(commands(), point, *layout.pipeline, 1, 1, &set, count32(offsets),
                                         offsets.data());
}

void Recorder::update(Image& image, std::span<const VkRect2D> areas, ByteView texels, std::uint32_t level) {
    const VkExtent2D extent = image.desc().extent(level);
    const BufferSlice staged = copy(texels);
    VkDeviceSize used = 0;
    copyRegions_.clear();
    for (const VkRect2D& area : areas) {
        copyRegions_.push_back({.bufferOffset = staged.offset + used,
                                .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, 0, 1},
                                .imageOffset = {area.offset.x, area.offset.y, 0},
                                .imageExtent = {area.extent.width, area.extent.height, 1}});
        used += VkDeviceSize{area.extent.width} * area.extent.height * bytesPerTexel(image.desc().format);
        if (area.offset.x < 0 || area.offset.y < 0 || std::uint64_t{area.extent.width} + area.offset.x > extent.width ||
            std::uint64_t{area.extent.height} + area.offset.y > extent.height || used > texels.size()) {
            failArgument("an update of {}x{} texels does not fit its image or its data", area.extent.width,
                         area.extent.height);
        }
    }
    if (used == 0) {
        return;
    }
    prepare(image, ImageUse::CopyTarget);
    device_.vk().vkCmdCopyBufferToImage(commands(), staged.buffer, image.handle(), layoutFor(ImageUse::CopyTarget),
                                        count32(copyRegions_), copyRegions_.data());
    prepare(image, ImageUse::Sampled);
}

void Recorder::copyWithMipmaps(const char* name, Image& source, Image& target) {
    timer_.begin(commands(), name);
    barriers_.prepare(source, ImageUse::CopySource);
    barriers_.prepare(target, ImageUse::CopyTarget, Contents::Discard);
    barriers_.record(device_.vk(), commands());
    const VkImageSubresourceLayers level{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const VkExtent3D extent{source.desc().width, source.desc().height, 1};
    const VkImageLayout from = layoutFor(ImageUse::CopySource);
    const VkImageLayout to = layoutFor(ImageUse::CopyTarget);
    if (source.desc().samples > 1) {
        const VkImageResolve region{level, {}, level, {}, extent};
        device_.vk().vkCmdResolveImage(commands(), source.handle(), from, target.handle(), to, 1, &region);
    } else {
        const VkImageCopy region{level, {}, level, {}, extent};
        device_.vk().vkCmdCopyImage(commands(), source.handle(), from, target.handle(), to, 1, &region);
    }
    generateMipmaps(target);
    timer_.end(commands());
}

void Recorder::blit(Image& source, std::uint32_t sourceLayer, Image& target, std::uint32_t targetLayer) {
    barriers_.prepare(source, ImageUse::CopySource);
    prepare(target, ImageUse::CopyTarget);
    const VkImageBlit region{{VK_IMAGE_ASPECT_COLOR_BIT, 0, sourceLayer, 1},
                             {{}, farCorner(source, 0)},
                             {VK_IMAGE_ASPECT_COLOR_BIT, 0, targetLayer, 1},
                             {{}, farCorner(target, 0)}};
    device_.vk().vkCmdBlitImage(commands(), source.handle(), layoutFor(ImageUse::CopySource), target.handle(),
                                layoutFor(ImageUse::CopyTarget), 1, &region, VK_FILTER_LINEAR);
}

void Recorder::clear(Image& image) {
    prepare(image, ImageUse::CopyTarget, Contents::Discard);
    const VkClearColorValue nothing{};
    const VkImageSubresourceRange whole{VK_IMAGE_ASPECT_COLOR_BIT, 0, image.desc().levels, 0, image.desc().layers()};
    device_.vk().vkCmdClearColorImage(commands(), image.handle(), layoutFor(ImageUse::CopyTarget), &nothing, 1, &whole);
    prepare(image, ImageUse::Sampled);
}

void Recorder::prepare(Image& image, ImageUse use, Contents contents) {
    barriers_.prepare(image, use, contents);
    barriers_.record(device_.vk(), commands());
}

void Recorder::generateMipmaps(Image& image) {
    for (std::uint32_t level = 1; level < image.desc().levels; ++level) {
        prepare(image, ImageUse::CopyWithin);
        const VkImageBlit blit{{VK_IMAGE_ASPECT_COLOR_BIT, level - 1, 0, image.desc().layers()},
                               {{}, farCorner(image, level - 1)},
                               {VK_IMAGE_ASPECT_COLOR_BIT, level, 0, image.desc().layers()},
                               {{}, farCorner(image, level)}};
        const VkImageLayout layout = layoutFor(ImageUse::CopyWithin);
        device_.vk().vkCmdBlitImage(commands(), image.handle(), layout, image.handle(), layout, 1, &blit,
                                    VK_FILTER_LINEAR);
    }
}

void Recorder::readBack(Image& image, const BufferSlice& target) {
    const DeviceFunctions& vk = device_.vk();
    barriers_.prepare(image, ImageUse::CopySource);
    barriers_.record(vk, commands());
    const VkBufferImageCopy region{.bufferOffset = target.offset,
                                   .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                   .imageExtent = {image.desc().width, image.desc().height, 1}};
    vk.vkCmdCopyImageToBuffer(commands(), image.handle(), layoutFor(ImageUse::CopySource), target.buffer, 1, &region);

    const VkMemoryBarrier2 toHost{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                  .srcStageMask = VK_PIPELINE_STAGE_2_COPY_BIT,
                                  .srcAccessMask = VK_ACCESS_2_TRANSFER_WRITE_BIT,
                                  .dstStageMask = VK_PIPELINE_STAGE_2_HOST_BIT,
                                  .dstAccessMask = VK_ACCESS_2_HOST_READ_BIT};
    const VkDependencyInfo info{
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .memoryBarrierCount = 1, .pMemoryBarriers = &toHost};
    vk.vkCmdPipelineBarrier2(commands(), &info);
}

} // namespace sconce::gpu
