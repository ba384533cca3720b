"""`equicut reproduce`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from equicut.solver.settings import Settings


def reproduce(
    everything: Annotated[
        bool,
        typer.Option(
            "--all",
            help="Run all 480 rows and the figures' own graphs, not just the smallest.",
        ),
    ] = False,
    only: Annotated[
        Literal["tables", "scaling"] | None, typer.Option(help="Run one part alone.")
    ] = None,
    table: Annotated[
        list[int] | None,
        typer.Option(min=1, max=16, metavar="N", help="Run this table alone; may be repeated."),
    ] = None,
    threads: Annotated[
        int | None,
        typer.Option(metavar="N", help="The most threads to scale to.", show_default="all cores"),
    ] = None,
    repeats: Annotated[
        int | None,
        typer.Option(
            min=1,
            max=1000,
            metavar="N",
            help="Solves for each point of a figure.",
            show_default="1, or 3 with --all",
        ),
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="A limit for each solve.")
    ] = None,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where CSV files and plots go.")
    ] = Path("reproduction"),
) -> None:
    """Run the experiments of Träff and Wimmer's paper, beside the figures that it prints."""
    from equicut.paper import experiments

    most_threads = Settings(threads=threads, time_limit=time_limit).thread_count
    output.mkdir(parents=True, exist_ok=True)
    agreed = True
    if only != "scaling":
        agreed = experiments.run_tables(everything, table or range(1, 17), time_limit, output)
    if only == "scaling" or not (only or table):
        repeats = repeats or (3 if everything else 1)
        experiments.run_scaling(everything, most_threads, repeats, time_limit, output)
    if not experiments.can_plot():
        typer.echo("note: the plots need matplotlib: pip install matplotlib", err=True)
    typer.echo(f"The results are in {output}")
    if not agreed:
        typer.echo("error: a cut differs from the paper's", err=True)
        raise typer.Exit(1)
