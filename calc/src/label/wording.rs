//! The phrases on a label. The Spanish and the French are model-made, and no translator has checked them.

use crate::study::Settings;

pub const LANGUAGES: [(&str, &str); 3] = [("en", "English"), ("es", "Spanish"), ("fr", "French")];

/// Each phrase's key, and its text in the order of [`LANGUAGES`].
#[rustfmt::skip]
pub const PHRASES: [(&str, [&str; 3]); 26] = [
    ("warning", ["WARNING", "ADVERTENCIA", "AVERTISSEMENT"]),
    ("danger", ["DANGER", "PELIGRO", "DANGER"]),
    ("hazard", ["Arc flash and shock hazard. Appropriate PPE required.", "Riesgo de arco y de choque eléctrico. Se requiere EPP adecuado.", "Risque d’arc et de choc électrique. EPI approprié requis."]),
    ("maintenance", ["ONLY WHILE MAINTENANCE MODE IS ON", "SOLO CON EL MODO DE MANTENIMIENTO ACTIVADO", "SEULEMENT SI LE MODE MAINTENANCE EST ACTIVÉ"]),
    ("otherwise", ["At all other times", "En cualquier otro momento", "En tout autre temps"]),
    ("line_side", ["Line side, even in this mode", "Lado de línea, aun en este modo", "Côté ligne, même dans ce mode"]),
    ("over_duty", ["A device is rated below the fault current. The energy may be higher.", "Un dispositivo tiene poder de corte insuficiente. La energía puede ser mayor.", "Un appareil a un pouvoir de coupure insuffisant. L’énergie peut être plus élevée."]),
    ("also", ["Also", "También", "Aussi"]),
    ("at", ["at", "a", "à"]),
    ("energy", ["Incident energy", "Energía incidente", "Énergie incidente"]),
    ("at_most", ["Incident energy, at most", "Energía incidente, como máximo", "Énergie incidente, au plus"]),
    ("boundary", ["Arc-flash boundary", "Frontera de arco", "Périmètre d’éclat d’arc"]),
    ("distance", ["Working distance", "Distancia de trabajo", "Distance de travail"]),
    ("rating", ["Least arc rating", "Resistencia mínima al arco", "Cote anti-arc minimale"]),
    ("voltage", ["Nominal voltage", "Tensión nominal", "Tension nominale"]),
    ("shock_voltage", ["Shock voltage", "Tensión de choque", "Tension de choc"]),
    ("limited", ["Limited approach", "Aproximación limitada", "Accès limité"]),
    ("restricted", ["Restricted approach", "Aproximación restringida", "Accès restreint"]),
    ("gloves", ["Glove class", "Clase de guantes", "Classe de gants"]),
    ("avoid_contact", ["Avoid contact", "Evite el contacto", "Éviter le contact"]),
    ("not_determined", ["Not determined", "Sin determinar", "Non déterminé"]),
    ("device", ["Cleared by", "Despejado por", "Éliminé par"]),
    ("scenario", ["Worst case", "Peor caso", "Pire cas"]),
    ("method", ["Method", "Método", "Méthode"]),
    ("not_calculated", ["Imported result, not calculated by ArcStep", "Resultado importado, no calculado por ArcStep", "Résultat importé, non calculé par ArcStep"]),
    ("date", ["Assessed", "Evaluado", "Évalué le"]),
];

impl Settings {
    /// A phrase in one language: the user's own, unless that is empty.
    pub fn phrase_in(&self, language: &str, key: &str) -> &str {
        let own =
            self.wording.get(&format!("{language}.{key}")).map(String::as_str).filter(|text| !text.trim().is_empty());
        let column = LANGUAGES.iter().position(|&(code, _)| code == language).unwrap_or(0);
        own.or(PHRASES.iter().find_map(|(own, texts)| (*own == key).then_some(texts[column]))).unwrap_or_default()
    }

    /// A phrase in each of the label's languages.
    pub(super) fn phrase(&self, key: &str) -> String {
        let mut texts: Vec<&str> = self.languages.iter().map(|language| self.phrase_in(language, key)).collect();
        texts.dedup();
        texts.join(" / ")
    }

    #[cfg(feature = "pdf")]
    pub(super) fn check_wording(&self) -> Result<(), String> {
        let known = |language: &String| LANGUAGES.iter().any(|(code, _)| code == language);
        if !(1..=2).contains(&self.languages.len()) || !self.languages.iter().all(known) {
            return Err("Label language: give one or two of en, es and fr.".into());
        }
        match self.danger_above_cal_cm2 {
            Some(threshold) if !(0.0..).contains(&threshold) => Err("DANGER threshold: must be 0 or more.".into()),
            _ => Ok(()),
        }
    }
}
