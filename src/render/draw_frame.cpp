#include "render/draw_frame.hpp"

#include "render/frame/arrange_lights.hpp"
#include "render/frame/frame_setup.hpp"
#include "render/passes/passes.hpp"

namespace sconce::render {

Picture drawFrame(gpu::Context& gpu, gpu::Frame& frame, FrameRequest& request, FrameResources& resources,
                  const shader::TraceData* traced) {
    Targets& targets = request.target ? request.target->targets : resources.targets;
    targets.dropUnused();
    FrameInputs in{gpu,
                   frame,
                   request,
                   request.settings,
                   resources,
                   targets,
                   placeScenes(gpu, frame, request, resources.placed),
                   resources.cameraSight,
                   traced};
    cullScenes(in);
    arrangeLights(in);
    chooseTargets(in);
    uploadView(in);

    if (traced) {
        drawTraced(in);
    } else {
        drawShadows(in);
        drawSceneDepth(in);
        drawOcclusion(in);
        marchFog(in);
        drawGBuffer(in);
        drawScene(in);
        drawDistortion(in);
        drawLightShafts(in);
    }
    drawBloom(in);
    resolvePicture(in);
    smoothEdges(in);

    drawCanvas(in, request.pictureCanvas, *in.picture);
    composeIntoWindow(in);
    drawCanvas(in, request.windowCanvas, in.window ? *in.window : *in.picture);
    if (request.target) {
        request.target->receive(frame, *in.picture, 0, static_cast<std::uint32_t>(in.settings.target.face));
    }
    return {in.picture == in.window ? nullptr : in.picture, in.premultiplied, request.target};
}

} // namespace sconce::render
