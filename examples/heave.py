"""A stand-in for a slow solver: the largest heave, in metres, of a floater in one hour of a Pierson-Moskowitz sea.

Usage: python3 heave.py HS TP. Like a simulation in time, it gives one random outcome, and not the mean.
"""

import math
import random
import sys

NATURAL_PERIOD, DAMPING, STEP = 16.0, 0.15, 0.005


def largest_heave(hs: float, tp: float) -> float:
    peak, natural = 2 * math.pi / tp, 2 * math.pi / NATURAL_PERIOD
    m0 = m2 = 0.0
    for omega in (STEP * i for i in range(10, 1200)):
        waves = 5 / 16 * hs**2 * peak**4 / omega**5 * math.exp(-1.25 * (peak / omega) ** 4)
        energy = STEP * waves / ((1 - (omega / natural) ** 2) ** 2 + (2 * DAMPING * omega / natural) ** 2)
        m0, m2 = m0 + energy, m2 + energy * omega**2
    cycles = 3600 * math.sqrt(m2 / m0) / (2 * math.pi)
    chance = random.Random(f"{hs} {tp}").random()
    return math.sqrt(2 * m0 * math.log(cycles / -math.log(chance)))


if __name__ == "__main__":
    print(f"{largest_heave(float(sys.argv[1]), float(sys.argv[2])):.4g}")
