#!/usr/bin/env python3
"""Starts three dqlite nodes on loopback, or adds a running node to a cluster."""

import argparse
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import TypeVar

from wire import Connection, DqliteError

PATIENCE_SECONDS = 60
T = TypeVar("T")


class ClusterError(Exception):
    """A node did not start, or the cluster did not answer in time."""


def retry(action: Callable[[], T]) -> T:
    """Repeats `action` while nodes start and hold elections."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            return action()
        except (OSError, DqliteError) as error:
            if time.monotonic() > deadline:
                raise ClusterError(f"gave up after {PATIENCE_SECONDS} s: {error}") from error
            time.sleep(0.2)


def connect_to_leader(addresses: list[str]) -> Connection:
    for address in addresses:
        try:
            with closing(Connection(address, timeout=5)) as node:
                if node.leader() == address:
                    return Connection(address)
        except OSError:
            continue
    raise ConnectionError(f"none of {', '.join(addresses)} is the leader")


def add_voter(members: list[str], node_id: int, address: str) -> None:
    def attempt() -> None:
        with closing(connect_to_leader(members)) as leader:
            leader.add_voter(node_id, address)

    retry(attempt)


class LocalCluster:
    """One node process for each port. Started on a folder that it has used before, it goes on with that data."""

    def __init__(self, program: Path, folder: Path, ports: list[int]) -> None:
        self.addresses = [f"127.0.0.1:{port}" for port in ports]
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        self._program = program.resolve()
        self._folder = folder

    def start(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        for address in self.addresses:
            self.start_node(address)
        for node_id, address in enumerate(self.addresses, start=1):
            add_voter(self.addresses, node_id, address)

    def start_node(self, address: str) -> None:
        node_id = str(self.addresses.index(address) + 1)
        process = subprocess.Popen([self._program, node_id, address, self._folder / node_id], stdout=subprocess.PIPE)
        self.processes[address] = process
        assert process.stdout
        with process.stdout:
            if not process.stdout.readline():
                raise ClusterError(f"node {node_id} did not start")

    def close(self) -> None:
        for process in self.processes.values():
            process.terminate()
        for process in self.processes.values():
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


def serve(program: Path, folder: Path, first_port: int) -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with closing(LocalCluster(program, folder, [first_port + i for i in range(3)])) as cluster:
        cluster.start()
        for address, process in cluster.processes.items():
            print(f"{address} is process {process.pid}")
        print(f"Ready; Ctrl-C stops it. Connect with: dqlite -s {','.join(cluster.addresses)} app", flush=True)
        signal.pause()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    start = commands.add_parser("start", help="run three nodes on loopback until interrupted")
    start.add_argument("program", type=Path, help="relate-dqlite-node")
    start.add_argument("folder", type=Path, help="where the nodes keep their data")
    start.add_argument("--port", type=int, default=9001, help="the first of three ports (default: %(default)s)")
    add = commands.add_parser("add", help="make a running node a voting member")
    add.add_argument("members", help="the addresses of the present members, joined by commas")
    add.add_argument("id", type=int)
    add.add_argument("address")
    args = parser.parse_args()
    try:
        if args.command == "start":
            serve(args.program, args.folder, args.port)
        else:
            add_voter(args.members.split(","), args.id, args.address)
    except KeyboardInterrupt:
        pass
    except (ClusterError, OSError) as error:
        sys.exit(f"cluster.py: {error}")


if __name__ == "__main__":
    main()
