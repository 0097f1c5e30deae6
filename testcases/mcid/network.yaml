# MCID from line to line, through whatever lies between.

- id: MCID_NET_01
  title: The called user has the caller registered
  role: network
  select: &records service.mcid and local.shows_mcid_records
  checks: [ETS300356-11/5/call-registered]
  table:
    national:
      abroad: no
      calling: &calling
        one_of:
          - $caller.subscriber_number
          - $caller.number
          - 0$caller.number
          - $own_country_code$caller.number
          - $international_prefix$own_country_code$caller.number
    international:
      select: network.international
      abroad: yes
      calling: { one_of: [$caller.country_code$caller.number, $international_prefix$caller.country_code$caller.number] }
  lines: { caller: { abroad: $abroad }, callee: { mcid: yes } }
  preamble:
    - use: line_to_line_call
    - use: answer_line_to_line_call
  body:
    - use: call_registered
      with: { calling: $calling, far: &line { point: caller, message: DISCONNECT or RELEASE } }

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
    - use: registration_requested
    - silence: callee   # A leak may trail the acknowledgement.
    - use: callee_clears
      with: { far: *line }
    - send: records
      READ: {}
    - use: record_found
      checks: [ETS300356-11/11.5.2/restricted-number-identified]
      with: { calling: *calling }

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
      with:
        far: *line
        called: { national: $callee.other_number, subscriber: $callee.other_subscriber_number }
        calling:
          one_of:
            - $caller.other_subscriber_number
            - $caller.other_number
            - 0$caller.other_number
            - $own_country_code$caller.other_number
            - $international_prefix$own_country_code$caller.other_number
