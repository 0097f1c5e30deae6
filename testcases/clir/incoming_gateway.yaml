# A restricted calling number that comes from abroad is withheld later, by the called party's exchange.

- id: CLIR_INCGW_01
  title: A restricted calling number is converted and stays restricted
  purpose: The gateway gives it the form that any other number would get, and leaves both indicators alone.
  role: incoming_gateway
  also_under: clip
  checks: [EN300356-3/3.5.2.4.1/restriction-passed]
  for_each:
    form: &forms
      home:
        select: not incoming_gateway.prefixes_calling_number
        rule: EN300356-3/3.5.2.4.1/own-code-removed
        sent: $own_country_code
        nature: national
        lead: ""
      foreign:
        select: not incoming_gateway.prefixes_calling_number
        rule: EN300356-3/3.5.2.4.1/foreign-number-kept
        sent: $foreign_country_code
        nature: international
        lead: $foreign_country_code
      prefixed:
        select: incoming_gateway.prefixes_calling_number
        rule: EN300356-3/3.5.2.4.1/prefix-added
        sent: $foreign_country_code
        nature: unknown
        lead: $international_prefix$foreign_country_code
  table:
    network_provided:    { screening: network_provided, digits: $odd_national_number }
    verified_and_passed: { screening: verified_and_passed, digits: $even_national_number }
  body:
    - send: preceding
      IAM:
        calling_party_number:
          { nature: international, presentation: restricted, screening: $screening, digits: $form.sent$digits }
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: restricted, digits: { ends_with: $digits } }
      also:
        EN300356-3/3.5.2.4.2/nothing-added:
          generic_number: { none: { qualifier: additional_calling } }
        $form.rule:
          calling_party_number: { nature: $form.nature, plan: e164, incomplete: no, digits: $form.lead$digits }
        EN300356-3/3.5.2.4.1/indicators-kept:
          calling_party_number: { screening: $screening }

- id: CLIR_INCGW_02
  title: A restricted additional number is converted and stays restricted
  purpose: Each restricted number keeps its mark. One that came allowed beside it may be marked restricted too.
  role: incoming_gateway
  also_under: clip
  checks: [EN300356-3/3.5.2.4.1/restriction-passed]
  for_each:
    form: *forms
  table:
    both:       { main: restricted, additional: restricted }
    main:       { main: restricted, additional: allowed }
    additional: { main: allowed, additional: restricted }
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, presentation: $main, digits: $form.sent$national_number }
        generic_number:
          qualifier: additional_calling
          nature: international
          presentation: $additional
          digits: $form.sent$additional_national_number
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: &subaddress { calling_subaddress: { type: nsap, octets: "50 31 32 33 34" } }
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: { one_of: [$main, restricted] } }
        generic_number: { qualifier: additional_calling, presentation: { one_of: [$additional, restricted] } }
      also:
        $form.rule:
          calling_party_number: { nature: $form.nature, digits: $form.lead$national_number }
        EN300356-3/3.5.2.4.1/generic-number-alike:
          generic_number:
            qualifier: additional_calling
            nature: $form.nature
            screening: not_verified
            digits: $form.lead$additional_national_number
      observe:
        EN300356-3/3.2.1/subaddress-carried:
          access_transport: *subaddress

- id: CLIR_INCGW_03
  title: With the prefix option, a restricted home number stays restricted
  purpose: Whichever form the two numbers get, they keep their digits and their mark.
  role: incoming_gateway
  also_under: clip
  select: service.clir and incoming_gateway.prefixes_calling_number
  checks: [EN300356-3/3.5.2.4.1/restriction-passed]
  body:
    - send: preceding
      IAM:
        calling_party_number: { nature: international, presentation: restricted, digits: $own_country_code$national_number }
        generic_number:
          qualifier: additional_calling
          nature: international
          presentation: restricted
          digits: $own_country_code$additional_national_number
        parameter_compatibility_information: { parameter: generic_number }
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: restricted, digits: { ends_with: $national_number } }
        generic_number:
          { qualifier: additional_calling, presentation: restricted, digits: { ends_with: $additional_national_number } }
