# Whether a restricted connected number leaves the country is a matter of the bilateral agreement.

- id: COLR_INCGW_01
  title: A restricted connected number stays at home without an agreement
  purpose: In whatever form it comes, none of its digits cross, and what does cross does not say "allowed".
  role: incoming_gateway
  also_under: colp
  select: &no_agreement service.colr and not incoming_gateway.passes_restricted_connected_number
  checks:
    - Q.731.5/6.4.2.4.1/restricted-withheld
    - ETS300096/7.2.2.1/no-number-without-agreement
    - ETS300096/9.3/fea-931
    - ETS300096/9.3/fea-933
  for_each:
    answer: &answers
      anm: { setup: alerting_call, message: ANM }
      con: { setup: routed_call, message: CON }
  table:
    national_odd:  { nature: national, plan: e164, code: "", digits: $odd_national_number, screening: network_provided }
    national_even: { nature: national, plan: e164, code: "", digits: $even_national_number, screening: network_provided }
    verified:      { nature: national, plan: e164, code: "", digits: $national_number, screening: verified_and_passed }
    own_code:      { nature: international, plan: e164, code: $own_country_code, digits: $national_number, screening: network_provided }
    foreign_code:  { nature: international, plan: e164, code: $foreign_country_code, digits: $foreign_number, screening: verified_and_passed }
    subscriber:    { nature: subscriber, plan: e164, code: "", digits: $national_number, screening: network_provided }
    data_plan:     { nature: national, plan: data, code: "", digits: $national_number, screening: network_provided }
  never:
    preceding: [$digits]
  preamble: &requested
    - use: $answer.setup
      with: { request_connected_line: yes }
  body:
    - send: succeeding
      $answer.message:
        connected_number:
          { nature: $nature, plan: $plan, presentation: restricted, screening: $screening, digits: $code$digits }
    - expect: preceding
      ANM or CON: &withheld
        connected_number:
          one_of:
            - absent
            - { presentation: restricted, digits: "" }
            - { presentation: not_available, digits: "" }
      rules: [Q.731.5/6.3/not-available-coding]
    - use: called_party_clears

- id: COLR_INCGW_02
  title: The additional number stays at home with a restricted connected number
  purpose: The identity does not leak through a generic number, whatever its plan, presentation or place.
  role: incoming_gateway
  also_under: colp
  select: *no_agreement
  checks: [Q.731.5/6.4.2.4.1/generic-number-omitted, Q.731.5/6.4.2.4.1/generic-number-follows-digits]
  for_each:
    answer: *answers
    numbers:
      restricted: &restricted_additional
        { qualifier: additional_connected, nature: national, presentation: restricted, digits: $additional_national_number }
      allowed: { <<: *restricted_additional, presentation: allowed }
      private_plan: &private_additional { <<: *restricted_additional, plan: private }
      second: &behind_another [{ qualifier: 1, digits: $foreign_number }, *restricted_additional]
      twice: [*restricted_additional, *restricted_additional]
  never: &both_numbers
    preceding: [$national_number, $additional_national_number]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: &restricted { nature: national, presentation: restricted, digits: $national_number }
        generic_number: $numbers
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: &subaddress { connected_subaddress: { type: nsap, octets: "50 35 36 37 38" } }
    - expect: preceding
      ANM or CON:
        one_of:
          - generic_number: { none: { qualifier: additional_connected } }
          - connected_number: present
            generic_number: &no_additional_digits { none: { qualifier: additional_connected, digits: { not: "" } } }
      also:
        Q.731.5/6.4.2.4.1/restricted-withheld: *withheld
      observe:
        Q.731.5/6.4.2.4.1/subaddress-withheld:
          access_transport: { not: { connected_subaddress: present } }
    - use: called_party_clears

- id: COLR_INCGW_03
  title: A restricted additional number stays at home beside an allowed connected number
  purpose: Its own mark decides, whatever its plan or place. The allowed number may cross or be withheld with it.
  role: incoming_gateway
  also_under: colp
  select: *no_agreement
  checks: [Q.731.5/6.4.2.4.1/restricted-generic-number-withheld]
  for_each:
    answer: *answers
    numbers:
      national: *restricted_additional
      international: { <<: *restricted_additional, nature: international, digits: $own_country_code$additional_national_number }
      private_plan: *private_additional
      second: *behind_another
      behind_allowed: [{ qualifier: additional_connected, digits: $foreign_number }, *restricted_additional]
  never:
    preceding: [$additional_national_number]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { <<: *restricted, presentation: allowed }
        generic_number: $numbers
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: { none: { qualifier: additional_connected, presentation: restricted, digits: { not: "" } } }
    - use: called_party_clears

- id: COLR_INCGW_04
  title: A restricted identity stays at home though nobody asked for it, and behind an unknown parameter
  purpose: The gateway looks for a restricted number in every answer, and through the whole of it.
  role: incoming_gateway
  also_under: colp
  select: *no_agreement
  checks: [Q.731.5/6.4.2.4.1/restricted-withheld]
  for_each:
    answer: *answers
    request: { requested: yes, unrequested: no }
  never: *both_numbers
  preamble:
    - use: $answer.setup
      with: { request_connected_line: $request }
  body:
    - send: succeeding
      $answer.message:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: [{ parameter: 0xf4 }, { parameter: generic_number }]
        generic_number: *restricted_additional
        connected_number: *restricted
    - expect: preceding
      ANM or CON: *withheld
    - use: called_party_clears

