//! The built-in lessons, and the lessons in the manual.

use std::sync::LazyLock;

use downwind_course::LESSONS;
use downwind_lab::{Session, specs};
use downwind_lesson::{Compiler, Lesson, Step};
use serde_json::Value;

use crate::compile;

/// Each released lesson, with the number and the title of the last step that released links can name.
#[rustfmt::skip]
const RELEASED: [(&str, usize, &str); 16] = [
    ("cells", 6, "How a polynomial changes in time"), ("radau", 4, "Close up"),
    ("downwind", 4, "Across the edge"), ("start", 4, "What a projection must get right"),
    ("modes", 5, "The slow mode"), ("pade", 4, "Count cells, not time"),
    ("averages", 4, "A thousand periods"), ("breaking", 5, "Finer and finer"),
    ("flux", 5, "More than upwind"), ("dispersion", 4, "The stepper’s share"),
    ("filter", 5, "A corrected projection"), ("bugs", 3, "Where it hurts"),
    ("varying", 3, "Exact values that do harm"), ("shocks", 4, "The price of a limiter"),
    ("plane", 4, "Drop the mixed terms"), ("recap", 1, "What to remember"),
];

/// Each lesson's name in the order of the route, with the names of those that it builds on.
static ROUTE: LazyLock<Vec<(String, Vec<String>)>> = LazyLock::new(|| {
    let parts: Value = serde_json::from_str(include_str!("../../lessons/route.json")).unwrap();
    let stops = items(&parts).iter().flat_map(|part| items(&part["lessons"]));
    let name = |name: &Value| name.as_str().unwrap().to_owned();
    stops
        .map(|it| (name(&it["name"]), items(&it["builds_on"]).iter().map(name).collect()))
        .collect()
});

static COURSE: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    ROUTE.iter().map(|(name, _)| Compiler::native().compile(name, markdown(name))).collect()
});

fn markdown(name: &str) -> &'static str {
    LESSONS.iter().find(|lesson| lesson.0 == name).unwrap().1
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

/// Whether a lesson builds on another, directly or not.
fn builds_on(name: &str, other: &str) -> bool {
    let (_, needs) = ROUTE.iter().find(|stop| stop.0 == name).unwrap();
    needs.iter().any(|need| need == other || builds_on(need, other))
}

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
fn the_answers_to_the_exercises_of_the_term_hold() {
    let claims = include_str!("exercises.txt");
    let lesson = compile(&format!("# A\n## B\n```link\nv=1\n```\n```check\n{claims}```"));
    assert_eq!(lesson.mistakes, []);
}

#[test]
fn a_lesson_builds_on_earlier_ones_and_cites_only_lessons_on_its_own_way() {
    assert_eq!(LESSONS.len(), ROUTE.len());
    for (i, (name, needs)) in ROUTE.iter().enumerate() {
        assert!(needs.iter().all(|need| ROUTE[..i].iter().any(|it| it.0 == *need)), "{name}");
        for rest in markdown(name).to_lowercase().split("lesson ").skip(1) {
            let digits = rest.split(|c: char| !c.is_ascii_digit()).next().unwrap();
            let Ok(number) = digits.parse::<usize>() else { continue };
            let cited = &ROUTE[number - 1].0;
            // A lesson may also say what the ones that build on it will find.
            assert!(builds_on(name, cited) || builds_on(cited, name), "{name} cites {cited}");
        }
    }
}

#[test]
fn the_place_of_an_option_does_not_give_the_answer_away() {
    let lists = LESSONS.iter().flat_map(|lesson| lesson.1.split("\n\n"));
    let lists = Vec::from_iter(lists.filter(|block| block.starts_with("- [")));
    let is_right = |option: Option<&str>| option.is_some_and(|text| text.starts_with("- [x]"));
    let counts = [
        lists.iter().filter(|list| is_right(list.lines().next())).count(),
        lists.iter().filter(|list| is_right(list.lines().nth(1))).count(),
        lists.iter().filter(|list| is_right(list.lines().last())).count(),
    ];
    for count in counts {
        let share = count as f64 / lists.len() as f64;
        assert!((0.25..0.4).contains(&share), "{counts:?} of {}", lists.len());
    }
}

