# What the called user's exchange registers when the user invokes MCID, and when it must refuse.

- id: MCID_DEST_20
  title: An invocation registers the called number, the calling number and the time
  role: destination_local
  select: &records service.mcid and local.shows_mcid_records
  checks: [ETS300356-11/5/call-registered]
  table:
    national: { number: &number { digits: $national_number }, calling: $national_number }
    foreign:  { number: &foreign { nature: international, digits: $foreign_country_code$foreign_number }, calling: $foreign_country_code$foreign_number }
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
    - use: call_registered
      checks: [ETS300356-11/11.5.2/restricted-number-identified]

- id: MCID_DEST_22
  title: The number that the response brings is registered
  role: destination_local
  select: *records
  checks: [ETS300356-11/9.6.1/response-stored, $rule]
  table:
    allowed:          { first: absent, number: *number, calling: $national_number, rule: &registered ETS300356-11/5/call-registered }
    after_incomplete: { first: &partial { <<: *foreign, incomplete: yes, digits: $foreign_country_code }, number: *foreign, calling: $foreign_country_code$foreign_number, rule: *registered }
    restricted:       { first: absent, number: *restricted, calling: $national_number, rule: ETS300356-11/11.5.2/restricted-number-identified }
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
  purpose: The called number and the time are due. Whether a part of the calling number is stored is only observed.
  role: destination_local
  select: *records
  checks: [ETS300356-11/5/call-registered]
  table:
    not_included: { number: absent, stored: any }
    partial:      { number: *partial, stored: { ends_with: $foreign_country_code } }
  lines: *served
  preamble:
    - use: destination_asks
    - use: send_response
      with: { included: no, calling_party_number: $number }
    - *offered
    - use: answer_incoming_call
  body:
    - use: read_registration
    - expect: records
      MCID: { called_number: { ends_with: $callee.subscriber_number }, time: present }
      observe:
        ETS300356-11/9.6.2/alerted-without-information: { calling_number: $stored }

- id: MCID_DEST_24
  title: The additional calling number and the subaddress of the IAM are registered
  role: destination_local
  select: *records
  checks: [$rule]
  table: &extras
    additional_number:
      rule: ETS300356-11/10/generic-number-registered
      generic: { qualifier: additional_calling, digits: $additional_national_number }
      in_iam: { parameter: generic_number }
      in_irs: [{ parameter: mcid_response_indicators }, { parameter: generic_number }]
      transport: absent
      record: { calling_number: &calling { ends_with: $national_number }, additional_calling_number: { ends_with: $additional_national_number } }
    subaddress:
      select: local.mcid_stores_subaddress
      rule: ETS300356-11/5/subaddress-registered
      generic: absent
      in_iam: absent
      in_irs: { parameter: mcid_response_indicators }
      transport: { calling_subaddress: { type: user_specified, octets: "12 34 56 78" } }
      record: { calling_number: *calling, calling_subaddress: "12 34 56 78" }
  lines: *served
  preamble:
    - send: preceding
      IAM:
        calling_party_number: *number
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
        calling_party_number: *number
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
      with: { called: $callee.other_subscriber_number }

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
  body:
    - use: read_registration
    - expect: records
      MCID:
        calling_number: *calling
        original_called_number: { ends_with: $foreign_country_code$foreign_number }
        redirecting_number: { ends_with: $additional_national_number }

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
  purpose: Once the call is retrieved, it can.
  role: destination_local
  select: service.mcid and local.shows_mcid_records and local.hold
  checks: [ETS300356-11/11.16/not-while-held]
  lines: { callee: { mcid: yes, hold: yes } }
  preamble:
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
    call: { held_call: 1, active_call: 2 }
  lines: { callee: { mcid: yes, hold: yes, three_party: yes } }
  preamble:
    - use: incoming_call
    - use: answer_incoming_call
    - *hold
    - *held
    - use: incoming_call
      with: { number: { digits: $additional_national_number } }
    - use: answer_incoming_call
    - send: callee
      FACILITY: { call: 1, facility: { operation: begin_3pty, invoke_id: 3 } }
    - expect: callee
      FACILITY: { facility: { component: return_result, invoke_id: 3 } }
    - use: nothing_registered
  body:
    - use: invocation_refused
      with: { call: $call }

- id: MCID_DEST_31
  title: MCID cannot be invoked while the call is suspended
  purpose: The user tries with the call reference that the call had.
  role: destination_local
  select: service.mcid and local.shows_mcid_records and local.terminal_portability
  checks: [ETS300356-11/11.15/not-while-suspended]
  lines: { callee: { mcid: yes, terminal_portability: yes } }
  allow:
    callee: [RELEASE, RELEASE_COMPLETE, RESUME_REJECT]
  preamble:
    - use: incoming_call
    - use: answer_incoming_call
    - use: nothing_registered
    - send: callee
      SUSPEND: {}
    - expect: callee
      SUSPEND_ACKNOWLEDGE: {}
  body:
    - use: invocation_refused
    # A call that is left suspended could stand in the way of the next attempt.
    - send: callee
      RESUME: {}
    - observe: callee
      RESUME_ACKNOWLEDGE: {}
