- id: LAB_PATTERNS
  title: Every pattern
  purpose: The identity passes, however it is asked for.
  role: transit
  select: service.clip and (role.transit or role.msc) and not outgoing_gateway.prefixes_connected_number
  also_under: clir
  checks: [LAB/1/passed]
  for_each:
    number:
      home: { nature: national, digits: $national_number }
      abroad: { nature: international, digits: $foreign_country_code$foreign_number }
  table:
    plain: { suffix: 7 }
    never_selected: { suffix: 8, select: outgoing_gateway.prefixes_connected_number }
  body:
    - send: preceding
      IAM:
        calling_party_number: &number { nature: $number.nature, digits: $number.digits }
        generic_number: [{ qualifier: additional_calling, digits: "${additional_national_number}$suffix" }]
    - expect: succeeding
      within: 1s
      IAM:
        calling_party_number: { <<: *number, plan: any, screening: { one_of: [network_provided, verified_and_passed] } }
        called_party_number: { digits: { all_of: [{ starts_with: 1632 }, { not: 0 }] } }
        generic_number: { qualifier: additional_calling, digits: { ends_with: $suffix } }
        redirecting_number: absent
        forward_call_indicators: present
      also:
        LAB/1/marks-kept:
          calling_party_number: { presentation: allowed, digits: { capture: seen } }
          generic_number: { none: { qualifier: additional_connected } }
      observe:
        LAB/A/category: { calling_party_category: 15 }
    - { send: succeeding, CON: { connected_number: { digits: $seen } } }
    - { expect: preceding, ANM or CON: {} }

- id: LAB_STEPS
  title: Every step
  role: transit
  service: colp
  checks: [LAB/1/passed]
  allow: { preceding: [CPG] }
  preamble:
    - use: call
      with: { asks: yes }
  body:
    - { silence: [preceding, succeeding], for: 100ms, checks: [LAB/1/marks-kept] }
    - { send: succeeding, octets: 06 16 14 00 }
    - alternatives:
        - - { expect: preceding, ACM: {}, otherwise: inconclusive }
        - - silence: preceding
    - { expect: preceding, optional: yes, CPG: {} }
    - { expect: preceding, every: yes, CPG: { connected_number: absent } }
    - { observe: preceding, CPG: {}, checks: [LAB/A/category] }
    - { send: succeeding, ANM: { connected_number: { digits: $odd_national_number } } }
    - { expect: preceding, ANM: { connected_number: { digits: $odd_national_number } } }
    - { send: preceding, REL: {} }
    - any_order:
        - { expect: succeeding, REL: {} }
        - { expect: preceding, RLC: {} }

- id: LAB_GUARDS
  title: Every guard
  role: outgoing_gateway
  service: clir
  checks: [LAB/2/withheld]
  never:
    succeeding: [$national_number]
    preceding: { digits: $foreign_number, from: body }
  body:
    - use: call
      with: { number: { digits: $national_number, presentation: restricted } }

- id: LAB_LIMITED
  title: A restricted number keeps its mark on a limited trunk
  role: transit
  checks: [LAB/2/withheld]
  trunks: { succeeding: one_number }
  never: { succeeding: { digits: $national_number, as: allowed } }
  body:
    - use: call
      with: { number: { digits: $national_number, presentation: restricted } }
    - { use: answer, with: { digits: $additional_national_number } }
    - { expect: preceding, ANM or CON: {} }

- id: LAB_MISSING
  title: It fails, so that the record has a message that did not come
  role: transit
  checks: [LAB/1/passed]
  preamble: [{ use: call }]
  body:
    - { expect: preceding, ANM: {} }

- id: LAB_WRONG
  title: It fails, so that the record has a difference
  role: transit
  checks: [LAB/1/passed]
  body:
    - { send: preceding, IAM: { calling_party_number: { digits: 0301234 } } }
    - { expect: succeeding, IAM: { calling_party_number: { digits: 301234 } } }
