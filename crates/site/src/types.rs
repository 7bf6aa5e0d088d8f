//! Keeps `www/generated.d.ts` in step with the Rust types that cross to the page.

use std::collections::BTreeMap;
use std::{env, fs};

use downwind_lab::{Action, Listing, Screen, Spec};
use ts_rs::{Config, TS, TypeVisitor};

use crate::course::Course;

const HEADER: &str =
    "// Generated from the Rust types. `UPDATE_DOCS=1 cargo test` rewrites this file.\n";

/// The declarations of the visited types and of all the types inside them, by name.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // A type that TypeScript has built in, such as an array, has no path and needs no declaration.
        if T::output_path().is_none() {
            return;
        }
        let config = Config::new();
        let text = format!("\nexport {}\n", without_comments(&T::decl(&config)));
        match self.0.insert(T::ident(&config), text.clone()) {
            Some(known) => assert_eq!(known, text, "two types have the same name"),
            None => T::visit_dependencies(self),
        }
    }
}

/// A declaration on one line. Rewording a field's comment in Rust then does not outdate the file.
fn without_comments(declaration: &str) -> String {
    let is_code = |line: &&str| !line.starts_with("/**") && !line.starts_with(" *");
    declaration.lines().filter(is_code).collect()
}

#[test]
fn the_generated_types_are_up_to_date() {
    let mut declarations = Declarations::default();
    declarations.visit::<Action>();
    declarations.visit::<Course>();
    declarations.visit::<Listing>();
    declarations.visit::<Screen>();
    declarations.visit::<Spec>();
    let wanted = HEADER.to_owned() + &String::from_iter(declarations.0.into_values());

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../www/generated.d.ts");
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, wanted).unwrap();
    } else {
        let is_current = fs::read_to_string(path).unwrap() == wanted;
        assert!(is_current, "www/generated.d.ts is out of date: run UPDATE_DOCS=1 cargo test");
    }
}
