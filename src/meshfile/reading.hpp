#pragma once

#include "base/allowance.hpp"
#include "base/named_files.hpp"
#include "base/text.hpp"
#include "base/thread_pool.hpp"
#include "base/warnings.hpp"

#include <algorithm>

namespace sconce::meshfile {

/// What every step of one load needs.
struct Reading {
    const std::filesystem::path& path;
    const NamedFiles& files;
    Allowance& allowance;
    ThreadPool& pool;
    Warnings& warnings;

    /// Makes room for `count` items, within the allowance and the reach of a 32-bit index.
    template <class T>
    void reserve(std::vector<T>& items, std::size_t count) const {
        constexpr std::size_t kMostItems = std::size_t{1} << 31;
        if (count > items.capacity()) {
            allowance.spend(static_cast<double>(count - items.capacity()) * sizeof(T));
            if (count > kMostItems) {
                failLimit("has more than {} vertices or corners", kMostItems);
            }
            items.reserve(count);
        }
    }

    /// Appends within the allowance, and returns the item's index.
    template <class T>
    std::uint32_t push(std::vector<T>& items, std::type_identity_t<T> item) const {
        if (items.size() == items.capacity()) {
            reserve(items, items.size() + items.size() / 2 + 4);
        }
        items.push_back(std::move(item));
        return count32(items) - 1;
    }

    std::string textOfFile(ByteView file) const {
        allowance.spend(static_cast<double>(file.size()));
        return decodeText(file);
    }
};

} // namespace sconce::meshfile
