#!/bin/sh
# The PHP classes, in real PHP.
PHLAT_FFI=${BUILD:-build}/phlat.ffi.h exec php -d error_reporting=-1 tests/tools/ffi/cases.php
