"""A subject for `bosonic check` and `bosonic report accuracy`: Ryser's sum in plain doubles.

To test another library, replace the body of `amplitude`. Here rows of the matrix are inputs.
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


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        matrix = [[complex(*entry) for entry in row] for row in request["matrix"]]
        try:
            value = complex(amplitude(matrix, request["in"], request["out"]))
        except OverflowError:
            value = complex(math.nan, math.nan)
        print(json.dumps({"re": value.real, "im": value.imag}), flush=True)


if __name__ == "__main__":
    main()
