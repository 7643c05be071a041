//! A structure as the `Debug` text of its Rust value, with holes for its labels.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Value {
    /// `@` stands for a label.
    pub text: String,
    /// In the order of the holes.
    pub labels: Vec<usize>,
    /// The rules and the variants that it holds, each as often as it does, with a space after it.
    pub names: String,
}

impl Value {
    pub fn plain(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }

    /// The parts, separated by commas, between `open` and `close`.
    pub fn list(open: &str, parts: &[Self], close: &str) -> Self {
        let texts: Vec<&str> = parts.iter().map(|part| part.text.as_str()).collect();
        Self {
            text: format!("{open}{}{close}", texts.join(", ")),
            labels: parts.iter().flat_map(|part| part.labels.clone()).collect(),
            names: parts.iter().map(|part| part.names.as_str()).collect(),
        }
    }

    /// The same parts, with another text.
    pub fn joined(parts: &[Self], text: String) -> Self {
        Self { text, ..Self::list("", parts, "") }
    }

    /// How many times it holds a rule or a variant.
    pub fn holds(&self, name: &str) -> usize {
        self.names.split(' ').filter(|held| *held == name).count()
    }

    /// Label `i` becomes `names[i]`.
    pub fn relabelled(&self, names: &[usize]) -> Self {
        Self { labels: self.labels.iter().map(|&label| names[label]).collect(), ..self.clone() }
    }

    /// The text, with every label raised by `offset`.
    pub fn written(&self, offset: usize) -> String {
        let labels = self.labels.iter().map(|label| (label + offset).to_string()).chain([String::new()]);
        self.text.split('@').zip(labels).flat_map(|(text, label)| [text.to_owned(), label]).collect()
    }
}
