# The called user's exchange holds the COLR subscription, and marks the identity or withholds it.

- id: COLR_DEST_01
  title: With permanent COLR the connected number is marked restricted, whatever the user asks
  purpose: It keeps its digits and the outcome of screening.
  role: destination_local
  select: service.colr and not local.withholds_restricted_connected_number
  checks: [ETS300096/9.4/fea-943, Q.731.5/6.4.2.5.1/presentation-as-received]
  table:
    no_number:    { <<: &any_line { numbering: any, digits: $callee.number }, answer: callee_answers, number: absent, screening: network_provided }
    at_once:      { <<: *any_line, answer: callee_answers_at_once, number: absent, screening: network_provided }
    own_number:   { <<: *any_line, answer: callee_answers, number: &own { digits: $callee.number }, screening: verified_and_passed }
    asks_allowed: { <<: *any_line, answer: callee_answers, number: { <<: *own, presentation: allowed }, screening: verified_and_passed }
    invalid:      { <<: *any_line, answer: callee_answers, number: &invalid { presentation: allowed, digits: $additional_national_number }, screening: network_provided }
    subscriber:   { <<: *any_line, answer: callee_answers, number: &subscriber { nature: subscriber, digits: $callee.subscriber_number }, screening: verified_and_passed }
    msn: &msn
      select: local.msn
      numbering: msn
      answer: callee_answers
      number: &other { digits: $callee.other_number }
      digits: $callee.other_number
      screening: verified_and_passed
    msn_partial:  { <<: *msn, number: &partial { nature: unknown, plan: unknown, digits: $callee.other_partial_number } }
    ddi:          &ddi { <<: *msn, select: local.ddi, numbering: ddi }
    ddi_partial:  { <<: *ddi, number: *partial }
    ddi_subscriber: { <<: *ddi, number: { nature: subscriber, digits: $callee.other_subscriber_number } }
  lines: { callee: { colr: permanent, numbering: $numbering } }
  never: &not_the_invalid_number
    preceding: [$additional_national_number]
  preamble: &requested
    - use: incoming_call
      with: { request_connected_line: yes }
  body:
    - use: $answer
      with: { number: $number, subaddress: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" } }
    - use: connected_number_sent
      with: { digits: $digits, presentation: restricted, screening: $screening }

- id: COLR_DEST_02
  title: With temporary COLR the user's wish or the default of the line restricts the number
  role: destination_local
  select: service.colr and local.temporary_colr and not local.withholds_restricted_connected_number
  checks: &temporary_rules [ETS300096/9.5/fea-951, Q.731.5/6.4.2.5.1/presentation-as-received]
  table:
    default_no_number:  { mode: temporary_restricted, number: absent, screening: network_provided }
    default_own_number: { mode: temporary_restricted, number: *own, screening: verified_and_passed }
    default_confirmed:  { mode: temporary_restricted, number: &own_restricted { <<: *own, presentation: restricted }, screening: verified_and_passed }
    wish_own_number:    { mode: temporary_allowed, number: *own_restricted, screening: verified_and_passed }
    wish_no_digits:     { mode: temporary_allowed, number: &wish { nature: unknown, plan: unknown, presentation: restricted, digits: "" }, screening: network_provided }
    wish_invalid:       { mode: temporary_allowed, number: { <<: *invalid, presentation: restricted }, screening: network_provided }
    wish_subscriber:    { mode: temporary_allowed, number: { <<: *subscriber, presentation: restricted }, screening: verified_and_passed }
  lines: &mode { callee: { colr: $mode } }
  never: *not_the_invalid_number
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: $number, subaddress: *subaddress }
    - use: connected_number_sent
      with: { digits: $callee.number, presentation: restricted, screening: $screening }

- id: COLR_DEST_03
  title: With temporary COLR the user's wish or the default of the line allows the number
  role: destination_local
  select: service.colr and local.temporary_colr
  checks: *temporary_rules
  table:
    default_no_number:  { mode: temporary_allowed, number: absent, screening: network_provided }
    default_own_number: { mode: temporary_allowed, number: *own, screening: verified_and_passed }
    wish_own_number:    { mode: temporary_restricted, number: { <<: *own, presentation: allowed }, screening: verified_and_passed }
    wish_no_digits:     { mode: temporary_restricted, number: { <<: *wish, presentation: allowed }, screening: network_provided }
  lines: *mode
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: $number }
    - use: connected_number_sent
      with: { digits: $callee.number, screening: $screening }

