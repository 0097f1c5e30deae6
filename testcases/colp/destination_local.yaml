# The called user's exchange screens what the user gives, and answers a request with the connected line identity.

- id: COLP_DEST_01
  title: The default number is sent for a user who gives none
  role: destination_local
  checks: [Q.731.5/6.4.2.5.1/default-number, ETS300096/9.4/fea-940, ETS300096/9.4/fea-947, ETS300096/7.2.3.1/inform2-contents]
  for_each:
    answer: &answers { after_alerting: callee_answers, at_once: callee_answers_at_once }
  preamble: &requested
    - use: incoming_call
      with: { request_connected_line: yes }
  body:
    - use: $answer
    - &default_number_sent
      use: connected_number_sent
      with: { digits: $callee.number, screening: network_provided }

- id: COLP_DEST_02
  title: No identity is sent unless the IAM asks for it
  role: destination_local
  checks: [Q.731.5/6.4.2.5.1/only-on-request]
  for_each:
    indicators:
      left_out: absent
      not_set: { connected_line_requested: no }
  table:
    default_number: { answer: callee_answers, special: no, number: absent }
    own_number:     { answer: callee_answers_at_once, special: no, number: { digits: $callee.number } }
    unscreened:     { answer: callee_answers, special: yes, number: { digits: $additional_national_number }, select: local.special_arrangement }
  lines: { callee: { special_arrangement: $special } }
  never: &no_number
    preceding: [$callee.number, $additional_national_number]
  preamble:
    - send: preceding
      IAM: { optional_forward_call_indicators: $indicators, calling_party_number: { digits: $national_number } }
    - expect: callee
      SETUP: {}
  body:
    - use: $answer
      with: { number: $number, subaddress: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" } }
    - &no_identity_sent
      expect: preceding
      ANM or CON: {}
      rules: [Q.731.5/6.4.2.5.1/only-on-request]
      observe:
        Q.731.5/6.4.2.5.1/only-on-request:
          access_transport: { not: { connected_subaddress: present } }

- id: COLP_DEST_03
  title: A valid number from the user is sent as verified and passed
  purpose: It is completed if need be, and the user's own screening indicator counts for nothing.
  role: destination_local
  checks:
    - Q.731.5/6.4.2.5.1/screening-passed
    - ETS300096/7.2.4.1/inform1-contents
    - ETS300096/9.4/fea-941
    - ETS300096/9.4/fea-944
    - ETS300096/9.4/fea-946
  table:
    national:        { answer: callee_answers, number: { digits: $callee.number } }
    at_once:         { answer: callee_answers_at_once, number: { digits: $callee.number } }
    international:   { answer: callee_answers, number: { nature: international, digits: $own_country_code$callee.number } }
    plan_unknown:    { answer: callee_answers, number: { plan: unknown, digits: $callee.number } }
    claims_provided: { answer: callee_answers, number: { presentation: allowed, screening: network_provided, digits: $callee.number } }
  preamble: *requested
  body:
    - use: $answer
      with: { number: $number }
    - &own_number_sent
      use: connected_number_sent
      with: { digits: $callee.number, screening: verified_and_passed }

- id: COLP_DEST_04
  title: A subscriber number is completed to the whole number
  role: destination_local
  checks: [ETS300096/9.4/fea-942, ETS300096/9.4/fea-945, ETS300096/7.2.4.1/inform1-contents]
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: { nature: subscriber, digits: $callee.subscriber_number } }
    - *own_number_sent

- id: COLP_DEST_05
  title: A number that fails screening gives way to the default number
  role: destination_local
  checks: [Q.731.5/6.4.2.5.1/screening-failed, ETS300096/9.4/fea-941, ETS300096/9.4/fea-944]
  table:
    national:      { numbering: any, number: &invalid { digits: $additional_national_number }, refused: $additional_national_number }
    claims_passed: { numbering: any, number: { <<: *invalid, presentation: allowed, screening: verified_and_passed }, refused: $additional_national_number }
    foreign:       { numbering: any, number: { nature: international, digits: $foreign_country_code$foreign_number }, refused: $foreign_number }
    home_code:     { numbering: any, number: { nature: international, digits: $own_country_code$additional_national_number }, refused: $additional_national_number }
    subscriber:    { numbering: single, number: { <<: *invalid, nature: subscriber }, refused: $additional_national_number }
    partial:       { numbering: msn, number: { <<: *invalid, nature: unknown, plan: unknown }, refused: $additional_national_number, select: local.msn }
  lines: { callee: { numbering: $numbering } }
  never:
    preceding: [$refused]
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: $number }
    - *default_number_sent

