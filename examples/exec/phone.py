"""An `exec` program at the level of a telephone: an ISDN telephone on each line, over IUA.

usage: phone.py HOST:PORT
"""

import json

from sigtran import Asp, Kind, Parameters, say

INTERFACE, DLCI, PROTOCOL_DATA = 0x0001, 0x0005, 0x000E
ALERTING, SETUP, CONNECT, CONNECT_ACKNOWLEDGE = 0x01, 0x05, 0x07, 0x0F
DISCONNECT, RESTART, RELEASE, RELEASE_COMPLETE = 0x45, 0x46, 0x4D, 0x5A
RESTART_ACKNOWLEDGE = 0x4E
CAUSE, DISPLAY, CONNECTED, CALLING, CALLED = 0x08, 0x28, 0x4C, 0x6C, 0x70
SPEECH, NORMAL_CLEARING, SENDING_COMPLETE = b"\x04\x03\x80\x90\xa3", b"\x08\x02\x80\x90", b"\xa1"
WITHHOLD = bytes([CALLING, 2, 0x00, 0xA0])

interfaces = {line["name"]: line["interface"].to_bytes(4) for line in json.loads(input())["lines"]}
calls: dict[str, bytes] = {}  # The call reference of each line that has a call.


def address(line: str) -> Parameters:
    return {INTERFACE: interfaces[line], DLCI: b"\x00\x01\x00\x00"}


def send(line: str, reference: bytes, kind: int, contents: bytes = b"") -> None:
    message = bytes([0x08, len(reference), *reference, kind]) + contents
    asp.send((5, 1), address(line) | {PROTOCOL_DATA: message})


def elements(octets: bytes) -> dict[int, bytes]:
    """The first of each kind, up to a shift to another codeset."""
    found: dict[int, bytes] = {}
    while octets and octets[0] >> 4 != 9:
        end = 1 if octets[0] & 0x80 else 2 + octets[1]
        found.setdefault(octets[0], octets[2:end])
        octets = octets[end:]
    return found


def shown(number: bytes | None) -> str:
    """Digits are shown whatever their mark, so that a leak is not hidden."""
    if not number:
        return "nothing"
    mark, digits = (0, number[1:]) if number[0] & 0x80 else (number[1] >> 5 & 3, number[2:])
    if digits:
        return {1: "+", 2: "0"}.get(number[0] >> 4 & 7, "") + digits.decode("latin-1")
    return {1: "withheld", 2: "unavailable"}.get(mark, "nothing")


def handle(primitive: Kind, parameters: Parameters) -> None:
    if primitive not in [(5, 2), (5, 4)]:
        return
    line = next(name for name, own in interfaces.items() if own == parameters[INTERFACE])
    message = parameters[PROTOCOL_DATA]
    end = 2 + message[1]
    reference = bytes([message[2] ^ 0x80]) + message[3:end]
    kind, contents = message[end], elements(message[end + 1 :])
    display = {"line": line, "text": contents.get(DISPLAY, b"").decode("latin-1")}
    if kind == SETUP and line not in calls:
        calls[line] = reference
        send(line, reference, ALERTING)
        say(type="ringing", shows=shown(contents.get(CALLING)), **display)
    elif kind in [CONNECT, CONNECT_ACKNOWLEDGE]:
        if kind == CONNECT:
            send(line, reference, CONNECT_ACKNOWLEDGE)
        say(type="connected", shows=shown(contents.get(CONNECTED)), **display)
    elif display["text"]:
        say(type="display", shows="nothing", **display)
    if kind == RESTART:
        send(line, reference, RESTART_ACKNOWLEDGE, message[end + 1 :])
    if kind in [DISCONNECT, RELEASE]:
        send(line, reference, RELEASE if kind == DISCONNECT else RELEASE_COMPLETE)
    if kind in [DISCONNECT, RELEASE, RELEASE_COMPLETE] and calls.get(line) == reference:
        del calls[line]
        cause = contents[CAUSE][1] & 127 if CAUSE in contents else None
        say(type="cleared", line=line, cause=cause)


asp = Asp({0x000B: (1).to_bytes(4), INTERFACE: b"".join(interfaces.values())})
for line in interfaces:
    asp.ask((5, 5), address(line), (5, 6))  # Establish the data link.

for count, order in enumerate(asp.orders(handle)):
    line = order["line"]
    if order["type"] == "dial":
        calls[line] = (count % 0x7FFF + 1).to_bytes(2)
        number = order["number"]  # Behind a plus, or behind the trunk prefix 0.
        called = bytes([CALLED, len(number), 0x91 if number[0] == "+" else 0xA1])
        called += number[1:].encode()
        wish = WITHHOLD if order["withhold"] else b""
        send(line, calls[line], SETUP, SPEECH + wish + called + SENDING_COMPLETE)
    elif order["type"] == "answer" and line in calls:
        send(line, calls[line], CONNECT)
    elif order["type"] == "hang_up" and line in calls:
        send(line, calls[line], DISCONNECT, NORMAL_CLEARING)