- id: COLR_DEST_04
  title: Under a special arrangement COLR marks both numbers
  role: destination_local
  select: service.colr and local.special_arrangement and not local.withholds_restricted_connected_number
  checks: [Q.731.5/6.4.2.5.1/presentation-as-received, $rule]
  table:
    permanent: { mode: permanent, asked: allowed, rule: ETS300096/9.4/fea-943 }
    temporary: { mode: temporary_allowed, asked: restricted, rule: ETS300096/9.5/fea-951, select: local.temporary_colr }
  lines: { callee: { colr: $mode, special_arrangement: yes } }
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: { presentation: $asked, digits: $additional_national_number } }
    - expect: preceding
      ANM or CON:
        connected_number: { presentation: restricted, screening: network_provided, digits: $callee.number }
        generic_number: { qualifier: additional_connected, presentation: restricted, digits: $additional_national_number }

- id: COLR_DEST_05
  title: A destination that withholds restricted numbers sends none of their digits
  purpose: A connected number that it sends in their place says restricted or not available, and is network provided.
  role: destination_local
  select: &withholds service.colr and local.withholds_restricted_connected_number
  checks: &withholding_rules [Q.731.5/6.4.2.5.1/not-transferable, ETS300096/8.4/withheld-in-either-entity]
  table:
    no_number:  { <<: *any_line, mode: permanent, special: no, number: absent }
    own_number: { <<: *any_line, mode: permanent, special: no, number: { <<: *own, presentation: allowed } }
    default:    { <<: *any_line, mode: temporary_restricted, special: no, number: *own, select: local.temporary_colr }
    wish:       { <<: *any_line, mode: temporary_allowed, special: no, number: *own_restricted, select: local.temporary_colr }
    unscreened: { <<: *any_line, mode: permanent, special: yes, number: *invalid, select: local.special_arrangement }
    msn:        { <<: *msn, mode: permanent, special: no }
    extension:  { <<: *ddi, mode: permanent, special: no, number: *partial }
  lines: { callee: { colr: $mode, special_arrangement: $special, numbering: $numbering } }
  never:
    preceding: [$digits, $callee.number, $additional_national_number]
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: $number, subaddress: *subaddress }
    - expect: preceding
      ANM or CON:
        connected_number:
          one_of:
            - absent
            - { presentation: { one_of: [restricted, not_available] }, screening: network_provided, digits: "" }
      observe:
        Q.731.5/6.4.2.5.1/not-transferable: &no_subaddress
          access_transport: { not: { connected_subaddress: present } }
    - use: clear_towards_callee

- id: COLR_DEST_06
  title: A restricted identity does not enter a section that cannot mark it
  role: destination_local
  select: service.colr and interworking.no_restriction_indicator
  checks: [Q.731.5/6.6/restricted-not-into-unmarked-section]
  table:
    own_number: { mode: permanent, special: no, number: *own }
    unscreened: { mode: permanent, special: yes, number: *invalid, select: local.special_arrangement }
  lines: { callee: { colr: $mode, special_arrangement: $special } }
  trunks: { preceding: no_restriction_indicator }
  never: &no_number
    preceding: [$callee.number, $additional_national_number]
  preamble: *requested
  body:
    - use: callee_answers
      with: { number: $number, subaddress: *subaddress }
    - expect: preceding
      ANM or CON:
        connected_number: { one_of: [absent, { digits: "" }] }
      observe:
        Q.731.5/6.6/restricted-not-into-unmarked-section: *no_subaddress
    - use: clear_towards_callee

- id: COLR_DEST_07
  title: A destination that withholds a restricted number says so
  purpose: The text only recommends this, so an answer without a connected number is inconclusive.
  role: destination_local
  select: *withholds
  checks: *withholding_rules
  lines: { callee: { colr: permanent } }
  never: *no_number
  preamble: *requested
  body:
    - use: callee_answers_at_once
    - expect: preceding
      otherwise: inconclusive
      ANM or CON: { connected_number: present }
    - use: clear_towards_callee

- id: COLR_DEST_08
  title: The line's COLR marks the number of a user who only answers
  purpose: The answer has neither a number nor a subaddress from the user, so a plain telephone can give it.
  role: destination_local
  select: service.colr and not local.withholds_restricted_connected_number
  checks: [$rule, Q.731.5/6.4.2.5.1/presentation-as-received]
  table:
    permanent: { mode: permanent, rule: ETS300096/9.4/fea-943 }
    default:   { mode: temporary_restricted, rule: ETS300096/9.5/fea-951, select: local.temporary_colr }
  lines: *mode
  preamble: *requested
  body:
    - use: callee_answers
    - use: connected_number_sent
      with: { digits: $callee.number, presentation: restricted, screening: network_provided }
