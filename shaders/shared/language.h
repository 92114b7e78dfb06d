// The headers in this folder are both GLSL and C++. Structs keep to members that std140, std430 and C++ lay out
// alike: a vec3 starts on 16 bytes and a scalar follows it.
#ifndef SHARED_LANGUAGE_H
#define SHARED_LANGUAGE_H

#ifdef __cplusplus
#include "base/math.hpp"

#include <glm/exponential.hpp>

#define SHARED_BEGIN namespace sconce::shader {
#define SHARED_END }
#define SHARED_CONSTANT inline constexpr
#define SHARED_FUNCTION inline
#define SHARED_SIZE(type, bytes) static_assert(sizeof(type) == (bytes));

namespace sconce::shader {
using namespace glm;
using std::exp, std::pow, std::sqrt;
} // namespace sconce::shader
#else
#define SHARED_BEGIN
#define SHARED_END
#define SHARED_CONSTANT const
#define SHARED_FUNCTION
#define SHARED_SIZE(type, bytes)

const float kPi = 3.14159265;
#endif

SHARED_BEGIN

// A texture reference holds the image's bindless slot, then these flags, and the sampler's slot at the top.
SHARED_CONSTANT uint kSlotMask = 0xFFFFU;
SHARED_CONSTANT uint kSamplerShift = 24U;
// A program's own texture, whose colour is multiplied by alpha; and one whose display values are wanted as light.
SHARED_CONSTANT uint kPremultipliedTexels = 1U << 16U;
SHARED_CONSTANT uint kDisplayTexels = 1U << 17U;
// Slot 0 is the fallback, which nothing asks for by name.
SHARED_CONSTANT uint kNoTexture = 0U;

// Variant flags of every shader that draws to the scene's target: it holds display values, not linear light; and a
// debug view is on.
SHARED_CONSTANT uint kDisplayTarget = 1U << 31U;
SHARED_CONSTANT uint kDebugging = 1U << 30U;
// And of those that light a surface: the frame has lights; some are in the grid; some have shadows; it has decals.
SHARED_CONSTANT uint kPunctualLights = 1U << 29U;
SHARED_CONSTANT uint kLightGrid = 1U << 28U;
SHARED_CONSTANT uint kShadows = 1U << 27U;
SHARED_CONSTANT uint kDecals = 1U << 26U;
// Of those that read a target: it has four samples, or with one of the other two flags as well, that many.
SHARED_CONSTANT uint kMultisampled = 1U << 25U;
SHARED_CONSTANT uint kTwoSamples = 1U << 22U;
SHARED_CONSTANT uint kEightSamples = 1U << 21U;

SHARED_END
#endif
