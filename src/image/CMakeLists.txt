sconce_layer(image
  SOURCES avif.cpp color.cpp compare.cpp exr.cpp image_files.cpp jpeg.cpp layered_image.cpp mipmaps.cpp normal_maps.cpp
          plain_png.cpp png.cpp shared_library.cpp tga_and_hdr.cpp webp.cpp
          ktx2/container.cpp ktx2/decode_ktx2.cpp ktx2/etc1s.cpp ktx2/huffman.cpp ktx2/inflate.cpp ktx2/uastc.cpp
  USES base
  PRIVATE PkgConfig::deflate PkgConfig::spng PkgConfig::stb PkgConfig::turbojpeg PkgConfig::webp tinyexr::tinyexr
          ${CMAKE_DL_LIBS})
target_include_directories(sconce_image SYSTEM PRIVATE ${avif_INCLUDE_DIRS} ${zstd_INCLUDE_DIRS})
target_compile_definitions(sconce_image PRIVATE SCONCE_AVIF_LIBRARY="libavif.so.${SCONCE_AVIF_SOVERSION}")
