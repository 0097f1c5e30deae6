# No agreement at all, with every prefix, and a destination that withholds restricted numbers itself.
format: 1
implementation:
  name: conform7 reference stub
answers:
  role.transit: yes
  role.outgoing_gateway: yes
  role.incoming_gateway: yes
  role.originating_local: yes
  role.destination_local: yes
  role.network: yes
  service.clip: yes
  service.clir: yes
  service.colp: yes
  service.colr: yes
  service.mcid: yes
  isup.simple_segmentation: yes
  outgoing_gateway.passes_restricted_calling_number: no
  outgoing_gateway.passes_network_restricted_number: no
  outgoing_gateway.passes_restricted_number_for_mcid: no
  outgoing_gateway.prefixes_connected_number: yes
  incoming_gateway.passes_allowed_connected_number: no
  incoming_gateway.passes_restricted_connected_number: no
  incoming_gateway.prefixes_calling_number: yes
  incoming_gateway.completes_mcid_response: no
  local.special_arrangement: yes
  local.msn: yes
  local.ddi: yes
  local.calling_subaddress: yes
  local.connected_subaddress: yes
  local.clip_override: yes
  local.colp_override: yes
  local.temporary_clir: yes
  local.temporary_colr: yes
  local.restricts_by_network: yes
  local.delivers_two_calling_numbers: yes
  local.delivers_two_connected_numbers: yes
  local.prefixes_numbers: yes
  local.prefixes_national_numbers: yes
  local.withholds_restricted_connected_number: yes
  network.international: yes
  interworking.one_number: yes
  interworking.no_restriction_indicator: yes
  interworking.no_calling_number: yes
  interworking.no_connected_number: yes
