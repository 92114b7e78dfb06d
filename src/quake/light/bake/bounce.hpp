#pragma once

#include "quake/light/bake/surface_light.hpp"
#include "quake/light/pieces.hpp"

namespace sconce::quake {

/// Bounces light as ericw-tools does: each piece of a face gives back the mean of the light that it got. The compiler
/// visits every piece from every luxel. Here rays over the hemisphere find the pieces, which takes far less time.
class Bounce {
public:
    /// `lights` has each surface's, with its direct light and dirt. It follows all bounces but the last.
    Bounce(const BakeInputs& in, std::span<const SurfaceLight> lights, ThreadPool& pool, const std::stop_token& stop);

    /// Adds the light of all the bounces to one surface.
    void gather(SurfaceLight& light) const;

private:
    struct Piece {
        float area = 0;
        /// What it gives back of the light on its luxels.
        glm::vec3 reflectance{0};
        /// The luxels' cells that it covers.
        glm::ivec2 low{0};
        glm::ivec2 high{-1};
        /// Where its light comes from. Without corners, it comes from all over it.
        std::vector<glm::vec3> corners;
        glm::vec3 centre{0};
        float radius = 0;
        /// Of its light in any style, once that is known.
        float brightest = std::numeric_limits<float>::infinity();
    };

    /// What one ray found: a piece, how much of its light that is worth, and how bright it must be to count.
    struct Sight {
        std::uint32_t piece = kNone;
        glm::vec3 weight{0};
        float least = 0;

        glm::vec3 lightFrom(std::span<const glm::vec3> radiance) const;
    };

    void measurePieces(std::uint32_t surface, const SurfaceLight& light);
    std::vector<Sight> lookAround(const Piece& piece, const SurfaceLight& light) const;
    void repeat(std::span<const SurfaceLight> lights, ThreadPool& pool, const std::stop_token& stop);
    /// `cosine` is the ray's at the luxel, and `share` that times the solid angle that it stands for.
    Sight sightOf(const Ray& ray, const Luxel& luxel, Facing facing, float cosine, float share) const;

    const BakeInputs& in_;
    /// For each surface.
    std::vector<Cutting> cuttings_;
    std::vector<std::uint32_t> firstPieces_{0};
    std::vector<Piece> pieces_;
    /// By style, the light that leaves each piece.
    std::map<std::uint8_t, std::vector<glm::vec3>> radiance_;
};

} // namespace sconce::quake
