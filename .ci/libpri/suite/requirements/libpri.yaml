standard: LIBPRI
title: What the switch in network.c does
requirements:
  - { id: LIBPRI/1/passed, roles: [network], basis: normative, text: Identities pass unchanged. }
  - { id: LIBPRI/2/mcid, roles: [network], basis: normative, text: Only the callee can invoke MCID. }
