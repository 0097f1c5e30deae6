# The identity as a local exchange gives it to a line or to a trunk.
#
# On a line, a home number may be national or international, and any number may have a prefix and the type unknown;
# COLP_ORIG_03 and CLIP_DEST_02 hold the exchange to what it declares. An element without octet 3a says allowed and
# not screened. An element without digits may have any type and plan.

- step: connected_number_shown
  purpose: The caller's CONNECT holds this number first. For a foreign one, give its `nature`, `code` and `country`.
  parameters: &shown
    digits:
    nature: national
    code: ""
    country: $own_country_code
    presentation: { one_of: [allowed, absent] }
    screening: any
    second: absent
    subaddress: any
  steps:
    - expect: caller
      CONNECT:
        connected_number: &number_on_line
          all_of:
            - { presentation: $presentation, screening: $screening }
            - one_of:
                - { nature: $nature, digits: $code$digits }
                - { nature: international, digits: $country$digits }
                - { nature: unknown, digits: { ends_with: $code$digits } }
        second_connected_number: $second
        connected_subaddress: $subaddress

- step: calling_number_shown
  purpose: The called user's SETUP holds this number first.
  parameters: *shown
  steps:
    - expect: callee
      SETUP:
        calling_party_number: *number_on_line
        second_calling_party_number: $second
        calling_subaddress: $subaddress

- step: two_connected_numbers_shown
  purpose: The caller's CONNECT holds a network provided and an unscreened home number, in either order.
  parameters:
    digits:
    additional:
    presentation: { one_of: [allowed, absent] }
    subaddress: any
  steps:
    - expect: caller
      CONNECT:
        all_of:
          - connected_subaddress: $subaddress
          - one_of:
              - connected_number: &unscreened
                  all_of:
                    - { presentation: $presentation, screening: { one_of: [not_verified, absent] } }
                    - one_of:
                        - { nature: national, digits: $additional }
                        - { nature: international, digits: $own_country_code$additional }
                        - { nature: unknown, digits: { ends_with: $additional } }
                second_connected_number: &provided
                  all_of:
                    - { presentation: $presentation, screening: network_provided }
                    - one_of:
                        - { nature: national, digits: $digits }
                        - { nature: international, digits: $own_country_code$digits }
                        - { nature: unknown, digits: { ends_with: $digits } }
              - { connected_number: *provided, second_connected_number: *unscreened }

- step: two_calling_numbers_shown
  purpose: The called user's SETUP holds an unscreened home number, and then a network provided one.
  parameters:
    digits:
    additional:
    presentation: { one_of: [allowed, absent] }
    subaddress: any
  steps:
    - expect: callee
      SETUP: { calling_party_number: *unscreened, second_calling_party_number: *provided, calling_subaddress: $subaddress }

- step: connected_identity_withheld
  purpose: The caller's CONNECT says why there is no number, and holds neither digits nor a subaddress.
  parameters: &withheld
    mark: restricted
  steps:
    - expect: caller
      CONNECT:
        connected_number: { presentation: $mark, digits: "" }
        second_connected_number: &no_digits { one_of: [absent, { digits: "" }] }
        connected_subaddress: absent

- step: calling_identity_withheld
  purpose: The called user's SETUP says why there is no number, and holds neither digits nor a subaddress.
  parameters: *withheld
  steps:
    - expect: callee
      SETUP:
        calling_party_number: *no_digits
        second_calling_party_number: *no_digits
      also:
        EN300356-3/4.5.2.5.1/restriction-indicated:
          calling_party_number: { presentation: $mark }
        EN300356-3/4.5.2.5.1/subaddress-withheld:
          calling_subaddress: absent

- step: connected_number_sent
  purpose: The answer holds this number of the line, in either form, and no additional number.
  parameters: &sent
    digits:
    screening:
    presentation: allowed
  steps:
    - expect: preceding
      ANM or CON:
        connected_number: &number_on_trunk
          all_of:
            - { presentation: $presentation, screening: $screening }
            - one_of:
                - { nature: national, digits: $digits }
                - { nature: international, digits: $own_country_code$digits }
        generic_number: { none: { qualifier: additional_connected } }
      also:
        Q.731.5/6.3/number-coding:
          connected_number: &coding { plan: e164, incomplete: no }
      rules: [Q.731.5/6.3/number-coding]

- step: calling_number_sent
  purpose: The IAM holds this number of the line, in either form, and no additional number.
  parameters: *sent
  steps:
    - expect: succeeding
      IAM:
        calling_party_number: *number_on_trunk
        generic_number: { none: { qualifier: additional_calling } }
      also:
        EN300356-3/3.4/number-coding:
          calling_party_number: *coding
      rules: [EN300356-3/3.4/number-coding]
