use super::*;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

/// A lesson of one step, at p = 1 and t = 2h.
fn lesson(body: &str) -> Result<Lesson> {
    compile("trial", &format!("# Trial\n\n## One\n\n```link\np=1&t=2h\n```\n\n{body}"))
}

fn refusal(body: &str) -> String {
    format!("{:#}", lesson(body).unwrap_err())
}

#[test]
fn every_step_asks_tries_explains_and_makes_claims_that_hold() {
    let lessons = compile_all(&Path::new(ROOT).join("lessons")).unwrap();
    assert!(lessons.len() >= 8);
    for (i, lesson) in lessons.iter().enumerate().take(8) {
        let markdown = read(&format!("lessons/{}-{}.md", i + 1, lesson.name));
        assert_eq!(markdown.matches("```check").count(), lesson.steps.len(), "{}", lesson.name);
        for step in &lesson.steps {
            let parts = [&step.predict, &step.attempt, &step.explain];
            assert!(parts.iter().all(|part| !part.to_string().is_empty()), "{}", step.title);
            let tree = serde_json::to_string(step).unwrap();
            assert!(
                !tree.contains(r#""title":"Computed""#),
                "{}: no run shows a number",
                step.title
            );
        }
    }
}

#[test]
fn the_answers_of_the_lecture_guide_hold() {
    let claims = block(&parse(&read("docs/lecture.md")), "check");
    assert!(claims.lines().count() >= 5);
    claims::check_all(&claims, &Bench::new("", "guide", 1).unwrap()).unwrap();
}

#[test]
fn the_example_in_the_manual_compiles() {
    let lesson = compile("example", &block(&parse(&read("docs/teaching.md")), "markdown")).unwrap();
    assert!(lesson.steps[0].options.len() > 1);
}

#[test]
fn numbers_are_computed_on_the_changed_link_and_rounding_is_a_bound() {
    let text = "`= h`, `= h[n=8] / h[n=1024]`, `= dt[n=100]`, `= l2[u0=1&digits=16]`, `= n[view=convergence]`";
    let shown = lesson(text).unwrap().steps[0].intro.to_string().replace(['\u{2009}', '\n'], "");
    assert_eq!(shown, "0.125, 130, 1.00×10^−3, <10^−14, 128");
}

#[test]
fn a_false_claim_or_a_bad_link_stops_the_build_and_says_where() {
    for (body, cause) in [
        ("```check\nl2 < downwind\n```", "is not below"),
        ("```check\nh ~ 0.2 ± 0.05\n```", "it is 1.25e-1"),
        ("```check\nl2[u0=1] > 1e-40\n```", "only rounding"),
        ("```check\nheadline says blown up\n```", "the headline is"),
        ("```check\nl2 = 3\n```", "a claim is"),
        ("`= l3`", "no number “l3”"),
        ("[more](#p=11)", "out of range"),
        ("[more](#degree=1)", "not a setting"),
        ("[more](javascript:void)", "has to start with"),
        ("$\\nonsense$", "nonsense"),
        ("### Try\n\nSet **At time** to 2.", "“At time”, which is not on its screen"),
        ("### Try\n\nRead **Error in time**.", "“Error in time”, which is not on"),
        ("Note the rows **Downwind** and **Radau**.", "“Downwind”, which is not on"),
        ("### Try\n\nTick **Theorem 2** and **Degree p**.", "“Degree p”, which is not a checkbox"),
        ("### Try\n\nSet **Stepper** to RK3.", "is under **More settings**"),
        ("### Try\n\n[Study it](#view=convergence), and tick **Moment 2**.", "not on its screen"),
        ("### Guess", "not Predict"),
        ("### Predict\n\n- [ ] one\n- [ ] two", "no answer"),
    ] {
        let message = refusal(body);
        assert!(message.contains(cause) && message.contains("step 1"), "{message}");
    }
}

#[test]
fn a_step_may_name_what_an_earlier_link_brings_but_no_timeline_that_is_missing() {
    lesson("### Try\n\n[Study it](#view=convergence), and tick **Moment 1** and **L²**.").unwrap();
    let study = "# A\n\n## B\n\n```link\nview=convergence&p=1\n```\n\nPress Play.";
    assert!(format!("{:#}", compile("a", study).unwrap_err()).contains("no timeline"));
}

#[test]
fn a_number_links_to_a_screen_that_shows_it_or_to_nothing() {
    let links = |text: &str| {
        let lesson = lesson(text).unwrap();
        let pieces = lesson.steps[0].intro.pieces().into_iter();
        let links = pieces.filter_map(|piece| match piece {
            prose::Piece::Link(link) => Some(link.to_owned()),
            _ => None,
        });
        links.collect::<String>()
    };
    for (number, pairs) in [
        ("`= jump`", "only=overlay,card"),
        ("`= mu_min[view=modes]`", "only=spectrum,card"),
        ("`= moment0_order[view=convergence]`", "measures=downwind,radau,moment0&"),
    ] {
        assert!(links(number).contains(pairs), "{number}: {}", links(number));
    }
    assert!(links("`= slope[view=pade]`").ends_with("t=2h"));
    assert_eq!(links("`= dt` and `= l2 / radau`"), "");
}

#[test]
fn the_display_keys_are_settings() {
    let is_setting = |key: &&str| downwind_lab::specs().iter().any(|spec| spec.name == *key);
    assert!(DISPLAY_KEYS.iter().all(is_setting));
}

#[test]
fn html_in_a_lesson_stays_text() {
    let intro = &lesson("<script>x</script> and <b>y</b>").unwrap().steps[0].intro;
    assert!(intro.to_string().contains("<script>x</script> and <b>y</b>"));
}
