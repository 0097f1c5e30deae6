//! The parameters of Q.763 table 5. One entry gives the encoder, the decoder and the names.

use crate::bits::{Bits, Format, Tail, code, flag};
use crate::dictionary::Names;
use crate::q931::elements::{CAUSE, SCREENINGS};

#[derive(Clone, Copy)]
pub(super) enum Layout {
    /// Kept as octets.
    Opaque,
    /// One octet that is one code point, and its default.
    Code(Names, u8),
    Fields(Format),
    /// Instruction octets chained by extension bits (3.33).
    MessageCompatibility,
    /// A list of parameter codes, each with chained instruction octets (3.41).
    ParameterCompatibility,
    /// Q.931 information elements (3.3).
    AccessTransport,
}

pub(super) struct Parameter {
    pub code: u8,
    pub name: &'static str,
    pub layout: Layout,
    /// Whether a message may hold it more than once.
    pub repeats: bool,
}

const fn one(code: u8, name: &'static str, layout: Layout) -> Parameter {
    Parameter { code, name, layout, repeats: false }
}

const fn many(code: u8, name: &'static str, layout: Layout) -> Parameter {
    Parameter { code, name, layout, repeats: true }
}

const fn opaque(code: u8, name: &'static str) -> Parameter {
    one(code, name, Layout::Opaque)
}

const fn fields(code: u8, name: &'static str, format: Format) -> Parameter {
    one(code, name, Layout::Fields(format))
}

pub(super) fn by_code(code: u8) -> Option<&'static Parameter> {
    PARAMETERS.iter().find(|parameter| parameter.code == code)
}

pub(super) fn by_name(name: &str) -> Option<&'static Parameter> {
    PARAMETERS.iter().find(|parameter| parameter.name == name)
}

/// Parameter codes as the values of a field.
pub(super) const NAMES: Names = &{
    let mut names = [(0, ""); PARAMETERS.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = (PARAMETERS[index].code, PARAMETERS[index].name);
        index += 1;
    }
    names
};

const NATURES: Names = &[(1, "subscriber"), (2, "unknown"), (3, "national"), (4, "international")];
const PLANS: Names = &[(1, "e164"), (3, "data"), (4, "telex"), (5, "private")];
const PRESENTATIONS: Names =
    &[(0, "allowed"), (1, "restricted"), (2, "not_available"), (3, "restricted_by_network")];
const QUALIFIERS: Names = &[(5, "additional_connected"), (6, "additional_calling")];

const fn nature(octet: usize) -> Bits {
    code("nature", octet, 0x7f, NATURES).or(3)
}

const fn plan(octet: usize) -> Bits {
    code("plan", octet, 0x70, PLANS).or(1)
}

const fn presentation(octet: usize) -> Bits {
    code("presentation", octet, 0x0c, PRESENTATIONS)
}

const fn screening(octet: usize) -> Bits {
    code("screening", octet, 0x03, SCREENINGS)
}

const INTERNAL_BARRED: Bits = flag("internal_number_barred", 1, 0x80).quiet();

/// 3.9 and 3.46.
const CALLED: Format = Format::new(2, &[nature(0), plan(1), INTERNAL_BARRED]).then(Tail::Digits(0));

/// 3.10 and 3.16. In the connected number the `incomplete` bit is spare.
const IDENTITY: Format = Format::new(
    2,
    &[nature(0), plan(1), flag("incomplete", 1, 0x80), presentation(1), screening(1).or(3)],
)
.then(Tail::Digits(0));

/// 3.26.
const GENERIC: Format = Format::new(
    3,
    &[
        code("qualifier", 0, 0xff, QUALIFIERS).or(6),
        nature(1),
        plan(2),
        flag("incomplete", 2, 0x80),
        presentation(2),
        screening(2),
    ],
)
.then(Tail::Digits(1));

/// 3.30.
const LOCATION: Format =
    Format::new(2, &[nature(0), plan(1), INTERNAL_BARRED, presentation(1), screening(1).or(3)])
        .then(Tail::Digits(0));

/// 3.39 and 3.44.
const REDIRECTING: Format =
    Format::new(2, &[nature(0), plan(1), presentation(1)]).then(Tail::Digits(0));

const END_TO_END_METHODS: Names = &[(0, "none"), (1, "pass_along"), (2, "sccp"), (3, "both")];
const SCCP_METHODS: Names =
    &[(0, "no_indication"), (1, "connectionless"), (2, "connection_oriented"), (3, "both")];

