//! The real binary, from outside: its output, its files and its exit codes.

mod commands;
mod decode;
mod inputs;
mod manual;
mod network;
mod run;
mod support;
mod tshark;
