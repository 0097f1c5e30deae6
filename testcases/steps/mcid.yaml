# The two MCID messages, with the compatibility information of ETS 300 356-11 annex A.
# The instruction bits that are not named take the values of that annex.

- step: send_request
  purpose: The called side asks for the caller's identity.
  parameters:
    indicators: { requested: yes }
  steps:
    - send: succeeding
      IDR:
        mcid_request_indicators: $indicators
        message_compatibility_information: {}
        parameter_compatibility_information: { parameter: mcid_request_indicators }

- step: identity_requested
  purpose: A request for the caller's identity has reached the calling side.
  steps:
    - use: send_request
    - expect: preceding
      IDR: {}

- step: send_response
  purpose: The calling side answers the request.
  parameters:
    included: yes
    holding: no
    calling_party_number: absent
    access_transport: absent
  steps:
    - send: preceding
      IRS:
        mcid_response_indicators: { included: $included, holding: $holding }
        message_compatibility_information: {}
        parameter_compatibility_information: { parameter: mcid_response_indicators }
        calling_party_number: $calling_party_number
        access_transport: $access_transport

- step: send_response_with_two_numbers
  purpose: The calling side answers the request with a calling party number and a generic number.
  parameters:
    calling_party_number:
    generic_number:
  steps:
    - send: preceding
      IRS:
        mcid_response_indicators: { included: yes }
        message_compatibility_information: {}
        parameter_compatibility_information: [{ parameter: mcid_response_indicators }, { parameter: generic_number }]
        calling_party_number: $calling_party_number
        generic_number: $generic_number

- step: compatible_request
  purpose: The request reaches the calling side with the instructions of annex A.
  steps:
    - expect: preceding
      IDR: { mcid_request_indicators: present }
      rules: &annex_a
        - ETS300356-11/7/compatibility-accompanies
        - ETS300356-11/A.1/parameter-instructions
        - ETS300356-11/A.2/message-instructions

- step: compatible_response
  purpose: A response reaches the called side with the instructions of annex A.
  parameters:
    indicators: present
    number: any
    additional: any
  steps:
    - expect: succeeding
      IRS:
        mcid_response_indicators: $indicators
        calling_party_number: $number
        generic_number: $additional
      rules: *annex_a

- step: identity_returned
  purpose: The caller's own exchange responds with this number of the line, in national or international form.
  parameters:
    digits:
    presentation: allowed
    additional: any
  steps:
    - use: compatible_response
      with:
        indicators: { included: yes }
        number:
          all_of:
            - { plan: e164, incomplete: no, presentation: $presentation }
            - one_of:
                - { nature: national, digits: $digits }
                - { nature: international, digits: $own_country_code$digits }
        additional: $additional

- step: destination_asks
  purpose: A call without a complete calling number has come, and the called user's exchange has sent its IDR.
  parameters:
    number: absent
  steps:
    - send: preceding
      IAM: { calling_party_number: $number }
    - expect: preceding
      IDR: {}
