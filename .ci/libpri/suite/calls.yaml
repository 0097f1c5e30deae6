- id: LIBPRI_01
  title: Numbers and subaddresses pass in both directions
  role: network
  service: clip
  checks: [LIBPRI/1/passed]
  table:
    allowed:
      calling: { nature: national, presentation: allowed, screening: not_verified, digits: "2079460001" }
      calling_subaddress: { type: nsap, odd: no, octets: "503132" }
      connected: { nature: subscriber, presentation: allowed, screening: network_provided, digits: "9460555" }
      connected_subaddress: { type: user_specified, odd: yes, octets: "3450" }
    restricted:
      calling:
        { nature: international, presentation: restricted, screening: verified_and_passed, digits: "33199005678" }
      calling_subaddress: { type: user_specified, odd: no, octets: "0102030405060708090a0b0c0d0e0f1011121314" }
      connected:
        { nature: national, presentation: restricted, screening: verified_and_failed, digits: "2079460555" }
      connected_subaddress: { type: nsap, odd: no, octets: "5041424344454647484950515253545556575859" }
  body:
    - send: caller
      SETUP: &setup
        calling_party_number: $calling
        calling_subaddress: $calling_subaddress
        called_party_number: { nature: national, digits: "1632960123" }
        called_subaddress: { type: nsap, odd: no, octets: "5039" }
    - expect: callee
      SETUP: *setup
    - send: callee
      ALERTING: {}
    - expect: caller
      ALERTING: {}
    - send: callee
      CONNECT: &connect
        connected_number: $connected
        connected_subaddress: $connected_subaddress
    - expect: caller
      CONNECT: *connect
    - send: caller
      DISCONNECT: { cause: { cause: 16 } }
    - expect: callee
      DISCONNECT: { cause: { cause: 16 } }

- id: LIBPRI_02
  title: The callee's MCID request is granted, and the caller's is refused
  role: network
  service: mcid
  checks: [LIBPRI/2/mcid]
  body:
    - send: caller
      SETUP:
        calling_party_number: { digits: "2079460001" }
        called_party_number: { digits: "1632960123" }
    - expect: callee
      SETUP: { calling_party_number: { digits: "2079460001" }, calling_subaddress: absent }
    - send: callee
      CONNECT: {}
    - expect: caller
      CONNECT: { connected_number: absent, connected_subaddress: absent }
    - send: callee
      FACILITY: { facility: { invoke_id: 200, operation: mcid_request } }
    - expect: callee
      FACILITY: { facility: { component: return_result, invoke_id: 200 } }
    - send: caller
      FACILITY: { facility: { invoke_id: 7, operation: mcid_request } }
    - expect: caller
      FACILITY: { facility: { component: return_error, invoke_id: 7, error: not_incoming_call } }
    - send: callee
      DISCONNECT: { cause: { cause: 31 } }
    - expect: caller
      DISCONNECT: { cause: { cause: 31 } }
