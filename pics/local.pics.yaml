# What the supplier declares about a local exchange with DSS1 lines.
format: 1
implementation:
  name: Example local exchange
  version: "7.1"
  supplier: Example Networks
answers:
  role.originating_local: yes
  role.destination_local: yes
  role.network: yes

  service.clip: yes
  service.clir: yes
  service.colp: yes
  service.colr: yes
  service.mcid: yes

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
  local.delivers_two_connected_numbers: no
  local.clip_generally_available: no
  local.colp_generally_available: no
  local.prefixes_numbers: no
  local.prefixes_national_numbers: no
  local.withholds_restricted_connected_number: no

  local.shows_mcid_records: yes
  local.mcid_stores_subaddress: yes
  local.hold: yes
  local.three_party: yes
  local.terminal_portability: yes

  network.international: no
  network.freephone: yes
