"""Translate a LANCE program to AXE assembly, or to an object file."""

from __future__ import annotations

import argparse
import sys

from acse.cli.loading import OBJECT_SUFFIX, add_compiler_options, compile_file
from acse.cli.shell import OK, UsageError
from acse.compiler import Compilation
from simulator.files import STANDARD_INPUT, suffix, write_output

EXAMPLE = """
acse compile lance_examples/factorial.src
acse compile -O1 -x for program.src -o program.o
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a LANCE program; - is standard input")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="where to write; a name ending in .o gets an object file (default: standard output)",
    )
    add_compiler_options(parser)


def run(arguments: argparse.Namespace) -> int:
    save(compile_file(arguments.file, arguments), arguments.output, arguments)
    return OK


def save(compilation: Compilation, output: str | None, arguments: argparse.Namespace) -> None:
    inputs = [arguments.file, *arguments.extensions]
    if output is None or output == STANDARD_INPUT:
        sys.stdout.write(compilation.assembly)
    elif suffix(output) == ".src":  # `acse *.src` must not eat the second program
        raise UsageError(f"cannot write {output}: its name is that of a LANCE source")
    elif suffix(output) == OBJECT_SUFFIX:
        from simulator.objectfile import to_bytes

        write_output(output, to_bytes(compilation.executable), inputs)
    else:
        write_output(output, compilation.assembly, inputs)