- id: COLP_DEST_06
  title: The extension that a private exchange gives is a part of the connected number
  role: destination_local
  select: service.colp and local.ddi
  checks: [Q.731.5/6.4.2.5.1/extension-number, ETS300096/9.4/fea-942, ETS300096/7.2.4.1/inform1-contents]
  for_each: &other_number
    number:
      partial: { nature: unknown, plan: unknown, digits: $callee.other_partial_number }
      subscriber: { nature: subscriber, digits: $callee.other_subscriber_number }
      national: { digits: $callee.other_number }
  lines: { callee: { numbering: ddi } }
  preamble: *requested
  body: &other_number_sent
    - use: callee_answers
      with: { number: $number }
    - use: connected_number_sent
      with: { digits: $callee.other_number, screening: verified_and_passed }

- id: COLP_DEST_07
  title: The multiple subscriber number that the user gives is the connected number
  role: destination_local
  select: service.colp and local.msn
  checks: [Q.731.5/6.5.14/connected-msn, ETS300096/9.4/fea-942, ETS300096/7.2.4.1/inform1-contents]
  for_each: *other_number
  lines: { callee: { numbering: msn } }
  preamble: *requested
  body: *other_number_sent

- id: COLP_DEST_08
  title: Without a valid number from the user, a call to an extension or another MSN is answered with the default number
  purpose: The number that was dialled does not stand in for it.
  role: destination_local
  checks: [$rule, $case.rule]
  table:
    ddi: { numbering: ddi, rule: Q.731.5/6.4.2.5.1/extension-number, select: local.ddi }
    msn: { numbering: msn, rule: Q.731.5/6.5.14/connected-msn, select: local.msn }
  for_each:
    case:
      no_number: { number: absent, rule: Q.731.5/6.4.2.5.1/default-number }
      invalid: { number: *invalid, rule: Q.731.5/6.4.2.5.1/screening-failed }
  lines: { callee: { numbering: $numbering } }
  never:
    preceding: [$additional_national_number]
  preamble:
    - send: preceding
      IAM:
        called_party_number: { digits: $callee.other_number }
        calling_party_number: { digits: $national_number }
        optional_forward_call_indicators: { connected_line_requested: yes }
    - expect: callee
      SETUP: {}
  body:
    - use: callee_answers
      with: { number: $case.number }
    - *default_number_sent

- id: COLP_DEST_09
  title: Under a special arrangement the user's number travels unscreened beside the default number
  role: destination_local
  select: &special service.colp and local.special_arrangement
  checks: [Q.731.5/6.4.2.5.1/special-generic-number, ETS300096/9.4/fea-941, ETS300096/9.4/fea-945]
  table:
    national:
      &plain { answer: callee_answers, nature: national, plan: e164, screening: not_verified, digits: $additional_national_number }
    at_once:         { <<: *plain, answer: callee_answers_at_once }
    own_number:      { <<: *plain, digits: $callee.number }
    foreign:         { <<: *plain, nature: international, digits: $foreign_country_code$foreign_number }
    home_code:       { <<: *plain, nature: international, digits: $own_country_code$additional_national_number }
    plan_unknown:    { <<: *plain, plan: unknown }
    claims_passed:   { <<: *plain, screening: verified_and_passed }
    claims_provided: { <<: *plain, screening: network_provided }
  lines: &special_line { callee: { special_arrangement: yes } }
  preamble: *requested
  body:
    - use: $answer
      with: { number: { nature: $nature, plan: $plan, presentation: allowed, screening: $screening, digits: $digits } }
    - expect: preceding
      ANM or CON:
        generic_number: { qualifier: additional_connected, nature: $nature, digits: $digits }
      also:
        Q.731.5/6.4.2.5.1/special-not-verified:
          generic_number: { qualifier: additional_connected, screening: not_verified }
        Q.731.5/6.4.2.5.1/special-plan:
          generic_number: { qualifier: additional_connected, plan: e164 }
        Q.731.5/6.4.2.5.1/special-default-number:
          connected_number: &default { nature: national, plan: e164, screening: network_provided, digits: $callee.number }
        Q.731.5/6.4.2.5.1/presentation-as-received:
          connected_number: { presentation: allowed }
          generic_number: { qualifier: additional_connected, presentation: allowed }
        Q.731.5/6.3/number-coding:
          connected_number: { incomplete: no }
          generic_number: { qualifier: additional_connected, incomplete: no }
      rules: [Q.731.5/6.3/number-coding, Q.731.5/6.3/compatibility-accompanies, Q.731.5/6.4.2.5.1/presentation-as-received]

