# The calls of `conform7 probe`. Each is tried on every route of its role that has its test points, with lines of any
# profile. They carry a calling number, which some exchanges insist on, and judge none.

- &trunks
  <<: &common { title: A plain call, service: clip, checks: [PROBE/1/call] }
  id: TRANSIT
  role: transit
  allow: &request { preceding: [IDR] }
  body:
    - &national { send: preceding, IAM: { calling_party_number: { digits: $national_number } } }
    - &on_trunk { expect: succeeding, IAM: {} }
    - &complete { send: succeeding, ACM: {} }
    - &answer { use: answer }
    - &release { send: preceding, REL: {} }
    - &released { expect: succeeding, REL: {} }

- { <<: *trunks, id: OUTGOING_GATEWAY, role: outgoing_gateway }

- <<: *trunks
  id: INCOMING_GATEWAY
  role: incoming_gateway
  body:
    - send: preceding
      IAM: { calling_party_number: { nature: international, digits: $foreign_country_code$foreign_number } }
    - *on_trunk
    - *complete
    - *answer
    - *release
    - *released

- &outgoing
  <<: *common
  id: ORIGINATING_LOCAL
  role: originating_local
  body:
    - use: outgoing_call
    - use: complete_outgoing_call
    - &hang_up { send: caller, DISCONNECT: { cause: {} } }
    - *released

- &incoming
  <<: *common
  id: DESTINATION_LOCAL
  role: destination_local
  allow: *request
  body:
    - use: incoming_call
    - use: callee_answers
    - { expect: preceding, ANM or CON: {} }
    - use: clear_towards_callee

- &lines
  <<: *common
  id: NETWORK
  role: network
  body:
    - use: line_to_line_call
    - use: callee_answers
    - { expect: caller, CONNECT: {} }
    - *hang_up
    - { expect: callee, DISCONNECT or RELEASE: {} }

- { <<: *lines, id: MSC_MOBILES, role: msc, points: [caller, callee] }
- { <<: *outgoing, id: MSC_OUTGOING, role: msc, points: [caller, succeeding] }
- { <<: *incoming, id: MSC_INCOMING, role: msc, points: [preceding, callee] }

- <<: *trunks
  id: GMSC
  role: gmsc
  body:
    - *national
    - { expect: hlr, sendRoutingInfo: {} }
    - { send: hlr, sendRoutingInfo_result: {} }
    - *on_trunk
    - *complete
    - *answer
    - *release
    - *released

# The home VLR is last, so that the subscriber is left at home.
- <<: *common
  id: HLR_VLR
  role: hlr
  points: [vlr]
  for_each: { location: [denied, abroad, national, home] }
  peers: { vlr: $location }
  allow: &data { vlr: [subscriber_data] }
  body:
    - &update { send: vlr, updateLocation: {} }
    - &updated { expect: vlr, updateLocation_result: {} }

- <<: *common
  id: HLR_GMSC
  role: hlr
  points: [gmsc, vlr]
  allow: *data
  body:
    - *update
    - *updated
    - { send: gmsc, sendRoutingInfo: {} }
    - { expect: vlr, provideRoamingNumber: {} }
    - { expect: gmsc, sendRoutingInfo_result: {} }
