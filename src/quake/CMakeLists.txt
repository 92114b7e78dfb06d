sconce_layer(quake
  SOURCES entity_rules.cpp props.cpp read_map.cpp viewpoints.cpp world_builder.cpp
          compiled/hull.cpp
          geometry/csg.cpp geometry/enclosure.cpp geometry/partition.cpp geometry/patch.cpp geometry/polygon.cpp
          geometry/solid.cpp geometry/stitch.cpp geometry/surfaces.cpp
          light/atlas.cpp light/falloff.cpp light/lightmap_file.cpp light/model_light.cpp light/phong.cpp
          light/prepare.cpp light/tracer.cpp light/world_lamps.cpp
          light/bake/bake.cpp light/bake/bounce.cpp light/bake/direct.cpp light/bake/luxels.cpp
          light/bake/surface_light.cpp
          light/keys/arguments.cpp light/keys/lights.cpp
          text/entity.cpp text/lexer.cpp text/parser.cpp text/projection.cpp
          textures/indexed.cpp textures/library.cpp textures/names.cpp textures/palette.cpp textures/search_paths.cpp
          textures/wad.cpp
          walk/arena.cpp walk/collision.cpp walk/movers.cpp walk/player_move.cpp walk/walker.cpp
  USES base image
  PRIVATE embree)
