//! The exact solution where it is hard to find or does not exist, and the scales that follow it.

use downwind_lab::{Level, Session};

use crate::truth::assert_same_errors;
use crate::{headline, notice, report, screen, value};

/// Asserts that a link has no errors, and that the warning of this key has these words.
#[track_caller]
fn assert_unmeasured(link: &str, key: &str, words: &str) {
    let report = report(link);
    assert_eq!(report.values.get("l2"), Some(&None), "{link}");
    let text = notice(&report, Level::Warning, key).unwrap_or_default();
    assert!(text.contains(words), "{link}: {:?}", report.notices);
}

#[test]
fn a_peak_inside_a_cell_has_the_norm_of_its_closed_form() {
    // From u₀ = 1, the mean of u² is cosh πt, and U is too smooth to take much of that away.
    for (flux, time) in
        [("sin(pi*(x-0.3))*u", 4.0), ("-sin(pi*x)*u", 5.5), ("sin(3*pi*x-1)*u/3", 5.0)]
    {
        let report = report(&format!("flux={flux}&u0=1&p=0&n=3&t={time}"));
        let norm = (std::f64::consts::PI * time).cosh().sqrt();
        assert!((value(&report, "l2") / norm - 1.0).abs() < 2e-5, "{flux}: {report:?}");
    }
}

#[test]
fn a_varying_speed_has_the_errors_of_its_closed_form() {
    for (flux, data, solution, rest) in [
        ("sin(pi*x)*u", "1", "1/(exp(pi*t)*cos(pi*x/2)^2+exp(-pi*t)*sin(pi*x/2)^2)", "t=0.1&p=7"),
        ("-x*u", "cos(3*x)", "exp(t)*cos(3*x*exp(t))", "t=1&boundary=inflow&n=7"),
        ("-x*u", "x>0.9", "exp(t)*(x*exp(t)>0.9)", "t=0.5&boundary=inflow&n=7"),
        ("x*u", "exp(x)", "exp(x*exp(-t)-t)", "t=1&boundary=inflow&n=7"),
    ] {
        assert_same_errors(
            &format!("flux={flux}&u0={data}&{rest}"),
            &format!("flux={flux}&solution={solution}&{rest}"),
        );
    }
}

#[test]
fn without_a_classical_solution_there_are_no_errors() {
    for flux in ["x*u", "-x*u", "(2+x)*u"] {
        assert_unmeasured(&format!("flux={flux}&u0=1&t=0.1"), "flux", "differs at the two ends");
    }
    for flux in ["(1+(abs(x)<0.5))*u", "sqrt(abs(x))*u"] {
        assert_unmeasured(&format!("flux={flux}&t=0.1"), "flux", "no classical solution");
    }
    assert_unmeasured("flux=sign(x)*u&boundary=inflow&t=0.1", "flux", "at x = 0");
    assert_unmeasured("flux=sin(pi*x)*u&u0=1&p=0&n=4&t=8", "t", "too narrow");
    let wide = report("flux=sin(pi*x)*u&u0=1&p=0&n=4&t=8&digits=32");
    assert!((value(&wide, "l2") / (8.0 * std::f64::consts::PI).cosh().sqrt() - 1.0).abs() < 1e-7);
    // A smooth formula would be no solution of a flux that jumps, so the page does not offer one.
    let page = &screen(&mut Session::open("flux=(1+(abs(x)<0.5))*u&t=0.1"))["page"];
    assert_eq!(page["card"]["advice"].as_array().map_or(0, Vec::len), 0);
}

