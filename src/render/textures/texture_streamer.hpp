#pragma once

#include "render/textures/mip_chain.hpp"

#include <sconce/texture.hpp>

#include <condition_variable>
#include <future>
#include <list>
#include <thread>

namespace sconce::render {

/// One scene's textures, as the streamer knows them.
struct StreamedScene {
    struct Item {
        gpu::Texture* texture;
        Encoding encoding;
        VkExtent2D size;
        /// Both are dropped once the texture is resident for good.
        std::shared_ptr<const Image> full;
        std::shared_future<std::vector<Image>> smaller;
    };

    std::vector<Item> items;
    /// The streamer's frame that last drew it; 0 for none.
    std::uint64_t lastDrawn = 0;
};

/// Makes mipmaps on a thread of its own, and uploads a few textures before each frame. Under a budget, it evicts the
/// scenes that were drawn longest ago, and then leaves out the largest levels of the rest.
class TextureStreamer {
public:
    TextureStreamer(gpu::Context& gpu, const TextureStreaming& settings);

    /// Its textures stream until it is removed, and must live that long.
    StreamedScene& addScene() { return scenes_.emplace_back(); }
    void remove(const StreamedScene& scene);
    void add(StreamedScene& scene, gpu::Texture& texture, const std::shared_ptr<const Image>& image, Encoding encoding);

    /// The next update is for a frame that draws this scene.
    void noteDrawn(StreamedScene& scene) const { scene.lastDrawn = frame_ + 1; }
    /// Call before each frame. With `everything`, it leaves nothing waiting. Returns whether any texture changed.
    bool update(bool everything);

    /// As of the last update.
    std::uint32_t waitingCount() const { return waiting_; }
    std::uint64_t residentBytes() const;

private:
    bool isInUse(const StreamedScene& scene) const;
    std::uint64_t bytesInUse(std::uint32_t largestSide) const;
    void evictUnused(std::uint64_t room);
    void makeMipmaps(const std::stop_token& stop);

    gpu::Context& gpu_;
    TextureStreaming settings_;
    /// The most recently drawn come first.
    std::list<StreamedScene> scenes_;
    std::uint64_t frame_ = 0;
    std::uint32_t waiting_ = 0;

    std::mutex mutex_;
    std::condition_variable_any queued_;
    std::deque<std::packaged_task<std::vector<Image>()>> jobs_;
    std::jthread worker_;
};

} // namespace sconce::render
