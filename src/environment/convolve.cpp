#include "environment/convolve.hpp"

#include "base/vectorised.hpp"

#include <algorithm>
#include <array>

namespace sconce {
namespace {

constexpr std::size_t kTileSide = 8;
constexpr std::size_t kTileTexels = kTileSide * kTileSide;

} // namespace

/// Neighbouring texels share one walk through the patches. They are stored by component, so that the loop vectorises.
struct Convolver::Tile {
    using Lanes = std::array<float, kTileTexels>;

    glm::vec3 centre{0};
    float radius = 0;
    float alpha = 0;
    /// 1 for GGX, whose facets shadow each other, and 0 for the cosine.
    float shadowing = 0;
    Lanes x{}, y{}, z{};
    Lanes red{}, green{}, blue{}, total{};

    WIDEST_VECTORS void add(const Patch patch) {
        const float alphaSquared = alpha * alpha;
        for (std::size_t i = 0; i < kTileTexels; ++i) {
            const float cosine = x[i] * patch.direction.x + y[i] * patch.direction.y + z[i] * patch.direction.z;
            // GGX at the halfway vector, whose squared cosine is (1 + cosine) / 2.
            const float spread = std::abs(1 - cosine) + (1 + cosine) * alphaSquared;
            // The visibility term's denominator, or 1.
            const float hidden =
                std::abs(cosine) * shadowing + std::sqrt(alphaSquared + cosine * cosine * (1 - alphaSquared));
            const float weight = (cosine + std::abs(cosine)) * alphaSquared / (spread * spread * hidden);
            red[i] += weight * patch.flux.r;
            green[i] += weight * patch.flux.g;
            blue[i] += weight * patch.flux.b;
            total[i] += weight * patch.solidAngle;
        }
    }
};

Convolver::Convolver(const Cube& cube) : levels_(std::bit_width(cube.size)) {
    std::vector<Patch>& finest = levels_.back();
    finest.resize(cube.texels.size());
    for (std::size_t i = 0; i < finest.size(); ++i) {
        const glm::vec3 point = texelPoint(cube.size, i % cube.size, i / cube.size);
        const float solidAngle = solidAngleAt(point, cube.size);
        finest[i] = {cube.texels[i] * solidAngle, solidAngle, glm::normalize(point)};
    }
    for (std::size_t level = levels_.size() - 1; level-- > 0;) {
        const std::uint32_t size = 1U << level;
        levels_[level].resize(std::size_t{6} * size * size);
        for (std::size_t i = 0; i < levels_[level].size(); ++i) {
            Patch& patch = levels_[level][i];
            for (std::size_t quarter = 0; quarter < 4; ++quarter) {
                const Patch& part =
                    levels_[level + 1][cubeIndex(2 * size, i % size * 2 + quarter % 2, i / size * 2 + quarter / 2)];
                patch.flux += part.flux;
                patch.solidAngle += part.solidAngle;
                patch.direction += part.direction * (part.flux.r + part.flux.g + part.flux.b + 1e-6F * part.solidAngle);
            }
            patch.direction = normalizeOr(patch.direction, {0, 1, 0});
        }
    }
}

void Convolver::gather(Tile& tile, std::size_t level, std::size_t x, std::size_t row) const {
    const std::uint32_t size = 1U << level;
    const Patch& patch = levels_[level][cubeIndex(size, x, row)];
    const float width = std::sqrt(patch.solidAngle);
    const float gap = glm::distance(patch.direction, tile.centre) - tile.radius - width;
    if (gap > std::numbers::sqrt2_v<float>) {
        return;
    }
    // A patch may count as a point when the lobe changes little across it.
    constexpr float kFineness = 0.5F;
    constexpr float kWidestPatch = 0.15F;
    if (level + 1 == levels_.size() || width < std::min(kFineness * std::max(gap, tile.alpha), kWidestPatch)) {
        tile.add(patch);
        return;
    }
    for (std::size_t quarter = 0; quarter < 4; ++quarter) {
        gather(tile, level + 1, x * 2 + quarter % 2, row * 2 + quarter / 2);
    }
}

Cube Convolver::convolve(std::uint32_t size, float alpha, float shadowing, ThreadPool& pool) const {
    Cube result(size);
    const auto tilesAcross = static_cast<std::uint32_t>(size / kTileSide);
    pool.forEach(std::size_t{6} * tilesAcross * tilesAcross, [&](std::size_t index) {
        const std::size_t left = index % tilesAcross * kTileSide;
        const std::size_t top = index / tilesAcross * kTileSide;
        Tile tile{.centre = glm::normalize(texelPoint(tilesAcross, index % tilesAcross, index / tilesAcross)),
                  .alpha = alpha,
                  .shadowing = shadowing};
        for (std::size_t i = 0; i < kTileTexels; ++i) {
            const glm::vec3 direction = glm::normalize(texelPoint(size, left + i % kTileSide, top + i / kTileSide));
            tile.x[i] = direction.x;
            tile.y[i] = direction.y;
            tile.z[i] = direction.z;
            tile.radius = std::max(tile.radius, glm::distance(direction, tile.centre));
        }
        for (std::size_t face = 0; face < 6; ++face) {
            gather(tile, 0, 0, face);
        }
        for (std::size_t i = 0; i < kTileTexels; ++i) {
            result.texels[cubeIndex(size, left + i % kTileSide, top + i / kTileSide)] =
                glm::vec3(tile.red[i], tile.green[i], tile.blue[i]) / tile.total[i];
        }
    });
    return result;
}

} // namespace sconce
