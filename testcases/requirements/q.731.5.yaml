standard: Q.731.5
name: Q.731.5
title: Connected line identification presentation, stage 3 for ISUP
requirements:
  - id: Q.731.5/6.1.1/international-form-only
    roles: [incoming_gateway]
    basis: normative
    text: A connected number crosses the border only in full, country code included.
    reading: The destination sends national and international numbers only (6.4.2.5.1), so no other nature is offered.
  - id: Q.731.5/6.1.1/subaddress-carried
    roles: [outgoing_gateway, incoming_gateway]
    basis: normative
    text: The network carries a connected subaddress of up to 20 octets and leaves its contents alone.
    reading: Binding beside a number that may be shown. Beside a restricted or withheld one it is only observed.

  - id: Q.731.5/6.3/number-coding
    roles: [outgoing_gateway, incoming_gateway]
    basis: normative
    text: >
      A connected or additional connected number that the exchange rewrites is coded as Q.763 says:
      plan E.164, the odd/even bit true to the count of digits, a zero filler, and no incomplete mark.
  - id: Q.731.5/6.3/not-available-coding
    roles: [incoming_gateway]
    basis: normative
    text: A connected number marked "not available" has no digits, zero for nature and plan, and is network provided.
    reading: The clause takes the coding from Q.763 3.16, whose note gives these values.
  - id: Q.731.5/6.3/compatibility-accompanies
    roles: [outgoing_gateway, incoming_gateway]
    basis: normative
    text: A message with an additional connected number also holds compatibility information for the generic number.
    reading: The text gives no values for the instructions, so only their presence is judged.

  - id: Q.731.5/6.4.2.1.1/request-carried
    roles: [outgoing_gateway, incoming_gateway]
    basis: inferred
    text: The request for the connected line identity travels through a gateway with the IAM.
    reading: >
      No gateway clause mentions the request. The destination answers only on request (6.4.2.5.1), and 6.6
      drops it only towards a network without the service. A gateway that releases no number need not pass it.

  - id: Q.731.5/6.4.2.2.1/request-passed
    roles: [transit]
    basis: normative
    text: The request for the connected line identity leaves as it came, set or not.
  - id: Q.731.5/6.4.2.2.1/connected-number-passed
    roles: [transit]
    basis: normative
    text: The connected number in an ANM or CON leaves with every field as it came.
  - id: Q.731.5/6.4.2.2.1/generic-number-passed
    roles: [transit]
    basis: normative
    text: Each additional connected number leaves with every field as it came.
  - id: Q.731.5/6.4.2.2.1/compatibility-passed
    roles: [transit]
    basis: normative
    text: The compatibility instructions for the generic number leave with the meaning that they came with.
  - id: Q.731.5/6.4.2.2.1/subaddress-passed
    roles: [transit]
    basis: normative
    text: The connected subaddress leaves as it came.
  - id: Q.731.5/6.4.2.2.1/nothing-added
    roles: [transit]
    basis: normative
    text: An answer leaves with no connected or additional connected number that it came without.

  - id: Q.731.5/6.4.2.3.1/own-code-removed
    roles: [outgoing_gateway]
    basis: normative
    text: A connected number that starts with the home country code loses that code and is marked national.
  - id: Q.731.5/6.4.2.3.1/foreign-number-kept
    roles: [outgoing_gateway]
    basis: normative
    text: A connected number without the home country code keeps its digits, and a foreign one stays international.
    reading: The sentence that sets "national" applies only where the home code was removed.
  - id: Q.731.5/6.4.2.3.1/indicators-kept
    roles: [outgoing_gateway]
    basis: normative
    text: The presentation and screening indicators of the connected number go on unchanged, "not available" included.
    reading: A number that came allowed beside a restricted one may be marked restricted, which can leak nothing.
  - id: Q.731.5/6.4.2.3.1/prefix-added
    roles: [outgoing_gateway]
    basis: normative
    text: Where the national option of a prefix is used, the prefixed number is marked unknown.
    reading: >
      The note does not say which numbers get a prefix. A foreign number must get the one in the PIXIT;
      a home number may be national, or unknown with any prefix.
  - id: Q.731.5/6.4.2.3.1/generic-number-alike
    roles: [outgoing_gateway]
    basis: normative
    text: An additional connected number of plan E.164 is handled as the connected number is, on its own digits.
  - id: Q.731.5/6.4.2.3.1/other-generic-number-not-converted
    roles: [outgoing_gateway]
    basis: inferred
    text: A generic number of another plan or qualifier is not rewritten.
    reading: The text is silent on these. Passing and dropping are both accepted.

  - id: Q.731.5/6.4.2.4.1/unreleased-not-available
    roles: [incoming_gateway]
    basis: normative
    text: An unrestricted connected number that may not go to the calling network loses its digits and is marked "not available".
    reading: Figure 6-6 note 1 makes this the outcome wherever there is no agreement. It prevails over FEA 933.
  - id: Q.731.5/6.4.2.4.1/restricted-withheld
    roles: [incoming_gateway]
    basis: normative
    text: Without an agreement, the digits of a restricted connected number do not cross.
    reading: The parameter may be left out, or sent without digits as restricted or as not available.
  - id: Q.731.5/6.4.2.4.1/restricted-passed
    roles: [incoming_gateway]
    basis: normative
    text: With an agreement, a restricted connected number crosses and is still marked restricted.
  - id: Q.731.5/6.4.2.4.1/generic-number-omitted
    roles: [incoming_gateway]
    basis: normative
    text: When no connected number crosses, no additional connected number does, whatever its plan or presentation.
  - id: Q.731.5/6.4.2.4.1/generic-number-follows-digits
    roles: [incoming_gateway]
    basis: inferred
    text: When the gateway takes the digits out of the connected number, those of the additional connected number go too.
    reading: >
      The text covers only a parameter that is left out. Any other reading lets the withheld identity through.
      Where the connected number came without digits, an allowed additional number that crosses is only observed.
  - id: Q.731.5/6.4.2.4.1/restricted-generic-number-withheld
    roles: [incoming_gateway]
    basis: inferred
    text: Without an agreement, a restricted additional connected number does not cross, whatever the connected number says.
    reading: The unrestricted connected number beside it may cross or be withheld (figure 6-2 note 4).
  - id: Q.731.5/6.4.2.4.1/subaddress-withheld
    roles: [incoming_gateway]
    basis: inferred
    text: A subaddress is a part of the identity, and is best withheld with the connected number.
    untested: The gateway clause is silent on it, so a subaddress that crosses is observed and fails nothing.
  - id: Q.731.5/6.4.2.4.1/made-international
    roles: [incoming_gateway]
    basis: normative
    text: A national connected number gets the home country code and is marked international.
  - id: Q.731.5/6.4.2.4.1/international-kept
    roles: [incoming_gateway]
    basis: normative
    text: A connected number that is international already keeps its digits and its nature.
  - id: Q.731.5/6.4.2.4.1/no-digits-not-converted
    roles: [incoming_gateway]
    basis: normative
    text: A connected number without digits gets no country code, and "not available" goes on as it came.
    reading: The text makes no exception, but Q.763 3.16 allows no other coding.
  - id: Q.731.5/6.4.2.4.1/indicators-kept
    roles: [incoming_gateway]
    basis: normative
    text: A connected number that crosses keeps its presentation and screening indicators.
    reading: A number that came allowed beside a restricted one may be marked restricted, which can leak nothing.
  - id: Q.731.5/6.4.2.4.1/generic-number-alike
    roles: [incoming_gateway]
    basis: normative
    text: An additional connected number of plan E.164 is handled as the connected number is, on its own digits.
  - id: Q.731.5/6.4.2.4.1/other-generic-number-not-converted
    roles: [incoming_gateway]
    basis: inferred
    text: A generic number of another plan or qualifier is not rewritten.
    reading: The text is silent on these. Passing and dropping are both accepted.

  - id: Q.731.5/6.4.2.5.1/unrequested-tolerated
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: inferred
    text: A connected number that nobody asked for is no protocol error, and the call goes on.
    reading: Written for the local exchanges. The call can go on only if the exchanges between them tolerate it too.

  - id: Q.731.5/6.5.4/restriction-prevails
    roles: [transit, outgoing_gateway]
    basis: normative
    text: A connected number marked restricted stays so, though the caller asked for it.
  - id: Q.731.5/6.5.4/override
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: As a national option, a caller with an override category is shown a restricted number.
    untested: The category belongs to the caller's line and is not signalled, so nothing differs on a trunk.

  - id: Q.731.5/6.6/one-number-section
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: Towards a section that carries one number only, the connected number is kept and the generic number dropped.
    untested: In these roles both trunks carry full ISUP, so the condition never arises.
  - id: Q.731.5/6.6/non-isdn-caller
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: On a call from a network that is not an ISDN, a connected line identity is dropped.
    untested: The dropping happens where ISUP ends, and in these roles it runs on both sides.
  - id: Q.731.5/6.6/network-without-service
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: Towards a network without the service, the request is dropped.
    untested: In these roles the tester plays a succeeding network that has the service.
