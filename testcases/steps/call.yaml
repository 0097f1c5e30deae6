# Basic call between `preceding` and `succeeding`.

- step: routed_call
  purpose: A call has come through the exchange, and nothing has gone back yet.
  parameters: &call
    request_connected_line: no
    calling_party_number: absent
  steps:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { connected_line_requested: $request_connected_line }
        calling_party_number: $calling_party_number
    - expect: succeeding
      IAM: {}

- step: alerting_call
  purpose: A call has come through the exchange, and the called party is being alerted.
  parameters: *call
  steps:
    - use: routed_call
      with: { request_connected_line: $request_connected_line, calling_party_number: $calling_party_number }
    - use: alert

- step: alert
  purpose: The called party of a routed call is alerted. The ACM that arrives may be the exchange's own.
  steps:
    - send: succeeding
      ACM: {}
    - expect: preceding
      ACM: {}

- step: answer
  purpose: An alerting call is answered.
  steps:
    - send: succeeding
      ANM: {}
    - expect: preceding
      ANM or CON: {}

- step: complete_call
  purpose: A routed call is alerted and answered, which gives a late leak its chance.
  steps:
    - use: alert
    - use: answer

- step: called_party_clears
  purpose: The call is released backward, which gives a late leak its chance.
  steps:
    - send: succeeding
      REL: {}
    - expect: preceding
      REL: {}

- step: call_survives
  purpose: An answered call stays up until the called party clears it.
  steps:
    - silence: [preceding, succeeding]
    - use: called_party_clears
