//! Reference exchanges, with named faults and quirks. State machines on octets; time is an argument.
