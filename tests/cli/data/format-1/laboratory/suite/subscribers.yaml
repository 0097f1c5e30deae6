- id: CLIP_LAB_LINE
  title: From line to line
  role: network
  checks: [LAB/3/shown]
  lines: { callee: { clip: yes, colr: any } }
  body:
    - { send: caller, SETUP: {} }
    - { expect: callee, SETUP: { calling_party_number: { digits: $caller.number, screening: network_provided } } }

- id: MCID_LAB_RECORD
  title: The exchange waits for T39, and stores the call
  role: destination_local
  checks: [LAB/4/stored]
  lines: { callee: { mcid: yes } }
  body:
    - { send: preceding, IAM: { calling_party_number: absent } }
    - { expect: preceding, IDR: {} }
    - { expect: callee, not_before: $t39_earliest, within: $t39_latest, SETUP: {} }
    - { send: callee, CONNECT: {} }
    - { expect: preceding, ANM or CON: {} }
    - { send: callee, FACILITY: { facility: [{ component: invoke, invoke_id: 1, operation: mcid_request }] } }
    - { expect: callee, FACILITY: {} }
    - { send: records, READ: {} }
    - { expect: records, MCID: { called_number: { ends_with: $callee.subscriber_number }, time: present } }

- id: CLIP_LAB_MOBILE
  title: From mobile to mobile
  role: msc
  checks: [LAB/3/shown]
  points: [caller, callee]
  lines: { callee: { clip: yes } }
  body:
    - { send: caller, SETUP: {} }
    - { expect: callee, SETUP: { calling_party_number: { digits: { one_of: [$caller.number, $caller.msisdn] } } } }

- id: CLIR_LAB_HLR
  title: A VLR abroad hears of a change
  role: hlr
  checks: [LAB/4/stored]
  points: [vlr, provisioning]
  peers: { vlr: abroad }
  lines: { subscriber: { clip: yes } }
  body:
    - { send: vlr, updateLocation: {} }
    - { expect: vlr, subscriber_data: { clip: { provisioned: yes } } }
    - { expect: vlr, updateLocation_result: {} }
    - { send: provisioning, CHANGE: { clir: permanent } }
    - { expect: vlr, subscriber_data: { clir: { provisioned: yes } } }
