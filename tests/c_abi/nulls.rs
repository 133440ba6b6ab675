//! The rule on NULL, for each pointer argument of each function in the header.

use std::fs;
use std::process::Command;

use crate::declarations::{Function, functions};
use crate::programs::{compile, directory, run};

/// Whether the header lets this argument be NULL.
fn is_optional(function: &str, (kind, name): &(String, String)) -> bool {
    ["const freegbz_options *", "freegbz_error *", "void *"].contains(&&**kind)
        || ["partial", "syzygies", "shortcuts", "checkpoint"].contains(&&**name)
        || (function, &**name) == ("freegbz_algebra_bimodule", "generators")
        || (function, &**name) == ("freegbz_script_parse", "options")
}

/// A valid argument; `tests/c/fixtures.h` has the objects.
fn valid(kind: &str) -> String {
    let fixtures = include_str!("../c/fixtures.h");
    let fixture = format!("a_{}", kind.trim_start_matches("const ").trim_end_matches(" *"));
    match kind {
        "freegbz_layout" => "(freegbz_layout){1, 3}".into(),
        "freegbz_error *" => "&error".into(),
        _ if kind.ends_with("_callback") => "NULL".into(),
        _ if !kind.ends_with('*') => "1".into(),
        _ if fixtures
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(|word| word == fixture) =>
        {
            fixture
        }
        _ => "(void *)scratch".into(),
    }
}

/// A statement that calls the function with NULL for one argument.
fn case(Function { result, name, parameters }: &Function, null: usize) -> String {
    let argument =
        |(i, (kind, _)): (usize, &(String, _))| if i == null { "NULL".into() } else { valid(kind) };
    let arguments: Vec<_> = parameters.iter().enumerate().map(argument).collect();
    let call = format!("{name}({})", arguments.join(", "));
    match &**result {
        "void" => format!("{call};"),
        "freegbz_status" if is_optional(name, &parameters[null]) => {
            format!("CHECK({call} != FREEGBZ_INTERNAL);")
        }
        "freegbz_status" => {
            let cause = format!("`{}` is NULL", parameters[null].1);
            format!(
                "CHECK({call} == FREEGBZ_INVALID_INPUT && !strcmp(error.message, \"{cause}\"));"
            )
        }
        "freegbz_number" => format!("CHECK(!{call}.value);"),
        _ => format!("CHECK(!{call});"),
    }
}

#[test]
fn each_null_is_refused_by_name_or_taken_as_empty() {
    let mut source = String::from("#include \"fixtures.h\"\nint main(void) {\n");
    source += "freegbz_error error;\nmake_fixtures();\n";
    for function in functions() {
        let pointers =
            (0..function.parameters.len()).filter(|&i| function.parameters[i].0.ends_with('*'));
        source.extend(pointers.map(|null| case(&function, null) + "\n"));
    }
    assert!(source.lines().count() > 200);
    let directory = directory("nulls");
    fs::write(directory.join("nulls.c"), source + "}\n").unwrap();
    run(Command::new(compile(&directory.join("nulls.c"), "c11", &directory)).current_dir(directory));
}
