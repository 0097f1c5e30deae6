# A transit exchange on libss7, with a link to each neighbour. The sockets are in the working directory.
format: 1
links:
  west: { protocol: mtp2, transport: packet, connect: west.socket }
  east: { protocol: mtp2, transport: packet, connect: east.socket }
trunks:
  west: { link: west, network: national, tester_pc: 1, sut_pc: 2-100-3, circuits: 1-30 }
  east: { link: east, network: national, tester_pc: 7.255.6, sut_pc: 2-100-3, circuits: 1-30 }
roles:
  transit:
    preceding: west
    succeeding: east
    called_numbers: { nature: national, first: "1632960100", count: 30 }
values:
  own_country_code: "44"
timers:
  response: 3s
  silence: 50ms
