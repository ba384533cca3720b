"""The `equicut` command: one module for each subcommand."""

import io
import os
import sys
import warnings
from typing import Annotated

import typer

from equicut.cli.bound import bound
from equicut.cli.check import check
from equicut.cli.generate import generate
from equicut.cli.reproduce import reproduce
from equicut.cli.solve import solve
from equicut.errors import InputError
from equicut.text import printable

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
for command in (solve, check, bound):
    app.command(no_args_is_help=True)(command)
app.command()(reproduce)
app.add_typer(generate, name="generate")


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        from equicut.solver.settings import kernels

        print(f"equicut {version('equicut')} ({kernels()} kernels)")
        raise typer.Exit


@app.callback()
def equicut(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Split a graph into two parts of given sizes with the least cut, and prove it."""


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):  # A label may have letters that the locale lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    warnings.showwarning = lambda message, *_, **__: _tell("warning", message)
    try:
        app(prog_name="equicut")
    except InputError as error:
        _fail(str(error))
    except OSError as error:
        _fail(f"{os.fsdecode(error.filename)}: {error.strerror}" if error.filename else str(error))
    except MemoryError:
        _fail("out of memory")


def _fail(message: str) -> None:
    _tell("error", message)
    sys.exit(2)


def _tell(kind: str, message: object) -> None:
    print(f"{kind}: {printable(message)}", file=sys.stderr)
