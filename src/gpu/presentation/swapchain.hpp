#pragma once

#include "gpu/memory/image.hpp"

namespace sconce::gpu {

/// Without vsync, mailbox and then immediate. FIFO is the one mode that every surface has.
VkPresentModeKHR choosePresentMode(std::span<const VkPresentModeKHR> offered, bool vsync);

/// Sconce's pictures hold display values, so it prefers a format that stores them as they are.
VkSurfaceFormatKHR chooseSurfaceFormat(std::span<const VkSurfaceFormatKHR> offered);

/// A window's images. It is rebuilt whenever the window or the driver calls for that.
class Swapchain {
public:
    Swapchain(const Device& device, std::uint32_t framesInFlight);

    /// `size` is the window's in pixels, which some window systems leave to the program.
    void request(VkExtent2D size, bool vsync);

    /// The next image, which is ready when imageReady is signalled; null while the window has no pixels.
    Image* acquire(std::uint32_t frame);
    VkSemaphore imageReady(std::uint32_t frame) const { return *ready_[frame]; }
    /// For the submission that draws the acquired image to signal.
    VkSemaphore imageDrawn() const { return *drawn_[current_]; }
    void present();

private:
    void rebuild();

    const Device& device_;
    VkExtent2D requested_{};
    bool vsync_ = false;
    bool stale_ = true;
    std::vector<Owned<VkSemaphore>> ready_;
    /// One for each image, because nothing says when a presentation has stopped waiting on one, except getting that
    /// image again.
    std::vector<Owned<VkSemaphore>> drawn_;
    /// After the semaphores, so that it goes before them.
    Owned<VkSwapchainKHR> swapchain_;
    std::vector<Image> images_;
    std::uint32_t current_ = 0;
};

} // namespace sconce::gpu
