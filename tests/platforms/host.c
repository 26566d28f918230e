/* Runs SQL on a platform that has no sqlite3 shell here: host LIBRARY DATABASE
 *
 * Standard input holds steps, each ended by a NUL byte. For each, it writes the rows as the shell would, a NUL byte,
 * the error message if there is one, and another NUL byte. */

#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

static int printRow(void* unused, int count, char** values, char** names) {
  (void)unused;
  (void)names;
  for (int i = 0; i < count; ++i) printf("%s%c", values[i] != NULL ? values[i] : "NULL", i + 1 < count ? '|' : '\n');
  return 0;
}

/* Returns NULL at the end of the input. */
static char* readStep(void) {
  sqlite3_str* step = sqlite3_str_new(NULL);
  for (int c = getchar(); c != EOF && c != 0; c = getchar()) sqlite3_str_appendchar(step, 1, (char)c);
  return sqlite3_str_finish(step);
}

int main(int count, char** arguments) {
#ifdef _WIN32
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
#endif
  sqlite3* db = NULL;
  char* error = NULL;
  if (count != 3 || sqlite3_open(arguments[2], &db) != SQLITE_OK) return EXIT_FAILURE;
  sqlite3_enable_load_extension(db, 1);
  if (sqlite3_load_extension(db, arguments[1], NULL, &error) != SQLITE_OK) {
    (void)fputs(error, stderr);
    return EXIT_FAILURE;
  }
  sqlite3_exec(db, "PRAGMA synchronous = OFF", NULL, NULL, NULL);
  for (char* step = readStep(); step != NULL; step = readStep()) {
    sqlite3_exec(db, step, printRow, NULL, &error);
    printf("%c%s%c", 0, error != NULL ? error : "", 0);
    sqlite3_free(error);
    sqlite3_free(step);
  }
  return sqlite3_close(db) == SQLITE_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
