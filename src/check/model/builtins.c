/* PHP's own classes, functions and constants. Only their names are read at the start; the rest of a
 * line waits until its signature is needed. builtins/generate.php describes the lines. */
#include "check/model/docblock.h"

__asm__(".pushsection .rodata\n"
        ".local php_builtins\n"
        "php_builtins:\n"
        ".incbin \"src/check/model/builtins/builtins.txt\"\n"
        ".byte 0\n"
        ".popsection");
extern const char php_builtins[] __attribute__((visibility("hidden")));

builtin_line builtin_fields(const member *builtin) {
    slice rest = builtin->builtin;
    builtin_line line;
    line.type = slice_cut(&rest, '\t');
    line.parameters = slice_cut(&rest, '\t');
    line.docblock = rest;
    return line;
}

static uint32_t flags_of(slice letters) {
    return (slice_find(letters, "s") ? IS_STATIC : 0) |
           (slice_find(letters, "a") ? IS_ABSTRACT : 0) |
           (slice_find(letters, "f") ? IS_FINAL : 0) |
           (slice_find(letters, "t") ? IS_TENTATIVE : 0) |
           (slice_find(letters, "o") ? IS_PROTECTED : IS_PUBLIC);
}

static class_decl *read_class(worker *w, slice head, slice rest) {
    uint8_t kinds = head.at[0] == 'I' ? PHLAT_NAMES_INTERFACE : PHLAT_NAMES_CLASS;
    class_decl *decl = new_class(w, slice_name(w->s, slice_cut(&rest, '\t')), kinds);
    decl->flags = flags_of(head);
    slice parent = slice_cut(&rest, '\t'), interfaces = slice_cut(&rest, '\t');
    decl->parents = LASTING(w, parent_link, 1 + interfaces.length / 4);
    if (parent.length > 0)
        decl->parents[decl->parent_count++] = (parent_link){BY_EXTENDING, slice_name(w->s, parent)};
    while (interfaces.length > 0)
        decl->parents[decl->parent_count++] =
            (parent_link){BY_IMPLEMENTING, slice_name(w->s, slice_cut(&interfaces, ','))};
    scan_class_docblock(w, decl, rest);
    return decl;
}

static member *read_member(worker *w, class_decl *owner, member_kind kind, slice head, slice rest) {
    member *added = new_member(w, owner, kind, slice_name(w->s, slice_cut(&rest, '\t')));
    added->flags = flags_of(head);
    added->builtin = rest;
    slice parameters = builtin_fields(added).parameters;
    for (uint32_t position = 0; slice_find(parameters, "&"); position++) {
        slice written = slice_cut(&parameters, ',');
        if (slice_find(written, "&"))
            added->by_reference |= reference_bits(position, slice_find(written, "...") != NULL);
    }
    return added;
}

/* Their values differ between platforms and versions, so only their types are known. */
static void read_constants(worker *w, class_decl *owner, slice rest) {
    lexical here = lexical_at(w, NULL, NULL, NULL);
    slice written = slice_cut(&rest, '\t');
    ref type = slice_is(written, "resource") ? PHLAT_RESOURCE : native_type(&here, written);
    while (rest.length > 0) {
        member *added = new_member(w, owner, M_CONSTANT, slice_name(w->s, slice_cut(&rest, ' ')));
        added->builtin = slice_of("");
        added->constant = (value){type, V_COARSE};
        added->progress = EVALUATED;
        if (!owner)
            index_global(w, added);
    }
}

void index_builtins(worker *w) {
    class_decl *open = NULL;
    for (slice lines = slice_of(php_builtins); lines.length > 0;) {
        slice rest = slice_cut(&lines, '\n'), head = slice_cut(&rest, '\t');
        switch (head.at[0]) {
        case 'C':
        case 'I':
            open = read_class(w, head, rest);
            break;
        case 'M':
        case 'P':
            read_member(w, open, head.at[0] == 'M' ? M_METHOD : M_PROPERTY, head, rest);
            break;
        case 'E':
            index_class(w, open);
            open = NULL;
            break;
        case 'F':
            index_global(w, read_member(w, NULL, M_FUNCTION, head, rest));
            break;
        case 'K':
            read_constants(w, open, rest);
            break;
        default:
            break;
        }
    }
}
