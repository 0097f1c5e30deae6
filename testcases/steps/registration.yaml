# The called user invokes MCID, and the laboratory reads what was registered.

- step: invoke_mcid
  purpose: The called user asks for a call to be registered.
  parameters:
    call: 1
    invoke_id: 7
  steps:
    - send: callee
      FACILITY: { call: $call, facility: { operation: mcid_request, invoke_id: $invoke_id } }

- step: read_registration
  purpose: The called user invokes MCID, and the records are asked for.
  steps:
    - use: invoke_mcid
    - observe: callee
      FACILITY: { facility: { component: return_result, invoke_id: 7 } }
    - send: records
      READ: {}

- step: call_registered
  purpose: The called user invokes MCID, and a record with these numbers appears. They may be stored in any form.
  parameters:
    called: $callee.subscriber_number
    calling: $national_number
  steps:
    - use: read_registration
    - expect: records
      MCID: { called_number: { ends_with: $called }, calling_number: { ends_with: $calling }, time: present }

- step: nothing_registered
  purpose: >
    There is no new record. In a preamble this rules out an exchange whose records show every call to the line,
    where they could not tell whether an invocation worked.
  steps:
    - send: records
      READ: {}
    - expect: records
      NONE: {}

- step: invocation_refused
  purpose: An invocation leads to no record and no result. An error, a reject and no answer are all accepted.
  parameters:
    call: 1
  steps:
    - use: invoke_mcid
      with: { call: $call, invoke_id: 5 }
    - use: nothing_registered
    - expect: callee
      optional: yes
      FACILITY: { facility: { none: { component: return_result, invoke_id: 5 } } }
