#pragma once

#include "environment/cube.hpp"

namespace sconce {

/// Blurs a cube with GGX lobes by summing over all of it, finely near each lobe's centre and in ever larger patches
/// away from it. Nothing is sampled at random, so a sun leaves no speckles and none of its light is lost.
class Convolver {
public:
    /// The cube's size must be a power of two, and at least 8.
    explicit Convolver(const Cube& cube);

    /// By the GGX lobe that is seen when looking along the normal. Sizes must be multiples of 8.
    Cube specular(std::uint32_t size, float roughness, ThreadPool& pool) const {
        return convolve(size, roughness * roughness, 1, pool);
    }
    /// By the cosine, which gives irradiance over pi.
    Cube irradiance(std::uint32_t size, ThreadPool& pool) const { return convolve(size, 1, 0, pool); }

private:
    struct Patch {
        glm::vec3 flux{0};
        float solidAngle = 0;
        /// Where its light is centred.
        glm::vec3 direction{0};
    };
    struct Tile;

    Cube convolve(std::uint32_t size, float alpha, float shadowing, ThreadPool& pool) const;
    void gather(Tile& tile, std::size_t level, std::size_t x, std::size_t row) const;

    /// Level i has 2^i patches along a face's side.
    std::vector<std::vector<Patch>> levels_;
};

} // namespace sconce
