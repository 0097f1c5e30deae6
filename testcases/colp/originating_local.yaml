# The caller's exchange asks for the connected line identity, and gives it to a line that has COLP.

- id: COLP_ORIG_01
  title: The IAM of a caller with COLP asks for the connected line identity
  role: originating_local
  checks: [Q.731.5/6.4.2.1.1/request-sent, ETS300096/9.2/fea-920]
  table:
    no_number:  { clir: no, number: absent }
    own_number: { clir: no, number: { digits: $caller.number } }
    with_clir:  { clir: permanent, number: absent, select: service.clir }
    asks_clir:
      select: service.clir and local.temporary_clir
      clir: temporary_allowed
      number: { presentation: restricted, digits: $caller.number }
  lines: { caller: { colp: yes, clir: $clir } }
  body:
    - send: caller
      SETUP: { calling_party_number: $number }
    - expect: succeeding
      IAM: &request
        optional_forward_call_indicators: { connected_line_requested: yes }

- id: COLP_ORIG_02
  title: The connected number is given to the caller with its indicators
  role: originating_local
  checks: [Q.731.5/6.4.2.1.1/number-presented, Q.731.5/6.4.2.1.1/indicators-kept, ETS300096/9.2/fea-924]
  for_each:
    answer: &answers
      anm: { setup: alerting_outgoing_call, message: ANM }
      con: { setup: outgoing_call, message: CON }
    screening: [network_provided, verified_and_passed]
  lines: &subscribed { caller: { colp: yes } }
  preamble: &called
    - use: $answer.setup
  body:
    - send: succeeding
      $answer.message:
        connected_number: { screening: $screening, digits: $national_number }
    - use: connected_number_shown
      with: { digits: $national_number, screening: $screening, subaddress: absent }

- id: COLP_ORIG_03
  title: The connected number has a form that the caller can dial
  purpose: Its type is coded as Q.931 has it, and it has a prefix only where the PICS says so.
  role: originating_local
  checks: [ETS300096/7.2.1.1/inform4-contents, ETS300096/9.2/fea-923, Q.731.5/6.4.2.1.1/number-presented]
  table:
    national_odd:
      select: not local.prefixes_numbers and not local.prefixes_national_numbers
      sent: { digits: $odd_national_number }
      shown:
        one_of:
          - { nature: national, plan: e164, digits: $odd_national_number }
          - { nature: international, plan: e164, digits: $own_country_code$odd_national_number }
    national_even:
      select: not local.prefixes_numbers and not local.prefixes_national_numbers
      sent: { digits: $even_national_number }
      shown:
        one_of:
          - { nature: national, plan: e164, digits: $even_national_number }
          - { nature: international, plan: e164, digits: $own_country_code$even_national_number }
    national_prefixed:
      select: local.prefixes_national_numbers
      sent: { digits: $national_number }
      shown: &trunk_prefixed
        nature: unknown
        plan: { one_of: [e164, unknown] }
        digits:
          one_of:
            - "0${national_number}"
            - { ends_with: $national_number, not: { one_of: [$national_number, { starts_with: $international_prefix }] } }
    national_beside_prefix:
      select: local.prefixes_numbers and not local.prefixes_national_numbers
      sent: { digits: $national_number }
      shown:
        one_of:
          - { nature: national, plan: e164, digits: $national_number }
          - { nature: international, plan: e164, digits: $own_country_code$national_number }
          - nature: unknown
            plan: { one_of: [e164, unknown] }
            digits: { one_of: [$national_number, $international_prefix$own_country_code$national_number] }
          - *trunk_prefixed
    foreign:
      select: not local.prefixes_numbers
      sent: &foreign { nature: international, digits: $foreign_country_code$foreign_number }
      shown: { <<: *foreign, plan: e164 }
    foreign_prefixed:
      select: local.prefixes_numbers
      sent: *foreign
      shown:
        nature: unknown
        plan: { one_of: [e164, unknown] }
        digits: $international_prefix$foreign_country_code$foreign_number
  lines: *subscribed
  preamble: &alerting
    - use: alerting_outgoing_call
  body:
    - send: succeeding
      ANM: { connected_number: $sent }
    - expect: caller
      CONNECT: { connected_number: $shown }

- id: COLP_ORIG_04
  title: An access that shows two numbers gets the connected and the additional connected number
  role: originating_local
  select: service.colp and local.delivers_two_connected_numbers
  checks: &additional_rules [Q.731.5/6.4.2.1.1/generic-number-presented, Q.731.5/6.4.2.1.1/indicators-kept]
  for_each: &places
    answer: *answers
    numbers:
      alone: &additional { qualifier: additional_connected, digits: $additional_national_number }
      behind_another: [{ qualifier: 1, digits: $foreign_number }, *additional]
  lines: *subscribed
  preamble: *called
  body:
    - &answer_with_two_numbers
      send: succeeding
      $answer.message:
        connected_number: &number { digits: $national_number }
        generic_number: $numbers
        parameter_compatibility_information: { parameter: generic_number }
    - use: two_connected_numbers_shown
      with: { digits: $national_number, additional: $additional_national_number }

- id: COLP_ORIG_05
  title: An access that shows one number gets the additional connected number
  role: originating_local
  select: service.colp and not local.delivers_two_connected_numbers
  checks: *additional_rules
  for_each: *places
  lines: *subscribed
  preamble: *called
  body:
    - *answer_with_two_numbers
    - use: connected_number_shown
      with: { digits: $additional_national_number, screening: { one_of: [not_verified, absent] } }

