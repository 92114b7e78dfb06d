#include "render/draw_frame.hpp"

#include "render/frame/arrange_lights.hpp"
#include "render/frame/frame_setup.hpp"
#include "render/passes/passes.hpp"

namespace sconce::render {

Picture drawFrame(gpu::Context& gpu, gpu::Recorder& recorder, PictureRequest& request, RenderCaches& caches,
                  const shader::TraceData* traced) {
    Targets& targets = request.target ? request.target->targets : caches.targets;
    targets.dropUnused();
    FrameInputs in{gpu,
                   recorder,
                   request,
                   request.settings,
                   caches,
                   targets,
                   placeScenes(gpu, recorder, request, caches.placed),
                   caches.cameraSight,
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
        request.target->receive(recorder, *in.picture, 0, static_cast<std::uint32_t>(in.settings.target.face));
    }
    return {in.picture == in.window ? nullptr : in.picture, in.premultiplied, request.target};
}

} // namespace sconce::render
