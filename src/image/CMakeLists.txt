sconce_layer(image
  SOURCES color.cpp compare.cpp exr.cpp image_files.cpp jpeg.cpp layered_image.cpp mipmaps.cpp plain_png.cpp png.cpp tga_and_hdr.cpp webp.cpp
  USES base
  PRIVATE PkgConfig::deflate PkgConfig::spng PkgConfig::stb PkgConfig::turbojpeg PkgConfig::webp tinyexr::tinyexr)
