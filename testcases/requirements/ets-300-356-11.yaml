standard: ETS300356-11
name: ETS 300 356-11
title: Malicious call identification, ISUP version 2
requirements:
  - id: ETS300356-11/7/compatibility-accompanies
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: An IDR or IRS holds message compatibility information, and parameter compatibility information for its MCID indicators.

  - id: ETS300356-11/9.2.1/call-goes-on
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: inferred
    text: An identification request or response does not disturb the call, whenever it comes.
    reading: The text provides for a request until answer. Of a later one, or one that asks for nothing, only the call's survival is judged.

  - id: ETS300356-11/9.3.1/request-passed
    roles: [transit]
    basis: normative
    text: An IDR goes on to the preceding exchange as it came, before the ACM and after it.
  - id: ETS300356-11/9.3.1/response-passed
    roles: [transit]
    basis: normative
    text: The IRS goes on to the succeeding exchange with its indicators as they came.
  - id: ETS300356-11/9.3.1/identity-passed
    roles: [transit]
    basis: normative
    text: The calling number, additional number and subaddress in the IRS go on as they came, and none is added.

  - id: ETS300356-11/9.4.1/request-passed
    roles: [outgoing_gateway]
    basis: normative
    text: An IDR from abroad goes into the national network as it came, before the ACM and after it.
  - id: ETS300356-11/9.4.1/response-passed
    roles: [outgoing_gateway]
    basis: normative
    text: The IRS goes abroad with its MCID indicator, its numbers and their indicators, and its subaddress.
  - id: ETS300356-11/9.4.1/made-international
    roles: [outgoing_gateway]
    basis: normative
    text: A national calling number in the IRS gets the home country code and is marked international.
  - id: ETS300356-11/9.4.1/international-kept
    roles: [outgoing_gateway]
    basis: normative
    text: A number in the IRS that is international already, or has no digits, gets no country code.
  - id: ETS300356-11/9.4.1/generic-number-alike
    roles: [outgoing_gateway]
    basis: normative
    text: An additional calling number in the IRS is converted likewise if its plan is E.164, and only then.
    reading: The limit to E.164 comes from the procedures that the clause cites, and is inferred.
  - id: ETS300356-11/9.4.1/restricted-withheld
    roles: [outgoing_gateway]
    basis: inferred
    text: Where the agreement bars restricted numbers even for MCID, their digits do not cross, and the IRS still does.
    reading: This covers a number restricted by the network, and a restricted additional number beside any calling number.
  - id: ETS300356-11/9.4.2/not-supported
    roles: [outgoing_gateway]
    basis: normative
    text: A gateway without MCID answers an IDR itself, with an IRS that says "MCID not included".
    reading: Asked only of a gateway that recognises the IDR. One that does not follows the compatibility procedure of Q.764.

  - id: ETS300356-11/9.5.1/request-passed
    roles: [incoming_gateway]
    basis: normative
    text: An IDR from the national network goes abroad as it came, before the ACM and after it.
  - id: ETS300356-11/9.5.1/response-passed
    roles: [incoming_gateway]
    basis: normative
    text: The IRS goes into the national network with its MCID indicator, its numbers and their indicators, and its subaddress.
  - id: ETS300356-11/9.5.1/number-as-for-clip
    roles: [incoming_gateway]
    basis: normative
    text: >
      The calling number in the IRS is handled as one in an IAM: the home code goes, a foreign number stays or gets
      the declared prefix, and one restricted by the network or not available becomes network provided.
    reading: The clause binds by reference. What the reference says of country code and prefix is inferred.
  - id: ETS300356-11/9.5.1/generic-number-alike
    roles: [incoming_gateway]
    basis: inferred
    text: An additional calling number in the IRS is converted likewise if its plan is E.164, and only then.
    reading: The clause names only the calling party number, but the procedures that it cites cover both.
  - id: ETS300356-11/9.5.2/indicator-kept
    roles: [incoming_gateway]
    basis: normative
    text: A gateway that does not declare the option leaves "MCID not included" as it is.
  - id: ETS300356-11/9.5.2/completed-from-call
    roles: [incoming_gateway]
    basis: normative
    text: A gateway may turn "MCID not included" into "included" from what it knows of the call.
    reading: It then sends a number, and one that came restricted in the IAM is still restricted.

  - id: ETS300356-11/10/partial-number
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: The known part of a calling number, country code included, may travel in the IRS, marked incomplete.
    reading: A gateway may send it with either MCID indicator. One that drops it is observed; one that calls it complete fails.
  - id: ETS300356-11/10/no-number-from-other-network
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: Where the call comes from a network that gives no calling number, an IDR gets at least "MCID not included".
    untested: The answer falls to the exchange where ISUP starts, and in these roles it runs on both sides.
  - id: ETS300356-11/10/one-number-into-pstn
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: A call diverted into a telephone network that carries one number takes the calling party number with it.
    untested: In these roles the succeeding trunk carries full ISUP, so the condition never arises.

  - id: ETS300356-11/11.5.2/restricted-number-identified
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: MCID works for a restricted number, which travels in the IRS with its digits and stays restricted.
    reading: >
      The reference in 9.4.1 to the CLIP and CLIR procedures covers the number's form only, so a number that would
      be kept out of an IAM still crosses in the IRS, unless the PICS declares a ban. Restriction by the network is
      younger than this text, and is read as restriction.

  - id: ETS300356-11/A.1/parameter-instructions
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: An exchange that does not know the MCID indicators is told to drop them silently and keep message and call.
    reading: One instruction octet and two mean the same.
  - id: ETS300356-11/A.2/message-instructions
    roles: [transit, outgoing_gateway, incoming_gateway]
    basis: normative
    text: An exchange that does not know IDR and IRS is told to pass them on, or else to drop them silently, and to keep the call.
