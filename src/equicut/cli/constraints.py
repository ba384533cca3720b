"""The flags that say which partitions are allowed, for every command that takes them."""

from pathlib import Path
from typing import Annotated

from typer import Option

_PANEL = "Constraints"

Sizes = Annotated[
    tuple[int, int] | None,
    Option(
        metavar="A B",
        help="Exact weight of each side; a vertex weighs 1 unless the file says otherwise.",
        rich_help_panel=_PANEL,
    ),
]
Imbalance = Annotated[
    str | None,
    Option(
        metavar="E",
        help="Let a side exceed half by this fraction, such as 0.03 or 3%.",
        rich_help_panel=_PANEL,
    ),
]
MaxSizes = Annotated[
    tuple[int, int] | None,
    Option(metavar="A B", help="A capacity for each side.", rich_help_panel=_PANEL),
]
Fix = Annotated[
    Path | None,
    Option(
        metavar="FILE",
        help="Vertices whose side is given: a label and 0 or 1 on each line.",
        rich_help_panel=_PANEL,
    ),
]
