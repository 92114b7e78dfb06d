#pragma once

#include "base/bytes.hpp"

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

namespace sconce {

/// A fast hash that is the same in every run. Pass one hash as the next one's seed to cover several pieces.
std::uint64_t hashBytes(ByteView bytes, std::uint64_t seed = 0);

/// A cached result, named by the kind of work, its format's version and a hash of its inputs. A cache never fails:
/// a missing, damaged or unwritable entry only means that the work is done again.
class CacheEntry {
public:
    /// An empty `folder` turns caching off.
    CacheEntry(const std::filesystem::path& folder, std::string_view kind, std::uint32_t version, std::uint64_t key);

    std::optional<Bytes> load() const;
    /// Then removes the entries that were used longest ago, until those in the folder take at most `budget` bytes.
    void store(Bytes content, std::uintmax_t budget = std::uintmax_t{512} << 20) const;

private:
    std::filesystem::path path_;
    std::uint64_t key_;
};

} // namespace sconce
