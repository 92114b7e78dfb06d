#pragma once

#include "quake/light/atlas.hpp"

namespace sconce::quake {

/// A compiled map's values for one chart.
struct StyledTexels {
    std::uint8_t style;
    Image texels;
};

/// Gathers surfaces' light into a Lightmap.
class LightmapCanvas {
public:
    /// The atlas must outlive it.
    explicit LightmapCanvas(const Atlas& atlas);

    void paint(std::uint32_t surface, std::vector<StyledTexels> styles);
    /// Leaves the surface's texture as it is.
    void paintUnlit(std::uint32_t surface);

    Lightmap lightmap() const;

private:
    void place(const Chart& chart, const Image& texels);

    const Atlas& atlas_;
    Image steady_;
    std::vector<std::vector<FlickeringLight>> flickering_;
};

} // namespace sconce::quake
