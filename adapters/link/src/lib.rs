//! Transports, signalling links and test points of conform7.
