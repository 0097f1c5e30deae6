# The request comes from abroad, and the response takes the calling number out of the country.

- id: MCID_OUTGW_01
  title: The identification request passes
  purpose: >
    Before the ACM and after it, an IDR reaches the calling side with its indicators as they came,
    whatever the IAM said of the caller, and the exchange does not answer it itself.
  role: outgoing_gateway
  checks: [ETS300356-11/9.4.1/request-passed]
  for_each:
    setup: &moments { before_acm: routed_call, after_acm: alerting_call }
  table:
    requested:     { indicators: { requested: yes, holding: no }, caller: absent }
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

- id: MCID_OUTGW_02
  title: Request and response keep their compatibility information
  purpose: Both messages leave with the instructions of annex A, with a number in the response or without one.
  role: outgoing_gateway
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

- id: MCID_OUTGW_03
  title: The call goes on after request and response
  purpose: With the identity or without it, and after a second request too, the call is answered and stays up.
  role: outgoing_gateway
  checks: [ETS300356-11/9.2.1/call-goes-on]
  preamble:
    - use: routed_call
  body:
    - use: identity_requested
      checks: [ETS300356-11/9.4.1/request-passed]
    - use: send_response
      with: { included: no }
    - expect: succeeding
      checks: [ETS300356-11/9.4.1/response-passed]
      IRS: {}
    - use: alert
    - use: identity_requested
      checks: [ETS300356-11/9.4.1/request-passed]
    - use: send_response
      with: { calling_party_number: *caller }
    - expect: succeeding
      checks: [ETS300356-11/9.4.1/response-passed]
      IRS: { mcid_response_indicators: { included: yes } }
    - use: answer
    - use: call_survives

- id: MCID_OUTGW_04
  title: A request after answer does not disturb the call
  purpose: The exchange may pass it on, answer it or drop it, but the call stays up.
  role: outgoing_gateway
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

- id: MCID_OUTGW_05
  title: A request that asks for nothing does not disturb the call
  purpose: Whatever the exchange does with an IDR that is empty or says "not requested", the call is answered.
  role: outgoing_gateway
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

- id: MCID_OUTGW_06
  title: A national number in the response is made international
  purpose: >
    Before the ACM and after it, the home country code is put before a number of any length,
    also one that starts with the same digits, and the indicators stay.
  role: outgoing_gateway
  checks: [ETS300356-11/9.4.1/made-international]
  for_each:
    setup: *moments
  table:
    odd:       { digits: $odd_national_number, screening: network_provided }
    even:      { digits: $even_national_number, screening: verified_and_passed }
    longest:   { digits: $longest_national_number, screening: verified_and_passed }
    lookalike: { digits: $lookalike_national_number, screening: network_provided }
  preamble: &at_that_moment
    - use: $setup
    - use: identity_requested
  body:
    - use: send_response
      with:
        calling_party_number: { nature: national, screening: $screening, digits: $digits }
    - expect: succeeding
      IRS:
        calling_party_number: { nature: international, digits: $own_country_code$digits, filler: absent }
      also: &rest_kept
        ETS300356-11/9.4.1/response-passed:
          mcid_response_indicators: { included: yes }
          calling_party_number: { plan: e164, incomplete: no, presentation: allowed, screening: $screening }
          generic_number: &no_additional { none: { qualifier: additional_calling } }

- id: MCID_OUTGW_07
  title: An international number in the response crosses unchanged
  purpose: A number that has a country code, the home one or another, gets no second one and loses none.
  role: outgoing_gateway
  checks: [ETS300356-11/9.4.1/international-kept]
  table:
    own_code:     { digits: $own_country_code$national_number, screening: network_provided }
    foreign_code: { digits: $foreign_country_code$foreign_number, screening: verified_and_passed }
  preamble: &before_acm
    - use: routed_call
    - use: identity_requested
  body:
    - use: send_response
      with:
        calling_party_number: { nature: international, screening: $screening, digits: $digits }
    - expect: succeeding
      IRS:
        calling_party_number: { nature: international, digits: $digits }
      also: *rest_kept

