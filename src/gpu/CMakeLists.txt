sconce_layer(gpu
  SOURCES device/adapter.cpp device/device.cpp device/instance.cpp device/vulkan.cpp
          memory/allocator.cpp memory/buffer.cpp memory/geometry_heap.cpp memory/image.cpp memory/lent_memory.cpp
          memory/range_allocator.cpp memory/transient_memory.cpp
          queues/barriers.cpp queues/command_buffer.cpp queues/timeline.cpp queues/uploader.cpp
          textures/samplers.cpp textures/texture_table.cpp
          pipelines/blend.cpp pipelines/descriptor_arena.cpp pipelines/layouts.cpp pipelines/pipeline_cache.cpp
          pipelines/pipeline_factory.cpp pipelines/ray_pipeline.cpp
          commands/pass.cpp commands/pass_timer.cpp commands/recorder.cpp commands/work.cpp
          presentation/swapchain.cpp
          context.cpp
          graph/arena.cpp graph/flowchart.cpp graph/graph.cpp graph/target_pool.cpp
          ray_tracing/acceleration_structure.cpp ray_tracing/structure_batch.cpp
  ROOMS device memory queues textures pipelines commands presentation . graph ray_tracing
  USES base
  PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(sconce_gpu SYSTEM PUBLIC "${SCONCE_VULKAN_INCLUDE_DIR}")
target_compile_definitions(sconce_gpu PUBLIC VK_NO_PROTOTYPES)
