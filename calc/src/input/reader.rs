//! Reads one JSON object of a case. Unlike a derived reader it goes on after a fault, so that all are listed.

use serde_json::{Map, Value};

use super::choice::one_of;
use super::{Choice, Field, Fix, Limit, Problem, unconfirmed};
use crate::quantity::digits::plain;
use crate::quantity::typed::{self, Mark, Unreadable};

/// The most devices, sources or cable runs in one list.
const LONGEST_LIST: usize = 50;

/// A case that holds this field has no result until someone has looked at it. It says what was wrong with a table's row.
pub(crate) const UNREAD: &str = "unread_cells";

/// What reading a case turned up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Faults {
    /// These count only if the method uses the field.
    pub values: Vec<Problem>,
    /// These always count: a misspelt field must not be passed over.
    pub unknown: Vec<Problem>,
    /// The paths of the values that an example left, or that the form proposed.
    pub unconfirmed: Vec<String>,
    /// Whether a number may say that it is DC, as "540 VDC" does.
    pub allows_dc: bool,
}

pub(crate) struct Reader<'a> {
    map: &'a Map<String, Value>,
    /// The object's path with its final dot, or empty.
    prefix: String,
    /// Opens each message: "Device 2 (Main). "
    owner: String,
    asked: Vec<&'static str>,
    faults: &'a mut Faults,
}

impl<'a> Reader<'a> {
    pub fn new(map: &'a Map<String, Value>, faults: &'a mut Faults) -> Self {
        Self { map, prefix: String::new(), owner: String::new(), asked: Vec::with_capacity(24), faults }
    }

    /// Reads one part of a larger document. `prefix` is its path with a final dot, and `owner` opens each message.
    pub fn of_part(map: &'a Map<String, Value>, prefix: String, owner: String, faults: &'a mut Faults) -> Self {
        Self { prefix, owner, ..Self::new(map, faults) }
    }

    /// Reads an object that is a constant of this program.
    pub fn constant<T>(document: &Value, read: impl FnOnce(&mut Reader) -> Option<T>) -> Option<T> {
        read(&mut Reader::new(document.as_object()?, &mut Faults::default()))
    }

    fn path(&self, key: &str) -> String {
        [&self.prefix, key].concat()
    }

