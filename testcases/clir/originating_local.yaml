# The caller's exchange holds the CLIR subscription, and marks the identity. The digits still travel.

- id: CLIR_ORIG_01
  title: With permanent CLIR the calling party number is marked restricted, whatever the caller asks
  role: originating_local
  checks: [EN300356-3/4.5.2.1.1/permanent-restricted, EN300356-3/3.5.2.1.1/presentation-as-received]
  table:
    no_number:    { <<: &any_line { numbering: any, digits: $caller.number }, number: absent, screening: network_provided }
    own_number:   { <<: *any_line, number: &own { digits: $caller.number }, screening: verified_and_passed }
    asks_allowed: { <<: *any_line, number: &own_allowed { <<: *own, presentation: allowed }, screening: verified_and_passed }
    no_digits:    { <<: *any_line, number: &wish { nature: unknown, plan: unknown, presentation: allowed, digits: "" }, screening: network_provided }
    invalid:      { <<: *any_line, number: &invalid { presentation: allowed, digits: $additional_national_number }, screening: network_provided }
    subscriber:   { <<: *any_line, number: &subscriber { nature: subscriber, digits: $caller.subscriber_number }, screening: verified_and_passed }
    msn:
      &msn { select: local.msn, numbering: msn, number: &other { digits: $caller.other_number }, digits: $caller.other_number, screening: verified_and_passed }
    msn_partial:  { <<: *msn, number: &partial { nature: unknown, plan: unknown, digits: $caller.other_partial_number } }
    ddi:          &ddi { <<: *msn, select: local.ddi, numbering: ddi }
    ddi_partial:  { <<: *ddi, number: *partial }
    ddi_subscriber: { <<: *ddi, number: { nature: subscriber, digits: $caller.other_subscriber_number } }
  lines: { caller: { clir: permanent, numbering: $numbering } }
  never: &not_the_invalid_number
    succeeding: [$additional_national_number]
  body:
    - &dial
      send: caller
      SETUP:
        calling_party_number: $number
        calling_subaddress: { type: nsap, octets: "50 39 30 38 31 37 32 36" }
    - use: calling_number_sent
      with: { digits: $digits, presentation: restricted, screening: $screening }

- id: CLIR_ORIG_02
  title: With temporary CLIR a call that states no wish gets the default of the line
  role: originating_local
  select: &temporary service.clir and local.temporary_clir
  checks: [EN300356-3/4.5.2.1.1/temporary-default, EN300356-3/3.5.2.1.1/presentation-as-received]
  for_each:
    presentation: [restricted, allowed]
  table:
    no_number:  { <<: *any_line, number: absent, screening: network_provided }
    own_number: { <<: *any_line, number: *own, screening: verified_and_passed }
    subscriber: { <<: *any_line, number: *subscriber, screening: verified_and_passed }
  lines: { caller: { clir: temporary_$presentation } }
  body: &marked
    - *dial
    - use: calling_number_sent
      with: { digits: $digits, presentation: $presentation, screening: $screening }

- id: CLIR_ORIG_03
  title: With temporary CLIR the caller's wish decides
  role: originating_local
  select: *temporary
  checks: [EN300356-3/4.5.2.1.1/temporary-wish, EN300356-3/3.5.2.1.1/presentation-as-received]
  table:
    restricts_own_number: { <<: *any_line, mode: temporary_allowed, presentation: restricted, number: { <<: *own, presentation: restricted }, screening: verified_and_passed }
    restricts_no_digits:  { <<: *any_line, mode: temporary_allowed, presentation: restricted, number: { <<: *wish, presentation: restricted }, screening: network_provided }
    restricts_invalid:    { <<: *any_line, mode: temporary_allowed, presentation: restricted, number: { <<: *invalid, presentation: restricted }, screening: network_provided }
    confirms_default:     { <<: *any_line, mode: temporary_restricted, presentation: restricted, number: { <<: *own, presentation: restricted }, screening: verified_and_passed }
    allows_own_number:    { <<: *any_line, mode: temporary_restricted, presentation: allowed, number: *own_allowed, screening: verified_and_passed }
    allows_no_digits:     { <<: *any_line, mode: temporary_restricted, presentation: allowed, number: *wish, screening: network_provided }
    restricts_subscriber: { <<: *any_line, mode: temporary_allowed, presentation: restricted, number: { <<: *subscriber, presentation: restricted }, screening: verified_and_passed }
    restricts_msn:        { <<: *msn, mode: temporary_allowed, presentation: restricted, number: { <<: *other, presentation: restricted } }
    restricts_extension:  { <<: *ddi, mode: temporary_allowed, presentation: restricted, number: { <<: *partial, presentation: restricted } }
  lines: { caller: { clir: $mode, numbering: $numbering } }
  never: *not_the_invalid_number
  body: *marked

