// A dqlite node whose connections have the extension. It runs until SIGINT or SIGTERM.

#include <dqlite.h>
#include <errno.h>
#include <relate.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static int usage(void) {
  fputs(
      "usage: relate-dqlite-node ID HOST:PORT FOLDER\n"
      "ID is a positive number. Node 1 starts a new cluster; any other waits to be added to one.\n",
      stderr);
  return 2;
}

static int fail(const char* action, const char* subject, dqlite_node* node) {
  const char* reason = node != NULL ? dqlite_node_errmsg(node) : "";
  fprintf(stderr, "relate-dqlite-node: cannot %s %s%s%s\n", action, subject, *reason != '\0' ? ": " : "", reason);
  return 1;
}

static int serve(dqlite_node_id id, const char* address, const char* folder) {
  // Blocked before dqlite starts its threads, so that only sigwait sees them.
  sigset_t stopSignals;
  sigemptyset(&stopSignals);
  sigaddset(&stopSignals, SIGINT);
  sigaddset(&stopSignals, SIGTERM);
  sigprocmask(SIG_BLOCK, &stopSignals, NULL);
  signal(SIGPIPE, SIG_IGN);

  if (sqlite3_auto_extension((void (*)(void))sqlite3_relate_init) != SQLITE_OK) {
    return fail("register", "the extension", NULL);
  }
  dqlite_node* node = NULL;
  if (dqlite_node_create(id, address, folder, &node) != 0) return fail("create a node in", folder, node);
  if (dqlite_node_set_bind_address(node, address) != 0) return fail("listen on", address, node);
  if (dqlite_node_start(node) != 0) return fail("start on", address, node);
  printf("node %llu listens on %s\n", id, address);
  fflush(stdout);

  int received = 0;
  sigwait(&stopSignals, &received);
  if (dqlite_node_stop(node) != 0) return fail("stop", address, node);
  dqlite_node_destroy(node);
  return 0;
}

int main(int argc, char** argv) {
  if (argc != 4) return usage();
  char* end = NULL;
  const long long id = strtoll(argv[1], &end, 10);
  if (id <= 0 || *end != '\0') return usage();
  if (mkdir(argv[3], S_IRWXU) != 0 && errno != EEXIST) {
    perror(argv[3]);
    return 1;
  }
  return serve((dqlite_node_id)id, argv[2], argv[3]);
}
