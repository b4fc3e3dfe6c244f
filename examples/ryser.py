"""A subject for `bosonic check` and `bosonic report accuracy`: Ryser's sum in plain doubles.

To test another library, replace the body of `amplitude`. Here rows of the matrix are inputs.
It may raise NotImplementedError for a case that the library does not support.
"""

import itertools
import json
import math
import sys


def amplitude(matrix: list[list[complex]], inputs: list[int], outputs: list[int]) -> complex:
    permanent = 0j
    for kept in itertools.product(*(range(count + 1) for count in outputs)):
        term = complex((-1) ** (sum(outputs) - sum(kept)) * math.prod(map(math.comb, outputs, kept)))
        for row, count in zip(matrix, inputs):
            term *= sum(entry * copies for entry, copies in zip(row, kept)) ** count
        permanent += term
    return permanent / math.prod(math.sqrt(math.factorial(count)) for count in inputs + outputs)


def answer(matrix: list[list[complex]], inputs: list[int], outputs: list[int]) -> dict[str, float | str]:
    """A library that has only probabilities returns {"probability": p} here."""
    try:
        value = complex(amplitude(matrix, inputs, outputs))
    except NotImplementedError as reason:
        return {"skip": str(reason)}
    except Exception as error:
        return {"error": repr(error)}
    return {"re": value.real, "im": value.imag}


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        matrix = [[complex(*entry) for entry in row] for row in request["matrix"]]
        print(json.dumps(answer(matrix, request["in"], request["out"])), flush=True)


if __name__ == "__main__":
    main()
