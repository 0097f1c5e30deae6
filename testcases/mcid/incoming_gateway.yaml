# The request goes abroad, and the response brings the calling number into the country.

- id: MCID_INCGW_01
  title: The identification request passes
  purpose: >
    Before the ACM and after it, an IDR reaches the calling side with its indicators as they came,
    whatever the IAM said of the caller, and the exchange does not answer it itself.
  role: incoming_gateway
  checks: [ETS300356-11/9.5.1/request-passed]
  for_each:
    setup: &moments { before_acm: routed_call, after_acm: alerting_call }
  table:
    requested:     { indicators: { requested: yes, holding: no }, caller: absent }
    caller_known:  { indicators: { requested: yes, holding: no }, caller: &caller { nature: international, digits: $foreign_country_code$foreign_number } }
  preamble:
    - use: $setup
      with: { calling_party_number: $caller }
  body:
    - use: send_request
      with: { indicators: $indicators }
    - expect: preceding
      IDR: { mcid_request_indicators: $indicators }
    - silence: succeeding

- id: MCID_INCGW_02
  title: Request and response keep their compatibility information
  purpose: Both messages leave with the instructions of annex A, with a number in the response or without one.
  role: incoming_gateway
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

- id: MCID_INCGW_03
  title: The call goes on after request and response
  purpose: With the identity or without it, and after a second request too, the call is answered and stays up.
  role: incoming_gateway
  checks: [ETS300356-11/9.2.1/call-goes-on]
  preamble:
    - use: routed_call
  body:
    - use: identity_requested
      checks: [ETS300356-11/9.5.1/request-passed]
    - use: send_response
      with: { included: no }
    - expect: succeeding
      checks: [ETS300356-11/9.5.1/response-passed]
      IRS: {}
    - use: alert
    - use: identity_requested
      checks: [ETS300356-11/9.5.1/request-passed]
    - use: send_response
      with: { calling_party_number: *caller }
    - expect: succeeding
      checks: [ETS300356-11/9.5.1/response-passed]
      IRS: { mcid_response_indicators: { included: yes } }
    - use: answer
    - use: call_survives

- id: MCID_INCGW_04
  title: A request after answer does not disturb the call
  purpose: The exchange may pass it on, answer it or drop it, but the call stays up.
  role: incoming_gateway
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

- id: MCID_INCGW_05
  title: A request that asks for nothing does not disturb the call
  purpose: Whatever the exchange does with an IDR that is empty or says "not requested", the call is answered.
  role: incoming_gateway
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

- id: MCID_INCGW_06
  title: The number in the response gets the form that it would get in an IAM
  purpose: >
    Before the ACM and after it, the home country code is removed, and a foreign number stays international
    or gets the declared prefix. The indicators stay.
  role: incoming_gateway
  checks: [ETS300356-11/9.5.1/number-as-for-clip]
  for_each:
    form: &forms
      home:
        select: not incoming_gateway.prefixes_calling_number
        sent: $own_country_code
        nature: national
        lead: ""
      foreign:
        select: not incoming_gateway.prefixes_calling_number
        sent: $foreign_country_code
        nature: international
        lead: $foreign_country_code
      neighbour:
        select: not incoming_gateway.prefixes_calling_number
        sent: $neighbour_country_code
        nature: international
        lead: $neighbour_country_code
      prefixed:
        select: incoming_gateway.prefixes_calling_number
        sent: $foreign_country_code
        nature: unknown
        lead: $international_prefix$foreign_country_code
  table:
    odd:       { setup: routed_call, digits: $odd_national_number, screening: network_provided }
    even:      { setup: routed_call, digits: $even_national_number, screening: verified_and_passed }
    longest:   { setup: routed_call, digits: $longest_national_number, screening: verified_and_passed }
    lookalike: { setup: routed_call, digits: $lookalike_national_number, screening: network_provided }
    after_acm: { setup: alerting_call, digits: $national_number, screening: network_provided }
  preamble:
    - use: $setup
    - use: identity_requested
  body:
    - use: send_response
      with:
        calling_party_number: { nature: international, screening: $screening, digits: $form.sent$digits }
    - expect: succeeding
      IRS:
        calling_party_number: { nature: $form.nature, digits: $form.lead$digits, filler: absent }
      also:
        ETS300356-11/9.5.1/response-passed:
          mcid_response_indicators: { included: yes }
          calling_party_number: { plan: e164, incomplete: no, presentation: allowed, screening: $screening }
          generic_number: &no_additional { none: { qualifier: additional_calling } }

