"""Functions to test, and references that owe nothing to Bosonic."""

import itertools
import math


def permanent(rows):
    return sum(math.prod(row[column] for row, column in zip(rows, order)) for order in itertools.permutations(range(len(rows))))


def by_definition(matrix, n, m):
    """With rows as inputs."""
    rows, columns = ([mode for mode, count in enumerate(state) for _ in range(count)] for state in (n, m))
    return permanent([[matrix[k][j] for j in columns] for k in rows]) / math.sqrt(math.prod(map(math.factorial, [*n, *m])))


def ryser(matrix, n, m):
    """With rows as inputs."""
    total, rows = 0j, matrix.tolist()
    for kept in itertools.product(*(range(count + 1) for count in m)):
        sums = [sum(entry * copies for entry, copies in zip(row, kept)) for row in rows]
        total += (-1) ** (sum(m) - sum(kept)) * math.prod(map(math.comb, m, kept)) * math.prod(map(pow, sums, n))
    return total / math.prod(math.sqrt(math.factorial(count)) for count in [*n, *m])
