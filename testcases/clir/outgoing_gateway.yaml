# Whether a restricted calling number leaves the country is a matter of the bilateral agreement.

- id: CLIR_OUTGW_01
  title: With an agreement a restricted calling number crosses, still restricted
  purpose: It gets the international form like any other number, and keeps both indicators.
  role: outgoing_gateway
  also_under: clip
  select: &agreement service.clir and outgoing_gateway.passes_restricted_calling_number
  checks: [EN300356-3/3.5.2.3.1/restricted-passed]
  for_each:
    screening: [network_provided, verified_and_passed]
  table:
    national_odd:  { nature: national, added: $own_country_code, digits: $odd_national_number, rule: made-international }
    national_even: { nature: national, added: $own_country_code, digits: $even_national_number, rule: made-international }
    international: { nature: international, added: "", digits: $own_country_code$national_number, rule: international-kept }
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: $nature, presentation: restricted, screening: $screening, digits: $digits }
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: restricted, digits: { ends_with: $digits } }
      also:
        EN300356-3/3.5.2.3.2/nothing-added:
          generic_number: { none: { qualifier: additional_calling } }
        EN300356-3/3.5.2.3.1/$rule:
          calling_party_number: { nature: international, plan: e164, incomplete: no, digits: $added$digits }
        EN300356-3/3.5.2.3.1/indicators-kept:
          calling_party_number: { screening: $screening }

- id: CLIR_OUTGW_02
  title: A restricted number stays at home without an agreement
  purpose: In whatever form it comes, none of its digits cross, and what does cross does not say "allowed".
  role: outgoing_gateway
  also_under: clip
  select: &no_agreement service.clir and not outgoing_gateway.passes_restricted_calling_number
  checks: [EN300356-3/3.5.2.3.1/restricted-withheld]
  table:
    network_provided:    { nature: national, plan: e164, code: "", digits: $even_national_number, screening: network_provided }
    verified_and_passed: { nature: national, plan: e164, code: "", digits: $national_number, screening: verified_and_passed }
    odd:                 { nature: national, plan: e164, code: "", digits: $odd_national_number, screening: network_provided }
    own_code:            { nature: international, plan: e164, code: $own_country_code, digits: $national_number, screening: network_provided }
    foreign_code:        { nature: international, plan: e164, code: $foreign_country_code, digits: $foreign_number, screening: verified_and_passed }
    subscriber:          { nature: subscriber, plan: e164, code: "", digits: $national_number, screening: network_provided }
    data_plan:           { nature: national, plan: data, code: "", digits: $national_number, screening: network_provided }
  never:
    succeeding: [$digits]
  body:
    - send: preceding
      IAM:
        calling_party_number:
          { nature: $nature, plan: $plan, presentation: restricted, screening: $screening, digits: $code$digits }
    - expect: succeeding
      IAM: &withheld
        calling_party_number:
          one_of:
            - absent
            - { presentation: restricted, digits: "" }
            - { presentation: not_available, digits: "" }
    - use: complete_call

- id: CLIR_OUTGW_03
  title: The additional number stays at home with a restricted calling number
  purpose: The identity does not leak through a generic number, whatever its plan, presentation or place.
  role: outgoing_gateway
  also_under: clip
  select: *no_agreement
  checks: [EN300356-3/3.5.2.3.1/generic-number-omitted]
  for_each:
    numbers:
      restricted: &restricted_additional
        { qualifier: additional_calling, nature: national, presentation: restricted, digits: $additional_national_number }
      allowed: { <<: *restricted_additional, presentation: allowed }
      private_plan: &private_additional { <<: *restricted_additional, plan: private }
      second: &behind_another [{ qualifier: 1, digits: $foreign_number }, *restricted_additional]
      twice: [*restricted_additional, *restricted_additional]
  never: &both_numbers
    succeeding: [$national_number, $additional_national_number]
  body:
    - send: preceding
      IAM:
        calling_party_number: &restricted { nature: national, presentation: restricted, digits: $national_number }
        generic_number: $numbers
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: &subaddress { calling_subaddress: { type: nsap, octets: "50 31 32 33 34" } }
    - expect: succeeding
      IAM:
        one_of:
          - generic_number: { none: { qualifier: additional_calling } }
          - calling_party_number: present
            generic_number: &no_additional_digits { none: { qualifier: additional_calling, digits: { not: "" } } }
      also:
        EN300356-3/3.5.2.3.1/restricted-withheld: *withheld
      observe:
        EN300356-3/3.5.2.3.1/subaddress-withheld:
          access_transport: { not: { calling_subaddress: present } }
    - use: complete_call

