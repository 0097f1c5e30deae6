standard: LAB
name: Lab rules
title: What this laboratory asks for
without_requirement:
  - { clauses: [0, annex A], why: scope and history }
requirements:
  - { id: LAB/1/passed, roles: [transit, gmsc], basis: normative, text: An identity passes. }
  - { id: LAB/1/marks-kept, roles: [transit], basis: inferred, text: Its marks stay., reading: Both of them. }
  - { id: LAB/2/withheld, roles: [outgoing_gateway, transit], basis: normative, text: A restricted number stays at home. }
  - { id: LAB/3/shown, roles: [network, msc], basis: normative, text: A subscriber with CLIP is shown the caller. }
  - { id: LAB/4/stored, roles: [destination_local, hlr], basis: normative, text: The exchange keeps what it must. }
  - { id: LAB/A/category, roles: [transit], basis: informative, text: The category is that of a payphone. }
  - { id: LAB/5/billing, roles: [transit], basis: normative, text: The call is billed., untested: No test point shows it. }
