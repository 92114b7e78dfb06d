#include "quake/light/styles.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

namespace sconce::quake {
namespace {

/// 'a' is dark, 'm' normal and 'z' twice that.
constexpr auto kStyles = std::to_array<std::string_view>(
    {"m", "mmnmmommommnonmmonqnmmo", "abcdefghijklmnopqrstuvwxyzyxwvutsrqponmlkjihgfedcba",
     "mmmmmaaaaammmmmaaaaaabcdefgabcdefg", "mamamamamama", "jklmnopqrstuvwxyzyxwvutsrqponmlkj", "nmonqnmomnmomomno",
     "mmmaaaabcdefgmmmmaaaammmaamm", "mmmaaammmaaammmabcdefaaaammmmabcdefmmmaaaa", "aaaaaaaazzzzzzzz",
     "mmamammmmammamamaaamammma", "abcdefghijklmnopqrrqponmlkjihgfedcba"});

} // namespace

std::uint8_t styleNumbered(int number) {
    return std::cmp_less(number, kStyles.size()) ? static_cast<std::uint8_t>(std::max(number, 0)) : kSwitchedStyle;
}

std::vector<std::vector<float>> standardStyles() {
    std::vector<std::vector<float>> styles;
    for (const std::string_view letters : kStyles) {
        std::ranges::transform(letters, std::back_inserter(styles.emplace_back()),
                               [](char letter) { return static_cast<float>(letter - 'a') / ('m' - 'a'); });
    }
    return styles;
}

std::uint8_t shownValue(std::uint8_t compiled) {
    // The engine's 'm' is 264 / 256, and it then leaves a texture unchanged at 127.5, where a Lightmap has 128.
    const int scaled = compiled * 264 / 256;
    return static_cast<std::uint8_t>(std::min((scaled * 256 + 127) / 255, 255));
}

} // namespace sconce::quake
