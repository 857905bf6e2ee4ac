/* What does a method of a generic class return? First the instance gives the class's templates,
 * through any parents. Then the arguments give the method's own. */
#include "recipe.h"

static phlat_type on_instance(const char *instance, const char *declared) {
    phlat_type type = 0;
    check(phlat_specialise_member(session, parse(instance), "Box", parse(declared), &type));
    return type;
}

/* function get(): T */
static void call_get(const char *instance) {
    phlat_type returned = on_instance(instance, "T@Box");
    show(instance, returned);
    if (phlat_type_flags(returned) & PHLAT_FLOW_TEMPLATE_DEFAULT)
        printf("  (nobody chose T)\n");
}

/* function map<U>(callable(T): U $f): Box<U> */
static void call_map(const char *instance, const char *callback) {
    phlat_inference *call = phlat_inference_new(session);
    if (!call)
        stop("out of memory");
    phlat_type returned = 0;
    check(phlat_standin(call, on_instance(instance, "callable(T@Box): U@Box::map()"),
                        parse(callback)));
    check(phlat_infer(call, on_instance(instance, "Box<U@Box::map()>"), NULL, &returned));
    show("map", returned);
    phlat_inference_free(call);
}

int main(void) {
    start("{\"classes\": [{\"name\": \"Box\", \"templates\": [{\"name\": \"T\"}]},"
          "{\"name\": \"Counter\", \"parents\": [\"Box<int>\"]}]}");
    call_get("Box<int>");
    call_get("Counter");
    call_get("Counter|Box<string>");
    call_get("Box");
    call_map("Counter", "Closure(int): numeric-string");
    return finish();
}
