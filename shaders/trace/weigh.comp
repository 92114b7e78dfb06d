#version 460

// How much light each of the sky's cells or of the emitting triangles gives.

#include "trace/data.glsl"
#include "trace/triangle.glsl"

#include "trace/sampler.glsl"
#include "trace/lights.glsl"

layout(local_size_x = kWorkGroupSize) in;

layout(buffer_reference, buffer_reference_align = 4) writeonly buffer Weights { float at[]; };
layout(push_constant) uniform WorkBlock { TraceConstants work; };

void main() {
    uint index = work.first + gl_GlobalInvocationID.x;
    if (gl_GlobalInvocationID.x >= work.count) {
        return;
    }
    const int kTaps = 9;
    float sum = 0;
    for (int i = 0; i < kTaps; ++i) {
        vec2 within = (vec2(i % 3, i / 3) + vec2(0.5, 0.4)) / 3;
        if (has(kWeighingSky)) {
            vec3 direction = skyDirection(index, within);
            sum += largest(skyLight(direction)) * cellSolidAngle(direction);
        } else {
            uint geometry = Words(trace.emitters).at[index];
            Triangle triangle = triangleOf(geometry, index - geometryAt(geometry).firstEmitter);
            vec3 weights = weightsOf(within.x + within.y > 1 ? 1 - within : within);
            materialAddress = geometryAt(geometry).materials;
            sum += largest(emissionAt(paintAt(triangle, geometryAt(geometry).flags, weights))) * spotOn(triangle, geometryAt(geometry).rows, weights).area;
        }
    }
    Weights(work.results).at[index] = sum / kTaps;
}
