#include "quake/light/bake/luxel_grid.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

glm::ivec2 placeOf(const glm::ivec2& size, std::size_t cell) {
    return {static_cast<int>(cell) % size.x, static_cast<int>(cell) / size.x};
}

template <class Visit>
void forEachAround(const glm::ivec2& size, std::size_t cell, int reach, Visit visit) {
    const glm::ivec2 at = placeOf(size, cell);
    for (int y = std::max(at.y - reach, 0); y <= std::min(at.y + reach, size.y - 1); ++y) {
        for (int x = std::max(at.x - reach, 0); x <= std::min(at.x + reach, size.x - 1); ++x) {
            visit(static_cast<std::size_t>(y) * size.x + x, glm::ivec2(x, y));
        }
    }
}

} // namespace

Interleaving::Interleaving(const Luxels& luxels)
    : luxels_(luxels), period_(glm::clamp(luxels.size, 1, luxels.sparse ? 1 : 3)) {
    for (std::uint32_t i = 0; i < luxels.list.size(); ++i) {
        members_[phaseAt(placeOf(luxels.size, luxels.list[i].cell))].push_back(i);
    }
}

LuxelValues Interleaving::pool(const LuxelValues& sums) const {
    LuxelValues pooled = sums;
    for (std::size_t i = 0; i < sums.size() && phases() > 1; ++i) {
        // At an edge, the phases that are missing are found one step further away.
        std::uint32_t found = 0;
        glm::vec4 total(0);
        for (int reach = 1; reach <= 2 && total.w < static_cast<float>(phases()); ++reach) {
            forEachAround(luxels_.size, luxels_.list[i].cell, reach, [&](std::size_t near, const glm::ivec2& at) {
                if (const std::uint32_t phase = 1U << phaseAt(at);
                    luxels_.cells[near] < Luxels::kSpare && (found & phase) == 0) {
                    found |= phase;
                    total += glm::vec4(sums[luxels_.cells[near]], 1);
                }
            });
        }
        pooled[i] = total * (static_cast<float>(phases()) / total.w);
    }
    return pooled;
}

CellValues::CellValues(const Luxels& luxels, const LuxelValues& values)
    : size_(luxels.size), cells_(luxels.cells.size(), glm::vec4(0)) {
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
        if (luxels.cells[cell] < Luxels::kSpare) {
            set(cell, values[luxels.cells[cell]]);
        }
    }
}

glm::vec3 CellValues::atFiner(std::uint32_t cell, int samples) const {
    if (samples == 1) {
        return cells_[cell];
    }
    const auto width = static_cast<std::uint32_t>(size_.x * samples);
    const glm::vec2 at =
        glm::max((glm::vec2(glm::uvec2(cell % width, cell / width)) + 0.5F) / static_cast<float>(samples) - 0.5F, 0.0F);
    const glm::ivec2 low(at);
    const glm::ivec2 high = glm::min(low + 1, size_ - 1);
    const auto row = [&](int y) {
        return glm::mix(cells_[y * size_.x + low.x], cells_[y * size_.x + high.x], glm::fract(at.x));
    };
    return glm::mix(row(low.y), row(high.y), glm::fract(at.y));
}

void CellValues::fillGaps(const glm::vec3& fallback) {
    std::vector<std::size_t> gaps;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
        if (cells_[cell].w == 0) {
            gaps.push_back(cell);
        }
    }
    // Further in than this, a gap is never seen beside a value.
    constexpr int kRings = 16;
    std::vector<glm::vec4> sums;
    for (int ring = 0; ring < kRings && gaps.size() < cells_.size() && !gaps.empty(); ++ring) {
        sums.assign(gaps.size(), glm::vec4(0));
        for (std::size_t i = 0; i < gaps.size(); ++i) {
            forEachAround(size_, gaps[i], 1, [&](std::size_t near, const glm::ivec2&) { sums[i] += cells_[near]; });
        }
        for (std::size_t i = 0; i < gaps.size(); ++i) {
            cells_[gaps[i]] = sums[i] / std::max(sums[i].w, 1.0F);
        }
        std::erase_if(gaps, [&](std::size_t cell) { return cells_[cell].w > 0; });
    }
    for (const std::size_t cell : gaps) {
        set(cell, fallback);
    }
}

void CellValues::blur(int radius) {
    for (int axis = 0; axis < 2 && radius > 0; ++axis) {
        const std::vector<glm::vec4> before = cells_;
        for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
            glm::vec4 sum(0);
            for (int step = -radius; step <= radius; ++step) {
                glm::ivec2 at = placeOf(size_, cell);
                at[axis] = std::clamp(at[axis] + step, 0, size_[axis] - 1);
                sum += before[at.y * size_.x + at.x];
            }
            cells_[cell] = sum / sum.w;
        }
    }
}

void CellValues::reduce(int factor) {
    if (factor > 1) {
        std::vector<glm::vec4> reduced(cells_.size() / factor / factor, glm::vec4(0));
        for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
            reduced[cell / size_.x / factor * (size_.x / factor) + cell % size_.x / factor] +=
                cells_[cell] / static_cast<float>(factor * factor);
        }
        cells_ = std::move(reduced);
        size_ /= factor;
    }
}

} // namespace sconce::quake
