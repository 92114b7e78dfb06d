#pragma once

#include "base/bytes.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Nothing here depends on the locale.
namespace sconce {

/// A text file's content as UTF-8 without a byte-order mark. It may be UTF-8, UTF-16 or, failing those, Latin-1.
std::string decodeText(ByteView bytes);

/// Lowers ASCII letters only.
std::string toLower(std::string_view text);

std::string_view trim(std::string_view text);

/// The pieces between any of the separators, without empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

std::string join(const std::vector<std::string>& pieces, std::string_view separator = ", ");

/// The finite number that the whole of `text` spells.
std::optional<double> parseNumber(std::string_view text);

} // namespace sconce
