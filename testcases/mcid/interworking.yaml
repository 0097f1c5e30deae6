# Transit exchanges and gateways at a limited trunk. The form of a number is judged with each role.

- &no_number
  id: MCID_TRANSIT_IW_01
  role: transit
  select: service.mcid and interworking.no_calling_number
  title: For a call from a network that gives no calling number, the exchange answers the request itself
  purpose: It says "MCID not included", or gives a part of the number that is marked incomplete.
  checks: [ETS300356-11/10/no-number-from-other-network]
  for_each:
    stage: { before_acm: routed_call, after_acm: alerting_call }
  trunks: { preceding: no_calling_number }
  allow:
    preceding: [IDR]
  preamble:
    - use: $stage
  body:
    - use: send_request
    - expect: succeeding
      IRS:
        one_of:
          - mcid_response_indicators: { included: no }
            calling_party_number: { one_of: [absent, { digits: "" }] }
          - mcid_response_indicators: present
            calling_party_number: { incomplete: yes }

- <<: *no_number
  id: MCID_OUTGW_IW_01
  role: outgoing_gateway

- <<: *no_number
  id: MCID_INCGW_IW_01
  role: incoming_gateway

- &diverted
  id: MCID_TRANSIT_IW_02
  role: transit
  select: service.mcid and interworking.one_number
  title: A diverted call takes only the calling party number into a network that carries one number
  checks: [ETS300356-11/10/one-number-into-pstn]
  for_each:
    reason: { forwarded: unconditional, deflected: deflection_immediate }
  trunks: { succeeding: one_number }
  never:
    succeeding: [$additional_national_number, $foreign_number]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, digits: $own_country_code$national_number }
        original_called_number: { nature: international, digits: $foreign_country_code$foreign_number }
        redirecting_number: { nature: international, digits: $own_country_code$additional_national_number }
        redirection_information: { redirecting: diverted, original_reason: unknown, counter: 2, reason: $reason }
    - expect: succeeding
      IAM:
        calling_party_number: { digits: { ends_with: $national_number } }
        original_called_number: absent
        redirecting_number: absent

- <<: *diverted
  id: MCID_OUTGW_IW_02
  role: outgoing_gateway

- <<: *diverted
  id: MCID_INCGW_IW_02
  role: incoming_gateway
