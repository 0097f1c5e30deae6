- id: COLP_TRANSIT_01
  title: The request for the connected line identity passes
  purpose: The IAM leaves with the request set if it came set, and not otherwise.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/request-passed]
  table:
    requested:
      sent: { connected_line_requested: yes }
      expected: { connected_line_requested: yes }
    not_requested:
      sent: { connected_line_requested: no }
      expected: { one_of: [absent, { connected_line_requested: no }] }
    no_indicators:
      sent: absent
      expected: { one_of: [absent, { connected_line_requested: no }] }
  body:
    - send: preceding
      IAM: { optional_forward_call_indicators: $sent }
    - expect: succeeding
      IAM: { optional_forward_call_indicators: $expected }

- id: COLP_TRANSIT_02
  title: The connected number passes unchanged
  purpose: >
    Whatever its nature, plan and length, and though a gateway would rewrite it,
    a connected number leaves as it came.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/connected-number-passed, ETS300096/9.3/null-in-national-call]
  for_each:
    answer: &answers
      anm: { setup: alerting_call, message: ANM }
      con: { setup: routed_call, message: CON }
    number:
      national_odd:  { nature: national, plan: e164, digits: $odd_national_number }
      national_even: { nature: national, plan: e164, digits: $even_national_number }
      own_code:      { nature: international, plan: e164, digits: $own_country_code$longest_national_number }
      foreign_code:  { nature: international, plan: e164, digits: $foreign_country_code$foreign_number }
      subscriber:    { nature: subscriber, plan: e164, digits: $national_number }
      unknown:       { nature: unknown, plan: e164, digits: $international_prefix$foreign_country_code$foreign_number }
      data_plan:     { nature: national, plan: data, digits: $national_number }
    screening: [network_provided, verified_and_passed]
  preamble: &requested
    - use: $answer.setup
      with: { request_connected_line: yes }
  body:
    - send: succeeding
      $answer.message:
        connected_number: &connected
          nature: $number.nature
          plan: $number.plan
          incomplete: no
          presentation: allowed
          screening: $screening
          digits: $number.digits
          filler: absent
          spare: absent
    - expect: preceding
      ANM or CON:
        connected_number: *connected
        generic_number: { none: { qualifier: additional_connected } }

- id: COLP_TRANSIT_03
  title: A connected number that is not available passes unchanged
  purpose: The two octets that say "address not available" leave as they came.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/connected-number-passed]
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

- id: COLP_TRANSIT_04
  title: The additional connected number passes unchanged
  purpose: >
    A generic number with its compatibility information, and the default number beside it,
    leave as they came.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/generic-number-passed]
  for_each:
    answer: *answers
  table:
    national_odd:  { nature: national, plan: e164, screening: not_verified, digits: $odd_additional_national_number }
    national_even: { nature: national, plan: e164, screening: not_verified, digits: $even_additional_national_number }
    own_code:      { nature: international, plan: e164, screening: not_verified, digits: $own_country_code$longest_additional_national_number }
    foreign_code:  { nature: international, plan: e164, screening: not_verified, digits: $foreign_country_code$foreign_number }
    private_plan:  { nature: national, plan: private, screening: not_verified, digits: $additional_national_number }
    verified:      { nature: national, plan: e164, screening: verified_and_passed, digits: $additional_national_number }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: &default_number
          { nature: national, presentation: allowed, screening: network_provided, digits: $national_number }
        generic_number: &additional
          qualifier: additional_connected
          nature: $nature
          plan: $plan
          incomplete: no
          presentation: allowed
          screening: $screening
          digits: $digits
          filler: absent
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: *additional
      also:
        Q.731.5/6.4.2.2.1/connected-number-passed:
          connected_number: *default_number

- id: COLP_TRANSIT_05
  title: Two generic numbers both pass
  purpose: The second generic number of an answer neither replaces the first nor is lost.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/generic-number-passed]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: *default_number
        generic_number: &two_numbers
          - { qualifier: additional_connected, nature: national, digits: $odd_additional_national_number }
          - { qualifier: additional_connected, nature: international, digits: $foreign_country_code$foreign_number }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        generic_number: *two_numbers

