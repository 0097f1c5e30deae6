- id: MCID_TRANSIT_01
  title: The identification request passes
  purpose: >
    Before the ACM and after it, an IDR reaches the calling side with its indicators as they came,
    whatever the IAM said of the caller, and the exchange does not answer it itself.
  role: transit
  checks: [ETS300356-11/9.3.1/request-passed]
  for_each:
    setup: &moments { before_acm: routed_call, after_acm: alerting_call }
  table:
    requested:     { indicators: { requested: yes, holding: no }, caller: absent }
    holding:       { indicators: { requested: yes, holding: yes }, caller: absent }
    caller_known:  { indicators: { requested: yes, holding: no }, caller: &caller { nature: national, digits: $national_number } }
  preamble:
    - use: $setup
      with: { calling_party_number: $caller }
  body:
    - use: send_request
      with: { indicators: $indicators }
    - expect: preceding
      IDR: { mcid_request_indicators: $indicators }
    - silence: succeeding

- id: MCID_TRANSIT_02
  title: Request and response keep their compatibility information
  purpose: Both messages leave with the instructions of annex A, with a number in the response or without one.
  role: transit
  checks: [ETS300356-11/7/compatibility-accompanies]
  table:
    included:     { included: yes, number: *caller }
    not_included: { included: no, number: absent }
  preamble:
    - use: routed_call
  body:
    - use: send_request
    - use: compatible_request
    - use: send_response
      with: { included: $included, calling_party_number: $number }
    - use: compatible_response

- id: MCID_TRANSIT_03
  title: The call goes on after request and response
  purpose: With the identity or without it, and after a second request too, the call is answered and stays up.
  role: transit
  checks: [ETS300356-11/9.2.1/call-goes-on]
  preamble:
    - use: routed_call
  body:
    - use: identity_requested
      checks: [ETS300356-11/9.3.1/request-passed]
    - use: send_response
      with: { included: no }
    - expect: succeeding
      checks: [ETS300356-11/9.3.1/response-passed]
      IRS: {}
    - use: alert
    - use: identity_requested
      checks: [ETS300356-11/9.3.1/request-passed]
    - use: send_response
      with: { calling_party_number: *caller }
    - expect: succeeding
      checks: [ETS300356-11/9.3.1/response-passed]
      IRS: { mcid_response_indicators: { included: yes } }
    - use: answer
    - use: call_survives

- id: MCID_TRANSIT_04
  title: A request after answer does not disturb the call
  purpose: The exchange may pass it on, answer it or drop it, but the call stays up.
  role: transit
  checks: [ETS300356-11/9.2.1/call-goes-on]
  allow: &either_way
    preceding: [IDR]
    succeeding: [IRS]
  preamble:
    - use: alerting_call
    - use: answer
  body:
    - use: send_request
    - use: call_survives

- id: MCID_TRANSIT_05
  title: A request that asks for nothing does not disturb the call
  purpose: Whatever the exchange does with an IDR that is empty or says "not requested", the call is answered.
  role: transit
  checks: [ETS300356-11/9.2.1/call-goes-on]
  for_each:
    request:
      empty: {}
      not_requested:
        mcid_request_indicators: { requested: no }
        message_compatibility_information: {}
        parameter_compatibility_information: { parameter: mcid_request_indicators }
  allow: *either_way
  preamble:
    - use: alerting_call
  body:
    - send: succeeding
      IDR: $request
    - use: answer
    - use: call_survives

- id: MCID_TRANSIT_06
  title: The response passes with its indicators
  purpose: >
    Before the ACM and after it, the IRS reaches the called side saying what it said. One without
    a number gets none, though the exchange saw one in the IAM.
  role: transit
  checks: [ETS300356-11/9.3.1/response-passed]
  for_each:
    setup: *moments
  table:
    included:     { included: yes, holding: no, number: *caller }
    holding:      { included: yes, holding: yes, number: *caller }
    not_included: { included: no, holding: no, number: absent }
  preamble:
    - use: $setup
      with: { calling_party_number: { <<: *caller, incomplete: yes } }
    - use: identity_requested
  body:
    - use: send_response
      with: { included: $included, holding: $holding, calling_party_number: $number }
    - expect: succeeding
      IRS:
        mcid_response_indicators: { included: $included, holding: $holding }
      also:
        ETS300356-11/9.3.1/identity-passed:
          calling_party_number: $number
          generic_number: { none: { qualifier: additional_calling } }

