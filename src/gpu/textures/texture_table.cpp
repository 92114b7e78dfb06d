#include "gpu/textures/texture_table.hpp"

#include <algorithm>
#include <numeric>

namespace sconce::gpu {
namespace {

constexpr std::uint32_t kTextureBinding = 0;
constexpr std::uint32_t kSamplerBinding = 1;

std::uint32_t capacityOn(const Adapter& adapter) {
    constexpr std::uint32_t kWanted = 16384;
    // The other set's buffers and the attachments count towards some of the same limits.
    constexpr std::uint32_t kOtherResources = Samplers::kCapacity + 32;
    const VkPhysicalDeviceVulkan12Properties& limits = adapter.properties12;
    return std::min({kWanted, limits.maxPerStageDescriptorUpdateAfterBindSampledImages,
                     limits.maxDescriptorSetUpdateAfterBindSampledImages,
                     limits.maxPerStageUpdateAfterBindResources - kOtherResources,
                     limits.maxUpdateAfterBindDescriptorsInAllPools / kFramesInFlight - kOtherResources});
}

} // namespace

Image& Texture::image() {
    if (!resident) {
        failArgument("texture {} has no image yet", slot);
    }
    return *resident;
}

TextureTable::TextureTable(Allocator& allocator, Uploader& uploader, Samplers& samplers)
    : device_(allocator.device()), allocator_(allocator), uploader_(uploader), samplers_(samplers),
      capacity_(capacityOn(device_.adapter())) {
    createPool();
    using Texel = std::array<std::uint8_t, 4>;
    // In the order of DefaultTexture. The specular default is a dielectric's 4%.
    for (const Texel& texel :
         {Texel{255, 0, 255, 255}, Texel{255, 255, 255, 255}, Texel{128, 128, 255, 255}, Texel{10, 10, 10, 255}}) {
        Image& image = defaults_.emplace_back(allocator, ImageDesc{});
        uploader.upload(image, std::array{bytesOf(texel)});
        slots_.emplace_back();
        show(count32(slots_) - 1, image.sampledView());
    }
}

void TextureTable::createPool() {
    const DeviceFunctions& vk = device_.vk();
    const std::array<VkDescriptorSetLayoutBinding, 2> bindings{
        {{kTextureBinding, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, capacity_, VK_SHADER_STAGE_ALL},
         {kSamplerBinding, VK_DESCRIPTOR_TYPE_SAMPLER, Samplers::kCapacity, VK_SHADER_STAGE_ALL}}};
    // Updating after binding lets a frame make its targets as it is recorded, and brings much higher limits.
    constexpr VkDescriptorBindingFlags kFlags =
        VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT | VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT;
    const std::array flags{kFlags, kFlags};
    const VkDescriptorSetLayoutBindingFlagsCreateInfo bindingFlags{
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
        .bindingCount = count32(flags),
        .pBindingFlags = flags.data()};
    layout_ = device_.create(vk.vkCreateDescriptorSetLayout, vk.vkDestroyDescriptorSetLayout,
                             {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                              .pNext = &bindingFlags,
                              .flags = VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT,
                              .bindingCount = count32(bindings),
                              .pBindings = bindings.data()});

    const std::array<VkDescriptorPoolSize, 2> sizes{
        {{VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, capacity_ * kFramesInFlight},
         {VK_DESCRIPTOR_TYPE_SAMPLER, Samplers::kCapacity * kFramesInFlight}}};
    pool_ = device_.create(vk.vkCreateDescriptorPool, vk.vkDestroyDescriptorPool,
                           {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                            .flags = VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT,
                            .maxSets = kFramesInFlight,
                            .poolSizeCount = count32(sizes),
                            .pPoolSizes = sizes.data()});
}

// Writing one out takes a CPU device 10 ms, and a single picture needs only the first.
VkDescriptorSet TextureTable::set(std::uint32_t frame) {
    Copy& copy = copies_[frame];
    if (!copy.set) {
        copy.changedSlots.resize(slots_.size());
        std::iota(copy.changedSlots.begin(), copy.changedSlots.end(), 0);
        const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                               .descriptorPool = *pool_,
                                               .descriptorSetCount = 1,
                                               .pSetLayouts = &layout_.handle};
        check(device_.vk().vkAllocateDescriptorSets(device_.handle(), &info, &copy.set), "allocate the texture table");
    }
    return copy.set;
}

