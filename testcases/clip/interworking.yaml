# Transit exchanges and gateways at a limited trunk. The form of a number is judged with each role.

- &one_number
  id: CLIP_TRANSIT_IW_01
  role: transit
  select: service.clip and interworking.one_number
  title: A section that carries one number gets the calling party number alone
  checks: [EN300356-3/3.7/one-number-section]
  trunks: { succeeding: one_number }
  never:
    succeeding: [$additional_national_number]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, digits: $own_country_code$national_number }
        generic_number:
          { qualifier: additional_calling, nature: international, digits: $own_country_code$additional_national_number }
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: allowed, digits: { ends_with: $national_number } }
        generic_number: { none: { qualifier: additional_calling } }

- <<: *one_number
  id: CLIP_OUTGW_IW_01
  role: outgoing_gateway

- <<: *one_number
  id: CLIP_INCGW_IW_01
  role: incoming_gateway
