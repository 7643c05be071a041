//! A structure as the `Debug` text of its Rust value, with holes for its labels.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Value {
    /// `@` stands for a label.
    pub text: String,
    /// In the order of the holes.
    pub labels: Vec<usize>,
}

impl Value {
    pub fn plain(text: &str) -> Self {
        Self { text: text.to_owned(), labels: Vec::new() }
    }

    /// The parts, separated by commas, between `open` and `close`.
    pub fn list(open: &str, parts: &[Self], close: &str) -> Self {
        let texts: Vec<&str> = parts.iter().map(|part| part.text.as_str()).collect();
        Self {
            text: format!("{open}{}{close}", texts.join(", ")),
            labels: parts.iter().flat_map(|part| part.labels.clone()).collect(),
        }
    }

    /// Label `i` becomes `names[i]`.
    pub fn relabelled(&self, names: &[usize]) -> Self {
        Self { text: self.text.clone(), labels: self.labels.iter().map(|&label| names[label]).collect() }
    }

    /// The text, with every label raised by `offset`.
    pub fn written(&self, offset: usize) -> String {
        let labels = self.labels.iter().map(|label| (label + offset).to_string()).chain([String::new()]);
        self.text.split('@').zip(labels).flat_map(|(text, label)| [text.to_owned(), label]).collect()
    }
}
