#include "gltf/uri.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace sconce::gltf {
namespace {

Bytes decodeBase64(std::string_view text) {
    constexpr std::string_view kAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    constexpr std::uint8_t kNotADigit = 64;
    std::array<std::uint8_t, 256> digits{};
    for (std::size_t i = 0; i < digits.size(); ++i) {
        digits[i] = static_cast<std::uint8_t>(std::min<std::size_t>(kAlphabet.find(static_cast<char>(i)), kNotADigit));
    }

    Bytes bytes;
    bytes.reserve(text.size() / 4 * 3 + 2);
    std::uint32_t pending = 0;
    int pendingBits = 0;
    for (const std::uint8_t character : bytesOf(text)) {
        if (digits[character] == kNotADigit) {
            if (character != '=' && character > ' ') {
                failInput("the data URI is not valid base64");
            }
            continue;
        }
        pending = pending << 6 | digits[character];
        pendingBits += 6;
        if (pendingBits >= 8) {
            pendingBits -= 8;
            bytes.push_back(static_cast<std::uint8_t>(pending >> pendingBits));
        }
    }
    return bytes;
}

std::string decodePercents(std::string_view text) {
    std::string decoded;
    for (std::size_t at = 0; at < text.size(); ++at) {
        std::uint8_t byte = 0;
        const char* digits = &text[at] + 1;
        if (text[at] == '%' && at + 2 < text.size() &&
            std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
            decoded += static_cast<char>(byte);
            at += 2;
        } else {
            decoded += text[at];
        }
    }
    return decoded;
}

} // namespace

Bytes readUri(std::string_view uri, UriUse use, const UriScope& scope) {
    if (toLower(uri.substr(0, 5)) == "data:") {
        const std::size_t comma = uri.find(',');
        if (comma == std::string_view::npos) {
            failInput("the data URI has no comma before its data");
        }
        if (uri.substr(0, comma).ends_with(";base64")) {
            return decodeBase64(uri.substr(comma + 1));
        }
        const std::string content = decodePercents(uri.substr(comma + 1));
        return {content.begin(), content.end()};
    }
    // Some exporters write a name with a percent sign in it as it is.
    const std::string name = decodePercents(uri);
    return scope.allowance.read(use == UriUse::Image ? scope.files.picture(name, uri) : scope.files.data(name, uri));
}

} // namespace sconce::gltf
