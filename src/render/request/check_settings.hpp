#pragma once

#include "gpu/device/device.hpp"

#include <sconce/settings.hpp>

namespace sconce::render {

/// Throws ErrorCode::InvalidArgument, naming the setting that is out of range.
void checkSettings(const RenderSettings& settings, const gpu::Device& device);

} // namespace sconce::render
