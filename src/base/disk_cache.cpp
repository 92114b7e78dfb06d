#include "base/disk_cache.hpp"

#include "base/files.hpp"

#include <sconce/cache.hpp>

#include <xxhash.h>

#include <cstdlib>

namespace sconce {
namespace fs = std::filesystem;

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
        return hashBytes(content, key_) == checksum ? std::optional(std::move(content)) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

void CacheEntry::store(Bytes content) const {
    if (path_.empty()) {
        return;
    }
    append(content, bytesOfValue(hashBytes(content, key_)));
    std::error_code error;
    fs::create_directories(path_.parent_path(), error);
    try {
        replaceFile(path_, content);
    } catch (const Error&) {
        return;
    }
}

} // namespace sconce
