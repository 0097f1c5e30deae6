- id: CLIP_OUTGW_01
  title: A national calling number is made international
  purpose: >
    The home country code is put before a number of any length, also one that starts with
    the same digits, and both indicators stay.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.1/made-international]
  for_each:
    digits:
      odd: $odd_national_number
      even: $even_national_number
      longest: $longest_national_number
      lookalike: $lookalike_national_number
    screening: [network_provided, verified_and_passed]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: national, presentation: allowed, screening: $screening, digits: $digits }
    - expect: succeeding
      IAM:
        calling_party_number: { nature: international, digits: $own_country_code$digits }
      also: &indicators_and_coding
        EN300356-3/3.5.2.3.1/indicators-kept:
          calling_party_number: { presentation: allowed, screening: $screening }
        EN300356-3/3.4/number-coding:
          calling_party_number: &whole_e164 { plan: e164, incomplete: no }
        EN300356-3/3.5.2.3.2/nothing-added:
          generic_number: &no_additional { none: { qualifier: additional_calling } }
      rules: [EN300356-3/3.4/number-coding]

- id: CLIP_OUTGW_02
  title: An international calling number crosses unchanged
  purpose: A number that has a country code, the home one or another, gets no second one and loses none.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.1/international-kept]
  table:
    own_odd:      { digits: $own_country_code$odd_national_number, screening: network_provided }
    own_even:     { digits: $own_country_code$even_national_number, screening: verified_and_passed }
    foreign_odd:  { digits: $foreign_country_code$odd_foreign_number, screening: verified_and_passed }
    foreign_even: { digits: $foreign_country_code$even_foreign_number, screening: network_provided }
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, presentation: allowed, screening: $screening, digits: $digits }
    - expect: succeeding
      IAM:
        calling_party_number: { nature: international, digits: $digits }
      also: *indicators_and_coding
      rules: [EN300356-3/3.4/number-coding]

- id: CLIP_OUTGW_03
  title: The additional calling number crosses in international form
  purpose: >
    It gets the country code if it needs one, whatever the calling party number needed, keeps its own
    indicators, and has its compatibility information with it.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.1/generic-number-alike]
  for_each:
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
  body:
    - send: preceding
      IAM:
        calling_party_number: $main
        generic_number: { qualifier: additional_calling, nature: $nature, digits: $digits }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: { qualifier: additional_calling, nature: international, digits: $added$digits }
      also:
        EN300356-3/3.5.2.3.1/made-international: &number_crosses
          calling_party_number: { nature: international, digits: $own_country_code$national_number }
        EN300356-3/3.5.2.3.1/same-presentation:
          calling_party_number: { presentation: allowed }
          generic_number: { qualifier: additional_calling, presentation: allowed }
        EN300356-3/3.5.2.3.1/indicators-kept:
          calling_party_number: { screening: network_provided }
          generic_number: { qualifier: additional_calling, screening: not_verified }
        EN300356-3/3.4/number-coding:
          generic_number: { qualifier: additional_calling, <<: *whole_e164 }
      rules: [EN300356-3/3.4/number-coding, EN300356-3/3.4/compatibility-accompanies, EN300356-3/ZA/instructions]

- id: CLIP_OUTGW_04
  title: Both numbers are converted wherever they stand
  purpose: >
    They are found behind an unknown parameter and behind or before another generic number.
    That other one, of a different qualifier, is passed or dropped but not rewritten.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.1/generic-number-alike]
  for_each:
    numbers:
      first:
        - &additional { qualifier: additional_calling, nature: national, digits: $additional_national_number }
        - &other_qualifier { qualifier: 1, nature: national, digits: $foreign_number }
      second: [*other_qualifier, *additional]
  body:
    - send: preceding
      IAM:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: [{ parameter: 0xf4 }, { parameter: generic_number, broadband: pass_on }]
        access_transport: &subaddress { calling_subaddress: { type: nsap, octets: "50 31 32 33 34" } }
        generic_number: $numbers
        calling_party_number: &national { nature: national, digits: $national_number }
    - expect: succeeding
      IAM: &additional_crosses
        generic_number:
          { qualifier: additional_calling, nature: international, digits: $own_country_code$additional_national_number }
      also:
        EN300356-3/3.2.1/subaddress-carried:
          access_transport: *subaddress
        EN300356-3/3.5.2.3.1/made-international: *number_crosses
        EN300356-3/3.5.2.3.1/other-generic-number-not-converted:
          generic_number: { none: { qualifier: 1, digits: { ends_with: $foreign_number }, not: *other_qualifier } }

