# The connected number travels backward: at this gateway it comes in from abroad.

- id: COLP_OUTGW_01
  title: The home country code is removed from the connected number
  purpose: >
    A connected number that returns from abroad with the network's own country code
    travels on in national form, with both indicators untouched.
  role: outgoing_gateway
  select: service.colp and not outgoing_gateway.prefixes_connected_number
  checks: [Q.731.5/6.4.2.3.1/own-code-removed, Q.731.5/6.4.2.3.1/indicators-kept]
  for_each:
    presentation: [allowed, restricted]
  preamble:
    - use: alerting_call
      with: { request_connected_line: true }
  body:
    - send: succeeding
      ANM:
        connected_number:
          nature: international
          digits: $own_country_code$national_number
          presentation: $presentation
          screening: network_provided
    - expect: preceding
      ANM or CON:
        connected_number:
          nature: national
          digits: $national_number
          presentation: $presentation
          screening: network_provided
        generic_number: { none: { qualifier: additional_connected } }

- id: COLP_OUTGW_02
  title: The home country code is removed once, from a number of any length
  purpose: >
    In an ANM and in a CON, exactly the country code goes, also from a number whose
    national part starts with the same digits, and the rest is coded afresh.
  role: outgoing_gateway
  select: service.colp and not outgoing_gateway.prefixes_connected_number
  checks: [Q.731.5/6.4.2.3.1/own-code-removed, ETS300096/9.3/fea-934]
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
        connected_number:
          { nature: international, presentation: allowed, screening: $screening, digits: $own_country_code$digits }
    - expect: preceding
      ANM or CON:
        connected_number: { nature: national, digits: $digits }
      also: &indicators_and_coding
        ETS300096/9.3/fea-930:
          generic_number: { none: { qualifier: additional_connected } }
        Q.731.5/6.4.2.3.1/indicators-kept:
          connected_number: { presentation: allowed, screening: $screening }
        Q.731.5/6.3/number-coding:
          connected_number: &whole_e164 { plan: e164, incomplete: no }
      rules: [Q.731.5/6.3/number-coding]

- id: COLP_OUTGW_03
  title: A foreign connected number keeps its country code
  purpose: >
    A number of another country stays international, or gets the international prefix where that option
    is declared. So does one whose code resembles the home code, and one that holds that code further in.
  role: outgoing_gateway
  checks: [$option.rule, ETS300096/7.2.2.1/inform3-contents]
  for_each:
    option: &options
      plain:
        select: not outgoing_gateway.prefixes_connected_number
        rule: Q.731.5/6.4.2.3.1/foreign-number-kept
        nature: international
        prefix: ""
        home_additional: { qualifier: additional_connected, nature: national, digits: $additional_national_number }
      prefixed:
        select: outgoing_gateway.prefixes_connected_number
        rule: Q.731.5/6.4.2.3.1/prefix-added
        nature: unknown
        prefix: $international_prefix
        home_additional:
          one_of:
            - { qualifier: additional_connected, nature: national, digits: $additional_national_number }
            - { qualifier: additional_connected, nature: unknown, digits: { ends_with: $additional_national_number } }
    answer: *answers
  table:
    odd:       { digits: $foreign_country_code$odd_foreign_number, screening: network_provided }
    even:      { digits: $foreign_country_code$even_foreign_number, screening: verified_and_passed }
    longest:   { digits: $foreign_country_code$longest_foreign_number, screening: network_provided }
    neighbour: { digits: $neighbour_country_code$foreign_number, screening: verified_and_passed }
    lookalike: { digits: $foreign_country_code$lookalike_national_number, screening: network_provided }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: international, presentation: allowed, screening: $screening, digits: $digits }
    - expect: preceding
      ANM or CON:
        connected_number: { nature: $option.nature, digits: $option.prefix$digits }
      also: *indicators_and_coding
      rules: [Q.731.5/6.3/number-coding]