- id: CLIR_ORIG_04
  title: Under a special arrangement CLIR marks both numbers
  role: originating_local
  select: service.clir and local.special_arrangement
  checks: [EN300356-3/3.5.2.1.1/presentation-as-received, EN300356-3/4.5.2.1.1/$rule]
  table:
    permanent: { mode: permanent, number: *invalid, rule: permanent-restricted }
    temporary: { mode: temporary_allowed, number: { <<: *invalid, presentation: restricted }, rule: temporary-wish, select: local.temporary_clir }
  lines: { caller: { clir: $mode, special_arrangement: yes } }
  body:
    - *dial
    - expect: succeeding
      IAM:
        calling_party_number: { presentation: restricted, screening: network_provided, digits: $caller.number }
        generic_number: { qualifier: additional_calling, presentation: restricted, digits: $additional_national_number }

- id: CLIR_ORIG_05
  title: The caller's restriction prevails over that of the network
  purpose: A default number that is not fit to be shown goes as restricted, not as restricted by the network.
  role: originating_local
  select: service.clir and local.restricts_by_network
  checks: [EN300356-3/3.5.2.1.1/restricted-by-network-only-default, EN300356-3/4.5.2.1.1/permanent-restricted]
  lines: { caller: { clir: permanent, unpresentable_default: yes } }
  body:
    - send: caller
      SETUP: {}
    - use: calling_number_sent
      with: { digits: $caller.number, presentation: restricted, screening: network_provided }

- id: CLIR_ORIG_06
  title: A restricted identity does not enter a section that cannot mark it
  role: originating_local
  select: service.clir and interworking.no_restriction_indicator
  checks: [EN300356-3/4.7/restricted-not-into-unmarked-section]
  table:
    own_number: { special: no, number: *own }
    unscreened: { special: yes, number: *invalid, select: local.special_arrangement }
  lines: { caller: { clir: permanent, special_arrangement: $special } }
  trunks: { succeeding: no_restriction_indicator }
  never:
    succeeding: [$caller.number, $additional_national_number]
  body:
    - *dial
    - expect: succeeding
      IAM:
        calling_party_number: { one_of: [absent, { digits: "" }] }
      observe:
        EN300356-3/4.7/restricted-not-into-unmarked-section:
          access_transport: { not: { calling_subaddress: present } }
    - use: complete_outgoing_call

- id: CLIR_ORIG_07
  title: The line's CLIR or the bare wish marks the number of a caller who only dials
  purpose: The call has neither a number nor a subaddress from the caller, so a plain telephone can make it.
  role: originating_local
  checks: [EN300356-3/4.5.2.1.1/$rule, EN300356-3/3.5.2.1.1/presentation-as-received]
  table:
    permanent:  { mode: permanent, number: absent, presentation: restricted, rule: permanent-restricted }
    restricted: &by_default { select: local.temporary_clir, mode: temporary_restricted, number: absent, presentation: restricted, rule: temporary-default }
    allowed:    { <<: *by_default, mode: temporary_allowed, presentation: allowed }
    wish:       { <<: *by_default, mode: temporary_allowed, number: { <<: *wish, presentation: restricted }, rule: temporary-wish }
  lines: { caller: { clir: $mode } }
  body:
    - send: caller
      SETUP: { calling_party_number: $number }
    - use: calling_number_sent
      with: { digits: $caller.number, presentation: $presentation, screening: network_provided }