- id: MCID_INCGW_07
  title: With the prefix option, a home number in the response is national, or prefixed and unknown
  purpose: It goes on in a form that can be dialled, and says which form it is.
  role: incoming_gateway
  select: service.mcid and incoming_gateway.prefixes_calling_number
  checks: [ETS300356-11/9.5.1/number-as-for-clip]
  for_each:
    presentation: [allowed, restricted]
  preamble: &before_acm
    - use: routed_call
    - use: identity_requested
  body:
    - use: send_response
      with:
        calling_party_number: { nature: international, presentation: $presentation, digits: $own_country_code$national_number }
    - expect: succeeding
      IRS:
        calling_party_number:
          presentation: $presentation
          screening: network_provided
          one_of:
            - { nature: national, digits: $national_number }
            - nature: unknown
              digits: { ends_with: $national_number, not: { one_of: [$national_number, $own_country_code$national_number] } }

- id: MCID_INCGW_08
  title: The additional number in the response is converted too
  purpose: It is judged on its own digits, and keeps its own indicators.
  role: incoming_gateway
  checks: [ETS300356-11/9.5.1/generic-number-alike]
  for_each:
    form: *forms
  table:
    odd:        { main: allowed, presentation: allowed, digits: $odd_additional_national_number }
    even:       { main: allowed, presentation: allowed, digits: $even_additional_national_number }
    longest:    { main: allowed, presentation: allowed, digits: $longest_additional_national_number }
    restricted: { main: restricted, presentation: restricted, digits: $additional_national_number }
    mixed:      { main: allowed, presentation: restricted, digits: $additional_national_number }
  preamble: *before_acm
  body:
    - use: send_response_with_two_numbers
      with:
        calling_party_number: { <<: *caller, presentation: $main }
        generic_number:
          { qualifier: additional_calling, nature: international, presentation: $presentation, digits: $form.sent$digits }
    - expect: succeeding
      IRS:
        generic_number: { qualifier: additional_calling, nature: $form.nature, digits: $form.lead$digits, filler: absent }
      also:
        ETS300356-11/9.5.1/response-passed:
          calling_party_number:
            nature: { one_of: [international, $form.nature], not: national }
            presentation: { one_of: [$main, $presentation] }
            screening: network_provided
            digits: { ends_with: $foreign_country_code$foreign_number }
          generic_number:
            { qualifier: additional_calling, plan: e164, incomplete: no, presentation: $presentation, screening: not_verified }
          parameter_compatibility_information: { parameter: generic_number }

- id: MCID_INCGW_09
  title: An additional number of another plan in the response is not converted
  purpose: Its first digits are no country code, so it is passed as it came or dropped.
  role: incoming_gateway
  checks: [ETS300356-11/9.5.1/generic-number-alike]
  preamble: *before_acm
  body:
    - use: send_response_with_two_numbers
      with:
        calling_party_number: *caller
        generic_number: &private
          qualifier: additional_calling
          nature: international
          plan: private
          digits: $own_country_code$additional_national_number
    - expect: succeeding
      IRS:
        generic_number: { one_of: [*no_additional, *private] }
      also:
        ETS300356-11/9.5.1/response-passed:
          calling_party_number: &caller_passes
            { presentation: allowed, screening: network_provided, digits: { ends_with: $foreign_country_code$foreign_number } }