- id: COLR_INCGW_05
  title: A restricted additional number in a second segment stays at home
  purpose: The gateway does not let an SGM through unread.
  role: incoming_gateway
  also_under: colp
  select: service.colr and not incoming_gateway.passes_restricted_connected_number and isup.simple_segmentation
  checks: [Q.731.5/6.4.2.4.1/$rule]
  for_each:
    answer: *answers
  table:
    both:       { main: restricted, rule: generic-number-omitted }
    additional: { main: allowed, rule: restricted-generic-number-withheld }
  never:
    preceding: [$additional_national_number]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        optional_backward_call_indicators: { segmentation: yes }
        connected_number: { <<: *restricted, presentation: $main }
        parameter_compatibility_information: { parameter: generic_number }
    - send: succeeding
      SGM: { generic_number: *restricted_additional }
    - expect: preceding
      ANM or CON:
        generic_number: *no_additional_digits
    - use: called_party_clears

- id: COLR_INCGW_06
  title: With an agreement a restricted connected number crosses, still restricted
  purpose: It gets the international form like any other number, and keeps both indicators.
  role: incoming_gateway
  also_under: colp
  select: &agreement service.colr and incoming_gateway.passes_restricted_connected_number
  checks: [Q.731.5/6.4.2.4.1/restricted-passed, ETS300096/9.3/fea-931]
  for_each:
    answer: *answers
    screening: [network_provided, verified_and_passed]
  table:
    national_odd:  { nature: national, added: $own_country_code, digits: $odd_national_number, rule: made-international }
    national_even: { nature: national, added: $own_country_code, digits: $even_national_number, rule: made-international }
    international: { nature: international, added: "", digits: $own_country_code$national_number, rule: international-kept }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: $nature, presentation: restricted, screening: $screening, digits: $digits }
    - expect: preceding
      ANM or CON:
        connected_number: { presentation: restricted, digits: { ends_with: $digits } }
      also:
        ETS300096/9.3/fea-930:
          generic_number: { none: { qualifier: additional_connected } }
        Q.731.5/6.4.2.4.1/$rule:
          connected_number: { nature: international, plan: e164, incomplete: no, digits: $added$digits }
        Q.731.5/6.4.2.4.1/indicators-kept:
          connected_number: { screening: $screening }

- id: COLR_INCGW_07
  title: With an agreement a restricted additional number crosses, still restricted
  purpose: >
    Each restricted number keeps its mark. One that came allowed beside it may be marked restricted too,
    since a conflict is read that way (figure 6-2 note 4).
  role: incoming_gateway
  also_under: colp
  select: *agreement
  checks: [Q.731.5/6.4.2.4.1/restricted-passed]
  for_each:
    answer: *answers
  table:
    both:       { main: restricted, additional: restricted }
    main:       { main: restricted, additional: allowed, select: incoming_gateway.passes_allowed_connected_number }
    additional: { main: allowed, additional: restricted, select: incoming_gateway.passes_allowed_connected_number }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { <<: *restricted, presentation: $main }
        generic_number: { <<: *restricted_additional, presentation: $additional }
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: *subaddress
    - expect: preceding
      ANM or CON:
        connected_number: { presentation: { one_of: [$main, restricted] }, digits: $own_country_code$national_number }
        generic_number: { qualifier: additional_connected, presentation: { one_of: [$additional, restricted] } }
      also:
        Q.731.5/6.4.2.4.1/generic-number-alike:
          generic_number:
            qualifier: additional_connected
            nature: international
            screening: not_verified
            digits: $own_country_code$additional_national_number
      rules: [Q.731.5/6.3/compatibility-accompanies]
      observe:
        Q.731.5/6.1.1/subaddress-carried:
          access_transport: *subaddress

- id: COLR_INCGW_08
  title: A restricted mark without digits gets no country code
  purpose: Where the destination has kept the digits back itself, the gateway does not make a number of nothing.
  role: incoming_gateway
  also_under: colp
  checks: [Q.731.5/6.4.2.4.1/no-digits-not-converted]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: 0, plan: 0, presentation: restricted, digits: "" }
    - expect: preceding
      ANM or CON: *withheld

- id: COLR_INCGW_09
  title: A restricted additional number stays at home beside a connected number of any other mark
  purpose: >
    The connected number is not available, or has the spare value 3. That value is best read as
    "restricted" (Q.763 annex A), so digits that cross under it are observed.
  role: incoming_gateway
  also_under: colp
  select: *no_agreement
  checks: [Q.731.5/6.4.2.4.1/restricted-generic-number-withheld]
  for_each:
    answer: *answers
    main:
      not_available: { nature: 0, plan: 0, presentation: not_available, digits: "" }
      spare: { <<: *restricted, presentation: 3 }
  never:
    preceding: [$additional_national_number]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: $main
        generic_number: *restricted_additional
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: *no_additional_digits
      observe:
        Q.731.5/6.4.2.4.1/restricted-withheld:
          connected_number: { one_of: [absent, { digits: "" }] }
    - use: called_party_clears