- id: MCID_OUTGW_08
  title: A response that says "not included" crosses saying so
  purpose: The gateway does not claim an identity that it was not given, and makes no number of an empty one.
  role: outgoing_gateway
  checks: [ETS300356-11/9.4.1/response-passed]
  for_each:
    setup: *moments
    number:
      no_number: absent
      not_available: { nature: 0, plan: 0, presentation: not_available, digits: "" }
  preamble: *at_that_moment
  body:
    - use: send_response
      with: { included: no, calling_party_number: $number }
    - expect: succeeding
      IRS:
        mcid_response_indicators: { included: no }
      also:
        ETS300356-11/9.4.1/international-kept:
          calling_party_number:
            one_of:
              - absent
              - { presentation: not_available, nature: 0, digits: "" }
              # Clause 10 lets a network give what it knows of the origin, marked as a part.
              - { incomplete: yes, nature: international, digits: { starts_with: $own_country_code } }

- id: MCID_OUTGW_09
  title: The additional number in the response crosses in international form
  purpose: It gets the country code if it needs one, whatever the calling party number needed, and keeps its indicators.
  role: outgoing_gateway
  checks: [ETS300356-11/9.4.1/generic-number-alike]
  for_each:
    main:
      national: *caller
      international: { nature: international, digits: $own_country_code$national_number }
  table:
    odd:          { nature: national, added: $own_country_code, digits: $odd_additional_national_number }
    even:         { nature: national, added: $own_country_code, digits: $even_additional_national_number }
    longest:      { nature: national, added: $own_country_code, digits: $longest_additional_national_number }
    lookalike:    { nature: national, added: $own_country_code, digits: $lookalike_national_number }
    own_code:     { nature: international, added: "", digits: $own_country_code$additional_national_number }
    foreign_code: { nature: international, added: "", digits: $foreign_country_code$foreign_number }
  preamble: *before_acm
  body:
    - use: send_response_with_two_numbers
      with:
        calling_party_number: $main
        generic_number: { qualifier: additional_calling, nature: $nature, digits: $digits }
    - expect: succeeding
      IRS:
        generic_number: { qualifier: additional_calling, nature: international, digits: $added$digits, filler: absent }
      also:
        ETS300356-11/9.4.1/made-international: &number_crosses
          calling_party_number: { nature: international, digits: $own_country_code$national_number }
        ETS300356-11/9.4.1/response-passed:
          calling_party_number: { plan: e164, incomplete: no, presentation: allowed, screening: network_provided }
          generic_number:
            { qualifier: additional_calling, plan: e164, incomplete: no, presentation: allowed, screening: not_verified }
          parameter_compatibility_information: { parameter: generic_number }

- id: MCID_OUTGW_10
  title: An additional number of another plan in the response is not converted
  purpose: A country code means nothing in its plan, so it is passed as it came or dropped.
  role: outgoing_gateway
  checks: [ETS300356-11/9.4.1/generic-number-alike]
  preamble: *before_acm
  body:
    - use: send_response_with_two_numbers
      with:
        calling_party_number: *caller
        generic_number: &private
          { qualifier: additional_calling, nature: national, plan: private, digits: $additional_national_number }
    - expect: succeeding
      IRS:
        generic_number: { one_of: [*no_additional, *private] }
      also:
        ETS300356-11/9.4.1/made-international: *number_crosses

- id: MCID_OUTGW_11
  title: A partial number in the response gets the country code and stays incomplete
  purpose: The gateway may drop it, but what crosses is international and is not passed off as complete.
  role: outgoing_gateway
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
          one_of: [absent, { nature: international, incomplete: yes, digits: $own_country_code$national_number }]
      observe:
        ETS300356-11/10/partial-number:
          calling_party_number: present

- id: MCID_OUTGW_12
  title: The calling subaddress in the response passes unchanged
  purpose: A subaddress of either type and of up to 20 octets reaches the called side as it came.
  role: outgoing_gateway
  checks: [ETS300356-11/9.4.1/response-passed]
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
        calling_party_number: { nature: international, presentation: allowed, digits: $own_country_code$national_number }
        access_transport: { calling_subaddress: $subaddress }

- id: MCID_OUTGW_13
  title: A restricted number crosses in the response, still restricted
  purpose: MCID identifies a caller whose number is restricted, also where the IAM went abroad without it.
  role: outgoing_gateway
  select: &no_ban service.mcid and outgoing_gateway.passes_restricted_number_for_mcid
  checks: [ETS300356-11/11.5.2/restricted-number-identified]
  for_each:
    setup: *moments
    presentation: [restricted, restricted_by_network]
    in_iam:
      no_number_in_iam: absent
      same_number_in_iam: &restricted { <<: *caller, presentation: $presentation }
  preamble:
    - use: $setup
      with: { calling_party_number: $in_iam }
    - use: identity_requested
  body:
    - use: send_response
      with: { calling_party_number: *restricted }
    - expect: succeeding
      IRS:
        mcid_response_indicators: { included: yes }
        calling_party_number:
          { plan: e164, incomplete: no, presentation: { one_of: [$presentation, restricted] }, screening: network_provided }
        generic_number: *no_additional
      also:
        ETS300356-11/9.4.1/made-international: *number_crosses