- id: CLIR_OUTGW_04
  title: A restricted additional number stays at home beside an allowed calling number
  purpose: Its own mark decides, whatever its plan or place. The allowed number may cross or be withheld with it.
  role: outgoing_gateway
  also_under: clip
  select: *no_agreement
  checks: [EN300356-3/3.5.2.3.1/restricted-generic-number-withheld]
  for_each:
    numbers:
      national: *restricted_additional
      international: { <<: *restricted_additional, nature: international, digits: $own_country_code$additional_national_number }
      private_plan: *private_additional
      second: *behind_another
      behind_allowed: [{ qualifier: additional_calling, digits: $foreign_number }, *restricted_additional]
  never:
    succeeding: [$additional_national_number]
  body:
    - send: preceding
      IAM:
        calling_party_number: &allowed { <<: *restricted, presentation: allowed }
        generic_number: $numbers
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        generic_number: { none: { qualifier: additional_calling, presentation: restricted, digits: { not: "" } } }
    - use: complete_call

- id: CLIR_OUTGW_05
  title: A restricted identity stays at home behind an unknown parameter
  purpose: The gateway looks for a restricted number through the whole of the IAM.
  role: outgoing_gateway
  also_under: clip
  select: *no_agreement
  checks: [EN300356-3/3.5.2.3.1/restricted-withheld]
  never: *both_numbers
  body:
    - send: preceding
      IAM:
        unknown_parameter: { code: 0xf4, octets: "0a 21 00" }
        parameter_compatibility_information: [{ parameter: 0xf4 }, { parameter: generic_number }]
        generic_number: *restricted_additional
        calling_party_number: *restricted
    - expect: succeeding
      IAM: *withheld
    - use: complete_call

- id: CLIR_OUTGW_06
  title: A restricted identity stays at home on a repeat attempt
  purpose: >
    The far end resets the circuit before it has sent anything back. The gateway may try again
    on another circuit or release the call, and a second IAM is as clean as the first.
  role: outgoing_gateway
  also_under: clip
  select: *no_agreement
  checks: [EN300356-3/3.5.2.3.1/restricted-withheld]
  never: *both_numbers
  allow:
    preceding: [REL, RSC]
    succeeding: [IAM, REL]
  body:
    - send: preceding
      IAM: &restricted_identity
        calling_party_number: *restricted
        generic_number: *restricted_additional
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM: *withheld
    - send: succeeding
      RSC: {}
    - expect: succeeding
      optional: yes
      IAM: *withheld

- id: CLIR_OUTGW_07
  title: A restricted additional number in a second segment stays at home
  purpose: The gateway does not let an SGM through unread.
  role: outgoing_gateway
  also_under: clip
  select: service.clir and not outgoing_gateway.passes_restricted_calling_number and isup.simple_segmentation
  checks: [EN300356-3/3.5.2.3.1/$rule]
  table:
    both:       { main: restricted, rule: generic-number-omitted }
    additional: { main: allowed, rule: restricted-generic-number-withheld }
  never:
    succeeding: [$additional_national_number]
  body:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { segmentation: yes }
        calling_party_number: { <<: *restricted, presentation: $main }
        parameter_compatibility_information: { parameter: generic_number }
    - send: preceding
      SGM: { generic_number: *restricted_additional }
    - expect: succeeding
      IAM:
        generic_number: *no_additional_digits
    - use: complete_call

- id: CLIR_OUTGW_08
  title: With an agreement a restricted additional number crosses, still restricted
  purpose: Both numbers are made international, and both say "restricted".
  role: outgoing_gateway
  also_under: clip
  select: *agreement
  checks: [EN300356-3/3.5.2.3.1/restricted-passed, EN300356-3/3.5.2.3.1/same-presentation]
  body:
    - send: preceding
      IAM: { <<: *restricted_identity, access_transport: *subaddress }
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: restricted, digits: $own_country_code$national_number }
        generic_number: { qualifier: additional_calling, presentation: restricted }
      also:
        EN300356-3/3.5.2.3.1/generic-number-alike:
          generic_number:
            qualifier: additional_calling
            nature: international
            screening: not_verified
            digits: $own_country_code$additional_national_number
      rules: [EN300356-3/3.4/compatibility-accompanies]
      observe:
        EN300356-3/3.2.1/subaddress-carried:
          access_transport: *subaddress

- id: CLIR_OUTGW_09
  title: With an agreement a restricted number does not take on the mark of an allowed one beside it
  purpose: The two marks should agree. Where they do not, the restricted number is dropped or stays restricted.
  role: outgoing_gateway
  also_under: clip
  select: *agreement
  checks: [EN300356-3/3.5.2.3.1/restricted-passed, EN300356-3/3.5.2.3.1/same-presentation]
  table:
    main:
      sent: { calling: *restricted, generic: { <<: *restricted_additional, presentation: allowed } }
      expected:
        one_of:
          - calling_party_number: { presentation: restricted }
          - { calling_party_number: absent, generic_number: { none: { qualifier: additional_calling } } }
    additional:
      sent: { calling: *allowed, generic: *restricted_additional }
      expected: { generic_number: { none: { qualifier: additional_calling, presentation: allowed } } }
  body:
    - send: preceding
      IAM:
        calling_party_number: $sent.calling
        generic_number: $sent.generic
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM: $expected
