"""Times POT's ot.emd on the instances of a file that ExternalPeer wrote.

Prints the mean nanoseconds for an instance, and then each optimum.
"""

import sys
import time

import numpy as np
import ot

numbers = np.fromfile(sys.argv[1], dtype="<i8").astype(np.float64)
instances, at = [], 1
for _ in range(int(numbers[0])):
    m, n = int(numbers[at]), int(numbers[at + 1])
    supply, demand, costs = np.split(numbers[at + 2 : at + 2 + m + n + m * n], [m, m + n])
    instances.append((supply, demand, costs.reshape(m, n)))
    at += 2 + m + n + m * n

optima = [round((ot.emd(*each, numItermax=10**9) * each[2]).sum()) for each in instances]
runs, start = 0, time.perf_counter_ns()
while time.perf_counter_ns() - start < 2e9:
    for each in instances:
        ot.emd(*each, numItermax=10**9)
    runs += len(instances)
print((time.perf_counter_ns() - start) / runs, *optima, sep="\n")
