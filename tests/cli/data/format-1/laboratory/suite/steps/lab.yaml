- step: call
  purpose: A call goes through.
  parameters: { number: { digits: $national_number }, asks: no }
  steps:
    - send: preceding
      IAM:
        calling_party_number: $number
        optional_forward_call_indicators: { connected_line_requested: $asks }
    - expect: succeeding
      IAM: {}

- step: answer
  parameters: { digits: }
  steps:
    - { send: succeeding, ACM: {} }
    - { send: succeeding, ANM: { connected_number: { digits: $digits } } }
