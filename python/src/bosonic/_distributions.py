"""Every output of one input."""

import functools
import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _display
from ._records import Rows, load
from ._values import Amplitude, Probability

_ROWS_AT_EACH_END = 10


def _read_row(row: dict[str, Any]) -> Amplitude | Probability:
    return load(Amplitude, row, notes=()) if "re" in row else load(Probability, row, notes=())


class Distribution(Mapping[tuple[int, ...], Amplitude | Probability]):
    """Maps each output to its certified value. The arrays hold the same in doubles, in the same order."""

    def __init__(self, document: bytes, notes: tuple[str, ...]) -> None:
        self._rows = Rows(document, _read_row)
        rest = self._rows.rest()
        self.input: tuple[int, ...] = tuple(rest["in"])
        self.given_probability = Decimal(rest["givenProbability"]) if "givenProbability" in rest else None
        self.given_radius = Decimal(rest["givenRadius"]) if "givenRadius" in rest else None
        self.notes = notes

    @property
    def rows(self) -> Sequence[Amplitude | Probability]:
        """The values by position."""
        return self._rows

    @functools.cached_property
    def outputs(self) -> NDArray[np.int64]:
        """A row of counts for each output. The totals rise, and within one the order is from (N, 0, ...) down."""
        return np.fromstring(b",".join(self._keys).decode(), np.int64, sep=",").reshape(len(self), -1)

    @functools.cached_property
    def probabilities(self) -> NDArray[np.float64]:
        return self._rows.doubles("probability")

    @functools.cached_property
    def amplitudes(self) -> NDArray[np.complex128] | None:
        """None for an experiment that has only probabilities."""
        if not self._has_amplitudes:
            return None
        amplitudes = np.empty(len(self), np.complex128)
        amplitudes.real, amplitudes.imag = self._rows.doubles("re"), self._rows.doubles("im")
        return amplitudes

    def __getitem__(self, output: Iterable[int]) -> Amplitude | Probability:
        try:
            return self._rows[self._places[b",".join([b"%d" % operator.index(count) for count in output])]]
        except (KeyError, TypeError):
            raise KeyError(output) from None

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return map(_counts, self._keys)

    def __len__(self) -> int:
        return len(self._rows)

    def __repr__(self) -> str:
        return _display.with_notes(f"{self._headline}\n{_display.text_table(self._table())}", self.notes)

    def _repr_html_(self) -> str:
        return _display.html(_display.with_notes(self._headline, self.notes), self._table())

    @functools.cached_property
    def _keys(self) -> list[bytes]:
        return self._rows.column("out", b"[", b"]")

    @functools.cached_property
    def _places(self) -> dict[bytes, int]:
        return dict(zip(self._keys, range(len(self))))

    @property
    def _has_amplitudes(self) -> bool:
        return len(self) > 0 and isinstance(self._rows[0], Amplitude)

    @property
    def _headline(self) -> str:
        given = "" if self.given_probability is None else f", given an event of probability {self.given_probability}"
        return f"Distribution of {self.input} over {len(self):,} output{'' if len(self) == 1 else 's'}{given}"

    def _table(self) -> list[list[str]]:
        def cells(place: int) -> list[str]:
            row = self._rows[place]
            numbers = [_display.number(row.probability)]
            if isinstance(row, Amplitude):
                numbers.append(_display.number(row.re, row.im))
            return [str(_counts(self._keys[place])), *numbers[:-1], numbers[-1] if row.is_zero is not None else str(row)]

        header = ["output", "probability", "amplitude"] if self._has_amplitudes else ["output", "probability"]
        places = range(len(self))
        if len(places) <= 4 * _ROWS_AT_EACH_END:
            return [header, *map(cells, places)]
        return [header, *map(cells, places[:_ROWS_AT_EACH_END]), ["..."] * len(header), *map(cells, places[-_ROWS_AT_EACH_END:])]


def _counts(key: bytes) -> tuple[int, ...]:
    return tuple(map(int, key.split(b","))) if key else ()
