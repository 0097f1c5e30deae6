# The questions that a supplier answers about an exchange. docs/pics.md explains the statuses.
groups:
  o.1: at_least_one
  o.2: at_least_one

items:
  - item: role.transit
    question: Does it act as a transit exchange?
    reference: Q.731.5 6.4.2.2, ETS 300 356-11 9.3
    status: o.1
  - item: role.outgoing_gateway
    question: Does it act as the international gateway for calls that leave the country?
    reference: Q.731.5 6.4.2.3, EN 300 356-3 3.5.2.3, ETS 300 356-11 9.4
    status: o.1
  - item: role.incoming_gateway
    question: Does it act as the international gateway for calls that enter the country?
    reference: Q.731.5 6.4.2.4, EN 300 356-3 3.5.2.4, ETS 300 356-11 9.5
    status: o.1

  - item: service.clip
    question: Does it support calling line identification presentation?
    reference: EN 300 356-3
    status: o.2
  - item: service.clir
    question: Does it support calling line identification restriction?
    reference: EN 300 356-3 3.5.2.3.1
    status: o.2
  - item: service.colp
    question: Does it support connected line identification presentation?
    reference: Q.731.5 6
    status: o.2
  - item: service.colr
    question: Does it support connected line identification restriction?
    reference: Q.731.5 6.5.4, ETS 300 096
    status: o.2
  - item: service.mcid
    question: Does it support malicious call identification?
    reference: ETS 300 356-11
    status: o.2

  - item: isup.simple_segmentation
    question: Does it put together a message whose second part arrives in an SGM?
    reference: Q.763 3.37, 3.38, table 49
    status: o

  - item: outgoing_gateway.passes_restricted_calling_number
    question: Does the agreement with the foreign network let a restricted calling number cross in the IAM?
    reference: EN 300 356-3 3.5.2.3.1
    status: { if: role.outgoing_gateway, then: o, else: n/a }
  - item: outgoing_gateway.passes_network_restricted_number
    question: >
      Does a calling number restricted by the network cross in the IAM, as a restricted one may?
      The clause itself says no; its editor's note foresees the choice.
    reference: EN 300 356-3 3.5.2.3.1, editor's note
    status: { if: role.outgoing_gateway, then: o, else: n/a }
  - item: outgoing_gateway.passes_unavailable_calling_number
    question: Does a calling party number marked "address not available" cross in the IAM?
    reference: EN 300 356-3 3.5.2.3.1
    status: { if: role.outgoing_gateway, then: x, else: n/a }
  - item: outgoing_gateway.passes_restricted_number_for_mcid
    question: Does the agreement with the foreign network let a restricted calling number cross in the IRS?
    reference: ETS 300 356-11 9.4.1, 11.5.2
    status: { if: role.outgoing_gateway, then: o, else: n/a }
  - item: outgoing_gateway.knows_identification_request
    question: Though it does not support MCID, does it recognise an IDR?
    reference: ETS 300 356-11 9.4.2
    status: { if: role.outgoing_gateway and not service.mcid, then: o, else: n/a }
  - item: outgoing_gateway.converts_connected_number
    question: Does it take the home country code off a connected number?
    reference: Q.731.5 6.4.2.3.1
    status: { if: role.outgoing_gateway and service.colp, then: m, else: n/a }
  - item: outgoing_gateway.prefixes_connected_number
    question: Does it put a prefix before a connected number and mark the number unknown?
    reference: Q.731.5 6.4.2.3.1, note
    status: { if: role.outgoing_gateway, then: o, else: n/a }

  - item: incoming_gateway.passes_allowed_connected_number
    question: Does the agreement with the foreign network let an unrestricted connected number cross?
    reference: Q.731.5 6.4.2.4.1, figure 6-6 note 1
    status: { if: role.incoming_gateway, then: o, else: n/a }
  - item: incoming_gateway.passes_restricted_connected_number
    question: Does the agreement with the foreign network let a restricted connected number cross?
    reference: Q.731.5 6.4.2.4.1, figure 6-6 note 2
    status: { if: role.incoming_gateway, then: o, else: n/a }
  - item: incoming_gateway.converts_connected_number
    question: Does it give the international form to each connected number that it lets cross?
    reference: Q.731.5 6.4.2.4.1
    status: { if: role.incoming_gateway and service.colp, then: m, else: n/a }
  - item: incoming_gateway.prefixes_calling_number
    question: Does it put a prefix before a calling number and mark the number unknown?
    reference: EN 300 356-3 3.5.2.4.1
    status: { if: role.incoming_gateway, then: o, else: n/a }
  - item: incoming_gateway.completes_mcid_response
    question: When an IRS says "MCID not included", may it answer from what it knows of the call?
    reference: ETS 300 356-11 9.5.2
    status: { if: role.incoming_gateway, then: o, else: n/a }
