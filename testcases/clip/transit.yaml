- id: CLIP_TRANSIT_01
  title: The calling party number passes unchanged
  purpose: >
    Whatever its nature, plan and length, and though a gateway would rewrite or drop it,
    a calling party number leaves as it came.
  role: transit
  checks: [EN300356-3/3.5.2.2.1/calling-number-passed]
  for_each:
    number:
      national_odd:  { nature: national, plan: e164, incomplete: no, digits: $odd_national_number }
      national_even: { nature: national, plan: e164, incomplete: no, digits: $even_national_number }
      own_code:      { nature: international, plan: e164, incomplete: no, digits: $own_country_code$longest_national_number }
      foreign_code:  { nature: international, plan: e164, incomplete: no, digits: $foreign_country_code$foreign_number }
      subscriber:    { nature: subscriber, plan: e164, incomplete: no, digits: $national_number }
      unknown:       { nature: unknown, plan: e164, incomplete: no, digits: $international_prefix$foreign_country_code$foreign_number }
      data_plan:     { nature: national, plan: data, incomplete: no, digits: $national_number }
      incomplete:    { nature: national, plan: e164, incomplete: yes, digits: $national_number }
    screening: [network_provided, verified_and_passed]
  body:
    - send: preceding
      IAM:
        calling_party_number: &calling
          nature: $number.nature
          plan: $number.plan
          incomplete: $number.incomplete
          presentation: allowed
          screening: $screening
          digits: $number.digits
          filler: absent
          spare: absent
    - expect: succeeding
      IAM:
        calling_party_number: *calling
      also:
        EN300356-3/3.5.2.2.1/nothing-added:
          generic_number: &no_additional { none: { qualifier: additional_calling } }

- id: CLIP_TRANSIT_02
  title: A calling party number that is not available passes unchanged
  purpose: The two octets that say "address not available" leave as they came.
  role: transit
  checks: [EN300356-3/3.5.2.2.1/calling-number-passed]
  body:
    - send: preceding
      IAM: &not_available
        calling_party_number:
          { nature: 0, plan: 0, presentation: not_available, screening: network_provided, digits: "", spare: absent }
    - expect: succeeding
      IAM: *not_available

- id: CLIP_TRANSIT_03
  title: A number restricted by the network passes with that mark
  purpose: The default number keeps its digits and its mark, and the caller's own number beside it stays allowed.
  role: transit
  also_under: clir
  checks: [EN300356-3/3.5.2.2.1/restriction-passed]
  table:
    alone:
      additional: absent
      compatibility: absent
      expected: *no_additional
    with_additional:
      additional: &plain_additional
        { qualifier: additional_calling, nature: national, presentation: allowed, digits: $additional_national_number }
      compatibility: { parameter: generic_number }
      expected: *plain_additional
  body:
    - send: preceding
      IAM:
        calling_party_number: &network_restricted
          { nature: national, presentation: restricted_by_network, screening: network_provided, digits: $national_number }
        generic_number: $additional
        parameter_compatibility_information: $compatibility
    - expect: succeeding
      IAM:
        calling_party_number: *network_restricted
      also:
        EN300356-3/3.5.2.2.1/generic-number-passed:
          generic_number: $expected

- id: CLIP_TRANSIT_04
  title: The additional calling number passes unchanged
  purpose: A generic number, and the default number beside it, leave as they came.
  role: transit
  checks: [EN300356-3/3.5.2.2.1/generic-number-passed]
  table:
    national_odd:  { nature: national, plan: e164, screening: not_verified, digits: $odd_additional_national_number }
    national_even: { nature: national, plan: e164, screening: not_verified, digits: $even_additional_national_number }
    own_code:      { nature: international, plan: e164, screening: not_verified, digits: $own_country_code$longest_additional_national_number }
    foreign_code:  { nature: international, plan: e164, screening: not_verified, digits: $foreign_country_code$foreign_number }
    private_plan:  { nature: national, plan: private, screening: not_verified, digits: $additional_national_number }
    verified:      { nature: national, plan: e164, screening: verified_and_passed, digits: $additional_national_number }
  body:
    - send: preceding
      IAM:
        calling_party_number: &default_number
          { nature: national, presentation: allowed, screening: network_provided, digits: $national_number }
        generic_number: &additional
          qualifier: additional_calling
          nature: $nature
          plan: $plan
          incomplete: no
          presentation: allowed
          screening: $screening
          digits: $digits
          filler: absent
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: *additional
      also:
        EN300356-3/3.5.2.2.1/calling-number-passed:
          calling_party_number: *default_number

