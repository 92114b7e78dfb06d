#include "gpu/graph/target_pool.hpp"

#include <algorithm>

namespace sconce::gpu {

void TargetPool::beginFrame() {
    for (Entry& entry : entries_) {
        entry.freeFrom = 0;
        ++entry.framesIdle;
    }
}

Texture& TargetPool::take(const TargetSpec& spec, VkImageUsageFlags usage, std::uint32_t first, std::uint32_t last) {
    const ImageDesc wanted{spec.size.width, spec.size.height, spec.format, usage, spec.levels, spec.samples};
    auto entry = std::ranges::find_if(entries_, [&](Entry& candidate) {
        ImageDesc offered = candidate.texture.image().desc();
        offered.usage &= usage;
        return candidate.freeFrom <= first && offered == wanted;
    });
    if (entry == entries_.end()) {
        entry = entries_.insert(entry, {gpu_.textures().create(wanted)});
        if (!spec.sizeVaries) {
            remade_.emplace_back(spec.name);
        }
    }
    entry->name = spec.name;
    entry->freeFrom = last + 1;
    entry->framesIdle = 0;
    return entry->texture;
}

void TargetPool::retireIdle() {
    // Glass that passes in and out of view should not make and destroy its backdrop each time. A window that is being
    // resized should not leave a trail of every size that it had.
    constexpr std::uint32_t kPatience = 120;
    for (auto entry = entries_.begin(); entry != entries_.end();) {
        if (entry->framesIdle > (std::ranges::count(remade_, entry->name) > 0 ? 0 : kPatience)) {
            gpu_.retire(std::move(entry->texture));
            entry = entries_.erase(entry);
        } else {
            ++entry;
        }
    }
    remade_.clear();
}

} // namespace sconce::gpu
