#!/usr/bin/env python3
"""Tries the oracle of the lattice on each fault of mutants.txt."""

import sys

from planted_faults import Oracle, plant_each

PROGRAM = "build/tests/core/oracle/oracle"
ORACLE = Oracle("tests/core/oracle/mutants.txt", PROGRAM, [PROGRAM], ("WRONG", "VAGUE"))

if __name__ == "__main__":
    sys.exit(plant_each(ORACLE))