- id: MCID_TRANSIT_07
  title: The calling number in the response passes unchanged
  purpose: Whatever its nature, length and indicators, it leaves as it came.
  role: transit
  checks: [ETS300356-11/$rule]
  table:
    national_odd:  { rule: 9.3.1/identity-passed, nature: national, incomplete: no, presentation: allowed, screening: network_provided, digits: $odd_national_number }
    national_even: { rule: 9.3.1/identity-passed, nature: national, incomplete: no, presentation: allowed, screening: verified_and_passed, digits: $even_national_number }
    own_code:      { rule: 9.3.1/identity-passed, nature: international, incomplete: no, presentation: allowed, screening: network_provided, digits: $own_country_code$longest_national_number }
    foreign_code:  { rule: 9.3.1/identity-passed, nature: international, incomplete: no, presentation: allowed, screening: network_provided, digits: $foreign_country_code$foreign_number }
    restricted:    { rule: 11.5.2/restricted-number-identified, nature: national, incomplete: no, presentation: restricted, screening: verified_and_passed, digits: $national_number }
    by_network:    { rule: 11.5.2/restricted-number-identified, nature: national, incomplete: no, presentation: restricted_by_network, screening: network_provided, digits: $national_number }
    partial:       { rule: 10/partial-number, nature: national, incomplete: yes, presentation: allowed, screening: network_provided, digits: $national_number }
  preamble: &before_acm
    - use: routed_call
    - use: identity_requested
  body:
    - use: send_response
      with:
        calling_party_number: &number
          nature: $nature
          plan: e164
          incomplete: $incomplete
          presentation: $presentation
          screening: $screening
          digits: $digits
          filler: absent
    - expect: succeeding
      IRS:
        mcid_response_indicators: { included: yes }
        calling_party_number: *number
        generic_number: { none: { qualifier: additional_calling } }

- id: MCID_TRANSIT_08
  title: A response that says "not included" passes with what little it holds
  purpose: A partial number, or one that is not available, leaves as it came, and the indicator stays.
  role: transit
  checks: [ETS300356-11/9.3.1/identity-passed]
  for_each:
    number:
      partial: { <<: *caller, incomplete: yes }
      not_available: { nature: 0, plan: 0, presentation: not_available, screening: network_provided, digits: "" }
  preamble: *before_acm
  body:
    - use: send_response
      with: { included: no, calling_party_number: $number }
    - expect: succeeding
      IRS:
        calling_party_number: $number
      also:
        ETS300356-11/9.3.1/response-passed:
          mcid_response_indicators: { included: no }

- id: MCID_TRANSIT_09
  title: The additional calling number in the response passes unchanged
  purpose: Both numbers leave as they came, whatever their plan and presentation.
  role: transit
  checks: [ETS300356-11/9.3.1/identity-passed]
  table:
    national:      { main: allowed, nature: national, plan: e164, presentation: allowed, digits: $odd_additional_national_number }
    international: { main: allowed, nature: international, plan: e164, presentation: allowed, digits: $own_country_code$even_additional_national_number }
    private_plan:  { main: allowed, nature: national, plan: private, presentation: allowed, digits: $additional_national_number }
    restricted:    { main: restricted, nature: national, plan: e164, presentation: restricted, digits: $additional_national_number }
    mixed:         { main: allowed, nature: national, plan: e164, presentation: restricted, digits: $longest_additional_national_number }
  preamble: *before_acm
  body:
    - use: send_response_with_two_numbers
      with: &two_numbers
        calling_party_number: { <<: *caller, presentation: $main, screening: network_provided }
        generic_number:
          qualifier: additional_calling
          nature: $nature
          plan: $plan
          incomplete: no
          presentation: $presentation
          screening: not_verified
          digits: $digits
    - expect: succeeding
      IRS: { <<: *two_numbers, parameter_compatibility_information: { parameter: generic_number } }

- id: MCID_TRANSIT_10
  title: The calling subaddress in the response passes unchanged
  purpose: A subaddress of either type and of up to 20 octets reaches the called side as it came.
  role: transit
  checks: [ETS300356-11/9.3.1/identity-passed]
  for_each:
    subaddress:
      nsap:    { type: nsap, odd: no, octets: "50 31 32 33 34" }
      longest: { type: user_specified, odd: yes, octets: "00 ff 80 7f 01 23 45 67 89 ab cd ef 00 00 5a a5 3c c3 18 90" }
  preamble: *before_acm
  body:
    - use: send_response
      with:
        calling_party_number: *caller
        access_transport: { calling_subaddress: $subaddress }
    - expect: succeeding
      IRS:
        calling_party_number: *caller
        access_transport: { calling_subaddress: $subaddress }

- id: MCID_TRANSIT_11
  title: The number in the response is the one that was sent in it
  purpose: The exchange does not put in its place a number, whole or partial, that it saw in the IAM.
  role: transit
  checks: [ETS300356-11/9.3.1/identity-passed]
  for_each:
    incomplete: { part_in_iam: yes, number_in_iam: no }
  preamble:
    - use: routed_call
      with:
        calling_party_number: { <<: *caller, incomplete: $incomplete, digits: $additional_national_number }
    - use: identity_requested
  body:
    - use: send_response
      with: { calling_party_number: *caller }
    - expect: succeeding
      IRS:
        calling_party_number: { incomplete: no, digits: { ends_with: $national_number } }
