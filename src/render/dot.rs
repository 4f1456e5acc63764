//! Graphs for Graphviz. Each edge has the classes `i12`, `i13`, … of the items that it draws.

use super::rich::Typesetter;
use crate::Diagnostic;
use crate::model::shape::Shape;
use crate::model::{Automaton, Form, Grammar, ItemId, Sym, Trace};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    /// An automaton, or a left- or right-linear grammar with an edge from each head.
    Transitions,
    Reversed,
    /// An edge from each head to the nonterminals in its rules.
    Dependencies,
}

impl View {
    pub fn name(self) -> &'static str {
        match self {
            View::Transitions => "transitions",
            View::Reversed => "reversed",
            View::Dependencies => "dependencies",
        }
    }
}

/// The view of that name if `form` has it, and otherwise its first.
pub fn chosen_view(trace: &Trace, form: &Form, name: Option<&str>) -> Result<View, Diagnostic> {
    let views = views(trace, form);
    views.iter().find(|view| Some(view.name()) == name).or(views.first()).copied().ok_or_else(no_graph)
}

/// The views that `form` has.
pub fn views(trace: &Trace, form: &Form) -> &'static [View] {
    match form {
        Form::Automaton(_) => &[View::Transitions],
        Form::Grammar(grammar) if Shape::RightLinear.holds(trace, grammar) => {
            &[View::Transitions, View::Reversed, View::Dependencies]
        }
        Form::Grammar(grammar) if Shape::LeftLinear.holds(trace, grammar) => {
            &[View::Reversed, View::Transitions, View::Dependencies]
        }
        Form::Grammar(grammar) if Shape::ContextFree.holds(trace, grammar) => &[View::Dependencies],
        _ => &[],
    }
}

pub fn no_graph() -> Diagnostic {
    Diagnostic::error("This result has no graph. Choose a target that gives a grammar or an automaton.")
}

/// `None` is the end of the rules that have no nonterminal.
type Node = Option<Sym>;

struct Edge {
    ends: (Node, Node),
    labels: Vec<String>,
    items: Vec<ItemId>,
}

pub struct Graph<'t> {
    setter: Typesetter<'t>,
    nodes: Vec<Node>,
    start: Node,
    accepting: FxHashSet<Node>,
    edges: Vec<Edge>,
    edge_numbers: FxHashMap<(Node, Node), usize>,
}

