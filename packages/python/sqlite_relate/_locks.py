"""Keeps apart the threads that share a connection.

The sqlite3 module does not: one thread's statement can erase another's error, or take its parameters.
"""

import threading
import weakref

# By the id of a connection, since that of the sqlite3 module takes no weak reference.
_locks: "weakref.WeakValueDictionary[int, threading.RLock]" = weakref.WeakValueDictionary()
_locks_lock = threading.RLock()  # A signal handler or a finalizer may come here while its thread holds it.


def lock_of(db: object) -> "threading.RLock":
    """The same lock for everyone who holds one of `db` at the same time."""
    with _locks_lock:
        return _locks.setdefault(id(db), threading.RLock())
