#include "render/world/gpu_lightmap.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

bool sameArea(const FlickeringLight& a, const FlickeringLight& b) {
    return a.x == b.x && a.y == b.y && a.light.width == b.light.width && a.light.height == b.light.height;
}

} // namespace

GpuLightmap::GpuLightmap(gpu::Context& gpu, Lightmap lightmap)
    : texture_(gpu.textures().create({lightmap.steady.width, lightmap.steady.height},
                                     std::array{bytesOf(lightmap.steady.channels)})),
      source_(lightmap.flickering.empty() ? Lightmap{} : std::move(lightmap)), levels_(source_.styles.size()),
      changed_(source_.styles.size()) {}

void GpuLightmap::animate(gpu::Recorder& recorder, float time) {
    constexpr double kStepsPerSecond = 10;
    const auto step = static_cast<std::size_t>(std::clamp(time * kStepsPerSecond, 0.0, 1e15));
    for (std::size_t i = 0; i < levels_.size(); ++i) {
        const float level = time > 0 ? source_.styles[i][step % source_.styles[i].size()] : 1;
        changed_[i] = std::exchange(levels_[i], level) != level;
    }
    if (std::ranges::count(changed_, true) == 0) {
        return;
    }
    areas_.clear();
    texels_.clear();
    for (auto first = source_.flickering.begin(); first != source_.flickering.end();) {
        const auto end = std::find_if(first, source_.flickering.end(),
                                      [&](const FlickeringLight& other) { return !sameArea(other, *first); });
        if (std::any_of(first, end, [&](const FlickeringLight& layer) { return changed_[layer.style]; })) {
            appendSum({first, end});
        }
        first = end;
    }
    recorder.update(texture_.image(), areas_, texels_);
}

void GpuLightmap::appendSum(std::span<const FlickeringLight> layers) {
    const FlickeringLight& area = layers.front();
    areas_.push_back({{static_cast<std::int32_t>(area.x), static_cast<std::int32_t>(area.y)},
                      {area.light.width, area.light.height}});
    for (std::uint32_t y = 0; y < area.light.height; ++y) {
        for (std::uint32_t x = 0; x < area.light.width; ++x) {
            for (std::size_t c = 0; c < 4; ++c) {
                float sum = source_.steady.pixel(area.x + x, area.y + y)[c];
                for (const FlickeringLight& layer : layers) {
                    sum += static_cast<float>(layer.light.pixel(x, y)[c]) * levels_[layer.style];
                }
                texels_.push_back(static_cast<std::uint8_t>(sum > 0 ? std::min(sum, 255.0F) : 0));
            }
        }
    }
}

} // namespace sconce::render
