# The exchange of pixit/local.pixit.yaml, reached through two programs. Run it from the repository's root.
format: 1

links:
  card:
    protocol: exec
    command: [python3, -B, examples/exec/trunks.py, "127.0.0.1:2905"]
  phones:
    protocol: exec
    level: telephone
    command: [python3, -B, examples/exec/phone.py, "127.0.0.1:9900"]

trunks:
  national_in:  { link: card, network: national, tester_pc: 1, sut_pc: 100, circuits: 1-30 }
  national_out: { link: card, network: national, tester_pc: 2, sut_pc: 100, circuits: 1-30 }

lines:
  a: { link: phones, interface: 1, area_code: "20", number: "2079460100", other_number: "2079460142" }
  b:
    { link: phones, interface: 2, area_code: "113", number: "1134960200", other_number: "1134960257",
      freephone_number: "8081570100" }

provisioning:
  command: [tee, -a, orders.jsonl]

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
