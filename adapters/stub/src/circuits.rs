//! The state of every circuit, and the choice of one for a call.

use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Circuit {
    pub trunk: usize,
    pub cic: u16,
}

impl Circuit {
    /// The circuit `offset` places further in its group.
    pub fn plus(self, offset: u16) -> Self {
        Self { cic: self.cic.saturating_add(offset), ..self }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Usage {
    #[default]
    Idle,
    /// Part of the call that came in on the given circuit.
    Busy(Circuit),
    /// A REL or RSC was sent, and the RLC has not come.
    Releasing,
}

#[derive(Debug, Default)]
pub(crate) struct State {
    pub usage: Usage,
    /// Blocked by the other end, or out of reach while its link is down.
    pub blocked: bool,
    /// Reset when the link started, and not yet acknowledged.
    pub resetting: bool,
}

#[derive(Debug)]
pub(crate) struct Circuits {
    states: BTreeMap<Circuit, State>,
    /// The code that each trunk's last call was given.
    last_taken: BTreeMap<usize, u16>,
}

impl Circuits {
    pub fn new(equipped: impl Iterator<Item = Circuit>) -> Self {
        let states = equipped.map(|circuit| (circuit, State::default())).collect();
        Self { states, last_taken: BTreeMap::new() }
    }

    /// `None` for a circuit that is not equipped.
    pub fn state(&self, circuit: Circuit) -> Option<&State> {
        self.states.get(&circuit)
    }

    pub fn update(&mut self, circuit: Circuit, change: impl FnOnce(&mut State)) {
        if let Some(state) = self.states.get_mut(&circuit) {
            change(state);
        }
    }

    pub fn set_usage(&mut self, circuit: Circuit, usage: Usage) {
        self.update(circuit, |state| state.usage = usage);
    }

    /// The circuits of a trunk, lowest first.
    pub fn of(&self, trunk: usize) -> impl DoubleEndedIterator<Item = (Circuit, &State)> {
        let all = Circuit { trunk, cic: 0 }..=Circuit { trunk, cic: u16::MAX };
        self.states.range(all).map(|(circuit, state)| (*circuit, state))
    }

    pub fn free(&self, trunk: usize) -> impl DoubleEndedIterator<Item = Circuit> {
        let is_free = |state: &State| state.usage == Usage::Idle && !state.blocked;
        self.of(trunk).filter(move |(_, state)| is_free(state)).map(|(circuit, _)| circuit)
    }

    /// The lowest free circuit that is `fit`, or when `hopping` the next one below the last choice.
    pub fn choose(
        &mut self,
        trunk: usize,
        fit: impl Fn(&Circuit) -> bool,
        hopping: bool,
    ) -> Option<Circuit> {
        let free = || self.free(trunk).filter(&fit);
        let last = self.last_taken.get(&trunk).copied().unwrap_or(0);
        let chosen = if hopping {
            free().rfind(|circuit| circuit.cic < last).or_else(|| free().next_back())?
        } else {
            free().next()?
        };
        self.last_taken.insert(trunk, chosen.cic);
        Some(chosen)
    }
}
