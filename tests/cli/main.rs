//! The real binary, from outside: its output, its files and its exit codes.

mod baseline;
mod browser;
mod certification;
mod chromium;
mod commands;
mod decode;
mod decode_mobile;
mod evidence;
mod hostile;
mod inputs;
mod interruption;
mod lines;
mod manual;
mod merge;
mod mobile;
mod network;
mod relay;
mod run;
mod support;
mod transports;
mod tshark;
mod tshark_isup;
mod tshark_iua;
mod tshark_mobile;
mod tshark_q931;
mod tshark_trace;
