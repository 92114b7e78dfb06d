#pragma once

#include <cstdint>
#include <vector>

// A style is a light's brightness over time. The compiler keeps each one's light apart, and the game adds them up.
namespace sconce::quake {

inline constexpr std::uint8_t kSteadyStyle = 0;
/// Stands for every style that the game holds at normal brightness, such as that of a switch which is on.
inline constexpr std::uint8_t kSwitchedStyle = 32;

/// kSwitchedStyle for a number that is not one of standardStyles.
std::uint8_t styleNumbered(int number);

/// The brightness of each of the game's light styles at each tenth of a second.
std::vector<std::vector<float>> standardStyles();

/// What a Lightmap holds for a value in a compiled map.
std::uint8_t shownValue(std::uint8_t compiled);

} // namespace sconce::quake
