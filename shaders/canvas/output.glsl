#include "common/color.glsl"

// From premultiplied display values to what the target holds.
vec4 canvasOutput(vec4 color) {
    float alpha = color.a > 0 ? color.a : 1;
    return has(kDisplayTarget) ? color : vec4(srgbToLinear(color.rgb / alpha) * alpha, color.a);
}
