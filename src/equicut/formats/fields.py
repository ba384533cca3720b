"""Many fields of a text at once, as whole numbers, weights, vertices or labels."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, count
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from equicut.errors import InputError
from equicut.formats.decoding import line_at
from equicut.formats.numerals import parse_labels, parse_numbers
from equicut.graph import Labels, index_labels
from equicut.weights import Weights, as_weights

Offsets = NDArray[np.int32]

_MAX_DIGITS = 18  # so that the value fits an int64
_MAX_COMPARED = 32  # characters compared by NumPy before Python compares the rest
_BATCH = 1 << 16  # fields converted at a time, so that the work stays in the cache


@dataclass(frozen=True)
class Fields:
    """The pieces `data[starts[i]:ends[i]]` of a text that ends in a line feed."""

    data: bytes
    starts: Offsets
    ends: Offsets

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, chosen: slice | NDArray[Any]) -> "Fields":
        return Fields(self.data, self.starts[chosen], self.ends[chosen])

    @property
    def characters(self) -> NDArray[np.uint8]:
        return np.frombuffer(self.data, np.uint8)

    @property
    def lengths(self) -> Offsets:
        return self.ends - self.starts

    def locate(self, position: int) -> str:
        return line_at(self.data, int(self.starts[position]))

    def refuse(self, position: int, problem: str) -> NoReturn:
        raise InputError(f"{self.locate(position)}: {problem}")

    def trimmed(self) -> "Fields":
        """Return the fields without the spaces and tabs around them."""
        if b" " not in self.data and b"\t" not in self.data:
            return self
        blank = (self.characters == ord(" ")) | (self.characters == ord("\t"))
        if not ((blank[self.starts] | blank[self.ends - 1]) & (self.lengths > 0)).any():
            return self
        runs = np.flatnonzero(np.diff(blank, prepend=False)).astype(np.int32)
        starts, ends = self.starts.copy(), self.ends.copy()
        padded = blank[starts]
        starts[padded] = runs[np.searchsorted(runs, starts[padded], side="right")]
        padded = blank[ends - 1]
        ends[padded] = runs[np.searchsorted(runs, ends[padded] - 1, side="right") - 1]
        starts = np.minimum(starts, self.ends)
        return Fields(self.data, starts, np.maximum(starts, ends))

    def texts(self) -> list[str]:
        return [_as_text(piece) for piece in self._pieces()]

    def equal_to(self, text: str) -> NDArray[np.bool_]:
        """Tell for each field whether it is this text."""
        wanted = text.encode()
        matches = np.flatnonzero(self.lengths == len(wanted))
        for offset, character in enumerate(wanted[:_MAX_COMPARED]):
            matches = matches[self.characters[self.starts[matches] + offset] == character]
        equal = np.zeros(len(self), bool)
        equal[matches] = [piece == wanted for piece in self[matches]._pieces()]
        return equal

    def integers(self, what: str) -> NDArray[np.int64]:
        """Return whole numbers, or refuse the first field that is none; `what` names its role."""
        values, valid = self.try_integers()
        if not valid.all():
            position = int(valid.argmin())
            text = self[position : position + 1].texts()[0]
            if text.isdecimal() and len(text) > _MAX_DIGITS:
                self.refuse(position, f"{text:.40} is too large for {what}")
            self.refuse(position, f"expected {what}, but found {text!r:.60}")
        return values

    def try_integers(self) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
        """Return the value of each field, and whether it is a whole number at all."""
        values, valid = np.empty(len(self), np.int64), np.empty(len(self), bool)
        for start in range(0, len(self), _BATCH):
            batch = slice(start, start + _BATCH)
            values[batch], valid[batch] = self[batch]._add_digits()
        return values, valid

    def vertices(self, n: int, base: int = 1) -> NDArray[np.int32]:
        """Return indices from 0 for vertex numbers that count from `base`."""
        indices = self.integers("a vertex number") - base
        for position in np.flatnonzero((indices < 0) | (indices >= n))[:1]:
            self.refuse(
                position,
                f"there is no vertex {indices[position] + base}: "
                f"the vertices are numbered from {base} to {n - 1 + base}",
            )
        return indices.astype(np.int32)

    def weights(self, decimal: str | None = None, usual: str | None = ".") -> Weights:
        """Return finite numbers. The decimal marks are as in `parse_numbers`."""
        if self[:_BATCH].try_integers()[1].all():
            values, valid = self.try_integers()
            if valid.all():
                return values
        floats = self._plain_floats(decimal, usual)
        if floats is not None:
            return as_weights(floats, self.locate)
        return as_weights(parse_numbers(self.texts(), decimal, self.locate, usual), self.locate)

    def labels(self) -> tuple[Labels, NDArray[np.intp]]:
        """Return the distinct labels in vertex order, and the vertex of each field."""
        for position in np.flatnonzero(self.lengths == 0)[:1]:
            self.refuse(position, "a vertex is missing")
        if self[:_BATCH]._plain_integers() is not None:
            numbers = self._plain_integers()
            if numbers is not None:
                return index_labels(numbers)
        seen: dict[bytes, int] = defaultdict(count().__next__)
        spellings = np.fromiter(map(seen.__getitem__, self._pieces()), np.intp, len(self))
        labels, vertices = index_labels(parse_labels([_as_text(piece) for piece in seen]))
        return labels, vertices[spellings]

    def _batches(self) -> Iterator[list[bytes]]:
        data = self.data
        for start in range(0, len(self), _BATCH):
            batch = self[start : start + _BATCH]
            yield [
                data[a:b] for a, b in zip(batch.starts.tolist(), batch.ends.tolist(), strict=True)
            ]

    def _pieces(self) -> Iterator[bytes]:
        return chain.from_iterable(self._batches())

    def _add_digits(self) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
        characters, ends = self.characters, self.ends.astype(np.intp)
        signs = characters[self.starts]
        lengths = self.lengths - ((signs == ord("-")) | (signs == ord("+")))
        valid = (lengths > 0) & (lengths <= _MAX_DIGITS)
        values = np.zeros(len(self), np.int64)
        for place in range(int(lengths.max(where=valid, initial=0)), 0, -1):
            digits = characters.take(ends - place, mode="clip") - np.uint8(ord("0"))
            digits *= lengths >= place
            valid &= digits <= 9
            values *= 10
            values += digits
        return np.where(signs == ord("-"), -values, values), valid

    def _plain_integers(self) -> NDArray[np.int64] | None:
        """Return the values if writing them again gives the same text: not so for 007 or +7."""
        values, valid = self.try_integers()
        lead = self.characters[self.starts]
        plain = (lead > ord("0")) | ((lead == ord("0")) & (self.lengths == 1))
        return values if (valid & plain).all() else None

    def _plain_floats(self, decimal: str | None, usual: str | None) -> NDArray[np.float64] | None:
        """Read numbers the quick way, if they have no grouping and lose nothing as floats."""
        mark = decimal or usual
        if mark is None:
            return None
        allowed, parts = b"0123456789+-eE\n" + mark.encode(), []
        for batch in self._batches():
            text = b"\n".join(batch)
            if text.translate(None, allowed):
                return None
            try:
                parts.append(np.array(list(map(float, text.replace(b",", b".").split(b"\n")))))
            except ValueError:
                return None
        values = np.concatenate(parts)
        return values if np.abs(values).max() < 2**53 else None


def _as_text(piece: bytes) -> str:
    return piece.decode().strip().replace("\r", "\n")
