"""Writes the capture that bench-audit reads, and prints how many IAMs it holds.

The calls are whole, and pass through a sound exchange as the example gateway's PICS and PIXIT
describe it. Checksums are zero, as in a capture on a host whose network card fills them in.
"""

import argparse
import heapq
import random
import struct
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

EXCHANGE = 100
NATIONAL, INTERNATIONAL = 3, 4
ALLOWED, RESTRICTED = 0, 1
NOT_VERIFIED, VERIFIED, NETWORK_PROVIDED = 0, 1, 3
# The point code of the peer before the exchange and of the one after it. 3 and 4 are abroad.
ROUTES = [(1, 2), (1, 3), (4, 2)]
ABROAD = (3, 4)
# Ranges that the regulators keep for fiction.
HOME = ["2079460", "1632960", "7700900", "1134960", "1214960", "1614960"]
FOREIGN = ["3319900", "3326191", "3363998"]
# What follows the IAM, and how often. Each message crosses both legs.
COURSES = {"ACM ANM REL RLC": 12, "ACM CPG ANM REL RLC": 4, "ACM REL RLC": 3, "REL RLC": 1}
PLAIN = {
    "ACM": bytes.fromhex("06 1614 00"),
    "CPG": bytes.fromhex("2c 01 00"),
    "REL": bytes.fromhex("0c 02 00 02 8090"),
    "RLC": bytes.fromhex("10 00"),
}
# The least and the most seconds before each.
PAUSES = {"ACM": (0.1, 1), "CPG": (0.1, 1), "ANM": (1, 15), "REL": (5, 150), "RLC": (0.01, 0.05)}
CROSSING = 0.004


class Message(NamedTuple):
    at: float
    peer: int
    to_exchange: bool
    octets: bytes


class Party(NamedTuple):
    digits: str
    is_foreign: bool
    presentation: int

    def number(self, peer: int, indicators: int) -> bytes:
        is_international = self.is_foreign or peer in ABROAD
        digits = "44" + self.digits if is_international and not self.is_foreign else self.digits
        odd = len(digits) % 2
        nature = INTERNATIONAL if is_international else NATIONAL
        signals = bytes.fromhex((digits + "0" * odd)[::-1])[::-1]
        return bytes([odd << 7 | nature, 0x10 | indicators]) + signals

    def identity(self, peer: int, screening: int) -> bytes:
        return self.number(peer, self.presentation << 2 | screening)

    def is_kept_from(self, peer: int) -> bool:
        return self.presentation == RESTRICTED and peer in ABROAD and not self.is_foreign


def party(peer: int) -> Party:
    presentation = RESTRICTED if random.random() < 0.15 else ALLOWED
    if peer in ABROAD:
        return Party(f"{random.choice(FOREIGN)}{random.randrange(10_000):04}", True, presentation)
    return Party(f"{random.choice(HOME)}{random.randrange(1000):03}", False, presentation)


def parameter(code: int, contents: bytes) -> bytes:
    return bytes([code, len(contents)]) + contents


class Call:
    def __init__(self) -> None:
        self.before, self.after = random.choice(ROUTES)
        self.calling, self.called = party(self.before), party(self.after)
        additional = party(self.before)._replace(presentation=self.calling.presentation)
        self.additional = additional if random.random() < 0.1 else None
        self.screening = NETWORK_PROVIDED if self.additional or random.random() < 0.6 else VERIFIED
        self.asks_for_connected = random.random() < 0.3

    def iam(self, peer: int) -> bytes:
        optional = parameter(0x08, b"\x80") if self.asks_for_connected else b""
        if not self.calling.is_kept_from(peer):
            optional += parameter(0x0A, self.calling.identity(peer, self.screening))
            if self.additional:
                optional += parameter(0xC0, b"\x06" + self.additional.identity(peer, NOT_VERIFIED))
                optional += parameter(0x39, b"\xc0\xd0")
        called = self.called.number(peer, 0)
        indicators = 0x21 if self.before in ABROAD else 0x20
        pointer = len(called) + 2 if optional else 0
        fixed = bytes([0x01, 0x00, indicators, 0x01, 0x0A, 0x03, 2, pointer, len(called)])
        return fixed + called + (optional + b"\0" if optional else b"")

    def message(self, name: str, peer: int) -> bytes:
        if name == "IAM":
            return self.iam(peer)
        if name != "ANM":
            return PLAIN[name]
        if not self.asks_for_connected or self.called.is_kept_from(peer):
            return b"\x09\x00"
        return b"\x09\x01" + parameter(0x21, self.called.identity(peer, NETWORK_PROVIDED)) + b"\0"

    def messages(self, course: str, at: float, cic: int) -> Iterator[Message]:
        caller_releases = "ANM" in course and random.random() < 0.6
        for name in ["IAM", *course.split()]:
            at += random.uniform(*PAUSES.get(name, (0, 2)))
            is_forward = name in ("IAM", "REL" if caller_releases else "RLC")
            source, sink = (self.before, self.after) if is_forward else (self.after, self.before)
            yield Message(at, source, True, struct.pack("<H", cic) + self.message(name, source))
            at += CROSSING
            yield Message(at, sink, False, struct.pack("<H", cic) + self.message(name, sink))


