# The caller's exchange screens what the caller gives, and puts the calling line identity into the IAM.

- id: CLIP_ORIG_01
  title: The default number is sent for a caller who gives none
  role: originating_local
  checks: [EN300356-3/3.5.2.1.1/default-number]
  table:
    no_element: { number: absent }
    no_digits:  { number: &no_digits { nature: unknown, plan: unknown, presentation: allowed, digits: "" } }
  body: &default_number_sent
    - &dial
      send: caller
      SETUP: { calling_party_number: $number }
    - use: calling_number_sent
      with: { digits: $caller.number, screening: network_provided }

- id: CLIP_ORIG_02
  title: A valid number from the caller is sent as verified and passed
  purpose: The caller's own screening indicator counts for nothing.
  role: originating_local
  checks: [EN300356-3/3.5.2.1.1/screening-passed]
  for_each:
    number:
      national: &own { digits: $caller.number }
      international: { nature: international, digits: $own_country_code$caller.number }
      plan_unknown: { <<: *own, plan: unknown }
      claims_provided: { <<: *own, presentation: allowed, screening: network_provided }
  body:
    - *dial
    - &own_number_sent
      use: calling_number_sent
      with: { digits: $caller.number, screening: verified_and_passed }

- id: CLIP_ORIG_03
  title: A subscriber number is completed to the whole number
  role: originating_local
  checks: [EN300356-3/3.5.2.1.1/number-completed]
  body:
    - send: caller
      SETUP: { calling_party_number: { nature: subscriber, digits: $caller.subscriber_number } }
    - *own_number_sent

- id: CLIP_ORIG_04
  title: A number that fails screening gives way to the default number
  role: originating_local
  checks: [EN300356-3/3.5.2.1.1/screening-failed]
  table:
    national:      &refused { numbering: any, number: &invalid { digits: $additional_national_number }, refused: $additional_national_number }
    claims_passed: { <<: *refused, number: { <<: *invalid, presentation: allowed, screening: verified_and_passed } }
    foreign:       { numbering: any, number: { nature: international, digits: $foreign_country_code$foreign_number }, refused: $foreign_number }
    msn:           { <<: *refused, numbering: msn, select: local.msn }
    ddi:           { <<: *refused, numbering: ddi, select: local.ddi }
    home_code:     { <<: *refused, number: { nature: international, digits: $own_country_code$additional_national_number } }
    subscriber:    { <<: *refused, numbering: single, number: { <<: *invalid, nature: subscriber } }
    partial:       { <<: *refused, numbering: msn, number: { <<: *invalid, nature: unknown, plan: unknown }, select: local.msn }
  lines: &numbering { caller: { numbering: $numbering } }
  never:
    succeeding: [$refused]
  body: *default_number_sent

- id: CLIP_ORIG_05
  title: The MSN or extension that the caller gives is a part of the calling party number
  role: originating_local
  checks: [EN300356-3/3.5.2.1.1/screening-passed, EN300356-3/3.5.2.1.1/number-completed]
  table:
    msn: { numbering: msn, select: local.msn }
    ddi: { numbering: ddi, select: local.ddi }
  for_each:
    number:
      partial: { nature: unknown, plan: unknown, digits: $caller.other_partial_number }
      subscriber: { nature: subscriber, digits: $caller.other_subscriber_number }
      national: { digits: $caller.other_number }
  lines: *numbering
  body:
    - *dial
    - use: calling_number_sent
      with: { digits: $caller.other_number, screening: verified_and_passed }

- id: CLIP_ORIG_06
  title: Under a special arrangement the caller's number travels unscreened beside the default number
  role: originating_local
  select: &special service.clip and local.special_arrangement
  checks: [EN300356-3/3.5.2.1.1/special-generic-number]
  table:
    national:      &plain { nature: national, plan: e164, screening: not_verified, digits: $additional_national_number }
    foreign:       { <<: *plain, nature: international, digits: $foreign_country_code$foreign_number }
    plan_unknown:  { <<: *plain, plan: unknown }
    claims_passed: { <<: *plain, screening: verified_and_passed }
  lines: &special_line { caller: { special_arrangement: yes } }
  body:
    - send: caller
      SETUP:
        calling_party_number: { nature: $nature, plan: $plan, presentation: allowed, screening: $screening, digits: $digits }
    - expect: succeeding
      IAM:
        generic_number: { qualifier: additional_calling, nature: $nature, plan: e164, screening: not_verified, digits: $digits }
      also:
        EN300356-3/3.5.2.1.1/special-default-number:
          calling_party_number: &default { nature: national, plan: e164, screening: network_provided, digits: $caller.number }
        EN300356-3/3.5.2.1.1/presentation-as-received:
          calling_party_number: { presentation: allowed }
          generic_number: { qualifier: additional_calling, presentation: allowed }
        EN300356-3/3.4/number-coding:
          calling_party_number: { incomplete: no }
          generic_number: { qualifier: additional_calling, incomplete: no }
      rules:
        - EN300356-3/3.4/number-coding
        - EN300356-3/3.4/compatibility-accompanies
        - EN300356-3/ZA/instructions
        - EN300356-3/3.5.2.1.1/presentation-as-received

