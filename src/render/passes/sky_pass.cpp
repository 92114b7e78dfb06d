#include "render/passes/view_pass.hpp"

namespace sconce::render {

void drawSky(const ViewPass& in) {
    if (in.shot.panorama != shader::kNoTexture) {
        in.pass.use({.shader = SkyShader, .variant = in.shot.plan.targetVariant},
                    {.depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL});
        in.pass.bind(in.uniforms());
        in.pass.push(in.shot.panorama);
        in.pass.draw(3);
    }
}

} // namespace sconce::render
