#include "common/color.glsl"

// What the anti-aliasing passes find edges in. Coverage counts, so that a black thing on nothing has edges too.
float brightness(vec4 premultiplied) {
    float light = luminance(premultiplied.rgb);
    return (has(kDisplayTarget) ? light : sqrt(light / (1 + light))) + 0.25 * premultiplied.a;
}
