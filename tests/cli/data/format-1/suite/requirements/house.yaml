standard: HOUSE
title: House rules
requirements:
  - { id: HOUSE/1/passed, roles: [transit], basis: normative, text: The calling number passes. }
  - { id: HOUSE/2/withheld, roles: [outgoing_gateway], basis: normative, text: A restricted number stays at home. }
