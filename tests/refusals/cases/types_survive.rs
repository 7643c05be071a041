use species::prelude::*;

species! {
    Tree = Leaf(Atom) + Node(Tree * Tre);
    Forest = Set<Tree>;
}

fn main() -> Result<(), species::Error> {
    let _table = [0; Forest::COUNTS[3] as usize];
    for Forest(trees) in Forest::of_size::<u64>(3)?.iter() {
        if let [Tree::Leaf(label)] = trees[..] {
            println!("{label}");
        }
    }
    Ok(())
}
