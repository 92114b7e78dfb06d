#include "base/disk_cache.hpp"

#include "base/files.hpp"

#include <sconce/cache.hpp>

#include <xxhash.h>

#include <algorithm>
#include <cstdlib>
#include <tuple>

namespace sconce {
namespace fs = std::filesystem;
namespace {

/// The folder may be one that a program also uses for its own files.
bool isEntryName(std::string_view name) {
    constexpr std::size_t kKeyDigits = 16;
    const std::size_t dash = name.find_last_not_of("0123456789abcdef");
    return dash != std::string_view::npos && dash + 1 + kKeyDigits == name.size() && name.substr(dash, 1) == "-" &&
           name.find("-v") < dash;
}

void keepWithin(const fs::path& folder, std::uintmax_t budget) {
    std::vector<std::tuple<fs::file_time_type, std::uintmax_t, fs::path>> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        std::error_code gone;
        if (const std::uintmax_t size = entry->file_size(gone);
            !gone && isEntryName(entry->path().filename().string())) {
            entries.emplace_back(entry->last_write_time(gone), size, entry->path());
        }
    }
    std::ranges::sort(entries, std::greater());
    std::uintmax_t total = 0;
    for (const auto& [used, size, path] : entries) {
        total += size;
        if (total > budget) {
            fs::remove(path, error);
        }
    }
}

} // namespace

fs::path defaultCacheFolder() {
    const auto folderIn = [](const char* variable) {
        const char* value = std::getenv(variable);
        return value && fs::path(value).is_absolute() ? fs::path(value) : fs::path();
    };
    if (const fs::path cache = folderIn("XDG_CACHE_HOME"); !cache.empty()) {
        return cache / "sconce";
    }
    const fs::path home = folderIn("HOME");
    return home.empty() ? home : home / ".cache" / "sconce";
}

std::uint64_t hashBytes(ByteView bytes, std::uint64_t seed) {
    return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

CacheEntry::CacheEntry(const fs::path& folder, std::string_view kind, std::uint32_t version, std::uint64_t key)
    : path_(folder.empty() ? folder : folder / fmt::format("{}-v{}-{:016x}", kind, version, key)), key_(key) {}

// The file is the content followed by its hash.
std::optional<Bytes> CacheEntry::load() const {
    std::error_code error;
    if (!fs::is_regular_file(path_, error)) {
        return std::nullopt;
    }
    try {
        Bytes content = readFile(path_);
        const std::size_t size = content.size() - std::min(content.size(), sizeof(std::uint64_t));
        const auto checksum = readValue<std::uint64_t>(content, size);
        content.resize(size);
        fs::last_write_time(path_, fs::file_time_type::clock::now(), error);
        return hashBytes(content, key_) == checksum ? std::optional(std::move(content)) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

void CacheEntry::store(Bytes content, std::uintmax_t budget) const {
    if (path_.empty()) {
        return;
    }
    append(content, bytesOfValue(hashBytes(content, key_)));
    std::error_code error;
    fs::create_directories(path_.parent_path(), error);
    try {
        replaceFile(path_, content);
        keepWithin(path_.parent_path(), budget);
    } catch (const Error&) {
        return;
    }
}

} // namespace sconce