#[test]
fn the_rounding_follows_a_source_an_inflow_and_the_noise_of_the_flux() {
    for link in [
        "solution=1e20*t*sin(pi*x)&t=0.1",
        "solution=1e-20*sin(10*pi*t)*sin(pi*x)&t=0.1",
        "solution=exp(400*t)*sin(pi*x)&t=0.1",
        "boundary=inflow&u0=exp(-100*(x+2)^2)&t=1",
        "flux=(u+1000)^2/2-1000*u&t=0.1",
        "flux=u*(1-u)&u0=0.5+1e-4*sin(pi*x)&t=1e3",
        "flux=1e6*log(1+1e-6*u)&t=0.1",
    ] {
        let link = format!("{link}&p=3&n=8&stepper=rk4&cfl=0.1");
        assert_same_errors(&link, &format!("{link}&digits=32"));
        let report = report(&link);
        assert_eq!(report.notices, [], "{link}");
        assert!(value(&report, "rounding") < 1e-3 * value(&report, "l2"), "{link}");
    }
    // A flux that varies with x raises a wave from nothing.
    let raised = report("flux=u^2/2+sin(pi*x)&u0=0&t=0.1");
    assert!(value(&raised, "t") == 0.1 && value(&raised, "rounding") > 1e-17);
}

#[test]
fn a_solution_that_jumps_has_no_error_in_its_slope() {
    for link in [
        "flux=burgers&t=1",
        "flux=burgers&u0=2+0.5sin(pi*x)&t=1",
        "flux=abs(u)&u0=1+(abs(x)<0.3)&t=0.1",
        "flux=(2+sin(pi*x))*u&u0=abs(x)<0.3&t=0.1",
        "flux=abs(sin(pi*x))*u&u0=1&t=0.1",
        "boundary=inflow&u0=x<-1.5&t=1",
        "boundary=inflow&u0=sqrt(abs(x))&t=0.1",
        "limiter=minmod&u0=abs(x)<0.3&t=0",
        "u0=abs(x)<0.3&t=0.1&window=0:1",
    ] {
        let values = report(link).values;
        assert_eq!([values.get("h1"), values.get("derivative")], [Some(&None); 2], "{link}");
    }
    for link in [
        "u0=abs(x)<0.3&t=0.1&window=0.6:1",
        "flux=burgers&t=1&window=-0.5:0.5",
        "boundary=inflow&u0=abs(x)&t=0.1",
    ] {
        assert!(value(&report(link), "h1") < 1.0, "{link}");
    }
}

#[test]
fn a_formula_that_stops_being_a_solution_ends_the_errors_and_is_named() {
    for (rest, words) in [
        ("1/(1-t)+sin(pi*x)&t=2", "At t = 1 the exact solution has a pole"),
        ("sin(pi*x)/(t-0.7)^2&t=0.8", "At t = 0.7 the exact solution has a pole"),
        ("1/(1+4*t*sin(pi*x))&t=0.3", "At t = 0.25 the exact solution has a pole"),
        ("sin(pi*x)+(t>0.2)&t=0.5", "At t = 0.2 the given solution jumps in time"),
        ("sin(pi*x)*floor(t/2+1)&t=2.1", "At t = 2 the given solution jumps in time"),
        ("sin(pi*x)*(t>0)&t=0.3", "At t = 0 the given solution jumps in time"),
        ("sin(pi*x)+floor(t)&t=1", "At t = 1 the given solution jumps in time"),
        ("1/((x-0.1)^2+(t-0.3)^2)&boundary=inflow&t=1", "At t = 0.3 the exact solution has a pole"),
        ("abs(x-2*t)<0.3&t=0.1", "Rankine–Hugoniot"),
        ("t*(abs(x)<0.3)&t=0.1", "Rankine–Hugoniot"),
        ("2+sin(pi*(x-t))&flux=(1+(abs(x)<0.5))*u&t=0.1", "Rankine–Hugoniot"),
    ] {
        let link = format!("n=4&solution={rest}");
        let report = report(&link);
        let is_named = |it: &downwind_lab::Notice| it.key == "solution" && it.text.contains(words);
        assert!(report.notices.iter().any(is_named), "{link}: {:?}", report.notices);
        // A run that cannot pass the pole stops before it, and is reported there.
        let has_stopped =
            notice(&report, Level::Warning, "t").is_some_and(|it| it.contains("stopped"));
        assert!(has_stopped || report.values.get("l2") == Some(&None), "{link}");
    }
    assert_eq!(report("solution=1/(1-t)+sin(pi*x)&t=0.5").notices, []);
    // A shock that moves at its right speed is a solution.
    assert!(value(&report("flux=burgers&boundary=inflow&solution=1+(x<1.5*t)&t=0.2"), "l1") < 0.05);
    let study = report("view=convergence&ns=4,8&at=0.5&solution=sin(pi*x)+(t>0.2)");
    assert!(notice(&study, Level::Warning, "solution").unwrap().contains("jumps in time"));
}