- id: COLP_OUTGW_04
  title: With the prefix option, a home number is national, or prefixed and unknown
  purpose: Both numbers of the home country reach the caller in a form that can be dialled, and say which form it is.
  role: outgoing_gateway
  select: service.colp and outgoing_gateway.prefixes_connected_number
  checks: [Q.731.5/6.4.2.3.1/own-code-removed, Q.731.5/6.4.2.3.1/prefix-added]
  for_each:
    answer: *answers
    length: &lengths
      odd:       { main: $odd_national_number, additional: $odd_additional_national_number }
      even:      { main: $even_national_number, additional: $even_additional_national_number }
      longest:   { main: $longest_national_number, additional: $longest_additional_national_number }
      lookalike: { main: $lookalike_national_number, additional: $lookalike_national_number }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message: &two_home_numbers
        connected_number: { nature: international, digits: $own_country_code$length.main }
        generic_number:
          { qualifier: additional_connected, nature: international, digits: $own_country_code$length.additional }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        connected_number:
          one_of:
            - { nature: national, digits: $length.main }
            - nature: unknown
              digits: { ends_with: $length.main, not: { one_of: [$length.main, $own_country_code$length.main] } }
      also:
        Q.731.5/6.4.2.3.1/generic-number-alike:
          generic_number:
            one_of:
              - { qualifier: additional_connected, nature: national, digits: $length.additional }
              - qualifier: additional_connected
                nature: unknown
                digits:
                  ends_with: $length.additional
                  not: { one_of: [$length.additional, $own_country_code$length.additional] }
        Q.731.5/6.4.2.3.1/indicators-kept: &both_allowed
          connected_number: { presentation: allowed, screening: network_provided }
          generic_number: { qualifier: additional_connected, presentation: allowed, screening: not_verified }

- id: COLP_OUTGW_05
  title: Nothing is cut from a number that is not international
  purpose: >
    A national number has no country code, whatever its first digits. Such a number should not come
    from abroad, so the gateway may drop it, but what it passes on is whole.
  role: outgoing_gateway
  checks: [Q.731.5/6.4.2.3.1/foreign-number-kept]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: national, digits: $lookalike_national_number }
    - expect: preceding
      ANM or CON:
        connected_number:
          one_of: [absent, { digits: "" }, { digits: { ends_with: $lookalike_national_number } }]

- id: COLP_OUTGW_06
  title: The home country code is removed from the additional connected number
  purpose: Both numbers travel on in national form, each with its own indicators, and with the compatibility information.
  role: outgoing_gateway
  select: service.colp and not outgoing_gateway.prefixes_connected_number
  checks: [Q.731.5/6.4.2.3.1/generic-number-alike]
  for_each:
    answer: *answers
    length: *lengths
  preamble: *requested
  body:
    - send: succeeding
      $answer.message: *two_home_numbers
    - expect: preceding
      ANM or CON:
        generic_number: { qualifier: additional_connected, nature: national, digits: $length.additional }
      also:
        Q.731.5/6.4.2.3.1/own-code-removed:
          connected_number: { nature: national, digits: $length.main }
        <<: &companions
          Q.731.5/6.4.2.3.1/indicators-kept: *both_allowed
          Q.731.5/6.3/number-coding:
            generic_number: { qualifier: additional_connected, <<: *whole_e164 }
      rules: [Q.731.5/6.3/number-coding, Q.731.5/6.3/compatibility-accompanies]

- id: COLP_OUTGW_07
  title: A foreign additional number keeps its country code beside any connected number
  purpose: The generic number is judged on its own digits, not on those of the connected number.
  role: outgoing_gateway
  checks: [Q.731.5/6.4.2.3.1/generic-number-alike]
  for_each:
    option: *options
    answer: *answers
  table:
    odd:       { code: $own_country_code, digits: $foreign_country_code$odd_foreign_number }
    even:      { code: $foreign_country_code, digits: $foreign_country_code$even_foreign_number }
    neighbour: { code: $own_country_code, digits: $neighbour_country_code$foreign_number }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: international, digits: $code$national_number }
        generic_number: { qualifier: additional_connected, nature: international, digits: $digits }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: { qualifier: additional_connected, nature: $option.nature, digits: $option.prefix$digits }
      also: *companions
      rules: [Q.731.5/6.3/number-coding, Q.731.5/6.3/compatibility-accompanies]

