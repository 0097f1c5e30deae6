# Transit exchanges and gateways at a limited trunk.

- &unmarked
  id: CLIR_TRANSIT_IW_01
  role: transit
  select: service.clir and interworking.no_restriction_indicator
  title: A restricted identity does not enter a section that cannot mark it
  also_under: clip
  checks: [EN300356-3/4.7/restricted-not-into-unmarked-section]
  table:
    both:       { calling: restricted, generic: restricted, withheld: [$national_number, $additional_national_number] }
    additional: { calling: allowed, generic: restricted, withheld: [$additional_national_number] }
    by_network: { calling: restricted_by_network, generic: allowed, withheld: [$national_number] }
  trunks: { succeeding: no_restriction_indicator }
  never:
    succeeding: $withheld
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, presentation: $calling, digits: $own_country_code$national_number }
        generic_number:
          qualifier: additional_calling
          nature: international
          presentation: $generic
          digits: $own_country_code$additional_national_number
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: { calling_subaddress: { type: nsap, octets: "50 39 30 38 31 37 32 36" } }
    - expect: succeeding
      IAM: {}
      observe:
        EN300356-3/4.7/restricted-not-into-unmarked-section:
          access_transport: { not: { calling_subaddress: present } }
    - use: complete_call

- <<: *unmarked
  id: CLIR_OUTGW_IW_01
  role: outgoing_gateway

- <<: *unmarked
  id: CLIR_INCGW_IW_01
  role: incoming_gateway
