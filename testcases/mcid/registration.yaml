# What the called user's exchange registers when the user invokes MCID, and when it must refuse.

- id: MCID_DEST_20
  title: An invocation registers the called number, the calling number and the time
  role: destination_local
  select: &records service.mcid and local.shows_mcid_records
  checks: [ETS300356-11/5/call-registered]
  table:
    national:
      number: &number { digits: $national_number }
      calling: &calling
        one_of: [$national_number, 0$national_number, $own_country_code$national_number, $international_prefix$own_country_code$national_number]
    foreign:
      number: &foreign { nature: international, digits: $foreign_country_code$foreign_number }
      calling: &foreign_forms
        one_of: [$foreign_country_code$foreign_number, $international_prefix$foreign_country_code$foreign_number]
  lines: &served { callee: { mcid: yes } }
  preamble: &active
    - use: incoming_call
      with: { number: $number }
    - use: answer_incoming_call
  body:
    - use: call_registered
      with: { calling: $calling }

- id: MCID_DEST_21
  title: A restricted calling number is registered, and still kept from the user
  role: destination_local
  select: *records
  checks: [ETS300356-11/11.5.2/restricted-number-identified, EN300356-3/3.2.1/restricted-not-presented]
  for_each:
    number:
      restricted: &restricted { <<: *number, presentation: restricted }
      restricted_by_network: { <<: *number, presentation: restricted_by_network }
  lines: *served
  never:
    callee: [$national_number]
  preamble: *active
  body:
    - use: registration_requested
    - silence: callee   # A leak may trail the acknowledgement.
    - use: callee_clears
    - &read
      send: records
      READ: {}
    - use: record_found
      checks: [ETS300356-11/11.5.2/restricted-number-identified]

- id: MCID_DEST_22
  title: The number that the response brings is registered
  role: destination_local
  select: *records
  checks: [ETS300356-11/9.6.1/response-stored, $rule]
  table:
    allowed:          { first: absent, number: *number, calling: *calling, rule: &registered ETS300356-11/5/call-registered }
    after_incomplete: { first: &partial { <<: *foreign, incomplete: yes, digits: $foreign_country_code }, number: *foreign, calling: *foreign_forms, rule: *registered }
    restricted:       { first: absent, number: *restricted, calling: *calling, rule: ETS300356-11/11.5.2/restricted-number-identified }
  lines: *served
  preamble:
    - use: destination_asks
      with: { number: $first }
    - use: send_response
      with: { calling_party_number: $number }
    - &offered
      expect: callee
      SETUP: {}
    - use: answer_incoming_call
  body:
    - use: call_registered
      with: { calling: $calling }

- id: MCID_DEST_23
  title: A call whose caller stays unknown is registered with what is known
  purpose: >
    The called number and the time are due, and the number of an earlier caller must not stand in. Whether a part of
    the calling number is stored is only observed.
  role: destination_local
  select: *records
  checks: [ETS300356-11/5/call-registered]
  table:
    not_included: { number: absent, stored: any }
    partial:      { number: *partial, stored: { one_of: [$foreign_country_code, $international_prefix$foreign_country_code] } }
  lines: *served
  allow:
    records: [MCID]
  preamble:
    - use: unreported_call
    - use: destination_asks
    - use: send_response
      with: { included: no, calling_party_number: $number }
    - *offered
    - use: answer_incoming_call
    - *read
  body:
    - alternatives:
        - - expect: records
            NONE: {}
          - use: call_registered
            with: { calling: { not: { ends_with: $national_number } } }
          - *read
          - observe: records
            checks: [ETS300356-11/9.6.2/alerted-without-information]
            MCID: { calling_number: $stored }
        # Where the records show every call, the earlier caller is rightly among them.
        - - expect: records
            MCID: {}
          - use: call_registered
            with: { calling: any }

