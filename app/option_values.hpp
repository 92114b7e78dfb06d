#pragma once

#include "arguments.hpp"

#include <string_view>

// Each throws UsageError, saying what it expected. None depends on the locale.
namespace sconce::app {

float parseFloat(std::string_view text);
std::uint32_t parseCount(std::string_view text, std::uint32_t least, std::uint32_t most);
/// "1280x720"
Size parseSize(std::string_view text);
/// "2/8"
Shard parseShard(std::string_view text);

/// "1,2.5,-3"
Point parsePoint(std::string_view text);
Vec3 parseVector(std::string_view text);
/// "#RRGGBB", as display values from 0 to 1.
Vec3 parseColor(std::string_view text, std::string_view expected = "a colour such as '#336699'");

/// "transparent", "env" or "#RRGGBB"
void parseBackground(std::string_view text, RenderSettings& settings);

/// "-extra4 -bounce 2"
std::string parseLightArguments(std::string_view text);

/// The whole number that `text` spells, if it does.
std::optional<std::uint32_t> asIndex(std::string_view text, int base = 10);

} // namespace sconce::app
