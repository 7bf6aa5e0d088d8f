//! The warnings that come from a run, and not from its settings alone.

use crate::catalog::Key;
use crate::model::{Curves, Finish, Frame, Stop};
use crate::notice::Notice;
use crate::run::Run;
use crate::text::{plain, short};
use crate::views::Scene;

pub(crate) fn notices(scene: &Scene) -> Vec<Notice> {
    let stopped = scene.run.present().and_then(|frame| Some((frame, frame.stop?)));
    let notice = |(frame, stop): (&Frame, Stop)| {
        let ((event, remedy), time) = (stop.words(), short(frame.state.time, 4));
        // A shorter step is known to help only where this one is known to be too long.
        let is_unexplained = stop == Stop::BlowUp && !scene.run.problem.theory().is_unstable;
        let lacks_penalty = stop == Stop::BlowUp && scene.run.problem.theory().lacks_penalty();
        let remedy = match is_unexplained {
            _ if lacks_penalty => "Take a larger penalty.",
            true if scene.run.problem.bands().is_some() => {
                "The time step is within the stable limit of equal, periodic cells."
            }
            true => "The time step is within the stable limit of advection.",
            false => remedy,
        };
        let key = match stop {
            _ if lacks_penalty => Key::Diffusion,
            Stop::NotFinite(_) => Key::Flux,
            Stop::NoSolution => Key::Time,
            Stop::InfiniteSource => Key::Solution,
            Stop::BlowUp | Stop::Outgrown(_) => scene.settings.step_key(),
        };
        Notice::warning(key.name(), format!("{event}, and the run stopped at t = {time}. {remedy}"))
    };
    let mut notices: Vec<_> = stopped.map(notice).into_iter().collect();
    if let Some(frame) = scene.run.present() {
        let time = frame.state.time;
        notices.extend(frame.state.outgrowth.filter(|_| stopped.is_none()).map(|outgrowth| {
            let remedy = match scene.run.problem.stepper.method {
                Some(_) => "Take a shorter step.",
                None => "Take another stepper than exact, and a short step.",
            };
            Notice::warning(
                scene.settings.step_key().name(),
                format!("{} {remedy}", plain(&outgrowth.sentence())),
            )
        }));
        // A run that a pole has stopped is just short of it.
        let time = if stopped.is_some() { frame.asked } else { time };
        notices.extend(notices_of_exact(scene, time, Key::Time));
    }
    let rest = scene.run.present().and_then(|frame| frame.nonphysical).unwrap_or(0.0);
    if scene.run.problem.projection.finish == Finish::PhysicalPart
        && stopped.is_none()
        && rest > 1e-9 * scene.run.problem.initial.profile.amplitude()
    {
        let text = "The initial condition has a wave of two cells, at θ = π, where two modes tie for physical. The \
            projection keeps half of it, so a non-physical part is left. An odd or a larger n avoids that.";
        notices.push(Notice::warning(Key::Projection.name(), text.into()));
    }
    if scene.settings.viewing.curves.has(Curves::ERROR_PARTS)
        && !scene.run.problem.method().has_modes()
        && scene.run.problem.dimensions() == 1
    {
        let text = "The three parts of the error need plain advection on a uniform mesh, and are left out.";
        notices.push(Notice::warning(Key::Mesh.name(), text.into()));
    }
    notices.extend(scene.run.present().and_then(|frame| sampling_notice(scene.run, frame)));
    notices
}

/// Says that the exact solution ends before this `time`, which the `clock` sets, and that a jump has come in.
pub(crate) fn notices_of_exact(scene: &Scene, time: f64, clock: Key) -> Vec<Notice> {
    let run = scene.run;
    let (equation, domain) = (&run.problem.equation, run.problem.mesh.domain());
    let is_given = scene.settings.has_solution();
    // The flux has its own warning if it leaves no exact solution at all.
    let horizon = run.horizon_before(time).filter(|it| it.time > 0.0 || it.is_of_formula());
    let ended = horizon.map(|horizon| {
        let key = match horizon.is_of_formula() {
            true if is_given => Key::Solution,
            true => Key::InitialCondition,
            false => clock,
        };
        Notice::warning(key.name(), plain(&horizon.sentence()))
    });
    let jumped = equation.late_jump_by(horizon.map_or(time, |it| it.time)).map(|jump| {
        let (height, time, x) = (short(jump.height, 3), short(jump.time, 3), short(jump.x, 3));
        let event = match (domain.left..=domain.right).contains(&jump.x) {
            true => {
                format!("At t = {time} a jump of {height} has come into the domain, at x = {x}.")
            }
            false => format!("u0 jumps by {height} at x = {x}, upstream of the domain."),
        };
        let key = if is_given { Key::Solution } else { Key::InitialCondition };
        Notice::warning(key.name(), format!("{event} The orders hold for a smooth solution only."))
    });
    ended.into_iter().chain(jumped).collect()
}

/// Warns if the points that `sample` takes lie where the error is small.
fn sampling_notice(run: &Run, frame: &Frame) -> Option<Notice> {
    let is_clear = run.rounding(frame.state.time).digits(frame.measures.l2) >= 2;
    let text = "These points lie at or near the error’s roots, and see under half of the true L² error. \
        An order that is measured at them can come out too high.";
    (is_clear && frame.gathered.l2 < frame.measures.l2 / 2.0)
        .then(|| Notice::warning(Key::Sample.name(), text.into()))
}
