- id: HOUSE_01
  title: The calling number passes
  role: transit
  service: clip
  checks: [HOUSE/1/passed]
  for_each:
    presentation: [allowed, restricted]
  body:
    - send: preceding
      IAM: { calling_party_number: { digits: $national_number, presentation: $presentation } }
    - expect: succeeding
      IAM: { calling_party_number: { digits: $national_number, presentation: $presentation } }

- id: HOUSE_02
  title: A restricted number stays at home
  role: outgoing_gateway
  service: clir
  checks: [HOUSE/2/withheld]
  never: { succeeding: [$national_number] }
  body:
    - send: preceding
      IAM: { calling_party_number: { digits: $national_number, presentation: restricted } }
    - expect: succeeding
      IAM: { calling_party_number: absent }
