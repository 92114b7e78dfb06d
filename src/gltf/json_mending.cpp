#include "gltf/json_mending.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <charconv>

namespace sconce::gltf {
namespace {

bool isJsonNumber(std::string_view word) {
    const auto skip = [&](std::string_view any, std::size_t most) {
        const std::size_t count = std::min({word.find_first_not_of(any), word.size(), most});
        word.remove_prefix(count);
        return count > 0;
    };
    const auto digits = [&] { return skip("0123456789", word.size()); };
    skip("-", 1);
    if ((!skip("0", 1) && !digits()) || (skip(".", 1) && !digits())) {
        return false;
    }
    if (skip("eE", 1)) {
        skip("+-", 1);
        return digits() && word.empty();
    }
    return word.empty();
}

/// Walks the grammar without recursion, copying the text only where it has been changed.
class JsonMender {
public:
    JsonMender(std::string_view text, Warnings& warnings) : text_(text), warnings_(warnings) {}

    std::string mend() {
        do {
            if (readValue()) {
                closeContainers();
            }
        } while (!closers_.empty());
        if (peek() != kEnd) {
            expected("the end of the text");
        }
        return std::move(mended_.append(text_.substr(copied_)));
    }

private:
    static constexpr int kEnd = -1;
    static constexpr std::size_t kNoExtras = std::string::npos;

    std::string position(std::size_t at) const {
        const std::string_view before = text_.substr(0, at);
        const char lineEnd = before.find('\n') == std::string_view::npos ? '\r' : '\n';
        const std::string_view line = before.substr(before.rfind(lineEnd) + 1);
        return fmt::format("line {}, column {}", std::ranges::count(before, lineEnd) + 1,
                           std::ranges::count_if(line, [](char c) { return (c & 0xC0) != 0x80; }) + 1);
    }

    [[noreturn]] void expected(std::string_view what) const {
        if (at_ >= text_.size()) {
            failInput("{}: the JSON is cut short: expected {}", position(at_), what);
        }
        failInput("{}: the JSON is malformed: expected {}", position(at_), what);
    }

    int peek() {
        at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
        return at_ < text_.size() ? static_cast<unsigned char>(text_[at_]) : kEnd;
    }

    bool take(char wanted) {
        const bool found = peek() == wanted;
        at_ += found ? 1 : 0;
        return found;
    }

    /// Replaces what has been read since `from`.
    void replace(std::size_t from, std::string_view with, std::string_view complaint) {
        if (copied_ == 0) {
            warnings_.add("{}: {:.40} {}", position(from), text_.substr(from, at_ - from), complaint);
        }
        mended_.append(text_.substr(copied_, from - copied_)).append(with);
        copied_ = at_;
    }

    /// Returns false when it has only opened a container, whose first value comes next.
    bool readValue() {
        constexpr std::size_t kDeepest = 1000;
        if (peek() == '"') {
            readString();
            return true;
        }
        if (peek() != '{' && peek() != '[') {
            readWord();
            return true;
        }
        if (closers_.size() >= kDeepest) {
            failInput("{}: the JSON is nested more than {} deep", position(at_), kDeepest);
        }
        const char closer = text_[at_++] == '{' ? '}' : ']';
        if (take(closer)) {
            return true;
        }
        closers_ += closer;
        beginItem();
        return false;
    }

    void closeContainers() {
        while (!closers_.empty()) {
            extrasDepth_ = closers_.size() <= extrasDepth_ ? kNoExtras : extrasDepth_;
            if (take(',')) {
                beginItem();
                return;
            }
            if (!take(closers_.back())) {
                expected(fmt::format("',' or '{}'", closers_.back()));
            }
            closers_.pop_back();
        }
    }

    void beginItem() {
        if (closers_.back() == ']') {
            return;
        }
        if (peek() != '"') {
            expected("a name in double quotes");
        }
        if (readString() == "\"extras\"") {
            extrasDepth_ = std::min(extrasDepth_, closers_.size());
        }
        if (!take(':')) {
            expected("':'");
        }
    }

    std::string_view readString() {
        const std::size_t start = at_++;
        while (at_ < text_.size() && text_[at_] != '"' && static_cast<unsigned char>(text_[at_]) >= ' ') {
            if (text_[at_] == '\\') {
                readEscape();
            } else {
                ++at_;
            }
        }
        if (!text_.substr(at_).starts_with('"')) {
            expected("the '\"' that ends a string");
        }
        return text_.substr(start, ++at_ - start);
    }

    /// The value of a \uXXXX, if one is there.
    std::optional<unsigned> codeUnit(std::size_t at) const {
        const std::string_view escape = text_.substr(at, 6);
        const char* end = std::to_address(escape.end());
        unsigned unit = 0;
        const bool whole =
            escape.size() == 6 && escape.starts_with("\\u") && std::from_chars(&escape[2], end, unit, 16).ptr == end;
        return whole ? std::optional(unit) : std::nullopt;
    }

    void readEscape() {
        const std::size_t start = at_;
        const std::optional<unsigned> unit = codeUnit(at_);
        if (!unit && text_.substr(at_ + 1, 1).find_first_of("\"\\/bfnrt") != 0) {
            expected(R"(an escape; a backslash is written \\)");
        }
        at_ += unit ? 6 : 2;
        if ((unit.value_or(0) & 0xFC00U) == 0xD800 && (codeUnit(at_).value_or(0) & 0xFC00U) == 0xDC00) {
            at_ += 6;
        } else if ((unit.value_or(0) & 0xF800U) == 0xD800) {
            replace(start, "\\uFFFD", "is half of a character, and is replaced");
        }
    }

    void readWord() {
        const std::size_t start = at_;
        at_ = std::min(text_.find_first_of(" \t\r\n,:[]{}\"", at_), text_.size());
        const std::string_view word = text_.substr(start, at_ - start);
        if (word == "true" || word == "false" || word == "null") {
            return;
        }
        if (isJsonNumber(word) && parseNumber(word)) {
            constexpr std::size_t kLongestInteger = 18;
            if (word.size() > kLongestInteger && word.find_first_of(".eE") == std::string_view::npos) {
                replace(start, fmt::format("{}e0", word), "is too long an integer, and is rounded");
            }
            return;
        }
        const std::string name = toLower(word.substr(word.starts_with('-') || word.starts_with('+') ? 1 : 0));
        const bool numberInExtras = extrasDepth_ != kNoExtras && word.find_first_of("+-.0123456789") == 0;
        if (!isJsonNumber(word) && !numberInExtras && !name.starts_with("nan") && name != "inf" && name != "infinity") {
            at_ = start;
            expected("a value");
        }
        replace(start, "1e300", "is not a number that JSON can hold, and is passed over, like any others");
    }

    std::string_view text_;
    Warnings& warnings_;
    std::size_t at_ = 0;
    /// The bracket that ends each open container.
    std::string closers_;
    /// How many were open at the outermost "extras" that is being read.
    std::size_t extrasDepth_ = kNoExtras;
    std::string mended_;
    std::size_t copied_ = 0;
};

} // namespace

std::string mendJson(std::string_view text, Warnings& warnings) {
    return JsonMender(text, warnings).mend();
}

} // namespace sconce::gltf