/// 3.23.
const FORWARD: Format = Format::new(
    2,
    &[
        flag("international", 0, 0x01),
        code("end_to_end_method", 0, 0x06, END_TO_END_METHODS),
        flag("interworking", 0, 0x08),
        flag("end_to_end_information", 0, 0x10),
        flag("isup_all_the_way", 0, 0x20).or(1),
        code("isup_preference", 0, 0xc0, &[(0, "preferred"), (1, "not_required"), (2, "required")]),
        flag("isdn_access", 1, 0x01).or(1),
        code("sccp_method", 1, 0x06, SCCP_METHODS),
    ],
);

const CALLED_STATUSES: Names =
    &[(0, "no_indication"), (1, "subscriber_free"), (2, "connect_when_free")];
const CALLED_CATEGORIES: Names = &[(0, "no_indication"), (1, "ordinary"), (2, "payphone")];

/// 3.5.
const BACKWARD: Format = Format::new(
    2,
    &[
        code("charge", 0, 0x03, &[(0, "no_indication"), (1, "no_charge"), (2, "charge")]).or(2),
        code("called_status", 0, 0x0c, CALLED_STATUSES).or(1),
        code("called_category", 0, 0x30, CALLED_CATEGORIES).or(1),
        code("end_to_end_method", 0, 0xc0, END_TO_END_METHODS),
        flag("interworking", 1, 0x01),
        flag("end_to_end_information", 1, 0x02),
        flag("isup_all_the_way", 1, 0x04).or(1),
        flag("holding", 1, 0x08),
        flag("isdn_access", 1, 0x10).or(1),
        flag("echo_control", 1, 0x20),
        code("sccp_method", 1, 0xc0, SCCP_METHODS),
    ],
);

const CONTINUITY_CHECKS: Names = &[(0, "not_required"), (1, "required"), (2, "previous_circuit")];

/// 3.35.
const CONNECTION: Format = Format::new(
    1,
    &[
        code("satellites", 0, 0x03, &[]),
        code("continuity_check", 0, 0x0c, CONTINUITY_CHECKS),
        flag("echo_control", 0, 0x10),
    ],
);

const USER_GROUP_CALLS: Names = &[(0, "none"), (2, "outgoing_access"), (3, "no_outgoing_access")];

/// 3.38.
const OPTIONAL_FORWARD: Format = Format::new(
    1,
    &[
        code("closed_user_group", 0, 0x03, USER_GROUP_CALLS),
        flag("segmentation", 0, 0x04),
        flag("connected_line_requested", 0, 0x80),
    ],
);

/// 3.37.
const OPTIONAL_BACKWARD: Format = Format::new(
    1,
    &[
        flag("in_band_information", 0, 0x01),
        flag("diversion_may_occur", 0, 0x02),
        flag("segmentation", 0, 0x04),
        flag("mlpp_user", 0, 0x08),
    ],
);

const EVENTS: Names = &[
    (1, "alerting"),
    (2, "progress"),
    (3, "in_band_information"),
    (4, "forwarded_on_busy"),
    (5, "forwarded_on_no_reply"),
    (6, "forwarded_unconditional"),
];

/// 3.21.
const EVENT: Format =
    Format::new(1, &[code("event", 0, 0x7f, EVENTS).or(1), flag("restricted", 0, 0x80)]);

/// 3.29.
const INFORMATION_REQUEST: Format = Format::new(
    2,
    &[
        flag("calling_address", 0, 0x01),
        flag("holding", 0, 0x02),
        flag("calling_category", 0, 0x08),
        flag("charge_information", 0, 0x10),
        flag("malicious_call", 0, 0x80),
    ],
);

const ADDRESS_RESPONSES: Names = &[(0, "not_included"), (1, "not_available"), (3, "included")];

/// 3.28.
const INFORMATION: Format = Format::new(
    2,
    &[
        code("calling_address", 0, 0x03, ADDRESS_RESPONSES),
        flag("holding", 0, 0x04),
        flag("calling_category", 0, 0x20),
        flag("charge_information", 0, 0x40),
        flag("unsolicited", 0, 0x80),
    ],
);

const REDIRECTIONS: Names = &[
    (0, "none"),
    (1, "rerouted"),
    (2, "rerouted_all_restricted"),
    (3, "diverted"),
    (4, "diverted_all_restricted"),
    (5, "rerouted_number_restricted"),
    (6, "diverted_number_restricted"),
];
const REDIRECTION_REASONS: Names = &[
    (0, "unknown"),
    (1, "busy"),
    (2, "no_reply"),
    (3, "unconditional"),
    (4, "deflection_during_alerting"),
    (5, "deflection_immediate"),
    (6, "not_reachable"),
];

