// Chooses a point on each kind of light, and says how likely any point was.

#include "common/octahedron.glsl"
#include "lighting/falloff.glsl"

layout(buffer_reference, buffer_reference_align = 16) readonly buffer LampNodes { LampNode at[]; };
layout(buffer_reference, buffer_reference_align = 16) readonly buffer Lamps { LightData at[]; };

const float kEndless = 1e30;

struct LightSample {
    vec3 direction;
    float distance;
    // Over its pdf.
    vec3 light;
    // Per steradian; 0 for a light that has no size.
    float pdf;
};

// A distribution is its count, then that many and one running sums, and as many hints of where to search them.
float chanceOf(uvec2 distribution, uint index) { return Floats(distribution).at[index + 2] - Floats(distribution).at[index + 1]; }

uint drawFrom(uvec2 distribution, inout float random) {
    uint count = Words(distribution).at[0];
    uint hint = count + 2 + min(uint(random * count), count - 1);
    uint low = Words(distribution).at[hint];
    for (uint high = Words(distribution).at[hint + 1]; low < high;) {
        uint middle = (low + high + 1) / 2;
        bool reached = Floats(distribution).at[middle + 1] <= random;
        low = reached ? middle : low;
        high = reached ? high : middle - 1;
    }
    random = clamp((random - Floats(distribution).at[low + 1]) / max(chanceOf(distribution, low), 1e-20), 0, 0.9999999);
    return low;
}

vec3 skyLight(vec3 direction) { return textureLod(CUBE(view.specularCube), direction, 0).rgb * view.environmentScale * trace.skyLight; }

// Cells are numbered along a Z curve, so numbers that are spread evenly give directions that are.
uvec2 skyCellAt(uint index) {
    uvec2 bits = uvec2(index, index >> 1) & 0x5555;
    bits = (bits | bits >> 1) & 0x3333;
    bits = (bits | bits >> 2) & 0x0F0F;
    return (bits | bits >> 4) & 0x00FF;
}

uint skyCellOf(vec3 direction) {
    uvec2 bits = min(uvec2((foldNormal(direction) * 0.5 + 0.5) * kSkyCells), kSkyCells - 1);
    bits = (bits | bits << 4) & 0x0F0F;
    bits = (bits | bits << 2) & 0x3333;
    bits = (bits | bits << 1) & 0x5555;
    return bits.x | bits.y << 1;
}

vec3 skyDirection(uint cell, vec2 within) { return unfoldNormal((skyCellAt(cell) + within) * (2.0 / kSkyCells) - 1); }

float cellSolidAngle(vec3 direction) {
    float stretch = dot(abs(direction), vec3(1));
    return stretch * stretch * stretch * 4 / (kSkyCells * kSkyCells);
}

float skyPdf(vec3 direction) { return chanceOf(trace.skyDistribution, skyCellOf(direction)) / cellSolidAngle(direction); }

LightSample sampleSky(vec2 random) {
    uint cell = drawFrom(trace.skyDistribution, random.x);
    vec3 direction = skyDirection(cell, random);
    float pdf = chanceOf(trace.skyDistribution, cell) / cellSolidAngle(direction);
    return LightSample(direction, kEndless, pdf > 0 ? skyLight(direction) / pdf : vec3(0), pdf);
}

float emitterPdf(uint emitter, Spot spot, vec3 direction, float distance) {
    return chanceOf(trace.emitterDistribution, emitter) * (distance / max(spot.area, 1e-37)) * distance / max(abs(dot(spot.facing, direction)), 1e-9);
}

LightSample sampleEmitter(vec3 position, vec2 random) {
    uint emitter = drawFrom(trace.emitterDistribution, random.x);
    uint geometry = Words(trace.emitters).at[emitter];
    Triangle triangle = triangleOf(geometry, emitter - geometryAt(geometry).firstEmitter);
    vec3 weights = weightsOf(random.x + random.y > 1 ? 1 - random : random);
    Spot spot = spotOn(triangle, geometryAt(geometry).rows, weights);
    materialAddress = geometryAt(geometry).materials;

    vec3 way = spot.position + spot.facing * spot.clearance * sign(dot(position - spot.position, spot.facing)) - position;
    float distance = max(length(way), 1e-30);
    float pdf = emitterPdf(emitter, spot, way / distance, distance);
    return LightSample(way / distance, distance * 0.9999, pdf > 0 ? emissionAt(paintAt(triangle, geometryAt(geometry).flags, weights)) / pdf : vec3(0), pdf);
}

// A guess at the light that a node's lamps give, which is 0 only when they give none. `normal` may be zero.
float importanceOf(uint index, vec3 position, vec3 normal) {
    LampNode node = LampNodes(trace.lampNodes).at[index];
    vec3 toMiddle = (node.low + node.high) / 2 - position;
    vec3 halfSize = (node.high - node.low) / 2;
    float squared = max(max(dot(toMiddle, toMiddle), dot(halfSize, halfSize)), 1e-20);
    float height = normal == vec3(0) ? 1 : min((dot(toMiddle, normal) + dot(halfSize, abs(normal))) * inversesqrt(squared), 1);
    float left = 1 - length(max(abs(toMiddle) - halfSize, 0)) / node.reach;
    return height > 0 && left > 0 ? height * (node.candela / squared + node.lux * (left * left + 0.01)) : 0;
}

LightSample sampleLamp(uint root, bool suns, vec3 position, vec3 normal, float random) {
    float chance = 1;
    uint child = LampNodes(trace.lampNodes).at[root].child;
    while ((child & kLeafBit) == 0) {
        vec2 importance = vec2(importanceOf(child, suns ? vec3(0) : position, normal), importanceOf(child + 1, suns ? vec3(0) : position, normal));
        float odds = importance.x + importance.y > 0 ? importance.x / (importance.x + importance.y) : 1;
        bool first = choose(random, odds);
        chance *= first ? odds : 1 - odds;
        child = LampNodes(trace.lampNodes).at[first ? child : child + 1].child;
    }

    LightData lamp = Lamps(trace.lamps).at[child & ~kLeafBit];
    LightSample found = LightSample(vec3(0), suns ? kEndless : distance(lamp.position, position), vec3(0), 0);
    found.light = unshadowedLight(lamp, position, found.direction) / chance;
    if (has(kTracesWorld) && lamp.falloff != 0) {
        // Its own table stands in for the inverse square.
        float step = min(sqrt(found.distance * sqrt(lamp.inverseRangeSquared)), 0.9999) * (kFalloffSteps - 1);
        Floats table = Floats(trace.falloffs);
        found.light *= found.distance * found.distance * mix(table.at[lamp.falloff + uint(step)], table.at[lamp.falloff + uint(step) + 1], fract(step));
    }
    return found;
}
