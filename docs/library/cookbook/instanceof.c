/* The two branches of `if ($x instanceof C)`: narrow for the first and subtract for the second. A
 * branch whose type is `never` cannot run. For `!($x instanceof C)`, swap them. */
#include "recipe.h"

static void branch(const char *label, phlat_type type) {
    if (phlat_test(session, type, PHLAT_IS_NEVER))
        printf("%s: unreachable\n", label);
    else
        show(label, type);
}

static void test_instance(const char *declared, const char *class_name) {
    phlat_type type = parse(declared), tested = parse(class_name), inside = 0, outside = 0;
    check(phlat_narrow(session, type, tested, NULL, NULL, &inside));
    check(phlat_subtract(session, type, tested, NULL, NULL, &outside));
    printf("%s instanceof %s\n", declared, class_name);
    branch("  then", inside);
    branch("  else", outside);
}

int main(void) {
    start("{\"classes\": [{\"name\": \"Card\", \"kind\": \"class\"},"
          "{\"name\": \"Cash\", \"kind\": \"class\"},"
          "{\"name\": \"Feed\", \"kind\": \"class\", \"templates\": [{\"name\": \"T\"}]}]}");
    test_instance("Card|Cash|null", "Card");
    test_instance("Card|Cash|null", "Card|Cash");
    test_instance("Feed<int>|null", "Feed");
    test_instance("string", "Card");
    test_instance("Card", "Card");
    return finish();
}
