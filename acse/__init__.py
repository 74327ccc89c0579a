"""A toolchain for learning how a compiler works. The names below are its public API."""

from typing import TYPE_CHECKING

from simulator.lazy import lazy_exports

__version__ = "0.1.0"

if TYPE_CHECKING:
    from acse.codegen.operands import R0, Array, Indirect, Label, Register, Value
    from acse.codegen.program import Program
    from acse.compiler import Compilation, Compiler, compile_source
    from acse.grammars.translation.part import Action
    from acse.lance.extension import Extension
    from acse.mistakes import ExtensionError
    from simulator.diagnostics import InputError
    from simulator.files import FileError
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            **dict.fromkeys(
                ("R0", "Array", "Indirect", "Label", "Register", "Value"), "acse.codegen.operands"
            ),
            **dict.fromkeys(("Compilation", "Compiler", "compile_source"), "acse.compiler"),
            "Program": "acse.codegen.program",
            "Action": "acse.grammars.translation.part",
            "Extension": "acse.lance.extension",
            "ExtensionError": "acse.mistakes",
            "InputError": "simulator.diagnostics",
            "FileError": "simulator.files",
        },
    )

__all__ = [
    "R0",
    "Action",
    "Array",
    "Compilation",
    "Compiler",
    "Extension",
    "ExtensionError",
    "FileError",
    "Indirect",
    "InputError",
    "Label",
    "Program",
    "Register",
    "Value",
    "compile_source",
]
