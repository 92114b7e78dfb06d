"""Run by Blender: blender -b -P cycles_scene.py -- MODEL ENVIRONMENT EYE TARGET FOV SAMPLES SEED OUTPUT"""
import importlib
import math
import sys


def main() -> None:
    bpy, mathutils, numpy = map(importlib.import_module, ("bpy", "mathutils", "numpy"))
    # Blender 3.4's importer still uses this name.
    setattr(numpy, "bool", bool)
    model, environment, eye, target, fov, samples, seed, output = sys.argv[sys.argv.index("--") + 1:]
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=model)
    scene = bpy.context.scene

    # Blender has Z up.
    place, aim = (mathutils.Vector((x, -z, y)) for x, y, z in (map(float, p.split(",")) for p in (eye, target)))
    scene.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
    scene.camera.location = place
    scene.camera.rotation_euler = (aim - place).to_track_quat("-Z", "Y").to_euler()
    scene.camera.data.angle = math.radians(float(fov))
    scene.camera.data.clip_start = (aim - place).length / 100
    scene.collection.objects.link(scene.camera)

    scene.world = bpy.data.worlds.new("world")
    scene.world.use_nodes = True
    tree = scene.world.node_tree
    sky = tree.nodes.new("ShaderNodeTexEnvironment")
    sky.image = bpy.data.images.load(environment)
    tree.links.new(sky.outputs["Color"], tree.nodes["Background"].inputs["Color"])

    scene.render.engine = "CYCLES"
    scene.cycles.samples, scene.cycles.seed = int(samples), int(seed)
    scene.cycles.max_bounces = 8
    scene.cycles.use_denoising = False
    scene.cycles.use_adaptive_sampling = int(seed) == 0
    scene.view_settings.view_transform = "Standard"
    scene.render.film_transparent = True
    scene.render.dither_intensity = 0
    scene.render.resolution_x = scene.render.resolution_y = 512
    scene.render.filepath = output
    bpy.ops.render.render(write_still=True)


main()
