- id: CLIP_INCGW_01
  title: The home country code is removed from the calling number
  purpose: >
    Exactly the country code goes, from a number of any length, also one whose national part starts
    with the same digits, and both indicators stay.
  role: incoming_gateway
  select: &plain service.clip and not incoming_gateway.prefixes_calling_number
  checks: [EN300356-3/3.5.2.4.1/own-code-removed]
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
        calling_party_number:
          { nature: international, presentation: allowed, screening: $screening, digits: $own_country_code$digits }
    - expect: succeeding
      IAM:
        calling_party_number: { nature: national, digits: $digits }
      also: &indicators_and_coding
        EN300356-3/3.5.2.4.1/indicators-kept:
          calling_party_number: { presentation: allowed, screening: $screening }
        EN300356-3/3.4/number-coding:
          calling_party_number: &whole_e164 { plan: e164, incomplete: no }
        EN300356-3/3.5.2.4.2/nothing-added:
          generic_number: &no_additional { none: { qualifier: additional_calling } }
      rules: [EN300356-3/3.4/number-coding]

- id: CLIP_INCGW_02
  title: A foreign calling number keeps its country code
  purpose: >
    A number of another country stays international, or gets the international prefix where that option
    is declared. So does one whose code resembles the home code, and one that holds that code further in.
  role: incoming_gateway
  checks: [$option.rule]
  for_each:
    option: &options
      plain:
        select: not incoming_gateway.prefixes_calling_number
        rule: EN300356-3/3.5.2.4.1/foreign-number-kept
        nature: international
        prefix: ""
        home_additional: { qualifier: additional_calling, nature: national, digits: $additional_national_number }
      prefixed:
        select: incoming_gateway.prefixes_calling_number
        rule: EN300356-3/3.5.2.4.1/prefix-added
        nature: unknown
        prefix: $international_prefix
        home_additional:
          one_of:
            - { qualifier: additional_calling, nature: national, digits: $additional_national_number }
            - { qualifier: additional_calling, nature: unknown, digits: { ends_with: $additional_national_number } }
  table:
    odd:       { digits: $foreign_country_code$odd_foreign_number, screening: network_provided }
    even:      { digits: $foreign_country_code$even_foreign_number, screening: verified_and_passed }
    longest:   { digits: $foreign_country_code$longest_foreign_number, screening: network_provided }
    neighbour: { digits: $neighbour_country_code$foreign_number, screening: verified_and_passed }
    lookalike: { digits: $foreign_country_code$lookalike_national_number, screening: network_provided }
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, presentation: allowed, screening: $screening, digits: $digits }
    - expect: succeeding
      IAM:
        calling_party_number: { nature: $option.nature, digits: $option.prefix$digits }
      also: *indicators_and_coding
      rules: [EN300356-3/3.4/number-coding]

- id: CLIP_INCGW_03
  title: With the prefix option, a home number is national, or prefixed and unknown
  purpose: Both numbers of the home country go on in a form that can be dialled, and say which form it is.
  role: incoming_gateway
  select: service.clip and incoming_gateway.prefixes_calling_number
  checks: [EN300356-3/3.5.2.4.1/own-code-removed, EN300356-3/3.5.2.4.1/prefix-added]
  for_each:
    length: &lengths
      odd:       { main: $odd_national_number, additional: $odd_additional_national_number }
      even:      { main: $even_national_number, additional: $even_additional_national_number }
      longest:   { main: $longest_national_number, additional: $longest_additional_national_number }
      lookalike: { main: $lookalike_national_number, additional: $lookalike_national_number }
  body:
    - send: preceding
      IAM: &two_home_numbers
        calling_party_number: { nature: international, digits: $own_country_code$length.main }
        generic_number:
          { qualifier: additional_calling, nature: international, digits: $own_country_code$length.additional }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        calling_party_number:
          one_of:
            - { nature: national, digits: $length.main }
            - nature: unknown
              digits: { ends_with: $length.main, not: { one_of: [$length.main, $own_country_code$length.main] } }
      also:
        EN300356-3/3.5.2.4.1/generic-number-alike:
          generic_number:
            one_of:
              - { qualifier: additional_calling, nature: national, digits: $length.additional }
              - qualifier: additional_calling
                nature: unknown
                digits:
                  ends_with: $length.additional
                  not: { one_of: [$length.additional, $own_country_code$length.additional] }
        EN300356-3/3.5.2.4.1/indicators-kept: &both_allowed
          calling_party_number: { presentation: allowed, screening: network_provided }
          generic_number: { qualifier: additional_calling, presentation: allowed, screening: not_verified }

