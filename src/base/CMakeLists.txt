sconce_layer(base
  SOURCES allowance.cpp box_tree.cpp disk_cache.cpp files.cpp huge_pages.cpp math.cpp named_files.cpp text.cpp
          thread_pool.cpp version.cpp warnings.cpp
  PUBLIC fmt::fmt glm::glm Threads::Threads
  PRIVATE FastFloat::fast_float PkgConfig::xxhash)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS SCONCE_VERSION="${PROJECT_VERSION}")
