#pragma once

#include "gpu/context.hpp"

#include <list>

namespace sconce::gpu {

/// An image that passes draw to. How it is used follows from the passes.
struct TargetSpec {
    /// A literal.
    const char* name = "";
    VkExtent2D size{};
    VkFormat format = VK_FORMAT_UNDEFINED;
    std::uint32_t samples = 1;
    std::uint32_t levels = 1;
    /// It goes back and forth between a few sizes, so a new one does not mean that the others are over.
    bool sizeVaries = false;
};

/// The images behind a graph's targets. One serves all like targets whose lives do not overlap, frame after frame.
class TargetPool {
public:
    explicit TargetPool(Context& gpu) : gpu_(gpu) {}

    /// Makes every image free.
    void beginFrame();

    /// A texture that no other target holds from the frame's pass `first` to its pass `last`. Calls come in the order
    /// of `first`. Its contents are undefined.
    Texture& take(const TargetSpec& spec, VkImageUsageFlags usage, std::uint32_t first, std::uint32_t last);

    /// Once a frame has taken its own: retires those that frames have stopped taking.
    void retireIdle();

    std::size_t size() const { return entries_.size(); }

private:
    struct Entry {
        Texture texture;
        /// Of the last target that it served.
        std::string_view name;
        std::uint32_t freeFrom = 0;
        std::uint32_t framesIdle = 0;
    };

    Context& gpu_;
    std::list<Entry> entries_;
    /// The targets that needed a new image in this frame.
    std::vector<std::string_view> remade_;
};

} // namespace sconce::gpu
