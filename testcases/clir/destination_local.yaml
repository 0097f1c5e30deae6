# The called user's exchange is the last that can keep a restricted calling identity from the called user.

- id: CLIR_DEST_01
  title: A restricted calling number and its subaddress are kept from the called user
  purpose: The user, who has CLIP, is told only that the number is restricted.
  role: destination_local
  also_under: clip
  select: &both service.clir and service.clip
  checks: &rules [EN300356-3/3.2.1/restricted-not-presented]
  table:
    network_provided: &plain
      nature: national
      code: ""
      digits: $even_national_number
      screening: network_provided
      subaddress: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
      line: { clip: yes }
    verified_and_passed: { <<: *plain, digits: $odd_national_number, screening: verified_and_passed }
    foreign:             { <<: *plain, nature: international, code: $foreign_country_code, digits: $foreign_number }
    user_subaddress:     { <<: *plain, subaddress: { type: user_specified, octets: "39 30 38 31 37 32 36" } }
    msn_line:            { <<: *plain, line: { clip: yes, numbering: msn }, select: local.msn }
    ddi_line:            { <<: *plain, line: { clip: yes, numbering: ddi }, select: local.ddi }
    special_line:        { <<: *plain, line: { clip: yes, special_arrangement: yes }, select: local.special_arrangement }
    basic_line:          { <<: *plain, line: { clip: yes, terminal_portability: yes }, select: local.terminal_portability }
  lines: { callee: $line }
  never:
    callee: [$digits, "9081726"]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: $nature, presentation: restricted, screening: $screening, digits: $code$digits }
        access_transport: { calling_subaddress: $subaddress }
    - use: calling_identity_withheld
    - use: answer_incoming_call
    - use: clear_towards_callee

- id: CLIR_DEST_02
  title: A restricted additional calling number is kept from the called user too
  role: destination_local
  also_under: clip
  select: *both
  checks: *rules
  table:
    alone:
      number: &restricted { presentation: restricted, digits: $national_number }
      generic: &additional { qualifier: additional_calling, presentation: restricted, digits: $additional_national_number }
      mark: restricted
    behind_another:
      number: *restricted
      generic: [{ qualifier: 1, digits: $foreign_number }, *additional]
      mark: restricted
    restricted_by_network:
      number: { <<: *restricted, presentation: restricted_by_network }
      generic: *additional
      mark: &either { one_of: [restricted, not_available] }
    not_available:
      number: &no_digits { nature: 0, plan: 0, presentation: not_available, digits: "" }
      generic: *additional
      mark: *either
  lines: &subscribed { callee: { clip: yes } }
  never: &everything
    callee: [$national_number, $additional_national_number, "9081726"]
  body:
    - &call_with_two_numbers
      send: preceding
      IAM:
        calling_party_number: $number
        generic_number: $generic
        parameter_compatibility_information: &compatibility { parameter: generic_number }
        access_transport: &transport { calling_subaddress: *subaddress }
    - use: calling_identity_withheld
      with: { mark: $mark }
    - use: answer_incoming_call
    - use: clear_towards_callee

- id: CLIR_DEST_03
  title: Of two numbers with different marks, the restricted one is not shown
  purpose: No conforming exchange sends this. What becomes of the allowed number and the subaddress is only observed.
  role: destination_local
  also_under: clip
  select: *both
  checks: *rules
  table:
    calling_restricted:    { number: *restricted, generic: { <<: *additional, presentation: allowed }, withheld: $national_number }
    additional_restricted: { number: { <<: *restricted, presentation: allowed }, generic: *additional, withheld: $additional_national_number }
  lines: *subscribed
  never:
    callee: [$withheld]
  body:
    - *call_with_two_numbers
    - expect: callee
      SETUP: {}
      observe:
        EN300356-3/3.2.1/restricted-not-presented: &nothing
          calling_party_number: &none_shown { one_of: [absent, { digits: "" }] }
          second_calling_party_number: *none_shown
          calling_subaddress: absent
    - use: answer_incoming_call
    - use: clear_towards_callee