- id: CLIP_ORIG_07
  title: Under a special arrangement a caller who gives no number has the default number alone
  role: originating_local
  select: *special
  checks: [EN300356-3/3.5.2.1.1/special-default-number, EN300356-3/3.5.2.1.1/default-number]
  lines: *special_line
  body:
    - send: caller
      SETUP: {}
    - &default_alone
      expect: succeeding
      IAM:
        calling_party_number: { <<: *default, presentation: allowed }
        generic_number: { none: { qualifier: additional_calling } }

- id: CLIP_ORIG_08
  title: The caller's subaddress travels in the access transport parameter
  role: originating_local
  select: service.clip and local.calling_subaddress
  checks: [EN300356-3/3.2.1/subaddress-carried]
  for_each:
    subaddress:
      nsap: { type: nsap, octets: "50 39 30 38 31 37 32 36" }
      odd: { type: user_specified, odd: yes, octets: "12 34 50" }
      longest: { type: user_specified, odd: no, octets: "00 01 02 03 04 05 06 07 08 09 f0 f1 f2 f3 f4 f5 f6 f7 f8 ff" }
  body:
    - send: caller
      SETUP: { calling_party_number: *own, calling_subaddress: $subaddress }
    - expect: succeeding
      IAM:
        access_transport: { calling_subaddress: $subaddress }

- id: CLIP_ORIG_09
  title: A default number that is not fit to be shown goes as restricted by the network
  role: originating_local
  select: &by_network service.clip and local.restricts_by_network
  checks: [EN300356-3/3.5.2.1.1/restricted-by-network]
  for_each:
    number:
      no_element: absent
      no_digits: *no_digits
      invalid: &invalid_allowed { <<: *invalid, presentation: allowed }
  lines: { caller: { unpresentable_default: yes } }
  never:
    succeeding: [$additional_national_number]
  body:
    - *dial
    - use: calling_number_sent
      with: { digits: $caller.number, presentation: restricted_by_network, screening: network_provided }

- id: CLIP_ORIG_10
  title: A number that passes screening is not restricted by the network
  purpose: The line's default number is not fit to be shown, but the caller gives another of its numbers.
  role: originating_local
  select: *by_network
  checks: [EN300356-3/3.5.2.1.1/restricted-by-network-only-default]
  table:
    ddi: { numbering: ddi, select: local.ddi }
    msn: { numbering: msn, select: local.msn }
  lines: { caller: { unpresentable_default: yes, numbering: $numbering } }
  body:
    - send: caller
      SETUP: { calling_party_number: { presentation: allowed, digits: $caller.other_number } }
    - use: calling_number_sent
      with: { digits: $caller.other_number, screening: verified_and_passed }

- id: CLIP_ORIG_11
  title: The additional number stays allowed beside a default number that the network restricts
  role: originating_local
  select: service.clip and local.restricts_by_network and local.special_arrangement
  checks: [EN300356-3/3.5.2.1.1/restricted-by-network]
  lines: { caller: { unpresentable_default: yes, special_arrangement: yes } }
  body:
    - &dial_unscreened
      send: caller
      SETUP: { calling_party_number: *invalid_allowed }
    - expect: succeeding
      IAM:
        calling_party_number: { <<: *default, presentation: restricted_by_network }
      also:
        EN300356-3/3.5.2.1.1/restricted-by-network-only-default:
          generic_number: { qualifier: additional_calling, presentation: allowed, digits: $additional_national_number }

- id: CLIP_ORIG_12
  title: A section that carries one number gets the calling party number alone
  role: originating_local
  select: service.clip and local.special_arrangement and interworking.one_number
  checks: [EN300356-3/3.7/one-number-section]
  lines: *special_line
  trunks: { succeeding: one_number }
  never:
    succeeding: [$additional_national_number]
  body:
    - *dial_unscreened
    - *default_alone

- id: CLIP_ORIG_13
  title: The line's own digits behind another country's code fail screening
  purpose: >
    The digits are those of the default number, so they cannot be guarded. The check is of the whole number
    and its screening indicator.
  role: originating_local
  checks: [EN300356-3/3.5.2.1.1/screening-failed]
  body:
    - send: caller
      SETUP: { calling_party_number: { nature: international, digits: $foreign_country_code$caller.number } }
    - use: calling_number_sent
      with: { digits: $caller.number, screening: network_provided }

- id: CLIP_ORIG_14
  title: A number that only begins or ends as the line's own does fails screening
  purpose: >
    The line has a single number, so no other is valid on it. The digits overlap those of the default number, so they
    cannot be guarded.
  role: originating_local
  checks: [EN300356-3/3.5.2.1.1/screening-failed]
  table:
    digit_appended:     { number: { digits: "${caller.number}7" } }
    digit_in_front:     { number: { digits: "5${caller.number}" } }
    subscriber_longer:  { number: { nature: subscriber, digits: "${caller.subscriber_number}7" } }
    partial_shifted:    { number: { nature: unknown, plan: unknown, digits: "${caller.subscriber_number}75" } }
  lines: { caller: { numbering: single } }
  body: *default_number_sent
