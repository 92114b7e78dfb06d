sconce_layer(render
  SOURCES canvas_list.cpp check_settings.cpp draw_frame.cpp frame_request.cpp frame_setup.cpp gpu_environment.cpp gpu_scene.cpp
          program_textures.cpp renderer.cpp scene_textures.cpp shader_table.cpp targets.cpp view.cpp
          lights/arrange_lights.cpp lights/item_grid.cpp lights/shadow_plan.cpp
          model/crowd.cpp model/gpu_materials.cpp model/gpu_meshes.cpp model/model_list.cpp model/neighbours.cpp
          model/placed_scenes.cpp model/posed_model.cpp model/repeats.cpp model/sketch.cpp model/split_primitive.cpp
          world/gpu_world.cpp world/gpu_lightmap.cpp world/world_list.cpp
          passes/bloom_pass.cpp passes/canvas_pass.cpp passes/deferred_pass.cpp passes/denoise_pass.cpp passes/depth_pass.cpp passes/fog_pass.cpp
          passes/mark_pass.cpp passes/model_pass.cpp passes/occlusion_pass.cpp passes/particle_pass.cpp passes/path_mask.cpp
          passes/resolve_pass.cpp passes/scene_pass.cpp passes/shadow_pass.cpp passes/shafts_pass.cpp passes/sky_pass.cpp
          passes/smaa_tables.cpp passes/smoothing_pass.cpp passes/video_pass.cpp passes/world_pass.cpp
          trace/accumulator.cpp trace/distribution.cpp trace/lamp_tree.cpp trace/path_tracer.cpp trace/spatial_order.cpp
          trace/traced_frame.cpp trace/traced_shapes.cpp
  USES base canvas environment gpu image scene)

# It changes with every shader, and the other files need not follow.
set_source_files_properties(shader_table.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# A new shader gets a row there, and is found then.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS shader_table.cpp)
sconce_embed_shaders(sconce_render "${PROJECT_SOURCE_DIR}/shaders")
