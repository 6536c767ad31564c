//! `schema/certificate.schema.json` describes exactly what the verifier's reader takes.

use crate::common::project_path;
use regex_lite::Regex;
use serde_json::{Map, Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// A validator for the keywords that the schema uses. Any other keyword, or a reference to
/// another file, fails the test.
struct Schema {
    root: Value,
    patterns: BTreeMap<String, Regex>,
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn read(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

impl Schema {
    fn load() -> Self {
        let root = read(&project_path("schema/certificate.schema.json"));
        let types = root["$defs"].as_object().unwrap().values();
        let patterns = types.filter_map(|node| node["pattern"].as_str());
        let patterns = patterns.map(|text| (text.to_owned(), Regex::new(text).unwrap())).collect();
        Self { root, patterns }
    }

    fn resolve(&self, reference: &Value) -> &Value {
        let pointer = reference.as_str().unwrap().strip_prefix('#').expect("a local reference");
        self.root.pointer(pointer).unwrap()
    }

    fn admits(&self, node: &Value, value: &Value) -> bool {
        let all_fields = |test: &dyn Fn(&str, &Value) -> bool| {
            value.as_object().into_iter().flatten().all(|(key, field)| test(key, field))
        };
        node.as_object().unwrap().iter().all(|(keyword, rule)| match keyword.as_str() {
            "$schema" | "$defs" | "title" | "description" => true,
            "$ref" => self.admits(self.resolve(rule), value),
            "anyOf" => list(rule).iter().any(|choice| self.admits(choice, value)),
            "const" => value == rule,
            "type" => rule == kind(value),
            "minimum" => value.as_i64() >= rule.as_i64(),
            "maximum" => value.as_i64() <= rule.as_i64(),
            "pattern" => value
                .as_str()
                .is_some_and(|text| self.patterns[rule.as_str().unwrap()].is_match(text)),
            "minItems" => Some(list(value).len() as u64) >= rule.as_u64(),
            "maxItems" => Some(list(value).len() as u64) <= rule.as_u64(),
            "items" => list(value).iter().all(|item| self.admits(rule, item)),
            "prefixItems" => list(rule).iter().zip(list(value)).all(|(a, b)| self.admits(a, b)),
            "required" => list(rule).iter().all(|key| value.get(key.as_str().unwrap()).is_some()),
            "properties" => {
                all_fields(&|key, field| rule.get(key).is_none_or(|own| self.admits(own, field)))
            }
            "additionalProperties" if rule == false => {
                all_fields(&|key, _| node["properties"].get(key).is_some())
            }
            _ => panic!("the test does not know the keyword {keyword}"),
        })
    }

    /// A value of the node that takes the `n`th of each choice. Its parts are noted in `parts`.
    fn sample<'a>(&'a self, node: &'a Value, n: usize, at: &str, parts: &mut Parts<'a>) -> Value {
        if let Some(reference) = node.get("$ref") {
            return self.sample(self.resolve(reference), n, at, parts);
        }
        parts.push((at.to_owned(), node));
        if let choices @ [_, ..] = list(&node["anyOf"]) {
            return self.sample(&choices[n % choices.len()], n, at, parts);
        }
        let mut member = |name: &str, node| self.sample(node, n, &format!("{at}/{name}"), parts);
        match node["type"].as_str() {
            Some("object") => {
                let fields = node["properties"].as_object().unwrap().iter();
                Map::from_iter(fields.map(|(key, field)| (key.clone(), member(key, field)))).into()
            }
            // Polygons would nest for ever.
            Some("array") if at.contains("refined") => json!([]),
            Some("array") => (0..node["minItems"].as_u64().unwrap_or(1) as usize)
                .map(|i| {
                    member(&i.to_string(), node["prefixItems"].get(i).unwrap_or(&node["items"]))
                })
                .collect(),
            Some("string") => json!("1"),
            Some("integer") => json!(1),
            Some("boolean") => json!(true),
            _ => node["const"].clone(),
        }
    }
}

/// Pointers into a sample, each with the node that describes the value there.
type Parts<'a> = Vec<(String, &'a Value)>;

fn kind(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(number) if number.is_f64() => "number",
        Value::Number(_) => "integer",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    }
}

