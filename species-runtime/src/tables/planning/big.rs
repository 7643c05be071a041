//! Which series are computed in big integers, and which are rebuilt from residues.

use super::plan::{Plan, coefficients};
use super::schedule::{Origin, Schedule, Task};
use super::system::Id;

pub struct BigPlan {
    pub schedule: Schedule,
    /// The tasks among those whose coefficients are rebuilt from residues.
    pub rebuilt: Vec<Task>,
}

impl BigPlan {
    /// Rebuilding is costly, so each row that follows from others in a few terms is computed from them.
    pub fn for_ranking(plan: &Plan) -> Self {
        Self::new(plan, &|id| plan.system.needs_residues(id))
    }

    /// If anything needs residues, then all is done in them, and only the wanted series is rebuilt.
    pub fn for_counting(plan: &Plan) -> Self {
        Self::new(plan, &|_| true)
    }

    fn new(plan: &Plan, is_rebuilt: &dyn Fn(Id) -> bool) -> Self {
        if !plan.schedule.tasks.iter().any(|task| plan.system.needs_residues(task.id)) {
            return Self { schedule: plan.schedule.clone(), rebuilt: Vec::new() };
        }
        let source = |id: Id| if is_rebuilt(id) { Origin::Given } else { Origin::Table };
        let schedule = Schedule::new(&plan.system, &coefficients(&plan.rows), &source);
        Self {
            rebuilt: schedule.tasks.iter().filter(|task| is_rebuilt(task.id)).cloned().collect(),
            schedule,
        }
    }
}