Texture TextureTable::reserve(DefaultTexture standIn) {
    if (freeSlots_.empty()) {
        if (slots_.size() == capacity_) {
            fail(ErrorCode::OutOfMemory, "too many textures: the limit on this device is {}", capacity_);
        }
        freeSlots_.push_back(count32(slots_));
        slots_.emplace_back();
    }
    const std::uint32_t slot = freeSlots_.back();
    freeSlots_.pop_back();
    show(slot, defaults_[static_cast<std::size_t>(standIn)].sampledView());
    return {.slot = slot, .standIn = standIn, .cleanup = Cleanup([this, slot] {
                                                  show(slot, defaults_.front().sampledView());
                                                  freeSlots_.push_back(slot);
                                              })};
}

void TextureTable::makeResident(Texture& texture, Image image) {
    if (texture.resident) {
        failArgument("texture {} already has an image", texture.slot);
    }
    if (image.sampledView()) {
        show(texture.slot, image.sampledView());
    }
    texture.resident = std::move(image);
}

std::optional<Image> TextureTable::evict(Texture& texture) {
    show(texture.slot, defaults_[static_cast<std::size_t>(texture.standIn)].sampledView());
    return std::exchange(texture.resident, std::nullopt);
}

Texture TextureTable::create(const ImageDesc& desc, std::span<const ByteView> levels) {
    Texture texture = reserve();
    makeResident(texture, Image(allocator_, desc));
    if (!levels.empty()) {
        uploader_.upload(texture.image(), levels);
    }
    return texture;
}

void TextureTable::show(std::uint32_t slot, VkImageView view) {
    slots_[slot] = {.imageView = view, .imageLayout = layoutFor(ImageUse::Sampled)};
    for (Copy& copy : copies_) {
        if (copy.set) {
            copy.changedSlots.push_back(slot);
        }
    }
}

std::uint32_t TextureTable::writeChanges(std::uint32_t frame) {
    Copy& copy = copies_[frame];
    if (!copy.set) {
        return 0;
    }
    const auto write = [&](std::uint32_t binding, std::uint32_t first, std::span<const VkDescriptorImageInfo> infos) {
        const VkWriteDescriptorSet range{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                         .dstSet = copy.set,
                                         .dstBinding = binding,
                                         .dstArrayElement = first,
                                         .descriptorCount = count32(infos),
                                         .descriptorType = binding == kSamplerBinding
                                                               ? VK_DESCRIPTOR_TYPE_SAMPLER
                                                               : VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
                                         .pImageInfo = infos.data()};
        device_.vk().vkUpdateDescriptorSets(device_.handle(), 1, &range, 0, nullptr);
    };

    for (; copy.samplersWritten < samplers_.count(); ++copy.samplersWritten) {
        write(kSamplerBinding, copy.samplersWritten,
              std::array{VkDescriptorImageInfo{samplers_.at(copy.samplersWritten)}});
    }
    std::ranges::sort(copy.changedSlots);
    std::uint32_t ranges = 0;
    for (auto first = copy.changedSlots.begin(); first != copy.changedSlots.end(); ++ranges) {
        auto last = first;
        while (last + 1 != copy.changedSlots.end() && *(last + 1) <= *last + 1) {
            ++last;
        }
        write(kTextureBinding, *first, std::span(slots_).subspan(*first, *last - *first + 1));
        first = last + 1;
    }
    copy.changedSlots.clear();
    return ranges;
}

} // namespace sconce::gpu