- id: COLP_DEST_10
  title: Under a special arrangement a user who gives no number has the default number alone
  role: destination_local
  select: *special
  checks: [Q.731.5/6.4.2.5.1/special-default-number, Q.731.5/6.4.2.5.1/default-number]
  lines: *special_line
  preamble: *requested
  body:
    - use: callee_answers
    - &default_alone
      expect: preceding
      ANM or CON:
        connected_number: { <<: *default, presentation: allowed }
        generic_number: &no_additional { none: { qualifier: additional_connected } }

- id: COLP_DEST_11
  title: The user's subaddress travels in the access transport parameter
  role: destination_local
  select: &subaddresses service.colp and local.connected_subaddress
  checks: [Q.731.5/6.1.1/subaddress-carried, ETS300096/7.2.3.1/inform2-contents, ETS300096/7.2.4.1/inform1-contents]
  for_each:
    answer: *answers
    subaddress:
      nsap: *subaddress
      odd: { type: user_specified, odd: yes, octets: "12 34 50" }
      longest: { type: user_specified, odd: no, octets: "00 01 02 03 04 05 06 07 08 09 f0 f1 f2 f3 f4 f5 f6 f7 f8 ff" }
  preamble: *requested
  body:
    - use: $answer
      with: { number: { digits: $callee.number }, subaddress: $subaddress }
    - expect: preceding
      ANM or CON:
        access_transport: { connected_subaddress: $subaddress }

- id: COLP_DEST_12
  title: A subaddress of 21 octets does not enter the network
  purpose: The exchange may drop it, cut it short or clear the call.
  role: destination_local
  select: *subaddresses
  checks: [Q.731.5/6.1.1/subaddress-limit]
  allow:
    callee: [DISCONNECT, RELEASE, RELEASE_COMPLETE]
  preamble: *requested
  body:
    - use: callee_answers
      with:
        subaddress:
          &too_long { type: user_specified, octets: "00 01 02 03 04 05 06 07 08 09 f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 ff" }
    - expect: preceding
      ANM or CON or REL:
        access_transport: { not: { connected_subaddress: *too_long } }

- id: COLP_DEST_13
  title: A section that carries one number gets the connected number alone
  role: destination_local
  select: service.colp and local.special_arrangement and interworking.one_number
  checks: [Q.731.5/6.6/one-number-section]
  for_each:
    answer: *answers
  lines: *special_line
  trunks: { preceding: one_number }
  never:
    preceding: [$additional_national_number]
  preamble: *requested
  body:
    - use: $answer
      with: { number: { digits: $additional_national_number } }
    - *default_alone

- id: COLP_DEST_14
  title: No identity goes to a network that is not an ISDN
  role: destination_local
  select: service.colp and interworking.no_connected_number
  checks: [Q.731.5/6.6/non-isdn-caller, Q.731.5/6.4.2.5.1/only-on-request]
  trunks: { preceding: no_connected_number }
  never: *no_number
  preamble:
    - use: incoming_call
  body:
    - use: callee_answers
      with: { number: { digits: $callee.number }, subaddress: *subaddress }
    - *no_identity_sent

- id: COLP_DEST_15
  title: The line's own digits behind another country's code fail screening
  purpose: >
    The digits are those of the default number, so they cannot be guarded. The check is of the whole number
    and its screening indicator.
  role: destination_local
  checks: [Q.731.5/6.4.2.5.1/screening-failed, ETS300096/9.4/fea-941, ETS300096/9.4/fea-944]
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: { nature: international, digits: $foreign_country_code$callee.number } }
    - *default_number_sent

- id: COLP_DEST_16
  title: A number that only begins or ends as the line's own does fails screening
  purpose: >
    The line has a single number, so no other is valid on it. The digits overlap those of the default number, so they
    cannot be guarded.
  role: destination_local
  checks: [Q.731.5/6.4.2.5.1/screening-failed, ETS300096/9.4/fea-941, ETS300096/9.4/fea-944]
  table:
    digit_appended:     { number: { digits: "${callee.number}7" } }
    digit_in_front:     { number: { digits: "5${callee.number}" } }
    subscriber_longer:  { number: { nature: subscriber, digits: "${callee.subscriber_number}7" } }
    partial_shifted:    { number: { nature: unknown, plan: unknown, digits: "${callee.subscriber_number}75" } }
  lines: { callee: { numbering: single } }
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: $number }
    - *default_number_sent
