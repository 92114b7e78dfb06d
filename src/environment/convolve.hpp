#pragma once

#include "environment/cube.hpp"

namespace sconce {

/// Blurs a cube with GGX lobes by summing over all of it, finely near each lobe's centre and in ever larger patches
/// away from it. Nothing is sampled at random, so a sun leaves no speckles and none of its light is lost.
class Convolver {
public:
    /// The cube's size must be a power of two, and at least 8.
    explicit Convolver(const Cube& cube);

    /// The lobe that is seen when looking along the normal. At roughness 1 that is the cosine, which gives
    /// irradiance over pi. `size` must be a multiple of 8.
    Cube convolve(std::uint32_t size, float roughness, ThreadPool& pool) const;

private:
    struct Patch {
        glm::vec3 flux{0};
        float solidAngle = 0;
        /// Where its light is centred.
        glm::vec3 direction{0};
    };
    struct Tile;

    void gather(Tile& tile, std::size_t level, std::size_t x, std::size_t row) const;

    /// Level i has 2^i patches along a face's side.
    std::vector<std::vector<Patch>> levels_;
};

} // namespace sconce