    /// The raw value; `null` counts as absent.
    pub fn value(&mut self, key: &'static str) -> Option<&'a Value> {
        self.asked.push(key);
        self.map.get(key).filter(|value| !value.is_null())
    }

    pub fn has(&mut self, key: &'static str) -> bool {
        self.value(key).is_some()
    }

    /// Records a fault; `cause` completes a sentence that starts with the field's label.
    pub fn refuse(&mut self, key: &str, cause: &str) -> &mut Problem {
        let path = self.path(key);
        let message = format!("{}{}: {cause}", self.owner, Field::at(&path).label);
        self.faults.values.push(Problem::new(&path, message));
        let last = self.faults.values.len() - 1;
        &mut self.faults.values[last]
    }

    pub fn allow_dc(&mut self) {
        self.faults.allows_dc = true;
    }

    /// Any number. What is not one is recorded, and reads as NaN.
    pub fn number(&mut self, key: &'static str) -> Option<f64> {
        let value = self.value(key)?;
        if let Some(number) = value.as_f64() {
            return Some(number);
        }
        let (path, text) = (self.path(key), value.as_str().unwrap_or_default());
        let unit = Field::at(&path).unit;
        let as_dc = typed::without_dc(text).filter(|_| self.faults.allows_dc);
        if let Some(Ok(number)) = as_dc.map(|bare| typed::read(bare, Some(unit), unit, None)) {
            return Some(number);
        }
        // The form keeps "1.000" as text only where it could be a thousand.
        match typed::read_keyed(as_dc.unwrap_or(text), unit, unit, Mark::Comma) {
            Err(why) if value.is_string() => {
                let problem = self.refuse(key, &why.explain(text));
                if let Unreadable::Ambiguous(readings) = why {
                    // The reading goes back as text, because only the form knows which unit it was typed in.
                    let fix = |value| {
                        let reading = format!("{} {}", plain(value), typed::unit_in(text)).trim_end().to_owned();
                        Fix { label: format!("Use {reading}"), set: vec![(path.clone(), reading.into())] }
                    };
                    problem.fixes = readings.map(fix).into();
                }
            }
            Ok(_) => _ = self.refuse(key, &format!("“{text}” is text, and a number is needed.")),
            Err(_) => _ = self.refuse(key, "a number is needed."),
        }
        Some(f64::NAN)
    }

    pub fn optional(&mut self, key: &'static str, limit: Limit) -> Option<f64> {
        let value = self.number(key)?;
        if !value.is_nan() && !limit.contains(value) {
            self.faults.values.push(limit.refuse(&self.owner, &self.path(key), Some(value)));
            return Some(f64::NAN);
        }
        Some(value)
    }

    pub fn required(&mut self, key: &'static str, limit: Limit) -> f64 {
        self.optional(key, limit).unwrap_or_else(|| {
            self.faults.values.push(limit.refuse(&self.owner, &self.path(key), None));
            f64::NAN
        })
    }

    pub fn positive(&mut self, key: &'static str) -> f64 {
        self.required(key, Limit::ABOVE_ZERO)
    }

    pub fn flag(&mut self, key: &'static str) -> bool {
        let Some(value) = self.value(key) else { return false };
        value.as_bool().unwrap_or_else(|| {
            self.refuse(key, "must be true or false.");
            false
        })
    }

    pub fn text(&mut self, key: &'static str) -> Option<&'a str> {
        let text = self.value(key)?.as_str();
        if text.is_none() {
            self.refuse(key, "must be text.");
        }
        text.filter(|text| !text.trim().is_empty())
    }

    /// The position in `options` of the name in the field.
    pub fn position(&mut self, key: &'static str, options: &[(&str, &str)], required: bool) -> Option<usize> {
        let value = self.value(key);
        let found = options.iter().position(|&(key, _)| value.and_then(Value::as_str) == Some(key));
        if found.is_none() && (required || value.is_some()) {
            let cause = match value.and_then(Value::as_str) {
                // An import leaves a cell that could be read in two ways as the question.
                Some(question) if question.ends_with('?') && question.contains(" or ") => format!("is it {question}"),
                Some(text) => format!("“{text}” is not known; {}", one_of(options)),
                None => one_of(options),
            };
            self.refuse(key, &cause);
        }
        found
    }

    pub fn choice<C: Choice>(&mut self, key: &'static str) -> Option<C> {
        self.position(key, &C::options(), false).map(|position| C::ALL[position])
    }

    pub fn required_choice<C: Choice>(&mut self, key: &'static str) -> Option<C> {
        self.position(key, &C::options(), true).map(|position| C::ALL[position])
    }

    /// The field that decides which others the object has. If it is unusable, they are not judged.
    pub fn kind<C: Choice>(&mut self) -> Option<C> {
        let kind = self.required_choice("kind");
        if kind.is_none() {
            self.pass_over_the_rest();
        }
        kind
    }

    /// Leaves the fields that nothing has asked for unjudged.
    pub fn pass_over_the_rest(&mut self) {
        self.asked.push(ANY_KEY);
    }

    fn enter(&mut self, key: &str, value: &Value, owner: String, read: &mut dyn FnMut(&mut Reader)) {
        let Some(map) = value.as_object() else {
            self.refuse(key, "must be an object with named fields.");
            return;
        };
        let mut inner = Reader::of_part(map, [&self.prefix, key, "."].concat(), owner, self.faults);
        read(&mut inner);
        inner.finish();
    }

    pub fn object<T>(&mut self, key: &'static str, read: impl Fn(&mut Reader) -> T) -> Option<T> {
        let (value, mut result) = (self.value(key)?, None);
        self.enter(key, value, self.owner.clone(), &mut |inner| result = Some(read(inner)));
        result
    }

    /// A list of objects. `read` also gets the item's name, which is "`noun` 2" unless it has its own.
    pub fn list<T>(
        &mut self,
        key: &'static str,
        noun: &str,
        read: impl Fn(&mut Reader, String) -> Option<T>,
    ) -> Vec<T> {
        let mut results = Vec::new();
        self.each(key, noun, &mut |inner, name| results.extend(read(inner, name)));
        results
    }

    fn each(&mut self, key: &'static str, noun: &str, read: &mut dyn FnMut(&mut Reader, String)) {
        let Some(value) = self.value(key) else { return };
        let Some(items) = value.as_array().filter(|items| items.len() <= LONGEST_LIST) else {
            self.refuse(key, &format!("must be a list of at most {LONGEST_LIST}."));
            return;
        };
        for (index, item) in items.iter().enumerate() {
            let numbered = format!("{noun} {}", index + 1);
            let name = item["name"].as_str().filter(|name| !name.trim().is_empty());
            let owner =
                format!("{}{numbered}{}. ", self.owner, name.map(|name| format!(" ({name})")).unwrap_or_default());
            self.enter(&format!("{key}.{index}"), item, owner, &mut |inner| {
                let name = inner.text("name").map_or_else(|| numbered.clone(), str::to_owned);
                read(inner, name);
            });
        }
    }

    fn note_unconfirmed(&mut self) {
        let Some(list) = self.value(unconfirmed::KEY) else { return };
        match list.as_array().and_then(|keys| keys.iter().map(Value::as_str).collect::<Option<Vec<_>>>()) {
            Some(keys) => {
                let present = keys.into_iter().filter(|&key| self.map.get(key).is_some_and(|value| !value.is_null()));
                self.faults.unconfirmed.extend(present.map(|key| format!("{}{key}", self.prefix)));
            }
            None => {
                let message = format!("{}“{}” must be a list of field names.", self.owner, unconfirmed::KEY);
                self.faults.unknown.push(Problem::new(&self.path(unconfirmed::KEY), message));
            }
        }
    }

    /// Reports the fields that nothing asked for.
    pub fn finish(mut self) {
        self.note_unconfirmed();
        if self.asked.contains(&ANY_KEY) {
            return;
        }
        for key in self.map.keys().filter(|key| !self.asked.contains(&key.as_str())) {
            let path = format!("{}{key}", self.prefix);
            let (message, label) = match self.map[key].as_str().filter(|_| key == UNREAD) {
                Some(cause) => (format!("{}The imported row: {cause}", self.owner), "I have checked the row"),
                None => (format!("{}“{key}” is not a field here. Check its spelling.", self.owner), "Remove it"),
            };
            let fix = Fix { label: label.into(), set: vec![(path.clone(), Value::Null)] };
            self.faults.unknown.push(Problem { fixes: vec![fix], ..Problem::new(&path, message) });
        }
    }
}

/// Among the keys asked for, this one stands for all.
const ANY_KEY: &str = "*";
