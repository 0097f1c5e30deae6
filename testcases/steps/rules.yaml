# What one message must hold, whoever sends it. A purpose applies the rules of a requirement with `rules:`, and
# `conform7 audit` applies them all to every message of a capture.

# The coding of the numbers (Q.763 3.10, 3.16 and 3.26).

- rule: EN300356-3/3.4/number-coding
  messages: &with_calling [IAM, IRS]
  when: { calling_party_number: present }
  holds: { calling_party_number: &no_stray_bits { filler: absent, spare: absent } }
  breach: the calling party number has a filler or a spare bit that is not zero

- rule: EN300356-3/3.4/number-coding
  messages: *with_calling
  when: { calling_party_number: &with_digits { digits: { not: "" } } }
  holds: { calling_party_number: &no_spare_codes { nature: { not: 0 }, plan: { not: { one_of: [0, 2, 7] } } } }
  breach: the calling party number has digits under a spare nature or numbering plan

- rule: EN300356-3/3.4/number-coding
  messages: *with_calling
  when: { calling_party_number: &unavailable { presentation: not_available } }
  holds: { calling_party_number: { digits: "" } }
  breach: the calling party number is "not available", but has digits
  privacy: yes

- rule: EN300356-3/3.4/number-coding
  messages: *with_calling
  when: { calling_party_number: *unavailable }
  holds: { calling_party_number: &unavailable_coding { nature: 0, plan: 0, incomplete: no, screening: network_provided } }
  breach: the calling party number is "not available", but not network provided with its other indicators 0

- rule: EN300356-3/3.4/number-coding
  messages: *with_calling
  when: { generic_number: { qualifier: additional_calling, <<: *with_digits } }
  holds: { generic_number: { qualifier: additional_calling, <<: [*no_stray_bits, *no_spare_codes] } }
  breach: the additional calling number has a filler, a spare nature or a spare numbering plan

- rule: Q.731.5/6.3/number-coding
  messages: &answers [ANM, CON]
  when: { connected_number: present }
  holds: { connected_number: { incomplete: no, <<: *no_stray_bits } }
  breach: the connected number has a filler or a spare bit that is not zero

- rule: Q.731.5/6.3/number-coding
  messages: *answers
  when: { connected_number: *with_digits }
  holds: { connected_number: *no_spare_codes }
  breach: the connected number has digits under a spare nature or numbering plan

- rule: Q.731.5/6.3/number-coding
  messages: *answers
  when: { generic_number: { qualifier: additional_connected, <<: *with_digits } }
  holds: { generic_number: { qualifier: additional_connected, incomplete: no, <<: [*no_stray_bits, *no_spare_codes] } }
  breach: the additional connected number is marked incomplete, or has a filler, a spare nature or a spare numbering plan

- rule: Q.731.5/6.3/not-available-coding
  messages: *answers
  when: { connected_number: *unavailable }
  holds: { connected_number: { digits: "" } }
  breach: the connected number is "not available", but has digits
  privacy: yes

- rule: Q.731.5/6.3/not-available-coding
  messages: *answers
  when: { connected_number: *unavailable }
  holds: { connected_number: { spare: absent, <<: *unavailable_coding } }
  breach: the connected number is "not available", but not network provided with its other indicators 0

# What goes with a generic number.

- rule: EN300356-3/3.4/compatibility-accompanies
  messages: IAM
  when: &additional_calling { generic_number: [{ qualifier: additional_calling }] }
  holds: &instructed { parameter_compatibility_information: { parameter: generic_number } }
  breach: an additional calling number has no compatibility information

- rule: Q.731.5/6.3/compatibility-accompanies
  messages: *answers
  when: &additional_connected { generic_number: [{ qualifier: additional_connected }] }
  holds: *instructed
  breach: an additional connected number has no compatibility information

- rule: EN300356-3/ZA/instructions
  messages: IAM
  when: { <<: [*additional_calling, *instructed] }
  holds:
    parameter_compatibility_information:
      parameter: generic_number
      <<: &dropped_silently
        end_node: no
        release_call: no
        send_notification: no
        discard_message: no
        discard_parameter: yes
        pass_on_not_possible: discard_parameter
      broadband: { one_of: [absent, pass_on] }
  breach: the instructions for the generic number are not the recommended ones
  observed: yes