- id: MCID_INCGW_10
  title: A restricted number in the response enters with its digits and its mark
  purpose: MCID identifies a caller whose number is restricted. The number is converted like any other.
  role: incoming_gateway
  checks: [ETS300356-11/11.5.2/restricted-number-identified]
  for_each:
    form: *forms
    screening: [network_provided, verified_and_passed]
  preamble: *before_acm
  body:
    - use: send_response
      with:
        calling_party_number:
          { nature: international, presentation: restricted, screening: $screening, digits: $form.sent$national_number }
    - expect: succeeding
      IRS:
        mcid_response_indicators: { included: yes }
        calling_party_number: { presentation: restricted, screening: $screening, digits: { ends_with: $national_number } }
        generic_number: *no_additional
      also:
        ETS300356-11/9.5.1/number-as-for-clip:
          calling_party_number: { nature: $form.nature, plan: e164, incomplete: no, digits: $form.lead$national_number }

- id: MCID_INCGW_11
  title: A number in the response that the network restricts or lacks keeps that mark, as network provided
  purpose: The rule for an IAM holds for the response too.
  role: incoming_gateway
  checks: [ETS300356-11/9.5.1/number-as-for-clip]
  table:
    by_network:
      nature: international
      plan: e164
      presentation: restricted_by_network
      digits: $foreign_country_code$foreign_number
      rule: ETS300356-11/11.5.2/restricted-number-identified
      kept:
        one_of:
          - { nature: international, digits: $foreign_country_code$foreign_number }
          - { nature: unknown, digits: $international_prefix$foreign_country_code$foreign_number }
    not_available:
      nature: 0
      plan: 0
      presentation: not_available
      digits: ""
      rule: ETS300356-11/9.5.1/response-passed
      kept: { nature: 0, digits: "" }
  for_each:
    screening: [network_provided, verified_and_passed]
  preamble: *before_acm
  body:
    - use: send_response
      with:
        calling_party_number:
          { nature: $nature, plan: $plan, presentation: $presentation, screening: $screening, digits: $digits }
    - expect: succeeding
      IRS:
        calling_party_number: { presentation: $presentation, screening: network_provided }
        generic_number: *no_additional
      also:
        $rule:
          calling_party_number: $kept

- id: MCID_INCGW_12
  title: A partial number in the response stays incomplete
  purpose: The gateway may drop it, but what it passes on has the country code and is not passed off as complete.
  role: incoming_gateway
  checks: [ETS300356-11/10/partial-number]
  for_each:
    included: { included: yes, not_included: no }
  preamble: *before_acm
  body:
    - use: send_response
      with: { included: $included, calling_party_number: { <<: *caller, incomplete: yes } }
    - expect: succeeding
      IRS:
        calling_party_number:
          one_of: [absent, { incomplete: yes, digits: { ends_with: $foreign_country_code$foreign_number } }]
      observe:
        ETS300356-11/10/partial-number:
          calling_party_number: present

- id: MCID_INCGW_13
  title: The calling subaddress in the response passes unchanged
  purpose: A subaddress of either type and of up to 20 octets reaches the called side as it came.
  role: incoming_gateway
  checks: [ETS300356-11/9.5.1/response-passed]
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
        calling_party_number: *caller_passes
        access_transport: { calling_subaddress: $subaddress }

- id: MCID_INCGW_14
  title: Without the option, a response that says "not included" stays so
  purpose: Whatever the gateway saw in the IAM, it keeps the indicator and adds no whole number.
  role: incoming_gateway
  select: service.mcid and not incoming_gateway.completes_mcid_response
  checks: [ETS300356-11/9.5.2/indicator-kept]
  for_each:
    setup: *moments
    in_iam:
      no_number_in_iam: absent
      number_in_iam: *caller
      part_in_iam: { <<: *caller, incomplete: yes }
  preamble: &with_that_iam
    - use: $setup
      with: { calling_party_number: $in_iam }
    - use: identity_requested
  body:
    - use: send_response
      with: { included: no }
    - expect: succeeding
      IRS:
        mcid_response_indicators: { included: no }
        calling_party_number: { one_of: [absent, { digits: "" }, { incomplete: yes }] }

