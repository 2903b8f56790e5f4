"""Windows' job objects, which end a tree of processes together and limit their memory."""

import ctypes
import sys
import weakref
from ctypes import c_int64, c_size_t, c_uint64
from ctypes.wintypes import DWORD, HANDLE

assert sys.platform == "win32"

_EXTENDED_LIMITS = 9
_LIMIT_PROCESS_MEMORY, _DIE_ON_UNHANDLED_EXCEPTION, _KILL_ON_JOB_CLOSE = 0x100, 0x400, 0x2000

_kernel, _ntdll = ctypes.WinDLL("kernel32", use_last_error=True), ctypes.WinDLL("ntdll")
_kernel.CreateJobObjectW.restype = _kernel.GetCurrentProcess.restype = HANDLE


class _BasicLimits(ctypes.Structure):
    _fields_ = (
        ("PerProcessUserTimeLimit", c_int64),
        ("PerJobUserTimeLimit", c_int64),
        ("LimitFlags", DWORD),
        ("MinimumWorkingSetSize", c_size_t),
        ("MaximumWorkingSetSize", c_size_t),
        ("ActiveProcessLimit", DWORD),
        ("Affinity", c_size_t),
        ("PriorityClass", DWORD),
        ("SchedulingClass", DWORD),
    )


class ExtendedLimits(ctypes.Structure):
    _fields_ = (
        ("BasicLimitInformation", _BasicLimits),
        ("IoInfo", c_uint64 * 6),
        ("ProcessMemoryLimit", c_size_t),
        ("JobMemoryLimit", c_size_t),
        ("PeakProcessMemoryUsed", c_size_t),
        ("PeakJobMemoryUsed", c_size_t),
    )


class Job:
    """Its processes, and all that they start, end when it is closed or the process that made it ends.

    One that crashes ends at once, without Windows' dialog.
    """

    def __init__(self) -> None:
        self._handle = _new_job(_KILL_ON_JOB_CLOSE | _DIE_ON_UNHANDLED_EXCEPTION)
        self.close = weakref.finalize(self, _kernel.CloseHandle, self._handle)

    def add(self, process: int) -> None:
        _succeed(_kernel.AssignProcessToJobObject(self._handle, HANDLE(process)))


def limit_own_memory(most_bytes: int) -> None:
    """The job stays open for as long as the process lives."""
    job = _new_job(_LIMIT_PROCESS_MEMORY, most_bytes)
    _succeed(_kernel.AssignProcessToJobObject(job, HANDLE(_kernel.GetCurrentProcess())))


def resume(process: int) -> None:
    """ResumeThread would need the handle of the first thread, which Popen does not keep."""
    _ntdll.NtResumeProcess(HANDLE(process))


def _new_job(flags: int, most_bytes: int = 0) -> HANDLE:
    job = HANDLE(_succeed(_kernel.CreateJobObjectW(None, None)))
    limits = ExtendedLimits(_BasicLimits(LimitFlags=flags), ProcessMemoryLimit=most_bytes)
    _succeed(
        _kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits))
    )
    return job


def _succeed(answer: int | None) -> int:
    if not answer:
        raise ctypes.WinError(ctypes.get_last_error())
    return answer
