/* Is A a subtype of B? phlat expands both sides itself, and its report says whether a yes needed a
 * coercion. */
#include "recipe.h"

static void ask(const char *a, const char *b, bool coerce) {
    phlat_options options = phlat_options_default();
    options.php_runtime_coerce = coerce;
    phlat_report report;
    bool holds = false;
    check(phlat_refines(session, parse(a), parse(b), &options, &report, &holds));

    const char *yes = report.causes & PHLAT_CAUSE_PHP_RUNTIME_COERCE ? "by coercion" : "yes";
    printf("%s within %s%s: %s\n", a, b, coerce ? ", loosely" : "", holds ? yes : "no");
}

int main(void) {
    start(
        "{\"aliases\": {\"OrderId\": \"int<1, max>\"}, \"classes\": ["
        "{\"name\": \"Document\"}, {\"name\": \"Invoice\", \"parents\": [\"Document\"]},"
        "{\"name\": \"Feed\", \"templates\": [{\"name\": \"T\", \"variance\": \"covariant\"}]}]}");
    ask("int", "int|string", false);
    ask("7", "OrderId", false);
    ask("int", "float", false);
    ask("int", "float", true);
    ask("Invoice", "Document", false);
    ask("Feed<int>", "Feed<mixed>", false);
    ask("Invoice", "Feed", false);
    return finish();
}
