#include "base/text.hpp"

#include "base/huge_pages.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

namespace sconce {
namespace {

void appendUtf8(std::string& text, std::uint32_t codePoint) {
    if (codePoint < 0x80) {
        text += static_cast<char>(codePoint);
        return;
    }
    const int followers = 1 + static_cast<int>(codePoint >= 0x800) + static_cast<int>(codePoint >= 0x10000);
    text += static_cast<char>((0xFF80U >> followers) | (codePoint >> (6 * followers)));
    for (int i = followers - 1; i >= 0; --i) {
        text += static_cast<char>(0x80U | ((codePoint >> (6 * i)) & 0x3FU));
    }
}

std::string decodeUtf16(ByteView bytes, bool bigEndian) {
    const auto unitAt = [&](std::size_t at) -> std::uint32_t {
        return bigEndian ? bytes[at] << 8 | bytes[at + 1] : bytes[at + 1] << 8 | bytes[at];
    };
    constexpr std::uint32_t kReplacement = 0xFFFD;
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        const std::uint32_t unit = unitAt(at);
        if ((unit & 0xFC00U) == 0xD800 && at + 3 < bytes.size() && (unitAt(at + 2) & 0xFC00U) == 0xDC00) {
            at += 2;
            appendUtf8(text, 0x10000 + ((unit & 0x3FFU) << 10 | (unitAt(at) & 0x3FFU)));
        } else {
            appendUtf8(text, (unit & 0xF800U) == 0xD800 ? kReplacement : unit);
        }
    }
    return text;
}

bool isUtf8(ByteView bytes) {
    for (std::size_t at = 0; at < bytes.size();) {
        if (bytes[at] < 0x80) {
            ++at;
            continue;
        }
        const std::size_t length = std::countl_one(bytes[at]);
        if (bytes[at] < 0xC2 || length > 4 || length > bytes.size() - at ||
            !std::ranges::all_of(bytes.subspan(at + 1, length - 1), [](auto byte) { return byte >> 6 == 2; })) {
            return false;
        }
        at += length;
    }
    return true;
}

} // namespace

std::string decodeText(ByteView bytes) {
    if (textOf(bytes).starts_with("\xFF\xFE") || textOf(bytes).starts_with("\xFE\xFF")) {
        return decodeUtf16(bytes.subspan(2), bytes[0] == 0xFE);
    }
    // Without a mark, UTF-16 shows in the zero half of the ASCII characters that these formats start with.
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0)) {
        return decodeUtf16(bytes, bytes[0] == 0);
    }
    if (textOf(bytes).starts_with("\xEF\xBB\xBF")) {
        bytes = bytes.subspan(3);
    }
    // With room for a parser's padding, which would otherwise move it all.
    constexpr std::size_t kSpare = 128;
    std::string text;
    text.reserve(bytes.size() + kSpare);
    preferHugePages(text.data(), bytes.size());
    if (isUtf8(bytes)) {
        text = textOf(bytes);
        return text;
    }
    for (const std::uint8_t latin1 : bytes) {
        appendUtf8(text, latin1);
    }
    return text;
}

std::string toLower(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view kSpace = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
    return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
        const std::size_t end = text.find_first_of(separators, start);
        pieces.push_back(text.substr(start, end - start));
        start = text.find_first_not_of(separators, end);
    }
    return pieces;
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
    std::string joined;
    for (const std::string& piece : pieces) {
        if (&piece != pieces.data()) {
            joined += separator;
        }
        joined += piece;
    }
    return joined;
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+')) {
        text.remove_prefix(1);
    }
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = fast_float::from_chars(std::to_address(text.begin()), end, value);
    if (result.ec != std::errc{} || result.ptr != end || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

} // namespace sconce
