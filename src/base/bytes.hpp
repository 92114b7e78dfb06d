#pragma once

#include "base/fail.hpp"

#include <bit>
#include <cstdint>
#include <cstring>
#include <ranges>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace sconce {

static_assert(std::endian::native == std::endian::little, "File formats and GPU data are read in place");

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

template <std::ranges::contiguous_range Range>
ByteView bytesOf(const Range& range) {
    return {reinterpret_cast<const std::uint8_t*>(std::ranges::data(range)),
            std::ranges::size(range) * sizeof(std::ranges::range_value_t<Range>)};
}

template <class T>
    requires std::is_trivially_copyable_v<T>
ByteView bytesOfValue(const T& value) {
    return {reinterpret_cast<const std::uint8_t*>(&value), sizeof(T)};
}

inline std::string_view textOf(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// A part of untrusted data, checked to lie inside it.
inline ByteView slice(ByteView bytes, std::uint64_t offset, std::uint64_t size) {
    if (offset > bytes.size() || size > bytes.size() - offset) {
        failInput("needs {} bytes at offset {}, but the data ends at {}", size, offset, bytes.size());
    }
    return bytes.subspan(offset, size);
}

/// A value from untrusted data, at any alignment.
template <class T>
    requires std::is_trivially_copyable_v<T>
T readValue(ByteView bytes, std::uint64_t offset) {
    T value;
    std::memcpy(&value, slice(bytes, offset, sizeof(T)).data(), sizeof(T));
    return value;
}

inline void append(Bytes& bytes, ByteView more) {
    if (!more.empty()) {
        bytes.resize(bytes.size() + more.size());
        std::memcpy(&bytes[bytes.size() - more.size()], more.data(), more.size());
    }
}

constexpr std::uint64_t alignUp(std::uint64_t value, std::uint64_t alignment) {
    return (value + alignment - 1) / alignment * alignment;
}

/// A container's size as the 32-bit count that indices and Vulkan use.
template <class Range>
std::uint32_t count32(const Range& range) {
    return static_cast<std::uint32_t>(std::size(range));
}

} // namespace sconce
