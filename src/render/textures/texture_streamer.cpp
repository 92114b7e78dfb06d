#include "render/textures/texture_streamer.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

std::uint64_t bytesOnDevice(const StreamedScene::Item& item) {
    return item.texture->resident ? bytesOfChain(item.texture->image().desc().extent()) : 0;
}

std::uint64_t bytesOnDevice(const StreamedScene& scene) {
    std::uint64_t bytes = 0;
    for (const StreamedScene::Item& item : scene.items) {
        bytes += bytesOnDevice(item);
    }
    return bytes;
}

} // namespace

TextureStreamer::TextureStreamer(gpu::Context& gpu, const TextureStreaming& settings)
    : gpu_(gpu), settings_(settings), worker_([this](const std::stop_token& stop) { makeMipmaps(stop); }) {}

void TextureStreamer::remove(const StreamedScene& scene) {
    scenes_.remove_if([&](const StreamedScene& other) { return &other == &scene; });
}

void TextureStreamer::add(StreamedScene& scene, gpu::Texture& texture, const std::shared_ptr<const Image>& image,
                          Encoding encoding) {
    std::packaged_task<std::vector<Image>()> job([source = std::weak_ptr(image), encoding] {
        const std::shared_ptr<const Image> full = source.lock();
        return full ? smallerLevels(*full, encoding) : std::vector<Image>();
    });
    scene.items.push_back({&texture, encoding, {image->width, image->height}, image, job.get_future()});
    const std::scoped_lock lock(mutex_);
    jobs_.push_back(std::move(job));
    queued_.notify_one();
}

void TextureStreamer::makeMipmaps(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (queued_.wait(lock, stop, [this] { return !jobs_.empty(); }) && !stop.stop_requested()) {
        std::packaged_task<std::vector<Image>()> job = std::move(jobs_.front());
        jobs_.pop_front();
        lock.unlock();
        job();
        lock.lock();
    }
}

/// A program may draw several views, each with scenes of its own, for one picture on the screen.
bool TextureStreamer::isInUse(const StreamedScene& scene) const {
    constexpr std::uint64_t kRecentFrames = 8;
    return scene.lastDrawn > 0 && scene.lastDrawn + kRecentFrames > frame_;
}

std::uint64_t TextureStreamer::bytesInUse(std::uint32_t largestSide) const {
    std::uint64_t bytes = 0;
    for (const StreamedScene& scene : scenes_) {
        for (std::size_t i = 0; isInUse(scene) && i < scene.items.size(); ++i) {
            bytes += bytesOfChain(firstLevelWithin(scene.items[i].size, largestSide));
        }
    }
    return bytes;
}

/// Keeps the most recently drawn that fit in `room`.
void TextureStreamer::evictUnused(std::uint64_t room) {
    for (const StreamedScene& scene : scenes_) {
        const std::uint64_t bytes = isInUse(scene) ? 0 : bytesOnDevice(scene);
        if (bytes <= room) {
            room -= bytes;
            continue;
        }
        for (const StreamedScene::Item& item : scene.items) {
            gpu_.retire(gpu_.textures().evict(*item.texture));
        }
    }
}

bool TextureStreamer::update(bool everything) {
    ++frame_;
    scenes_.sort([](const StreamedScene& a, const StreamedScene& b) { return a.lastDrawn > b.lastDrawn; });

    bool changed = false;
    std::uint32_t largestSide = gpu_.device().limits().maxImageDimension2D;
    if (settings_.budget > 0) {
        while (largestSide > 1 && bytesInUse(largestSide) > settings_.budget) {
            largestSide = std::bit_floor(largestSide - 1);
        }
        evictUnused(settings_.budget - std::min(bytesInUse(largestSide), settings_.budget));
    }

    waiting_ = 0;
    std::uint64_t uploaded = 0;
    for (StreamedScene& scene : scenes_) {
        for (std::size_t i = 0; isInUse(scene) && i < scene.items.size(); ++i) {
            StreamedScene::Item& item = scene.items[i];
            const std::uint64_t wanted = bytesOfChain(firstLevelWithin(item.size, largestSide));
            if (wanted == bytesOnDevice(item)) {
                continue;
            }
            // Shrinking cannot wait, since others are counting on the room.
            const bool mustGo = everything || wanted < bytesOnDevice(item);
            const bool hasTurn = uploaded == 0 || uploaded + wanted <= settings_.bytesPerFrame;
            if (!mustGo && (!hasTurn || item.smaller.wait_for(std::chrono::seconds(0)) != std::future_status::ready)) {
                ++waiting_;
                continue;
            }
            MipChain{*item.full, item.smaller.get(), item.encoding}.upload(gpu_, *item.texture, largestSide);
            uploaded += wanted;
            changed = true;
            if (settings_.budget == 0) {
                item.full = nullptr;
                item.smaller = {};
            }
        }
    }
    return changed;
}

std::uint64_t TextureStreamer::residentBytes() const {
    std::uint64_t bytes = 0;
    for (const StreamedScene& scene : scenes_) {
        bytes += bytesOnDevice(scene);
    }
    return bytes;
}

} // namespace sconce::render
