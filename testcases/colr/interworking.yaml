# Transit exchanges and gateways at a limited trunk.

- &unmarked
  id: COLR_TRANSIT_IW_01
  role: transit
  select: service.colr and interworking.no_restriction_indicator
  title: A restricted identity does not enter a section that cannot mark it
  also_under: colp
  checks: [Q.731.5/6.6/restricted-not-into-unmarked-section]
  table:
    both:       { presentation: restricted, withheld: [$national_number, $additional_national_number] }
    additional: { presentation: allowed, withheld: [$additional_national_number] }
  trunks: { preceding: no_restriction_indicator }
  never:
    preceding: $withheld
  preamble:
    - use: alerting_call
      with: { request_connected_line: yes }
  body:
    - send: succeeding
      ANM:
        connected_number: { nature: international, presentation: $presentation, digits: $own_country_code$national_number }
        generic_number:
          qualifier: additional_connected
          nature: international
          presentation: restricted
          digits: $own_country_code$additional_national_number
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: { connected_subaddress: { type: nsap, octets: "50 39 30 38 31 37 32 36" } }
    - expect: preceding
      ANM or CON: {}
      observe:
        Q.731.5/6.6/restricted-not-into-unmarked-section:
          access_transport: { not: { connected_subaddress: present } }
    - use: called_party_clears

- <<: *unmarked
  id: COLR_OUTGW_IW_01
  role: outgoing_gateway

- <<: *unmarked
  id: COLR_INCGW_IW_01
  role: incoming_gateway
