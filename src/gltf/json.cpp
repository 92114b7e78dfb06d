#include "gltf/json.hpp"

#include "base/huge_pages.hpp"
#include "gltf/json_mending.hpp"

#include <sconce/material.hpp>

#include <simdjson.h>

#include <algorithm>
#include <cmath>

namespace sconce::gltf {
namespace dom = simdjson::dom;

struct Json::Access {
    static Json wrap(dom::element element, std::string place, Warnings* warnings) {
        Json json;
        json.warnings_ = warnings;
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

    /// Languages with one kind of table cannot tell an empty object from an empty array.
    static std::optional<dom::element> findContainer(const Json& json, std::string_view key, dom::element_type kind) {
        const std::optional<dom::element> element = find(json, key);
        if (element && element->type() != kind &&
            ((element->is_array() && dom::array(*element).size() == 0) ||
             (element->is_object() && dom::object(*element).size() == 0))) {
            json.forgive(key, "has the wrong kind of brackets, and nothing in them");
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

    static double asDouble(const Json& json, std::string_view key, dom::element element) {
        const auto value = as<double>(json, key, element, "a number");
        if (std::abs(value) > std::numeric_limits<float>::max()) {
            json.failAt(key, "is not a number, or is too large for a 32-bit float");
        }
        return value;
    }

    static float asFloat(const Json& json, std::string_view key, dom::element element) {
        return static_cast<float>(asDouble(json, key, element));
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

    static std::uint32_t asOptionalIndex(const Json& json, std::string_view key, dom::element element,
                                         std::size_t count) {
        if (const auto value = as<double>(json, key, element, "a number");
            value < 0 || value >= static_cast<double>(count)) {
            json.forgive(key, fmt::format("refers to item {} of a list of {}, so it is ignored", value, count));
            return kNone;
        }
        return asIndex(json, key, element, count);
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
        if (const std::optional<dom::element> element = findContainer(json, key, dom::element_type::ARRAY)) {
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
    if (const std::optional<dom::element> element = Access::findContainer(*this, key, dom::element_type::OBJECT)) {
        return Access::wrap(*element, placeOf(key), warnings_);
    }
    Json absent;
    absent.place_ = placeOf(key);
    return absent;
}

std::vector<Json> Json::objects(std::string_view key) const {
    std::size_t position = 0;
    return Access::list(*this, key, [&](dom::element item) {
        return Access::wrap(item, fmt::format("{}[{}]", placeOf(key), position++), warnings_);
    });
}

bool Json::flag(std::string_view key, bool fallback) const {
    return Access::member<bool>(*this, key, fallback, [&](dom::element e) {
        if (!e.is_number()) {
            return Access::as<bool>(*this, key, e, "true or false");
        }
        forgive(key, "is a number, and should be true or false");
        return static_cast<double>(e) != 0;
    });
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

std::vector<double> Json::preciseNumbers(std::string_view key) const {
    return Access::list(*this, key, [&](dom::element e) { return Access::asDouble(*this, key, e); });
}

float Json::distance(std::string_view key, float fallback) const {
    return Access::member<float>(*this, key, fallback, [&](dom::element e) {
        return Access::as<double>(*this, key, e, "a number") > std::numeric_limits<float>::max()
                   ? fallback
                   : Access::asFloat(*this, key, e);
    });
}

std::string Json::name() const {
    if (const std::optional<dom::element> element = Access::find(*this, "name"); element && !element->is_string()) {
        forgive("name", "is not a string, so it is ignored");
        return {};
    }
    return std::string(text("name", ""));
}

std::uint32_t Json::index(std::string_view key, std::size_t count) const {
    return Access::member<std::uint32_t>(*this, key, {},
                                         [&](dom::element e) { return Access::asIndex(*this, key, e, count); });
}

std::uint32_t Json::optionalIndex(std::string_view key, std::size_t count) const {
    return Access::member<std::uint32_t>(*this, key, kNone,
                                         [&](dom::element e) { return Access::asOptionalIndex(*this, key, e, count); });
}

std::vector<std::uint32_t> Json::optionalIndices(std::string_view key, std::size_t count) const {
    std::vector<std::uint32_t> found =
        Access::list(*this, key, [&](dom::element e) { return Access::asOptionalIndex(*this, key, e, count); });
    std::erase(found, kNone);
    return found;
}

bool Json::refers(std::string_view key) const {
    const std::optional<dom::element> element = Access::find(*this, key);
    if (element && element->is_number() && static_cast<double>(*element) < 0) {
        forgive(key, "is negative, so it is ignored");
        return false;
    }
    return element.has_value();
}

std::vector<std::uint32_t> Json::firstIndices(std::string_view key, std::size_t count) const {
    const auto lists = Access::list(*this, key, [](dom::element e) { return e; });
    std::vector<std::uint32_t> found;
    if (!lists.empty()) {
        for (const dom::element item : Access::as<dom::array>(*this, key, lists.front(), "arrays")) {
            found.push_back(Access::asIndex(*this, key, item, count));
        }
    }
    return found;
}

std::vector<std::uint32_t> Json::indices(std::string_view key, std::size_t count) const {
    return Access::list(*this, key, [&](dom::element e) { return Access::asIndex(*this, key, e, count); });
}

void Json::fill(std::string_view key, std::span<float> values) const {
    if (has(key)) {
        const std::vector<float> given = numbers(key);
        if (given.size() != values.size()) {
            const std::string complaint = fmt::format("must have {} numbers, not {}", values.size(), given.size());
            // A colour means the same with or without its alpha.
            const bool isColor = key.ends_with("Factor") || key.ends_with("olor");
            if (!isColor || given.size() < 3 || given.size() > 4) {
                failAt(key, complaint);
            }
            forgive(key, complaint);
        }
        std::copy_n(given.begin(), std::min(given.size(), values.size()), values.begin());
    }
}

std::string Json::placeOf(std::string_view key) const {
    return place_ + (place_.empty() || key.empty() ? "" : ".") + std::string(key);
}

void Json::failAt(std::string_view key, std::string_view complaint) const {
    const std::string place = placeOf(key);
    failInput("{}: {}", place.empty() ? "the document" : place, complaint);
}

void Json::forgive(std::string_view key, std::string_view complaint) const {
    std::string kind = placeOf(key);
    std::erase_if(kind, [](char c) { return c >= '0' && c <= '9'; });
    warnings_->addFirstOf(kind, fmt::format("{}: {}", placeOf(key), complaint));
}

struct JsonDocument::Tree {
    dom::document document;
    Warnings strict{{}, {}, true};
};

// With data URIs the text is most of a load's memory, so the parser gets no copy and the text goes when it is done.
JsonDocument::JsonDocument(std::string text, Warnings* warnings) : tree_(std::make_unique<Tree>()) {
    warnings = warnings ? warnings : &tree_->strict;
    dom::element root;
    const auto parse = [&] {
        const std::size_t size = text.size();
        text.resize(size + simdjson::SIMDJSON_PADDING);
        if (tree_->document.allocate(size) == simdjson::SUCCESS) {
            preferHugePages(tree_->document.string_buf.get(), size);
        }
        dom::parser parser;
        const auto error = parser.parse_into_document(tree_->document, text.data(), size, false).get(root);
        text.resize(size);
        return error;
    };
    if (parse() != simdjson::SUCCESS) {
        text = mendJson(text, *warnings);
        if (const simdjson::error_code error = parse()) {
            failInput("the JSON cannot be read: {}", simdjson::error_message(error));
        }
    }
    root_ = Json::Access::wrap(root, {}, warnings);
}

JsonDocument::~JsonDocument() = default;

} // namespace sconce::gltf
