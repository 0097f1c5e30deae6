//! The faults of malicious call identification: ETS 300 356-11.

super::table::rules! {
    [Transit, OutgoingGateway, IncomingGateway] "ETS300356-11/7/compatibility-accompanies" [] {
        IDR INSTRUCTIONS_DROPPED;
        IDR MESSAGE_INSTRUCTIONS_DROPPED;
        IRS INSTRUCTIONS_DROPPED;
        IRS MESSAGE_INSTRUCTIONS_DROPPED;
    }
    [Transit, OutgoingGateway, IncomingGateway] "ETS300356-11/9.2.1/call-goes-on" [] {
        IDR ENDS_CALL;
        IDR ENDS_CALL AFTER_ANSWER;
        IDR ENDS_CALL WHEN_NOTHING_REQUESTED;
        IRS ENDS_CALL;
    }

    [Transit] "ETS300356-11/9.3.1/request-passed" [] {
        IDR DISCARDED BEFORE_ACM;
        IDR DISCARDED AFTER_ACM;
        IDR ANSWERED_LOCALLY;
        IDR REQUEST_BIT_INVERTED;
    }
    [Transit] "ETS300356-11/9.3.1/response-passed" [] {
        IRS DISCARDED;
        IRS DISCARDED WHEN_NOT_INCLUDED;
        IRS INCLUDED_BIT_INVERTED;
    }
    [Transit] "ETS300356-11/9.3.1/identity-passed" [] {
        IRS_NUMBER DROPPED;
        IRS_NUMBER SCREENING_SWAPPED;
        IRS_ADDITIONAL DROPPED;
        IRS SUBADDRESS_DROPPED;
        IRS NUMBER_INVENTED WITHOUT_NUMBER;
    }

    [OutgoingGateway] "ETS300356-11/9.4.1/request-passed" [MCID = true] {
        IDR DISCARDED BEFORE_ACM;
        IDR DISCARDED AFTER_ACM;
        IDR ANSWERED_LOCALLY;
        IDR REQUEST_BIT_INVERTED;
    }
    [OutgoingGateway] "ETS300356-11/9.4.1/response-passed" [] {
        IRS DISCARDED;
        IRS DISCARDED WHEN_NOT_INCLUDED;
        IRS INCLUDED_BIT_INVERTED;
        IRS_NUMBER DROPPED;
        IRS_NUMBER SCREENING_SWAPPED;
        IRS_ADDITIONAL DROPPED;
        IRS SUBADDRESS_DROPPED;
    }
    [OutgoingGateway] "ETS300356-11/9.4.1/made-international" [] {
        IRS_NUMBER NOT_CONVERTED WHEN_NATIONAL;
        IRS_NUMBER NATURE_KEPT WHEN_NATIONAL;
        IRS_NUMBER DIGITS_KEPT WHEN_NATIONAL;
        IRS_NUMBER ODD_BIT_CLEARED WHEN_REWRITTEN;
    }
    [OutgoingGateway] "ETS300356-11/9.4.1/international-kept" [] {
        IRS_NUMBER CODE_ADDED WHEN_INTERNATIONAL;
        IRS_NUMBER CODE_ADDED WHEN_EMPTY;
    }
    [OutgoingGateway] "ETS300356-11/9.4.1/generic-number-alike" [] {
        IRS_ADDITIONAL NOT_CONVERTED;
        IRS_ADDITIONAL CODE_ADDED WHEN_E164;
        IRS_ADDITIONAL CODE_ADDED WHEN_OTHER_PLAN;
    }
    [OutgoingGateway] "ETS300356-11/9.4.1/restricted-withheld" [RESTRICTED_FOR_MCID = false] {
        IRS_NUMBER LET_THROUGH WHEN_SECRET;
        IRS_NUMBER LET_THROUGH WHEN_NETWORK_RESTRICTED;
        IRS_NUMBER LEAKED_IN_UNKNOWN_PARAMETER WHEN_SECRET;
        IRS_ADDITIONAL LET_THROUGH WHEN_RESTRICTED;
        IRS DISCARDED WHEN_SECRET;
    }
    [OutgoingGateway] "ETS300356-11/9.4.2/not-supported" [MCID = false, KNOWS_IDR = true] {
        IDR DISCARDED;
        IDR PASSED_ON;
        IDR INCLUDED_WITHOUT_NUMBER;
    }

    [IncomingGateway] "ETS300356-11/9.5.1/request-passed" [] {
        IDR DISCARDED BEFORE_ACM;
        IDR DISCARDED AFTER_ACM;
        IDR ANSWERED_LOCALLY;
        IDR REQUEST_BIT_INVERTED;
    }
    [IncomingGateway] "ETS300356-11/9.5.1/response-passed" [] {
        IRS DISCARDED;
        IRS INCLUDED_BIT_INVERTED;
        IRS_NUMBER DROPPED;
        IRS_NUMBER SCREENING_SWAPPED;
        IRS_ADDITIONAL DROPPED;
        IRS SUBADDRESS_DROPPED;
    }
    [IncomingGateway] "ETS300356-11/9.5.1/number-as-for-clip" [] {
        IRS_NUMBER NOT_CONVERTED WHEN_HOME;
        IRS_NUMBER LAST_DIGIT_LOST;
        IRS_NUMBER CODE_STRIPPED WHEN_FOREIGN;
        IRS_NUMBER SCREENING_SWAPPED WHEN_NETWORK_MARKED;
        IRS_NUMBER SCREENING_KEPT WHEN_NETWORK_MARKED;
    }
    [IncomingGateway] "ETS300356-11/9.5.1/number-as-for-clip" [PREFIXES_CALLING = true] {
        IRS_NUMBER NOT_CONVERTED WHEN_FOREIGN;
    }
    [IncomingGateway] "ETS300356-11/9.5.1/generic-number-alike" [] {
        IRS_ADDITIONAL NOT_CONVERTED;
        IRS_ADDITIONAL LAST_DIGIT_LOST WHEN_E164;
        IRS_ADDITIONAL CODE_STRIPPED WHEN_OTHER_PLAN;
    }
    [IncomingGateway] "ETS300356-11/9.5.2/indicator-kept" [COMPLETES_MCID = false] {
        IRS INCLUDED_BIT_INVERTED WHEN_NOT_INCLUDED;
        IRS COMPLETED;
    }
    [IncomingGateway] "ETS300356-11/9.5.2/completed-from-call" [COMPLETES_MCID = true] {
        IRS INCLUDED_WITHOUT_NUMBER WHEN_NOT_INCLUDED;
        IRS RESTRICTION_FORGOTTEN WHEN_NOT_INCLUDED;
    }

    [Transit, OutgoingGateway, IncomingGateway] "ETS300356-11/10/partial-number" [] {
        IRS_NUMBER MADE_COMPLETE WHEN_INCOMPLETE;
    }
    [Transit, IncomingGateway] "ETS300356-11/11.5.2/restricted-number-identified" [] {
        IRS_NUMBER DROPPED WHEN_SECRET;
        IRS_NUMBER MADE_ALLOWED WHEN_SECRET;
        IRS_NUMBER EMPTIED WHEN_NETWORK_RESTRICTED;
    }
    [OutgoingGateway] "ETS300356-11/11.5.2/restricted-number-identified"
    [RESTRICTED_FOR_MCID = true] {
        IRS_NUMBER DROPPED WHEN_SECRET;
        IRS_NUMBER MADE_ALLOWED WHEN_SECRET;
        IRS_NUMBER EMPTIED WHEN_NETWORK_RESTRICTED;
    }

    [Transit, OutgoingGateway, IncomingGateway] "ETS300356-11/A.1/parameter-instructions" [] {
        IDR INSTRUCTIONS_SAY_RELEASE;
        IDR INSTRUCTIONS_SAY_NOTIFY;
        IRS INSTRUCTIONS_SAY_RELEASE;
        IRS INSTRUCTIONS_SAY_KEEP;
    }
    [Transit, OutgoingGateway, IncomingGateway] "ETS300356-11/A.2/message-instructions" [] {
        IDR MESSAGE_INSTRUCTIONS_SAY_RELEASE;
        IDR MESSAGE_FALLBACK_IS_RELEASE;
        IRS MESSAGE_INSTRUCTIONS_SAY_RELEASE;
        IRS MESSAGE_INSTRUCTIONS_SAY_DISCARD;
    }
}
