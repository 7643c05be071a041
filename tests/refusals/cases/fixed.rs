use species::classes::{BinaryTree, IntegerPartition};
use species::{Class, fixed};

static NARROW: Class<BinaryTree, u32> = fixed::<_, _, 15>();
static UNSERVED: Class<IntegerPartition, u64> = fixed::<_, _, 15>();

fn main() {}
