# The called user's exchange gets the caller's identity before it alerts a user with MCID.
# The user is alerted by the SETUP, so an early ACM counts for nothing. What is stored is in registration.yaml.

- id: MCID_DEST_01
  title: A call with a complete calling number is offered without a request
  role: destination_local
  checks: [ETS300356-11/9.6.1/complete-number-suffices]
  for_each:
    number:
      allowed: &number { digits: $national_number }
      foreign: { nature: international, digits: $foreign_country_code$foreign_number }
      restricted: &restricted { <<: *number, presentation: restricted }
      restricted_by_network: { <<: *number, presentation: restricted_by_network }
  lines: &served { callee: { mcid: yes } }
  body:
    - use: incoming_call
      with: { number: $number }
    - use: answer_incoming_call

- id: MCID_DEST_02
  title: Without a complete calling number the exchange asks for it
  role: destination_local
  checks: [ETS300356-11/9.6.1/request-sent]
  for_each:
    number:
      left_out: absent
      not_available: { nature: 0, plan: 0, presentation: not_available, digits: "" }
      incomplete: &partial { nature: international, incomplete: yes, digits: $foreign_country_code }
  lines: *served
  allow:
    callee: [SETUP]
  body:
    - send: preceding
      IAM: { calling_party_number: $number }
    - expect: preceding
      IDR: { mcid_request_indicators: { requested: yes } }

- id: MCID_DEST_03
  title: The request holds the compatibility information of annex A
  role: destination_local
  checks: [ETS300356-11/7/compatibility-accompanies]
  lines: *served
  allow:
    callee: [SETUP]
  body:
    - send: preceding
      IAM: { calling_party_number: absent }
    - use: compatible_request

- id: MCID_DEST_04
  title: No request is made for a user without MCID
  role: destination_local
  checks: [ETS300356-11/9.6.1/request-only-for-subscriber]
  body:
    - use: incoming_call
      with: { number: absent }
    - use: answer_incoming_call

- id: MCID_DEST_05
  title: The user is alerted when the response comes, and not before
  role: destination_local
  checks: [ETS300356-11/9.6.1/alerted-on-response]
  for_each:
    number:
      allowed: *number
      restricted: *restricted
  lines: *served
  preamble: &asked
    - use: destination_asks
  body:
    - &not_yet
      silence: callee
      checks: &not_before_response [ETS300356-11/9.6.1/not-alerted-before-response]
    - use: send_response
      with: { calling_party_number: $number }
    - &alerted
      expect: callee
      within: $t39_half
      SETUP: {}
    - use: answer_incoming_call

- id: MCID_DEST_06
  title: The user is alerted when a response comes without the information
  role: destination_local
  checks: [ETS300356-11/9.6.2/alerted-without-information]
  table:
    not_included:         { included: no, number: absent }
    not_available:        { included: no, number: { nature: 0, plan: 0, presentation: not_available, digits: "" } }
    partial_not_included: { included: no, number: *partial }
    partial_included:     { included: yes, number: *partial }
  lines: *served
  preamble: *asked
  body:
    - *not_yet
    - use: send_response
      with: { included: $included, calling_party_number: $number }
    - *alerted
    - use: answer_incoming_call

- id: MCID_DEST_07
  title: A response halfway through T39 stops the timer
  purpose: The user is not alerted before it, and nothing happens at the time when T39 would have run out.
  role: destination_local
  checks: [$rule]
  table:
    included:     { included: yes, number: *number, rule: ETS300356-11/9.6.1/alerted-on-response }
    not_included: { included: no, number: absent, rule: ETS300356-11/9.6.2/alerted-without-information }
  lines: *served
  preamble: *asked
  body:
    - silence: callee
      for: $t39_half
      checks: *not_before_response
    - use: send_response
      with: { included: $included, calling_party_number: $number }
    - *alerted
    - send: callee
      ALERTING: {}
    - silence: [callee, preceding]
      for: $t39_latest
    - use: callee_answers_at_once
    - expect: preceding
      ANM or CON: {}

- id: MCID_DEST_08
  title: With no response the user is alerted when T39 runs out, and no sooner
  role: destination_local
  checks: [ETS300356-11/9.6.2/alerted-on-expiry]
  lines: *served
  preamble: *asked
  body:
    - expect: callee
      not_before: $t39_earliest
      within: $t39_latest
      SETUP: {}
    - use: answer_incoming_call

- id: MCID_DEST_09
  title: A response after T39 has run out does not disturb the call
  purpose: Nor does the restricted number in it reach the user.
  role: destination_local
  checks: [ETS300356-11/9.6.2/late-response-tolerated]
  lines: *served
  never:
    callee: [$national_number, "9081726"]
  preamble:
    - use: destination_asks
    - expect: callee
      within: $t39_latest
      SETUP: {}
    - send: callee
      ALERTING: {}
  body:
    - use: send_response
      with:
        calling_party_number: *restricted
        access_transport: &transport
          calling_subaddress: { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
    - silence: [callee, preceding]
    - use: callee_answers_at_once
    - expect: preceding
      ANM or CON: {}
    - silence: [callee, preceding]
    - use: clear_towards_callee

- id: MCID_DEST_10
  title: A restricted identity that the response brings is kept from the user
  purpose: The user has CLIP, and invokes MCID.
  role: destination_local
  select: service.mcid and service.clip
  checks: [EN300356-3/3.2.1/restricted-not-presented]
  table:
    one_number:
      generic: absent
      compatibility: { parameter: mcid_response_indicators }
    two_numbers:
      generic: { qualifier: additional_calling, presentation: restricted, digits: $additional_national_number }
      compatibility: [{ parameter: mcid_response_indicators }, { parameter: generic_number }]
  lines: &shown { callee: { mcid: yes, clip: yes } }
  never:
    callee: [$national_number, $additional_national_number, "9081726"]
  preamble: *asked
  body:
    - send: preceding
      IRS:
        mcid_response_indicators: { included: yes }
        message_compatibility_information: {}
        parameter_compatibility_information: $compatibility
        calling_party_number: *restricted
        generic_number: $generic
        access_transport: *transport
    - use: calling_identity_withheld
      with: { mark: { one_of: [restricted, not_available] } }
    - use: answer_incoming_call
    - use: invoke_mcid
    - silence: callee
    - use: clear_towards_callee

- id: MCID_DEST_11
  title: A number restricted by the network that the response brings is kept from the user
  role: destination_local
  select: service.mcid and service.clip
  checks: [EN300356-3/3.5.2.5.1/network-restricted-not-available]
  lines: *shown
  never:
    callee: [$national_number]
  preamble: *asked
  body:
    - use: send_response
      with: { calling_party_number: { <<: *number, presentation: restricted_by_network } }
    - expect: callee
      SETUP: { calling_party_number: { presentation: not_available, digits: "" } }
    - use: answer_incoming_call
    - use: invoke_mcid
    - silence: callee
    - use: clear_towards_callee
