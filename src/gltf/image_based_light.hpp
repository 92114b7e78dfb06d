#pragma once

#include "base/thread_pool.hpp"
#include "gltf/document.hpp"

#include <sconce/image.hpp>

namespace sconce::gltf {

/// A scene's EXT_lights_image_based as an equirectangular picture, turned and scaled. Empty when it has none.
HdrImage readImageBasedLight(const Document& document, const Json& scene, ThreadPool& pool);

} // namespace sconce::gltf
