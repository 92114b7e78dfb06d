#pragma once

#include "gpu/context.hpp"

#include <sconce/image.hpp>

namespace sconce::render {

/// Across, the kind of an edge's first end and the distance to it; down, those of its other end. Red is the area
/// that the pixel takes from its neighbour over the edge, and green the area that the neighbour takes from it.
Image smaaAreaTable();

/// Across, a filtered read of the crossing edges of two pixels; down, one of the edge itself. Red is how many of the
/// two carry the edge on backwards, and green whether it may go further. Blue and alpha say the same forwards.
Image smaaSearchTable();

/// Those tables on the device, from when they are first asked for.
class SmaaTables {
public:
    struct Slots {
        std::uint32_t area;
        std::uint32_t search;
    };

    explicit SmaaTables(gpu::Context& gpu) : gpu_(gpu) {}

    Slots slots();

private:
    gpu::Context& gpu_;
    std::vector<gpu::Texture> textures_;
};

} // namespace sconce::render
