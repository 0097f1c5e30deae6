//! The faults of the calling line identity at a line: EN 300 356-3, and the CLIR that it cites.

super::table::rules! {
    [OriginatingLocal] "EN300356-3/3.2.1/subaddress-carried" [CALLING_SUBADDRESS = true] {
        IAM SUBADDRESS_DROPPED;
        IAM SUBADDRESS_ALTERED;
        IAM SUBADDRESS_TRUNCATED;
    }
    [DestinationLocal, Network] "EN300356-3/3.2.1/subaddress-carried" [CALLING_SUBADDRESS = true] {
        SETUP SUBADDRESS_DROPPED;
        SETUP SUBADDRESS_ALTERED;
        SETUP SUBADDRESS_TRUNCATED;
    }
    [DestinationLocal, Network] "EN300356-3/3.2.1/only-to-subscriber" [CLIP_FOR_ALL = false] {
        SETUP SUBSCRIPTION_ASSUMED;
        SETUP SUBADDRESS_COPIED WITHOUT_SUBSCRIPTION;
        SETUP DIGITS_IN_DISPLAY WITHOUT_SUBSCRIPTION;
    }
    [DestinationLocal, Network] "EN300356-3/3.2.1/restricted-not-presented" [] {
        SETUP OVERRIDE_ASSUMED;
        SETUP MAIN_READ_AS_ALLOWED WHEN_WITHHELD;
        SETUP DIGITS_IN_DISPLAY WHEN_WITHHELD;
        SETUP DIGITS_IN_USER_USER WHEN_WITHHELD;
        SETUP DIGITS_IN_SECOND_NUMBER WHEN_WITHHELD;
        SETUP DIGITS_IN_LATER_MESSAGE WHEN_WITHHELD;
    }
    [DestinationLocal] "EN300356-3/3.2.1/restricted-not-presented" [] {
        SETUP ADDITIONAL_READ_AS_ALLOWED;
        SETUP RESPONSE_SHOWN AFTER_RESTRICTED_RESPONSE;
        SETUP RESPONSE_IN_DISPLAY AFTER_RESTRICTED_RESPONSE;
        SETUP ADDITIONAL_IN_DISPLAY WHEN_WITHHELD;
    }
    [DestinationLocal] "EN300356-3/3.2.1/incomplete-not-presented" [] {
        SETUP MAIN_READ_AS_COMPLETE;
    }
    [OriginatingLocal] "EN300356-3/3.4/number-coding" [] {
        CALLING_NUMBER PLAN_ZEROED;
        CALLING_NUMBER MADE_INCOMPLETE;
        ADDITIONAL_CALLING ODD_BIT_CLEARED;
        ADDITIONAL_CALLING FILLER_F;
    }
    [OriginatingLocal] "EN300356-3/3.4/compatibility-accompanies" [SPECIAL_ARRANGEMENT = true] {
        IAM INSTRUCTIONS_DROPPED;
    }

    [OriginatingLocal, Network] "EN300356-3/3.5.2.1.1/default-number" [] {
        CALLING_NUMBER DROPPED WHEN_NONE_GIVEN;
        CALLING_NUMBER LAST_DIGIT_LOST WHEN_NONE_GIVEN;
    }
    [OriginatingLocal] "EN300356-3/3.5.2.1.1/default-number" [] {
        CALLING_NUMBER MADE_VERIFIED WHEN_NONE_GIVEN;
        CALLING_NUMBER Q931_NATURE;
    }
    [OriginatingLocal, Network] "EN300356-3/3.5.2.1.1/screening-passed" [] {
        IAM USER_NUMBER_IGNORED WHEN_VALID;
        CALLING_NUMBER MADE_NETWORK_PROVIDED WHEN_VALID;
    }
    [OriginatingLocal] "EN300356-3/3.5.2.1.1/screening-passed" [] {
        IAM USER_SCREENING_KEPT WHEN_VALID;
        IAM USER_NUMBER_IGNORED WHEN_GIVEN_INTERNATIONAL;
    }
    [OriginatingLocal, Network] "EN300356-3/3.5.2.1.1/screening-failed" [] {
        IAM UNSCREENED WHEN_INVALID;
        IAM USER_DIGITS_KEPT WHEN_INVALID;
        IAM USER_NUMBER_ADDED WHEN_INVALID;
        CALLING_NUMBER DROPPED WHEN_INVALID;
        CALLING_NUMBER MADE_VERIFIED WHEN_INVALID;
    }
    [OriginatingLocal] "EN300356-3/3.5.2.1.1/number-completed" [] {
        IAM USER_DIGITS_KEPT WHEN_GIVEN_PARTIAL;
        IAM USER_DIGITS_KEPT WHEN_GIVEN_SUBSCRIBER;
        IAM USER_NUMBER_IGNORED WHEN_GIVEN_PARTIAL;
    }
    [OriginatingLocal] "EN300356-3/3.5.2.1.1/special-generic-number" [SPECIAL_ARRANGEMENT = true] {
        IAM ARRANGEMENT_IGNORED;
        IAM USER_SCREENING_IN_ADDITIONAL;
        ADDITIONAL_CALLING LAST_DIGIT_LOST;
        ADDITIONAL_CALLING Q931_NATURE;
        ADDITIONAL_CALLING MADE_NATIONAL WHEN_INTERNATIONAL;
        ADDITIONAL_CALLING PLAN_ZEROED WHEN_GIVEN_NO_PLAN;
    }
    [OriginatingLocal] "EN300356-3/3.5.2.1.1/special-default-number" [SPECIAL_ARRANGEMENT = true] {
        IAM ADDITIONAL_PREFERRED;
        IAM DEFAULT_NUMBER_ADDED UNDER_ARRANGEMENT WHEN_NONE_GIVEN;
        CALLING_NUMBER DROPPED UNDER_ARRANGEMENT;
        CALLING_NUMBER MADE_VERIFIED UNDER_ARRANGEMENT;
    }
    [OriginatingLocal] "EN300356-3/3.5.2.1.1/presentation-as-received" [] {
        CALLING_NUMBER PRESENTATION_FLIPPED;
        ADDITIONAL_CALLING PRESENTATION_FLIPPED;
        ADDITIONAL_CALLING MADE_ALLOWED WHEN_RESTRICTED;
    }
    [OriginatingLocal] "EN300356-3/3.5.2.1.1/restricted-by-network" [RESTRICTS_BY_NETWORK = true] {
        CALLING_NUMBER MADE_ALLOWED WHEN_NETWORK_RESTRICTED;
        CALLING_NUMBER MADE_RESTRICTED WHEN_NETWORK_RESTRICTED;
        CALLING_NUMBER EMPTIED WHEN_NETWORK_RESTRICTED;
    }
    [OriginatingLocal] "EN300356-3/3.5.2.1.1/restricted-by-network-only-default"
    [RESTRICTS_BY_NETWORK = true] {
        CALLING_NUMBER MADE_NETWORK_RESTRICTED ON_UNPRESENTABLE_LINE WHEN_VALID;
        CALLING_NUMBER MADE_NETWORK_RESTRICTED ON_UNPRESENTABLE_LINE WHEN_RESTRICTED;
        ADDITIONAL_CALLING MADE_NETWORK_RESTRICTED ON_UNPRESENTABLE_LINE;
    }

    [Network] "EN300356-3/3.5.2.3.1/restricted-withheld"
    [INTERNATIONAL = true, BORDER_PASSES_CALLING = false] {
        CALLING_NUMBER LET_THROUGH WHEN_RESTRICTED LEAVING_CALLERS_COUNTRY;
    }

    [DestinationLocal, Network] "EN300356-3/3.5.2.5.1/number-presented" [] {
        SETUP SUBSCRIPTION_IGNORED;
        SHOWN_CALLING LAST_DIGIT_LOST;
        SHOWN_CALLING ISUP_NATURE;
        SHOWN_CALLING MADE_NATIONAL WHEN_INTERNATIONAL;
    }
    [DestinationLocal] "EN300356-3/3.5.2.5.1/indicators-kept" [] {
        SHOWN_CALLING SCREENING_SWAPPED WHEN_SHOWN;
        SHOWN_CALLING INDICATORS_OMITTED WHEN_SHOWN;
        SHOWN_CALLING MADE_RESTRICTED WHEN_ALLOWED;
    }
    [DestinationLocal, Network] "EN300356-3/3.5.2.5.1/generic-number-first" [] {
        SETUP ADDITIONAL_IGNORED;
    }
    [DestinationLocal, Network] "EN300356-3/3.5.2.5.1/generic-number-first" [TWO_CALLING = true] {
        SETUP NUMBERS_SWAPPED;
        SECOND_CALLING DROPPED;
    }
    [DestinationLocal] "EN300356-3/3.5.2.5.1/generic-number-first" [] {
        SETUP QUALIFIER_IGNORED;
    }
    [DestinationLocal, Network] "EN300356-3/3.5.2.5.1/network-restricted-not-available" [] {
        SETUP MAIN_READ_AS_ALLOWED FOR_NETWORK_RESTRICTED;
        SETUP MAIN_READ_AS_RESTRICTED FOR_NETWORK_RESTRICTED;
        SETUP DIGITS_IN_DISPLAY FOR_NETWORK_RESTRICTED;
        SHOWN_CALLING DROPPED FOR_NETWORK_RESTRICTED;
    }
    [DestinationLocal] "EN300356-3/3.5.2.5.1/network-restricted-not-available"
    [CLIP_OVERRIDE = true] {
        SETUP MAIN_READ_AS_RESTRICTED FOR_NETWORK_RESTRICTED WITH_OVERRIDE;
    }
    [DestinationLocal] "EN300356-3/3.5.2.5.1/network-restricted-not-available" [MCID = true] {
        SETUP RESPONSE_SHOWN AFTER_NETWORK_RESTRICTED_RESPONSE;
        SETUP RESPONSE_IN_DISPLAY AFTER_NETWORK_RESTRICTED_RESPONSE;
    }
    [DestinationLocal] "EN300356-3/3.5.2.5.1/not-available-indicated" [] {
        SHOWN_CALLING DROPPED FOR_NO_NUMBER;
        SHOWN_CALLING DROPPED FOR_NO_DIGITS WHEN_UNAVAILABLE;
        SHOWN_CALLING MADE_RESTRICTED WHEN_UNAVAILABLE FOR_OTHER_MARK;
    }

    [OriginatingLocal, Network] "EN300356-3/4.5.2.1.1/permanent-restricted" [] {
        IAM RESTRICTION_IGNORED WHEN_PERMANENT;
    }
    [OriginatingLocal] "EN300356-3/4.5.2.1.1/permanent-restricted" [] {
        IAM WISH_OBEYED WHEN_PERMANENT;
        CALLING_NUMBER EMPTIED WHEN_PERMANENT;
    }
    [OriginatingLocal, Network] "EN300356-3/4.5.2.1.1/temporary-default" [TEMPORARY_CLIR = true] {
        IAM DEFAULT_INVERTED;
    }
    [OriginatingLocal] "EN300356-3/4.5.2.1.1/temporary-default" [TEMPORARY_CLIR = true] {
        IAM WISH_INVENTED;
    }
    [OriginatingLocal, Network] "EN300356-3/4.5.2.1.1/temporary-wish" [TEMPORARY_CLIR = true] {
        IAM WISH_IGNORED;
    }
    [OriginatingLocal] "EN300356-3/4.5.2.1.1/temporary-wish" [TEMPORARY_CLIR = true] {
        IAM WISH_IGNORED WHEN_INVALID;
        IAM WISH_IGNORED WHEN_NONE_GIVEN;
    }
    [DestinationLocal, Network] "EN300356-3/4.5.2.5.1/restriction-indicated" [] {
        SHOWN_CALLING DROPPED WHEN_WITHHELD;
        SHOWN_CALLING MADE_UNAVAILABLE WHEN_WITHHELD;
    }
    [DestinationLocal, Network] "EN300356-3/4.5.2.5.1/subaddress-withheld" [] {
        SETUP SUBADDRESS_COPIED WHEN_WITHHELD;
    }
    [DestinationLocal, Network] "EN300356-3/4.5.2.5.1/override" [CLIP_OVERRIDE = true] {
        SETUP OVERRIDE_IGNORED;
        SHOWN_CALLING MADE_ALLOWED WITH_OVERRIDE;
    }
}
