"""Loads the extension, and leaves the importing thread on the processors that it had.

Under OMP_PROC_BIND, GCC's OpenMP binds the thread that loads it to one processor. Every thread and
process that the program then started would inherit that one.
"""

import importlib
import os
import sys

if sys.platform == "linux":
    _processors = os.sched_getaffinity(0)
    importlib.import_module("coscos._native")
    if os.sched_getaffinity(0) != _processors:
        os.sched_setaffinity(0, _processors)
