#include "render/textures/irradiance_pass.hpp"

#include "gpu/commands/pass.hpp"
#include "render/common/shader_table.hpp"
#include "shared/irradiance.h"

namespace sconce::render {

gpu::Texture makeIrradianceCube(gpu::Context& gpu) {
    return gpu.textures().create({.width = shader::kConvolvedSize,
                                  .height = shader::kConvolvedSize,
                                  .format = VK_FORMAT_R16G16B16A16_SFLOAT,
                                  .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT,
                                  .cube = true});
}

void drawIrradiance(gpu::Recorder& recorder, std::uint32_t cube, gpu::Image& irradiance) {
    for (std::uint32_t face = 0; face < irradiance.desc().layers(); ++face) {
        gpu::Pass pass(recorder, {.name = "irradiance",
                                  .colors = {{.image = &irradiance, .load = gpu::Load::Discard, .layer = face}}});
        pass.use({ConvolveShader});
        pass.push(shader::ConvolveConstants{cube, static_cast<int>(face)});
        pass.draw(3);
    }
    recorder.prepare(irradiance, gpu::ImageUse::Sampled);
}

} // namespace sconce::render