- id: CLIP_TRANSIT_05
  title: Two generic numbers both pass
  purpose: The second generic number of an IAM neither replaces the first nor is lost.
  role: transit
  checks: [EN300356-3/3.5.2.2.1/generic-number-passed]
  body:
    - send: preceding
      IAM:
        calling_party_number: *default_number
        generic_number: &two_numbers
          - { qualifier: additional_calling, nature: national, digits: $odd_additional_national_number }
          - { qualifier: additional_calling, nature: international, digits: $foreign_country_code$foreign_number }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: *two_numbers

- id: CLIP_TRANSIT_06
  title: The compatibility information of the generic number passes
  purpose: Instructions of one octet or of two leave with the meaning that they came with.
  role: transit
  checks: [EN300356-3/3.5.2.2.1/compatibility-passed]
  for_each:
    second_octet: { one_octet: absent, two_octets: pass_on }
  body:
    - send: preceding
      IAM:
        calling_party_number: *default_number
        generic_number: *plain_additional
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
    - expect: succeeding
      IAM:
        parameter_compatibility_information: { <<: *instructions, broadband: { one_of: [absent, pass_on] } }

- id: CLIP_TRANSIT_07
  title: The calling subaddress passes unchanged
  purpose: A subaddress of either type and of up to 20 octets leaves as it came, with a number or alone.
  role: transit
  checks: [EN300356-3/3.5.2.2.1/subaddress-passed]
  table:
    nsap:    { number: *default_number, kept: *default_number, subaddress: { type: nsap, odd: no, octets: "50 31 32 33 34" } }
    longest: { number: *default_number, kept: *default_number, subaddress: { type: user_specified, odd: yes, octets: "00 ff 80 7f 01 23 45 67 89 ab cd ef 00 00 5a a5 3c c3 18 90" } }
    alone:   { number: absent, kept: any, subaddress: { type: user_specified, odd: no, octets: "42" } }
  body:
    - send: preceding
      IAM:
        calling_party_number: $number
        access_transport: { calling_subaddress: $subaddress }
    - expect: succeeding
      IAM:
        access_transport: { calling_subaddress: $subaddress }
      also:
        EN300356-3/3.5.2.2.1/calling-number-passed:
          calling_party_number: $kept

- id: CLIP_TRANSIT_08
  title: No calling line identity is made up
  purpose: A call without an identity leaves without digits that could pass for the caller's.
  role: transit
  checks: [EN300356-3/3.5.2.2.1/nothing-added]
  body:
    - send: preceding
      IAM: {}
    - expect: succeeding
      IAM:
        calling_party_number: { one_of: [absent, { presentation: not_available, digits: "" }] }
        generic_number: *no_additional

- id: CLIP_TRANSIT_09
  title: The identity passes in any order and behind an unknown parameter
  purpose: Optional parameters have no fixed order, and one that is not known does not hide those after it.
  role: transit
  checks: [EN300356-3/3.5.2.2.1/calling-number-passed]
  body:
    - send: preceding
      IAM:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: [{ parameter: 0xf4 }, { parameter: generic_number }]
        generic_number: *plain_additional
        calling_party_number: *default_number
    - expect: succeeding
      IAM:
        calling_party_number: *default_number
      also:
        EN300356-3/3.5.2.2.1/generic-number-passed:
          generic_number: *plain_additional

- id: CLIP_TRANSIT_10
  title: An identity that arrives in two segments passes whole
  purpose: The generic number and subaddress in an SGM reach the called side with the IAM.
  role: transit
  select: service.clip and isup.simple_segmentation
  checks: [EN300356-3/3.5.2.2.1/generic-number-passed]
  body:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { segmentation: yes }
        calling_party_number: *default_number
        parameter_compatibility_information: { parameter: generic_number }
    - send: preceding
      SGM:
        generic_number: *plain_additional
        access_transport: &subaddress { calling_subaddress: { type: nsap, octets: "50 31 32 33 34" } }
    - expect: succeeding
      IAM:
        generic_number: *plain_additional
      also:
        EN300356-3/3.5.2.2.1/subaddress-passed:
          access_transport: *subaddress
