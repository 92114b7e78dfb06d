sconce_layer(scene
  SOURCES animated_members.cpp animation.cpp blankness.cpp clearance.cpp deform.cpp drawn.cpp finish_model.cpp flat_normals.cpp
          framing.cpp interior.cpp light_meter.cpp measure.cpp move_origin.cpp pose.cpp select_vertices.cpp simplify.cpp subject.cpp
          tangents.cpp validate.cpp
  USES base
  PRIVATE meshoptimizer::meshoptimizer)
