#!/bin/sh
exec php "$(dirname "$0")/harness_test.php"
