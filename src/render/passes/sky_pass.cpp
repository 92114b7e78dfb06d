#include "render/common/shader_table.hpp"
#include "render/passes/passes.hpp"

namespace sconce::render {

void drawSky(const FrameInputs& in, gpu::Pass& pass) {
    if (in.panorama != shader::kNoTexture) {
        pass.use({.shader = SkyShader, .variant = in.targetVariant()},
                 {.depthCompare = VK_COMPARE_OP_GREATER_OR_EQUAL});
        pass.bind({.uniforms = in.sight.bindings.uniforms});
        pass.push(in.panorama);
        pass.draw(3);
    }
}

} // namespace sconce::render
