species::species! {
    Tree = Leaf(i8) + Node(Box<Tree> * Option<Tree>) + u32 + Name(String * usize);
}

fn depth(tree: &Tree) -> usize {
    match tree {
        Tree::Leaf(value) => usize::from(*value > 0),
        Tree::Node(left, right) => depth(left) + right.iter().map(depth).count(),
        _ => 0,
    }
}

fn main() {
    depth(&Tree::Node(Box::new(Tree::Leaf(1)), None));
}