- id: MCID_DEST_24
  title: The additional calling number and the subaddress of the IAM are registered
  role: destination_local
  select: *records
  checks: [$rule]
  table: &extras
    additional_number: &additional
      number: *number
      rule: ETS300356-11/10/generic-number-registered
      generic: { qualifier: additional_calling, digits: $additional_national_number }
      in_iam: { parameter: generic_number }
      in_irs: [{ parameter: mcid_response_indicators }, { parameter: generic_number }]
      transport: absent
      record:
        calling_number: *calling
        additional_calling_number: &additional_forms
          one_of: [$additional_national_number, 0$additional_national_number, $own_country_code$additional_national_number, $international_prefix$own_country_code$additional_national_number]
    restricted_additional_number:
      <<: *additional
      number: *restricted
      generic: { qualifier: additional_calling, presentation: restricted, digits: $additional_national_number }
    subaddress: &subaddress
      number: *number
      select: local.mcid_stores_subaddress
      rule: ETS300356-11/5/subaddress-registered
      generic: absent
      in_iam: absent
      in_irs: { parameter: mcid_response_indicators }
      transport: { calling_subaddress: { type: user_specified, octets: "12 34 56 78" } }
      record: { calling_number: *calling, calling_subaddress: "12 34 56 78" }
    restricted_subaddress: { <<: *subaddress, number: *restricted }
    longest_subaddress:
      <<: *subaddress
      transport:
        calling_subaddress: { type: user_specified, octets: &longest "01 02 03 04 05 06 07 08 09 10 11 12 13 14 15 16 17 18 19 20" }
      record: { calling_number: *calling, calling_subaddress: *longest }
  lines: *served
  preamble:
    - send: preceding
      IAM:
        calling_party_number: $number
        generic_number: $generic
        parameter_compatibility_information: $in_iam
        access_transport: $transport
    - *offered
    - use: answer_incoming_call
  body: &record
    - use: read_registration
    - expect: records
      MCID: $record

- id: MCID_DEST_25
  title: The additional calling number and the subaddress of the IRS are registered
  role: destination_local
  select: *records
  checks: [$rule, ETS300356-11/9.6.1/response-stored]
  table: *extras
  lines: *served
  preamble:
    - use: destination_asks
    - send: preceding
      IRS:
        mcid_response_indicators: { included: yes }
        message_compatibility_information: {}
        parameter_compatibility_information: $in_irs
        calling_party_number: $number
        generic_number: $generic
        access_transport: $transport
    - *offered
    - use: answer_incoming_call
  body: *record

- id: MCID_DEST_26
  title: The extension or the multiple subscriber number that was called is registered
  role: destination_local
  select: *records
  checks: [$rule]
  table:
    ddi: { numbering: ddi, rule: ETS300356-11/11.9/ddi-registered, select: local.ddi }
    msn: { numbering: msn, rule: ETS300356-11/11.13/msn-registered, select: local.msn }
  lines: { callee: { mcid: yes, numbering: $numbering } }
  preamble:
    - send: preceding
      IAM:
        called_party_number: { digits: $callee.other_number }
        calling_party_number: { <<: *number, screening: verified_and_passed }
    - *offered
    - use: answer_incoming_call
  body:
    - use: call_registered
      with: { called: { national: $callee.other_number, subscriber: $callee.other_subscriber_number } }

- id: MCID_DEST_27
  title: The diverting parties of a forwarded or deflected call are registered
  role: destination_local
  select: *records
  checks: [ETS300356-11/11.10/diverting-numbers-registered]
  table:
    unconditional: &diverted { reason: unconditional, kind: diverted, presentation: allowed }
    busy:          { <<: *diverted, reason: busy }
    no_reply:      { <<: *diverted, reason: no_reply }
    deflection:    { <<: *diverted, reason: deflection_immediate }
    restricted:    { <<: *diverted, kind: diverted_all_restricted, presentation: restricted }
  lines: *served
  preamble:
    - send: preceding
      IAM:
        calling_party_number: *number
        original_called_number: { <<: *foreign, presentation: $presentation }
        redirecting_number: { presentation: $presentation, digits: $additional_national_number }
        redirection_information: { redirecting: $kind, original_reason: unknown, counter: 2, reason: $reason }
    - *offered
    - use: answer_incoming_call
  body: &diversion_registered
    - use: read_registration
    - expect: records
      MCID:
        calling_number: *calling
        original_called_number: *foreign_forms
        redirecting_number: *additional_forms

- id: MCID_DEST_28
  title: A user without MCID cannot have a call registered
  role: destination_local
  select: *records
  checks: [ETS300356-11/3/only-for-subscriber]
  preamble:
    - use: incoming_call
    - use: answer_incoming_call
  body:
    - use: invocation_refused