/// Graphviz reads backslashes and entities in a label.
fn quote(label: &str) -> String {
    format!("\"{}\"", label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

/// `a, b, c, d, e` and longer runs of letters or digits become `a–e`.
fn with_ranges(labels: &[String]) -> String {
    let follows = |before: &String, label: &String| match (before.as_bytes(), label.as_bytes()) {
        (&[before], &[own]) => {
            before.is_ascii_alphanumeric() && own.is_ascii_alphanumeric() && own == before + 1
        }
        _ => false,
    };
    let spell = |run: &[String]| match run {
        [first, _, _, _, .., last] => format!("{first}–{last}"),
        _ => run.join(", "),
    };
    labels.chunk_by(follows).map(spell).collect::<Vec<_>>().join(", ")
}

fn node_id(node: Node) -> String {
    node.map_or("end".into(), |symbol| format!("n{}", symbol.index()))
}

impl<'t> Graph<'t> {
    fn new(trace: &'t Trace, nodes: &[Sym], start: Sym) -> Graph<'t> {
        let (accepting, edges, edge_numbers) = Default::default();
        let nodes = nodes.iter().copied().map(Some).collect();
        Graph { setter: Typesetter::new(trace), nodes, start: Some(start), accepting, edges, edge_numbers }
    }

    /// `view` must be one of the form's [`views`].
    pub fn of(trace: &'t Trace, form: &Form, view: View) -> Option<Graph<'t>> {
        match form {
            Form::Automaton(automaton) => Some(Graph::of_automaton(trace, automaton)),
            Form::Grammar(grammar) => Some(Graph::of_grammar(trace, grammar, view)),
            _ => None,
        }
    }

    pub fn of_automaton(trace: &'t Trace, automaton: &Automaton) -> Graph<'t> {
        let mut graph = Graph::new(trace, &automaton.states, automaton.start.state);
        graph.accepting.extend(automaton.accept.iter().map(|mark| Some(mark.state)));
        automaton.transitions.iter().for_each(|edge| {
            graph.connect((Some(edge.from), Some(edge.to)), Some(edge.on.as_slice()), edge.id)
        });
        graph
    }

    fn of_grammar(trace: &'t Trace, grammar: &Grammar, view: View) -> Graph<'t> {
        let mut graph = Graph::new(trace, &grammar.nonterminals(trace), grammar.start);
        let is_right_linear = Shape::RightLinear.holds(trace, grammar);
        for rule in &grammar.rules {
            let head = Some(rule.head(trace));
            if view == View::Dependencies {
                grammar
                    .nonterminals_in(trace, rule)
                    .for_each(|used| graph.connect((head, Some(used)), None, rule.id));
            } else {
                let (word, inner) =
                    if is_right_linear { rule.word_and_tail(trace) } else { rule.word_and_lead(trace) };
                graph.connect(
                    if view == View::Reversed { (inner, head) } else { (head, inner) },
                    Some(word),
                    rule.id,
                );
            }
        }
        if view != View::Dependencies {
            graph.nodes.push(None);
            graph.accepting.insert(if view == View::Reversed { graph.start.take() } else { None });
        }
        graph
    }

    fn connect(&mut self, ends: (Node, Node), word: Option<&[Sym]>, item: ItemId) {
        let number = *self.edge_numbers.entry(ends).or_insert(self.edges.len());
        if number == self.edges.len() {
            self.edges.push(Edge { ends, labels: Vec::new(), items: Vec::new() });
        }
        self.edges[number].labels.extend(word.map(|word| self.setter.uncut().string(word).plain()));
        self.edges[number].items.push(item);
    }

    /// The numbers of nodes and of edges.
    pub fn size(&self) -> (usize, usize) {
        (self.nodes.len(), self.edges.len())
    }

    /// The edges that draw an item of `run` are bold, and have the class `run`.
    pub fn write(&self, run: &[ItemId]) -> String {
        let run: FxHashSet<ItemId> = run.iter().copied().collect();
        let mut text = String::from(
            "digraph {\n  rankdir=LR;\n  bgcolor=transparent;\n  node [shape=circle, fontname=\"Helvetica\", margin=0.04];\n  \
             edge [fontname=\"Courier\", arrowsize=0.8];\n  start [shape=none, label=\"\", width=0, height=0];\n",
        );
        for &node in &self.nodes {
            let label = node.map_or(String::new(), |symbol| self.setter.uncut().symbol(symbol).plain());
            let shape = if label.chars().count() > 4 { ", shape=ellipse" } else { "" };
            let rings = if self.accepting.contains(&node) { ", peripheries=2" } else { "" };
            text += &format!("  {} [label={}{shape}{rings}];\n", node_id(node), quote(&label));
        }
        text += &format!("  start -> {};\n", node_id(self.start));
        for Edge { ends, labels, items } in &self.edges {
            let mut classes: Vec<String> = items.iter().map(|id| format!("i{}", id.0)).collect();
            let on_run = items.iter().any(|id| run.contains(id));
            classes.extend(on_run.then(|| "run".into()));
            let (from, to, label) = (node_id(ends.0), node_id(ends.1), quote(&with_ranges(labels)));
            text += &format!(
                "  {from} -> {to} [label={label}, class=\"{}\"{}];\n",
                classes.join(" "),
                if on_run { ", penwidth=2.5" } else { "" }
            );
        }
        text + "}\n"
    }
}
