//! The run record of conform7 and its renderers.
