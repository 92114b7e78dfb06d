#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"

namespace sconce::render {

void drawTraced(FrameInputs& in) {
    gpu::Texture* light = &in.targets.color({Target::Traced, 0}, in.extent);
    gpu::Texture* spare = &in.targets.color({Target::Traced, 1}, in.extent);
    gpu::Texture& albedo = in.targets.color({Target::Traced, 2}, in.extent);
    gpu::Texture& normal = in.targets.color({Target::Traced, 3}, in.extent);
    {
        constexpr gpu::Load kNew = gpu::Load::Discard;
        gpu::Pass pass(
            in.recorder,
            {.name = "gather", .colors = {{&light->image(), kNew}, {&albedo.image(), kNew}, {&normal.image(), kNew}}});
        pass.use({GatherShader});
        pass.bind({in.sight.bindings.uniforms, in.recorder.copy(bytesOfValue(*in.traced))});
        pass.draw(3);
    }

    const bool denoise = in.settings.pathTracing.denoise;
    const int widest = denoise ? 8 : 1;
    for (int spacing = 1; spacing <= widest; spacing *= 2) {
        const std::uint32_t variant = (denoise ? shader::kFiltering : 0) | (spacing == widest ? shader::kFinishing : 0);
        drawScreen(in.recorder,
                   {denoise ? "denoise" : "gather",
                    spare->image(),
                    {.shader = DenoiseShader, .variant = variant},
                    {&light->image(), &albedo.image(), &normal.image()},
                    {in.sight.bindings.uniforms}},
                   shader::DenoiseConstants{light->slot, albedo.slot, normal.slot, spacing});
        std::swap(light, spare);
    }
    in.scene = light;
}

} // namespace sconce::render
