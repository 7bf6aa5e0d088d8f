//! What an author can write, and what is said of a mistake.

use downwind_lab::Session;
use downwind_lesson::{Compiler, Lesson, without_comments};
use serde_json::{Value, json};

use crate::compile;

const HEAD: &str = "# Trial\n\n## One\n\n```link\np=1&t=2h\n```\n\n";
/// The line that follows it.
const FIRST: usize = 9;

/// A lesson of one step, at p = 1 and t = 2h.
fn lesson(body: &str) -> Lesson {
    compile(&format!("{HEAD}{body}"))
}

fn tree(lesson: &Lesson) -> Value {
    serde_json::to_value(&lesson.steps).unwrap()
}

#[track_caller]
fn assert_one_mistake(lesson: &Lesson, line: usize, cause: &str) {
    let is_it = matches!(&lesson.mistakes[..], [it] if it.line == line && it.text.contains(cause));
    assert!(is_it, "not “{cause}” in line {line}: {:?}", lesson.mistakes);
}

#[test]
fn numbers_are_computed_on_the_changed_link_and_rounding_is_a_bound() {
    let text = "`= h`, `= h[n=8] / h[n=1024]`, `= dt[n=100]`, `= l2[u0=1&digits=16]`, `= n[view=convergence]`";
    let shown = lesson(text).to_string().replace('\u{2009}', "");
    assert!(shown.contains("0.125, 130, 1.00×10^−3, <10^−14, 128"), "{shown}");
}

#[test]
fn a_mistake_in_a_step_is_named_with_its_line() {
    for (body, later, cause) in [
        ("```check\nl2 > downwind\n\nl2 < downwind\n```", 3, "is not below"),
        ("```check\nh ~ 0.2 ± 0.05\n```", 1, "It is 1.2500e-1"),
        ("```check\nl2[u0=1] > 1e-40\n```", 1, "only rounding"),
        ("```check\nheadline says blown up\n```", 1, "The headline is"),
        ("```check\nl2 = 3\n```", 1, "A claim is"),
        ("```check\nl2 says falls\n```", 1, "Only “headline”"),
        ("```checks\nl2 < 0\n```", 0, "just ```check"),
        ("<br>\n### Explain", 0, "takes in the lines"),
        ("It is \\(h^2\\).", 0, "between dollar signs"),
        ("```reveal\nanswers\n```", 1, "is not marks"),
        ("```link\np=3\n```", 0, "one ```link block"),
        ("One line,\nand `= l3` in the next.", 1, "no number “l3”"),
        ("`= l2[mesh=1:2&n=4096&p=10&t=0.2]`", 0, "may take 10 s"),
        ("[more](#p=11)", 0, "out of range"),
        ("[more](#degree=1)", 0, "not a setting"),
        ("[more](javascript:void)", 0, "has to start with"),
        ("![a wave](https://example.org/wave.png)", 0, "no images"),
        ("$\\nonsense$", 0, "nonsense"),
        ("### Try\n\nSet **At time** to 2.", 2, "“At time” in bold, which is not on its screen"),
        ("### Try\n\nRead **Error in time**.", 2, "“Error in time” in bold"),
        ("Note the row **Downwind**.", 0, "“Downwind” in bold"),
        (
            "### Try\n\nTick **Theorem 2** and **Degree p**.",
            2,
            "“Degree p”, which is not a checkbox",
        ),
        (
            "### Try\n\n[Study it](#view=convergence), and tick **Moment 2**.",
            2,
            "not on its screen",
        ),
        ("### Guess", 0, "not Predict"),
        ("### Predict\n\n- [ ] one\n- [ ] two", 0, "No answer"),
        ("### Predict\n\n- [x] one\n- two", 3, "An answer starts with"),
        ("### Question\n\nWhy?", 0, "needs answers"),
        ("```links\nCubics: p=3\n```", 1, "the step has none"),
        ("### Explain\n```links\np=3\n```\n`= l2`", 2, "a name, a colon"),
        ("### Explain\n```links\nCubics: p=11\n```\n`= l2`", 2, "out of range"),
        ("- [x] one", 0, "belong under"),
        ("# Another", 0, "one title"),
        ("Words <!-- and\nmore", 0, "has to be closed"),
        ("<!-- One\n\ntwo -->\nWords <!-- three\nfour --> and `= l3`.", 4, "no number “l3”"),
        (&format!("{}deep", "> ".repeat(5000)), 0, "nested too deeply"),
    ] {
        assert_one_mistake(&lesson(body), FIRST + later, cause);
    }
}

