# The caller's exchange answers a request for the caller's identity.

- id: MCID_ORIG_01
  title: An IDR is answered with the calling party number, before the ACM and after it
  role: originating_local
  checks: [ETS300356-11/9.2.1/number-returned, ETS300356-11/9.2.1/until-answer]
  for_each:
    stage: &stages { before_acm: outgoing_call, after_acm: alerting_outgoing_call }
  table:
    default_number: { number: absent, holding: no }
    own_number:     { number: { digits: $caller.number }, holding: no }
    invalid_number: { number: &invalid { digits: $additional_national_number }, holding: no }
    holding_asked:  { number: absent, holding: yes }
  never:
    succeeding: [$additional_national_number]
  preamble:
    - use: $stage
      with: { number: $number }
  body:
    - use: send_request
      with: { indicators: { requested: yes, holding: $holding } }
    - use: identity_returned
      with: { digits: $caller.number }

- id: MCID_ORIG_02
  title: The number in the IRS includes the caller's MSN or extension
  role: originating_local
  checks: [ETS300356-11/9.2.1/number-returned]
  table:
    msn: { numbering: msn, select: local.msn }
    ddi: { numbering: ddi, select: local.ddi }
  lines: { caller: { numbering: $numbering } }
  preamble:
    - use: outgoing_call
      with: { number: { digits: $caller.other_number } }
  body:
    - use: send_request
    - use: identity_returned
      with: { digits: $caller.other_number }

- id: MCID_ORIG_03
  title: A restricted number is returned with its digits, and stays restricted
  role: originating_local
  checks: [ETS300356-11/11.5.2/restricted-number-identified]
  for_each:
    stage: *stages
  table:
    permanent:
      { select: service.clir, line: { clir: permanent }, number: absent, mark: restricted }
    temporary:
      select: service.clir and local.temporary_clir
      line: { clir: temporary_allowed }
      number: { presentation: restricted, digits: $caller.number }
      mark: restricted
    by_network:
      select: local.restricts_by_network
      line: { unpresentable_default: yes }
      number: absent
      mark: { one_of: [restricted_by_network, restricted] }
  lines: { caller: $line }
  preamble:
    - use: $stage
      with: { number: $number }
  body:
    - use: send_request
    - use: identity_returned
      with: { digits: $caller.number, presentation: $mark }

- id: MCID_ORIG_04
  title: Under a special arrangement the IRS holds the default number
  purpose: The unscreened number may travel beside it, under the same mark.
  role: originating_local
  select: service.mcid and local.special_arrangement
  checks: [$rule]
  table:
    allowed:    { clir: no, mark: allowed, rule: ETS300356-11/9.2.1/number-returned }
    restricted: { clir: permanent, mark: restricted, rule: ETS300356-11/11.5.2/restricted-number-identified, select: service.clir }
  lines: { caller: { special_arrangement: yes, clir: $clir } }
  preamble:
    - use: outgoing_call
      with: { number: *invalid }
  body:
    - use: send_request
    - use: identity_returned
      with:
        digits: $caller.number
        presentation: $mark
        additional:
          one_of:
            - { none: { qualifier: additional_calling } }
            - { qualifier: additional_calling, presentation: $mark, digits: { ends_with: $additional_national_number } }

- id: MCID_ORIG_05
  title: The call goes on after the request has been answered
  role: originating_local
  checks: &goes_on [ETS300356-11/9.2.1/call-goes-on]
  preamble:
    - use: outgoing_call
  body:
    - use: send_request
    - expect: succeeding
      checks: [ETS300356-11/9.2.1/number-returned]
      IRS: {}
    - use: complete_outgoing_call
    - silence: [caller, succeeding]
    - use: clear_towards_caller

- id: MCID_ORIG_06
  title: A request that asks for nothing does not disturb the call
  purpose: Whether it is answered is not judged.
  role: originating_local
  checks: *goes_on
  table:
    not_requested: { indicators: { requested: no }, compatibility: { parameter: mcid_request_indicators } }
    no_indicators: { indicators: absent, compatibility: absent }
  allow: &any_response
    succeeding: [IRS]
  preamble:
    - use: alerting_outgoing_call
  body:
    - send: succeeding
      IDR:
        mcid_request_indicators: $indicators
        message_compatibility_information: {}
        parameter_compatibility_information: $compatibility
    - use: answer_outgoing_call
    - silence: [caller, succeeding]
    - use: clear_towards_caller

- id: MCID_ORIG_07
  title: A request after answer does not disturb the call
  purpose: Whether it is answered is not judged.
  role: originating_local
  checks: *goes_on
  allow: *any_response
  preamble:
    - use: outgoing_call
    - use: complete_outgoing_call
  body:
    - use: send_request
    - silence: [caller, succeeding]
    - use: clear_towards_caller

- id: MCID_ORIG_08
  title: An exchange without MCID answers "MCID not included"
  role: originating_local
  select: not service.mcid and local.knows_identification_request
  checks: [ETS300356-11/9.2.2/not-supported]
  for_each:
    stage: *stages
  preamble:
    - use: $stage
  body:
    - use: send_request
    - use: compatible_response
      with: { indicators: { included: no } }
    - silence: [caller, succeeding]
      checks: *goes_on
