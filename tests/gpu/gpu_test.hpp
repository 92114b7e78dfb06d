#pragma once

#include "gpu/commands/pass.hpp"
#include "gpu/context.hpp"
#include "spirv/all.hpp"
#include "support/pixels.hpp"
#include "support/vulkan_setup.hpp"

namespace sconce::test {

/// Draws flat rectangles through gpu/ alone.
class GpuTest : public DeviceTest {
protected:
    struct Constants {
        glm::vec4 color{0};
        std::uint32_t reference = 0;
        float level = 0;
    };

    static constexpr gpu::PipelineDesc kFlat{
        .vertices = {.stride = 12, .attributes = {{{VK_FORMAT_R32G32B32_SFLOAT}}}}};

    std::optional<gpu::Tuning> tuning;

    gpu::Context& context() {
        static const std::array shaders{gpu::Shader{"flat", gpu::LayoutKind::Standard, gpu::VertexMode::Attributes, 1,
                                                    spirv::flat_vert, spirv::flat_frag},
                                        gpu::Shader{"lobes", gpu::LayoutKind::Standard, gpu::VertexMode::Attributes, 0,
                                                    spirv::whole_vert, spirv::lobes_frag},
                                        gpu::Shader{"columns", gpu::LayoutKind::Standard, gpu::VertexMode::Attributes,
                                                    1, spirv::columns_vert, spirv::columns_frag}};
        if (!context_) {
            context_.emplace(gpu::ContextDesc{.instance = {failOnValidationMessage},
                                              .shaders = shaders,
                                              .cacheFolder = cache.path(),
                                              .tuning = tuning});
        }
        return *context_;
    }

    /// As the program's next run would find things.
    void restart() {
        context().finish();
        context().pipelines().save();
        targets_.clear();
        context_.reset();
    }

    /// Four pixels in a row.
    gpu::Image& target(VkFormat format = VK_FORMAT_R8G8B8A8_UNORM) {
        const VkImageUsageFlags usage = format == VK_FORMAT_R8G8B8A8_UNORM
                                            ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT
                                            : VkImageUsageFlags{VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
        return targets_.emplace_back(context().allocator(), gpu::ImageDesc{4, 1, format, usage});
    }

    /// Covers the pixels from `first` up to `end`, anticlockwise.
    static void fill(gpu::Pass& pass, const Constants& constants, float first = 0, float end = 4, float depth = 0) {
        const float left = first / 2 - 1;
        const float right = end / 2 - 1;
        const std::array<glm::vec3, 6> corners{{{left, 1, depth},
                                                {right, 1, depth},
                                                {left, -1, depth},
                                                {left, -1, depth},
                                                {right, 1, depth},
                                                {right, -1, depth}}};
        pass.bindVertices(pass.copy(bytesOf(corners)));
        pass.push(constants);
        pass.draw(6);
    }

    /// Runs one pass on a new, cleared target, and reads it back.
    Image drawPass(const std::function<void(gpu::Pass&)>& draw, gpu::Image* depth = nullptr) {
        gpu::Image& color = target();
        context().submit([&](gpu::Recorder& recorder) {
            gpu::Pass pass(
                recorder, {.name = "test", .colors = {{&color, gpu::Load::Clear}}, .depth = {depth, gpu::Load::Clear}});
            draw(pass);
        });
        return download(color);
    }

    Image download(gpu::Image& source) {
        Image image(source.desc().width, source.desc().height);
        image.channels = context().download(source);
        return image;
    }

    void TearDown() override {
        if (context_) {
            context_->finish();
        }
    }

    Folder cache;

private:
    std::optional<gpu::Context> context_;
    std::deque<gpu::Image> targets_;
};

} // namespace sconce::test