- id: MCID_DEST_29
  title: MCID cannot be invoked while the call is held
  purpose: On a call that has been retrieved, it can.
  role: destination_local
  select: service.mcid and local.shows_mcid_records and local.hold
  checks: [ETS300356-11/11.16/not-while-held]
  lines: { callee: { mcid: yes, hold: yes } }
  preamble:
    - use: unreported_call
    - use: incoming_call
    - use: answer_incoming_call
    - &hold
      send: callee
      HOLD: {}
    - &held
      expect: callee
      HOLD_ACKNOWLEDGE: {}
    - use: nothing_registered
  body:
    - use: invocation_refused
    - send: preceding
      IAM: { calling_party_number: *number }
    - { <<: *offered, otherwise: inconclusive }
    - use: answer_incoming_call
    - *hold
    - { <<: *held, otherwise: inconclusive }
    - send: callee
      RETRIEVE: {}
    - expect: callee
      otherwise: inconclusive
      RETRIEVE_ACKNOWLEDGE: {}
    - use: call_registered
      checks: [ETS300356-11/5/call-registered]

- id: MCID_DEST_30
  title: MCID cannot be invoked for either call of a three-way conversation
  role: destination_local
  select: service.mcid and local.shows_mcid_records and local.hold and local.three_party
  checks: [ETS300356-11/11.16/not-in-three-party]
  for_each:
    call: { held_call: 2, active_call: 3 }
  lines: { callee: { mcid: yes, hold: yes, three_party: yes } }
  preamble:
    - use: unreported_call
    - use: incoming_call
    - use: answer_incoming_call
    - *hold
    - *held
    - use: incoming_call
      with: { number: { digits: $additional_national_number } }
    - use: answer_incoming_call
    - send: callee
      FACILITY: { call: 2, facility: { operation: begin_3pty, invoke_id: 3 } }
    - expect: callee
      FACILITY: { facility: { component: return_result, invoke_id: 3 } }
    - use: nothing_registered
  body:
    - use: invocation_attempted
      with: { call: $call }
    - use: callee_clears
    - &clear_held
      use: callee_clears
      with: { call: 2 }
    - use: attempt_came_to_nothing

- id: MCID_DEST_31
  title: MCID cannot be invoked while the call is suspended
  purpose: The user tries with the call reference that the call had.
  role: destination_local
  select: service.mcid and local.shows_mcid_records and local.terminal_portability
  checks: [ETS300356-11/11.15/not-while-suspended]
  lines: { callee: { mcid: yes, terminal_portability: yes } }
  allow:
    callee: [RELEASE, RELEASE_COMPLETE, RESUME_REJECT, DISCONNECT]
  preamble:
    - use: unreported_call
    - use: incoming_call
    - use: answer_incoming_call
    - use: nothing_registered
    - send: callee
      SUSPEND: {}
    - expect: callee
      SUSPEND_ACKNOWLEDGE: {}
  body:
    - use: invocation_attempted
    # A call that is left suspended could stand in the way of the next attempt.
    - send: callee
      RESUME: {}
    - observe: callee
      RESUME_ACKNOWLEDGE: {}
    # The caller can clear the call whether or not it was resumed.
    - send: preceding
      REL: {}
    - use: attempt_came_to_nothing

- id: MCID_DEST_32
  title: The diverting parties are registered beside a calling number that the response brings
  role: destination_local
  select: *records
  checks: [ETS300356-11/11.10/diverting-numbers-registered, ETS300356-11/9.6.1/response-stored]
  lines: *served
  preamble:
    - send: preceding
      IAM:
        calling_party_number: absent
        original_called_number: *foreign
        redirecting_number: { digits: $additional_national_number }
        redirection_information: { redirecting: diverted, original_reason: unknown, counter: 2, reason: unconditional }
    - expect: preceding
      IDR: {}
    - use: send_response
      with: { calling_party_number: *number }
    - *offered
    - use: answer_incoming_call
  body: *diversion_registered

- id: MCID_DEST_33
  title: With another call held, the active call is the one that is registered
  role: destination_local
  select: service.mcid and local.shows_mcid_records and local.hold
  checks: [ETS300356-11/5/call-registered]
  lines: { callee: { mcid: yes, hold: yes } }
  preamble:
    - use: unreported_call
    - use: incoming_call
    - use: answer_incoming_call
    - *hold
    - *held
    - use: incoming_call
      with: { number: { digits: $additional_national_number } }
    - use: answer_incoming_call
    - use: nothing_registered
  body:
    - use: registration_requested
    - use: callee_clears
    - *clear_held
    - *read
    - use: record_found
      with: { calling: *additional_forms }
