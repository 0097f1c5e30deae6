# How the laboratory reaches the exchange. Every address, point code and number here is an example.
format: 1
laboratory:                 # Free facts for the reports.
  name:
client:
  name:

links:
  lab:
    protocol: m3ua
    mode: asp               # The tester's side: asp, sg or ipsp.
    transport: sctp         # sctp (the kernel's), sctp-raw or sctp-udp (where it has none), or tcp.
    connect: 127.0.0.1:2905 # Or `listen:`, where the exchange opens the connection.
    # local: 127.0.0.1:2906 # A fixed local address and port, for `connect`.
    routing_context: 1      # Leave it out to send none. With a list, each trunk names its own.
    # traffic_mode: override # Or loadshare or broadcast. This and the next three are sent only if given.
    # network_appearance: 1 # A trunk may name its own.
    # asp_identifier: 1
    # heartbeat: 30s        # The time between two BEATs.
    # exchange: double      # With ipsp: single, the default, or double.
    # peer_routing_context: 2 # In a double exchange, that of the peer's ASPAC.
    # With `protocol: m2pa`, or `mtp2` on `transport: packet`; docs/mtp.md has the rest:
    # slc: 0                # The signalling link code.
    # point_code_bits: 14   # 14, where 2-100-3 is read as 3-8-3, or 24, where it is 8-8-8.
    # own_pc: 1             # The two ends of the link, if they are not those of a trunk.
    # adjacent_pc: 100
    # network_indicator: 2
    # tra_wait: 15s         # How long the peer's TRA is awaited. A transfer point may need 65s.

# The tester plays one neighbouring exchange on each trunk. sut_pc is the exchange under test.
# The network indicator is 2 on a national trunk and 0 on an international one, unless
# `network_indicator:` says otherwise. Circuits can be a list: [1-15, 17-31].
trunks:
  national_in:       { link: lab, network: national,      tester_pc: 1, sut_pc: 100, circuits: 1-30 }
  national_out:      { link: lab, network: national,      tester_pc: 2, sut_pc: 100, circuits: 1-30 }
  international_out: { link: lab, network: international, tester_pc: 3, sut_pc: 100, circuits: 1-30 }
  international_in:  { link: lab, network: international, tester_pc: 4, sut_pc: 100, circuits: 1-30 }

# One entry for each role that the PICS claims. Set the exchange to route the called numbers from
# `preceding` to `succeeding`. It may rewrite all but their last four digits.
# Add `end_of_pulsing: yes` to called_numbers if it needs an ST after the last digit.
roles:
  transit:
    preceding: national_in
    succeeding: national_out
    called_numbers: { nature: national, first: "1632960100", count: 30 }
  outgoing_gateway:
    preceding: national_in
    succeeding: international_out
    called_numbers: { nature: international, first: "33199001000", count: 30 }
  incoming_gateway:
    preceding: international_in
    succeeding: national_out
    called_numbers: { nature: national, first: "1632960200", count: 30 }

# The identities that the tester sends, without country code or prefix.
values:
  own_country_code: "44"
  foreign_country_code: "33"
  national_number: "2079460001"
  additional_national_number: "2079460555"
  foreign_number: "199005678"
  international_prefix: "00" # What a gateway with a prefix option puts before a foreign number.

timers:
  response: 5s              # The longest that the exchange may take over any one reply.
  silence: 500ms            # How long to listen before concluding that nothing will come.
  # link: 5s                # How long a link may take to come up. M2PA and MTP2 get 35s.
  # t39: 10s                # The exchange's timer from IDR to IRS, for MCID at a destination exchange.

# A local exchange also needs a link with `protocol: iua` or `lapd`, subscriber lines, and its roles:
#   originating_local: { succeeding: national_out, called_numbers: { nature: national, first: "1632960300" } }
#   destination_local: { preceding: national_in }
#   network: {}
# `conform7 list --lines` shows the profiles to provision, and docs/local-exchange.md the rest.
# lines:
#   a: { link: access, interface: 1, number: "2079460100", area_code: "20", profile: { colp: yes } }
#   b: { link: access, interface: 2, number: "1134960200", area_code: "113", profile: { clip: yes } }
# provisioning: { command: [./provision] } # Sets up each line that has no profile.
# records: { command: [./mcid-records] }   # Prints what MCID has stored.

# A program of yours, or a person, can serve lines in place of such a link. docs/adapters.md has the rest.
#   card:   { protocol: exec, command: [./card] } # Whole messages, for trunks too.
#   phones: { protocol: exec, level: telephone, command: [./phone], trunk_prefix: "0" }
#   desk:   { protocol: operator, limit: 10min, shows_connected_number: no }

# An MSC needs a BSS and two subscribers with mobiles, and then the role `msc: {}`. docs/mobile.md has
# the rest: its trunks and HLR, and the roles gmsc and hlr.
# bss:
#   cell: { link: lab, tester_pc: 30, sut_pc: 100, mcc: "001", mnc: "01", lac: 1 }
# subscribers:
#   a: { bss: cell, imsi: "001010000000001", number: "7700900123", profile: { clir: temporary_allowed } }
#   b: { bss: cell, imsi: "001010000000002", number: "7700900456", profile: { clip: yes } }
