#!/bin/sh
# The quick run of the oracle of inference.
exec php "$(dirname "$0")/oracle.php" --phlat "${PHLAT:-build/phlat}" --programs 3 --builtins 1 "$@"
