# The text lists changes to Q.731 clause 3 (1993). What rests on that base text alone is inferred.
standard: EN300356-3
name: EN 300 356-3
title: Calling line identification presentation, ISUP version 4 (draft V4.1.1)
requirements:
  - id: EN300356-3/3.2.1/subaddress-carried
    roles: [outgoing_gateway, incoming_gateway]
    basis: inferred
    text: The calling subaddress travels with the number, untouched, in the access transport parameter.
    reading: Binding beside a number that may be shown. Beside a restricted or withheld one it is only observed.
  - id: EN300356-3/3.4/number-coding
    roles: [outgoing_gateway, incoming_gateway]
    basis: inferred
    text: >
      A calling or additional calling number that the exchange rewrites is coded as Q.763 says:
      plan E.164, the odd/even bit true to the count of digits, a zero filler, and complete if it came so.
  - id: EN300356-3/3.4/compatibility-accompanies
    roles: [outgoing_gateway, incoming_gateway]
    basis: inferred
    text: A message with an additional calling number also holds compatibility information for the generic number.

  - id: EN300356-3/3.5.2.2.1/calling-number-passed
    roles: [transit]
    basis: inferred
    text: The calling party number leaves with every field as it came.
  - id: EN300356-3/3.5.2.2.1/restriction-passed
    roles: [transit]
    basis: inferred
    text: A number restricted by the caller or by the network leaves with its digits and with that same mark.
  - id: EN300356-3/3.5.2.2.1/generic-number-passed
    roles: [transit]
    basis: inferred
    text: Each additional calling number leaves with every field as it came.
  - id: EN300356-3/3.5.2.2.1/compatibility-passed
    roles: [transit]
    basis: inferred
    text: The compatibility instructions for the generic number leave with the meaning that they came with.
  - id: EN300356-3/3.5.2.2.1/subaddress-passed
    roles: [transit]
    basis: inferred
    text: The calling subaddress leaves as it came.
  - id: EN300356-3/3.5.2.2.1/nothing-added
    roles: [transit]
    basis: inferred
    text: A call leaves with no calling or additional calling number that it came without.
    reading: A parameter that says "not available" is accepted, since an exchange that sends an INR is told just that.

  - id: EN300356-3/3.5.2.3.1/restricted-withheld
    roles: [outgoing_gateway]
    basis: normative
    text: Without an agreement, the digits of a restricted calling number do not cross, on any attempt.
    reading: The parameter may be left out, or sent without digits as restricted or as not available.
  - id: EN300356-3/3.5.2.3.1/restricted-passed
    roles: [outgoing_gateway]
    basis: normative
    text: With an agreement, a restricted calling number crosses and is still marked restricted.
  - id: EN300356-3/3.5.2.3.1/network-restricted-omitted
    roles: [outgoing_gateway]
    basis: normative
    text: A calling party number restricted by the network is left out of the IAM, whatever is agreed for restricted numbers.
  - id: EN300356-3/3.5.2.3.1/network-restricted-passed
    roles: [outgoing_gateway]
    basis: inferred
    text: A gateway that declares the choice of the editor's note handles a number restricted by the network as a restricted one.
    reading: >
      It may cross under either restricted mark. If the gateway also declares that restricted numbers stay
      at home, the two answers pull apart, and both crossing and staying are accepted.
  - id: EN300356-3/3.5.2.3.1/not-available-omitted
    roles: [outgoing_gateway]
    basis: normative
    text: A calling party number marked "not available" is left out of the IAM.
  - id: EN300356-3/3.5.2.3.1/generic-number-omitted
    roles: [outgoing_gateway]
    basis: normative
    text: When no calling party number crosses, no additional calling number does, whatever its plan or presentation.
    reading: A calling party number that crosses without its digits counts as not crossing.
  - id: EN300356-3/3.5.2.3.1/restricted-generic-number-withheld
    roles: [outgoing_gateway]
    basis: inferred
    text: Without an agreement, a restricted additional calling number does not cross, whatever the calling party number says.
    reading: The unrestricted calling party number beside it may cross or be withheld.
  - id: EN300356-3/3.5.2.3.1/same-presentation
    roles: [outgoing_gateway]
    basis: normative
    text: The two numbers cross with the same presentation, both allowed or both restricted (note 2).
    reading: Where they came with different marks, the restricted one must not become allowed. The one lawful mismatch is a number restricted by the network beside an allowed one.
  - id: EN300356-3/3.5.2.3.1/subaddress-withheld
    roles: [outgoing_gateway]
    basis: inferred
    text: A subaddress is a part of the identity, and is best withheld with the calling number.
    untested: The gateway clause is silent on it, so a subaddress that crosses is observed and fails nothing.
  - id: EN300356-3/3.5.2.3.1/made-international
    roles: [outgoing_gateway]
    basis: inferred
    text: A national calling number gets the home country code and is marked international.
  - id: EN300356-3/3.5.2.3.1/international-kept
    roles: [outgoing_gateway]
    basis: inferred
    text: A calling number that is international already keeps its digits and its nature.
  - id: EN300356-3/3.5.2.3.1/indicators-kept
    roles: [outgoing_gateway]
    basis: inferred
    text: A calling number that crosses keeps its presentation and screening indicators.
  - id: EN300356-3/3.5.2.3.1/generic-number-alike
    roles: [outgoing_gateway]
    basis: inferred
    text: An additional calling number of plan E.164 is handled as the calling party number is, on its own digits.
  - id: EN300356-3/3.5.2.3.1/other-generic-number-not-converted
    roles: [outgoing_gateway]
    basis: inferred
    text: A generic number of another plan or qualifier is not rewritten.
    reading: Passing and dropping are both accepted.
  - id: EN300356-3/3.5.2.3.2/incomplete-omitted
    roles: [outgoing_gateway]
    basis: inferred
    text: A calling party number marked incomplete is left out of the IAM.
  - id: EN300356-3/3.5.2.3.2/nothing-added
    roles: [outgoing_gateway]
    basis: inferred
    text: A call crosses with no calling or additional calling number that it came without.

  - id: EN300356-3/3.5.2.4.1/own-code-removed
    roles: [incoming_gateway]
    basis: inferred
    text: A calling number that starts with the home country code loses that code and is marked national.
  - id: EN300356-3/3.5.2.4.1/foreign-number-kept
    roles: [incoming_gateway]
    basis: inferred
    text: A calling number without the home country code keeps its digits, and a foreign one stays international.
  - id: EN300356-3/3.5.2.4.1/prefix-added
    roles: [incoming_gateway]
    basis: inferred
    text: Where the national option of a prefix is used, the prefixed number is marked unknown.
    reading: A foreign number must get the prefix in the PIXIT; a home number may be national, or unknown with any prefix.
  - id: EN300356-3/3.5.2.4.1/indicators-kept
    roles: [incoming_gateway]
    basis: inferred
    text: The presentation, screening and incomplete indicators of a calling number go on unchanged.
    reading: A number that came allowed beside a restricted one may be marked restricted, which can leak nothing.
  - id: EN300356-3/3.5.2.4.1/restriction-passed
    roles: [incoming_gateway]
    basis: inferred
    text: A restricted calling number enters the country with its digits, still marked restricted.
  - id: EN300356-3/3.5.2.4.1/generic-number-alike
    roles: [incoming_gateway]
    basis: inferred
    text: An additional calling number of plan E.164 is handled as the calling party number is, on its own digits.
  - id: EN300356-3/3.5.2.4.1/other-generic-number-not-converted
    roles: [incoming_gateway]
    basis: inferred
    text: A generic number of another plan or qualifier is not rewritten.
    reading: Passing and dropping are both accepted.
  - id: EN300356-3/3.5.2.4.2/presentation-passed
    roles: [incoming_gateway]
    basis: normative
    text: The marks "restricted by network" and "not available" go on unchanged.
  - id: EN300356-3/3.5.2.4.2/screening-set
    roles: [incoming_gateway]
    basis: normative
    text: A calling party number with either of those marks goes on as network provided.
  - id: EN300356-3/3.5.2.4.2/nothing-added
    roles: [incoming_gateway]
    basis: inferred
    text: A call is not given a calling or additional calling number that it came without.
    reading: A calling party number without digits, or one marked incomplete, is accepted.

  - id: EN300356-3/ZA/instructions
    roles: [outgoing_gateway, incoming_gateway]
    basis: informative
    text: >
      An exchange that does not know the generic number is best told to drop it silently and keep the call,
      and to pass it on at a broadband border.
    reading: A recommendation, so a difference is observed and fails nothing. One instruction octet and two mean the same.
