#include "gpu/presentation/swapchain.hpp"

#include "base/fail.hpp"

#include <algorithm>
#include <bit>

namespace sconce::gpu {
namespace {

Owned<VkSemaphore> makeSemaphore(const Device& device) {
    return device.create(device.vk().vkCreateSemaphore, device.vk().vkDestroySemaphore,
                         {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO});
}

VkExtent2D chooseExtent(const VkSurfaceCapabilitiesKHR& surface, VkExtent2D requested) {
    if (surface.currentExtent.width != std::numeric_limits<std::uint32_t>::max()) {
        return surface.currentExtent;
    }
    return {std::clamp(requested.width, surface.minImageExtent.width, surface.maxImageExtent.width),
            std::clamp(requested.height, surface.minImageExtent.height, surface.maxImageExtent.height)};
}

} // namespace

VkPresentModeKHR choosePresentMode(std::span<const VkPresentModeKHR> offered, bool vsync) {
    for (const VkPresentModeKHR mode : {VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR}) {
        if (!vsync && std::ranges::count(offered, mode) > 0) {
            return mode;
        }
    }
    return VK_PRESENT_MODE_FIFO_KHR;
}

VkSurfaceFormatKHR chooseSurfaceFormat(std::span<const VkSurfaceFormatKHR> offered) {
    for (const VkFormat format :
         {VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_A2R10G10B10_UNORM_PACK32,
          VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_R8G8B8A8_SRGB}) {
        for (const VkSurfaceFormatKHR& candidate : offered) {
            if (candidate.format == format && candidate.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                return candidate;
            }
        }
    }
    fail(ErrorCode::NoDevice, "the window offers no sRGB format of 8 or 10 bits");
}

Swapchain::Swapchain(const Device& device, std::uint32_t framesInFlight) : device_(device) {
    while (ready_.size() < framesInFlight) {
        ready_.push_back(makeSemaphore(device));
    }
}

void Swapchain::request(VkExtent2D size, bool vsync) {
    stale_ = stale_ || size.width != requested_.width || size.height != requested_.height || vsync != vsync_;
    requested_ = size;
    vsync_ = vsync;
}

void Swapchain::rebuild() {
    const InstanceFunctions& instance = device_.instance().vk();
    VkPhysicalDevice physical = device_.adapter().handle;
    VkSurfaceKHR surface = device_.instance().surface();
    VkSurfaceCapabilitiesKHR limits{};
    check(instance.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(physical, surface, &limits), "ask about the window");
    const VkExtent2D extent = chooseExtent(limits, requested_);
    if (extent.width == 0 || extent.height == 0) {
        return;
    }
    const VkSurfaceFormatKHR format = chooseSurfaceFormat(
        enumerate<VkSurfaceFormatKHR>(instance.vkGetPhysicalDeviceSurfaceFormatsKHR, physical, surface));
    const auto modes =
        enumerate<VkPresentModeKHR>(instance.vkGetPhysicalDeviceSurfacePresentModesKHR, physical, surface);

    const DeviceFunctions& vk = device_.vk();
    check(vk.vkDeviceWaitIdle(device_.handle()), "finish the window's frames");
    images_.clear();
    // The old one is retired even if making the new one fails.
    Owned<VkSwapchainKHR> old = std::exchange(swapchain_, {});
    swapchain_ = device_.create(
        vk.vkCreateSwapchainKHR, vk.vkDestroySwapchainKHR,
        {.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
         .surface = surface,
         .minImageCount =
             limits.maxImageCount == limits.minImageCount ? limits.minImageCount : limits.minImageCount + 1,
         .imageFormat = format.format,
         .imageColorSpace = format.colorSpace,
         .imageExtent = extent,
         .imageArrayLayers = 1,
         .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
         .preTransform = limits.supportedTransforms & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                             ? VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                             : limits.currentTransform,
         // Opaque is the lowest bit.
         .compositeAlpha =
             static_cast<VkCompositeAlphaFlagBitsKHR>(1U << std::countr_zero(limits.supportedCompositeAlpha)),
         .presentMode = choosePresentMode(modes, vsync_),
         .clipped = VK_TRUE,
         .oldSwapchain = *old});
    for (VkImage image : enumerate<VkImage>(vk.vkGetSwapchainImagesKHR, device_.handle(), *swapchain_)) {
        images_.emplace_back(
            device_, image, ImageDesc{extent.width, extent.height, format.format, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT});
    }
    // Its last presentations may wait on the semaphores for as long as it lives.
    old = {};
    drawn_.resize(images_.size());
    std::ranges::generate(drawn_, [&] { return makeSemaphore(device_); });
    stale_ = false;
}

Image* Swapchain::acquire(std::uint32_t frame) {
    // A window that is being resized can be out of date again at once; then this frame is not shown.
    for (int attempt = 0; attempt < 2 && requested_.width > 0 && requested_.height > 0; ++attempt) {
        if (stale_) {
            rebuild();
        }
        if (stale_) {
            break;
        }
        // A hidden window may never give an image back.
        constexpr std::uint64_t kPatience = 1'000'000'000;
        const VkResult result = device_.vk().vkAcquireNextImageKHR(device_.handle(), *swapchain_, kPatience,
                                                                   *ready_[frame], VK_NULL_HANDLE, &current_);
        stale_ = result == VK_SUBOPTIMAL_KHR || result == VK_ERROR_OUT_OF_DATE_KHR;
        if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
            images_[current_].setUse(ImageUse::Acquired);
            return &images_[current_];
        }
        if (!stale_) {
            check(result, "get the window's next image");
            break;
        }
    }
    return nullptr;
}

void Swapchain::present() {
    const VkPresentInfoKHR info{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                .waitSemaphoreCount = 1,
                                .pWaitSemaphores = &drawn_[current_].handle,
                                .swapchainCount = 1,
                                .pSwapchains = &swapchain_.handle,
                                .pImageIndices = &current_};
    const VkResult result = device_.vk().vkQueuePresentKHR(device_.graphicsQueue().handle, &info);
    if (result == VK_SUBOPTIMAL_KHR || result == VK_ERROR_OUT_OF_DATE_KHR) {
        stale_ = true;
    } else {
        check(result, "show the picture");
    }
}

} // namespace sconce::gpu
