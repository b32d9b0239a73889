"""The deflection of a simply supported plate as it grows longer, in units of q a^4 / D.

    python3 sweep.py [path to libplatebend.so.0]
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from ctypes import CDLL, POINTER, byref, c_char_p, c_double, c_void_p
from typing import Callable

MODEL = """
plate = {{ shape = "rectangle"; size = [1, {length}]; thickness = 0.01; }};
material = {{ E = 1.092e7; nu = 0.3; }};   # D = 1
supports = ( {{ edge = "all"; type = "simple"; }} );
loads = ( {{ type = "pressure"; value = 1; }} );
probes = ( {{ name = "centre"; at = [0.5, {middle}]; }} );
"""

library = CDLL(sys.argv[1] if len(sys.argv) > 1 else "libplatebend.so.0")
library.platebend_new.restype = c_void_p
library.platebend_free.argtypes = [c_void_p]
library.platebend_message.argtypes = [c_void_p]
library.platebend_message.restype = c_char_p
library.platebend_read_string.argtypes = [c_void_p, c_char_p, c_char_p]
library.platebend_set_option.argtypes = [c_void_p, c_char_p, c_char_p]
library.platebend_solve.argtypes = [c_void_p]
library.platebend_probe.argtypes = [c_void_p, *3 * [c_char_p], *2 * [POINTER(c_double)]]


def deflection(length: float) -> float:
    plate = library.platebend_new()

    def call(function: Callable[..., int], *arguments: object) -> None:
        if function(plate, *arguments) != 0:
            raise RuntimeError(library.platebend_message(plate).decode())

    try:
        text = MODEL.format(length=length, middle=length / 2)
        w = c_double()
        call(library.platebend_read_string, text.encode(), None)
        call(library.platebend_set_option, b"tolerance", b"1e-4")
        call(library.platebend_solve)
        call(library.platebend_probe, None, b"centre", b"w", byref(w), None)
        return w.value
    finally:
        library.platebend_free(plate)


# The threads are ours, one for each handle, so each solve gets one.
library.platebend_set_threads(1)
lengths = [1.0, 1.5, 2.0, 3.0]
with ThreadPoolExecutor() as pool:
    for length, w in zip(lengths, pool.map(deflection, lengths)):
        print(f"b/a = {length}: w = {w:.5f}")
