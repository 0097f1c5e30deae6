"""What both examples share: the dialogue with conform7, and an ASP of M3UA or IUA over TCP."""

import json
import os
import select
import socket
import struct
import sys
from collections.abc import Callable, Iterator
from typing import Any

Line = dict[str, Any]
Kind = tuple[int, int]
Parameters = dict[int, bytes]


def say(**line: object) -> None:
    print(json.dumps(line), flush=True)


class Asp:
    """Connects to the HOST:PORT of the command line, and becomes active."""

    def __init__(self, activation: Parameters) -> None:
        host, port = sys.argv[1].rsplit(":", 1)
        self.socket = socket.create_connection((host, int(port)))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.early: list[tuple[Kind, Parameters]] = []
        self.ask((3, 1), {}, (3, 4))  # ASPUP
        self.ask((4, 1), activation, (4, 3))  # ASPAC

    def send(self, kind: Kind, parameters: Parameters) -> None:
        body = b"".join(
            struct.pack(">HH", tag, 4 + len(value)) + value + bytes(-len(value) % 4)
            for tag, value in parameters.items()
        )
        self.socket.sendall(struct.pack(">BxBBI", 1, *kind, 8 + len(body)) + body)

    def receive(self) -> tuple[Kind, Parameters]:
        header = self.socket.recv(8, socket.MSG_WAITALL)
        if len(header) < 8:
            sys.exit("the exchange closed the connection")
        body = self.socket.recv(int.from_bytes(header[4:]) - 8, socket.MSG_WAITALL)
        parameters = {}
        while body:
            tag, length = struct.unpack_from(">HH", body)
            parameters[tag], body = body[4:length], body[max(4, length + -length % 4) :]
        if header[2:4] == b"\x03\x03":  # BEAT
            self.send((3, 6), parameters)
        return (header[2], header[3]), parameters

    def ask(self, kind: Kind, parameters: Parameters, answer: Kind) -> None:
        self.send(kind, parameters)
        while (message := self.receive())[0] != answer:
            self.early.append(message)

    def orders(self, handle: Callable[[Kind, Parameters], None]) -> Iterator[Line]:
        """Yields what conform7 says, until it is done. What the exchange says goes to `handle`."""
        say(type="ready", version=1)
        for message in self.early:
            handle(*message)
        unread = b""
        while True:
            if self.socket in select.select([self.socket, sys.stdin], [], [])[0]:
                handle(*self.receive())
                continue
            # A buffered read would take lines that select no longer sees.
            if not (more := os.read(sys.stdin.fileno(), 65536)):
                return
            *lines, unread = (unread + more).split(b"\n")
            for order in map(json.loads, lines):
                if order["type"] == "ping":
                    say(type="pong")
                else:
                    yield order