- id: CLIP_OUTGW_05
  title: An additional number of another plan is not converted
  purpose: A country code means nothing in its plan, so it is passed as it came or dropped.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.1/other-generic-number-not-converted]
  for_each:
    plan: [private, data]
  body:
    - send: preceding
      IAM:
        calling_party_number: *national
        generic_number: &other_plan { <<: *additional, plan: $plan }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: { one_of: [*no_additional, *other_plan] }
      also:
        EN300356-3/3.5.2.3.1/made-international: *number_crosses

- id: CLIP_OUTGW_06
  title: A number restricted by the network stays at home
  purpose: The parameter is left out, and its digits cross in no other way.
  role: outgoing_gateway
  also_under: clir
  select: &network_restricted_stays service.clip and not outgoing_gateway.passes_network_restricted_number
  checks: [EN300356-3/3.5.2.3.1/network-restricted-omitted]
  table:
    national_odd:  { nature: national, code: "", digits: $odd_national_number }
    national_even: { nature: national, code: "", digits: $even_national_number }
    international: { nature: international, code: $own_country_code, digits: $national_number }
  never:
    succeeding: [$digits]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: $nature, presentation: restricted_by_network, digits: $code$digits }
    - expect: succeeding
      IAM:
        calling_party_number: absent
    - use: complete_call

- id: CLIP_OUTGW_07
  title: The additional number stays at home with a number restricted by the network
  purpose: It goes with the calling party number, though the caller wanted it shown.
  role: outgoing_gateway
  also_under: clir
  select: *network_restricted_stays
  checks: [EN300356-3/3.5.2.3.1/generic-number-omitted]
  for_each:
    plan: [e164, private]
  never: &both_numbers
    succeeding: [$national_number, $additional_national_number]
  body:
    - send: preceding
      IAM:
        calling_party_number: &network_restricted { <<: *national, presentation: restricted_by_network }
        generic_number: *other_plan
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: *no_additional
      also:
        EN300356-3/3.5.2.3.1/network-restricted-omitted:
          calling_party_number: absent
    - use: complete_call

- id: CLIP_OUTGW_08
  title: Under the editor's option a number restricted by the network crosses like a restricted one
  purpose: It is made international, does not become allowed, and takes the additional number with it.
  role: outgoing_gateway
  also_under: clir
  select: >
    service.clip and outgoing_gateway.passes_network_restricted_number
    and outgoing_gateway.passes_restricted_calling_number
  checks: [EN300356-3/3.5.2.3.1/network-restricted-passed]
  table:
    alone:
      additional: absent
      compatibility: absent
      expected: *no_additional
    with_additional:
      additional: *additional
      compatibility: { parameter: generic_number }
      expected: { qualifier: additional_calling, nature: international, digits: $own_country_code$additional_national_number }
  body:
    - send: preceding
      IAM:
        calling_party_number: *network_restricted
        generic_number: $additional
        parameter_compatibility_information: $compatibility
    - expect: succeeding
      IAM:
        calling_party_number: &crosses_restricted
          nature: international
          presentation: { one_of: [restricted_by_network, restricted] }
          screening: network_provided
          digits: $own_country_code$national_number
        generic_number: $expected

- id: CLIP_OUTGW_09
  title: Under the editor's option with no agreement, a number restricted by the network is never shown
  purpose: The two answers leave open whether it crosses. If it does, it is international and not allowed.
  role: outgoing_gateway
  also_under: clir
  select: >
    service.clip and outgoing_gateway.passes_network_restricted_number
    and not outgoing_gateway.passes_restricted_calling_number
  checks: [EN300356-3/3.5.2.3.1/network-restricted-passed]
  body:
    - send: preceding
      IAM:
        calling_party_number: *network_restricted
    - expect: succeeding
      IAM:
        calling_party_number: { one_of: [absent, { digits: "", presentation: { not: allowed } }, *crosses_restricted] }

- id: CLIP_OUTGW_10
  title: A calling party number that is not available is left out
  purpose: The value is for national use, and does not go abroad.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.1/not-available-omitted]
  body:
    - send: preceding
      IAM:
        calling_party_number: &not_available { nature: 0, plan: 0, presentation: not_available, digits: "" }
    - expect: succeeding
      IAM:
        calling_party_number: absent

- id: CLIP_OUTGW_11
  title: An incomplete calling party number is left out
  purpose: A part of a number does not go abroad in the IAM.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.2/incomplete-omitted]
  body:
    - send: preceding
      IAM:
        calling_party_number: &incomplete { <<: *national, incomplete: yes }
    - expect: succeeding
      IAM:
        calling_party_number: absent