/// 3.45. A Blue Book exchange sends the first octet only.
const REDIRECTION: Format = Format::new(
    1,
    &[
        code("redirecting", 0, 0x07, REDIRECTIONS).or(3),
        code("original_reason", 0, 0xf0, REDIRECTION_REASONS.split_at(4).0),
        code("counter", 1, 0x07, &[]).or(1),
        code("reason", 1, 0xf0, REDIRECTION_REASONS),
    ],
);

const NOTIFICATIONS: Names =
    &[(0, "unknown"), (1, "not_allowed"), (2, "with_number"), (3, "without_number")];

/// 3.6.
const DIVERSION: Format = Format::new(
    1,
    &[code("notification", 0, 0x07, NOTIFICATIONS), code("reason", 0, 0x78, REDIRECTION_REASONS)],
);

/// 3.47.
const REDIRECTION_RESTRICTION: Format =
    Format::new(1, &[code("presentation", 0, 0x03, PRESENTATIONS.split_at(2).0)]);

/// 3.31.
const MCID_REQUEST: Format =
    Format::new(1, &[flag("requested", 0, 0x01).or(1), flag("holding", 0, 0x02)]);

/// 3.32.
const MCID_RESPONSE: Format =
    Format::new(1, &[flag("included", 0, 0x01), flag("holding", 0, 0x02)]);

/// 3.13.
const SUPERVISION: Format =
    Format::new(1, &[code("type", 0, 0x03, &[(0, "maintenance"), (1, "hardware_failure")])]);

/// 3.43.
const RANGE: Format = Format::new(1, &[code("range", 0, 0xff, &[])]).then(Tail::Octets("status"));

const END_NODE: Bits = flag("end_node", 0, 0x01);
const RELEASE_CALL: Bits = flag("release_call", 0, 0x02);
const NOTIFY: Bits = flag("send_notification", 0, 0x04);
const DISCARD_MESSAGE: Bits = flag("discard_message", 0, 0x08);
const BROADBAND: Names =
    &[(0, "pass_on"), (1, "discard_message"), (2, "release_call"), (3, "discard_parameter")];
const CANNOT_PASS_ON: Names =
    &[(0, "release_call"), (1, "discard_message"), (2, "discard_parameter")];

/// 3.33, without extension bits. The defaults are those of ETS 300 356-11 A.2.
pub(super) const MESSAGE_INSTRUCTIONS: Format = Format::new(
    1,
    &[
        END_NODE,
        RELEASE_CALL,
        NOTIFY,
        DISCARD_MESSAGE,
        code("pass_on_not_possible", 0, 0x10, CANNOT_PASS_ON.split_at(2).0).or(1),
        code("broadband", 0, 0x60, BROADBAND.split_at(3).0),
    ],
);

/// 3.41, without extension bits. The defaults are those of ETS 300 356-11 A.1.
pub(super) const PARAMETER_INSTRUCTIONS: Format = Format::new(
    1,
    &[
        END_NODE,
        RELEASE_CALL,
        NOTIFY,
        DISCARD_MESSAGE,
        flag("discard_parameter", 0, 0x10).or(1),
        code("pass_on_not_possible", 0, 0x60, CANNOT_PASS_ON).or(2),
        code("broadband", 1, 0x03, BROADBAND),
    ],
);

const CATEGORIES: Names = &[
    (0, "unknown"),
    (10, "ordinary"),
    (11, "priority"),
    (12, "data"),
    (13, "test"),
    (15, "payphone"),
];
const MEDIA: Names = &[(0, "speech"), (2, "unrestricted_64k"), (3, "audio_3k1")];

