# Stage 2 has no test method of its own (clause 1), so purposes cite these beside a stage 3 clause
# wherever there is one.
standard: ETS300096
name: ETS 300 096
title: COLP and COLR, functional capabilities and information flows
requirements:
  - id: ETS300096/7.2.2.1/inform3-contents
    roles: [outgoing_gateway, incoming_gateway]
    basis: normative
    text: The identity that a gateway sends on is an E.164 number with its type, both indicators and any subaddress.
    reading: With the prefix option of Q.731.5 the type is unknown.
  - id: ETS300096/7.2.2.1/no-number-without-agreement
    roles: [incoming_gateway]
    basis: normative
    text: Under COLR, and with no agreement on restricted information, the gateway sends on no number.
  - id: ETS300096/8.4/withheld-in-either-entity
    roles: [incoming_gateway]
    basis: normative
    text: A network that keeps restricted numbers from other networks may do so at the destination, at the gateway or at both.
    untested: This is a permission. What a gateway declares in its PICS is checked under FEA 931.

  - id: ETS300096/9.3/null-in-national-call
    roles: [transit]
    basis: normative
    text: In a national call the gateway function does nothing to the identity.
  - id: ETS300096/9.3/fea-930
    roles: [outgoing_gateway, incoming_gateway]
    basis: normative
    text: A gateway sends on no identity, and no additional number, that it did not receive.
    reading: Stage 3 is silent, so a failure rests on this stage 2 text alone.
  - id: ETS300096/9.3/fea-931
    roles: [incoming_gateway]
    basis: normative
    text: The gateway decides for each number whether it may pass between the two networks.
  - id: ETS300096/9.3/fea-932
    roles: [incoming_gateway]
    basis: normative
    text: The gateway gives the number its international form, unless it has it.
  - id: ETS300096/9.3/fea-933
    roles: [incoming_gateway]
    basis: normative
    text: The gateway erases a number that may not pass.
    reading: Stage 2 marks the result restricted. On the wire Q.731.5 6.4.2.4.1 prevails.
  - id: ETS300096/9.3/fea-934
    roles: [outgoing_gateway, incoming_gateway]
    basis: normative
    text: The gateway sends the identity on towards the caller's exchange.