- id: COLP_TRANSIT_06
  title: The compatibility information of the generic number passes
  purpose: Instructions of one octet or of two leave with the meaning that they came with.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/compatibility-passed]
  for_each:
    answer: *answers
    second_octet: { one_octet: absent, two_octets: pass_on }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: *default_number
        generic_number: { qualifier: additional_connected, digits: $additional_national_number }
        parameter_compatibility_information:
          <<: &instructions
            parameter: generic_number
            end_node: no
            release_call: no
            send_notification: no
            discard_message: no
            discard_parameter: yes
            pass_on_not_possible: discard_parameter
          broadband: $second_octet
    - expect: preceding
      ANM or CON:
        parameter_compatibility_information: { <<: *instructions, broadband: { one_of: [absent, pass_on] } }

- id: COLP_TRANSIT_07
  title: The connected subaddress passes unchanged
  purpose: A subaddress of either type and of up to 20 octets leaves as it came, with a number or alone.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/subaddress-passed]
  for_each:
    answer: *answers
  table:
    nsap:    { number: *default_number, subaddress: { type: nsap, odd: no, octets: "50 35 36 37 38" } }
    longest: { number: *default_number, subaddress: { type: user_specified, odd: yes, octets: "00 ff 80 7f 01 23 45 67 89 ab cd ef 00 00 5a a5 3c c3 18 90" } }
    alone:   { number: absent, subaddress: { type: user_specified, odd: no, octets: "42" } }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: $number
        access_transport: { connected_subaddress: $subaddress }
    - expect: preceding
      ANM or CON:
        access_transport: { connected_subaddress: $subaddress }
      also:
        Q.731.5/6.4.2.2.1/connected-number-passed:
          connected_number: $number

- id: COLP_TRANSIT_08
  title: No connected line identity is made up
  purpose: An answer without an identity leaves without one, though the caller asked for it.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/nothing-added]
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

- id: COLP_TRANSIT_09
  title: A connected number that was not requested passes, and the call goes on
  purpose: The exchange treats an identity that nobody asked for like any other.
  role: transit
  checks: [Q.731.5/6.4.2.5.1/unrequested-tolerated]
  for_each:
    answer: *answers
  preamble:
    - use: $answer.setup
  body:
    - send: succeeding
      $answer.message: { connected_number: *default_number }
    - expect: preceding
      ANM or CON: {}
      also:
        Q.731.5/6.4.2.2.1/connected-number-passed:
          connected_number: *default_number
    - use: call_survives

- id: COLP_TRANSIT_10
  title: The identity passes in any order and behind an unknown parameter
  purpose: Optional parameters have no fixed order, and one that is not known does not hide those after it.
  role: transit
  checks: [Q.731.5/6.4.2.2.1/connected-number-passed]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: [{ parameter: 0xf4 }, { parameter: generic_number }]
        generic_number: &plain_additional
          { qualifier: additional_connected, nature: national, digits: $additional_national_number }
        connected_number: *default_number
    - expect: preceding
      ANM or CON:
        connected_number: *default_number
      also:
        Q.731.5/6.4.2.2.1/generic-number-passed:
          generic_number: *plain_additional

- id: COLP_TRANSIT_11
  title: An identity that arrives in two segments passes whole
  purpose: The generic number and subaddress in an SGM reach the calling side with the answer.
  role: transit
  select: service.colp and isup.simple_segmentation
  checks: [Q.731.5/6.4.2.2.1/generic-number-passed]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        optional_backward_call_indicators: { segmentation: yes }
        connected_number: *default_number
        parameter_compatibility_information: { parameter: generic_number }
    - send: succeeding
      SGM:
        generic_number: *plain_additional
        access_transport: &subaddress { connected_subaddress: { type: nsap, octets: "50 35 36 37 38" } }
    - expect: preceding
      ANM or CON:
        generic_number: *plain_additional
      also:
        Q.731.5/6.4.2.2.1/subaddress-passed:
          access_transport: *subaddress