- id: CLIP_OUTGW_12
  title: An additional number does not cross without a calling party number
  purpose: Whatever the reason that no calling party number crosses, the generic number must go too.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.1/generic-number-omitted]
  for_each:
    main: { none: absent, not_available: *not_available, incomplete: *incomplete }
  never:
    succeeding: [$additional_national_number]
  body:
    - send: preceding
      IAM:
        calling_party_number: $main
        generic_number: *additional
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: *no_additional
      rules: [EN300356-3/3.5.2.3.1/generic-number-omitted]
    - use: complete_call

- id: CLIP_OUTGW_13
  title: The calling subaddress crosses unchanged
  purpose: A subaddress of either type and of up to 20 octets leaves as it came, while the number beside it is rewritten.
  role: outgoing_gateway
  checks: [EN300356-3/3.2.1/subaddress-carried]
  for_each:
    subaddress:
      nsap:    { type: nsap, odd: no, octets: "50 31 32 33 34" }
      longest: { type: user_specified, odd: yes, octets: "00 ff 80 7f 01 23 45 67 89 ab cd ef 00 00 5a a5 3c c3 18 90" }
  body:
    - send: preceding
      IAM:
        calling_party_number: *national
        access_transport: { calling_subaddress: $subaddress }
    - expect: succeeding
      IAM:
        access_transport: { calling_subaddress: $subaddress }
      also:
        EN300356-3/3.5.2.3.1/made-international:
          calling_party_number: { nature: international, presentation: allowed, digits: $own_country_code$national_number }

- id: CLIP_OUTGW_14
  title: No calling line identity is made up
  purpose: A call without an identity goes abroad without one.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.2/nothing-added]
  body:
    - send: preceding
      IAM: {}
    - expect: succeeding
      IAM:
        calling_party_number: absent
        generic_number: *no_additional

- id: CLIP_OUTGW_15
  title: An additional number that arrives in a second segment is converted too
  purpose: The gateway applies its rules to the whole IAM, not only to its first segment.
  role: outgoing_gateway
  select: service.clip and isup.simple_segmentation
  checks: [EN300356-3/3.5.2.3.1/generic-number-alike]
  body:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { segmentation: yes }
        calling_party_number: *national
        parameter_compatibility_information: { parameter: generic_number }
    - send: preceding
      SGM: { generic_number: *additional }
    - expect: succeeding
      IAM: *additional_crosses

- id: CLIP_OUTGW_16
  title: A number restricted by the network stays at home on a repeat attempt
  purpose: The far end resets the circuit before it has sent anything back. A second IAM is as clean as the first.
  role: outgoing_gateway
  also_under: clir
  select: *network_restricted_stays
  checks: [EN300356-3/3.5.2.3.1/network-restricted-omitted]
  never: *both_numbers
  allow:
    preceding: [REL, RSC]
    succeeding: [IAM, REL]
  body:
    - send: preceding
      IAM:
        calling_party_number: *network_restricted
        generic_number: *additional
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM: { calling_party_number: absent }
    - send: succeeding
      RSC: {}
    - expect: succeeding
      optional: yes
      IAM: { calling_party_number: absent }

- id: CLIP_OUTGW_17
  title: An additional number in a second segment stays at home with a number restricted by the network
  purpose: The gateway does not let an SGM through unread.
  role: outgoing_gateway
  also_under: clir
  select: service.clip and not outgoing_gateway.passes_network_restricted_number and isup.simple_segmentation
  checks: [EN300356-3/3.5.2.3.1/generic-number-omitted]
  never: *both_numbers
  body:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { segmentation: yes }
        calling_party_number: *network_restricted
        parameter_compatibility_information: { parameter: generic_number }
    - send: preceding
      SGM: { generic_number: *additional }
    - expect: succeeding
      IAM: { generic_number: *no_additional }
    - use: complete_call

- id: CLIP_OUTGW_18
  title: A repeat attempt carries the number converted once
  purpose: The far end resets the circuit before it has sent anything back. A second IAM has the number of the first.
  role: outgoing_gateway
  checks: [EN300356-3/3.5.2.3.1/made-international]
  allow:
    preceding: [REL, RSC]
    succeeding: [IAM, REL]
  body:
    - send: preceding
      IAM:
        calling_party_number: *national
    - expect: succeeding
      IAM: &converted_once
        calling_party_number: { nature: international, digits: $own_country_code$national_number }
    - send: succeeding
      RSC: {}
    - expect: succeeding
      optional: yes
      IAM: *converted_once
