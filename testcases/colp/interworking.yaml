# Transit exchanges and gateways at a limited trunk. The form of a number is judged with each role.

- &one_number
  id: COLP_TRANSIT_IW_01
  role: transit
  select: service.colp and interworking.one_number
  title: A section that carries one number gets the connected number alone
  checks: [Q.731.5/6.6/one-number-section]
  for_each: &answers
    answer:
      anm: { setup: alerting_call, message: ANM }
      con: { setup: routed_call, message: CON }
  trunks: { preceding: one_number }
  never:
    preceding: [$additional_national_number]
  preamble:
    - use: $answer.setup
      with: { request_connected_line: yes }
  body:
    - &answer_with_two_numbers
      send: succeeding
      $answer.message:
        connected_number: { nature: international, digits: $foreign_country_code$foreign_number }
        generic_number:
          { qualifier: additional_connected, nature: international, digits: $own_country_code$additional_national_number }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        connected_number: { presentation: allowed, digits: { ends_with: $foreign_country_code$foreign_number } }
        generic_number: &no_additional { none: { qualifier: additional_connected } }

- <<: *one_number
  id: COLP_OUTGW_IW_01
  role: outgoing_gateway

- <<: *one_number
  id: COLP_INCGW_IW_01
  role: incoming_gateway
  select: service.colp and interworking.one_number and incoming_gateway.passes_allowed_connected_number

- &non_isdn_caller
  id: COLP_TRANSIT_IW_02
  role: transit
  select: service.colp and interworking.no_connected_number
  title: No identity goes to a network that is not an ISDN
  checks: [Q.731.5/6.6/non-isdn-caller]
  for_each: *answers
  trunks: { preceding: no_connected_number }
  never:
    preceding: [$foreign_number, $additional_national_number]
  preamble:
    - use: $answer.setup
  body:
    - *answer_with_two_numbers
    - expect: preceding
      ANM or CON: { connected_number: absent, generic_number: *no_additional }

- <<: *non_isdn_caller
  id: COLP_OUTGW_IW_02
  role: outgoing_gateway

- <<: *non_isdn_caller
  id: COLP_INCGW_IW_02
  role: incoming_gateway

- &without_service
  id: COLP_TRANSIT_IW_03
  role: transit
  select: service.colp and interworking.no_connected_number
  title: No request goes to a network without the service
  checks: [Q.731.5/6.6/network-without-service]
  trunks: { succeeding: no_connected_number }
  body:
    - send: preceding
      IAM: { optional_forward_call_indicators: { connected_line_requested: yes } }
    - expect: succeeding
      IAM:
        optional_forward_call_indicators: { one_of: [absent, { connected_line_requested: no }] }
    - use: complete_call

- <<: *without_service
  id: COLP_OUTGW_IW_03
  role: outgoing_gateway

- <<: *without_service
  id: COLP_INCGW_IW_03
  role: incoming_gateway