#[test]
fn a_mistake_in_the_outline_is_named_with_its_line() {
    for (markdown, line, cause) in [
        ("", 1, "starts with its title"),
        ("x,u\n0,1\n", 1, "starts with its title"),
        ("\n# A\n\nWords.", 2, "needs a step"),
        ("Draft 2\n\n# A\n## B\n```link\np=1\n```", 1, "above the lesson’s title"),
        ("# A\n\n## B\n\nWords.", 3, "needs a ```link block"),
        ("# A\n## B\n```link\np=12\n```", 4, "out of range"),
        ("# A\n## B\n```link\nview=convergence&p=1\n```\nPress Play.", 6, "no timeline"),
        ("# A\n## B\n```link\np=1\n```\nPad\u{fffd}", 6, "UTF-8"),
    ] {
        assert_one_mistake(&compile(markdown), line, cause);
    }
}

#[test]
fn every_mistake_is_listed_and_the_rest_of_the_lesson_works() {
    let lesson = lesson(
        "`= l3` is not `= h`, [nor](#p=11) this.\n\n## Two\n\n```link\nn=0\n```\n\nStill here.",
    );
    assert_eq!(Vec::from_iter(lesson.mistakes.iter().map(|it| it.line)), [9, 9, 14]);
    let text = lesson.to_string();
    assert!(
        text.contains("= l3 is not 0.125, nor this.") && text.contains("Still here."),
        "{text}"
    );
}

#[test]
fn a_file_as_people_save_it_gives_the_same_lesson() {
    let clean = format!(
        "{HEAD}It is `= l2`.\n\n### Predict\n\nWhich?\n\n- [x] This\n- [ ] That\n\n### Try\n\nSet **Stepper**.\n"
    );
    let without_lines = |markdown: &str| {
        let lesson = compile(markdown);
        assert_eq!(lesson.mistakes, [], "{markdown}");
        let mut steps = tree(&lesson);
        steps[0]["line"].take();
        steps
    };
    for saved in [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace("# ", "#\u{a0}"),
        clean.replace("It is", "<!-- Ask\n\n### first -->\n\nIt<!-- really --> is"),
        format!("\u{feff}\n\n{clean}"),
        format!("---\nauthor: Me\n---\n{clean}"),
        clean.replace("```link", "``` Link").replace("Predict", "PREDICT:").replace("[x]", "[X]"),
        clean.replace("```", "~~~").replace("- [", "* ["),
        clean.replace("This\n", "This\n\n"),
        clean.replace("p=1&t=2h", "\nP = 1 &\nt=2h\n"),
        clean.replace("p=1&t=2h", "p=1\nt=2h"),
        clean.replace(
            "p=1&t=2h",
            "https://example.org/#v=1&view=lessons&lesson=a&step=3&p=1&t=2h&projector=1",
        ),
    ] {
        assert_eq!(without_lines(&saved), without_lines(&clean), "{saved}");
    }
}

#[test]
fn a_step_may_name_what_an_earlier_link_brings_and_what_is_folded_away() {
    let text = "### Try\n\nUnder **More settings**, set **CFL number**. [Study it](#view=convergence), and tick **Moment 1** and **L²**.";
    assert_eq!(lesson(text).mistakes, []);
}

#[test]
fn a_stored_lesson_gets_the_present_names_of_its_controls() {
    let text = "# A\n## B\n```link\nt=4h\n```\n**Theorem 2** is a theorem.\n### Try\nTick **Theorem 2**, **filtered** and \
        **Plane**. Set **Data $u_0$**, **Seam** and **Flux bias**, and watch.";
    let lesson = compile(text);
    assert_eq!(lesson.mistakes, []);
    let words = lesson.to_string();
    assert!(
        words.contains("Theorem 2 is a theorem")
            && words.contains("Tick error estimate, SIAC filter and 2D"),
        "{words}"
    );
    assert!(
        words.contains("Set Initial condition, Boundary fault and Numerical flux, and"),
        "{words}"
    );
}

#[test]
fn a_stored_claim_on_the_periodic_seam_still_holds() {
    let claim = "```check\nheadline[view=check&t=0.5&example=bug-3] says periodic seam\n```";
    assert_eq!(lesson(claim).mistakes, []);
}

