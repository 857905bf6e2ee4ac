/* Looking things up in the oracle's world. */
#include <string.h>
#include <strings.h>

#include "core/oracle/model.h"

model_world the_world;

const char *const method_names[] = {"__invoke", "__toString", "save", "load"};
const char *const property_names[] = {"a", "b", "name", "value", "extra"};
const char *const parameter_names[] = {"T", "U"};
const char *const alias_names[] = {"Vine", "Web", "Yarn", "Zig"};
const char *const kind_names[] = {"class", "interface", "enum", "trait"};
const char *const case_names[] = {"One", "Two", "Three", "Unlisted", "Unheard"};

int any_of(unsigned set) {
    for (int skip = roll(__builtin_popcount(set)); skip > 0; skip--) {
        set &= set - 1;
    }
    return __builtin_ctz(set);
}

int index_of(const char *name, const char *const *names, int count) {
    for (int i = 0; i < count; i++) {
        if (strcmp(name, names[i]) == 0) {
            return i;
        }
    }
    return -1;
}

int class_named(const char *name) {
    name += name[0] == '\\';
    for (int i = 0; i < the_world.count; i++) {
        if (strcasecmp(name, the_world.classes[i].name) == 0) {
            return i;
        }
    }
    return NO_CLASS;
}

unsigned classes_of_kind(class_kind kind) {
    unsigned classes = 0;
    for (int i = 0; i < the_world.count; i++) {
        classes |= (unsigned)(the_world.classes[i].kind == kind) << i;
    }
    return classes;
}

unsigned methods_of(unsigned classes) {
    unsigned methods = 0;
    for (; classes; classes &= classes - 1) {
        methods |= the_world.classes[__builtin_ctz(classes)].methods;
    }
    return methods;
}
