- id: CLIR_TRANSIT_01
  title: A restricted calling number passes with its digits and its mark
  purpose: Only the called party's own exchange withholds the number, so a transit exchange changes nothing.
  role: transit
  also_under: clip
  checks: [EN300356-3/3.5.2.2.1/restriction-passed]
  for_each:
    number:
      national:      { nature: national, digits: $odd_national_number }
      international: { nature: international, digits: $own_country_code$even_national_number }
    screening: [network_provided, verified_and_passed]
  body:
    - send: preceding
      IAM: &restricted
        calling_party_number:
          nature: $number.nature
          plan: e164
          incomplete: no
          presentation: restricted
          screening: $screening
          digits: $number.digits
    - expect: succeeding
      IAM: *restricted
      also:
        EN300356-3/3.5.2.2.1/nothing-added:
          generic_number: { none: { qualifier: additional_calling } }

- id: CLIR_TRANSIT_02
  title: Each of two numbers keeps its own mark, and the subaddress passes too
  purpose: The calling and the additional number leave as they came, also when their marks disagree.
  role: transit
  also_under: clip
  checks: [EN300356-3/3.5.2.2.1/restriction-passed]
  table:
    both:       { main: restricted, additional: restricted }
    main:       { main: restricted, additional: allowed }
    additional: { main: allowed, additional: restricted }
  body:
    - send: preceding
      IAM:
        calling_party_number: &calling
          { nature: national, presentation: $main, screening: network_provided, digits: $national_number }
        generic_number: &generic
          qualifier: additional_calling
          nature: national
          presentation: $additional
          screening: not_verified
          digits: $additional_national_number
        parameter_compatibility_information: { parameter: generic_number }
        access_transport: &subaddress { calling_subaddress: { type: nsap, octets: "50 31 32 33 34" } }
    - expect: succeeding
      IAM:
        calling_party_number: *calling
      also:
        EN300356-3/3.5.2.2.1/generic-number-passed:
          generic_number: *generic
        EN300356-3/3.5.2.2.1/subaddress-passed:
          access_transport: *subaddress
