//! The public Rust API as it was released at commit 041e3c7. This program compiles against that
//! commit, and has to compile against every later one. Add to it after a release; never change a line.

#![allow(clippy::type_complexity, reason = "the types are the point")]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use downwind_core::*;
use downwind_lab::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Each type has the traits before it.
macro_rules! implements {
    ([$($bounds:tt)+] $($type:ty),+) => {{
        fn check<T: $($bounds)+>() {}
        $(check::<$type>();)+
    }};
}

fn scalars<T: Real>() {
    let _: (f64, fn(f64) -> T, fn(T) -> f64, fn(usize) -> T) =
        (T::EPSILON, T::from_f64, T::to_f64, T::whole);
    let _: [fn(T) -> T; 5] = [T::floor, T::exp, T::ln_1p, T::abs, T::half];
    let _: (fn() -> T, fn(T) -> (T, T), fn(T, T) -> T) = (T::pi, T::sin_cos, T::atan2);
    let _: fn(DoubleDouble) -> (f64, f64) = DoubleDouble::parts;
    let _: fn(&str) -> Result<DoubleDouble, NotDecimal> = DoubleDouble::from_str;
    implements!([Real + Default] f64, DoubleDouble);
}

fn meshes_and_polynomials<T: Real>(left: T, right: T, width: T) {
    let _ = (Domain { left, right }, Cell { left, right, width });
    let _: [fn(&Domain<T>) -> T; 2] = [Domain::length, Domain::slack];
    let _: [fn(&Cell<T>, T) -> T; 2] = [Cell::x, Cell::xi];
    let _: fn(Domain<T>, usize) -> Mesh<T> = Mesh::uniform;
    let _: fn(Domain<T>, usize, &[T]) -> Mesh<T> = Mesh::patterned;
    let _: fn(Domain<T>, usize, u64) -> Mesh<T> = Mesh::random;
    let _: (fn(&Mesh<T>) -> Domain<T>, fn(&Mesh<T>) -> &[Cell<T>]) = (Mesh::domain, Mesh::cells);
    let _: [fn(&Mesh<T>) -> T; 2] = [Mesh::mean_width, Mesh::min_width];
    let _: (fn(&Mesh<T>, usize) -> T, fn(&Mesh<T>, T) -> usize) = (Mesh::share, Mesh::locate);

    let _: (fn(Vec<T>) -> Series<T>, fn(usize) -> Vec<T>) = (Series::new, radau_points::<T>);
    let _: [fn(usize) -> Series<T>; 2] = [Series::legendre, Series::radau];
    let _: (fn(&Series<T>, T) -> T, fn(&Series<T>) -> Series<T>) = (Series::at, Series::derivative);

    let _: fn(usize, usize) -> Solution<T> = Solution::zero;
    let _: fn(&Solution<T>, usize) -> &[T] = Solution::cell;
    let _: fn(&mut Solution<T>, usize) -> &mut [T] = Solution::cell_mut;
    let _: fn(&Solution<T>, usize, T) -> T = Solution::at;
    let _: [fn(&Solution<T>) -> usize; 2] = [Solution::degree, Solution::cells];
    let _: fn(&Solution<T>, usize) -> T = Solution::jump;
    let _: fn(&Solution<T>, &Mesh<T>) -> T = Solution::mass;
    let _: fn(&Solution<T>, &Mesh<T>) -> f64 = Solution::norm;
    let _: fn(&Solution<T>, &Solution<T>, &Mesh<T>) -> T = Solution::change_to;
    let _: fn(&Solution<T>) -> Solution<f64> = Solution::rounded;
}

