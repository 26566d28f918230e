"""As much of dqlite's wire protocol as it takes to form a cluster and run SQL on it.

The `dqlite` shell can do neither of the two things needed here: add a node, and send a statement outside a transaction.
"""

import socket
import struct
from enum import IntEnum

PROTOCOL_VERSION = 1
VOTER = 0
WORD = 8
ROWS_DONE, ROWS_PART = b"\xff" * WORD, b"\xee" * WORD
FAILURE_RESPONSE = 0
INTEGER, FLOAT, BLOB, NULL, UNIX_TIME, BOOLEAN = 1, 2, 4, 5, 9, 11

Value = int | float | str | bytes | None


class Request(IntEnum):
    LEADER = 0
    OPEN = 3
    EXEC_SQL = 8
    QUERY_SQL = 9
    ADD = 12
    ASSIGN = 13
    CLUSTER = 16


class DqliteError(Exception):
    """A node refused a request."""


def _padded(size: int) -> int:
    return -(-size // WORD) * WORD


def _encode(field: int | str) -> bytes:
    if isinstance(field, int):
        return struct.pack("<Q", field)
    text = field.encode() + b"\0"
    return text.ljust(_padded(len(text)), b"\0")


class _Body:
    """Reads the fields of a response in order."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._at = 0

    def peek(self) -> bytes:
        return self._data[self._at:self._at + WORD]

    def take(self, size: int) -> bytes:
        start, self._at = self._at, self._at + _padded(size)
        return self._data[start:start + size]

    def integer(self) -> int:
        return int.from_bytes(self.take(WORD), "little", signed=True)

    def text(self) -> str:
        return self.take(self._data.index(b"\0", self._at) + 1 - self._at)[:-1].decode()

    def row(self, columns: int) -> tuple[Value, ...]:
        types = int.from_bytes(self.take((columns + 1) // 2), "little")
        return tuple(self._value(types >> 4 * column & 0xF) for column in range(columns))

    def _value(self, kind: int) -> Value:
        if kind in (INTEGER, UNIX_TIME, BOOLEAN):
            return self.integer()
        if kind == FLOAT:
            return float(struct.unpack("<d", self.take(WORD))[0])
        if kind == BLOB:
            return self.take(self.integer())
        if kind == NULL:
            self.take(WORD)
            return None
        return self.text()


class Connection:
    """A connection to one node. Only the leader takes SQL and changes of membership."""

    def __init__(self, address: str, timeout: float = 30) -> None:
        host, _, port = address.rpartition(":")
        self.address = address
        self._socket = socket.create_connection((host, int(port)), timeout)
        self._stream = self._socket.makefile("rb")
        self._socket.sendall(_encode(PROTOCOL_VERSION))
        self._database = 0

    def close(self) -> None:
        self._stream.close()
        self._socket.close()

    def leader(self) -> str:
        """The address of the node that this one takes for the leader; empty if it knows none."""
        body = self._request(Request.LEADER, 0)
        body.integer()
        return body.text()

    def roles(self) -> dict[int, int]:
        """The role of each member, by id."""
        body, roles = self._request(Request.CLUSTER, 1), {}
        for _ in range(body.integer()):
            node_id = body.integer()
            body.text()  # The address.
            roles[node_id] = body.integer()
        return roles

    def add_voter(self, node_id: int, address: str) -> None:
        """Does nothing if the node is a voter already."""
        role = self.roles().get(node_id)
        if role is None:
            self._request(Request.ADD, node_id, address)
        if role != VOTER:
            self._request(Request.ASSIGN, node_id, VOTER)

    def open(self, database: str) -> None:
        self._database = self._request(Request.OPEN, database, 0, "").integer() & 0xFFFFFFFF

    def execute(self, sql: str) -> None:
        self._request(Request.EXEC_SQL, self._database, sql)

    def query(self, sql: str) -> list[tuple[Value, ...]]:
        body, rows = self._request(Request.QUERY_SQL, self._database, sql), []
        while True:
            names = [body.text() for _ in range(body.integer())]
            while body.peek() not in (ROWS_DONE, ROWS_PART):
                rows.append(body.row(len(names)))
            if body.peek() == ROWS_DONE:
                return rows
            body = self._response()

    def _request(self, kind: Request, *fields: int | str) -> _Body:
        body = b"".join(map(_encode, fields))
        self._socket.sendall(struct.pack("<IB3x", len(body) // WORD, kind) + body)
        return self._response()

    def _response(self) -> _Body:
        words, kind = struct.unpack("<IB3x", self._read(WORD))
        body = self._read(words * WORD)
        if kind == FAILURE_RESPONSE:
            # The message is the last field. dqlite 1.11 leaves the column names of a failed query in front of it.
            raise DqliteError(body.rstrip(b"\0").rpartition(b"\0")[2].decode())
        return _Body(body)

    def _read(self, size: int) -> bytes:
        data = self._stream.read(size)
        if len(data) < size:
            raise ConnectionError(f"{self.address} closed the connection")
        return data
