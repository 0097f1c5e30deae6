# MCID from line to line, through whatever lies between.

- id: MCID_NET_01
  title: The called user has the caller registered
  role: network
  select: &records service.mcid and local.shows_mcid_records
  checks: [ETS300356-11/5/call-registered]
  table:
    national:      { abroad: no, calling: $caller.subscriber_number }
    international: { abroad: yes, calling: $caller.country_code$caller.number, select: network.international }
  lines: { caller: { abroad: $abroad }, callee: { mcid: yes } }
  preamble:
    - use: line_to_line_call
    - use: answer_line_to_line_call
  body:
    - use: call_registered
      with: { calling: $calling }

- id: MCID_NET_02
  title: A caller with CLIR is registered, and still hidden from the called user
  role: network
  select: service.mcid and local.shows_mcid_records and service.clir and service.clip
  checks: [EN300356-3/3.2.1/restricted-not-presented]
  lines: { caller: { clir: permanent }, callee: { mcid: yes, clip: yes } }
  never:
    callee: [$caller.number, "9081726"]
  body:
    - send: caller
      SETUP: { calling_subaddress: { type: nsap, octets: "50 39 30 38 31 37 32 36" } }   # 9081726 in IA5.
    - use: calling_identity_withheld
    - use: answer_line_to_line_call
    - use: call_registered
      checks: [ETS300356-11/11.5.2/restricted-number-identified]
      with: { calling: $caller.subscriber_number }

- id: MCID_NET_03
  title: The extensions or multiple subscriber numbers of both parties are registered
  role: network
  select: *records
  checks: [$rule]
  table:
    ddi: { numbering: ddi, rule: ETS300356-11/11.9/ddi-registered, select: local.ddi }
    msn: { numbering: msn, rule: ETS300356-11/11.13/msn-registered, select: local.msn }
  lines: { caller: { numbering: $numbering }, callee: { mcid: yes, numbering: $numbering } }
  preamble:
    - send: caller
      SETUP:
        called_party_number: { digits: $callee.other_number }
        calling_party_number: { digits: $caller.other_number }
    - expect: callee
      SETUP: {}
    - use: answer_line_to_line_call
  body:
    - use: call_registered
      with: { called: $callee.other_subscriber_number, calling: $caller.other_subscriber_number }