- id: MCID_OUTGW_14
  title: Two numbers cross in the response when either is restricted
  purpose: Both numbers are made international, and neither loses its restriction.
  role: outgoing_gateway
  select: *no_ban
  checks: [ETS300356-11/11.5.2/restricted-number-identified]
  table:
    restricted: { presentation: restricted, additional: restricted }
    by_network: { presentation: restricted_by_network, additional: allowed }
    additional: { presentation: allowed, additional: restricted }
  preamble: *before_acm
  body:
    - use: send_response_with_two_numbers
      with:
        calling_party_number: *restricted
        generic_number: &additional
          { qualifier: additional_calling, nature: national, presentation: $additional, digits: $additional_national_number }
    - expect: succeeding
      IRS:
        calling_party_number: { presentation: { one_of: [$presentation, restricted] } }
        generic_number: { qualifier: additional_calling, presentation: { one_of: [$additional, restricted] } }
      also:
        ETS300356-11/9.4.1/made-international: *number_crosses
        ETS300356-11/9.4.1/generic-number-alike:
          generic_number:
            { qualifier: additional_calling, nature: international, digits: $own_country_code$additional_national_number }

- id: MCID_OUTGW_15
  title: Under a ban a restricted number stays out of the response
  purpose: The response still crosses, so that the called side need not wait for its timer, but none of the digits do.
  role: outgoing_gateway
  select: &ban service.mcid and not outgoing_gateway.passes_restricted_number_for_mcid
  checks: [ETS300356-11/9.4.1/restricted-withheld]
  for_each:
    moment: &moments_and_rest
      before_acm: { setup: routed_call, rest: complete_call }
      after_acm: { setup: alerting_call, rest: answer }
    presentation: [restricted, restricted_by_network]
    form:
      national: { nature: national, code: "" }
      international: { nature: international, code: $own_country_code }
  never:
    succeeding: [$national_number]
  preamble:
    - use: $moment.setup
    - use: identity_requested
  body:
    - use: send_response
      with:
        calling_party_number: { nature: $form.nature, presentation: $presentation, digits: $form.code$national_number }
    - use: compatible_response
      with:
        number: { one_of: [absent, { digits: "" }, { incomplete: yes, digits: $own_country_code }] }
        additional: *no_additional
    - use: $moment.rest

- id: MCID_OUTGW_16
  title: Under a ban whichever of two numbers is restricted stays out of the response
  purpose: Each number's own mark decides, whatever its plan and whatever the other says.
  role: outgoing_gateway
  select: *ban
  checks: [ETS300356-11/9.4.1/restricted-withheld]
  table:
    both:         { presentation: restricted, additional: restricted, plan: e164, withheld: [$national_number, $additional_national_number] }
    additional:   { presentation: allowed, additional: restricted, plan: e164, withheld: [$additional_national_number] }
    main:         { presentation: restricted_by_network, additional: allowed, plan: e164, withheld: [$national_number] }
    private_plan: { presentation: allowed, additional: restricted, plan: private, withheld: [$additional_national_number] }
  never:
    succeeding: $withheld
  preamble: *before_acm
  body:
    - use: send_response_with_two_numbers
      with:
        calling_party_number: *restricted
        generic_number: { <<: *additional, plan: $plan }
    - expect: succeeding
      IRS:
        generic_number: { none: { qualifier: additional_calling, presentation: restricted, digits: { not: "" } } }
    - use: complete_call

- id: MCID_OUTGW_17
  title: A gateway without MCID answers the request with "not included"
  purpose: Before the ACM and after it, the gateway answers by itself, and the call goes on.
  role: outgoing_gateway
  select: not service.mcid and outgoing_gateway.knows_identification_request
  checks: [ETS300356-11/9.4.2/not-supported]
  for_each:
    moment: *moments_and_rest
  preamble:
    - use: $moment.setup
  body:
    - use: send_request
    - use: compatible_response
      with: { indicators: { included: no } }
    - use: $moment.rest

- id: MCID_OUTGW_18
  title: The number in the response is the one that was sent in it
  purpose: The exchange does not put in its place a number, whole or partial, that it saw in the IAM.
  role: outgoing_gateway
  checks: [ETS300356-11/9.4.1/response-passed]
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