- id: CLIP_INCGW_04
  title: Nothing is cut from a number that is not international
  purpose: >
    A national number has no country code, whatever its first digits. Such a number should not come
    from abroad, so the gateway may drop it, but what it passes on is whole.
  role: incoming_gateway
  checks: [EN300356-3/3.5.2.4.1/foreign-number-kept]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: national, digits: $lookalike_national_number }
    - expect: succeeding
      IAM:
        calling_party_number:
          one_of: [absent, { digits: "" }, { digits: { ends_with: $lookalike_national_number } }]

- id: CLIP_INCGW_05
  title: The home country code is removed from the additional calling number
  purpose: Both numbers travel on in national form, each with its own indicators, and with the compatibility information.
  role: incoming_gateway
  select: *plain
  checks: [EN300356-3/3.5.2.4.1/generic-number-alike]
  for_each:
    length: *lengths
  body:
    - send: preceding
      IAM: *two_home_numbers
    - expect: succeeding
      IAM:
        generic_number: { qualifier: additional_calling, nature: national, digits: $length.additional }
      also:
        EN300356-3/3.5.2.4.1/own-code-removed:
          calling_party_number: { nature: national, digits: $length.main }
        <<: &companions
          EN300356-3/3.5.2.4.1/indicators-kept: *both_allowed
          EN300356-3/3.4/number-coding:
            generic_number: { qualifier: additional_calling, <<: *whole_e164 }
      rules: [EN300356-3/3.4/number-coding, EN300356-3/3.4/compatibility-accompanies]

- id: CLIP_INCGW_06
  title: A foreign additional number keeps its country code beside any calling number
  purpose: The generic number is judged on its own digits, not on those of the calling party number.
  role: incoming_gateway
  checks: [EN300356-3/3.5.2.4.1/generic-number-alike]
  for_each:
    option: *options
  table:
    odd:       { code: $own_country_code, digits: $foreign_country_code$odd_foreign_number }
    even:      { code: $foreign_country_code, digits: $foreign_country_code$even_foreign_number }
    neighbour: { code: $own_country_code, digits: $neighbour_country_code$foreign_number }
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, digits: $code$national_number }
        generic_number: { qualifier: additional_calling, nature: international, digits: $digits }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: { qualifier: additional_calling, nature: $option.nature, digits: $option.prefix$digits }
      also: *companions
      rules: [EN300356-3/3.4/number-coding, EN300356-3/3.4/compatibility-accompanies, EN300356-3/ZA/instructions]

- id: CLIP_INCGW_07
  title: A home additional number is converted beside a foreign number, wherever it stands
  purpose: >
    The additional number is found behind an unknown parameter and behind or before another generic number.
    That other one, of a different qualifier, is passed or dropped but not rewritten.
  role: incoming_gateway
  checks: [EN300356-3/3.5.2.4.1/generic-number-alike]
  for_each:
    option: *options
    numbers:
      first:
        - &home_additional
          { qualifier: additional_calling, nature: international, digits: $own_country_code$additional_national_number }
        - &other_qualifier { qualifier: 1, nature: international, digits: $own_country_code$national_number }
      second: [*other_qualifier, *home_additional]
  body:
    - send: preceding
      IAM:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: [{ parameter: 0xf4 }, { parameter: generic_number, broadband: pass_on }]
        access_transport: &subaddress { calling_subaddress: { type: nsap, octets: "50 31 32 33 34" } }
        generic_number: $numbers
        calling_party_number: &foreign { nature: international, digits: $foreign_country_code$foreign_number }
    - expect: succeeding
      IAM: &additional_converted
        generic_number: $option.home_additional
      also:
        EN300356-3/3.2.1/subaddress-carried:
          access_transport: *subaddress
        $option.rule:
          calling_party_number: { nature: $option.nature, digits: $option.prefix$foreign_country_code$foreign_number }
        EN300356-3/3.5.2.4.1/other-generic-number-not-converted:
          generic_number: { none: { qualifier: 1, digits: { ends_with: $national_number }, not: *other_qualifier } }