#[test]
fn the_line_that_the_lesson_on_pade_works_out_is_that_of_the_lab() {
    let report = Session::open("view=pade&p=1").finish();
    let report = serde_json::to_value(&report).unwrap();
    let rows = items(&report["tables"]["coefficients"]);
    let at = |name: &str, z: f64| {
        rows.iter().rev().fold(0.0, |sum, row| sum * z + row[name].as_f64().unwrap_or(0.0))
    };
    let z = 0.1_f64;
    let line = |xi: f64| (6.0 - z + 3.0 * z * xi) / (6.0 - 4.0 * z + z * z);
    assert!((line(1.0) - at("f", z) / at("g", z)).abs() < 1e-14);
    for xi in [0.0, 1.0] {
        let words =
            format!("is {:.6}, and should be {:.6}", line(xi), (z * (xi + 1.0) / 2.0).exp());
        assert!(markdown("pade").contains(&words), "{words}");
    }
}

#[test]
fn a_link_of_a_lessons_name_alone_opens_it_and_a_released_link_to_the_live_view_stays() {
    let place =
        |link| Session::open(link).bookmark().map(|it| (it.lesson.clone().unwrap(), it.step));
    assert_eq!(place("lesson=radau"), Some(("radau".into(), 0)));
    assert_eq!(place("https://example.org/#lesson=radau&step=2"), Some(("radau".into(), 2)));
    assert_eq!([place("v=1&lesson=radau&step=2"), place("lesson=radau&p=3")], [None, None]);
}

/// The page's Help has only the pages that the README lists.
#[test]
fn the_readme_lists_every_page_of_the_manual() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let is_listed = include_str!("../../README.md").contains(&format!("](docs/{name}) |"));
        assert!(is_listed || !name.ends_with(".md"), "{name}");
    }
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
            ("bias", (8, 1)), ("numerical flux", (8, 1)), ("central", (8, 3)), ("stepper", (8, 3)),
            ("cfl", (8, 5)), ("energy", (9, 1)), ("dispersion", (10, 1)), ("rounding", (12, 5)),
            ("periodic boundary", (13, 3)), ("nodal", (14, 1)), ("dgsem", (14, 2)), ("aliasing", (14, 4)),
            ("effectivity", (15, 1)), ("recovered", (15, 2)), ("kernel", (15, 4)),
            ("characteristics", (16, 1)), ("sonic", (14, 5)), ("troubled", (17, 4)),
            ("radau line", (18, 1)), ("mixed terms", (18, 4)), ("ldg", (19, 2)), ("pressure", (20, 1)),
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
    fn a_released_step_keeps_its_number() {
        for (name, number, title) in RELEASED {
            let lesson = COURSE.iter().find(|lesson| lesson.name == name).unwrap();
            assert!(lesson.steps[number - 1].to_string().starts_with(&format!("## {title}\n")));
        }
    }

    #[test]
    fn every_step_asks_tries_explains_beside_its_run_and_makes_claims_that_hold() {
        for lesson in &*COURSE {
            let (name, tree) = (&*lesson.name, serde_json::to_value(lesson).unwrap());
            assert_eq!(lesson.mistakes, [], "{name}");
            assert_eq!(markdown(name).matches("```check").count(), lesson.steps.len(), "{name}");
            assert!(
                !tree.to_string().contains(r#""title":"Computed""#),
                "{name}: no run shows a number"
            );
            let (last, steps) = items(&tree["steps"]).split_last().unwrap();
            assert!((2..=3).contains(&items(&last["questions"]).len()), "{name}");
            for (number, step) in (1..).zip(steps) {
                let parts = ["predict", "options", "try", "explain"].map(|part| &step[part]);
                let has_all = parts
                    .into_iter()
                    .chain([&step["runs"]["rows"]])
                    .all(|it| !items(it).is_empty());
                let only_tells = [("recap", 1), ("write", 5)].contains(&(name, number));
                assert!(has_all || only_tells, "{}", step["title"]);
            }
        }
    }

    #[test]
    fn no_step_asks_for_a_prediction_on_the_screen_of_its_explanation() {
        for step in COURSE.iter().flat_map(|lesson| &lesson.steps) {
            let tree = serde_json::to_value(step).unwrap();
            let is_asking = !items(&tree["options"]).is_empty();
            let run = |link: &str| link.replace("&predictions=0", "").replace("&marks=0", "");
            assert!(!is_asking || run(&step.link) != run(&step.solved_link), "{}", tree["title"]);
        }
    }
}
