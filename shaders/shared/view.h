#ifndef SHARED_VIEW_H
#define SHARED_VIEW_H
#include "shared/language.h"
SHARED_BEGIN

// The values of DebugView.
SHARED_CONSTANT uint kShowWireframe = 1U;
SHARED_CONSTANT uint kShowNormals = 2U;
SHARED_CONSTANT uint kShowUvs = 3U;
SHARED_CONSTANT uint kShowBaseColor = 4U;
SHARED_CONSTANT uint kShowLight = 5U;

struct ViewData {
    mat4 viewProjection;
    // From (x, y, 1) in clip space to a direction in the scene.
    mat4 clipToDirection;
    // With w = 0, the direction towards an orthographic camera.
    vec4 eye;
    // What shows through glass where nothing is drawn. With alpha 0, the environment does.
    vec4 background;
    // Gives a point's depth as the occlusion target holds it.
    vec4 occlusionDepthPlane;
    vec3 fogColor;
    float fogDensity;
    vec2 targetSize;
    float pointSize;
    uint samples;

    uint specularCube;
    uint irradianceCube;
    uint responseTable;
    // Environments are stored divided by this, to fit half floats.
    float environmentScale;
    // The scene so far, with mipmaps, for glass to show.
    uint backdrop;
    uint occlusion;
    uint lightCount;
    uint debugView;
};
SHARED_SIZE(ViewData, 240)

// A cone that takes in everything has scale 0 and offset 1.
struct LightData {
    vec3 position;
    float inverseRangeSquared;
    vec3 direction;
    uint isDirectional;
    vec3 intensity;
    float coneScale;
    float coneOffset;
    uint unused0;
    uint unused1;
    uint unused2;
};
SHARED_SIZE(LightData, 64)

SHARED_END
#endif