#[test]
fn a_number_links_to_a_screen_that_shows_it_or_to_nothing() {
    let links = |text: &str| {
        let tree = tree(&lesson(text))[0]["intro"].to_string();
        String::from_iter(
            tree.split(r#""href":""#).skip(1).filter_map(|rest| rest.split('"').next()),
        )
    };
    for (number, pairs) in [
        ("`= jump`", "only=overlay,card"),
        ("`= mu_min[view=modes]`", "only=spectrum,card"),
        ("`= moment0_order[view=convergence]`", "measures=downwind,radau,moment0&"),
        ("`= max[detail=simple]`", "measures=downwind,radau,max&"),
        ("`= slope[view=pade]`", "only=order,point"),
    ] {
        assert!(links(number).contains(pairs), "{number}: {}", links(number));
    }
    assert_eq!(links("`= dt` and `= l2 / radau`"), "");
}

#[test]
fn a_change_to_the_default_settings_is_not_taken_for_a_link_that_only_names_its_step() {
    let lesson = compile("# A\n## B\n```link\np=3&t=0\n```\n### Try\n[Lower it](#p=2)");
    assert!(!Session::open(&lesson.steps[0].solved_link).only_names_step());
}

#[test]
fn the_explanation_reveals_what_its_block_lists() {
    let solved = |block: &str| {
        let lesson =
            compile(&format!("# A\n## B\n```link\nt=0&marks=0&predictions=0\n```\n{block}"));
        ["marks=0", "predictions=0"].map(|pair| lesson.steps[0].solved_link.contains(pair))
    };
    assert_eq!(solved(""), [false, false]);
    assert_eq!(solved("```reveal\npredictions\n```"), [true, false]);
}

#[test]
fn an_explanation_that_names_its_runs_may_quote_only_what_is_on_screen() {
    let explained =
        |runs: &str, text: &str| lesson(&format!("### Explain\n{text}\n```links\n{runs}\n```"));
    // Both of its orders are 2, so the one on screen must not pass for the other.
    let study = "view=convergence&bias=0.75&measures=l2&only=errors,card";
    for (runs, text, cause) in [
        ("Cubics: p=3&only=overlay,card", "`= l2`", "of a run that is not on the screen"),
        ("Cubics: p=3&only=overlay,card", "`= l2[p=3] / l2`", "of a run that is not on the screen"),
        ("Cubics: p=3&only=overlay", "`= l2[p=3]`", "does not show the number “l2”"),
        ("Cubics: p=3&only=overlay\nLines: p=1", "`= l2`, `= max[p=3]`", "the number “max”"),
        (&format!("A: {study}"), &format!("`= max_order[{study}]`"), "the number “max_order”"),
    ] {
        assert_one_mistake(&explained(runs, text), FIRST + 1, cause);
    }
    assert_eq!(explained("Cubics: p=3&only=overlay,card", "`= l2[p=3]`").mistakes, []);
    // A lesson that was stored before runs had names is held to nothing.
    assert_eq!(lesson("### Try\n[Cubics](#p=3)\n### Explain\n`= l2`, `= dt[n=8]`").mistakes, []);
}

#[test]
fn an_explanation_opens_on_its_own_run_with_its_contrasts_in_a_table() {
    let lesson = lesson(
        "### Try\n[Coarse](#n=8&p=3), [fine](#n=32)\n### Explain\n```links\nCoarse: n=8&p=3\nFine: n=32\n```\n`= h[n=32&p=3]`",
    );
    assert_eq!(lesson.mistakes, []);
    assert!(lesson.steps[0].solved_link.contains("&p=3&n=8&"));
    assert!(lesson.to_string().contains("Coarse | h: 0.250\nFine | h: 0.0625\n"), "{lesson}");
}

#[test]
fn a_step_may_have_several_questions_each_with_its_reason() {
    let question = |text| format!("### Question\n{text}?\n- [ ] No\n- [x] Yes\n\nSince {text}.\n");
    let questions = &tree(&lesson(&(question("A") + &question("B"))))[0]["questions"];
    assert_eq!(questions[1]["text"][0], json!(["p", {}, ["B?"]]));
    assert_eq!(questions[1]["options"][1]["is_right"], true);
    assert_eq!(questions[0]["reason"][0], json!(["p", {}, ["Since A."]]));
}

#[test]
fn a_rule_between_steps_loses_none_and_a_title_may_have_a_formula() {
    let step = |title: &str| format!("---\n## {title}\n```link\np=1\n```\n\n");
    let lesson = compile(&format!("# A\n\n{}{}", step("B"), step("At $\\xi^2$")));
    assert_eq!(lesson.mistakes, []);
    assert_eq!([&tree(&lesson)[0]["title"], &tree(&lesson)[1]["title"]], ["B", "At ξ^2"]);
}

#[test]
fn html_in_a_lesson_stays_text() {
    let text = "Here <script>x</script> and <b>y</b>";
    assert_eq!(tree(&lesson(text))[0]["intro"][0], json!(["p", {}, [text]]));
}

#[test]
fn a_second_compilation_runs_only_what_is_new() {
    let runs = std::rc::Rc::new(std::cell::Cell::new(0));
    let counter = runs.clone();
    let compiler = Compiler::new(move |link, does_work| {
        counter.set(counter.get() + usize::from(does_work));
        serde_json::to_value(Session::open(link).observe(does_work)).unwrap()
    });
    compiler.compile("a", &format!("{HEAD}`= l2 / l2[n=8]`"));
    let first = runs.get();
    compiler.compile("a", &format!("{HEAD}Now `= l2[n=8] / l2[n=4]`"));
    assert_eq!(runs.get(), first + 1);
}

#[test]
fn no_comment_reaches_the_students_wherever_it_stands() {
    for body in [
        "<!-- secret -->\n\nShown.",
        "<!-- secret --> Shown.",
        "<!-- secret -->     Shown.",
        "<!-- secret --><!-- secret -->\nShown.",
        "<!-- secret -->\n<!-- secret -->\nShown.",
        "Shown. <!-- secret\n\n## secret\n\n```link\n` secret -->",
        "<!-- ``` -->\n<!-- ` secret --> Shown. <!-- secret ` -->",
        "Shown.\n\n    <!-- secret -->",
        "<div>Shown. <!-- secret --></div>",
        "> Shown. <!-- secret\n> secret -->",
        "| a |\n|---|\n| Shown. <!-- secret | secret --> |",
        "$x <!-- secret --> + 1$ [Shown.](#p=2 \"<!-- secret -->\")",
        "```check\nh < 1 <!-- secret -->\n```\nShown.",
        "### Predict <!-- secret -->\n\n- [x] Shown. <!-- secret -->\n<!-- secret -->\n- [ ] No",
        "[//]: # (secret)\n[//]: # (secret)\n[note]: <> (secret)\n\n[Shown.][Up]\n\n[up]: #p=2",
        "<!--> Shown. <!<!-- secret -->-- secret -->",
    ] {
        let markdown = format!("---\nnote: secret\n---\n{HEAD}{body}");
        let (lesson, handed_on) = (compile(&markdown), without_comments(&markdown));
        assert_eq!(lesson.mistakes, [], "{body}");
        assert!(lesson.to_string().contains("Shown."), "{body}");
        let all = serde_json::to_string(&lesson).unwrap() + &handed_on;
        assert!(!all.contains("secret") && !all.contains("<!--"), "{body}: {handed_on}");
        assert_eq!(compile(&handed_on).to_string(), lesson.to_string(), "{body}");
    }
    for unclosed in ["<!-- secret\n\nsecret", "Words <!-- secret\nsecret"] {
        assert!(!serde_json::to_string(&lesson(unclosed)).unwrap().contains("secret"));
    }
}

#[test]
fn a_comment_in_code_or_after_a_backslash_stays_text() {
    for body in [
        "`<!-- kept -->`",
        "```html\n<!-- kept -->\n```",
        "<!-- a --> `<!-- kept -->`",
        "\\<!-- kept",
    ] {
        let handed_on = without_comments(&format!("{HEAD}{body}"));
        assert!(
            handed_on.contains("<!-- kept") && lesson(body).to_string().contains("kept"),
            "{body}"
        );
    }
}

#[test]
fn a_lesson_of_too_many_steps_is_refused_before_any_run() {
    let compiler = Compiler::new(|link, does_work| {
        assert!(!does_work, "{link} was run");
        serde_json::to_value(Session::open(link).observe(false)).unwrap()
    });
    let steps = |count| format!("# A\n`= l2`\n{}", "## B\n```link\nt=1\n```\n".repeat(count));
    let lesson = compiler.compile("a", &steps(100));
    assert_one_mistake(&lesson, 3 + 4 * 99, "may have 99 steps, and this has 100");
    assert!(lesson.steps.is_empty());
    assert!(Compiler::native().link_of("a", &steps(99), 99).is_some());
}
