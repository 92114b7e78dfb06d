#pragma once

#include <sconce/cache.hpp>
#include <sconce/export.h>
#include <sconce/image.hpp>

#include <filesystem>
#include <memory>

namespace sconce {

struct EnvironmentOptions {
    /// Prefiltered light is kept here, by content. Empty turns that off.
    std::filesystem::path cacheFolder = defaultCacheFolder();
    /// 0 uses every core.
    unsigned threads = 0;
    /// As LoadOptions::confine.
    std::filesystem::path confine;
};

/// The light that surrounds a scene, ready for any renderer. Making one needs no Vulkan and may be done on any
/// thread. Copies share their data.
class SCONCE_API Environment {
public:
    /// The studio light: soft boxes in a neutral grey room, bright enough to show colours as they are.
    Environment() = default;
    /// Asks for it by name. Only then does it also reach a path-traced level that has lamps of its own.
    static Environment studio();

    /// From an equirectangular picture in any format that readHdrImage reads. Its centre is towards +X, three
    /// quarters across is towards +Z, and its top is +Y.
    static Environment load(const std::filesystem::path& path, const EnvironmentOptions& options = {});
    static Environment fromPanorama(HdrImage panorama, const EnvironmentOptions& options = {});

    /// For the library's own use.
    struct SCONCE_LOCAL Data;
    const std::shared_ptr<const Data>& data() const { return data_; }

private:
    explicit Environment(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

    std::shared_ptr<const Data> data_;
};

} // namespace sconce
