#include "render/trace/distribution.hpp"

#include <bit>
#include <cmath>

namespace sconce::render {

std::vector<std::uint32_t> packDistribution(std::span<const float> weights) {
    const std::size_t count = weights.size();
    std::vector<double> sums(count + 1);
    for (std::size_t i = 0; i < count; ++i) {
        sums[i + 1] = sums[i] + (weights[i] > 0 && std::isfinite(weights[i]) ? weights[i] : 0);
    }
    if (sums.back() == 0) {
        return {};
    }

    std::vector<std::uint32_t> words{static_cast<std::uint32_t>(count)};
    for (const double sum : sums) {
        words.push_back(std::bit_cast<std::uint32_t>(static_cast<float>(sum / sums.back())));
    }
    // Hint i is the entry that holds i / count.
    std::uint32_t entry = 0;
    for (std::size_t i = 0; i <= count; ++i) {
        while (entry + 1 < count &&
               std::bit_cast<float>(words[entry + 2]) <= static_cast<double>(i) / static_cast<double>(count)) {
            ++entry;
        }
        words.push_back(entry);
    }
    return words;
}

} // namespace sconce::render
