#include "check/project/frameworks.h"

#include "check/base/embed.h"
#include "check/project/source_text.h"

EMBED(laravel_stub, "src/check/project/frameworks/laravel.stub");
EMBED(container_stub, "src/check/project/frameworks/container.stub");
EMBED(eloquent_stub, "src/check/project/frameworks/eloquent.stub");
EMBED(symfony_stub, "src/check/project/frameworks/symfony.stub");
EMBED(doctrine_stub, "src/check/project/frameworks/doctrine.stub");
EMBED(libraries_stub, "src/check/project/frameworks/libraries.stub");
EMBED(mocks_stub, "src/check/project/frameworks/mocks.stub");
EMBED(wordpress_stub, "src/check/project/frameworks/wordpress.stub");

/* Each name is followed by a space. */
static bool has_any_package(const composer *c, const char *names) {
    for (slice rest = slice_of(names); rest.length > 0;)
        if (composer_has_package(c, slice_cut(&rest, ' ')))
            return true;
    return false;
}

/* A framework that Composer did not install is known by one of its files, in the root, in `src`, in
 * `vendor` or in a folder that gives declarations. */
static bool has_file(composer *c, const char *path) {
    disk *d = &c->loader.disk;
    for (const path_link *each = c->loader.sets[OWN_ELSEWHERE].roots.first; each; each = each->next)
        if (!has_php_ending(d, each->path) && identity_at(join_path(d, each->path, slice_of(path))))
            return true;
    return identity_at(path) || identity_at(join_path(d, "src", slice_of(path))) ||
           identity_at(join_path(d, "vendor", slice_of(path)));
}

static bool has_wordpress(composer *c) {
    return has_file(c, "wp-includes") ||
           has_any_package(c, "php-stubs/wordpress-stubs johnpbloch/wordpress-core "
                              "roots/wordpress-no-content roots/wordpress ");
}

/* ---- The global names that Laravel gives to facades ---- */

static slice take_name(slice *rest) {
    slice name = {rest->at, 0};
    while (name.length < rest->length &&
           (is_word_byte(name.at[name.length]) || name.at[name.length] == '\\'))
        name.length++;
    *rest = slice_from(*rest, name.length);
    return name;
}

static void add_alias(disk *d, path_list *calls, slice alias, slice original) {
    alias = take_name(&alias);
    original = take_name(&original);
    /* A short name would need the imports of the file that it stands in. */
    const char *made = slice_find(original, "\\")
                           ? pool_format(d->s, &d->pool, "%.*s::class", SLICE_FORMAT(original))
                           : "$unknown";
    if (alias.length > 0 && !slice_find(alias, "\\"))
        path_list_add(
            d, calls,
            pool_format(d->s, &d->pool, "class_alias(%s, '%.*s');\n", made, SLICE_FORMAT(alias)));
}

/* Lines such as `'Twig' => TwigBridge\Facade\Twig::class,` after the key `aliases`. */
static void add_configured_aliases(disk *d, path_list *calls) {
    slice source;
    uint8_t bom_length;
    if (load_source_text(d->s, &d->pool, "config/app.php", &source, &bom_length))
        return;
    const char *start = slice_find(source, "'aliases'");
    for (slice rest = start ? slice_between(start, slice_end(source)) : slice_of("");
         rest.length > 0;) {
        slice line = slice_trim(slice_cut(&rest, '\n')), key = slice_cut(&line, '>');
        if (slice_starts(key, "'") && slice_find(line, "::class"))
            add_alias(d, calls, slice_from(key, 1), slice_trim(line));
    }
}

static slice aliases_as_php(composer *c) {
    disk *d = &c->loader.disk;
    path_list calls = {0};
    path_list_add(d, &calls, "<?php\n");
    for (const library_alias *each = c->aliases; each; each = each->next)
        add_alias(d, &calls, each->alias, each->original);
    add_configured_aliases(d, &calls);
    size_t length = 0;
    for (const path_link *each = calls.first; each; each = each->next)
        length += strlen(each->path);
    char *source = pool_take(d->s, &d->pool, length + 1), *end = source;
    for (const path_link *each = calls.first; each; each = each->next)
        end = stpcpy(end, each->path);
    return (slice){source, length};
}

/* ---- Choosing ---- */

void choose_framework_stubs(composer *c, void (*each)(void *user, const char *name, slice source),
                            void *user) {
    if (has_any_package(c, "laravel/framework illuminate/support ") ||
        has_file(c, "Illuminate/Support/ServiceProvider.php")) {
        each(user, "<laravel>", EMBEDDED(laravel_stub));
        each(user, "<container>", EMBEDDED(container_stub));
        each(user, "<eloquent>", EMBEDDED(eloquent_stub));
        each(user, "<aliases>", aliases_as_php(c));
    }
    if (has_any_package(c, "symfony/symfony symfony/config symfony/console symfony/form "
                           "symfony/dependency-injection symfony/event-dispatcher "
                           "symfony/http-foundation ") ||
        has_file(c, "Symfony/Component/Console/Application.php"))
        each(user, "<symfony>", EMBEDDED(symfony_stub));
    if (has_any_package(c, "doctrine/persistence doctrine/orm "))
        each(user, "<doctrine>", EMBEDDED(doctrine_stub));
    if (has_any_package(c, "nesbot/carbon fakerphp/faker fzaninotto/faker "))
        each(user, "<libraries>", EMBEDDED(libraries_stub));
    if (has_any_package(c, "phpunit/phpunit mockery/mockery phpspec/prophecy pestphp/pest "))
        each(user, "<mocks>", EMBEDDED(mocks_stub));
    if (has_wordpress(c))
        each(user, "<wordpress>", EMBEDDED(wordpress_stub));
}

bool is_made_by_framework(slice name) {
    static const char *const PREFIXES[] = {
        "Facades\\", "LaravelIdea\\Helper\\", "Symfony\\Config\\",
        "Symfony\\Component\\DependencyInjection\\Loader\\Configurator\\"};
    for (size_t i = 0; i < COUNT_OF(PREFIXES); i++)
        if (slice_starts(name, PREFIXES[i]))
            return true;
    return false;
}
