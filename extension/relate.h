/* sqlite-relate: nested writes and reads for SQLite. This header is for programs that link the library in. */
#ifndef RELATE_H
#define RELATE_H

#include <sqlite3.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Adds the functions and tables of sqlite-relate to a connection. Doing so twice changes nothing.
 * SQLite calls it, with its table of routines:
 *
 *     sqlite3_auto_extension((void (*)(void))sqlite3_relate_init);
 *
 * Gives SQLITE_OK, or an error code and in `*error` a message to free with sqlite3_free(). */
int sqlite3_relate_init(sqlite3* db, char** error, const sqlite3_api_routines* routines); /* NOLINT(*-naming) */

#ifdef __cplusplus
}
#endif

#endif