pub(super) const PARAMETERS: &[Parameter] = &[
    opaque(0x01, "call_reference"),
    one(0x02, "transmission_medium_requirement", Layout::Code(MEDIA, 0)),
    one(0x03, "access_transport", Layout::AccessTransport),
    fields(0x04, "called_party_number", CALLED),
    fields(0x05, "subsequent_number", Format::new(1, &[]).then(Tail::Digits(0))),
    fields(0x06, "nature_of_connection_indicators", CONNECTION),
    fields(0x07, "forward_call_indicators", FORWARD),
    fields(0x08, "optional_forward_call_indicators", OPTIONAL_FORWARD),
    one(0x09, "calling_party_category", Layout::Code(CATEGORIES, 10)),
    fields(0x0a, "calling_party_number", IDENTITY),
    fields(0x0b, "redirecting_number", REDIRECTING),
    fields(0x0c, "redirection_number", CALLED),
    opaque(0x0d, "connection_request"),
    fields(0x0e, "information_request_indicators", INFORMATION_REQUEST),
    fields(0x0f, "information_indicators", INFORMATION),
    fields(0x10, "continuity_indicators", Format::new(1, &[flag("successful", 0, 0x01).or(1)])),
    fields(0x11, "backward_call_indicators", BACKWARD),
    fields(0x12, "cause_indicators", CAUSE),
    fields(0x13, "redirection_information", REDIRECTION),
    fields(0x15, "circuit_group_supervision_message_type", SUPERVISION),
    fields(0x16, "range_and_status", RANGE),
    one(0x18, "facility_indicator", Layout::Code(&[], 2)),
    opaque(0x1a, "closed_user_group_interlock_code"),
    opaque(0x1d, "user_service_information"),
    opaque(0x1e, "signalling_point_code"),
    opaque(0x20, "user_to_user_information"),
    fields(0x21, "connected_number", IDENTITY),
    fields(0x22, "suspend_resume_indicators", Format::new(1, &[flag("network_initiated", 0, 1)])),
    opaque(0x23, "transit_network_selection"),
    fields(0x24, "event_information", EVENT),
    opaque(0x25, "circuit_assignment_map"),
    opaque(0x26, "circuit_state_indicator"),
    opaque(0x27, "automatic_congestion_level"),
    fields(0x28, "original_called_number", REDIRECTING),
    fields(0x29, "optional_backward_call_indicators", OPTIONAL_BACKWARD),
    opaque(0x2a, "user_to_user_indicators"),
    opaque(0x2b, "origination_isc_point_code"),
    many(0x2c, "generic_notification_indicator", Layout::Opaque),
    opaque(0x2d, "call_history_information"),
    opaque(0x2e, "access_delivery_information"),
    opaque(0x2f, "network_specific_facility"),
    opaque(0x30, "user_service_information_prime"),
    opaque(0x31, "propagation_delay_counter"),
    opaque(0x32, "remote_operations"),
    opaque(0x33, "service_activation"),
    opaque(0x34, "user_teleservice_information"),
    opaque(0x35, "transmission_medium_used"),
    fields(0x36, "call_diversion_information", DIVERSION),
    opaque(0x37, "echo_control_information"),
    one(0x38, "message_compatibility_information", Layout::MessageCompatibility),
    one(0x39, "parameter_compatibility_information", Layout::ParameterCompatibility),
    opaque(0x3a, "mlpp_precedence"),
    fields(0x3b, "mcid_request_indicators", MCID_REQUEST),
    fields(0x3c, "mcid_response_indicators", MCID_RESPONSE),
    opaque(0x3d, "hop_counter"),
    opaque(0x3e, "transmission_medium_requirement_prime"),
    fields(0x3f, "location_number", LOCATION),
    fields(0x40, "redirection_number_restriction", REDIRECTION_RESTRICTION),
    opaque(0x43, "call_transfer_reference"),
    opaque(0x44, "loop_prevention_indicators"),
    opaque(0x45, "call_transfer_number"),
    opaque(0x4b, "ccss"),
    opaque(0x4c, "forward_gvns"),
    opaque(0x4d, "backward_gvns"),
    opaque(0x4e, "redirect_capability"),
    opaque(0x5b, "network_management_controls"),
    opaque(0x65, "correlation_id"),
    opaque(0x66, "scf_id"),
    opaque(0x6e, "call_diversion_treatment_indicators"),
    opaque(0x6f, "called_in_number"),
    opaque(0x70, "call_offering_treatment_indicators"),
    opaque(0x71, "charged_party_identification"),
    opaque(0x72, "conference_treatment_indicators"),
    opaque(0x73, "display_information"),
    opaque(0x74, "uid_action_indicators"),
    opaque(0x75, "uid_capability_indicators"),
    opaque(0x77, "redirect_counter"),
    many(0x78, "application_transport", Layout::Opaque),
    opaque(0x79, "collect_call_request"),
    opaque(0x7a, "ccnr_possible_indicator"),
    opaque(0x7b, "pivot_capability"),
    opaque(0x7c, "pivot_routing_indicators"),
    opaque(0x7d, "called_directory_number"),
    opaque(0x7f, "original_called_in_number"),
    opaque(0x81, "calling_geodetic_location"),
    opaque(0x82, "htr_information"),
    opaque(0x84, "network_routing_number"),
    opaque(0x85, "query_on_release_capability"),
    opaque(0x86, "pivot_status"),
    opaque(0x87, "pivot_counter"),
    opaque(0x88, "pivot_routing_forward_information"),
    opaque(0x89, "pivot_routing_backward_information"),
    opaque(0x8a, "redirect_status"),
    opaque(0x8b, "redirect_forward_information"),
    opaque(0x8c, "redirect_backward_information"),
    opaque(0x8d, "number_portability_forward_information"),
    many(0xc0, "generic_number", Layout::Fields(GENERIC)),
    many(0xc1, "generic_digits", Layout::Opaque),
];