- id: COLP_OUTGW_08
  title: A home additional number is converted beside a foreign number, wherever it stands
  purpose: >
    The additional number is found behind an unknown parameter and behind or before another generic number.
    That other one, of a different qualifier, is passed or dropped but not rewritten.
  role: outgoing_gateway
  checks: [Q.731.5/6.4.2.3.1/generic-number-alike]
  for_each:
    option: *options
    answer: *answers
    numbers:
      first:
        - &home_additional
          { qualifier: additional_connected, nature: international, digits: $own_country_code$additional_national_number }
        - &other_qualifier { qualifier: 1, nature: international, digits: $own_country_code$national_number }
      second: [*other_qualifier, *home_additional]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: [{ parameter: 0xf4 }, { parameter: generic_number }]
        access_transport: &subaddress { connected_subaddress: { type: nsap, octets: "50 31 32 33 34" } }
        generic_number: $numbers
        connected_number: &foreign { nature: international, digits: $foreign_country_code$foreign_number }
    - expect: preceding
      ANM or CON:
        generic_number: $option.home_additional
      also:
        Q.731.5/6.1.1/subaddress-carried:
          access_transport: *subaddress
        $option.rule:
          connected_number: { nature: $option.nature, digits: $option.prefix$foreign_country_code$foreign_number }
        Q.731.5/6.4.2.3.1/other-generic-number-not-converted:
          generic_number: { none: { qualifier: 1, digits: { ends_with: $national_number }, not: *other_qualifier } }

- id: COLP_OUTGW_09
  title: An additional number of another plan is not converted
  purpose: Its first digits are no country code, so it is passed as it came or dropped.
  role: outgoing_gateway
  checks: [Q.731.5/6.4.2.3.1/other-generic-number-not-converted]
  for_each:
    answer: *answers
    plan: [private, data]
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: *foreign
        generic_number: &other_plan { <<: *home_additional, plan: $plan }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: { one_of: [{ none: { qualifier: additional_connected } }, *other_plan] }
      also:
        Q.731.5/6.4.2.3.1/indicators-kept:
          connected_number: { presentation: allowed, digits: { ends_with: $foreign_country_code$foreign_number } }

- id: COLP_OUTGW_10
  title: A connected number that is not available passes unchanged
  purpose: It has no digits to examine, and gets no prefix and no other nature.
  role: outgoing_gateway
  checks: [Q.731.5/6.4.2.3.1/indicators-kept]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message: &not_available
        connected_number:
          { nature: 0, plan: 0, presentation: not_available, screening: network_provided, digits: "", spare: absent }
    - expect: preceding
      ANM or CON: *not_available

- id: COLP_OUTGW_11
  title: The connected subaddress passes unchanged
  purpose: A subaddress of either type and of up to 20 octets leaves as it came, while the number beside it is rewritten.
  role: outgoing_gateway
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
        connected_number: { nature: international, digits: $own_country_code$national_number }
        access_transport: { connected_subaddress: $subaddress }
    - expect: preceding
      ANM or CON:
        access_transport: { connected_subaddress: $subaddress }
      also:
        Q.731.5/6.4.2.3.1/indicators-kept:
          connected_number: { presentation: allowed, digits: { ends_with: $national_number } }

- id: COLP_OUTGW_12
  title: No connected line identity is made up
  purpose: An answer without an identity leaves without one, though the caller asked for it.
  role: outgoing_gateway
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
        generic_number: { none: { qualifier: additional_connected } }

- id: COLP_OUTGW_13
  title: The request for the connected line identity goes abroad
  purpose: The IAM keeps the request, whatever the gateway does with its calling number.
  role: outgoing_gateway
  checks: [Q.731.5/6.4.2.1.1/request-carried]
  for_each:
    caller:
      no_number: absent
      national_number: { nature: national, digits: $national_number }
      restricted_number: { nature: national, presentation: restricted, digits: $national_number }
  body:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { connected_line_requested: yes }
        calling_party_number: $caller
    - expect: succeeding
      IAM:
        optional_forward_call_indicators: { connected_line_requested: yes }

- id: COLP_OUTGW_14
  title: A connected number that was not requested does not disturb the call
  purpose: The answer reaches the caller, with the number or without it, and the call stays up.
  role: outgoing_gateway
  checks: [Q.731.5/6.4.2.5.1/unrequested-tolerated]
  for_each:
    answer: *answers
  preamble:
    - use: $answer.setup
  body:
    - send: succeeding
      $answer.message: { connected_number: *foreign }
    - expect: preceding
      ANM or CON: {}
    - use: call_survives

- id: COLP_OUTGW_15
  title: An additional number that arrives in a second segment is converted too
  purpose: The gateway applies its rules to the whole answer, not only to its first segment.
  role: outgoing_gateway
  select: service.colp and isup.simple_segmentation
  checks: [Q.731.5/6.4.2.3.1/generic-number-alike]
  for_each:
    option: *options
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        optional_backward_call_indicators: { segmentation: yes }
        connected_number: *foreign
        parameter_compatibility_information: { parameter: generic_number }
    - send: succeeding
      SGM: { generic_number: *home_additional }
    - expect: preceding
      ANM or CON:
        generic_number: $option.home_additional
