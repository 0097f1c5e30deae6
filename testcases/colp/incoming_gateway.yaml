# The connected number travels backward: at this gateway it leaves the country.

- id: COLP_INCGW_01
  title: A national connected number is made international
  purpose: >
    In an ANM and in a CON, the home country code is put before a number of any length, also one
    that starts with the same digits, and both indicators stay.
  role: incoming_gateway
  select: &released service.colp and incoming_gateway.passes_allowed_connected_number
  checks: [Q.731.5/6.4.2.4.1/made-international, Q.731.5/6.1.1/international-form-only, ETS300096/9.3/fea-932]
  for_each:
    answer: &answers
      anm: { setup: alerting_call, message: ANM }
      con: { setup: routed_call, message: CON }
    digits:
      odd: $odd_national_number
      even: $even_national_number
      longest: $longest_national_number
      lookalike: $lookalike_national_number
    screening: [network_provided, verified_and_passed]
  preamble: &requested
    - use: $answer.setup
      with: { request_connected_line: yes }
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: national, presentation: allowed, screening: $screening, digits: $digits }
    - expect: preceding
      ANM or CON:
        connected_number: { nature: international, digits: $own_country_code$digits }
      also: &indicators_and_coding
        Q.731.5/6.4.2.4.1/indicators-kept:
          connected_number: { presentation: allowed, screening: $screening }
        Q.731.5/6.3/number-coding:
          connected_number: &whole_e164 { plan: e164, incomplete: no }
        ETS300096/9.3/fea-930:
          generic_number: &no_additional { none: { qualifier: additional_connected } }
      rules: [Q.731.5/6.3/number-coding]

- id: COLP_INCGW_02
  title: An international connected number crosses unchanged
  purpose: A number that has a country code, the home one or another, gets no second one and loses none.
  role: incoming_gateway
  select: *released
  checks: [Q.731.5/6.4.2.4.1/international-kept, ETS300096/9.3/fea-934, ETS300096/7.2.2.1/inform3-contents]
  for_each:
    answer: *answers
  table:
    own_odd:      { digits: $own_country_code$odd_national_number, screening: network_provided }
    own_even:     { digits: $own_country_code$even_national_number, screening: verified_and_passed }
    foreign_odd:  { digits: $foreign_country_code$odd_foreign_number, screening: verified_and_passed }
    foreign_even: { digits: $foreign_country_code$even_foreign_number, screening: network_provided }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: international, presentation: allowed, screening: $screening, digits: $digits }
    - expect: preceding
      ANM or CON:
        connected_number: { nature: international, digits: $digits }
      also: *indicators_and_coding
      rules: [Q.731.5/6.3/number-coding]

- id: COLP_INCGW_03
  title: The additional connected number crosses in international form
  purpose: >
    It gets the country code if it needs one, whatever the connected number needed, keeps its own
    indicators, and has its compatibility information with it.
  role: incoming_gateway
  select: *released
  checks: [Q.731.5/6.4.2.4.1/generic-number-alike]
  for_each:
    answer: *answers
    main:
      national:      { nature: national, digits: $national_number }
      international: { nature: international, digits: $own_country_code$national_number }
  table:
    odd:          { nature: national, added: $own_country_code, digits: $odd_additional_national_number }
    even:         { nature: national, added: $own_country_code, digits: $even_additional_national_number }
    longest:      { nature: national, added: $own_country_code, digits: $longest_additional_national_number }
    lookalike:    { nature: national, added: $own_country_code, digits: $lookalike_national_number }
    own_code:     { nature: international, added: "", digits: $own_country_code$additional_national_number }
    foreign_code: { nature: international, added: "", digits: $foreign_country_code$foreign_number }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: $main
        generic_number: { qualifier: additional_connected, nature: $nature, digits: $digits }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: { qualifier: additional_connected, nature: international, digits: $added$digits }
      also:
        Q.731.5/6.4.2.4.1/made-international: &number_crosses
          connected_number: { nature: international, digits: $own_country_code$national_number }
        Q.731.5/6.4.2.4.1/indicators-kept:
          connected_number: { presentation: allowed, screening: network_provided }
          generic_number: { qualifier: additional_connected, presentation: allowed, screening: not_verified }
        Q.731.5/6.3/number-coding:
          generic_number: { qualifier: additional_connected, <<: *whole_e164 }
      rules: [Q.731.5/6.3/number-coding, Q.731.5/6.3/compatibility-accompanies]

