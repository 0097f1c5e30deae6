# What the probe's calls cite, as every purpose must. No report shows it.
standard: PROBE
title: Basic call
requirements:
  - id: PROBE/1/call
    roles: [transit, outgoing_gateway, incoming_gateway, originating_local, destination_local, network, msc, gmsc, hlr]
    basis: inferred
    text: A plain call gets through, is answered, and is cleared.
