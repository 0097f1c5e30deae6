# Basic call where one end, or each, is a DSS1 line.

- step: outgoing_call
  purpose: A call from the line has reached the trunk, and nothing has gone back yet.
  parameters: &dialled
    number: absent
  steps:
    - send: caller
      SETUP: { calling_party_number: $number }
    - expect: succeeding
      IAM: {}

- step: alerting_outgoing_call
  purpose: A call from the line has reached the trunk, and the called party is being alerted.
  parameters: *dialled
  steps:
    - use: outgoing_call
      with: { number: $number }
    - send: succeeding
      ACM: {}

- step: answer_outgoing_call
  purpose: An alerting call from the line is answered.
  steps:
    - send: succeeding
      ANM: {}
    - expect: caller
      CONNECT: {}

- step: complete_outgoing_call
  purpose: A call from the line is alerted and answered, which gives a late leak its chance.
  steps:
    - send: succeeding
      ACM: {}
    - use: answer_outgoing_call

- step: clear_towards_caller
  purpose: The call is released backward, which gives a late leak its chance.
  steps:
    - send: succeeding
      REL: {}
    - expect: caller
      DISCONNECT or RELEASE: {}

- step: incoming_call
  purpose: A call from the trunk is offered to the line.
  parameters:
    request_connected_line: no
    number: { digits: $national_number }
  steps:
    - send: preceding
      IAM:
        optional_forward_call_indicators: { connected_line_requested: $request_connected_line }
        calling_party_number: $number
    - expect: callee
      SETUP: {}

- step: callee_answers
  purpose: The called user is alerted and answers.
  parameters: &connected
    number: absent
    subaddress: absent
  steps:
    - send: callee
      ALERTING: {}
    - use: callee_answers_at_once
      with: { number: $number, subaddress: $subaddress }

- step: callee_answers_at_once
  purpose: The called user answers without being alerted, so that the exchange may send a CON.
  parameters: *connected
  steps:
    - send: callee
      CONNECT: { connected_number: $number, connected_subaddress: $subaddress }

- step: answer_incoming_call
  purpose: A call from the trunk is answered, and is active on both sides.
  steps:
    - use: callee_answers
    - expect: callee
      CONNECT_ACKNOWLEDGE: {}
    - expect: preceding
      ANM or CON: {}

- step: clear_towards_callee
  purpose: The call is released forward, which gives a late leak its chance.
  steps:
    - send: preceding
      REL: {}
    - expect: callee
      DISCONNECT or RELEASE: {}

- step: line_to_line_call
  purpose: A call from one line is offered to the other.
  parameters: *dialled
  steps:
    - send: caller
      SETUP: { calling_party_number: $number }
    - expect: callee
      SETUP: {}

- step: answer_line_to_line_call
  purpose: A call between two lines is answered, and is active on both.
  steps:
    - use: callee_answers
    - expect: callee
      CONNECT_ACKNOWLEDGE: {}
    - expect: caller
      CONNECT: {}

- step: user_hangs_up
  purpose: One of two lines clears the call, which gives a late leak its chance.
  parameters:
    user:
    other:
  steps:
    - send: $user
      DISCONNECT: { cause: {} }
    - expect: $other
      DISCONNECT or RELEASE: {}
