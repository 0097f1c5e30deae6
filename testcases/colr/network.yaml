# COLR from line to line, through whatever lies between.

- id: COLR_NET_01
  title: A line with permanent COLR stays hidden from the caller in each scenario of table 5
  purpose: The caller may be told "not available", since a destination or a gateway may withhold the number itself.
  role: network
  select: service.colr and service.colp
  checks: [Q.731.5/6.5.4/restriction-prevails, ETS300096/9.2/fea-922, ETS300096/9.4/fea-943, ETS300096/10/scenarios]
  table:
    scenario_1:
      from: single
      to: &terminal { numbering: single, number: absent, digits: $callee.number }
      abroad: no
    scenario_2:
      select: network.international
      from: single
      to: *terminal
      abroad: yes
    scenario_3:
      select: local.ddi
      from: ddi
      to: &private_exchange
        numbering: ddi
        number: { nature: unknown, plan: unknown, presentation: allowed, digits: $callee.other_partial_number }
        digits: $callee.other_number
      abroad: no
    scenario_4: { from: ddi, to: *private_exchange, abroad: yes, select: local.ddi and network.international }
    scenario_5: { from: ddi, to: *terminal, abroad: no, select: local.ddi }
    scenario_6: { from: ddi, to: *terminal, abroad: yes, select: local.ddi and network.international }
    scenario_7: { from: single, to: *private_exchange, abroad: no, select: local.ddi }
    scenario_8: { from: single, to: *private_exchange, abroad: yes, select: local.ddi and network.international }
  lines:
    caller: { colp: yes, numbering: $from }
    callee: { colr: permanent, numbering: $to.numbering, abroad: $abroad }
  never:
    caller: [$to.digits, "9081726"]
  preamble: &offered
    - use: line_to_line_call
  body:
    - use: callee_answers
      with:
        number: $to.number
        subaddress: &subaddress { type: nsap, octets: "50 39 30 38 31 37 32 36" }   # 9081726 in IA5.
    - &withheld
      use: connected_identity_withheld
      with: { mark: { one_of: [restricted, not_available] } }
    - &callee_hangs_up
      use: user_hangs_up
      with: { user: callee, other: caller }

- id: COLR_NET_02
  title: Temporary COLR hides the line by default or at the user's wish
  role: network
  select: &temporary service.colr and service.colp and local.temporary_colr
  checks: [ETS300096/9.5/fea-951, Q.731.5/6.5.4/restriction-prevails]
  table:
    default: { mode: temporary_restricted, number: absent }
    wish:    { mode: temporary_allowed, number: { presentation: restricted, digits: $callee.number } }
  lines: &mode { caller: { colp: yes }, callee: { colr: $mode } }
  never: &everything
    caller: [$callee.number, $additional_national_number, "9081726"]
  preamble: *offered
  body:
    - use: callee_answers
      with: { number: $number, subaddress: *subaddress }
    - *withheld
    - *callee_hangs_up

- id: COLR_NET_03
  title: Temporary COLR shows the line by default or at the user's wish
  role: network
  select: *temporary
  checks: [ETS300096/9.5/fea-951, Q.731.5/6.4.2.1.1/number-presented]
  table:
    default: { mode: temporary_allowed, number: absent }
    wish:    { mode: temporary_restricted, number: { presentation: allowed, digits: $callee.number } }
  lines: *mode
  preamble: *offered
  body:
    - use: callee_answers
      with: { number: $number }
    - use: connected_number_shown
      with: { digits: $callee.number }

- id: COLR_NET_04
  title: COLR hides both numbers of a line with a special arrangement
  role: network
  select: service.colr and service.colp and local.special_arrangement
  checks: [Q.731.5/6.5.4/restriction-prevails, ETS300096/9.2/fea-922, ETS300096/9.4/fea-943]
  lines: { caller: { colp: yes }, callee: { colr: permanent, special_arrangement: yes } }
  never: *everything
  preamble: *offered
  body:
    - use: callee_answers
      with: { number: { presentation: allowed, digits: $additional_national_number }, subaddress: *subaddress }
    - *withheld
    - *callee_hangs_up

- id: COLR_NET_05
  title: A caller with the override category is shown a restricted number that reaches its exchange
  role: network
  select: service.colr and service.colp and local.colp_override and not local.withholds_restricted_connected_number
  checks: [Q.731.5/6.5.4/override, $rule]
  table:
    national: { abroad: no, nature: national, code: "", rule: ETS300096/9.2/fea-922 }
    international:
      select: network.passes_restricted_connected_number
      abroad: yes
      nature: international
      code: $callee.country_code
      rule: ETS300096/9.3/fea-931
  lines: { caller: { colp: yes, colp_override: yes }, callee: { colr: permanent, abroad: $abroad } }
  preamble: *offered
  body:
    - use: callee_answers
    - use: connected_number_shown
      with: { digits: $callee.number, presentation: restricted, nature: $nature, code: $code, country: $callee.country_code }

- id: COLR_NET_06
  title: Without an agreement a restricted number from abroad is hidden even from the override category
  role: network
  select: >
    service.colr and service.colp and local.colp_override
    and network.international and not network.passes_restricted_connected_number
  checks: [ETS300096/9.3/fea-931]
  lines: { caller: { colp: yes, colp_override: yes }, callee: { colr: permanent, abroad: yes } }
  never:
    caller: [$callee.number]
  preamble: *offered
  body:
    - use: callee_answers
      with: { subaddress: *subaddress }
    - expect: caller
      CONNECT:
        connected_number: { presentation: { one_of: [restricted, not_available] }, digits: "" }
      observe:
        ETS300096/9.3/fea-931: { connected_subaddress: absent }
    - *callee_hangs_up

- id: COLR_NET_07
  title: Within a country the caller is told that the number is restricted
  role: network
  select: service.colr and service.colp and not local.withholds_restricted_connected_number
  checks: [ETS300096/9.2/fea-922]
  lines: { caller: { colp: yes }, callee: { colr: permanent } }
  never: *everything
  preamble: *offered
  body:
    - use: callee_answers_at_once
      with: { subaddress: *subaddress }
    - use: connected_identity_withheld
    - *callee_hangs_up

- id: COLR_NET_08
  title: A user with COLR who only answers stays hidden from the caller
  purpose: The answer has neither a number nor a subaddress from the user, so a plain telephone can give it.
  role: network
  select: service.colr and service.colp
  checks: [$rule, Q.731.5/6.5.4/restriction-prevails]
  table:
    permanent: { mode: permanent, rule: ETS300096/9.4/fea-943 }
    default:   { mode: temporary_restricted, rule: ETS300096/9.5/fea-951, select: local.temporary_colr }
  lines: *mode
  never:
    caller: [$callee.number]
  preamble: *offered
  body:
    - use: callee_answers
    - *withheld
    - *callee_hangs_up