- id: CLIP_INCGW_08
  title: An additional number of another plan is not converted
  purpose: Its first digits are no country code, so it is passed as it came or dropped.
  role: incoming_gateway
  checks: [EN300356-3/3.5.2.4.1/other-generic-number-not-converted]
  for_each:
    plan: [private, data]
  body:
    - send: preceding
      IAM:
        calling_party_number: *foreign
        generic_number: &other_plan { <<: *home_additional, plan: $plan }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: { one_of: [*no_additional, *other_plan] }
      also:
        EN300356-3/3.5.2.4.1/indicators-kept:
          calling_party_number: { presentation: allowed, digits: { ends_with: $foreign_country_code$foreign_number } }

- id: CLIP_INCGW_09
  title: A number restricted by the network enters with that mark, as network provided
  purpose: The mark and the digits go on, whatever the screening indicator said, and that indicator is set.
  role: incoming_gateway
  also_under: clir
  checks: [EN300356-3/3.5.2.4.2/presentation-passed]
  for_each:
    code:
      home:    { sent: $own_country_code, kept: "", bare: national }
      foreign: { sent: $foreign_country_code, kept: $foreign_country_code, bare: international }
    screening: [network_provided, verified_and_passed]
  body:
    - send: preceding
      IAM:
        calling_party_number:
          { nature: international, presentation: restricted_by_network, screening: $screening, digits: $code.sent$national_number }
    - expect: succeeding
      IAM:
        calling_party_number:
          presentation: restricted_by_network
          # The clause does not say whether such a number is converted, but its nature must suit its digits.
          one_of:
            - { nature: international, digits: $code.sent$national_number }
            - { nature: $code.bare, digits: $code.kept$national_number }
            - { nature: unknown, digits: { ends_with: $code.kept$national_number, not: $code.sent$national_number } }
      also: &screening_set
        EN300356-3/3.5.2.4.2/nothing-added:
          generic_number: { none: { qualifier: additional_calling } }
        EN300356-3/3.5.2.4.2/screening-set:
          calling_party_number: { screening: network_provided }

- id: CLIP_INCGW_10
  title: The caller's own number stays allowed beside a number restricted by the network
  purpose: The gateway sets the screening indicator of the calling party number only, and keeps both marks.
  role: incoming_gateway
  also_under: clir
  checks: [EN300356-3/3.5.2.4.2/presentation-passed]
  for_each:
    option: *options
  body:
    - send: preceding
      IAM:
        calling_party_number: { <<: *foreign, presentation: restricted_by_network }
        generic_number:
          { qualifier: additional_calling, nature: international, digits: $foreign_country_code$additional_national_number }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: restricted_by_network, digits: { ends_with: $foreign_country_code$foreign_number } }
      also:
        EN300356-3/3.5.2.4.1/generic-number-alike:
          generic_number:
            qualifier: additional_calling
            nature: $option.nature
            presentation: allowed
            screening: not_verified
            digits: $option.prefix$foreign_country_code$additional_national_number

- id: CLIP_INCGW_11
  title: A number that is not available enters with that mark, as network provided
  purpose: The mark goes on and gets no digits, whatever the screening indicator said, and that indicator is set.
  role: incoming_gateway
  checks: [EN300356-3/3.5.2.4.2/presentation-passed]
  for_each:
    screening: [network_provided, verified_and_passed, not_verified]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: 0, plan: 0, presentation: not_available, screening: $screening, digits: "" }
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: not_available, nature: 0, plan: 0, digits: "", spare: absent }
      also: *screening_set