- rule: EN300356-3/3.5.2.3.1/generic-number-omitted
  messages: IAM
  when: *additional_calling
  holds: { calling_party_number: present }
  breach: an additional calling number travels without a calling party number
  privacy: yes

- rule: Q.731.5/6.4.2.4.1/generic-number-omitted
  messages: *answers
  when: *additional_connected
  holds: { connected_number: present }
  breach: an additional connected number travels without a connected number
  privacy: yes

- rule: EN300356-3/3.5.2.1.1/presentation-as-received
  messages: IAM
  when: { calling_party_number: { presentation: restricted }, <<: *additional_calling }
  holds: { generic_number: { none: { qualifier: additional_calling, presentation: allowed } } }
  breach: the calling party number is restricted, but the additional one is allowed
  privacy: yes

- rule: EN300356-3/3.5.2.1.1/presentation-as-received
  messages: IAM
  when: { calling_party_number: { presentation: allowed }, <<: *additional_calling }
  holds: { generic_number: { none: { qualifier: additional_calling, presentation: restricted } } }
  breach: the additional calling number is restricted, but the calling party number is allowed
  privacy: yes

- rule: Q.731.5/6.4.2.5.1/presentation-as-received
  messages: *answers
  when: { connected_number: { presentation: restricted }, <<: *additional_connected }
  holds: { generic_number: { none: { qualifier: additional_connected, presentation: allowed } } }
  breach: the connected number is restricted, but the additional one is allowed
  privacy: yes

- rule: Q.731.5/6.4.2.5.1/presentation-as-received
  messages: *answers
  when: { connected_number: { presentation: allowed }, <<: *additional_connected }
  holds: { generic_number: { none: { qualifier: additional_connected, presentation: restricted } } }
  breach: the additional connected number is restricted, but the connected number is allowed
  privacy: yes

# The request for the connected line identity.

- rule: Q.731.5/6.4.2.5.1/only-on-request
  messages: *answers
  after: { optional_forward_call_indicators: { not: { connected_line_requested: yes } } }
  holds: { connected_number: absent, generic_number: { none: { qualifier: additional_connected } } }
  breach: the answer holds a connected number that the IAM did not ask for

# The compatibility information of MCID (ETS 300 356-11 annex A).

- rule: ETS300356-11/7/compatibility-accompanies
  messages: IDR
  when: { mcid_request_indicators: present }
  holds:
    message_compatibility_information: present
    parameter_compatibility_information: { parameter: mcid_request_indicators }
  breach: the IDR lacks compatibility information for itself or for its indicators

- rule: ETS300356-11/7/compatibility-accompanies
  messages: IRS
  when: { mcid_response_indicators: present }
  holds:
    message_compatibility_information: present
    parameter_compatibility_information: { parameter: mcid_response_indicators }
  breach: the IRS lacks compatibility information for itself or for its indicators

- rule: ETS300356-11/A.1/parameter-instructions
  messages: IDR
  when: { parameter_compatibility_information: { parameter: mcid_request_indicators } }
  holds: { parameter_compatibility_information: { parameter: mcid_request_indicators, <<: *dropped_silently } }
  breach: the instructions for the MCID request indicators are not those of annex A

- rule: ETS300356-11/A.1/parameter-instructions
  messages: IRS
  when: { parameter_compatibility_information: { parameter: mcid_response_indicators } }
  holds: { parameter_compatibility_information: { parameter: mcid_response_indicators, <<: *dropped_silently } }
  breach: the instructions for the MCID response indicators are not those of annex A

- rule: ETS300356-11/A.2/message-instructions
  messages: [IDR, IRS]
  when: { message_compatibility_information: present }
  holds:
    message_compatibility_information:
      end_node: no
      release_call: no
      send_notification: no
      discard_message: no
      pass_on_not_possible: discard_message
  breach: the instructions for the message are not those of annex A
