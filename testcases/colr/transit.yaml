- id: COLR_TRANSIT_01
  title: A restricted connected number passes with its digits and its mark
  purpose: Only the caller's own exchange withholds the number, so a transit exchange changes nothing.
  role: transit
  also_under: colp
  checks: [Q.731.5/6.5.4/restriction-prevails, Q.731.5/6.4.2.2.1/connected-number-passed]
  for_each:
    answer: &answers
      anm: { setup: alerting_call, message: ANM }
      con: { setup: routed_call, message: CON }
    number:
      national:      { nature: national, digits: $odd_national_number }
      international: { nature: international, digits: $own_country_code$even_national_number }
    screening: [network_provided, verified_and_passed]
  preamble: &requested
    - use: $answer.setup
      with: { request_connected_line: yes }
  body:
    - send: succeeding
      $answer.message: &restricted
        connected_number:
          nature: $number.nature
          plan: e164
          incomplete: no
          presentation: restricted
          screening: $screening
          digits: $number.digits
    - expect: preceding
      ANM or CON: *restricted
      also:
        Q.731.5/6.4.2.2.1/nothing-added:
          generic_number: { none: { qualifier: additional_connected } }

- id: COLR_TRANSIT_02
  title: Each of two numbers keeps its own mark, and the subaddress passes too
  purpose: The connected and the additional number leave as they came, also when their marks disagree.
  role: transit
  also_under: colp
  checks: [Q.731.5/6.5.4/restriction-prevails]
  for_each:
    answer: *answers
  table:
    both:       { main: restricted, additional: restricted }
    main:       { main: restricted, additional: allowed }
    additional: { main: allowed, additional: restricted }
  preamble: *requested
  body:
    - send: succeeding
      $answer.message:
        connected_number: &connected
          { nature: national, presentation: $main, screening: network_provided, digits: $national_number }
        generic_number: &generic
          qualifier: additional_connected
          nature: national
          presentation: $additional
          screening: not_verified
          digits: $additional_national_number
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: &subaddress { connected_subaddress: { type: nsap, octets: "50 35 36 37 38" } }
    - expect: preceding
      ANM or CON:
        connected_number: *connected
      also:
        Q.731.5/6.4.2.2.1/generic-number-passed:
          generic_number: *generic
        Q.731.5/6.4.2.2.1/subaddress-passed:
          access_transport: *subaddress

- id: COLR_TRANSIT_03
  title: A restricted mark without digits passes
  purpose: Where a gateway further on has taken the digits out, the caller is still told that the number is restricted.
  role: transit
  also_under: colp
  checks: [Q.731.5/6.5.4/restriction-prevails]
  for_each:
    answer: *answers
  preamble: *requested
  body:
    - send: succeeding
      $answer.message: &mark_only
        connected_number: { presentation: restricted, screening: network_provided, digits: "" }
    - expect: preceding
      ANM or CON: *mark_only
