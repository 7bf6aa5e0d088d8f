//! The built-in lessons, and the lessons in the manual.

use std::sync::LazyLock;

use downwind_course::LESSONS;
use downwind_lab::{Session, specs};
use downwind_lesson::{Compiler, Lesson, Step};
use serde_json::Value;

use crate::compile;

/// Each lesson in its order, with the number of steps that released links can name.
#[rustfmt::skip]
const ORDER: [(&str, usize); 16] = [
    ("cells", 4), ("radau", 4), ("downwind", 4), ("start", 4), ("modes", 4), ("pade", 4),
    ("averages", 4), ("breaking", 5), ("flux", 0), ("dispersion", 0), ("filter", 0), ("bugs", 0),
    ("varying", 0), ("shocks", 0), ("plane", 0), ("recap", 0),
];

static COURSE: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let text = |name| LESSONS.iter().find(|lesson| lesson.0 == name).unwrap().1;
    ORDER.map(|(name, _)| Compiler::native().compile(name, text(name))).into()
});

/// The words on a link's screen: its headline, figures, legends, tables and controls.
fn words_on(link: &str) -> String {
    let mut session = Session::open(link);
    let screen = serde_json::to_value(session.observe(true)).unwrap()["screen"].take();
    let (page, list) =
        (&screen["page"], |list: &Value| list.as_array().cloned().unwrap_or_default());
    let mut words = vec![page["headline"].clone(), screen["notices"].clone()];
    let is_shown = |key: &str| {
        screen["fields"][key]["hidden"] == false && screen["fields"][key]["is_left_out"] == false
    };
    for panel in list(&page["panels"]) {
        if panel["place"] == "stage" || is_shown(panel["place"].as_str().unwrap()) {
            let legend =
                list(&panel["legend"]).into_iter().filter(|it| it["toggle"]["checked"] != false);
            words
                .extend(legend.map(|entry| entry["label"].clone()).chain([panel["title"].clone()]));
        }
    }
    let card = &page["card"];
    if card["is_hidden"] == false {
        words.extend(list(&card["readouts"]).iter().map(|row| row["label"].clone()));
        words.extend(list(&card["sheets"]).iter().map(|sheet| sheet["heads"].clone()));
        words.extend([card["advice"].clone(), card["footnote"].clone()]);
    }
    let controls = specs().iter().filter(|spec| is_shown(spec.name));
    words.extend(controls.map(|spec| serde_json::to_value(spec).unwrap()["label"].clone()));
    Value::from(words).to_string()
}

/// What stands in the first fenced block of a page that starts with `fence`.
fn block<'a>(page: &'a str, fence: &str, label: &str) -> &'a str {
    page.split(&format!("{fence}{label}\n")).nth(1).unwrap().split(fence).next().unwrap()
}

#[test]
fn the_answers_of_the_lecture_guide_hold() {
    let claims = block(include_str!("../../docs/lecture.md"), "```", "check");
    assert!(claims.lines().count() >= 5);
    let lesson = compile(&format!("# A\n## B\n```link\nv=1\n```\n```check\n{claims}```"));
    assert_eq!(lesson.mistakes, []);
}

#[test]
fn the_example_in_the_manual_compiles() {
    let lesson = compile(block(include_str!("../../docs/writing.md"), "````", "markdown"));
    assert_eq!(lesson.mistakes, []);
    assert!(lesson.to_string().contains("[x] 8"));
}

mod slow {
    use super::*;

    #[test]
    fn no_step_shows_a_word_before_the_step_that_teaches_it() {
        #[rustfmt::skip]
        let taught = [
            ("projection", (1, 2)), ("upwind", (1, 3)), ("downwind", (1, 3)), ("legendre", (1, 5)),
            ("orthogonal", (1, 5)), ("radau", (2, 1)), ("superconvergence", (2, 3)), ("transient", (3, 3)),
            ("moment", (4, 4)), ("theorem 2", (4, 4)), ("mode", (5, 1)), ("physical", (5, 1)),
            ("spectrum", (5, 2)), ("μ", (5, 2)), ("residual", (6, 1)), ("padé", (6, 3)), ("drift", (7, 3)),
            ("stepper", (8, 3)), ("cfl", (8, 3)), ("rounding", (8, 5)), ("bias", (9, 1)),
            ("numerical flux", (9, 1)), ("central", (9, 3)), ("dispersion", (10, 1)),
            ("effectivity", (11, 1)), ("recovered", (11, 2)), ("kernel", (11, 4)),
            ("periodic boundary", (12, 3)), ("characteristics", (13, 1)), ("sonic", (13, 2)), ("troubled", (14, 4)),
            ("radau line", (15, 1)), ("mixed terms", (15, 4)),
        ];
        let steps = (1..)
            .zip(&*COURSE)
            .flat_map(|(i, it)| (1..).zip(&it.steps).map(move |(j, step)| ((i, j), step)));
        let mut early = Vec::new();
        for (place, step @ Step { link, solved_link, .. }) in steps {
            let words = format!("{step}{}{}", words_on(link), words_on(solved_link)).to_lowercase();
            let untaught =
                taught.iter().filter(|(word, first)| place < *first && words.contains(word));
            early.extend(untaught.map(|(word, _)| (place, *word)));
            for (word, _) in taught.iter().filter(|(_, first)| place == *first) {
                assert!(
                    step.to_string().to_lowercase().contains(word),
                    "{place:?} does not teach {word}"
                );
            }
        }
        assert_eq!(early, []);
    }

    #[test]
    fn every_step_asks_tries_explains_and_makes_claims_that_hold() {
        assert_eq!(LESSONS.len(), ORDER.len());
        for (lesson, (name, released)) in COURSE.iter().zip(ORDER) {
            assert_eq!(lesson.mistakes, [], "{name}");
            assert!(lesson.steps.len() >= released, "{name}");
            let tree = serde_json::to_value(lesson).unwrap();
            let markdown = tree["markdown"].as_str().unwrap();
            assert_eq!(markdown.matches("```check").count(), lesson.steps.len(), "{name}");
            assert!(
                !tree.to_string().contains(r#""title":"Computed""#),
                "{name}: no run shows a number"
            );
            for step in tree["steps"].as_array().unwrap().iter().filter(|_| name != "recap") {
                let is_there = |part: &str| !step[part].as_array().unwrap().is_empty();
                assert!(
                    ["predict", "options", "try", "explain"].into_iter().all(is_there),
                    "{}",
                    step["title"]
                );
            }
        }
    }
}
