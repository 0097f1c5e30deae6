# CLIP from line to line, through whatever lies between.

- id: CLIP_NET_01
  title: The called user is shown the caller's number, from home and from abroad
  role: network
  checks: [EN300356-3/3.5.2.5.1/number-presented, $from.rule]
  table:
    national:      { abroad: no, nature: national, code: "" }
    international: { abroad: yes, nature: international, code: $caller.country_code, select: network.international }
  for_each:
    from:
      terminal:
        { numbering: any, number: absent, digits: $caller.number, screening: network_provided, rule: EN300356-3/3.5.2.1.1/default-number }
      extension:
        select: local.ddi
        numbering: ddi
        number: { nature: unknown, plan: unknown, digits: $caller.other_partial_number }
        digits: $caller.other_number
        screening: verified_and_passed
        rule: EN300356-3/3.5.2.1.1/screening-passed
  lines: { caller: { numbering: $from.numbering, abroad: $abroad }, callee: { clip: yes } }
  body:
    - send: caller
      SETUP: { calling_party_number: $from.number }
    - use: calling_number_shown
      with: { digits: $from.digits, screening: $from.screening, nature: $nature, code: $code, country: $caller.country_code }

- id: CLIP_NET_02
  title: The called user is not shown a number that fails screening
  role: network
  checks: [EN300356-3/3.5.2.1.1/screening-failed]
  lines: &subscribed { callee: { clip: yes } }
  never:
    callee: [$additional_national_number]
  body:
    - &call_with_another_number
      send: caller
      SETUP: { calling_party_number: { digits: $additional_national_number } }
    - use: calling_number_shown
      with: { digits: $caller.number, screening: network_provided }

- id: CLIP_NET_03
  title: The called user is shown first the number that a caller with a special arrangement gives
  role: network
  select: service.clip and local.special_arrangement
  checks: [EN300356-3/3.5.2.5.1/generic-number-first]
  table:
    one_number:
      select: not local.delivers_two_calling_numbers
      check: calling_number_shown
      numbers: { digits: $additional_national_number, screening: { one_of: [not_verified, absent] } }
    two_numbers:
      select: local.delivers_two_calling_numbers
      check: two_calling_numbers_shown
      numbers: { digits: $caller.number, additional: $additional_national_number }
  lines: { caller: { special_arrangement: yes }, callee: { clip: yes } }
  body:
    - *call_with_another_number
    - use: $check
      with: $numbers

- id: CLIP_NET_04
  title: The calling subaddress reaches the called user
  role: network
  select: service.clip and local.calling_subaddress
  checks: [EN300356-3/3.2.1/subaddress-carried]
  lines: *subscribed
  body:
    - send: caller
      SETUP:
        calling_party_number: { digits: $caller.number }
        calling_subaddress:
          &longest { type: user_specified, octets: "00 01 02 03 04 05 06 07 08 09 f0 f1 f2 f3 f4 f5 f6 f7 f8 ff" }
    - use: calling_number_shown
      with: { digits: $caller.number, subaddress: *longest }

- id: CLIP_NET_05
  title: A called user without CLIP gets no identity
  role: network
  select: service.clip and not local.clip_generally_available
  checks: [EN300356-3/3.2.1/only-to-subscriber]
  lines: { callee: { clip: no } }
  never:
    callee: [$caller.number, "9081726"]
  body:
    - send: caller
      SETUP:
        calling_party_number: { digits: $caller.number }
        calling_subaddress: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
    - expect: callee
      SETUP:
        calling_party_number: { one_of: [absent, { digits: "" }] }
        calling_subaddress: absent
    - use: answer_line_to_line_call

- id: CLIP_NET_06
  title: A default number that is not fit to be shown arrives as not available
  role: network
  select: service.clip and local.restricts_by_network
  checks: [EN300356-3/3.5.2.5.1/network-restricted-not-available]
  lines: { caller: { unpresentable_default: yes }, callee: { clip: yes } }
  never:
    callee: [$caller.number]
  body:
    - send: caller
      SETUP: { calling_subaddress: *subaddress }
    - expect: callee
      SETUP: { calling_party_number: { presentation: not_available, digits: "" } }
      observe:
        EN300356-3/3.5.2.5.1/network-restricted-not-available: { calling_subaddress: absent }
    - use: answer_line_to_line_call
