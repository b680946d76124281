//! The route, which lives in the URL's fragment: `#/page/section?name=value&…`.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub page: String,
    pub section: String,
    /// No value that ArcStep writes needs escaping, so none is unescaped.
    parameters: Vec<(String, String)>,
}

impl Route {
    pub fn current() -> Self {
        Self::parse(&window().location().hash().unwrap_or_default())
    }

    pub fn parse(fragment: &str) -> Self {
        let fragment = fragment.trim_start_matches(['#', '/']);
        let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        let (page, section) = path.split_once('/').unwrap_or((path, ""));
        let pairs =
            query.split('&').filter(|pair| !pair.is_empty()).map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        Self {
            page: if page.is_empty() { "calculator" } else { page }.to_owned(),
            section: section.to_owned(),
            parameters: pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect(),
        }
    }

    /// Follows navigation. Changes made with [`Self::replace`] do not count as that.
    pub fn signal() -> RwSignal<Self> {
        let route = RwSignal::new(Self::current());
        window_event_listener_untyped("hashchange", move |_| route.set(Self::current()));
        route
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.parameters.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    /// The same parameters, for another section of the page.
    pub fn in_section(self, section: &str) -> Self {
        Self { section: section.to_owned(), ..self }
    }

    /// An empty value removes the parameter.
    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.parameters.retain(|(own, _)| own != name);
        self.parameters.extend((!value.is_empty()).then(|| (name.to_owned(), value.to_owned())));
        self
    }

    pub fn fragment(&self) -> String {
        let mut fragment = format!("#/{}{}{}", self.page, if self.section.is_empty() { "" } else { "/" }, self.section);
        for (index, (name, value)) in self.parameters.iter().enumerate() {
            fragment.extend([if index == 0 { "?" } else { "&" }, name, "=", value]);
        }
        fragment
    }

    /// Puts this route in the address bar without navigating. Asked too often, Safari refuses and Chrome ignores it.
    pub fn replace(&self) -> bool {
        _ = window()
            .history()
            .map(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&self.fragment())));
        Self::current() == *self
    }

    /// Adds a history entry, so that Back undoes the change that follows.
    pub fn checkpoint() {
        _ = window().history().and_then(|history| history.push_state(&JsValue::NULL, ""));
    }
}

pub fn go(fragment: &str) {
    _ = window().location().set_hash(fragment);
}
