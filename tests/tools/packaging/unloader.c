/* A host that loads the library as PHP does, uses it on a thread, and unloads it before that thread
 * ends. It fails if that crashes, or if the library's malloc is not the host's. */
#include <dlfcn.h>
#include <phlat.h>
#include <pthread.h>
#include <stdlib.h>

static void *use_and_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW | RTLD_DEEPBIND);
    if (!library)
        return NULL;
    phlat_store *(*store_new)(void) = NULL;
    void (*store_free)(phlat_store *) = NULL;
    void (*its_free)(void *) = NULL;
    *(void **)&store_new = dlsym(library, "phlat_store_new");
    *(void **)&store_free = dlsym(library, "phlat_store_free");
    *(void **)&its_free = dlsym(library, "free");
    store_free(store_new());
    dlclose(library);
    return its_free == free ? path : NULL;
}

int main(int count, char **words) {
    pthread_t thread;
    void *result = NULL;
    if (count == 2 && pthread_create(&thread, NULL, use_and_unload, words[1]) == 0)
        pthread_join(thread, &result);
    return result ? EXIT_SUCCESS : EXIT_FAILURE;
}
