# Every key of format 1. Only the operator's link is ever opened.
format: 1
laboratory: { name: Frozen Interop Lab, address: 1 Example Street, accreditation: X-0001 }
client: { name: Example Networks }

links:
  lab:
    protocol: m3ua
    mode: asp
    transport: sctp
    connect: [127.0.0.1:2905, "[::1]:2905"]
    local: [127.0.0.1:2906, "[::1]:2906"]
    routing_context: [1, 2]
    traffic_mode: loadshare
    network_appearance: 7
    asp_identifier: 9
    heartbeat: 30s
  core: { mode: asp, transport: sctp-udp, connect: 127.0.0.1:2907, udp_port: 9898, local_udp_port: 0, register: yes }
  twin:
    { mode: ipsp, exchange: double, transport: tcp, listen: 2908, routing_context: 0, peer_routing_context: 3,
      point_code_bits: 24 }
  peer:
    { protocol: m2pa, transport: sctp-raw, connect: 127.0.0.1:3565, slc: 1, own_pc: 5, adjacent_pc: 0-12-5,
      network_indicator: 2, tra_wait: 1min }
  span: { protocol: mtp2, transport: packet, connect: span.socket }
  access: { protocol: iua, mode: sg, transport: sctp, listen: 127.0.0.1:9900 }
  bri: { protocol: lapd, mode: user, transport: packet, listen: bri.socket }
  card: { protocol: exec, level: messages, command: [./card, span1] }
  phones: { protocol: exec, level: telephone, command: [./phone], trunk_prefix: "", shows_connected_number: no }
  desk: { protocol: operator, limit: 5min, trunk_prefix: "0" }

trunks:
  national_in: &national
    { link: lab, routing_context: 1, network: national, tester_pc: 1, sut_pc: 100, circuits: [1-15, 17-31] }
  national_out: { <<: *national, tester_pc: 2, circuits: 1-30 }
  international_out:
    { link: lab, routing_context: 2, network_appearance: 8, network: international, network_indicator: 1,
      tester_pc: 0.23.1, sut_pc: 100, circuits: 1-30 }
  international_in: { link: twin, network: international, tester_pc: 2-100-3, sut_pc: 100, circuits: 1-30 }
  narrow: { link: peer, network: national, tester_pc: 5, sut_pc: 100, circuits: 1-30, limited: one_number }
  unmarked: { link: span, network: national, tester_pc: 6, sut_pc: 100, circuits: 1-30, limited: no_restriction_indicator }
  nameless: { link: card, network: national, tester_pc: 7, sut_pc: 100, circuits: 1-30, limited: no_calling_number }
  old: { link: card, network: national, tester_pc: 8, sut_pc: 100, circuits: 1-30, limited: no_connected_number }

lines:
  pnx:
    link: access
    interface: 1
    tei: 0
    rate: primary
    channels: 1-15
    number: 2079460300
    area_code: 20
    other_number: 2079460342
    partial_digits: 3
    freephone_number: 8081570100
    profile:
      { clip: yes, colp: yes, clip_override: yes, colp_override: yes, clir: temporary_restricted, colr: permanent,
        special_arrangement: yes, unpresentable_default: yes, mcid: yes, numbering: ddi, hold: yes, three_party: yes,
        freephone: yes }
  basic:
    { link: bri, tei: 1, rate: basic, number: "1144960300", other_number: "1144960368",
      profile: { numbering: msn, terminal_portability: yes, colr: temporary_allowed } }
  abroad: { link: access, interface: 4, number: "261910400", country_code: "33" }
  sip: { link: phones, number: "1154960400" }
  a: { link: desk, number: "2079460100", profile: { numbering: single } }
  b: { link: desk, number: "1134960200", profile: { clip: yes } }

bss:
  cell:
    { link: core, tester_pc: 30, sut_pc: 100, network_indicator: 3, mcc: "001", mnc: "01", lac: 1, cell: 2,
      media: 127.0.0.1:4000 }

subscribers:
  mobile_a:
    bss: cell
    imsi: 001010000000001
    number: +447700900123
    triplets: [{ rand: 000102030405060708090a0b0c0d0e0f, sres: 01020304, kc: 0102030405060708 }]
    profile:
      { clip: yes, colp: yes, clip_override: yes, colp_override: yes, clir: temporary_allowed, colr: permanent,
        call_waiting: yes, forwarding: notifying }
  mobile_b: { bss: cell, imsi: "001010000000002", number: "7700900456" }
  roamer: { imsi: "001010000000003", number: "7700900678" }

peers:
  home_hlr: &peer { kind: hlr, link: core, tester_pc: 31, sut_pc: 100, number: "7700900901", sut_number: "+447700900900" }
  gateway: { <<: *peer, kind: gmsc, tester_pc: 32, number: "7700900902", route_on: point_code, network_indicator: 2 }
  home_vlr: &vlr { <<: *peer, kind: vlr, tester_pc: 33, number: "7700900903", location: home, route_on: global_title }
  national_vlr: { <<: *vlr, location: national, number: "7700900950" }
  foreign_vlr: { <<: *vlr, location: abroad, number: "+33639980001" }
  denied_vlr: { <<: *vlr, location: denied, number: "+61491570006" }

cause_of_no_cli:
  unavailable: { parameter: 250, octets: "80" }
  rejected_by_user: { parameter: 250, octets: "81" }
  other_service: { parameter: 250, octets: "82" }
  payphone: { category: 15 }

provisioning: { command: [./provision, --lab], limit: 20s }
records: { command: [./records], limit: 1500ms }

roles:
  transit:
    preceding: national_in
    succeeding: national_out
    called_numbers: { nature: national, first: "1632960100", count: 30, end_of_pulsing: yes }
    limited:
      - { succeeding: narrow, called_numbers: { nature: unknown, first: 01632960150, count: 10 } }
      - { preceding: unmarked }
      - { preceding: nameless }
      - { preceding: old }
  outgoing_gateway:
    { preceding: national_in, succeeding: international_out, called_numbers: { nature: international, first: "33199001000" } }
  incoming_gateway:
    { preceding: international_in, succeeding: national_out, called_numbers: { nature: subscriber, first: "960200" } }
  originating_local:
    { caller: [pnx, basic, sip], succeeding: national_out, called_numbers: { nature: national, first: "1632960300" } }
  destination_local: { preceding: national_in, callee: pnx, end_of_pulsing: yes }
  network: { caller: a, callee: b }
  msc:
    caller: mobile_a
    callee: [mobile_b]
    hlr: home_hlr
    preceding: national_in
    succeeding: national_out
    called_numbers: { nature: national, first: "1632960400", count: 30 }
    limited: [{ preceding: unmarked }]
  gmsc:
    preceding: national_in
    succeeding: national_out
    hlr: home_hlr
    called_numbers: { nature: national, first: "7700900500", count: 30 }
    roaming_number: "+447700900700"
  hlr: { gmsc: gateway, vlr: [home_vlr, national_vlr, foreign_vlr, denied_vlr], subscriber: roamer }

values:
  own_country_code: 44
  foreign_country_code: "33"
  neighbour_country_code: "45"
  national_number: "2079460002"
  additional_national_number: "2079460556"
  foreign_number: "199005679"
  odd_national_number: "20794600021"
  even_foreign_number: "1990056791"
  longest_national_number: "2079460002111"
  lookalike_national_number: "4432960002"
  international_prefix: 00

variables: { house_number: 02079460999 }

timers: { response: 3s, silence: 20ms, link: 1min, t39: 8s, t39_tolerance: 750ms }
