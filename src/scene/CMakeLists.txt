sconce_layer(scene
  SOURCES animation.cpp clearance.cpp deform.cpp flat_normals.cpp framing.cpp interior.cpp measure.cpp pose.cpp
          select_vertices.cpp simplify.cpp tangents.cpp validate.cpp
  USES base
  PRIVATE meshoptimizer::meshoptimizer)
