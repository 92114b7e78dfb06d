#pragma once

#include "gpu/device/vulkan.hpp"

#include <sconce/blend.hpp>

namespace sconce::gpu {

VkColorBlendEquationEXT blendEquation(BlendMode mode);

} // namespace sconce::gpu
