"""An `exec` program at the level of messages: it carries ISUP over M3UA, in a TDM card's place.

usage: trunks.py HOST:PORT
"""

import json
import struct

from sigtran import Asp, Kind, Parameters, say

DATA, PROTOCOL_DATA, ISUP = (1, 1), 0x0210, 5
ROUTING_CONTEXT = {0x0006: (1).to_bytes(4)}

trunks = {trunk["name"]: trunk for trunk in json.loads(input())["trunks"]}
asp = Asp(ROUTING_CONTEXT)


def handle(kind: Kind, parameters: Parameters) -> None:
    if kind == DATA:
        data = parameters[PROTOCOL_DATA]
        for name, trunk in trunks.items():
            if struct.unpack_from(">IIB", data) == (trunk["sut_pc"], trunk["tester_pc"], ISUP):
                say(type="message", trunk=name, octets=data[12:].hex())


for order in asp.orders(handle):
    trunk, octets = trunks[order["trunk"]], bytes.fromhex(order["octets"])
    label = (trunk["tester_pc"], trunk["sut_pc"], ISUP, trunk["network_indicator"], octets[0] & 15)
    asp.send(DATA, ROUTING_CONTEXT | {PROTOCOL_DATA: struct.pack(">IIBBxB", *label) + octets})
