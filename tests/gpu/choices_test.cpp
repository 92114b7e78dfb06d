#include "gpu/device/adapter.hpp"
#include "gpu/memory/allocator.hpp"
#include "gpu/presentation/frame_pacer.hpp"
#include "gpu/presentation/swapchain.hpp"
#include "gpu/queues/barriers.hpp"
#include "support/files.hpp"

namespace sconce::test {
namespace {

using namespace gpu;
using testing::ElementsAre;

TEST(DeviceChoice, PrefersUsableThenDiscreteThenMoreMemory) {
    std::vector<DeviceInfo> devices{
        {.name = "cpu", .kind = DeviceKind::Cpu, .memory = 64},
        {.name = "old", .kind = DeviceKind::Discrete, .memory = 99, .missing = {"Vulkan 1.3"}},
        {.name = "integrated", .kind = DeviceKind::Integrated, .memory = 32},
        {.name = "small", .kind = DeviceKind::Discrete, .memory = 4},
        {.name = "large", .kind = DeviceKind::Discrete, .memory = 16}};
    std::ranges::sort(devices, isBetter);
    std::string order;
    for (const DeviceInfo& device : devices) {
        order += device.name + " ";
    }
    EXPECT_EQ(order, "large small integrated cpu old ");
}

TEST(SwapchainChoice, MailboxOrImmediateUnlessVsyncAndAFormatThatDoesNotEncode) {
    const std::array modes{VK_PRESENT_MODE_FIFO_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR, VK_PRESENT_MODE_MAILBOX_KHR};
    EXPECT_EQ(choosePresentMode(modes, false), VK_PRESENT_MODE_MAILBOX_KHR);
    EXPECT_EQ(choosePresentMode(modes, true), VK_PRESENT_MODE_FIFO_KHR);
    EXPECT_EQ(choosePresentMode(std::span(modes).first(2), false), VK_PRESENT_MODE_IMMEDIATE_KHR);
    EXPECT_EQ(choosePresentMode(std::span(modes).first(1), false), VK_PRESENT_MODE_FIFO_KHR);
    const std::array<VkSurfaceFormatKHR, 3> formats{{{VK_FORMAT_B8G8R8A8_UNORM, VK_COLOR_SPACE_HDR10_ST2084_EXT},
                                                     {VK_FORMAT_B8G8R8A8_SRGB},
                                                     {VK_FORMAT_R8G8B8A8_UNORM}}};
    EXPECT_EQ(chooseSurfaceFormat(formats).format, VK_FORMAT_R8G8B8A8_UNORM);
    EXPECT_EQ(chooseSurfaceFormat(std::span(formats).first(2)).format, VK_FORMAT_B8G8R8A8_SRGB);
}

TEST(FramePacing, KeepsItsBeatAndDoesNotMakeUpForASlowFrame) {
    FramePacer pacer;
    const auto startAfter = [&](int milliseconds, float rate) {
        const FramePacer::Clock::time_point zero(std::chrono::hours(1));
        return (pacer.nextStart(zero + std::chrono::milliseconds(milliseconds), rate) - zero) /
               std::chrono::milliseconds(1);
    };
    EXPECT_EQ(startAfter(0, 100), 0);
    EXPECT_EQ(startAfter(1, 100), 10);
    EXPECT_EQ(startAfter(13, 100), 20);
    EXPECT_EQ(startAfter(95, 100), 95);
    EXPECT_EQ(startAfter(96, 100), 105);
    EXPECT_EQ(startAfter(106, 0), 106);
}

TEST(DeviceChoice, ByPositionOrNameWithAReasonForEachRefusal) {
    const std::vector<Adapter> adapters{{.info = {"GeForce RTX 4090"}},
                                        {.info = {"llvmpipe"}},
                                        {.info = {.name = "Old", .missing = {"dynamicRendering"}}}};
    EXPECT_EQ(&chooseAdapter(adapters, ""), adapters.data());
    EXPECT_EQ(&chooseAdapter(adapters, "4090"), adapters.data());
    EXPECT_EQ(&chooseAdapter(adapters, "1"), &adapters[1]);
    EXPECT_EQ(&chooseAdapter(adapters, "LLVM"), &adapters[1]);
    EXPECT_THAT(errorOf(ErrorCode::NoDevice, [&] { chooseAdapter(adapters, "2"); }),
                HasSubstr("Old lacks dynamicRendering. Install"));
    EXPECT_THAT(errorOf(ErrorCode::NoDevice, [&] { chooseAdapter(adapters, "9"); }), HasSubstr("there are 0: GeForce"));
    EXPECT_THAT(errorOf(ErrorCode::NoDevice, [&] { chooseAdapter({}, ""); }), HasSubstr("no Vulkan device"));
}

TEST(QueueChoice, UsesAFamilyThatOnlyCopiesAndCanCopyRows) {
    constexpr VkQueueFlags kCopy = VK_QUEUE_TRANSFER_BIT;
    const VkQueueFamilyProperties graphics{VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | kCopy, 1, 36, {1, 1, 1}};
    const VkQueueFamilyProperties compute{VK_QUEUE_COMPUTE_BIT | kCopy, 1, 64, {1, 1, 1}};
    const VkQueueFamilyProperties wholeLevels{kCopy, 1, 64, {0, 0, 0}};
    const VkQueueFamilyProperties dma{kCopy | VK_QUEUE_SPARSE_BINDING_BIT, 1, 64, {16, 16, 8}};

    const QueueFamilies separate = *chooseQueueFamilies(std::array{compute, graphics, wholeLevels, dma});
    EXPECT_THAT((std::array{separate.graphics, separate.transfer, separate.transferRows, separate.timestampBits}),
                ElementsAre(1, 3, 16, 36));
    EXPECT_EQ(chooseQueueFamilies(std::array{compute, graphics, wholeLevels})->transfer, 1U);
    EXPECT_FALSE(chooseQueueFamilies(std::array{compute, dma}));
}

TEST(MemoryChoice, SuitsADiscreteGpu) {
    constexpr VkMemoryPropertyFlags kLocal = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    constexpr VkMemoryPropertyFlags kHost = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    const VkPhysicalDeviceMemoryProperties memory{5,
                                                  {{kLocal | kHost},
                                                   {kHost | VK_MEMORY_PROPERTY_HOST_CACHED_BIT},
                                                   {kHost},
                                                   {kLocal},
                                                   {kLocal | VK_MEMORY_PROPERTY_PROTECTED_BIT}}};
    EXPECT_THAT(rankMemoryTypes(memory, ~0U, MemoryUse::Device), ElementsAre(3, 0, 1, 2));
    EXPECT_THAT(rankMemoryTypes(memory, ~0U, MemoryUse::Upload), ElementsAre(2, 1, 0));
    EXPECT_THAT(rankMemoryTypes(memory, ~0U, MemoryUse::Readback), ElementsAre(1, 2, 0));
    EXPECT_THAT(rankMemoryTypes(memory, 0b1001, MemoryUse::Upload), ElementsAre(0));
    EXPECT_THAT(rankMemoryTypes(memory, ~0U, MemoryUse::PerFrame), ElementsAre(0, 2, 1));
}

TEST(MemoryChoice, ReadsBackThroughACacheEvenOneThatIsNotCoherent) {
    constexpr VkMemoryPropertyFlags kVisible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
    const VkPhysicalDeviceMemoryProperties memory{
        2, {{kVisible | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT}, {kVisible | VK_MEMORY_PROPERTY_HOST_CACHED_BIT}}};
    EXPECT_THAT(rankMemoryTypes(memory, ~0U, MemoryUse::Readback), ElementsAre(1, 0));
    EXPECT_THAT(rankMemoryTypes(memory, ~0U, MemoryUse::Upload), ElementsAre(0));
}

TEST(Barriers, FollowFromTheTwoUses) {
    EXPECT_FALSE(barrierBetween(ImageUse::Sampled, ImageUse::Sampled, Contents::Keep));
    EXPECT_TRUE(barrierBetween(ImageUse::ColorTarget, ImageUse::ColorTarget, Contents::Keep));

    const VkImageMemoryBarrier2 read = *barrierBetween(ImageUse::ColorTarget, ImageUse::Sampled, Contents::Keep);
    EXPECT_EQ(read.srcAccessMask, VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT);
    EXPECT_EQ(read.dstAccessMask, VK_ACCESS_2_SHADER_SAMPLED_READ_BIT);
    EXPECT_EQ(read.oldLayout, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);

    const VkImageMemoryBarrier2 overwrite =
        *barrierBetween(ImageUse::Sampled, ImageUse::ColorTarget, Contents::Discard);
    EXPECT_NE(overwrite.srcStageMask & VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT, 0U);
    EXPECT_EQ(overwrite.oldLayout, VK_IMAGE_LAYOUT_UNDEFINED);
}

} // namespace
} // namespace sconce::test