- id: CLIR_DEST_04
  title: A restriction holds though the calling party number comes without digits
  role: destination_local
  also_under: clip
  select: *both
  checks: [EN300356-3/4.5.2.5.1/subaddress-withheld]
  lines: *subscribed
  never:
    callee: ["9081726"]
  body:
    - send: preceding
      IAM:
        calling_party_number: { <<: *no_digits, presentation: restricted }
        access_transport: *transport
    - use: calling_identity_withheld
      with: { mark: *either }
    - use: answer_incoming_call

- id: CLIR_DEST_05
  title: Nothing of a restricted identity leaks from a second segment
  role: destination_local
  also_under: clip
  select: service.clir and service.clip and isup.simple_segmentation
  checks: *rules
  lines: *subscribed
  never: *everything
  body:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { segmentation: yes }
        calling_party_number: *restricted
        parameter_compatibility_information: *compatibility
    - send: preceding
      SGM: { generic_number: *additional, access_transport: *transport }
    - use: calling_identity_withheld
    - use: answer_incoming_call
    - use: clear_towards_callee

- id: CLIR_DEST_06
  title: A called user without CLIP gets nothing of a restricted identity
  role: destination_local
  also_under: clip
  select: service.clir and not local.clip_generally_available
  checks: [EN300356-3/3.2.1/restricted-not-presented, EN300356-3/3.2.1/only-to-subscriber]
  lines: { callee: { clip: no } }
  never: *everything
  body:
    - &restricted_call
      send: preceding
      IAM:
        calling_party_number: *restricted
        generic_number: *additional
        parameter_compatibility_information: *compatibility
        access_transport: *transport
    - expect: callee
      SETUP: *nothing
    - use: answer_incoming_call
    - use: clear_towards_callee

- id: CLIR_DEST_07
  title: A called user with the override category is given a restricted identity
  purpose: The number is still marked restricted.
  role: destination_local
  also_under: clip
  select: &overrides service.clir and service.clip and local.clip_override
  checks: &override_rules [EN300356-3/4.5.2.5.1/override]
  table:
    number:     { screening: verified_and_passed, transport: absent, subaddress: absent }
    subaddress: { screening: network_provided, transport: *transport, subaddress: *subaddress, select: local.calling_subaddress }
  lines: &override { callee: { clip: yes, clip_override: yes } }
  body:
    - send: preceding
      IAM:
        calling_party_number: { <<: *restricted, screening: $screening }
        access_transport: $transport
    - use: calling_number_shown
      with: { digits: $national_number, presentation: restricted, screening: $screening, subaddress: $subaddress }

- id: CLIR_DEST_08
  title: The override category covers the additional calling number
  role: destination_local
  also_under: clip
  select: *overrides
  checks: *override_rules
  table:
    one_number:
      select: not local.delivers_two_calling_numbers
      check: calling_number_shown
      numbers: { digits: $additional_national_number, presentation: restricted }
    two_numbers:
      select: local.delivers_two_calling_numbers
      check: two_calling_numbers_shown
      numbers: { digits: $national_number, additional: $additional_national_number, presentation: restricted }
  lines: *override
  body:
    - *restricted_call
    - use: $check
      with: $numbers

- id: CLIR_DEST_09
  title: A calling number that is both restricted and incomplete is kept from the called user
  purpose: The user may be told either reason, or none.
  role: destination_local
  also_under: clip
  select: *both
  checks: [EN300356-3/3.2.1/restricted-not-presented, EN300356-3/3.2.1/incomplete-not-presented]
  lines: *subscribed
  never: *everything
  body:
    - send: preceding
      IAM:
        calling_party_number: { <<: *restricted, incomplete: yes }
        access_transport: *transport
    - expect: callee
      SETUP: *nothing
    - use: answer_incoming_call
    - use: clear_towards_callee
