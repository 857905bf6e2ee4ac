#!/bin/bash
# Usage: declarations.sh LIBRARY
#
# Prints include/phlat.h as PHP's FFI::load() reads it, for the shared library at that path. FFI has
# no preprocessor and knows the standard types itself, so only our own lines are kept.
# It would take _Bool for an integer.
set -euo pipefail

cd "$(dirname "$0")/../.."
printf '#define FFI_SCOPE "phlat"\n#define FFI_LIB "%s"\n' "$1"
${CC:-cc} -std=c11 -E -ffreestanding -U__GNUC__ -Iinclude include/phlat.h |
    awk '/^# [0-9]+ "/ { ours = $3 ~ /^"include\//; next } ours && NF' | sed 's/_Bool/bool/g'
