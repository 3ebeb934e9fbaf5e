/* Linked into the static command alone. A static program must load no shared library: the machine's
 * would bring a second C library, of another version. These are the two ways in which it might. */
#include <nss.h>
#include <openssl/crypto.h>

__attribute__((constructor)) static void load_no_libraries(void)
{
    /* Without HOME, the user is looked up, and nsswitch.conf can name modules for that. */
    __nss_configure_lookup("passwd", "files");
    /* openssl.cnf can name providers and engines, and is written for the machine's own OpenSSL. */
    OPENSSL_init_crypto(OPENSSL_INIT_NO_LOAD_CONFIG | OPENSSL_INIT_NO_ATEXIT, NULL);
}