class Traffic:
    """Shares a number of messages among the circuits."""

    def __init__(self, messages: int) -> None:
        self.left, self.iams = messages, 0

    def circuit(self, cic: int) -> Iterator[Message]:
        at = random.uniform(0, 60)
        lengths = {course: 2 + 2 * len(course.split()) for course in COURSES}
        while self.left:
            fitting = [c for c, n in lengths.items() if self.left == n or self.left >= n + 6]
            [course] = random.choices(fitting, [COURSES[course] for course in fitting])
            self.left -= lengths[course]
            self.iams += 2
            for message in Call().messages(course, at, cic):
                at = message.at
                yield message


def write(file: BinaryIO, messages: Iterator[Message]) -> None:
    """One association for each peer. Each packet has a SACK and one DATA chunk."""
    file.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1))
    tsns = {(peer, way): 0 for peer in (1, 2, 3, 4) for way in (False, True)}
    for at, peer, to_exchange, isup in messages:
        opc, dpc = (peer, EXCHANGE) if to_exchange else (EXCHANGE, peer)
        label = struct.pack(">IIBBBB", opc, dpc, 5, 0 if peer in ABROAD else 2, 0, isup[0] & 15)
        data = struct.pack(">HH", 0x0210, 16 + len(isup)) + label + isup + bytes(-len(isup) % 4)
        m3ua = struct.pack(">BBBBIHHI", 1, 0, 1, 1, 16 + len(data), 6, 8, 1) + data
        tsn = tsns[peer, to_exchange] = tsns[peer, to_exchange] + 1
        sctp = (
            struct.pack(">HHII", 2905, 2905, opc << 16 | dpc, 0)
            + struct.pack(">BBHIIHH", 3, 0, 16, tsns[peer, not to_exchange], 1 << 17, 0, 0)
            + struct.pack(">BBHIHHI", 0, 3, 16 + len(m3ua), tsn, 1, (tsn - 1) & 0xFFFF, 3)
            + m3ua
        )
        ip = struct.pack(">BBHHHBBH", 0x45, 0, 20 + len(sctp), 0, 0x4000, 64, 132, 0)
        ethernet = bytes([2, 0, 0, 0, 0, dpc, 2, 0, 0, 0, 0, opc, 8, 0])
        frame = ethernet + ip + bytes([192, 0, 2, opc, 192, 0, 2, dpc]) + sctp
        seconds, fraction = divmod(int(at * 1e6), 1_000_000)
        file.write(struct.pack("<4I", 1_700_000_000 + seconds, fraction, len(frame), len(frame)))
        file.write(frame)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("messages", type=int, help="an even number, from 6")
    parser.add_argument("circuits", type=int, help="how many calls are in progress, up to 4095")
    arguments = parser.parse_args()
    if arguments.messages < 6 or arguments.messages % 2 or not 0 < arguments.circuits < 4096:
        parser.error("give an even number of messages from 6, and 1 to 4095 circuits")
    random.seed(7)
    traffic = Traffic(arguments.messages)
    with open(arguments.file, "wb") as file:
        write(file, heapq.merge(*(traffic.circuit(cic + 1) for cic in range(arguments.circuits))))
    print(traffic.iams)


if __name__ == "__main__":
    main()
