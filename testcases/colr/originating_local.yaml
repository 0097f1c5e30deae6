# The caller's exchange is the last that can keep a restricted connected identity from the caller.

- id: COLR_ORIG_01
  title: A restricted connected number and its subaddress are kept from the caller
  purpose: The caller, who has COLP, is told only that the number is restricted.
  role: originating_local
  also_under: colp
  select: &both service.colr and service.colp
  checks: &rules [Q.731.5/6.5.4/restriction-prevails, ETS300096/9.2/fea-922]
  for_each:
    answer: &answers
      anm: { setup: alerting_outgoing_call, message: ANM }
      con: { setup: outgoing_call, message: CON }
  table:
    network_provided: &plain
      nature: national
      code: ""
      digits: $even_national_number
      screening: network_provided
      subaddress: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
      line: { colp: yes }
    verified_and_passed: { <<: *plain, digits: $odd_national_number, screening: verified_and_passed }
    foreign:             { <<: *plain, nature: international, code: $foreign_country_code, digits: $foreign_number }
    user_subaddress:     { <<: *plain, subaddress: { type: user_specified, octets: "39 30 38 31 37 32 36" } }
    msn_line:            { <<: *plain, line: { colp: yes, numbering: msn }, select: local.msn }
    ddi_line:            { <<: *plain, line: { colp: yes, numbering: ddi }, select: local.ddi }
    special_line:        { <<: *plain, line: { colp: yes, special_arrangement: yes }, select: local.special_arrangement }
  lines: { caller: $line }
  never:
    caller: [$digits, "9081726"]
  preamble: &called
    - use: $answer.setup
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: $nature, presentation: restricted, screening: $screening, digits: $code$digits }
        access_transport: { connected_subaddress: $subaddress }
    - use: connected_identity_withheld
    - use: clear_towards_caller

- id: COLR_ORIG_02
  title: A restricted additional connected number is kept from the caller too
  role: originating_local
  also_under: colp
  select: *both
  checks: *rules
  for_each:
    answer: *answers
    numbers:
      alone: &additional { qualifier: additional_connected, presentation: restricted, digits: $additional_national_number }
      behind_another: [{ qualifier: 1, digits: $foreign_number }, *additional]
  lines: &subscribed { caller: { colp: yes } }
  never: &everything
    caller: [$national_number, $additional_national_number, "9081726"]
  preamble: *called
  body:
    - send: succeeding
      $answer.message:
        connected_number: &restricted { presentation: restricted, digits: $national_number }
        generic_number: $numbers
        parameter_compatibility_information: &compatibility { parameter: generic_number }
        access_transport: &transport { connected_subaddress: *subaddress }
    - use: connected_identity_withheld
    - use: clear_towards_caller

- id: COLR_ORIG_03
  title: If one of two numbers is restricted, neither is shown
  role: originating_local
  also_under: colp
  select: *both
  checks: [Q.731.5/6.7/conflict-is-restricted]
  for_each:
    answer: *answers
  table:
    connected_restricted:  { connected: restricted, generic: allowed }
    additional_restricted: { connected: allowed, generic: restricted }
  lines: *subscribed
  never: *everything
  preamble: *called
  body:
    - send: succeeding
      $answer.message:
        connected_number: { <<: *restricted, presentation: $connected }
        generic_number: { <<: *additional, presentation: $generic }
        parameter_compatibility_information: *compatibility
        access_transport: *transport
    - use: connected_identity_withheld
    - use: clear_towards_caller

- id: COLR_ORIG_04
  title: A restriction holds though the connected number comes without digits
  purpose: The subaddress and any additional number beside it are still kept from the caller.
  role: originating_local
  also_under: colp
  select: *both
  checks: *rules
  table:
    alone:
      { presentation: restricted, generic: absent, compatibility: absent, mark: restricted }
    allowed_additional:
      presentation: restricted
      generic: { <<: *additional, presentation: allowed }
      compatibility: *compatibility
      mark: restricted
    not_available:
      presentation: not_available
      generic: *additional
      compatibility: *compatibility
      mark: { one_of: [restricted, not_available] }
  lines: *subscribed
  never:
    caller: [$additional_national_number, "9081726"]
  preamble: &alerting
    - use: alerting_outgoing_call
  body:
    - send: succeeding
      ANM:
        connected_number: { nature: 0, plan: 0, presentation: $presentation, digits: "" }
        generic_number: $generic
        parameter_compatibility_information: $compatibility
        access_transport: *transport
    - use: connected_identity_withheld
      with: { mark: $mark }
    - use: clear_towards_caller

- id: COLR_ORIG_05
  title: Nothing of a restricted identity leaks from a second segment
  role: originating_local
  also_under: colp
  select: service.colr and service.colp and isup.simple_segmentation
  checks: *rules
  lines: *subscribed
  never: *everything
  preamble: *alerting
  body:
    - send: succeeding
      ANM:
        optional_backward_call_indicators: { segmentation: yes }
        connected_number: *restricted
        parameter_compatibility_information: *compatibility
    - send: succeeding
      SGM: { generic_number: *additional, access_transport: *transport }
    - use: connected_identity_withheld
    - use: clear_towards_caller

- id: COLR_ORIG_06
  title: A caller with the override category is given a restricted identity
  purpose: The number is still marked restricted.
  role: originating_local
  also_under: colp
  select: service.colr and service.colp and local.colp_override
  checks: &override_rules [Q.731.5/6.5.4/override, ETS300096/9.2/fea-922]
  for_each:
    answer: *answers
  table:
    number:     { screening: verified_and_passed, transport: absent, subaddress: absent }
    subaddress: { screening: network_provided, transport: *transport, subaddress: *subaddress, select: local.connected_subaddress }
  lines: &override { caller: { colp: yes, colp_override: yes } }
  preamble: *called
  body:
    - send: succeeding
      $answer.message:
        connected_number: { <<: *restricted, screening: $screening }
        access_transport: $transport
    - use: connected_number_shown
      with: { digits: $national_number, presentation: restricted, screening: $screening, subaddress: $subaddress }

- id: COLR_ORIG_07
  title: The override category covers the additional connected number
  role: originating_local
  also_under: colp
  select: service.colr and service.colp and local.colp_override
  checks: *override_rules
  table:
    one_number:
      select: not local.delivers_two_connected_numbers
      check: connected_number_shown
      numbers: { digits: $additional_national_number, presentation: restricted }
    two_numbers:
      select: local.delivers_two_connected_numbers
      check: two_connected_numbers_shown
      numbers: { digits: $national_number, additional: $additional_national_number, presentation: restricted }
  lines: *override
  preamble: *alerting
  body:
    - send: succeeding
      ANM:
        connected_number: *restricted
        generic_number: *additional
        parameter_compatibility_information: *compatibility
    - use: $check
      with: $numbers

- id: COLR_ORIG_08
  title: A caller without COLP gets nothing of a restricted identity
  role: originating_local
  also_under: colp
  select: service.colr and not local.colp_generally_available
  checks: [Q.731.5/6.5.4/restriction-prevails, Q.731.5/6.4.2.1.1/only-to-subscriber]
  lines: { caller: { colp: no } }
  never: *everything
  preamble:
    - use: outgoing_call
  body:
    - send: succeeding
      CON:
        connected_number: *restricted
        generic_number: *additional
        parameter_compatibility_information: *compatibility
        access_transport: *transport
    - expect: caller
      CONNECT:
        connected_number: &no_digits { one_of: [absent, { digits: "" }] }
        second_connected_number: *no_digits
        connected_subaddress: absent
    - use: clear_towards_caller
