sconce_layer(gpu
  SOURCES acceleration_structure.cpp adapter.cpp barriers.cpp blend.cpp buffer.cpp commands.cpp context.cpp descriptor_arena.cpp device.cpp
          frame.cpp geometry_heap.cpp image.cpp instance.cpp layouts.cpp lent_memory.cpp memory.cpp pass.cpp pass_timer.cpp
          pipeline_cache.cpp pipeline_factory.cpp range_allocator.cpp samplers.cpp swapchain.cpp texture_table.cpp timeline.cpp transient_memory.cpp
          ray_pipeline.cpp uploader.cpp vulkan.cpp work.cpp
  USES base
  PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(sconce_gpu SYSTEM PUBLIC "${SCONCE_VULKAN_INCLUDE_DIR}")
target_compile_definitions(sconce_gpu PUBLIC VK_NO_PROTOTYPES)
