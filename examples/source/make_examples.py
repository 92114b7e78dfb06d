#!/usr/bin/env python3
"""Writes the example level, its WAD and the example model into examples/. Needs only Python."""
from pathlib import Path

from cloister import cloister_map
from lantern import lantern_glb
from wall_textures import cloister_wad

examples = Path(__file__).resolve().parent.parent
(examples / "cloister.map").write_text(cloister_map())
(examples / "cloister.wad").write_bytes(cloister_wad())
(examples / "lantern.glb").write_bytes(lantern_glb())
