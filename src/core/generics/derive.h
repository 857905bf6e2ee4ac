/* The derived types, on expanded operands. Where an operand is a free template, the result holds
 * whatever any binding within the template's bound would give. */
#ifndef PHLAT_CORE_GENERICS_DERIVE_H
#define PHLAT_CORE_GENERICS_DERIVE_H

#include "core/types/types.h"

/* The constructors ensure that `operands` has the count that the derivation needs. */
ref derive_type(phlat_session *s, phlat_derivation derivation, ref_span operands);

/* Whether a result from this operand is only an upper bound. */
bool derive_is_undecided(const phlat_session *s, ref operand);

/* Every integer that an OR of some of the integers in `flags` gives, 0 included. */
ref derive_int_mask(phlat_session *s, ref flags);

/* `new<type>`: the instances of the classes that `type` names. */
ref derive_instances(phlat_session *s, ref type);

/* What iterating over an element yields: an array, list or iterable as it is, and a Traversable as
 * an iterable whose parts keep their flow flags. 0 for anything else. */
ref collection_of(phlat_session *s, ref type);

/* The keys or the values of such a collection, but for the entries that `except` names, if that is
 * not NULL. */
ref collection_keys(phlat_session *s, ref collection, const element *except);
ref collection_values(phlat_session *s, ref collection, const element *except);

/* The type of a property of an element, or 0 if it is not known to have one. */
ref property_of(phlat_session *s, ref object, ref name);

/* An object's properties as an array shape. It is sealed unless `open`, or some class is unknown.
 */
ref properties_of(phlat_session *s, ref object, bool open);

#endif
