"""The experiments of Träff and Wimmer: their graphs and the figures that they printed."""

from equicut.paper.printed import LEVELS, Figures, Instance, instances

__all__ = ["LEVELS", "Figures", "Instance", "instances"]
