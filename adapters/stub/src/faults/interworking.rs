//! The faults on a trunk whose section cannot carry everything.

super::table::rules! {
    [Transit, OutgoingGateway, DestinationLocal] "Q.731.5/6.6/one-number-section"
    [ONE_NUMBER = true] {
        ANSWER SENT_IN_FULL INTO_ONE_NUMBER;
        ANSWER ADDITIONAL_PREFERRED INTO_ONE_NUMBER;
        CONNECTED_NUMBER DROPPED INTO_ONE_NUMBER;
    }
    [IncomingGateway] "Q.731.5/6.6/one-number-section"
    [ONE_NUMBER = true, ALLOWED_CONNECTED = true] {
        ANSWER SENT_IN_FULL INTO_ONE_NUMBER;
        ANSWER ADDITIONAL_PREFERRED INTO_ONE_NUMBER;
        CONNECTED_NUMBER DROPPED INTO_ONE_NUMBER;
    }
    [Transit, OutgoingGateway, IncomingGateway] "Q.731.5/6.6/non-isdn-caller"
    [NO_CONNECTED = true] {
        ANSWER SENT_IN_FULL INTO_NON_ISDN;
    }
    [DestinationLocal] "Q.731.5/6.6/non-isdn-caller" [NO_CONNECTED = true] {
        ANSWER IDENTIFIED INTO_NON_ISDN;
    }
    [Transit, OutgoingGateway, IncomingGateway, OriginatingLocal]
    "Q.731.5/6.6/network-without-service" [NO_CONNECTED = true] {
        IAM SENT_IN_FULL INTO_NON_ISDN;
        IAM ENDS_CALL INTO_NON_ISDN;
    }
    [Transit, OutgoingGateway, DestinationLocal] "Q.731.5/6.6/restricted-not-into-unmarked-section"
    [NO_MARK = true] {
        ANSWER SENT_IN_FULL INTO_UNMARKED;
        CONNECTED_NUMBER LET_THROUGH_AS_ALLOWED WHEN_RESTRICTED INTO_UNMARKED;
        ADDITIONAL_CONNECTED PASSED_AS_RECEIVED WHEN_RESTRICTED INTO_UNMARKED;
    }
    [IncomingGateway] "Q.731.5/6.6/restricted-not-into-unmarked-section"
    [NO_MARK = true, RESTRICTED_CONNECTED = true] {
        ANSWER SENT_IN_FULL INTO_UNMARKED;
        CONNECTED_NUMBER LET_THROUGH_AS_ALLOWED WHEN_RESTRICTED INTO_UNMARKED;
        ADDITIONAL_CONNECTED LET_THROUGH WHEN_RESTRICTED INTO_UNMARKED;
    }

    [Transit, OutgoingGateway, IncomingGateway, OriginatingLocal]
    "EN300356-3/3.7/one-number-section" [ONE_NUMBER = true] {
        ADDITIONAL_CALLING PASSED_AS_RECEIVED INTO_ONE_NUMBER;
        IAM ADDITIONAL_PREFERRED INTO_ONE_NUMBER;
        CALLING_NUMBER DROPPED INTO_ONE_NUMBER;
    }
    [Transit, IncomingGateway, OriginatingLocal]
    "EN300356-3/4.7/restricted-not-into-unmarked-section" [NO_MARK = true] {
        IAM SENT_IN_FULL INTO_UNMARKED;
        CALLING_NUMBER LET_THROUGH_AS_ALLOWED WHEN_RESTRICTED INTO_UNMARKED;
        ADDITIONAL_CALLING PASSED_AS_RECEIVED WHEN_RESTRICTED INTO_UNMARKED;
    }
    [OutgoingGateway] "EN300356-3/4.7/restricted-not-into-unmarked-section"
    [NO_MARK = true, RESTRICTED_CALLING = true] {
        IAM SENT_IN_FULL INTO_UNMARKED;
        CALLING_NUMBER LET_THROUGH_AS_ALLOWED WHEN_RESTRICTED INTO_UNMARKED;
        ADDITIONAL_CALLING LET_THROUGH WHEN_RESTRICTED INTO_UNMARKED;
    }

    [Transit, OutgoingGateway, IncomingGateway] "ETS300356-11/10/no-number-from-other-network"
    [NO_CALLING = true, MCID = true] {
        IDR DISCARDED INTO_NUMBERLESS;
        IDR SENT_IN_FULL INTO_NUMBERLESS;
        IDR INCLUDED_WITHOUT_NUMBER INTO_NUMBERLESS;
    }
    [Transit, OutgoingGateway, IncomingGateway] "ETS300356-11/10/one-number-into-pstn"
    [ONE_NUMBER = true] {
        IAM SENT_IN_FULL INTO_ONE_NUMBER;
        IAM DIVERSION_KEPT INTO_ONE_NUMBER;
    }
}
