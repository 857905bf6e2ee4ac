/* The values that operators and casts give. These change no state. */
#ifndef PHLAT_CHECK_FLOW_OPERATORS_H
#define PHLAT_CHECK_FLOW_OPERATORS_H

#include "check/model/type_use.h"

/* Arithmetic, bitwise operators, `.` and `<=>`. */
value apply_operator(worker *w, syntax_operator op, value left, value right);

/* `+`, `-` and `~`. */
value apply_unary(worker *w, syntax_operator op, value operand);

/* `++` for OP_ADD, `--` for OP_SUBTRACT. */
value apply_step(worker *w, syntax_operator op, value operand);

value apply_cast(worker *w, syntax_operator op, value operand);

/* The members of a type whose classes overload operators, as GMP does; or `never`. */
ref overloading_classes(worker *w, ref type);

#endif
