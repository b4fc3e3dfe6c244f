"""A subject for `bosonic check --events` and `bosonic report accuracy --events`: the generating function in plain doubles.

To test another library, replace the body of `probability`. Here rows of the matrix are inputs.
It may raise NotImplementedError for a case that the library does not support.
"""

import cmath
import itertools
import json
import math
import sys
from collections.abc import Iterator
from typing import Any

from ryser import amplitude

Matrix = list[list[complex]]


def points(cell: str, total: int) -> Iterator[tuple[complex, complex]]:
    """Values of x with weights that pick the coefficients which a cell asks for out of a polynomial of this degree."""
    if cell == "*" or cell.endswith("+"):
        yield 1, 1
    if cell != "*":
        counts, sign = (range(int(cell[:-1])), -1) if cell.endswith("+") else (range(int(cell), int(cell) + 1), 1)
        order = total + 1
        if list(counts) == [0]:
            yield 0, sign
            return
        for root in (cmath.exp(2j * math.pi * step / order) for step in range(order)):
            yield root, sign * sum(root**-count for count in counts if count <= total) / order


def probability(matrix: Matrix, inputs: list[int], event: list[str], options: dict[str, Any]) -> float:
    """The options are those that the request has of transmission, efficiency, visibility and overlap."""
    if "overlap" in options:
        raise NotImplementedError("no overlaps")
    modes = range(len(inputs))
    before, after = (options.get(name, [1] * len(inputs)) for name in ("transmission", "efficiency"))
    common = math.sqrt(options.get("visibility", 1))
    value = 0j
    for point in itertools.product(*(points(cell, sum(inputs)) for cell in event)):
        change = [chance * (x - 1) for chance, (x, _) in zip(after, point)]
        gram = [[sum(a.conjugate() * y * b for a, y, b in zip(row, change, other)) for other in matrix] for row in matrix]
        tilted = [[(k == j) + (1 if k == j else common) * before[k] * gram[k][j] for j in modes] for k in modes]
        value += math.prod(weight for _, weight in point) * amplitude(tilted, inputs, inputs)
    return value.real


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        matrix = [[complex(*entry) for entry in row] for row in request.pop("matrix")]
        answer: dict[str, float | str]
        try:
            answer = {"probability": probability(matrix, request.pop("in"), request.pop("event").split(","), request)}
        except NotImplementedError as reason:
            answer = {"skip": str(reason)}
        except Exception as error:
            answer = {"error": repr(error)}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
