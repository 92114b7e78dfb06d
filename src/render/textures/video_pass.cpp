#include "render/textures/video_pass.hpp"

#include "gpu/commands/pass.hpp"
#include "render/common/shader_table.hpp"

namespace sconce::render {
namespace {

void appendPlane(Bytes& samples, const VideoFrame::Plane& plane, char name, const glm::uvec2& size) {
    const std::size_t stride = plane.stride == 0 ? size.x : plane.stride;
    if (stride < size.x || plane.samples.size() < stride * (size.y - 1) + size.x) {
        failArgument("the {} plane has {} bytes in rows of {}, too few for {}x{} samples", name, plane.samples.size(),
                     stride, size.x, size.y);
    }
    for (std::size_t row = 0; row < size.y; ++row) {
        append(samples, plane.samples.subspan(row * stride, size.x));
    }
}

glm::mat3x4 yuvToRgb(const VideoFrame& video) {
    const float red = video.matrix == YuvMatrix::Bt709 ? 0.2126F : 0.299F;
    const float blue = video.matrix == YuvMatrix::Bt709 ? 0.0722F : 0.114F;
    const float chromaRange = video.fullRange ? 255 : 224;
    const glm::vec4 luma = video.fullRange ? glm::vec4(1, 0, 0, 0) / 255.0F : glm::vec4(1, 0, 0, -16) / 219.0F;
    const glm::vec4 r = luma + glm::vec4(0, 0, 1, -128) * (2 * (1 - red) / chromaRange);
    const glm::vec4 b = luma + glm::vec4(0, 1, 0, -128) * (2 * (1 - blue) / chromaRange);
    return {r, (luma - red * r - blue * b) / (1 - red - blue), b};
}

} // namespace

PackedVideo packVideo(const VideoFrame& video, VkExtent2D size) {
    const glm::uvec2 step(video.chromaWidth, video.chromaHeight);
    if (std::min(step.x, step.y) < 1 || std::max(step.x, step.y) > 2) {
        failArgument("a chroma sample must cover 1 or 2 pixels each way, not {}x{}", step.x, step.y);
    }
    const glm::uvec2 full(size.width, size.height);
    const glm::uvec2 chroma = (full + step - 1U) / step;
    PackedVideo packed{{yuvToRgb(video), full, chroma, step}};
    appendPlane(packed.samples, video.y, 'Y', full);
    appendPlane(packed.samples, video.u, 'U', chroma);
    appendPlane(packed.samples, video.v, 'V', chroma);
    packed.samples.resize(alignUp(packed.samples.size(), sizeof(std::uint32_t)));
    return packed;
}

void drawVideo(gpu::Recorder& recorder, const PackedVideo& video, gpu::Image& target) {
    gpu::Pass pass(recorder, {.name = "video", .colors = {{&target, gpu::Load::Discard}}});
    pass.use({.shader = VideoShader});
    pass.bind({.table = recorder.copy(video.samples)});
    pass.push(video.constants);
    pass.draw(3);
}

} // namespace sconce::render
