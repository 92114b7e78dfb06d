// What every shader of the path tracer reads.

#extension GL_EXT_buffer_reference : require
#extension GL_EXT_buffer_reference_uvec2 : require

#include "common/bindless.glsl"
#include "common/view.glsl"
#include "shared/material.h"
#include "shared/trace.h"
#include "shared/world.h"

layout(set = 1, binding = 1) readonly buffer TraceBlock { TraceData trace; };

layout(buffer_reference, buffer_reference_align = 4) readonly buffer Words { uint at[]; };
layout(buffer_reference, buffer_reference_align = 4) readonly buffer Floats { float at[]; };
layout(buffer_reference, buffer_reference_align = 16) readonly buffer Geometries { TraceGeometry at[]; };
layout(buffer_reference, buffer_reference_align = 16) readonly buffer Materials { MaterialData first; };
layout(buffer_reference, buffer_reference_align = 16) readonly buffer WorldTextures { WorldTextureData at[]; };
layout(buffer_reference, buffer_reference_align = 16) readonly buffer TracedPixels { TracePixel at[]; };

#define geometryAt(index) Geometries(trace.geometries).at[index]

// The standard error of a pixel's mean luminance.
float errorOf(TracePixel pixel) {
    float mean = luminance(pixel.light) / max(pixel.samples, 1);
    return pixel.samples < 2 ? mean : sqrt(max(pixel.squares / pixel.samples - mean * mean, 0) / (pixel.samples - 1));
}
