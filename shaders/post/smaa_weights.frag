#version 460

// Second: how far each edge runs and how it ends give the line that it stands for, and so the areas on its two sides.

#include "common/bindless.glsl"
#include "shared/post.h"

// For the top edge and then the left: what this pixel takes from its neighbour, and what the neighbour takes from it.
layout(location = 0) out vec4 outWeights;

layout(push_constant) uniform DrawBlock { SmaaConstants draw; };

// In a frame whose x runs along the edge: the edges that cross it, and the edge itself.
vec2 edgesAt(vec2 offset, bool upright) {
    vec2 uv = (gl_FragCoord.xy + (upright ? offset.yx : offset)) / draw.size;
    vec2 edges = textureLod(TEXTURE(draw.edges), uv, 0).rg;
    return upright ? edges.yx : edges;
}

// How many more pixels have the edge, two to a read.
int follow(int direction, bool upright) {
    int count = min(direction, 0);
    for (bool more = true; more && count < kSmaaReach - 1;) {
        vec2 sums = edgesAt(vec2(direction * (count + 1.25), -0.125), upright);
        vec4 entry = texelFetch(textures[draw.searchTable], ivec2(sums * (kSmaaSums - 1) + 0.5), 0);
        vec2 found = direction < 0 ? entry.xy : entry.zw;
        count += int(found.x * 255 + 0.5);
        more = found.y > 0;
    }
    return min(count, kSmaaReach - 1);
}

// Climbs the staircase that this edge is a step of, one pixel across and one up or down at a time. Gives how many more
// steps it has that way, and how far below the last one's edge the true line leaves it: a longer step or a taller one
// shows that the line is flatter or steeper than the diagonal.
vec2 climb(vec2 way, bool upright) {
    vec2 toRiser = vec2(max(way.x, 0), min(way.y, 0));
    for (int steps = 0; steps < kSmaaDiagonalReach; ++steps) {
        vec2 at = way * steps;
        if (edgesAt(at + toRiser, upright).x < 0.5) {
            return vec2(steps, edgesAt(at + vec2(way.x, 0), upright).y > 0.5 ? -way.y / 2 : 0);
        }
        if (edgesAt(at + way, upright).y < 0.5) {
            return vec2(steps, edgesAt(at + toRiser + vec2(0, way.y), upright).x > 0.5 ? way.y / 2 : 0);
        }
    }
    return vec2(kSmaaDiagonalReach, 0);
}

vec2 areas(bool upright) {
    for (int slope = -1; slope <= 1; slope += 2) {
        vec2 back = climb(-vec2(1, slope), upright);
        vec2 on = climb(vec2(1, slope), upright);
        if (back.x + on.x > 2) {
            // A diagonal cuts a triangle off each of the two pixels.
            float below = mix(back.y, on.y, (back.x + 0.5) / (back.x + on.x + 1));
            vec2 sides = 0.5 + vec2(below, -below);
            return sides * sides / 2;
        }
    }
    ivec2 run = ivec2(follow(-1, upright), follow(1, upright));
    // A quarter of the way to the other row, the four kinds of end read as 0, 1/4, 3/4 and 1.
    vec2 ends = vec2(edgesAt(vec2(-run.x, -0.25), upright).x, edgesAt(vec2(run.y + 1, -0.25), upright).x);
    return texelFetch(textures[draw.areaTable], ivec2(ends * 3 + 0.5) * kSmaaReach + run, 0).rg;
}

void main() {
    vec2 edges = edgesAt(vec2(0), false);
    outWeights = vec4(0);
    if (edges.y > 0.5) {
        outWeights.xy = areas(false);
    }
    if (edges.x > 0.5) {
        outWeights.zw = areas(true);
    }
}
