// Runs its arguments as SQL on a connection that gets the extension from sqlite3_auto_extension.

#include <relate.h>
#include <stdio.h>

static int printRow(void* stream, int count, char** values, char** names) {
  (void)names;
  for (int i = 0; i < count; ++i) fprintf(stream, "%s\n", values[i]);
  return 0;
}

int main(int argc, char** argv) {
  sqlite3* db = NULL;
  int code = sqlite3_auto_extension((void (*)(void))sqlite3_relate_init);
  if (code == SQLITE_OK) code = sqlite3_open(":memory:", &db);
  for (int i = 1; i < argc && code == SQLITE_OK; ++i) code = sqlite3_exec(db, argv[i], printRow, stdout, NULL);
  if (code != SQLITE_OK) fprintf(stderr, "%s\n", sqlite3_errmsg(db));
  return sqlite3_close(db) != SQLITE_OK || code != SQLITE_OK;
}