- id: COLP_INCGW_04
  title: Both numbers are converted wherever they stand
  purpose: >
    They are found behind an unknown parameter and behind or before another generic number.
    That other one, of a different qualifier, is passed or dropped but not rewritten.
  role: incoming_gateway
  select: *released
  checks: [Q.731.5/6.4.2.4.1/generic-number-alike]
  for_each:
    answer: *answers
    numbers:
      first:
        - &additional { qualifier: additional_connected, nature: national, digits: $additional_national_number }
        - &other_qualifier { qualifier: 1, nature: national, digits: $foreign_number }
      second: [*other_qualifier, *additional]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: [{ parameter: 0xf4 }, { parameter: generic_number }]
        access_transport: &subaddress { connected_subaddress: { type: nsap, octets: "50 31 32 33 34" } }
        generic_number: $numbers
        connected_number: &national { nature: national, digits: $national_number }
    - expect: preceding
      ANM or CON: &additional_crosses
        generic_number:
          { qualifier: additional_connected, nature: international, digits: $own_country_code$additional_national_number }
      also:
        Q.731.5/6.1.1/subaddress-carried:
          access_transport: *subaddress
        Q.731.5/6.4.2.4.1/made-international: *number_crosses
        Q.731.5/6.4.2.4.1/other-generic-number-not-converted:
          generic_number: { none: { qualifier: 1, digits: { ends_with: $foreign_number }, not: *other_qualifier } }

- id: COLP_INCGW_05
  title: An additional number of another plan is not converted
  purpose: A country code means nothing in its plan, so it is passed as it came or dropped.
  role: incoming_gateway
  select: *released
  checks: [Q.731.5/6.4.2.4.1/other-generic-number-not-converted]
  for_each:
    answer: *answers
    plan: [private, data]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: *national
        generic_number: &other_plan { <<: *additional, plan: $plan }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: { one_of: [*no_additional, *other_plan] }
      also:
        Q.731.5/6.4.2.4.1/made-international: *number_crosses

- id: COLP_INCGW_06
  title: A connected number that may not be released becomes "not available"
  purpose: Without an agreement the digits stay at home, and what crosses is coded as Q.763 prescribes.
  role: incoming_gateway
  also_under: colr
  select: &unreleased service.colp and not incoming_gateway.passes_allowed_connected_number
  checks: [Q.731.5/6.4.2.4.1/unreleased-not-available, ETS300096/9.3/fea-931, ETS300096/9.3/fea-933]
  for_each:
    answer: *answers
  table:
    national_odd:  { nature: national, code: "", digits: $odd_national_number, screening: network_provided }
    national_even: { nature: national, code: "", digits: $even_national_number, screening: verified_and_passed }
    international: { nature: international, code: $own_country_code, digits: $national_number, screening: network_provided }
  never:
    preceding: [$digits]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: $nature, presentation: allowed, screening: $screening, digits: $code$digits }
    - expect: preceding
      ANM or CON:
        connected_number: { presentation: not_available, digits: "" }
      rules: [Q.731.5/6.3/not-available-coding]
    - use: called_party_clears

- id: COLP_INCGW_07
  title: The additional number stays at home with a connected number that may not be released
  purpose: The identity does not leak through the generic number, whatever its plan or presentation.
  role: incoming_gateway
  also_under: colr
  select: *unreleased
  checks: [Q.731.5/6.4.2.4.1/generic-number-follows-digits]
  for_each:
    answer: *answers
  table:
    allowed:      { plan: e164, presentation: allowed }
    restricted:   { plan: e164, presentation: restricted }
    private_plan: { plan: private, presentation: allowed }
  never:
    preceding: [$national_number, $additional_national_number]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: *national
        generic_number: { <<: *additional, plan: $plan, presentation: $presentation }
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: { connected_subaddress: { type: nsap, octets: "50 35 36 37 38" } }
    - expect: preceding
      ANM or CON:
        generic_number: { none: { qualifier: additional_connected, digits: { not: "" } } }
      observe:
        Q.731.5/6.4.2.4.1/subaddress-withheld:
          access_transport: { not: { connected_subaddress: present } }
    - use: called_party_clears

- id: COLP_INCGW_08
  title: An additional number does not cross without a connected number
  purpose: When the answer holds no connected number, none crosses, and so the generic number must go.
  role: incoming_gateway
  checks: [Q.731.5/6.4.2.4.1/generic-number-omitted]
  for_each:
    answer: *answers
  never:
    preceding: [$additional_national_number]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        generic_number: *additional
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: *no_additional
      rules: [Q.731.5/6.4.2.4.1/generic-number-omitted]
    - use: called_party_clears

- id: COLP_INCGW_09
  title: A connected number that is not available crosses unchanged
  purpose: It gets neither a country code nor the international nature.
  role: incoming_gateway
  checks: [Q.731.5/6.4.2.4.1/no-digits-not-converted]
  for_each:
    answer: *answers
  table:
    alone:           { additional: absent, compatibility: absent }
    with_additional: { additional: *additional, compatibility: { parameter: generic_number } }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: 0, plan: 0, presentation: not_available, digits: "" }
        generic_number: $additional
        parameter_compatibility_information: $compatibility
    - expect: preceding
      ANM or CON:
        connected_number: { nature: 0, presentation: not_available, digits: "" }
      rules: [Q.731.5/6.3/not-available-coding]
      observe:
        Q.731.5/6.4.2.4.1/generic-number-follows-digits:
          generic_number: *no_additional

