//! What the laboratory's hooks do before a case: provision its lines, and read the records as they stand.

use std::collections::HashMap;

use conform7_link::Hook;
use conform7_link::records::Store;
use serde_json::json;

use crate::pixit::{Line, Pixit, Placement};
use crate::profile::Profile;
use crate::roles::RECORDS;
use crate::suite::Case;

/// After this many failures in a row a hook is given up, so that one which hangs cannot hold the run.
const MOST_FAILURES: usize = 3;

pub struct Management {
    provisioning: Guarded,
    records: Guarded,
    /// The profile that each line was last given, by the line's name.
    provisioned: HashMap<String, Profile>,
}

/// A hook with its latest failures in a row.
struct Guarded {
    hook: Option<Hook>,
    failures: Vec<String>,
}

impl Guarded {
    async fn call<T>(
        &mut self,
        work: impl AsyncFnOnce(Hook) -> Result<T, String>,
    ) -> Result<T, String> {
        if let Some(last) = self.failures.get(MOST_FAILURES - 1) {
            return Err(format!("given up after {MOST_FAILURES} failures in a row: {last}"));
        }
        let result = work(self.hook.clone().ok_or("the PIXIT has no command for it")?).await;
        match &result {
            Ok(_) => self.failures.clear(),
            Err(reason) => self.failures.push(reason.clone()),
        }
        result
    }
}

impl Management {
    pub fn new(provisioning: Option<Hook>, records: Option<Hook>) -> Self {
        let guarded = |hook| Guarded { hook, failures: Vec::new() };
        Self {
            provisioning: guarded(provisioning),
            records: guarded(records),
            provisioned: HashMap::new(),
        }
    }

    /// Gives the store of records if the case reads it.
    pub(super) async fn prepare(
        &mut self,
        case: &Case,
        placement: &Placement,
        pixit: &Pixit,
    ) -> Result<Option<Store>, String> {
        for ((_, wanted), (_, line)) in case.needs.lines.iter().zip(&placement.lines) {
            let (line, profile) = (&pixit.lines[*line], wanted.whole());
            if line.profile.is_some() || self.provisioned.get(line.name()) == Some(&profile) {
                continue;
            }
            // A command that fails may have done half its work.
            self.provisioned.remove(line.name());
            let order = order(line, &profile);
            let failed = |why| format!("line {} could not be provisioned: {why}", line.name());
            self.provisioning.call(async |hook| hook.call(&order).await.map_err(failed)).await?;
            self.provisioned.insert(line.name().into(), profile);
        }
        let Some(line) = pixit.callee(placement).filter(|_| case.reads_records()) else {
            return Ok(None);
        };
        self.records
            .call(async |hook| Store::open(RECORDS.name, hook, line.name(), &line.number).await)
            .await
            .map(Some)
    }
}

fn order(line: &Line, profile: &Profile) -> String {
    let order = json!({
        "action": "provision", "line": line.name(), "interface": line.access.interface,
        "number": line.number, "other_number": line.other_number, "freephone_number": line.freephone_number,
        "country_code": line.country_code, "profile": profile.0,
    });
    order.to_string()
}
