# COLP from line to line, through whatever lies between.

- id: COLP_NET_01
  title: The caller is shown the connected number in each scenario of table 5
  purpose: A terminal is alerted and answers without a number. A private exchange answers at once, with its extension.
  role: network
  checks: [ETS300096/10/scenarios, $to.rule, $reach.rule]
  table:
    scenario_1:
      from: single
      to: &terminal
        numbering: single
        answer: callee_answers
        number: absent
        digits: $callee.number
        screening: network_provided
        rule: Q.731.5/6.4.2.5.1/default-number
      reach: &home { abroad: no, nature: national, code: "", rule: Q.731.5/6.4.2.1.1/number-presented }
    scenario_2:
      select: network.international
      from: single
      to: *terminal
      reach: &abroad { abroad: yes, nature: international, code: $callee.country_code, rule: ETS300096/9.3/fea-932 }
    scenario_3:
      select: local.ddi
      from: ddi
      to: &private_exchange
        numbering: ddi
        answer: callee_answers_at_once
        number: { nature: unknown, plan: unknown, digits: $callee.other_partial_number }
        digits: $callee.other_number
        screening: verified_and_passed
        rule: Q.731.5/6.4.2.5.1/extension-number
      reach: *home
    scenario_4: { from: ddi, to: *private_exchange, reach: *abroad, select: local.ddi and network.international }
    scenario_5: { from: ddi, to: *terminal, reach: *home, select: local.ddi }
    scenario_6: { from: ddi, to: *terminal, reach: *abroad, select: local.ddi and network.international }
    scenario_7: { from: single, to: *private_exchange, reach: *home, select: local.ddi }
    scenario_8: { from: single, to: *private_exchange, reach: *abroad, select: local.ddi and network.international }
  lines:
    caller: { colp: yes, numbering: $from }
    callee: { numbering: $to.numbering, abroad: $reach.abroad }
  preamble: &offered
    - use: line_to_line_call
  body:
    - use: $to.answer
      with: { number: $to.number }
    - use: connected_number_shown
      with:
        { digits: $to.digits, screening: $to.screening, nature: $reach.nature, code: $reach.code, country: $callee.country_code }

- id: COLP_NET_02
  title: The caller is not shown a number that fails screening
  role: network
  checks: [Q.731.5/6.4.2.5.1/screening-failed]
  lines: { caller: { colp: yes } }
  never:
    caller: [$additional_national_number]
  preamble: *offered
  body:
    - &answer_with_another_number
      use: callee_answers
      with: { number: { digits: $additional_national_number } }
    - use: connected_number_shown
      with: { digits: $callee.number, screening: network_provided }

- id: COLP_NET_03
  title: The caller is shown the number that a user with a special arrangement gives
  role: network
  select: service.colp and local.special_arrangement
  checks: [Q.731.5/6.4.2.1.1/generic-number-presented]
  table:
    one_number:
      select: not local.delivers_two_connected_numbers
      check: connected_number_shown
      numbers: { digits: $additional_national_number, screening: { one_of: [not_verified, absent] } }
    two_numbers:
      select: local.delivers_two_connected_numbers
      check: two_connected_numbers_shown
      numbers: { digits: $callee.number, additional: $additional_national_number }
  lines: { caller: { colp: yes }, callee: { special_arrangement: yes } }
  preamble: *offered
  body:
    - *answer_with_another_number
    - use: $check
      with: $numbers

- id: COLP_NET_04
  title: The connected subaddress reaches the caller
  role: network
  select: service.colp and local.connected_subaddress
  checks: [Q.731.5/6.1.1/subaddress-carried]
  table:
    national:      { abroad: no }
    international: { abroad: yes, select: network.international }
  lines: { caller: { colp: yes }, callee: { abroad: $abroad } }
  preamble: *offered
  body:
    - use: callee_answers
      with:
        number: { digits: $callee.number }
        subaddress:
          &longest { type: user_specified, octets: "00 01 02 03 04 05 06 07 08 09 f0 f1 f2 f3 f4 f5 f6 f7 f8 ff" }
    - expect: caller
      CONNECT: { connected_subaddress: *longest }

- id: COLP_NET_05
  title: A caller without COLP gets no identity
  role: network
  select: service.colp and not local.colp_generally_available
  checks: [Q.731.5/6.4.2.1.1/only-to-subscriber]
  lines: { caller: { colp: no } }
  never:
    caller: [$callee.number, "9081726"]
  preamble: *offered
  body:
    - use: callee_answers
      with:
        number: { digits: $callee.number }
        subaddress: { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
    - expect: caller
      CONNECT:
        connected_number: { one_of: [absent, { digits: "" }] }
        connected_subaddress: absent
    - &callee_hangs_up
      use: user_hangs_up
      with: { user: callee, other: caller }

- id: COLP_NET_06
  title: The caller of a freephone number is shown that number
  purpose: The number of the line that answers stays hidden.
  role: network
  select: service.colp and network.freephone
  checks: [ETS300096/11/freephone-number-shown]
  table:
    no_number:  { special: no, number: absent }
    own_number: { special: no, number: { digits: $callee.number } }
    unscreened:
      select: local.special_arrangement and not local.delivers_two_connected_numbers
      special: yes
      number: { digits: $additional_national_number }
  lines: { caller: { colp: yes }, callee: { freephone: yes, special_arrangement: $special } }
  never:
    caller: [$callee.number, $additional_national_number]
  preamble: &freephone_call
    - send: caller
      SETUP: { called_party_number: { digits: $callee.freephone_number } }
    - expect: callee
      SETUP: {}
  body:
    - use: callee_answers
      with: { number: $number }
    - use: connected_number_shown
      with: { digits: $callee.freephone_number }
    - *callee_hangs_up

- id: COLP_NET_07
  title: The freephone number is among the two that a caller can be shown
  purpose: The line has a special arrangement. The text leaves open whether the user's number may stand beside it.
  role: network
  select: service.colp and network.freephone and local.special_arrangement and local.delivers_two_connected_numbers
  checks: [ETS300096/11/freephone-number-shown]
  lines: { caller: { colp: yes }, callee: { freephone: yes, special_arrangement: yes } }
  never:
    caller: [$callee.number]
  preamble: *freephone_call
  body:
    - *answer_with_another_number
    - expect: caller
      CONNECT:
        one_of:
          - connected_number: &freephone { digits: { ends_with: $callee.freephone_number } }
          - second_connected_number: *freephone
    - *callee_hangs_up
