sconce_layer(render
  SOURCES canvas_list.cpp canvas_textures.cpp draw_frame.cpp gpu_environment.cpp gpu_scene.cpp renderer.cpp scene_textures.cpp shader_table.cpp targets.cpp view.cpp
          model/gpu_materials.cpp model/gpu_meshes.cpp model/model_list.cpp model/posed_model.cpp model/split_primitive.cpp
          passes/canvas_pass.cpp passes/model_pass.cpp passes/occlusion_pass.cpp passes/resolve_pass.cpp passes/scene_pass.cpp passes/sky_pass.cpp passes/world_pass.cpp
          world/gpu_world.cpp world/gpu_lightmap.cpp world/world_list.cpp
  USES base canvas environment gpu image scene)
sconce_embed_shaders(sconce_render "${PROJECT_SOURCE_DIR}/shaders"
  common/fullscreen.vert canvas/canvas.frag canvas/canvas.vert occlusion/blur.frag occlusion/trace.frag model/depth.vert model/masked.frag model/model.frag model/model.vert resolve/resolve.frag sky/sky.frag
  world/world.frag world/world.vert)
