# The called user's exchange gives the calling line identity to a line that has CLIP.

- id: CLIP_DEST_01
  title: The calling party number is given to the called user with its indicators
  role: destination_local
  checks: [EN300356-3/3.5.2.5.1/number-presented, EN300356-3/3.5.2.5.1/indicators-kept]
  for_each:
    screening: [network_provided, verified_and_passed]
  lines: &subscribed { callee: { clip: yes } }
  body:
    - send: preceding
      IAM: { calling_party_number: { screening: $screening, digits: $national_number } }
    - use: calling_number_shown
      with: { digits: $national_number, screening: $screening, subaddress: absent }

- id: CLIP_DEST_02
  title: The calling party number keeps its meaning on the line
  purpose: Its type is coded as Q.931 has it, and it has a prefix only where the PICS says so.
  role: destination_local
  checks: [EN300356-3/3.5.2.5.1/number-presented]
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
  body:
    - send: preceding
      IAM: { calling_party_number: $sent }
    - expect: callee
      SETUP: { calling_party_number: $shown }

- id: CLIP_DEST_03
  title: The additional calling number comes first, and the calling party number after it
  role: destination_local
  select: service.clip and local.delivers_two_calling_numbers
  checks: &additional_rules [EN300356-3/3.5.2.5.1/generic-number-first, EN300356-3/3.5.2.5.1/indicators-kept]
  for_each: &places
    numbers:
      alone: &additional { qualifier: additional_calling, digits: $additional_national_number }
      behind_another: [{ qualifier: 1, digits: $foreign_number }, *additional]
  lines: *subscribed
  body:
    - &call_with_two_numbers
      send: preceding
      IAM:
        calling_party_number: &number { digits: $national_number }
        generic_number: $numbers
        parameter_compatibility_information: &compatibility { parameter: generic_number }
    - use: two_calling_numbers_shown
      with: { digits: $national_number, additional: $additional_national_number }

- id: CLIP_DEST_04
  title: An access that shows one number gets the additional calling number
  role: destination_local
  select: service.clip and not local.delivers_two_calling_numbers
  checks: *additional_rules
  for_each: *places
  lines: *subscribed
  body:
    - *call_with_two_numbers
    - use: calling_number_shown
      with: { digits: $additional_national_number, screening: { one_of: [not_verified, absent] } }

- id: CLIP_DEST_05
  title: A generic number of another kind is not shown as the calling number
  role: destination_local
  checks: [EN300356-3/3.5.2.5.1/number-presented, EN300356-3/3.5.2.5.1/generic-number-first]
  lines: *subscribed
  body:
    - send: preceding
      IAM:
        calling_party_number: *number
        generic_number: { qualifier: 1, digits: $additional_national_number }
        parameter_compatibility_information: *compatibility
    - use: calling_number_shown
      with: { digits: $national_number, screening: network_provided }

- id: CLIP_DEST_06
  title: The calling subaddress is given to the called user as it came
  role: destination_local
  select: service.clip and local.calling_subaddress
  checks: [EN300356-3/3.2.1/subaddress-carried]
  for_each:
    subaddress:
      nsap: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
      odd: { type: user_specified, odd: yes, octets: "12 34 50" }
      longest: { type: user_specified, odd: no, octets: "00 01 02 03 04 05 06 07 08 09 f0 f1 f2 f3 f4 f5 f6 f7 f8 ff" }
  lines: *subscribed
  body:
    - send: preceding
      IAM:
        calling_party_number: *number
        access_transport: { calling_subaddress: $subaddress }
    - use: calling_number_shown
      with: { digits: $national_number, subaddress: $subaddress }

- id: CLIP_DEST_07
  title: The called user is told when no calling number is available
  role: destination_local
  checks: [EN300356-3/3.5.2.5.1/not-available-indicated]
  for_each:
    number:
      left_out: absent
      not_available: { nature: 0, plan: 0, presentation: not_available, digits: "" }
  lines: *subscribed
  body:
    - send: preceding
      IAM: { calling_party_number: $number }
    - expect: callee
      SETUP: &not_available
        calling_party_number: { presentation: not_available, digits: "" }
        second_calling_party_number: &no_digits { one_of: [absent, { digits: "" }] }

- id: CLIP_DEST_08
  title: An incomplete calling number is not shown
  role: destination_local
  checks: [EN300356-3/3.2.1/incomplete-not-presented]
  lines: *subscribed
  never:
    callee: [$national_number]
  body:
    - send: preceding
      IAM: { calling_party_number: { <<: *number, incomplete: yes } }
    - expect: callee
      SETUP: { calling_party_number: *no_digits }

- id: CLIP_DEST_09
  title: A number restricted by the network is shown as not available
  purpose: The override category makes no difference.
  role: destination_local
  checks: &by_network_rules [EN300356-3/3.5.2.5.1/network-restricted-not-available]
  table: &categories
    ordinary: { override: no }
    override: { override: yes, select: local.clip_override }
  lines: &category { callee: { clip: yes, clip_override: $override } }
  never: &not_the_default_number
    callee: [$national_number]
  body:
    - send: preceding
      IAM:
        calling_party_number: &by_network { <<: *number, presentation: restricted_by_network }
        access_transport: &transport { calling_subaddress: *subaddress }
    - expect: callee
      SETUP: *not_available
      observe:
        EN300356-3/3.5.2.5.1/network-restricted-not-available: { calling_subaddress: absent }
    - use: answer_incoming_call
    - use: clear_towards_callee

- id: CLIP_DEST_10
  title: An allowed additional number is shown in place of one that the network restricts
  role: destination_local
  checks: *by_network_rules
  table: *categories
  lines: *category
  never: *not_the_default_number
  body:
    - send: preceding
      IAM:
        calling_party_number: *by_network
        generic_number: *additional
        parameter_compatibility_information: *compatibility
    - use: calling_number_shown
      checks: [EN300356-3/3.5.2.5.1/network-restricted-not-available, EN300356-3/3.5.2.5.1/generic-number-first]
      with:
        digits: $additional_national_number
        screening: { one_of: [not_verified, absent] }
        second: { one_of: [absent, { presentation: not_available, digits: "" }] }
    - use: answer_incoming_call
    - use: clear_towards_callee

- id: CLIP_DEST_11
  title: A called user without CLIP gets no identity
  role: destination_local
  select: service.clip and not local.clip_generally_available
  checks: [EN300356-3/3.2.1/only-to-subscriber]
  table:
    one_number:  { generic: absent, compatibility: absent }
    two_numbers: { generic: *additional, compatibility: *compatibility }
  lines: { callee: { clip: no } }
  never:
    callee: [$national_number, $additional_national_number, "9081726"]
  body:
    - send: preceding
      IAM:
        calling_party_number: *number
        generic_number: $generic
        parameter_compatibility_information: $compatibility
        access_transport: *transport
    - expect: callee
      SETUP: { calling_party_number: *no_digits, second_calling_party_number: *no_digits, calling_subaddress: absent }
    - use: answer_incoming_call
    - use: clear_towards_callee

- id: CLIP_DEST_12
  title: A call from a network that gives no calling number is shown as not available
  role: destination_local
  select: service.clip and interworking.no_calling_number
  checks: [EN300356-3/3.5.2.5.1/not-available-indicated]
  lines: *subscribed
  trunks: { preceding: no_calling_number }
  body:
    - send: preceding
      IAM: { calling_party_number: absent }
    - expect: callee
      SETUP: *not_available