- id: MCID_INCGW_15
  title: With the option, a response that is turned to "included" holds a number
  purpose: The gateway may leave "not included" as it is. If it changes it, there are digits to register, and a part stays a part.
  role: incoming_gateway
  select: &completes service.mcid and incoming_gateway.completes_mcid_response
  checks: [ETS300356-11/9.5.2/completed-from-call]
  for_each:
    setup: *moments
  table:
    no_number_in_iam: { in_iam: absent, number: any }
    number_in_iam:
      in_iam: *caller
      number: { one_of: [{ incomplete: yes }, { digits: { ends_with: $foreign_country_code$foreign_number } }] }
    part_in_iam:
      in_iam: { <<: *caller, incomplete: yes }
      number: { not: { incomplete: no, digits: { ends_with: $foreign_number } } }
  preamble: *with_that_iam
  body:
    - use: send_response
      with: { included: no }
    - expect: succeeding
      IRS:
        one_of:
          - mcid_response_indicators: { included: no }
          - mcid_response_indicators: { included: yes }
            calling_party_number: { all_of: [{ digits: { not: "" } }, $number] }

- id: MCID_INCGW_16
  title: With the option, a restricted number from the IAM is still restricted in the response
  purpose: If the gateway answers with the caller's number, it does not lift the restriction.
  role: incoming_gateway
  select: *completes
  checks: [ETS300356-11/9.5.2/completed-from-call]
  for_each:
    presentation: [restricted, restricted_by_network]
  preamble:
    - use: routed_call
      with: { calling_party_number: { <<: *caller, presentation: $presentation } }
    - use: identity_requested
  body:
    - use: send_response
      with: { included: no }
    - expect: succeeding
      IRS:
        calling_party_number: { not: { presentation: allowed, digits: { ends_with: $foreign_number } } }

- id: MCID_INCGW_17
  title: The number in the response is the one that was sent in it
  purpose: The exchange does not put in its place a number, whole or partial, that it saw in the IAM.
  role: incoming_gateway
  checks: [ETS300356-11/9.5.1/response-passed]
  for_each:
    incomplete: { part_in_iam: yes, number_in_iam: no }
  preamble:
    - use: routed_call
      with:
        calling_party_number: { <<: *caller, incomplete: $incomplete, digits: $foreign_country_code$additional_national_number }
    - use: identity_requested
  body:
    - use: send_response
      with: { calling_party_number: *caller }
    - expect: succeeding
      IRS:
        calling_party_number: { incomplete: no, digits: { ends_with: $foreign_number } }

- id: MCID_INCGW_18
  title: With the prefix option, a home additional number in the response keeps its digits and indicators
  purpose: Whichever form it gets, it reaches the called side.
  role: incoming_gateway
  select: service.mcid and incoming_gateway.prefixes_calling_number
  checks: [ETS300356-11/9.5.1/generic-number-alike]
  for_each:
    presentation: [allowed, restricted]
  preamble: *before_acm
  body:
    - use: send_response_with_two_numbers
      with:
        calling_party_number: { <<: *caller, presentation: $presentation }
        generic_number:
          qualifier: additional_calling
          nature: international
          presentation: $presentation
          digits: $own_country_code$additional_national_number
    - expect: succeeding
      IRS:
        generic_number:
          qualifier: additional_calling
          nature: { one_of: [national, unknown] }
          presentation: $presentation
          screening: not_verified
          digits: { ends_with: $additional_national_number, not: $own_country_code$additional_national_number }