#[test]
fn a_solution_that_does_not_fit_the_joined_ends_has_no_errors_and_is_offered_an_inflow() {
    for link in [
        "flux=x*u&solution=1&t=0.5",
        "solution=x-t&t=0.3",
        "solution=abs(x-t)<0.3&t=1",
        "flux=x*u&u0=1&t=0.5",
    ] {
        assert_eq!(report(link).values.get("l2"), Some(&None), "{link}");
        let page = &screen(&mut Session::open(&format!("{link}&n=4")))["page"];
        assert_eq!(
            page["card"]["advice"][0]["changes"],
            serde_json::json!([["boundary", "inflow"]]),
            "{link}"
        );
    }
    assert!(value(&report("solution=mod(x-t+1,2)&t=0.3"), "l1") < 0.1);
    assert!(
        notice(&report("solution=sqrt(t)*sin(pi*x)&t=0.3"), Level::Warning, "solution")
            .unwrap()
            .contains("infinite")
    );
    assert_eq!(report("solution=sin(pi*x)*(1+(t>0.2)*(t<0.21))&t=0.5").notices.len(), 1);
}

#[test]
fn a_jump_that_flows_in_is_named_once_it_can_be_there() {
    for (rest, key) in [
        ("u0=x<-1.5", "u0"),
        ("u0=x>1.5&a=-1", "u0"),
        ("solution=x-t<-1.5", "solution"),
        ("u0=1+0.1*(x<-1.5)&flux=burgers", "u0"),
        ("u0=x<-1.5&flux=(1+x^2/100)*u", "u0"),
    ] {
        let [early, late] =
            [0.2, 1.0].map(|t| report(&format!("boundary=inflow&n=8&{rest}&t={t}")));
        assert_eq!(early.notices, [], "{rest}");
        assert!(notice(&late, Level::Warning, key).is_some_and(|it| it.contains("jump")), "{rest}");
    }
    assert_eq!(report("boundary=inflow&u0=x>1.5&t=1").notices, []);
    let study = report("view=convergence&ns=8,16&at=1&boundary=inflow&u0=x<-1.5");
    assert!(study.notices.iter().any(|it| it.text.contains("a jump of 1 has come")));
}

#[test]
fn a_speed_that_outgrows_the_step_is_named_from_then_on() {
    const TRAFFIC: &str = "flux=(x<0?2:1)*u*(1-u)&u0=0.4&n=40&p=0&stepper=rk1";
    let is_named = |link: &str| {
        notice(&report(link), Level::Warning, "cfl").is_some_and(|it| it.contains("has grown"))
    };
    assert!(is_named(&format!("{TRAFFIC}&cfl=0.9&t=0.3")));
    assert!(!is_named(&format!("{TRAFFIC}&cfl=0.2&t=0.3")));
    assert!(is_named("flux=burgers&solution=(1+9*t)*(2+sin(pi*x))&cfl=0.15&t=0.2"));
    assert!(is_named("flux=burgers&boundary=inflow&u0=exp(-20*(x+2)^2)+1e-3&t=3"));

    // The notice belongs to the time, and not to how far the run has been.
    let mut session = Session::open(&format!("{TRAFFIC}&cfl=0.9&t=0.3"));
    assert!(headline(&mut session).contains("speed has grown"));
    session.update(crate::set("t", "0.01"));
    assert_eq!(notice(&session.finish(), Level::Warning, "cfl"), None);
}
