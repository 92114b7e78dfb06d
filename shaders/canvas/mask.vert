#version 460

#include "shared/canvas.h"

layout(location = 0) in vec2 inPosition;

layout(push_constant) uniform DrawBlock { CanvasConstants draw; };

void main() { gl_Position = draw.transform * vec4(inPosition, 0, 1); }