/// Values of every type and at every boundary, and this one with a member more or fewer.
fn replacements(value: &Value) -> Vec<Value> {
    let mut all = vec![json!(null), json!(false), json!(0.5), json!([]), json!({})];
    all.extend([0, -1, (1 << 31) - 1, 1 << 31, -(1 << 31), -(1 << 31) - 1].map(|n: i64| json!(n)));
    all.extend([json!(u32::MAX), json!(1_u64 << 32)]);
    let texts =
        ["", "0", "-0", "-10", "01", "+1", "-1/2", "1/10", "1/1", "0/2", "1/02", "inf", "1\n"];
    all.extend(texts.map(Value::from));
    if let [.., last] = list(value) {
        all.push(list(value).iter().chain([last]).cloned().collect());
        all.push(list(value)[1..].into());
    }
    if let Some(fields) = value.as_object() {
        let without = |key: &str| fields.clone().into_iter().filter(|f| f.0 != key).collect();
        all.extend(fields.keys().map(|key| Value::Object(without(key))));
        all.push(fields.clone().into_iter().chain([("more".to_owned(), json!(0))]).collect());
    }
    all
}

fn parse_with(sample: &Value, at: &str, value: Value) -> (Value, Result<(), String>) {
    let mut changed = sample.clone();
    *changed.pointer_mut(at).unwrap() = value;
    let parsed = chabauty_verify::parse(changed.to_string().as_bytes());
    (changed, parsed.map(drop).map_err(|rejection| rejection.reason))
}

#[test]
fn the_schema_and_the_types_admit_the_same_values() {
    let (schema, mut reached) = (Schema::load(), BTreeSet::<*const Value>::new());
    let mut tried = BTreeSet::new();
    // Twelve samples combine the choices among 2, 3 and 4 in every way that nesting needs.
    for n in 0..12 {
        let mut parts = Parts::new();
        let sample = schema.sample(&schema.root, n, "", &mut parts);
        assert!(schema.admits(&schema.root, &sample), "{sample}");
        chabauty_verify::parse(sample.to_string().as_bytes()).unwrap();
        parts.retain(|(at, node)| reached.insert(*node) | tried.insert(at.clone()));
        for (at, node) in parts {
            for value in replacements(sample.pointer(&at).unwrap()) {
                let (changed, parsed) = parse_with(&sample, &at, value.clone());
                let admitted = schema.admits(&schema.root, &changed);
                assert_eq!(admitted, parsed.is_ok(), "{value} at {at}: {parsed:?}");
            }
            // The reader lists the kinds that it knows, so none can be missing from the schema.
            let reason = parse_with(&sample, &at, json!("?")).1.unwrap_err();
            if reason.starts_with("unknown variant") && node.get("anyOf").is_some() {
                let name =
                    |choice: &Value| choice.get("const").unwrap_or(&choice["required"][0]).clone();
                let kinds: Vec<Value> = list(&node["anyOf"]).iter().map(name).collect();
                assert_eq!(kinds, reason.split('`').skip(3).step_by(2).collect::<Vec<_>>());
            }
        }
    }
    for (name, node) in schema.root["$defs"].as_object().unwrap() {
        assert!(reached.contains(&(node as *const Value)), "no sample has a {name}");
    }
}

fn certificates(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { certificates(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "json")).collect()
}

#[test]
fn the_schema_admits_every_certificate_in_the_repository() {
    let schema = Schema::load();
    let paths = ["tests/frozen", "certificates"].map(|name| certificates(&project_path(name)));
    assert!(!paths[0].is_empty());
    for path in paths.concat() {
        assert!(schema.admits(&schema.root, &read(&path)), "{}", path.display());
    }
}
