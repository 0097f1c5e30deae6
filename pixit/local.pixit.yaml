# How the laboratory reaches a local exchange: two trunks over M3UA, and three lines over IUA.
format: 1
laboratory:
  name: Example Interop Lab
client:
  name: Example Networks

links:
  lab:
    protocol: m3ua
    mode: asp
    transport: tcp
    connect: 127.0.0.1:2905
    routing_context: 1
  access:
    protocol: iua
    mode: asp
    transport: tcp
    connect: 127.0.0.1:9900

trunks:
  national_in:  { link: lab, network: national, tester_pc: 1, sut_pc: 100, circuits: 1-30 }
  national_out: { link: lab, network: national, tester_pc: 2, sut_pc: 100, circuits: 1-30 }

# No line has a `profile`, so the provisioning command sets each up for the case at hand.
lines:
  a:
    { link: access, interface: 1, area_code: "20", number: "2079460100", other_number: "2079460142" }
  b:
    { link: access, interface: 2, area_code: "113", number: "1134960200", other_number: "1134960257",
      freephone_number: "8081570100" }
  basic:
    { link: access, interface: 3, rate: basic, area_code: "114", number: "1144960300", other_number: "1144960368" }

# These two suit `conform7 stub --orders orders.jsonl --records records.jsonl`. Put your own in their place.
provisioning:
  command: [tee, -a, orders.jsonl]
  limit: 30s
records:
  command: [cat, records.jsonl]

roles:
  originating_local:
    succeeding: national_out
    called_numbers: { nature: national, first: "1632960300", count: 30 }
  destination_local:
    preceding: national_in
  network:

values:
  own_country_code: "44"
  foreign_country_code: "33"
  national_number: "2079460001"
  additional_national_number: "2079460555"
  foreign_number: "199005678"

timers:
  response: 2s
  silence: 200ms
  t39: 4s
  t39_tolerance: 500ms