- id: CLIP_INCGW_12
  title: An incomplete number is not passed off as complete
  purpose: Such a number should not come from abroad. The gateway may drop it, but what it passes on keeps the mark.
  role: incoming_gateway
  checks: [EN300356-3/3.5.2.4.1/indicators-kept]
  for_each:
    code: { home: $own_country_code, foreign: $foreign_country_code }
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, incomplete: yes, digits: $code$national_number }
    - expect: succeeding
      IAM: &no_whole_number
        calling_party_number: { one_of: [absent, { digits: "" }, { incomplete: yes }] }

- id: CLIP_INCGW_13
  title: The calling subaddress enters unchanged
  purpose: A subaddress of either type and of up to 20 octets leaves as it came, while the number beside it is rewritten.
  role: incoming_gateway
  checks: [EN300356-3/3.2.1/subaddress-carried]
  for_each:
    subaddress:
      nsap:    { type: nsap, odd: no, octets: "50 31 32 33 34" }
      longest: { type: user_specified, odd: yes, octets: "00 ff 80 7f 01 23 45 67 89 ab cd ef 00 00 5a a5 3c c3 18 90" }
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, digits: $own_country_code$national_number }
        access_transport: { calling_subaddress: $subaddress }
    - expect: succeeding
      IAM:
        access_transport: { calling_subaddress: $subaddress }
      also:
        EN300356-3/3.5.2.4.1/indicators-kept:
          calling_party_number: { presentation: allowed, digits: { ends_with: $national_number } }

- id: CLIP_INCGW_14
  title: No calling line identity is made up
  purpose: A call without an identity enters without digits that could pass for the caller's.
  role: incoming_gateway
  checks: [EN300356-3/3.5.2.4.2/nothing-added]
  body:
    - send: preceding
      IAM: {}
    - expect: succeeding
      IAM: { <<: *no_whole_number, generic_number: *no_additional }

- id: CLIP_INCGW_15
  title: An additional number that arrives in a second segment is converted too
  purpose: The gateway applies its rules to the whole IAM, not only to its first segment.
  role: incoming_gateway
  select: service.clip and isup.simple_segmentation
  checks: [EN300356-3/3.5.2.4.1/generic-number-alike]
  for_each:
    option: *options
  body:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { segmentation: yes }
        calling_party_number: *foreign
        parameter_compatibility_information: { parameter: generic_number }
    - send: preceding
      SGM: { generic_number: *home_additional }
    - expect: succeeding
      IAM: *additional_converted

- id: CLIP_INCGW_16
  title: The home country code is removed from a number behind an unknown parameter
  purpose: A parameter that the gateway does not know neither hides the number nor ends the call.
  role: incoming_gateway
  select: *plain
  checks: [EN300356-3/3.5.2.4.1/own-code-removed]
  body:
    - send: preceding
      IAM:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: { parameter: 0xf4 }
        calling_party_number: { nature: international, digits: $own_country_code$national_number }
    - expect: succeeding
      IAM:
        calling_party_number: { nature: national, digits: $national_number }

- id: CLIP_INCGW_17
  title: A repeat attempt carries the number converted once
  purpose: The far end resets the circuit before it has sent anything back. A second IAM has the number of the first.
  role: incoming_gateway
  select: *plain
  checks: [EN300356-3/3.5.2.4.1/own-code-removed]
  allow:
    preceding: [REL, RSC]
    succeeding: [IAM, REL]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, digits: $own_country_code$lookalike_national_number }
    - expect: succeeding
      IAM: &converted_once
        calling_party_number: { nature: national, digits: $lookalike_national_number }
    - send: succeeding
      RSC: {}
    - expect: succeeding
      optional: yes
      IAM: *converted_once
