"""The MACE machine: instruction set, assembler, object files and two engines."""

from typing import TYPE_CHECKING

from simulator.lazy import lazy_exports

if TYPE_CHECKING:
    from simulator.assembler import assemble
    from simulator.diagnostics import Diagnostic, InputError
    from simulator.disassembler import disassemble
    from simulator.engines import Result, run
    from simulator.executable import Executable
    from simulator.faults import Fault

__all__ = [
    "Diagnostic",
    "Executable",
    "Fault",
    "InputError",
    "Result",
    "assemble",
    "disassemble",
    "run",
]

__getattr__ = lazy_exports(
    __name__,
    {
        "Diagnostic": "simulator.diagnostics",
        "Executable": "simulator.executable",
        "Fault": "simulator.faults",
        "InputError": "simulator.diagnostics",
        "Result": "simulator.engines",
        "assemble": "simulator.assembler",
        "disassemble": "simulator.disassembler",
        "run": "simulator.engines",
    },
)
