#include "render/targets.hpp"

namespace sconce::render {

gpu::Texture& Targets::get(Target target, const gpu::ImageDesc& desc) {
    auto found = entries_.find(target);
    if (found != entries_.end() && found->second.texture.image().desc() != desc) {
        gpu_.retire(std::move(found->second));
        entries_.erase(std::exchange(found, entries_.end()));
    }
    if (found == entries_.end()) {
        found = entries_.emplace(target, Entry{gpu_.textures().create(desc)}).first;
    }
    found->second.framesUnused = 0;
    return found->second.texture;
}

void Targets::dropUnused() {
    // Glass that passes in and out of view should not make and destroy its backdrop each time.
    constexpr std::uint32_t kPatience = 120;
    for (auto entry = entries_.begin(); entry != entries_.end();) {
        if (++entry->second.framesUnused > kPatience) {
            gpu_.retire(std::move(entry->second));
            entry = entries_.erase(entry);
        } else {
            ++entry;
        }
    }
}

} // namespace sconce::render
