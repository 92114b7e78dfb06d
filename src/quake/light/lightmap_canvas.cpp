#include "quake/light/lightmap_canvas.hpp"

#include "quake/light/styles.hpp"

#include <algorithm>

namespace sconce::quake {

LightmapCanvas::LightmapCanvas(const Atlas& atlas)
    : atlas_(atlas), steady_(atlas.size.x, atlas.size.y), flickering_(atlas.charts.size()) {
    // What has no light yet is dim, but can be seen.
    constexpr std::uint8_t kWaiting = 56;
    std::ranges::fill(steady_.channels, kWaiting);
}

void LightmapCanvas::paint(std::uint32_t surface, std::vector<StyledTexels> styles) {
    const Chart& chart = atlas_.charts[surface];
    const glm::uvec2 corner = chart.corner;
    Image steady(chart.size.x, chart.size.y);
    flickering_[surface].clear();
    for (auto& [style, texels] : styles) {
        if (style == kSteadyStyle || style == kSwitchedStyle) {
            std::ranges::transform(steady.channels, texels.channels, steady.channels.begin(), [](int sum, int value) {
                return static_cast<std::uint8_t>(std::min(sum + value, 255));
            });
        } else {
            std::ranges::transform(texels.channels, texels.channels.begin(), shownValue);
            flickering_[surface].push_back({corner.x, corner.y, std::move(texels), style});
        }
    }
    std::ranges::transform(steady.channels, steady.channels.begin(), shownValue);
    place(chart, steady);
}

void LightmapCanvas::paintUnlit(std::uint32_t surface) {
    const Chart& chart = atlas_.charts[surface];
    Image neutral(chart.size.x, chart.size.y);
    std::ranges::fill(neutral.channels, 128);
    place(chart, neutral);
}

void LightmapCanvas::place(const Chart& chart, const Image& texels) {
    for (std::uint32_t y = 0; y < texels.height; ++y) {
        for (std::uint32_t x = 0; x < texels.width; ++x) {
            const auto pixel = steady_.pixel(chart.corner.x + x, chart.corner.y + y);
            std::ranges::copy(texels.pixel(x, y), pixel.begin());
            pixel[3] = 255;
        }
    }
}

Lightmap LightmapCanvas::lightmap() const {
    Lightmap lightmap{.steady = steady_, .styles = standardStyles()};
    for (const std::vector<FlickeringLight>& parts : flickering_) {
        lightmap.flickering.insert(lightmap.flickering.end(), parts.begin(), parts.end());
    }
    return lightmap;
}

} // namespace sconce::quake
