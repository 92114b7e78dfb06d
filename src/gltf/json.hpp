#pragma once

#include "base/fail.hpp"
#include "base/warnings.hpp"

#include <sconce/math.hpp>

#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sconce::gltf {

/// A JSON object that knows where it is, so that every complaint can say "meshes[2].primitives[0].mode: ...".
/// An absent object has no members: reading one gives the fallback, and a member without a fallback is required.
class Json {
public:
    Json() = default;

    explicit operator bool() const { return handle_.has_value(); }
    const std::string& place() const { return place_; }

    bool has(std::string_view key) const;
    std::vector<std::string_view> keys() const;

    Json object(std::string_view key) const;
    Json extension(std::string_view name) const { return object("extensions").object(name); }
    std::vector<Json> objects(std::string_view key) const;

    bool flag(std::string_view key, bool fallback) const;
    float number(std::string_view key, std::optional<float> fallback = {}) const;
    std::uint64_t integer(std::string_view key, std::optional<std::uint64_t> fallback = {}) const;
    std::string_view text(std::string_view key, std::optional<std::string_view> fallback = {}) const;
    std::vector<std::string_view> texts(std::string_view key) const;
    std::vector<float> numbers(std::string_view key) const;
    /// The same without rounding, for places on the Earth.
    std::vector<double> preciseNumbers(std::string_view key) const;
    /// Where the fallback means "no limit", as a number beyond a float's range does too.
    float distance(std::string_view key, float fallback) const;
    /// Empty unless there is a "name", and it is a string.
    std::string name() const;

    /// An array of exactly as many numbers as the vector, quaternion or matrix has.
    template <class Floats>
    Floats vector(std::string_view key, const Floats& fallback) const {
        auto values = std::bit_cast<std::array<float, sizeof(Floats) / sizeof(float)>>(fallback);
        fill(key, values);
        return std::bit_cast<Floats>(values);
    }

    /// References into a list of `count` things. An optional one that leads nowhere is kNone, with a warning.
    std::uint32_t index(std::string_view key, std::size_t count) const;
    std::uint32_t optionalIndex(std::string_view key, std::size_t count) const;
    std::vector<std::uint32_t> indices(std::string_view key, std::size_t count) const;
    /// Without those that lead nowhere.
    std::vector<std::uint32_t> optionalIndices(std::string_view key, std::size_t count) const;
    /// Whether there is a reference. Some exporters write -1 for none.
    bool refers(std::string_view key) const;
    /// The first list in a list of lists.
    std::vector<std::uint32_t> firstIndices(std::string_view key, std::size_t count) const;

    template <class... Args>
    [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const {
        failAt({}, fmt::format(format, std::forward<Args>(args)...));
    }
    [[noreturn]] void failAt(std::string_view key, std::string_view complaint) const;
    /// Warns of a defect, unless the same member of another element has had one.
    void forgive(std::string_view key, std::string_view complaint) const;

private:
    friend class JsonDocument;
    struct Access;
    /// The bits of a simdjson object, whose header is too heavy for every reader to include.
    using Handle = std::array<std::uintptr_t, 2>;

    std::string placeOf(std::string_view key) const;
    void fill(std::string_view key, std::span<float> values) const;

    std::optional<Handle> handle_;
    std::string place_;
    Warnings* warnings_ = nullptr;
};

/// Owns the tree that each Json and its strings point into.
class JsonDocument {
public:
    /// The warnings must outlive it. Without them, it is strict.
    explicit JsonDocument(std::string text, Warnings* warnings = nullptr);
    ~JsonDocument();

    const Json& root() const { return root_; }

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
    Json root_;
};

} // namespace sconce::gltf