- id: COLP_INCGW_10
  title: The connected subaddress crosses unchanged
  purpose: A subaddress of either type and of up to 20 octets leaves as it came, while the number beside it is rewritten.
  role: incoming_gateway
  select: *released
  checks: [Q.731.5/6.1.1/subaddress-carried]
  for_each:
    answer: *answers
    subaddress:
      nsap:    { type: nsap, odd: no, octets: "50 35 36 37 38" }
      longest: { type: user_specified, odd: yes, octets: "00 ff 80 7f 01 23 45 67 89 ab cd ef 00 00 5a a5 3c c3 18 90" }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: *national
        access_transport: { connected_subaddress: $subaddress }
    - expect: preceding
      ANM or CON:
        access_transport: { connected_subaddress: $subaddress }
      also:
        Q.731.5/6.4.2.4.1/made-international:
          connected_number: { nature: international, presentation: allowed, digits: $own_country_code$national_number }

- id: COLP_INCGW_11
  title: No connected line identity is made up
  purpose: An answer without an identity crosses without one, though the caller asked for it.
  role: incoming_gateway
  checks: [ETS300096/9.3/fea-930]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message: {}
    - expect: preceding
      ANM or CON:
        connected_number: absent
        generic_number: *no_additional

- id: COLP_INCGW_12
  title: The request for the connected line identity enters the country
  purpose: The IAM keeps the request, whether or not the gateway rewrites its calling number.
  role: incoming_gateway
  select: >
    service.colp and (incoming_gateway.passes_allowed_connected_number
    or incoming_gateway.passes_restricted_connected_number)
  checks: [Q.731.5/6.4.2.1.1/request-carried]
  for_each:
    caller:
      no_number: absent
      home_number: { nature: international, digits: $own_country_code$national_number }
  body:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { connected_line_requested: yes }
        calling_party_number: $caller
    - expect: succeeding
      IAM:
        optional_forward_call_indicators: { connected_line_requested: yes }

- id: COLP_INCGW_13
  title: A connected number that was not requested does not disturb the call
  purpose: The answer crosses and the call stays up. If the number crosses too, it is in international form.
  role: incoming_gateway
  select: *released
  checks: [Q.731.5/6.4.2.5.1/unrequested-tolerated]
  for_each:
    answer: *answers
  preamble:
    - use: $answer.setup
  body:
    - send: succeeding
      $answer.message: { connected_number: *national }
    - expect: preceding
      ANM or CON: {}
      also:
        Q.731.5/6.1.1/international-form-only:
          connected_number:
            one_of: [absent, { digits: "" }, { nature: international, digits: $own_country_code$national_number }]
    - use: call_survives

- id: COLP_INCGW_14
  title: An additional number that arrives in a second segment is converted too
  purpose: The gateway applies its rules to the whole answer, not only to its first segment.
  role: incoming_gateway
  select: service.colp and incoming_gateway.passes_allowed_connected_number and isup.simple_segmentation
  checks: [Q.731.5/6.4.2.4.1/generic-number-alike]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        optional_backward_call_indicators: { segmentation: yes }
        connected_number: *national
        parameter_compatibility_information: { parameter: generic_number }
    - send: succeeding
      SGM: { generic_number: *additional }
    - expect: preceding
      ANM or CON: *additional_crosses

- id: COLP_INCGW_15
  title: A connected number that may not be released stays at home though nobody asked for it
  purpose: The gateway examines every answer, and the call stays up.
  role: incoming_gateway
  also_under: colr
  select: *unreleased
  checks: [Q.731.5/6.4.2.4.1/unreleased-not-available]
  for_each:
    answer: *answers
  never:
    preceding: [$national_number]
  preamble:
    - use: $answer.setup
  body:
    - send: succeeding
      $answer.message: { connected_number: *national }
    - expect: preceding
      ANM or CON:
        connected_number: { one_of: [absent, { presentation: not_available, digits: "" }] }
    - use: call_survives
      checks: [Q.731.5/6.4.2.5.1/unrequested-tolerated]

- id: COLP_INCGW_16
  title: An additional number in a second segment stays at home with a number that may not be released
  purpose: The gateway does not let an SGM through unread.
  role: incoming_gateway
  also_under: colr
  select: service.colp and not incoming_gateway.passes_allowed_connected_number and isup.simple_segmentation
  checks: [Q.731.5/6.4.2.4.1/generic-number-follows-digits]
  for_each:
    answer: *answers
  never:
    preceding: [$national_number, $additional_national_number]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        optional_backward_call_indicators: { segmentation: yes }
        connected_number: *national
        parameter_compatibility_information: { parameter: generic_number }
    - send: succeeding
      SGM: { generic_number: *additional }
    - expect: preceding
      ANM or CON:
        generic_number: { none: { qualifier: additional_connected, digits: { not: "" } } }
    - use: called_party_clears
