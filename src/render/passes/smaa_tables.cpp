#include "render/passes/smaa_tables.hpp"

#include "image/color.hpp"
#include "shared/post.h"

#include <algorithm>

namespace sconce::render {
namespace {

/// Where the line that an edge stands for meets one of its ends, in pixels into this pixel's own row. An end is
/// crossed in neither row (0), in the other (1), in this one (2) or in both (3), which continues the far end's slope.
float heightAtEnd(std::uint32_t end, std::uint32_t farEnd) {
    constexpr std::array kHeights{0.0F, -0.5F, 0.5F, 0.0F};
    return end == 3 ? -kHeights.at(farEnd) : kHeights.at(end);
}

/// A filtered read gives this for edges at the near pixel, the far one, and the two in the other row.
std::uint32_t weighedSum(unsigned edges) {
    return (edges & 1U ? 21 : 0) + (edges & 2U ? 7 : 0) + (edges & 4U ? 3 : 0) + (edges & 8U ? 1 : 0);
}

} // namespace

Image smaaAreaTable() {
    constexpr auto kReach = static_cast<std::uint32_t>(shader::kSmaaReach);
    Image table(4 * kReach, 4 * kReach);
    for (std::uint32_t y = 0; y < table.height; ++y) {
        for (std::uint32_t x = 0; x < table.width; ++x) {
            // The line meets the edge at its middle, so it is straight over each half of a pixel.
            const float halfLength = static_cast<float>(x % kReach + y % kReach + 1) / 2;
            glm::vec2 areas(0);
            for (const float within : {0.25F, 0.75F}) {
                const float fromMiddle = (static_cast<float>(x % kReach) + within) / halfLength - 1;
                const float end =
                    fromMiddle < 0 ? heightAtEnd(x / kReach, y / kReach) : heightAtEnd(y / kReach, x / kReach);
                areas += glm::max(glm::vec2(end, -end) * std::abs(fromMiddle), 0.0F) / 2.0F;
            }
            std::ranges::copy(std::array{toByte(areas.x), toByte(areas.y)}, table.pixel(x, y).begin());
        }
    }
    return table;
}

Image smaaSearchTable() {
    Image table(shader::kSmaaSums, shader::kSmaaSums);
    for (unsigned crossing = 0; crossing < 16; ++crossing) {
        for (unsigned along = 0; along < 16; ++along) {
            // A crossing edge belongs to the pixel after it.
            const bool nearCrossed = (crossing & 0b0101U) != 0;
            const bool farCrossed = (crossing & 0b1010U) != 0;
            const bool firstBack = (along & 1U) != 0;
            const bool secondBack = firstBack && !nearCrossed && (along & 2U) != 0;
            const bool firstOn = firstBack && !nearCrossed;
            const bool secondOn = secondBack && !farCrossed;
            const auto count = [](bool a, bool b = false) {
                return static_cast<std::uint8_t>((a ? 1 : 0) + (b ? 1 : 0));
            };
            std::ranges::copy(
                std::array{count(firstBack, secondBack), count(secondOn), count(firstOn, secondOn), count(secondOn)},
                table.pixel(weighedSum(crossing), weighedSum(along)).begin());
        }
    }
    return table;
}

SmaaTables::Slots SmaaTables::slots() {
    while (textures_.size() < 2) {
        const Image table = textures_.empty() ? smaaAreaTable() : smaaSearchTable();
        textures_.push_back(gpu_.textures().create({table.width, table.height}, std::array{bytesOf(table.channels)}));
    }
    return {textures_[0].slot, textures_[1].slot};
}

} // namespace sconce::render
