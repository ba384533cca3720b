"""Exact minimum graph bisection: two parts of given sizes, the least cut, and a proof."""

from equicut.errors import InputError

__all__ = ["InputError"]
