"""A model's pixels in Python, through ctypes: picture.py MODEL OUT.png

Set SCONCE_LIBRARY to the library's path when it is not installed.
"""
import ctypes
import os
import sys

SIDE = 256
Vector = ctypes.c_float * 3


class RendererDesc(ctypes.Structure):
    """A struct may stop after the last member that is needed, since its size says where it ends."""
    _fields_ = [("size", ctypes.c_uint32), ("width", ctypes.c_uint32), ("height", ctypes.c_uint32)]


class Camera(ctypes.Structure):
    _fields_ = [("size", ctypes.c_uint32), ("eye", Vector), ("target", Vector), ("up", Vector),
                ("field_of_view", ctypes.c_float)]


class Scene(ctypes.Structure):
    _fields_ = [("id", ctypes.c_uint64)]


def main(model: str, output: str) -> None:
    library = ctypes.CDLL(os.environ.get("SCONCE_LIBRARY", "libsconce.so.0"))
    library.sconce_last_error.restype = ctypes.c_char_p

    def call(name: str, *arguments: object) -> None:
        if library[f"sconce_{name}"](*arguments) != 0:
            raise SystemExit(library.sconce_last_error().decode(errors="replace"))

    renderer, scene, camera = ctypes.c_void_p(), Scene(), Camera(ctypes.sizeof(Camera))
    call("create", ctypes.byref(RendererDesc(ctypes.sizeof(RendererDesc), SIDE, SIDE)), ctypes.byref(renderer))
    try:
        call("load_scene", renderer, os.fsencode(model), None, ctypes.byref(scene))
        call("get_scene_camera", renderer, scene, ctypes.byref(camera))
        call("begin_frame", renderer, ctypes.byref(camera))
        call("draw_scene", renderer, scene, None)
        call("end_frame", renderer)

        pixels = ctypes.create_string_buffer(4 * SIDE * SIDE)
        call("read_pixels", renderer, pixels, ctypes.c_size_t(len(pixels)))
        print(f"the model covers {sum(pixels.raw[3::4]) / 255 / SIDE ** 2:.0%} of the picture")
        call("write_picture", renderer, os.fsencode(output))
    finally:
        library.sconce_destroy(renderer)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    main(sys.argv[1], sys.argv[2])
