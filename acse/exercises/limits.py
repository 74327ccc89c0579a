"""Caps the memory of a worker, in the way that each system allows.

This keeps an accident from slowing the whole machine down. It is no sandbox.
"""

from __future__ import annotations

import math
import os
import sys
import threading
import time
from contextlib import suppress

MEMORY_BYTES = 512 * 2**20
OUT_OF_MEMORY = 86
"""The worker's exit status for it."""

if sys.platform == "win32":
    import ctypes
    from ctypes import c_size_t, c_uint32, c_uint64, c_void_p

    class _JobLimits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, with its inner structures laid flat."""

        _fields_ = (
            ("time_limits", c_uint64 * 2),
            ("flags", c_uint32),
            ("working_set", c_size_t * 2),
            ("active_processes", c_uint32),
            ("affinity", c_size_t),
            ("priorities", c_uint32 * 2),
            ("io_counters", c_uint64 * 6),
            ("process_memory", c_size_t),
            ("other_memory", c_size_t * 3),
        )

    _EXTENDED_LIMITS, _LIMIT_PROCESS_MEMORY, _KILL_ON_JOB_CLOSE = 9, 0x100, 0x2000

    def limit_this_process(seconds: float) -> None:
        """Join a job object. It also ends whatever this process starts, when this one ends."""
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.GetCurrentProcess.restype = c_void_p
        job = c_void_p(kernel.CreateJobObjectW(None, None))
        flags = _LIMIT_PROCESS_MEMORY | _KILL_ON_JOB_CLOSE
        limits = _JobLimits(flags=flags, process_memory=MEMORY_BYTES)
        size = ctypes.sizeof(limits)
        kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), size)
        kernel.AssignProcessToJobObject(job, c_void_p(kernel.GetCurrentProcess()))

else:
    import resource

    def limit_this_process(seconds: float) -> None:
        _lower(resource.RLIMIT_CORE, 0)
        # The supervisor keeps the time. This is for the day that it is killed itself.
        _lower(resource.RLIMIT_CPU, math.ceil(seconds) + 5)
        if sys.platform == "darwin":  # which does not enforce RLIMIT_AS
            threading.Thread(target=_watch_memory, daemon=True).start()
        else:
            _lower(resource.RLIMIT_AS, MEMORY_BYTES)

    def _lower(kind: int, limit: int) -> None:
        with suppress(ValueError, OSError):  # the system's own limit is lower still
            resource.setrlimit(kind, (limit, limit))

    def _watch_memory() -> None:
        while resource.getrusage(resource.RUSAGE_SELF).ru_maxrss < MEMORY_BYTES:  # bytes, on macOS
            time.sleep(0.02)
        os._exit(OUT_OF_MEMORY)