fn data_and_starts<T: Real>() {
    let _: fn(Domain<T>, fn(T) -> T, &[T]) -> Result<Profile<T>, ProfileError> = Profile::new;
    let _: fn(&Profile<T>, T) -> Exact<'_, T> = Profile::shifted;
    let _: fn(&Profile<T>) -> &[Jump<T>] = Profile::jumps;
    let _: (fn(&Profile<T>) -> (f64, f64), fn(&Profile<T>) -> usize) =
        (Profile::range, Profile::pieces);
    let _: [fn(&Profile<T>) -> f64; 2] = [Profile::amplitude, Profile::variation];
    let _: [fn(&Profile<T>) -> bool; 2] = [Profile::is_resolved, Profile::is_smooth];
    let _: fn(Jump<T>) -> [T; 3] = |jump| [jump.x, jump.before, jump.after];
    let _ = [ProfileError::Undefined { x: 0.0 }, ProfileError::Unbounded { x: 0.0 }];
    let _: fn(&Exact<'static, T>, &Cell<T>, T) -> T = Exact::at;

    use Projection::*;
    let _ = [L2, LeftRadau, RightRadau, Equispaced, Lobatto, Gauss, RadauPoints];
    let _: fn(Projection, usize) -> Vec<T> = Projection::points::<T>;
    let _: fn(Projection, usize) -> usize = Projection::downwind_order;
    let _: fn(Projection, usize) -> Projector<T> = Projector::new;
    let _: fn(&Projector<T>, &Profile<T>, &Mesh<T>) -> Solution<T> = Projector::solution;
    let _: fn(&Projector<T>, &Profile<T>, &Cell<T>, &mut [T]) = Projector::cell;
}

fn steps_and_errors<'a, T: Real + 'a>() {
    let _: fn(T, T) -> (T, T) = whole_steps::<T>;
    let _: fn(&Mesh<T>, usize, T, usize) -> Stepper<T> = Stepper::new;
    let _: fn(&Stepper<T>, &Solution<T>) -> Solution<T> = Stepper::rate;
    let _: fn(&Stepper<T>, &mut Solution<T>, T, u64, f64) -> u64 = Stepper::steps;
    let _: fn(&Mesh<T>, usize, T) -> (usize, T) = Stepper::exact_order_and_step;
    let _: fn(&Stepper<T>, &Solution<T>, T, T) -> Solution<T> = Stepper::advance;

    let _: fn(usize) -> Meter<T> = Meter::new;
    let _: fn(&'a Meter<T>, &'a Mesh<T>, &'a Solution<T>, Exact<'a, T>) -> ErrorField<'a, T> =
        Meter::error;
    let _: fn(&ErrorField<'a, T>) -> Measures = ErrorField::measures;
    let _: fn(&ErrorField<'a, T>, usize, T) -> f64 = ErrorField::at;
    let _: [fn(&ErrorField<'a, T>, usize) -> f64; 2] = [ErrorField::radau, ErrorField::rms];
    let _: fn(&ErrorField<'a, T>, usize) -> CellError = ErrorField::cell;
    let _: fn(&CellError, f64) -> f64 = CellError::at;
    let _: fn(CellError) -> (Vec<f64>, Vec<Piece>, [f64; 2]) =
        |e| (e.at_radau, e.pieces, [e.low, e.high]);
    let _: fn(Piece) -> (Cell<f64>, Series<f64>) = |piece| (piece.span, piece.error);
    let _: fn(&Mesh<T>, &[CellError]) -> Measures = Measures::of::<T>;
    let _: fn(Measures) -> ([f64; 5], Vec<f64>) =
        |m| ([m.downwind, m.radau, m.l1, m.l2, m.max], m.moments);
}

fn fourier_analysis<T: Real>(pade: &Pade<T>, z: Complex<T>, x: T) {
    let timing = Timing { order: Some(4_usize), dt: x, crossing: x };
    let _: [Complex<T>; 2] = [timing.growth(z), timing.factor(z, z, x)];
    let _: fn(usize, usize) -> Stability = Stability::of;
    let _: fn(Stability) -> f64 = |stability| match stability {
        Stability::UpTo(limit) => limit,
        Stability::Weak => 0.0,
    };

    let _: fn(usize) -> Pade<T> = Pade::new;
    let _: ([&[T]; 2], &[Complex<T>], Option<T>) =
        ([pade.f(), pade.g()], pade.mu(), pade.slowest_decay());
    let _: [Vec<Complex<T>>; 4] =
        [pade.zeros(), pade.poles(), pade.shape(z), pade.frequencies(x, &[])];
    let _: [Complex<T>; 3] = [pade.gain(z), pade.error(x)(z), pade.drift()(x, z)];

    let _: fn(&Solution<T>, Timing<T>) -> Analysis<T> = Analysis::new;
    let _: (fn(&mut Analysis<T>) -> bool, fn(Analysis<T>) -> Modes<T>) =
        (Analysis::advance, Analysis::finish);
    let _: fn(&Mode<T>) -> (Complex<T>, f64) = |mode| (mode.z, mode.size());
    let _: fn(&Modes<T>) -> &[Vec<Mode<T>>] = Modes::waves;
    let _: fn(&Modes<T>, usize) -> usize = Modes::multiplicity;
    let _: [fn(&Modes<T>, T) -> Solution<T>; 2] = [Modes::at, Modes::physical];
    let _: (fn(&Modes<T>, T) -> f64, fn(&Modes<T>, f64) -> Option<T>) =
        (Modes::nonphysical_norm, Modes::blow_up);
    let _: fn(&Modes<T>, &[T]) -> Vec<f64> = Modes::physical_errors;
    let _: fn(&Modes<T>, &[T], T) -> [Vec<T>; 3] = Modes::downwind_parts;

    let _: fn(&Mesh<T>, usize) -> Spectrum<T> = Spectrum::new;
    let _: (fn(&mut Spectrum<T>) -> bool, fn(&Spectrum<T>) -> f64) =
        (Spectrum::advance, Spectrum::progress);
    let _: fn(Spectrum<T>) -> Option<Vec<(Complex<T>, bool)>> = Spectrum::finish;
}

#[test]
fn the_core_has_what_was_released() {
    let _ = (scalars::<f64>, meshes_and_polynomials::<f64>, data_and_starts::<f64>);
    let _ = (steps_and_errors::<f64>, fourier_analysis::<f64>);
    implements!([Copy + Debug + PartialEq + Send + Sync] DoubleDouble, Domain<f64>, Cell<f64>, Jump<f64>, Timing<f64>, Stability, Projection);
    implements!([Copy + PartialEq + Error + Send + Sync] NotDecimal, ProfileError);
    implements!([Clone + Debug + PartialEq + Send + Sync] Mesh<f64>, Series<f64>, Solution<f64>, Measures);
    implements!([Clone + Debug + Send + Sync + UnwindSafe] Projector<f64>, Stepper<f64>, Meter<f64>, CellError, Piece);
    implements!([Clone + Debug + Send + Sync + UnwindSafe] Pade<f64>, Analysis<f64>, Modes<f64>, Mode<f64>, Spectrum<f64>);
    implements!([Copy + Send + Sync] Exact<'static, f64>, ErrorField<'static, f64>);
    implements!([Debug + Send + Sync] Profile<f64>);
}

#[test]
fn the_lab_has_what_was_released() {
    let _: (fn(&str) -> Session, fn(&mut Session, Action)) = (Session::open, Session::update);
    let _: (fn(&mut Session) -> bool, fn(&Session) -> bool) = (Session::work, Session::is_ready);
    let _: (fn(&mut Session) -> Report, fn(&Session) -> Option<Report>) =
        (Session::finish, Session::report);
    let _: (fn(&Session) -> Vec<Notice>, fn(&Session) -> Option<f64>) =
        (Session::notices, Session::progress);
    let _: [fn(&Session) -> String; 2] = [Session::link, Session::still_link];
    let _: (fn(&mut Session, bool), fn(&Session) -> Vec<String>) =
        (Session::delegate, Session::jobs);
    let _: fn(&mut Session, String, f64) = Session::note_progress;
    let _: fn(&mut Session, String, Outcome) = Session::accept;
    let _: fn(&mut Session, Format, Part, &str) -> Result<String, ExportError> = Session::export;
    let _: (fn(&str) -> Job, fn(&mut Job) -> Option<Outcome>, fn(&Job) -> f64) =
        (Job::new, Job::work, Job::progress);
    let _ = (
        [Format::Csv, Format::Latex, Format::Svg],
        [Part::Main, Part::Table(""), Part::Figure("")],
    );

    let _: [fn(String) -> Action; 2] = [Action::Open, Action::Follow];
    let _: (fn(String, String) -> Action, fn(f64, f64) -> Action) = (Action::Set, Action::Zoom);
    let _: [fn(f64) -> Action; 3] = [Action::Tick, Action::Scrub, Action::Pan];
    let _: [fn(String, f64, f64) -> Action; 2] = [Action::Point, Action::Pick];
    let _ = [Action::Calm(true), Action::Step(1_i32), Action::Unpin(0_usize), Action::Pause];
    let _ = [Action::Reset, Action::Leave, Action::Reveal, Action::Pin];

    let _: fn(Report) -> (String, Named<String>, Vec<Notice>, Named<Option<f64>>, Named<Table>) =
        |report| (report.link, report.settings, report.notices, report.values, report.tables);
    let _: fn(&Report) -> Table = Report::value_table;
    let _: fn(Table) -> (Vec<String>, Vec<Vec<Entry>>) = |table| (table.columns, table.rows);
    let _ =
        [Entry::Whole(1_u32), Entry::Flag(true), Entry::Number(None), Entry::Text(String::new())];
    let _ = [Entry::Noise(0.0, 1.0), Entry::Blurred(1.0, 2_usize), Entry::from(1.0)];
    let _: fn(Notice) -> (Level, String, String) = |notice| (notice.level, notice.key, notice.text);
    let _ = [Level::Warning, Level::Error];
    let _: fn() -> &'static [Spec] = specs;
    let _: fn(&Spec) -> [&'static str; 4] =
        |spec| [spec.name, spec.help, spec.allowed, spec.default];
    let named: Named<u8> = [("one", 1)].into_iter().collect();
    assert_eq!((named.get("one"), named.iter().next()), (Some(&1), Some(("one", &1))));

    implements!([Clone + Debug + PartialEq + Serialize + Send + Sync + RefUnwindSafe] Report, Table, Entry, Notice, Named<f64>);
    implements!([Clone + Debug + PartialEq + DeserializeOwned + Send + Sync] Action, Format);
    implements!([Clone + Debug + Default + Serialize + DeserializeOwned + Send + Sync] Outcome);
    implements!([Copy + Eq + Debug] Level, Format, Part<'static>);
    implements!([Clone + Eq + Display] Notice, ExportError);
    implements!([Error + Send + Sync] ExportError);
    implements!([Debug + Serialize + Sync] Spec);
    implements!([Default] Named<Table>);
}
