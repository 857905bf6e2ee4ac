#!/usr/bin/env python3
"""Tries the oracle of inference on each fault of mutants.txt."""

import sys

from planted_faults import Oracle, plant_each

ORACLE = Oracle("tests/check/oracle/mutants.txt", "build/phlat",
                ["tests/check/oracle/oracle_test.sh"], ("OUTSIDE", "NOT REFUSED"))

if __name__ == "__main__":
    sys.exit(plant_each(ORACLE))
