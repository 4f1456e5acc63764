//! Graphs and trees as indented lines, for the formats that have no pictures.

use crate::document::{Graph, Rich, Sign, Tree};

pub struct Indented {
    pub depth: usize,
    pub text: Rich,
}

pub fn of_graph(graph: &Graph) -> Vec<Indented> {
    let name = |node: usize| match &graph.nodes[node].label {
        unnamed if unnamed.is_empty() => Rich::from("end"),
        label => label.clone(),
    };
    let accepting: Vec<Rich> =
        (0..graph.nodes.len()).filter(|&node| graph.nodes[node].is_accepting).map(name).collect();
    let start = graph.start.map(|start| Rich::from("start: ").then(name(start)));
    let accept =
        (!accepting.is_empty()).then(|| Rich::from("accept: ").then(Rich::join(accepting, Sign::Comma)));
    let edges = graph.edges.iter().map(|edge| match edge.label.is_empty() {
        true => name(edge.from).then(Sign::Arrow).then(name(edge.to)),
        false => name(edge.from)
            .then(Sign::MoveOpen)
            .then(edge.label.clone())
            .then(Sign::MoveClose)
            .then(name(edge.to)),
    });
    start.into_iter().chain(accept).chain(edges).map(|text| Indented { depth: 0, text }).collect()
}

pub fn of_tree(tree: &Tree) -> Vec<Indented> {
    tree.outline().into_iter().map(|(depth, node)| Indented { depth, text: node.label.clone() }).collect()
}
