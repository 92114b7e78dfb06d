#include "meshfile/words.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <limits>

namespace sconce::meshfile {
namespace {

bool endsLine(char letter) {
    return letter == '\n' || letter == '\r';
}

/// Control characters count, for the padding and the end marks that old programs write.
bool isBlank(char letter) {
    return static_cast<unsigned char>(letter) <= ' ';
}

} // namespace

void Words::skipToEndOfLine() {
    while (at_ < text_.size() && !endsLine(text_[at_])) {
        ++at_;
    }
}

std::string_view Words::firstOfNextLine() {
    if (begun_) {
        skipToEndOfLine();
    }
    return anyWord();
}

std::string_view Words::word() {
    begun_ = true;
    for (bool joining = false;; joining = true) {
        while (at_ < text_.size() && isBlank(text_[at_]) && (joining || !endsLine(text_[at_]))) {
            ++at_;
        }
        if (at_ < text_.size() && text_[at_] == '#') {
            skipToEndOfLine();
        }
        const std::size_t start = at_;
        while (at_ < text_.size() && !isBlank(text_[at_])) {
            ++at_;
        }
        const std::string_view found = text_.substr(start, at_ - start);
        if (!found.ends_with('\\')) {
            return found;
        }
        // A backslash that touches the word is left for the next call.
        if (found.size() > 1) {
            --at_;
            return found.substr(0, found.size() - 1);
        }
    }
}

std::string_view Words::anyWord() {
    std::string_view found = word();
    while (found.empty() && at_ < text_.size()) {
        ++at_;
        found = word();
    }
    return found;
}

std::string_view Words::rest() {
    const std::size_t start = at_;
    skipToEndOfLine();
    return trim(text_.substr(start, at_ - start));
}

double Words::number(std::string_view word) const {
    const std::optional<double> value = looseNumber(word);
    if (!value) {
        fail("expected a number, but found {}", word.empty() ? "no more" : inQuotes(word));
    }
    return *value;
}

std::size_t Words::lineAt(std::size_t offset) const {
    const std::string_view before = text_.substr(0, offset);
    return 1 + std::ranges::count(before, before.find('\n') == std::string_view::npos ? '\r' : '\n');
}

bool isKeyword(std::string_view word, std::string_view keyword) {
    return std::ranges::equal(word, keyword, [](char given, char lower) {
        return (given >= 'A' && given <= 'Z' ? given - 'A' + 'a' : given) == lower;
    });
}

std::optional<double> looseNumber(std::string_view word) {
    if (const std::optional<double> plain = parseNumber(word)) {
        return plain;
    }
    std::string spelling = toLower(word);
    const std::string_view bare =
        std::string_view(spelling).substr(word.starts_with('-') || word.starts_with('+') ? 1 : 0);
    if (bare == "nan" || bare == "inf" || bare == "infinity" || bare.starts_with("nan(") || bare.starts_with("1.#")) {
        return std::numeric_limits<double>::quiet_NaN();
    }
    std::ranges::replace(spelling, ',', '.');
    return parseNumber(spelling);
}

std::string inQuotes(std::string_view word) {
    constexpr std::size_t kLongest = 60;
    return fmt::format("'{}{}'", decodeText(bytesOf(word.substr(0, kLongest))), word.size() > kLongest ? "..." : "");
}

} // namespace sconce::meshfile
