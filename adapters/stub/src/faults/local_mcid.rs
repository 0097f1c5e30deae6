//! The faults of malicious call identification at a line: ETS 300 356-11.

super::table::rules! {
    [DestinationLocal] "ETS300356-11/3/only-for-subscriber" [SHOWS_RECORDS = true] {
        INVOCATION GRANTED WITHOUT_MCID;
        INVOCATION STORED WITHOUT_MCID;
        INVOCATION STORED_AT_RELEASE WITHOUT_MCID;
        INVOCATION ACKNOWLEDGED_SECOND WITHOUT_MCID;
    }
    [DestinationLocal, Network] "ETS300356-11/5/call-registered" [SHOWS_RECORDS = true] {
        INVOCATION REFUSED;
        INVOCATION NOT_STORED;
        RECORD TIME_LOST;
        RECORD CALLED_LOST;
        RECORDED_CALLING DROPPED;
        RECORDED_CALLING LAST_DIGIT_LOST;
        RECORD CALLING_SENT_ABROAD;
        RECORD CALLED_SENT_ABROAD;
    }
    [DestinationLocal] "ETS300356-11/5/call-registered" [SHOWS_RECORDS = true] {
        RECORD PREVIOUS_AS_CALLER;
    }
    [DestinationLocal] "ETS300356-11/5/call-registered" [SHOWS_RECORDS = true, HOLD = true] {
        RECORD HELD_AS_CALLER;
    }
    [DestinationLocal] "ETS300356-11/5/subaddress-registered" [STORES_SUBADDRESS = true] {
        RECORD SUBADDRESS_DROPPED;
        RECORD SUBADDRESS_ALTERED;
        RECORD SUBADDRESS_TRUNCATED;
        RECORD SUBADDRESS_TRUNCATED AFTER_RESPONSE;
        RECORD SUBADDRESS_DROPPED WHEN_SECRET;
        RECORD SUBADDRESS_DROPPED WHEN_SECRET AFTER_RESPONSE;
    }
    [OriginatingLocal] "ETS300356-11/7/compatibility-accompanies" [] {
        IRS INSTRUCTIONS_DROPPED;
        IRS MESSAGE_INSTRUCTIONS_DROPPED;
    }
    [DestinationLocal] "ETS300356-11/7/compatibility-accompanies" [] {
        IDR INSTRUCTIONS_DROPPED;
        IDR MESSAGE_INSTRUCTIONS_DROPPED;
    }

    [OriginatingLocal] "ETS300356-11/9.2.1/number-returned" [MCID = true] {
        IRS DISCARDED;
        IRS INCLUDED_BIT_INVERTED;
        IRS_NUMBER DROPPED;
        IRS_NUMBER EXTENSION_LOST;
        IRS ADDITIONAL_PREFERRED;
    }
    [OriginatingLocal] "ETS300356-11/9.2.1/until-answer" [MCID = true] {
        IRS DISCARDED BEFORE_ACM;
        IRS DISCARDED AFTER_ACM;
    }
    [OriginatingLocal] "ETS300356-11/9.2.1/call-goes-on" [] {
        IRS ENDS_CALL;
        IRS ENDS_CALL AFTER_ANSWER;
        IRS ENDS_CALL WHEN_NOT_INCLUDED;
    }
    [OriginatingLocal] "ETS300356-11/9.2.2/not-supported" [MCID = false, LOCAL_KNOWS_IDR = true] {
        IRS DISCARDED WHEN_NOT_INCLUDED;
        IRS INCLUDED_WITHOUT_NUMBER;
    }

    [DestinationLocal] "ETS300356-11/9.6.1/complete-number-suffices" [] {
        CALL TRACED WITH_MCID;
        CALL TRACED WITH_MCID WHEN_RESTRICTED;
        CALL TRACED WITH_MCID WHEN_NETWORK_RESTRICTED;
    }
    [DestinationLocal] "ETS300356-11/9.6.1/request-sent" [] {
        CALL NOT_TRACED;
        CALL NOT_TRACED WHEN_INCOMPLETE;
        CALL NOT_TRACED WHEN_UNAVAILABLE;
        IDR REQUEST_BIT_INVERTED;
    }
    [DestinationLocal] "ETS300356-11/9.6.1/request-only-for-subscriber" [] {
        CALL TRACED WITHOUT_MCID WITHOUT_NUMBER;
    }
    [DestinationLocal] "ETS300356-11/9.6.1/not-alerted-before-response" [] {
        CALL OFFERED_AT_ONCE;
        CALL T39_TINY;
    }
    [DestinationLocal] "ETS300356-11/9.6.1/alerted-on-response" [] {
        RESPONSE ALERTS_NOBODY;
        RESPONSE T39_AWAITED;
        RESPONSE T39_NOT_STOPPED;
    }
    [DestinationLocal] "ETS300356-11/9.6.1/response-stored" [SHOWS_RECORDS = true] {
        RESPONSE NOT_STORED;
        RECORDED_CALLING LAST_DIGIT_LOST AFTER_RESPONSE;
    }
    [DestinationLocal] "ETS300356-11/9.6.2/alerted-without-information" [] {
        RESPONSE ENDS_CALL IN_TIME WHEN_NOT_INCLUDED;
        RESPONSE T39_AWAITED WHEN_NOT_INCLUDED;
        RESPONSE T39_AWAITED WHEN_INCOMPLETE;
        RESPONSE T39_NOT_STOPPED WHEN_NOT_INCLUDED;
    }
    [DestinationLocal] "ETS300356-11/9.6.2/alerted-on-expiry" [] {
        CALL T39_SHORT;
        CALL T39_LONG;
        CALL T39_NOT_STARTED;
        EXPIRY ALERTS_NOBODY;
        EXPIRY ENDS_CALL;
    }
    [DestinationLocal] "ETS300356-11/9.6.2/late-response-tolerated" [] {
        RESPONSE ENDS_CALL WHEN_LATE;
        RESPONSE ALERTS_AGAIN WHEN_LATE;
    }

    [DestinationLocal] "ETS300356-11/10/generic-number-registered" [SHOWS_RECORDS = true] {
        RECORDED_ADDITIONAL DROPPED;
        RECORDED_ADDITIONAL DROPPED AFTER_RESPONSE;
        RECORDED_ADDITIONAL DROPPED WHEN_SECRET;
        RECORDED_ADDITIONAL DROPPED WHEN_SECRET AFTER_RESPONSE;
        RECORD ADDITIONAL_PREFERRED;
    }
    [OriginatingLocal] "ETS300356-11/11.5.2/restricted-number-identified" [] {
        IRS_NUMBER EMPTIED WHEN_SECRET;
        IRS_NUMBER MADE_ALLOWED WHEN_SECRET;
    }
    [DestinationLocal, Network] "ETS300356-11/11.5.2/restricted-number-identified"
    [SHOWS_RECORDS = true] {
        RECORDED_CALLING DROPPED WHEN_SECRET;
    }
    [DestinationLocal, Network] "ETS300356-11/11.9/ddi-registered"
    [SHOWS_RECORDS = true, DDI = true] {
        RECORD DEFAULT_AS_CALLED ON_DDI_LINE;
        RECORDED_CALLING EXTENSION_LOST ON_DDI_LINE;
    }
    [DestinationLocal] "ETS300356-11/11.10/diverting-numbers-registered" [SHOWS_RECORDS = true] {
        RECORD ORIGINAL_CALLED_LOST;
        RECORD REDIRECTING_LOST;
        RECORD ORIGINAL_CALLED_LOST AFTER_RESPONSE;
        RECORD REDIRECTING_LOST AFTER_RESPONSE;
        RECORD REDIRECTING_SENT_ABROAD;
        RECORD SECRET_DIVERSION_LOST;
        RECORD DIVERTER_AS_CALLER;
    }
    [DestinationLocal, Network] "ETS300356-11/11.13/msn-registered"
    [SHOWS_RECORDS = true, MSN = true] {
        RECORD DEFAULT_AS_CALLED ON_MSN_LINE;
        RECORDED_CALLING EXTENSION_LOST ON_MSN_LINE;
    }
    [DestinationLocal] "ETS300356-11/11.15/not-while-suspended" [PORTABILITY = true] {
        INVOCATION GRANTED WHEN_SUSPENDED;
        INVOCATION STORED WHEN_SUSPENDED;
        INVOCATION STORED_AT_RELEASE WHEN_SUSPENDED;
    }
    [DestinationLocal] "ETS300356-11/11.16/not-while-held" [HOLD = true] {
        INVOCATION GRANTED WHEN_HELD;
        INVOCATION ACKNOWLEDGED WHEN_HELD;
        INVOCATION STORED WHEN_HELD;
        INVOCATION STORED_AT_RELEASE WHEN_HELD;
        INVOCATION ACKNOWLEDGED_SECOND WHEN_HELD;
    }
    [DestinationLocal] "ETS300356-11/11.16/not-in-three-party" [THREE_PARTY = true] {
        INVOCATION GRANTED WHEN_JOINED;
        INVOCATION GRANTED WHEN_JOINED_AND_ACTIVE;
        INVOCATION STORED WHEN_JOINED;
        INVOCATION STORED_AT_RELEASE WHEN_JOINED;
    }

    [OriginatingLocal] "ETS300356-11/A.1/parameter-instructions" [] {
        IRS INSTRUCTIONS_SAY_RELEASE;
        IRS INSTRUCTIONS_SAY_KEEP;
    }
    [DestinationLocal] "ETS300356-11/A.1/parameter-instructions" [] {
        IDR INSTRUCTIONS_SAY_RELEASE;
        IDR INSTRUCTIONS_SAY_NOTIFY;
    }
    [OriginatingLocal] "ETS300356-11/A.2/message-instructions" [] {
        IRS MESSAGE_INSTRUCTIONS_SAY_RELEASE;
        IRS MESSAGE_INSTRUCTIONS_SAY_DISCARD;
    }
    [DestinationLocal] "ETS300356-11/A.2/message-instructions" [] {
        IDR MESSAGE_INSTRUCTIONS_SAY_RELEASE;
        IDR MESSAGE_FALLBACK_IS_RELEASE;
    }
}
