# The called user invokes MCID, and the laboratory reads what was registered.
# Clause 5 sets no deadline for the record, so the call is cleared before the reading that decides.

- step: invoke_mcid
  purpose: The called user asks for a call to be registered, by default the latest.
  parameters:
    call: absent
    invoke_id: 7
  steps:
    - send: callee
      FACILITY: { call: $call, facility: { operation: mcid_request, invoke_id: $invoke_id } }

- step: callee_clears
  purpose: >
    The called user clears a call. That the other side hears of it is only observed, because clause 5 lets a
    network hold the connection.
  parameters:
    call: absent
    far: &trunk { point: preceding, message: REL }
  steps:
    - send: callee
      DISCONNECT: { call: $call, cause: {} }
    - observe: $far.point
      $far.message: {}

- step: registration_requested
  purpose: The called user invokes MCID, and is given time for the acknowledgement.
  steps:
    - use: invoke_mcid
    - observe: callee
      FACILITY: { facility: { component: return_result, invoke_id: 7 } }

- step: read_registration
  purpose: The called user invokes MCID and clears the call, and the records are asked for.
  parameters:
    far: *trunk
  steps:
    - use: registration_requested
    - use: callee_clears
      with: { far: $far }
    - send: records
      READ: {}

- step: record_found
  purpose: A record has come with the time, a calling number that fits the pattern, and the called number in a known form.
  parameters:
    called: &called { national: $callee.number, subscriber: $callee.subscriber_number }
    calling: &calling
      one_of: [$national_number, 0$national_number, $own_country_code$national_number, $international_prefix$own_country_code$national_number]
  steps:
    - expect: records
      MCID:
        called_number:
          one_of:
            - $called.subscriber
            - $called.national
            - 0$called.national
            - $own_country_code$called.national
            - $international_prefix$own_country_code$called.national
        calling_number: $calling
        time: present

- step: call_registered
  purpose: The called user invokes MCID and clears the call, and a record with these numbers appears.
  parameters:
    called: *called
    calling: *calling
    far: *trunk
  steps:
    - use: read_registration
      with: { far: $far }
    - use: record_found
      with: { called: $called, calling: $calling }

- step: unreported_call
  purpose: A call from a known caller is answered and cleared, and MCID is not invoked.
  steps:
    - use: incoming_call
    - use: answer_incoming_call
    - use: clear_towards_callee

- step: nothing_registered
  purpose: >
    There is no new record. In a preamble that began with `unreported_call` this rules out an exchange whose records
    show every call to the line, where they could not tell whether an invocation worked.
  steps:
    - send: records
      READ: {}
    - expect: records
      NONE: {}

- step: invocation_attempted
  purpose: The called user invokes MCID where it must be refused, and the exchange is given time to act.
  parameters:
    call: absent
  steps:
    - use: invoke_mcid
      with: { call: $call, invoke_id: 5 }
    - silence: callee

- step: attempt_came_to_nothing
  purpose: >
    With its call cleared, the attempt has led to no record and no result. An error, a reject and no answer are all
    accepted. Each expectation takes one harmless FACILITY while there is any, so a result is found among up to eight.
  steps:
    - use: nothing_registered
    - &no_result
      expect: callee
      optional: yes
      FACILITY: { facility: { none: { component: return_result, invoke_id: 5 } } }
    - *no_result
    - *no_result
    - *no_result
    - *no_result
    - *no_result
    - *no_result
    - *no_result

- step: invocation_refused
  purpose: An invocation on the latest call, which is then cleared, leads to no record and no result.
  steps:
    - use: invocation_attempted
    - use: callee_clears
    - use: attempt_came_to_nothing
