#include "gltf/json.hpp"

#include "base/huge_pages.hpp"

#include <sconce/material.hpp>

#include <simdjson.h>

#include <algorithm>
#include <cmath>

namespace sconce::gltf {
namespace dom = simdjson::dom;

struct Json::Access {
    static Json wrap(dom::element element, std::string place) {
        Json json;
        json.place_ = std::move(place);
        dom::object object;
        if (element.get(object)) {
            json.fail("must be an object");
        }
        json.handle_ = std::bit_cast<Handle>(object);
        return json;
    }

    /// Some exporters write null for what they mean to leave out.
    static std::optional<dom::element> find(const Json& json, std::string_view key) {
        dom::element element;
        if (!json.handle_ || std::bit_cast<dom::object>(*json.handle_).at_key(key).get(element) != simdjson::SUCCESS ||
            element.is_null()) {
            return std::nullopt;
        }
        return element;
    }

    template <class T>
    static T as(const Json& json, std::string_view key, dom::element element, std::string_view kind) {
        T value{};
        if (element.get(value)) {
            json.failAt(key, fmt::format("must be {}", kind));
        }
        return value;
    }

    static float asFloat(const Json& json, std::string_view key, dom::element element) {
        const auto value = as<double>(json, key, element, "a number");
        if (std::abs(value) > std::numeric_limits<float>::max()) {
            json.failAt(key, "is too large for a 32-bit float");
        }
        return static_cast<float>(value);
    }

    /// glTF allows 2.0 and 2e0 for the integer 2.
    static std::uint64_t asInteger(const Json& json, std::string_view key, dom::element element) {
        const auto value = as<double>(json, key, element, "a number");
        if (value < 0 || value > 0x1p53 || value != std::floor(value)) {
            json.failAt(key, fmt::format("must be a whole number from 0 to 2^53, not {}", value));
        }
        return static_cast<std::uint64_t>(value);
    }

    static std::uint32_t asIndex(const Json& json, std::string_view key, dom::element element, std::size_t count) {
        const std::uint64_t index = asInteger(json, key, element);
        if (index >= count) {
            json.failAt(key, fmt::format("refers to item {} of a list of {}", index, count));
        }
        return static_cast<std::uint32_t>(index);
    }

    template <class T, class Convert>
    static T member(const Json& json, std::string_view key, const std::optional<T>& fallback, Convert convert) {
        if (const std::optional<dom::element> element = find(json, key)) {
            return convert(*element);
        }
        if (!fallback) {
            json.failAt(key, "is missing");
        }
        return *fallback;
    }

    template <class Convert>
    static auto list(const Json& json, std::string_view key, Convert convert) {
        std::vector<decltype(convert(dom::element()))> items;
        if (const std::optional<dom::element> element = find(json, key)) {
            for (const dom::element item : as<dom::array>(json, key, *element, "an array")) {
                items.push_back(convert(item));
            }
        }
        return items;
    }
};

bool Json::has(std::string_view key) const {
    return Access::find(*this, key).has_value();
}

std::vector<std::string_view> Json::keys() const {
    std::vector<std::string_view> keys;
    if (handle_) {
        for (const dom::key_value_pair member : std::bit_cast<dom::object>(*handle_)) {
            keys.push_back(member.key);
        }
    }
    return keys;
}

Json Json::object(std::string_view key) const {
    if (const std::optional<dom::element> element = Access::find(*this, key)) {
        return Access::wrap(*element, placeOf(key));
    }
    Json absent;
    absent.place_ = placeOf(key);
    return absent;
}

std::vector<Json> Json::objects(std::string_view key) const {
    std::size_t position = 0;
    return Access::list(*this, key, [&](dom::element item) {
        return Access::wrap(item, fmt::format("{}[{}]", placeOf(key), position++));
    });
}

bool Json::flag(std::string_view key, bool fallback) const {
    return Access::member<bool>(*this, key, fallback,
                                [&](dom::element e) { return Access::as<bool>(*this, key, e, "true or false"); });
}

float Json::number(std::string_view key, std::optional<float> fallback) const {
    return Access::member(*this, key, fallback, [&](dom::element e) { return Access::asFloat(*this, key, e); });
}

std::uint64_t Json::integer(std::string_view key, std::optional<std::uint64_t> fallback) const {
    return Access::member(*this, key, fallback, [&](dom::element e) { return Access::asInteger(*this, key, e); });
}

std::string_view Json::text(std::string_view key, std::optional<std::string_view> fallback) const {
    return Access::member(*this, key, fallback,
                          [&](dom::element e) { return Access::as<std::string_view>(*this, key, e, "a string"); });
}

std::vector<std::string_view> Json::texts(std::string_view key) const {
    return Access::list(*this, key,
                        [&](dom::element e) { return Access::as<std::string_view>(*this, key, e, "strings"); });
}

std::vector<float> Json::numbers(std::string_view key) const {
    return Access::list(*this, key, [&](dom::element e) { return Access::asFloat(*this, key, e); });
}

std::uint32_t Json::index(std::string_view key, std::size_t count) const {
    return Access::member<std::uint32_t>(*this, key, {},
                                         [&](dom::element e) { return Access::asIndex(*this, key, e, count); });
}

std::uint32_t Json::optionalIndex(std::string_view key, std::size_t count) const {
    return has(key) ? index(key, count) : kNone;
}

std::vector<std::uint32_t> Json::indices(std::string_view key, std::size_t count) const {
    return Access::list(*this, key, [&](dom::element e) { return Access::asIndex(*this, key, e, count); });
}

void Json::fill(std::string_view key, std::span<float> values) const {
    if (has(key)) {
        const std::vector<float> given = numbers(key);
        if (given.size() != values.size()) {
            failAt(key, fmt::format("must have {} numbers, not {}", values.size(), given.size()));
        }
        std::ranges::copy(given, values.begin());
    }
}

std::string Json::placeOf(std::string_view key) const {
    return place_ + (place_.empty() || key.empty() ? "" : ".") + std::string(key);
}

void Json::failAt(std::string_view key, std::string_view complaint) const {
    const std::string place = placeOf(key);
    failInput("{}: {}", place.empty() ? "the document" : place, complaint);
}

struct JsonDocument::Tree {
    dom::document document;
};

// With data URIs the text is most of a load's memory, so the parser gets no copy and the text goes when it is done.
JsonDocument::JsonDocument(std::string text) : tree_(std::make_unique<Tree>()) {
    const std::size_t size = text.size();
    text.resize(size + simdjson::SIMDJSON_PADDING);
    if (tree_->document.allocate(size) == simdjson::SUCCESS) {
        preferHugePages(tree_->document.string_buf.get(), size);
    }
    dom::element root;
    dom::parser parser;
    if (const simdjson::error_code error =
            parser.parse_into_document(tree_->document, text.data(), size, false).get(root)) {
        failInput("the JSON is malformed or cut short: {}", simdjson::error_message(error));
    }
    root_ = Json::Access::wrap(root, {});
}

JsonDocument::~JsonDocument() = default;

} // namespace sconce::gltf
