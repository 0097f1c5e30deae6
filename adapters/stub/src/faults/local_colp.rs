//! The faults of the connected line identity at a line: Q.731.5 and ETS 300 096.

super::table::rules! {
    [OriginatingLocal, Network] "Q.731.5/6.1.1/subaddress-carried" [CONNECTED_SUBADDRESS = true] {
        CONNECT SUBADDRESS_DROPPED;
        CONNECT SUBADDRESS_ALTERED;
        CONNECT SUBADDRESS_TRUNCATED;
    }
    [DestinationLocal] "Q.731.5/6.1.1/subaddress-carried" [CONNECTED_SUBADDRESS = true] {
        ANSWER SUBADDRESS_DROPPED;
        ANSWER SUBADDRESS_ALTERED;
        ANSWER SUBADDRESS_TRUNCATED;
    }
    [DestinationLocal] "Q.731.5/6.1.1/subaddress-limit" [] {
        ANSWER SUBADDRESS_COPIED;
    }
    [DestinationLocal] "Q.731.5/6.3/number-coding" [] {
        CONNECTED_NUMBER MADE_INCOMPLETE;
        ADDITIONAL_CONNECTED MADE_INCOMPLETE;
        ADDITIONAL_CONNECTED ODD_BIT_CLEARED;
        ADDITIONAL_CONNECTED FILLER_F;
    }
    [DestinationLocal] "Q.731.5/6.3/compatibility-accompanies" [SPECIAL_ARRANGEMENT = true] {
        ANSWER INSTRUCTIONS_DROPPED;
    }

    [OriginatingLocal] "Q.731.5/6.4.2.1.1/request-sent" [] {
        IAM REQUEST_CLEARED;
    }
    [OriginatingLocal, Network] "Q.731.5/6.4.2.1.1/number-presented" [] {
        SHOWN_CONNECTED DROPPED;
        SHOWN_CONNECTED DROPPED AFTER_CON;
        SHOWN_CONNECTED LAST_DIGIT_LOST;
        SHOWN_CONNECTED ISUP_NATURE;
    }
    [OriginatingLocal] "Q.731.5/6.4.2.1.1/indicators-kept" [] {
        SHOWN_CONNECTED SCREENING_SWAPPED WHEN_SHOWN;
        SHOWN_CONNECTED INDICATORS_OMITTED WHEN_SHOWN;
        SHOWN_CONNECTED MADE_RESTRICTED WHEN_ALLOWED;
    }
    [OriginatingLocal, Network] "Q.731.5/6.4.2.1.1/generic-number-presented" [] {
        CONNECT ADDITIONAL_IGNORED;
    }
    [OriginatingLocal] "Q.731.5/6.4.2.1.1/generic-number-presented" [TWO_CONNECTED = true] {
        SECOND_CONNECTED DROPPED;
        SECOND_CONNECTED LAST_DIGIT_LOST;
    }
    [OriginatingLocal] "Q.731.5/6.4.2.1.1/generic-number-presented" [] {
        CONNECT QUALIFIER_IGNORED;
    }
    [OriginatingLocal] "Q.731.5/6.4.2.1.1/unrequested-tolerated" [] {
        CONNECT ENDS_CALL WHEN_UNREQUESTED;
    }
    [OriginatingLocal] "Q.731.5/6.4.2.1.1/only-to-subscriber" [COLP_FOR_ALL = false] {
        CONNECT SUBADDRESS_COPIED WITHOUT_SUBSCRIPTION;
        CONNECT DIGITS_IN_DISPLAY WITHOUT_SUBSCRIPTION;
    }
    [Network] "Q.731.5/6.4.2.1.1/only-to-subscriber" [COLP_FOR_ALL = false] {
        CONNECT NUMBER_INVENTED WITHOUT_SUBSCRIPTION;
    }

    [DestinationLocal] "Q.731.5/6.4.2.5.1/only-on-request" [] {
        ANSWER IDENTIFIED;
        ANSWER IDENTIFIED IN_CON;
        ANSWER USER_NUMBER_ADDED WHEN_UNREQUESTED;
    }
    [DestinationLocal, Network] "Q.731.5/6.4.2.5.1/default-number" [] {
        CONNECTED_NUMBER DROPPED WHEN_NONE_GIVEN;
        CONNECTED_NUMBER LAST_DIGIT_LOST WHEN_NONE_GIVEN;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/default-number" [] {
        CONNECTED_NUMBER DROPPED IN_CON;
        CONNECTED_NUMBER DROPPED IN_ANM;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/screening-passed" [] {
        ANSWER USER_NUMBER_IGNORED WHEN_VALID;
        ANSWER USER_NUMBER_ADDED WHEN_VALID;
        CONNECTED_NUMBER MADE_NETWORK_PROVIDED WHEN_VALID;
    }
    [DestinationLocal, Network] "Q.731.5/6.4.2.5.1/screening-failed" [] {
        ANSWER UNSCREENED WHEN_INVALID;
        ANSWER USER_DIGITS_KEPT WHEN_INVALID;
        ANSWER USER_NUMBER_ADDED WHEN_INVALID;
        ANSWER ENDS_CALL WHEN_INVALID;
        CONNECTED_NUMBER MADE_VERIFIED WHEN_INVALID;
    }
    [DestinationLocal, Network] "Q.731.5/6.4.2.5.1/extension-number" [DDI = true] {
        ANSWER USER_NUMBER_IGNORED ON_DDI_LINE;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/extension-number" [DDI = true] {
        ANSWER NUMBER_INVENTED ON_DDI_LINE WHEN_NONE_GIVEN;
        ANSWER UNSCREENED ON_DDI_LINE WHEN_INVALID;
        CONNECTED_NUMBER EXTENSION_LOST ON_DDI_LINE;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/special-generic-number" [SPECIAL_ARRANGEMENT = true] {
        ANSWER ARRANGEMENT_IGNORED;
        ADDITIONAL_CONNECTED DROPPED IN_CON;
        ADDITIONAL_CONNECTED LAST_DIGIT_LOST;
        ADDITIONAL_CONNECTED Q931_NATURE;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/special-not-verified" [SPECIAL_ARRANGEMENT = true] {
        ANSWER USER_SCREENING_IN_ADDITIONAL;
        ADDITIONAL_CONNECTED MADE_VERIFIED;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/special-plan" [SPECIAL_ARRANGEMENT = true] {
        ADDITIONAL_CONNECTED PLAN_ZEROED WHEN_GIVEN_NO_PLAN;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/special-default-number" [SPECIAL_ARRANGEMENT = true] {
        ANSWER ADDITIONAL_PREFERRED;
        ANSWER DEFAULT_NUMBER_ADDED UNDER_ARRANGEMENT WHEN_NONE_GIVEN;
        CONNECTED_NUMBER DROPPED UNDER_ARRANGEMENT;
        CONNECTED_NUMBER MADE_VERIFIED UNDER_ARRANGEMENT;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/presentation-as-received" [] {
        CONNECTED_NUMBER PRESENTATION_FLIPPED;
        ADDITIONAL_CONNECTED PRESENTATION_FLIPPED;
        ADDITIONAL_CONNECTED MADE_ALLOWED WHEN_RESTRICTED;
        CONNECTED_NUMBER MADE_NETWORK_PROVIDED WHEN_RESTRICTED;
    }
    [DestinationLocal] "Q.731.5/6.4.2.5.1/not-transferable" [WITHHOLDS_CONNECTED = true] {
        ANSWER NOT_WITHHELD WHEN_NONE_GIVEN;
        CONNECTED_NUMBER MADE_ALLOWED WHEN_EMPTY;
        CONNECTED_NUMBER MADE_VERIFIED WHEN_EMPTY;
    }

    [OriginatingLocal, Network] "Q.731.5/6.5.4/restriction-prevails" [] {
        CONNECT MAIN_READ_AS_ALLOWED WHEN_WITHHELD;
        CONNECT DIGITS_IN_DISPLAY WHEN_WITHHELD;
        CONNECT DIGITS_IN_USER_USER WHEN_WITHHELD;
        CONNECT DIGITS_IN_SECOND_NUMBER WHEN_WITHHELD;
        CONNECT DIGITS_IN_LATER_MESSAGE WHEN_WITHHELD;
    }
    [OriginatingLocal] "Q.731.5/6.5.4/restriction-prevails" [] {
        CONNECT ADDITIONAL_IN_DISPLAY WHEN_WITHHELD;
    }
    [OriginatingLocal, Network] "Q.731.5/6.5.4/override" [COLP_OVERRIDE = true] {
        CONNECT OVERRIDE_IGNORED;
    }
    [DestinationLocal] "Q.731.5/6.5.14/connected-msn" [MSN = true] {
        ANSWER USER_NUMBER_IGNORED ON_MSN_LINE;
        ANSWER UNSCREENED ON_MSN_LINE WHEN_INVALID;
        ANSWER NUMBER_INVENTED ON_MSN_LINE WHEN_NONE_GIVEN;
        CONNECTED_NUMBER DROPPED ON_MSN_LINE;
    }
    [OriginatingLocal] "Q.731.5/6.5.14/calling-msn" [MSN = true] {
        IAM REQUEST_CLEARED ON_MSN_LINE;
        SHOWN_CONNECTED DROPPED ON_MSN_LINE;
    }
    [OriginatingLocal] "Q.731.5/6.7/conflict-is-restricted" [] {
        CONNECT ADDITIONAL_READ_AS_ALLOWED;
        CONNECT MAIN_READ_AS_ALLOWED FOR_TWO_NUMBERS;
        CONNECT ADDITIONAL_IGNORED WHEN_WITHHELD;
    }

    [OriginatingLocal] "ETS300096/7.2.1.1/inform4-contents" [] {
        SHOWN_CONNECTED PLAN_ZEROED WHEN_SHOWN;
        SHOWN_CONNECTED MADE_NATIONAL WHEN_INTERNATIONAL;
    }
    [DestinationLocal] "ETS300096/7.2.3.1/inform2-contents" [] {
        CONNECTED_NUMBER MADE_INTERNATIONAL;
        CONNECTED_NUMBER LAST_DIGIT_LOST;
    }
    [DestinationLocal] "ETS300096/7.2.4.1/inform1-contents" [] {
        ANSWER USER_NUMBER_IGNORED WHEN_GIVEN_PARTIAL;
        ANSWER USER_NUMBER_IGNORED WHEN_GIVEN_SUBSCRIBER;
        ANSWER USER_NUMBER_IGNORED WHEN_GIVEN_INTERNATIONAL;
    }
    [DestinationLocal] "ETS300096/8.4/withheld-in-either-entity" [WITHHOLDS_CONNECTED = true] {
        ANSWER NOT_WITHHELD;
        ANSWER USER_NUMBER_ADDED WHEN_EMPTY;
    }
    [OriginatingLocal] "ETS300096/9.2/fea-920" [COLP_FOR_ALL = false] {
        CONNECT SUBSCRIPTION_ASSUMED;
    }
    [OriginatingLocal] "ETS300096/9.2/fea-921" [] {
        SHOWN_CONNECTED DROPPED WHEN_UNAVAILABLE;
        SHOWN_CONNECTED DROPPED FOR_NO_NUMBER;
        SHOWN_CONNECTED MADE_RESTRICTED WHEN_UNAVAILABLE;
        CONNECT NUMBER_INVENTED WHEN_UNAVAILABLE;
    }
    [OriginatingLocal, Network] "ETS300096/9.2/fea-922" [] {
        CONNECT OVERRIDE_ASSUMED;
        CONNECT SUBADDRESS_COPIED WHEN_WITHHELD;
        SHOWN_CONNECTED DROPPED WHEN_WITHHELD;
        SHOWN_CONNECTED MADE_UNAVAILABLE WHEN_WITHHELD;
    }
    [OriginatingLocal, Network] "ETS300096/9.2/fea-922" [COLP_OVERRIDE = true] {
        SHOWN_CONNECTED MADE_ALLOWED WITH_OVERRIDE;
    }
    [OriginatingLocal] "ETS300096/9.2/fea-922" [COLP_OVERRIDE = true] {
        CONNECT SUBADDRESS_DROPPED WITH_OVERRIDE;
    }
    [OriginatingLocal] "ETS300096/9.2/fea-923" [] {
        CONNECT PREFIX_INVERTED;
    }
    [OriginatingLocal] "ETS300096/9.2/fea-923" [PREFIXES = true] {
        SHOWN_CONNECTED MADE_INTERNATIONAL WHEN_SHOWN;
    }
    [OriginatingLocal] "ETS300096/9.2/fea-924" [] {
        CONNECT SUBSCRIPTION_IGNORED;
    }

    [Network] "ETS300096/9.3/fea-931" [INTERNATIONAL = true, BORDER_PASSES_CONNECTED = false] {
        CONNECTED_NUMBER LET_THROUGH WHEN_RESTRICTED LEAVING_CALLED_COUNTRY;
    }
    [Network] "ETS300096/9.3/fea-931" [INTERNATIONAL = true, BORDER_PASSES_CONNECTED = true] {
        CONNECTED_NUMBER EMPTIED WHEN_RESTRICTED LEAVING_CALLED_COUNTRY;
    }
    [Network] "ETS300096/9.3/fea-932" [INTERNATIONAL = true] {
        CONNECTED_NUMBER NOT_CONVERTED LEAVING_CALLED_COUNTRY;
        CONNECTED_NUMBER DIGITS_KEPT LEAVING_CALLED_COUNTRY;
    }

    [DestinationLocal] "ETS300096/9.4/fea-940" [] {
        CONNECTED_NUMBER ERASED WHEN_NONE_GIVEN;
        CONNECTED_NUMBER MADE_VERIFIED WHEN_NONE_GIVEN;
    }
    [DestinationLocal] "ETS300096/9.4/fea-941" [] {
        ANSWER UNSCREENED;
    }
    [DestinationLocal] "ETS300096/9.4/fea-942" [] {
        ANSWER USER_DIGITS_KEPT WHEN_GIVEN_PARTIAL;
        ANSWER USER_DIGITS_KEPT WHEN_GIVEN_SUBSCRIBER;
    }
    [DestinationLocal, Network] "ETS300096/9.4/fea-943" [] {
        ANSWER RESTRICTION_IGNORED WHEN_PERMANENT;
    }
    [DestinationLocal] "ETS300096/9.4/fea-943" [] {
        ANSWER WISH_OBEYED WHEN_PERMANENT;
    }
    [DestinationLocal] "ETS300096/9.4/fea-944" [] {
        ANSWER USER_SCREENING_KEPT;
        CONNECTED_NUMBER SCREENING_SWAPPED;
    }
    [DestinationLocal] "ETS300096/9.4/fea-945" [] {
        CONNECTED_NUMBER Q931_NATURE;
        ADDITIONAL_CONNECTED MADE_NATIONAL WHEN_INTERNATIONAL;
    }
    [DestinationLocal] "ETS300096/9.4/fea-946" [] {
        CONNECTED_NUMBER PLAN_ZEROED;
    }
    [DestinationLocal] "ETS300096/9.4/fea-947" [] {
        CONNECTED_NUMBER DROPPED;
    }
    [DestinationLocal, Network] "ETS300096/9.5/fea-951" [TEMPORARY_COLR = true] {
        ANSWER WISH_IGNORED;
        ANSWER RESTRICTION_IGNORED WHEN_TEMPORARY;
    }
    [DestinationLocal] "ETS300096/9.5/fea-951" [TEMPORARY_COLR = true] {
        ANSWER DEFAULT_INVERTED;
        ANSWER WISH_IGNORED WHEN_INVALID;
        ANSWER WISH_IGNORED WHEN_NONE_GIVEN;
        ANSWER WISH_INVENTED;
    }

    [Network] "ETS300096/10/scenarios" [] {
        IAM REQUEST_CLEARED;
        ANSWER RESTRICTION_IGNORED;
    }
    [Network] "ETS300096/10/scenarios" [DDI = true] {
        SHOWN_CONNECTED DROPPED ON_DDI_LINE;
    }
    [Network] "ETS300096/10/scenarios" [INTERNATIONAL = true] {
        IAM REQUEST_CLEARED LEAVING_CALLERS_COUNTRY;
    }
    [Network] "ETS300096/11/freephone-number-shown" [FREEPHONE = true] {
        ANSWER FREEPHONE_FORGOTTEN;
    }
}
