# CLIR from line to line, through whatever lies between.

- id: CLIR_NET_01
  title: A caller with CLIR stays hidden from the called user
  role: network
  select: service.clir and service.clip
  checks: [EN300356-3/3.2.1/restricted-not-presented, EN300356-3/4.5.2.1.1/$rule]
  table:
    permanent:
      { line: { clir: permanent }, number: absent, digits: $caller.number, rule: permanent-restricted }
    asks_allowed:
      { line: { clir: permanent }, number: &allowed { presentation: allowed, digits: $caller.number }, digits: $caller.number, rule: permanent-restricted }
    unscreened:
      select: local.special_arrangement
      line: { clir: permanent, special_arrangement: yes }
      number: { presentation: allowed, digits: $additional_national_number }
      digits: $caller.number
      rule: permanent-restricted
    default:
      { select: local.temporary_clir, line: { clir: temporary_restricted }, number: absent, digits: $caller.number, rule: temporary-default }
    wish:
      select: local.temporary_clir
      line: { clir: temporary_allowed }
      number: { <<: *allowed, presentation: restricted }
      digits: $caller.number
      rule: temporary-wish
    subscriber:
      line: { clir: permanent }
      number: { nature: subscriber, digits: $caller.subscriber_number }
      digits: $caller.number
      rule: permanent-restricted
    msn:
      select: local.msn
      line: { clir: permanent, numbering: msn }
      number: { digits: $caller.other_number }
      digits: $caller.other_number
      rule: permanent-restricted
    extension:
      select: local.ddi
      line: { clir: permanent, numbering: ddi }
      number: { nature: unknown, plan: unknown, digits: $caller.other_partial_number }
      digits: $caller.other_number
      rule: permanent-restricted
  lines: { caller: $line, callee: { clip: yes } }
  never:
    callee: [$digits, $caller.number, $additional_national_number, "9081726"]
  body:
    - send: caller
      SETUP:
        calling_party_number: $number
        calling_subaddress: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
    - use: calling_identity_withheld
    - use: answer_line_to_line_call
    - &caller_hangs_up
      use: user_hangs_up
      with: { user: caller, other: callee }

- id: CLIR_NET_02
  title: A caller abroad with CLIR stays hidden from the called user
  purpose: The user may be told "not available", since the number may have stayed behind the border.
  role: network
  select: service.clir and service.clip and network.international
  checks: [EN300356-3/3.2.1/restricted-not-presented, EN300356-3/4.5.2.1.1/permanent-restricted]
  lines: { caller: { clir: permanent, abroad: yes }, callee: { clip: yes } }
  never:
    callee: [$caller.number, $additional_national_number, "9081726"]
  body:
    - &call_with_subaddress
      send: caller
      SETUP: { calling_subaddress: *subaddress }
    - use: calling_identity_withheld
      with: { mark: &either { one_of: [restricted, not_available] } }
    - use: answer_line_to_line_call
    - *caller_hangs_up

- id: CLIR_NET_03
  title: Temporary CLIR shows the caller by default or at the caller's wish
  role: network
  select: service.clir and service.clip and local.temporary_clir
  checks: [EN300356-3/4.5.2.1.1/$rule, EN300356-3/3.5.2.5.1/number-presented]
  table:
    default: { mode: temporary_allowed, number: absent, rule: temporary-default }
    wish:    { mode: temporary_restricted, number: *allowed, rule: temporary-wish }
  lines: { caller: { clir: $mode }, callee: { clip: yes } }
  body:
    - send: caller
      SETUP: { calling_party_number: $number }
    - use: calling_number_shown
      with: { digits: $caller.number }

- id: CLIR_NET_04
  title: A called user with the override category is shown a restricted number that reaches its exchange
  role: network
  select: service.clir and service.clip and local.clip_override
  checks: [EN300356-3/4.5.2.5.1/override]
  table:
    national:      { abroad: no, nature: national, code: "" }
    international: { abroad: yes, nature: international, code: $caller.country_code, select: network.passes_restricted_calling_number }
  lines: { caller: { clir: permanent, abroad: $abroad }, callee: &override { clip: yes, clip_override: yes } }
  body:
    - send: caller
      SETUP: {}
    - use: calling_number_shown
      with: { digits: $caller.number, presentation: restricted, nature: $nature, code: $code, country: $caller.country_code }

- id: CLIR_NET_05
  title: Without an agreement a restricted number from abroad is hidden even from the override category
  role: network
  select: >
    service.clir and service.clip and local.clip_override
    and network.international and not network.passes_restricted_calling_number
  checks: [EN300356-3/3.5.2.3.1/restricted-withheld]
  lines: { caller: { clir: permanent, abroad: yes }, callee: *override }
  never:
    callee: [$caller.number]
  body:
    - *call_with_subaddress
    - expect: callee
      SETUP: { calling_party_number: { presentation: *either, digits: "" } }
      observe:
        EN300356-3/4.5.2.5.1/subaddress-withheld: { calling_subaddress: absent }
    - use: answer_line_to_line_call
    - *caller_hangs_up

- id: CLIR_NET_06
  title: A caller with CLIR who only dials stays hidden from the called user
  purpose: The call has neither a number nor a subaddress from the caller, so a plain telephone can make it.
  role: network
  select: service.clir and service.clip
  checks: [EN300356-3/3.2.1/restricted-not-presented, EN300356-3/4.5.2.1.1/$rule]
  table:
    permanent: { mode: permanent, number: absent, rule: permanent-restricted }
    default:   { select: local.temporary_clir, mode: temporary_restricted, number: absent, rule: temporary-default }
    wish:
      select: local.temporary_clir
      mode: temporary_allowed
      number: { nature: unknown, plan: unknown, presentation: restricted, digits: "" }
      rule: temporary-wish
  lines: { caller: { clir: $mode }, callee: { clip: yes } }
  never:
    callee: [$caller.number]
  body:
    - send: caller
      SETUP: { calling_party_number: $number }
    - use: calling_identity_withheld
    - use: answer_line_to_line_call
    - *caller_hangs_up