- id: COLP_ORIG_06
  title: A generic number of another kind is not shown as the connected number
  role: originating_local
  checks: [Q.731.5/6.4.2.1.1/number-presented, Q.731.5/6.4.2.1.1/generic-number-presented]
  lines: *subscribed
  preamble: *alerting
  body:
    - send: succeeding
      ANM:
        connected_number: *number
        generic_number: { qualifier: 1, digits: $additional_national_number }
        parameter_compatibility_information: { parameter: generic_number }
    - use: connected_number_shown
      with: { digits: $national_number, screening: network_provided }

- id: COLP_ORIG_07
  title: The connected subaddress is given to the caller as it came
  role: originating_local
  select: service.colp and local.connected_subaddress
  checks: [Q.731.5/6.1.1/subaddress-carried, ETS300096/7.2.1.1/inform4-contents]
  for_each:
    answer: *answers
    subaddress:
      nsap: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
      odd: { type: user_specified, odd: yes, octets: "12 34 50" }
      longest: { type: user_specified, odd: no, octets: "00 01 02 03 04 05 06 07 08 09 f0 f1 f2 f3 f4 f5 f6 f7 f8 ff" }
  lines: *subscribed
  preamble: *called
  body:
    - send: succeeding
      $answer.message:
        connected_number: *number
        access_transport: { connected_subaddress: $subaddress }
    - use: connected_number_shown
      with: { digits: $national_number, subaddress: $subaddress }

- id: COLP_ORIG_08
  title: The caller is told when no connected number is available
  role: originating_local
  checks: [ETS300096/9.2/fea-921]
  for_each:
    answer: *answers
    number:
      left_out: absent
      not_available: { nature: 0, plan: 0, presentation: not_available, digits: "" }
  lines: *subscribed
  preamble: *called
  body:
    - send: succeeding
      $answer.message: { connected_number: $number }
    - use: connected_identity_withheld
      with: { mark: not_available }

- id: COLP_ORIG_09
  title: A caller without COLP gets no identity, and the call goes on
  purpose: The answer holds an identity that nobody need have asked for.
  role: originating_local
  select: service.colp and not local.colp_generally_available
  checks: [Q.731.5/6.4.2.1.1/only-to-subscriber, ETS300096/9.2/fea-920]
  for_each:
    presentation: [allowed, restricted]
  lines: { caller: { colp: no } }
  never:
    caller: [$national_number, $additional_national_number, "9081726"]
  preamble:
    - send: caller
      SETUP: {}
    - expect: succeeding
      IAM: {}
      observe:
        Q.731.5/6.4.2.1.1/no-request-needed: &no_request
          optional_forward_call_indicators: { one_of: [absent, { connected_line_requested: no }] }
    - send: succeeding
      ACM: {}
  body:
    - send: succeeding
      ANM:
        connected_number: { <<: *number, presentation: $presentation }
        generic_number: { <<: *additional, presentation: $presentation }
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: { connected_subaddress: *subaddress }
    - expect: caller
      checks: &tolerated [Q.731.5/6.4.2.1.1/unrequested-tolerated]
      CONNECT: {}
      also:
        Q.731.5/6.4.2.1.1/only-to-subscriber:
          connected_number: &no_digits { one_of: [absent, { digits: "" }] }
          second_connected_number: *no_digits
          connected_subaddress: absent
    - silence: [caller, succeeding]
      checks: *tolerated
    - use: clear_towards_caller
      checks: *tolerated

- id: COLP_ORIG_10
  title: COLP works for a caller who uses another of its multiple subscriber numbers
  role: originating_local
  select: service.colp and local.msn
  checks: [Q.731.5/6.5.14/calling-msn]
  lines: { caller: { colp: yes, numbering: msn } }
  body:
    - send: caller
      SETUP: { calling_party_number: { digits: $caller.other_number } }
    - expect: succeeding
      IAM: *request
    - send: succeeding
      CON: { connected_number: *number }
    - use: connected_number_shown
      with: { digits: $national_number }

- id: COLP_ORIG_11
  title: No request goes to a network without the service
  purpose: The call goes on, and the caller is told that no number is available.
  role: originating_local
  select: service.colp and interworking.no_connected_number
  checks: [Q.731.5/6.6/network-without-service]
  lines: *subscribed
  trunks: { succeeding: no_connected_number }
  body:
    - send: caller
      SETUP: {}
    - expect: succeeding
      IAM: *no_request
    - send: succeeding
      CON: {}
    - use: connected_identity_withheld
      checks: [ETS300096/9.2/fea-921]
      with: { mark: not_available }

- id: COLP_ORIG_12
  title: A caller without COLP gets no identity from a CON either
  role: originating_local
  select: service.colp and not local.colp_generally_available
  checks: [Q.731.5/6.4.2.1.1/only-to-subscriber, Q.731.5/6.4.2.1.1/unrequested-tolerated]
  lines: { caller: { colp: no } }
  never:
    caller: [$national_number, "9081726"]
  preamble:
    - use: outgoing_call
  body:
    - send: succeeding
      CON:
        connected_number: *number
        access_transport: { connected_subaddress: *subaddress }
    - expect: caller
      CONNECT: { connected_number: *no_digits, connected_subaddress: absent }
    - use: clear_towards_caller
