"""The baseline for whole distributions: one boson at a time in NumPy doubles, with no output. usage: slos.py MATRIX N"""
import math
import sys

import numpy as np

matrix, total = np.loadtxt(sys.argv[1], dtype=complex), int(sys.argv[2])
place = (total + 1) ** np.arange(len(matrix), dtype=np.int64)
keys, values = np.zeros(1, np.int64), np.ones(1, complex)
for row in matrix[:total]:
    grown = np.unique((keys[:, None] + place).ravel())
    sums = np.zeros(len(grown), complex)
    for step, entry in zip(place, row):
        sums[np.searchsorted(grown, keys + step)] += entry * values * np.sqrt(keys // step % (total + 1) + 1)
    keys, values = grown, sums
assert len(keys) == math.comb(total + len(matrix) - 1, total) and abs((abs(values) ** 2).sum() - 1) < 1e-10
