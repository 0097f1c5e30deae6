//! A bad day in the laboratory. Whatever happens, the run ends with its reports, and no case's
//! verdict is changed by what befalls another.

mod calls;
mod circuits;
mod commands;
mod day;
mod floods;
mod isup;
mod links;
mod meddler;
