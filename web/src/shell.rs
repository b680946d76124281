//! The frame around every page: navigation, units, offline state and the notice.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::components::{AfterFirstPaint, Button, Group, Segmented, Text, When, dynamic, offers};
use crate::pages::calculator::Calculator;
use crate::route::Route;
use crate::{host, preferences};

/// Each page's part of the route, and its name.
const PAGES: [(&str, &str); 6] = [
    ("calculator", "Calculator"),
    ("compare", "Compare"),
    ("study", "Study"),
    ("field", "Field"),
    ("labels", "Labels"),
    ("learn", "Learn"),
];

pub fn start_app() {
    host::report_panics();
    preferences::restore();
    mount_to_body(Shell);
}

/// How the copy for offline use stands, as `js/offline.js` reports it.
#[derive(Clone, Copy)]
struct Offline {
    state: RwSignal<String>,
    fault: RwSignal<String>,
    update_waits: RwSignal<bool>,
}

impl Offline {
    fn watch() -> Self {
        let offline =
            Self { state: RwSignal::default(), fault: RwSignal::default(), update_waits: RwSignal::default() };
        let report = move |state, fault, update: Option<bool>| {
            offline.update_waits.set(update == Some(true));
            offline.state.set(state);
            offline.fault.set(fault);
        };
        host::watch_offline(Closure::<dyn Fn(String, String, Option<bool>)>::new(report).into_js_value());
        offline
    }
}

#[component]
fn Shell() -> impl IntoView {
    preferences::provide_display();
    let (route, offline) = (Route::signal(), Offline::watch());
    Effect::new(move |before: Option<(String, String)>| {
        let now = route.with(|route| (route.page.clone(), route.section.clone()));
        if before.is_some_and(|before| before != now) {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        now
    });
    let page = move || {
        let route = route.get();
        let name = PAGES.into_iter().find(|&(page, _)| page == route.page).map_or("ArcStep", |(_, name)| name);
        document().set_title(&format!("{name} · ArcStep arc-flash calculator"));
        host::remember("page", &route.page);
        if route.page != "calculator" {
            host::load_pages();
            return ().into_any();
        }
        view! { <Calculator route /> }.into_any()
    };
    view! {
        <Header route />
        <main>
            <div id="alerts"></div>
            <OfflineNotices offline />
            {dynamic(page)}
            <div id="pages"></div>
        </main>
        <AfterFirstPaint><Footer offline /></AfterFirstPaint>
    }
}

#[component]
fn Header(route: RwSignal<Route>) -> impl IntoView {
    let link = move |(page, name): (&'static str, &'static str)| {
        let current = move || route.with(|route| route.page == page).then_some("page");
        view! { <a href=format!("#/{page}") aria-current=current>{name}</a> }
    };
    view! {
        <header class="top">
            <a class="brand" href="#/calculator">"Arc"<b>"Step"</b></a>
            <nav aria-label="Pages">{PAGES.into_iter().map(link).collect_view()}</nav>
            <Group class="units">
                <Preference legend="Length units" name="length" options=&[("", "Metric"), ("us", "US")] />
                <Preference legend="Energy units" name="energy" options=&[("", "cal/cm²"), ("joules", "J/cm²")] />
            </Group>
        </header>
    }
}

#[component]
fn OfflineNotices(offline: Offline) -> impl IntoView {
    let fault = Memo::new(move |_| offline.fault.get());
    view! {
        <div role="status">
            <When holds=move || !fault.read().is_empty()>
                <Text tag="p" class="notice hazard on-screen" text=fault />
            </When>
        </div>
        <When holds=offline.update_waits>
            <p class="notice" role="status">
                "A new version of ArcStep is ready. " <Button label="Update now" on_click=host::apply_update />
            </p>
        </When>
    }
}

#[component]
fn Preference(
    legend: &'static str,
    name: &'static str,
    options: &'static [(&'static str, &'static str)],
) -> impl IntoView {
    let chosen = RwSignal::new(preferences::get(name));
    let choose = move |key: String| {
        preferences::set(name, &key);
        chosen.set(key);
    };
    view! { <Segmented legend options=offers(options.to_vec()) chosen on_choose=choose /> }
}

#[component]
fn Footer(offline: Offline) -> impl IntoView {
    let status = move || {
        String::from(match offline.state.get().as_str() {
            "ready" => "Ready for offline use.",
            "installing" => "Saving for offline use…",
            "file" => "Single-file edition: it needs no network.",
            "unavailable" => "Not saved for offline use in this browser.",
            _ => "",
        })
    };
    view! {
        <footer class="bottom">
            <p>
                <strong>"These results support a qualified person’s study and do not replace it. "</strong>
                "ArcStep is not approved by IEEE or NFPA. Nothing that you enter leaves this device."
            </p>
            <Group class="row">
                <Text text=format!("ArcStep {}", host::VERSION) />
                <Text role="status" text=status />
                <a href="#/check">"Check this copy"</a>
                <a href="arcstep.html" download="arcstep.html" hidden=move || offline.state.get() == "file">
                    "Download as one file"
                </a>
                <Preference legend="Theme" name="theme" options=&[("", "Auto"), ("light", "Light"), ("dark", "Dark")] />
            </Group>
        </footer>
    }
}
