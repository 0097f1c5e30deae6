# A restricted connected number that comes from abroad is withheld later, by the caller's exchange.

- id: COLR_OUTGW_01
  title: A restricted connected number is converted and stays restricted
  purpose: The gateway gives it the form that any other number would get, and leaves both indicators alone.
  role: outgoing_gateway
  also_under: colp
  checks: [Q.731.5/6.5.4/restriction-prevails, Q.731.5/6.4.2.3.1/indicators-kept]
  for_each:
    form: &forms
      home:
        select: not outgoing_gateway.prefixes_connected_number
        rule: Q.731.5/6.4.2.3.1/own-code-removed
        sent: $own_country_code
        nature: national
        lead: ""
      foreign:
        select: not outgoing_gateway.prefixes_connected_number
        rule: Q.731.5/6.4.2.3.1/foreign-number-kept
        sent: $foreign_country_code
        nature: international
        lead: $foreign_country_code
      prefixed:
        select: outgoing_gateway.prefixes_connected_number
        rule: Q.731.5/6.4.2.3.1/prefix-added
        sent: $foreign_country_code
        nature: unknown
        lead: $international_prefix$foreign_country_code
    answer: &answers
      anm: { setup: alerting_call, message: ANM }
      con: { setup: routed_call, message: CON }
  table:
    network_provided:    { screening: network_provided, digits: $odd_national_number }
    verified_and_passed: { screening: verified_and_passed, digits: $even_national_number }
  preamble: &requested
    - use: $answer.setup
      with: { request_connected_line: yes }
  body:
    - send: succeeding
      $answer.message:
        connected_number:
          { nature: international, presentation: restricted, screening: $screening, digits: $form.sent$digits }
    - expect: preceding
      ANM or CON:
        connected_number: { presentation: restricted, screening: $screening }
      also:
        ETS300096/9.3/fea-930:
          generic_number: { none: { qualifier: additional_connected } }
        $form.rule:
          connected_number: { nature: $form.nature, plan: e164, incomplete: no, digits: $form.lead$digits }

- id: COLR_OUTGW_02
  title: A restricted additional number is converted and stays restricted
  purpose: >
    Each restricted number keeps its mark. One that came allowed beside it may be marked restricted too,
    since a conflict is read that way (figure 6-2 note 4).
  role: outgoing_gateway
  also_under: colp
  checks: [Q.731.5/6.5.4/restriction-prevails, Q.731.5/6.4.2.3.1/indicators-kept]
  for_each:
    form: *forms
    answer: *answers
  table:
    both:       { main: restricted, additional: restricted }
    main:       { main: restricted, additional: allowed }
    additional: { main: allowed, additional: restricted }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: international, presentation: $main, digits: $form.sent$national_number }
        generic_number:
          qualifier: additional_connected
          nature: international
          presentation: $additional
          digits: $form.sent$additional_national_number
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: &subaddress { connected_subaddress: { type: nsap, octets: "50 35 36 37 38" } }
    - expect: preceding
      ANM or CON:
        connected_number: { presentation: { one_of: [$main, restricted] }, screening: network_provided }
        generic_number:
          { qualifier: additional_connected, presentation: { one_of: [$additional, restricted] }, screening: not_verified }
      also:
        $form.rule:
          connected_number: { nature: $form.nature, digits: $form.lead$national_number }
        Q.731.5/6.4.2.3.1/generic-number-alike:
          generic_number:
            { qualifier: additional_connected, nature: $form.nature, digits: $form.lead$additional_national_number }
      observe:
        Q.731.5/6.1.1/subaddress-carried:
          access_transport: *subaddress

- id: COLR_OUTGW_03
  title: A restricted mark without digits passes
  purpose: Where the far gateway has taken the digits out, the mark goes on, and no prefix stands in for them.
  role: outgoing_gateway
  also_under: colp
  checks: [Q.731.5/6.5.4/restriction-prevails, Q.731.5/6.4.2.3.1/indicators-kept]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: 0, plan: 0, presentation: restricted, digits: "" }
    - expect: preceding
      ANM or CON:
        # A nature of 0 is spare here, and Q.763 annex A lets a gateway drop a number that has one.
        connected_number: { one_of: [absent, { presentation: restricted, digits: "" }] }

- id: COLR_OUTGW_04
  title: With the prefix option, a restricted home number stays restricted
  purpose: Whichever form the two numbers get, they keep their digits and their mark.
  role: outgoing_gateway
  also_under: colp
  select: service.colr and outgoing_gateway.prefixes_connected_number
  checks: [Q.731.5/6.5.4/restriction-prevails]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: { nature: international, presentation: restricted, digits: $own_country_code$national_number }
        generic_number:
          qualifier: additional_connected
          nature: international
          presentation: restricted
          digits: $own_country_code$additional_national_number
        parameter_compatibility_information: { parameter: generic_number }
    - expect: preceding
      ANM or CON:
        connected_number: { presentation: restricted, digits: { ends_with: $national_number } }
        generic_number:
          { qualifier: additional_connected, presentation: restricted, digits: { ends_with: $additional_national_number } }
